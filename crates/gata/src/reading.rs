//! Reading within the time limit of a solve.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use gata_formats::Reader;

use crate::error::Error;
use crate::options::Options;
use crate::resolve::limits;

/// A file up to this size is read in milliseconds, so it is read even under a time limit of zero.
const SMALL_FILE_BYTES: u64 = 256 << 10;
/// A small workbook can still unpack to a great deal, so it too is given up on in the end.
const SMALL_FILE_ALLOWANCE: Duration = Duration::from_secs(1);

impl Options {
    /// A reader for the instance or the start at `path`, which gives up when this solve is
    /// cancelled or its time limit ends. A file of up to 256 KiB gets a second however short the
    /// limit is. Set [`clock_start`](Self::clock_start) first, so that reading and solving share
    /// one limit.
    ///
    /// # Errors
    /// If a limit is out of range.
    pub fn reader_for(&self, path: impl AsRef<Path>) -> Result<Reader, Error> {
        let cancel = self.cancel.clone();
        let reader = Reader::new().cancel_when(move || cancel.is_cancelled());

        Ok(match deadline(self)? {
            None => reader,
            Some(deadline) if size(path.as_ref()) > SMALL_FILE_BYTES => reader.deadline(deadline),
            Some(deadline) => reader.deadline(deadline.max(Instant::now() + SMALL_FILE_ALLOWANCE)),
        })
    }
}

/// When the time limit ends, if one was given.
///
/// # Errors
/// If a limit is out of range.
pub fn deadline(options: &Options) -> Result<Option<Instant>, Error> {
    let started = options.clock_start.unwrap_or_else(Instant::now);
    let seconds = limits(options)?.time_limit;
    // A limit too long for the clock to represent is no limit.
    let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    Ok(limit.and_then(|limit| started.checked_add(limit)))
}

/// The bytes of a file, or of the files in a folder. What cannot be read is the reader's to report.
fn size(path: &Path) -> u64 {
    let file_size = |path: &Path| fs::metadata(path).map_or(0, |metadata| metadata.len());
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().map(|entry| file_size(&entry.path())).sum(),
        Err(_) => file_size(path),
    }
}
