//! Tells the kinds of workbook apart by their first bytes.

use super::builder::{self, Budget};
use super::{Sheet, archive, ods, xls, xlsx};
use crate::error::{Findings, ReadError};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const COMPOUND_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";
/// The first record of an XLS workbook: its kind, and a length of 16 or 8 bytes.
const RECORD_SIGNATURES: [&[u8]; 2] = [b"\x09\x08\x10\x00", b"\x09\x08\x08\x00"];

/// The sheets of a workbook, or `None` if the bytes are not one.
pub(crate) fn read_workbook(
    file: &str,
    bytes: &[u8],
    budget: &mut Budget,
    findings: &mut Findings,
) -> Result<Option<Vec<Sheet>>, ReadError> {
    let sheets = if bytes.starts_with(ZIP_SIGNATURE) {
        archive::Archive::open(bytes, &budget.stop).and_then(|mut archive| {
            if archive.has(ods::CONTENT) && !archive.has(xlsx::USUAL_WORKBOOK) {
                ods::read(file, &mut archive, budget)
            } else {
                xlsx::read(file, &mut archive, budget)
            }
        })
    } else if bytes.starts_with(COMPOUND_SIGNATURE) {
        xls::read(file, bytes, budget)
    } else if RECORD_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        xls::read_stream(file, bytes, budget)
    } else {
        return Ok(None);
    };
    let sheets = sheets.map_err(|cause| builder::refusal(file, cause))?;
    for (place, cause) in sheets.iter().flat_map(|sheet| &sheet.warnings) {
        findings.warn(place, cause);
    }
    Ok(Some(sheets))
}
