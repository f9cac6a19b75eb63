//! Ctrl-C, SIGTERM and SIGHUP.
//!
//! The first signal cancels a search, which then delivers its best plan. A second one, or the first
//! when nothing can be cancelled, ends the process as soon as no file is half written.

use std::ffi::c_int;
use std::io;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use gata::CancelToken;

use crate::console;

/// `timeout` signals a process and then its group, so one request can arrive twice.
const ECHO_TIME: Duration = Duration::from_millis(20);
/// A terminal that closes sends SIGHUP through the shell, and again once the shell has ended.
const HANGUP_ECHO_TIME: Duration = Duration::from_secs(1);

static CANCEL: OnceLock<CancelToken> = OnceLock::new();

/// Takes over the signals, on a thread of its own.
pub fn watch() {
    let spawn = |signals| std::thread::Builder::new().spawn(|| respond(signals));
    if let Err(cause) = platform::signals().and_then(spawn) {
        console::note(&format!("warning: an interrupt will lose the result: {cause}"));
    }
}

/// A token that the next signal cancels, where it would have ended the process.
pub fn cancel_token() -> CancelToken {
    CANCEL.get_or_init(CancelToken::new).clone()
}

/// A signal that has arrived.
struct Signal {
    number: c_int,
    is_hangup: bool,
    /// Whether the process was started with it ignored, as a script's background jobs are.
    was_ignored: bool,
}

fn respond(signals: impl Iterator<Item = Signal>) {
    let mut first: Option<(c_int, Instant)> = None;
    for signal in signals {
        let echo_time = if signal.is_hangup { HANGUP_ECHO_TIME } else { ECHO_TIME };
        match (CANCEL.get(), first) {
            (None, _) if signal.was_ignored => {}
            (Some(cancel), None) => {
                cancel.cancel();
                first = Some((signal.number, Instant::now()));
            }
            (_, Some((number, at))) if number == signal.number && at.elapsed() < echo_time => {}
            _ => end_process(signal.number),
        }
    }
}

fn end_process(signal: c_int) -> ! {
    gata::internal::end_between_writes(|| {
        // Dying of the signal itself tells a shell to leave the loop or script that it is in.
        let _: io::Result<()> = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal)
    })
}

#[cfg(unix)]
mod platform {
    use std::io::{self, IsTerminal};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::Signal;

    pub fn signals() -> io::Result<impl Iterator<Item = Signal> + Send> {
        let ignored = ignored_signals();
        let was_ignored = move |number: i32| ignored & (1 << (number - 1)) != 0;
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        // `nohup` asks that a hangup be ignored, and a long study must outlive it.
        if !was_ignored(SIGHUP) {
            signals.add_signal(SIGHUP)?;
        }
        let numbers = std::iter::from_fn(move || signals.forever().next());
        Ok(numbers.map(move |number| Signal {
            number,
            is_hangup: number == SIGHUP,
            was_ignored: was_ignored(number),
        }))
    }

    /// A mask whose lowest bit stands for signal 1.
    fn ignored_signals() -> u128 {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        match mask.and_then(|digits| u128::from_str_radix(digits.trim(), 16).ok()) {
            Some(mask) => mask,
            // With no /proc, `nohup` is recognised by its taking the output off the terminal.
            None if io::stdout().is_terminal() || io::stderr().is_terminal() => 0,
            None => 1 << (SIGHUP - 1),
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use std::io;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::time::Duration;

    use signal_hook::consts::{SIGINT, SIGTERM};

    use super::Signal;

    /// Here a thread cannot sleep until a signal comes, so it looks this often.
    const POLL_INTERVAL: Duration = Duration::from_millis(10);

    pub fn signals() -> io::Result<impl Iterator<Item = Signal> + Send> {
        let arrived = Arc::new(AtomicBool::new(false));
        for number in [SIGINT, SIGTERM] {
            signal_hook::flag::register(number, Arc::clone(&arrived))?;
        }
        Ok(std::iter::repeat_with(move || {
            while !arrived.swap(false, Ordering::Relaxed) {
                std::thread::sleep(POLL_INTERVAL);
            }
            Signal { number: SIGINT, is_hangup: false, was_ignored: false }
        }))
    }
}
