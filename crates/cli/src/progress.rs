//! The live line on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::Arc;

use gata::Progress;
use gata_report::text::{fixed, money};
use parking_lot::Mutex;
use terminal_size::{Width, terminal_size_of};
use tracing::level_filters::LevelFilter;

use crate::console;

/// Seconds between drawings, and before the first: most solves end with nothing drawn.
const INTERVAL: f64 = 0.1;

/// One line of standard error, drawn over and over.
#[derive(Clone, Default)]
pub struct ProgressLine(Arc<Mutex<Drawn>>);

#[derive(Default)]
struct Drawn {
    seconds: f64,
    width: usize,
}

impl ProgressLine {
    /// `None` unless standard error is a terminal that no log is using.
    pub fn on_terminal() -> Option<Self> {
        (stderr().is_terminal() && LevelFilter::current() < LevelFilter::INFO).then(Self::default)
    }

    pub fn update(&self, progress: &Progress) {
        if progress.seconds >= self.0.lock().seconds + INTERVAL {
            self.draw(progress.seconds, &describe(progress));
        }
    }

    pub fn draw(&self, seconds: f64, text: &str) {
        let mut drawn = self.0.lock();
        // A line that wrapped could not be drawn over.
        let room = terminal_size_of(stderr()).map_or(80, |(Width(width), _)| usize::from(width));
        let room = room.saturating_sub(1);
        let width = drawn.width.max(text.len()).min(room);
        console::raw_note(&format!("\r{text:<width$.width$}"));
        *drawn = Drawn { seconds, width };
    }

    pub fn clear(&self) {
        let width = self.0.lock().width;
        if width > 0 {
            console::raw_note(&format!("\r{:width$}\r", ""));
        }
    }
}

fn describe(progress: &Progress) -> String {
    let mut parts = vec![format!("{:.1} s", progress.seconds)];
    parts.push(progress.cost.map_or("no plan yet".to_owned(), |c| format!("cost {}", money(c))));
    if let Some(bound) = progress.lower_bound.filter(|bound| bound.is_finite()) {
        parts.push(format!("bound {}", money(bound)));
        let gap = |cost: f64| format!("gap {:.3}%", 100.0 * (1.0 - bound / cost).max(0.0));
        parts.extend(progress.cost.map(gap));
    }
    parts.push(format!("generation {}", fixed(progress.generations as f64, 0)));
    parts.join("  ")
}
