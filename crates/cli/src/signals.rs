//! Ctrl-C and SIGTERM.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use gata::CancelToken;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::console;

/// A token that either signal cancels. From here on they no longer end the process.
pub fn cancel_token() -> CancelToken {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        if let Err(cause) = signal_hook::flag::register(signal, Arc::clone(&flag)) {
            console::note(&format!("warning: an interrupt will lose the result: {cause}"));
        }
    }
    CancelToken::from(flag)
}
