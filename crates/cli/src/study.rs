//! What `gata bench` and `gata scale` share: the progress bar, and how they end.

use gata_study::{Error, Observer, Outcome};
use indicatif::{HumanDuration, ProgressBar};

use crate::exit::{Exit, Failure};
use crate::{console, progress};

const TEMPLATE: &str = "[{bar:24}] {pos}/{len}  {wide_msg}";

struct Terminal(ProgressBar);

impl Observer for Terminal {
    fn progress(&mut self, done: usize, total: usize, next: &str) {
        let bar = &self.0;
        let is_first = bar.length().is_none();
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        let next = console::harmless(next);
        if is_first {
            // The runs that an earlier process made say nothing about the pace.
            bar.reset_eta();
            bar.set_message(next);
        } else {
            bar.set_message(format!("{:#} left  {next}", HumanDuration(bar.eta())));
        }
    }

    fn warn(&mut self, message: &str) {
        let print = || message.lines().for_each(|line| console::note(&format!("warning: {line}")));
        if self.0.length().is_some() { self.0.suspend(print) } else { print() }
    }
}

/// Runs a study under a progress bar, and prints its results.
pub fn run_with_progress(
    study: impl FnOnce(&mut dyn Observer) -> Result<Outcome, Error>,
) -> Result<Exit, Failure> {
    let mut terminal = Terminal(progress::bar(TEMPLATE));
    let result = study(&mut terminal);
    terminal.0.finish_and_clear();

    let outcome = result.map_err(|error| match error {
        Error::Input(_) => Failure::bad_input(error),
        Error::Interrupted | Error::Output(..) => Failure::failed(error),
    })?;
    console::print(console::harmless_lines(outcome.text)).map_err(Failure::unprintable)?;
    match outcome.failure {
        Some(cause) => Err(Failure::failed(cause)),
        None => Ok(Exit::Success),
    }
}
