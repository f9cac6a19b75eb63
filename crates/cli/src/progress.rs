//! The live line on a terminal.

use std::io::{IsTerminal, stderr};

use gata::Progress;
use gata_report::text::{fixed, money};
use indicatif::{ProgressBar, ProgressStyle};
use tracing::level_filters::LevelFilter;

/// Most solves end within these seconds, and draw nothing.
const QUIET_SECONDS: f64 = 0.1;

/// A bar in the style of an indicatif `template`. It is hidden unless standard error is a terminal
/// that no log is using.
pub fn bar(template: &str) -> ProgressBar {
    if !stderr().is_terminal() || LevelFilter::current() >= LevelFilter::INFO {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template(template).expect("the templates are constants");
    ProgressBar::no_length().with_style(style.progress_chars("#-"))
}

/// Shows the state of a solve as the bar's message.
pub fn show(bar: &ProgressBar, progress: &Progress) {
    if progress.seconds >= QUIET_SECONDS {
        bar.set_message(describe(progress));
    }
}

fn describe(progress: &Progress) -> String {
    let mut parts = vec![format!("{} s", fixed(progress.seconds, 1))];
    parts.push(match progress.cost {
        Some(cost) => format!("cost {}", money(cost)),
        None => "no plan yet".to_owned(),
    });
    if let Some(bound) = progress.lower_bound.filter(|bound| bound.is_finite()) {
        parts.push(format!("bound {}", money(bound)));
        if let Some(cost) = progress.cost {
            let gap = 100.0 * (1.0 - bound / cost).max(0.0);
            parts.push(format!("gap {}%", fixed(gap, 3)));
        }
    }
    parts.push(format!("generation {}", fixed(progress.generations as f64, 0)));
    parts.join("  ")
}
