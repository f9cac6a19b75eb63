//! The last step of every reader of instances.

use gata_model::{Instance, Item, Period};

use crate::error::{Findings, ReadError};

/// Builds the instance, and fails with its faults and the problems found before.
pub(crate) fn validated(
    file: &str,
    name: &str,
    periods: Vec<Period>,
    items: Vec<Item>,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let instance = Instance::new(name, periods, items).map_err(|invalid| {
        invalid.faults.iter().for_each(|fault| findings.error(file, &fault.message));
        findings.failure()
    })?;
    findings.checkpoint().map(|()| instance)
}
