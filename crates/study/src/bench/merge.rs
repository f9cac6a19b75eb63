//! `gata bench --merge`.

use std::path::PathBuf;

use super::analysis::Analysis;
use super::journal::{self, Journal};
use super::record::Record;
use crate::{Error, Outcome};

/// Joins records, given as files or as their folders, in the analysis's folder, and summarises them.
///
/// # Errors
/// If a record is broken, two have different settings, or an output cannot be written.
pub fn merge(inputs: &[PathBuf], analysis: &Analysis) -> Result<Outcome, Error> {
    let mut given = Record::default();
    for input in inputs {
        let files =
            if input.is_dir() { journal::record_files(input)? } else { vec![input.clone()] };
        if files.is_empty() {
            return Err(Error::input(input.display(), "holds no bench record (runs*.jsonl)"));
        }
        files.iter().try_for_each(|file| journal::read(file, &mut given))?;
    }
    if given.setups.is_empty() {
        return Err(Error::Input("the records to merge are empty".to_owned()));
    }
    let publisher = analysis.prepare(Vec::new())?;
    let mut merged = Record::default();
    let mut journal = Journal::open(&analysis.out, None, &mut merged)?;
    journal.read_neighbours(&analysis.out, &mut given)?;

    let written = merged.setups.len();
    for setup in given.setups {
        merged.admit(setup).map_err(|conflict| {
            Error::input(
                analysis.out.display(),
                format!("holds runs with other settings: {conflict}"),
            )
        })?;
    }
    merged.setups[written..].iter().try_for_each(|setup| journal.append_setup(setup))?;
    for (key, run) in given.runs {
        if !merged.runs.contains_key(&key) {
            journal.append_run(&run)?;
            merged.add(run);
        }
    }
    journal.sync()?;
    let missing = merged.missing();
    let failure = (missing > 0).then(|| format!("the shards lack {missing} of the planned runs"));
    Ok(Outcome { text: publisher.publish(&merged)?, failure })
}
