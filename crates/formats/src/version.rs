//! The versions of the files.

use std::fmt;

use gata_model::Instance;

use crate::error::{ReadError, ReadErrorKind};

/// The first version, in which all is written that needs no later one.
pub const FORMAT_VERSION: u32 = 1;
/// The newest version that this release reads and writes.
const NEWEST_FORMAT: u32 = 2;

/// The oldest version that holds `instance`, which is also that of its results. So an earlier
/// release reads what it can, and refuses what it would misread.
pub fn format_of(instance: &Instance) -> u32 {
    if instance.lines().is_empty() && instance.features().is_empty() { FORMAT_VERSION } else { 2 }
}

/// Refuses a file that states a format version which cannot be read.
pub(crate) fn check_version(place: impl fmt::Display, version: f64) -> Result<(), ReadError> {
    if version < 1.0 || version.fract() != 0.0 {
        let cause = format!("format is {version}, and must be a whole number from 1");
        Err(ReadError::new(place, cause))
    } else if version > f64::from(NEWEST_FORMAT) {
        let cause = format!(
            "format {version} is newer than this gata reads ({NEWEST_FORMAT}); upgrade gata"
        );
        Err(ReadError::new(place, cause).of_kind(ReadErrorKind::NewerFormat))
    } else {
        Ok(())
    }
}
