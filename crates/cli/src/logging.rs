//! Logs on standard error, when they are asked for.

use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::fmt::time::uptime;
use tracing_subscriber::prelude::*;

use crate::console;

/// Sets up nothing unless there is a `-v` or a `RUST_LOG`.
pub fn init(verbosity: u8) {
    let Some(filter) = from_environment().or_else(|| from_flags(verbosity)) else { return };
    let layer = tracing_subscriber::fmt::layer()
        .with_writer(std::io::stderr)
        .with_timer(uptime())
        .with_span_events(FmtSpan::CLOSE)
        .log_internal_errors(false);
    tracing_subscriber::registry().with(layer).with(filter).init();
}

fn from_environment() -> Option<Targets> {
    let directives = std::env::var("RUST_LOG").ok().filter(|text| !text.is_empty())?;
    let warn = |cause: &_| console::note(&format!("warning: RUST_LOG is ignored: {cause}"));
    directives.parse().inspect_err(warn).ok()
}

fn from_flags(verbosity: u8) -> Option<Targets> {
    let level = match verbosity {
        0 => return None,
        1 => LevelFilter::INFO,
        2 => LevelFilter::DEBUG,
        _ => LevelFilter::TRACE,
    };
    Some(Targets::new().with_default(level))
}
