//! The last step of every reader of instances.

use gata_model::{Instance, InvalidInstance};

use crate::error::{Findings, ReadError};

/// Fails with the instance's faults and the problems found before, if there are any.
pub(crate) fn validated(
    file: &str,
    instance: Result<Instance, InvalidInstance>,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let instance = instance.map_err(|invalid| {
        invalid.faults.iter().for_each(|fault| findings.error(file, &fault.message));
        findings.failure()
    })?;
    findings.checkpoint().map(|()| instance)
}
