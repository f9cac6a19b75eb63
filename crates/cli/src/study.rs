//! What `gata bench` and `gata scale` share: the progress bar, and how they end.

use std::time::Instant;

use gata_study::{Ending, Error, Observer};

use crate::console;
use crate::exit::{Exit, Failure};
use crate::progress::ProgressLine;

const BAR_WIDTH: usize = 24;

struct ProgressBar {
    line: Option<ProgressLine>,
    /// When the first run began, and how many an earlier process had done by then.
    start: Option<(Instant, usize)>,
}

impl Observer for ProgressBar {
    fn progress(&mut self, done: usize, total: usize, next: &str) {
        let Some(line) = &self.line else { return };
        let (started, inherited) = *self.start.get_or_insert((Instant::now(), done));
        let seconds = started.elapsed().as_secs_f64();
        let bar = "#".repeat(BAR_WIDTH * done / total);
        let mut text = format!("[{bar:-<BAR_WIDTH$}] {done}/{total}");
        if done > inherited {
            let left = (seconds * (total - done) as f64 / (done - inherited) as f64) as u64;
            text += &format!("  {}:{:02} left", left / 60, left % 60);
        }
        line.draw(seconds, &format!("{text}  {}", console::harmless(next)));
    }

    fn warn(&mut self, message: &str) {
        self.line.iter().for_each(ProgressLine::clear);
        message.lines().for_each(|line| console::note(&format!("warning: {line}")));
    }
}

/// Runs a study under a progress bar, and prints its results.
pub fn conduct(
    study: impl FnOnce(&mut dyn Observer) -> Result<Ending, Error>,
) -> Result<Exit, Failure> {
    let mut bar = ProgressBar { line: ProgressLine::on_terminal(), start: None };
    let ending = study(&mut bar);
    bar.line.iter().for_each(ProgressLine::clear);
    let Ending { text, flaw } = ending.map_err(|error| match error {
        Error::Input(message) => Failure::bad_input(message),
        Error::Output(path, cause) => Failure::unwritable(path.display(), cause),
    })?;
    console::print(text.lines().map(|line| console::harmless(line) + "\n").collect::<String>())?;
    let Some(flaw) = flaw else { return Ok(Exit::Success) };
    console::note(&format!("error: {flaw}"));
    Ok(Exit::Failed)
}
