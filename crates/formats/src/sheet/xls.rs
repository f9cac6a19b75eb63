//! Excel's workbooks of 1993 to 2003: the container, and what the sheets share.

use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::Sheet;
use super::builder::{Budget, Builder, PROTECTED, damaged};
use super::xls_cells::{FORMULAS, Shared, SheetCells};
use super::xls_formula::Formula;
use super::xls_records::Record;

/// Excel 5 and 95.
const BIFF5: u16 = 0x0500;
/// Excel 97 to 2003.
const BIFF8: u16 = 0x0600;

const END: u16 = 0x000a;
const DATE_MODE: u16 = 0x0022;
const PASSWORD: u16 = 0x002f;
const CODE_PAGE: u16 = 0x0042;
const SHEET: u16 = 0x0085;
const STYLE: u16 = 0x00e0;
const SHARED_STRINGS: u16 = 0x00fc;
const NUMBER_FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;

const SECTOR_BYTES: usize = 512;
const UNSUPPORTED: &str = "this is no workbook of Excel 5 or later; save it as XLSX";

#[derive(Default)]
struct Workbook {
    shared: Shared,
    /// The encoding of all text, in the versions before Unicode.
    code_page: Option<&'static Encoding>,
    /// The offset in the stream, name and hiddenness of each worksheet.
    sheets: Vec<(usize, String, bool)>,
}

pub(super) fn read(file: &str, bytes: &[u8], budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    // Some writers leave the last sector short.
    let mut padded = bytes.to_vec();
    padded.resize(bytes.len().next_multiple_of(SECTOR_BYTES), 0);
    let mut container = cfb::CompoundFile::open(Cursor::new(padded)).map_err(damaged)?;
    if container.exists("/EncryptedPackage") {
        return Err(PROTECTED.to_owned());
    }
    let name = ["/Workbook", "/Book"].into_iter().find(|name| container.is_stream(name));
    let source = container.open_stream(name.ok_or(UNSUPPORTED)?).map_err(damaged)?;
    let mut stream = Vec::new();
    source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
    drop(container);
    read_stream(file, &stream, budget)
}

/// Reads the records of a workbook, which some programs save without a container.
pub(super) fn read_stream(
    file: &str,
    stream: &[u8],
    budget: &mut Budget,
) -> Result<Vec<Sheet>, String> {
    let mut workbook = Workbook::default();
    let mut read_up_to =
        walk(stream, |record| budget.stop.check(1).and_then(|()| workbook.take_in(record)))?;
    let Workbook { mut shared, code_page, sheets: mut listed } = workbook;
    listed.sort();

    let mut sections = Vec::new();
    for (offset, name, hidden) in listed {
        let records = stream.get(offset..).filter(|_| offset >= read_up_to);
        let records = records.ok_or_else(|| damaged(format!("sheet {name} is missing")))?;
        let length = walk(records, |mut record| {
            if FORMULAS.contains(&record.kind) {
                let _place_and_style: [u8; 6] = record.bytes()?;
                shared.writer.add(&Formula::read(record)?);
            }
            budget.stop.check(1)
        })?;
        read_up_to = offset + length;
        sections.push((records, name, hidden));
    }

    let mut sheets = Vec::new();
    for (records, name, hidden) in sections {
        let mut cells = SheetCells::default();
        walk(records, |record| {
            cells.take_in(record.in_code_page(code_page), &shared)?;
            budget.check_room(cells.count())
        })?;
        let builder = Builder::new(file, Some(name), budget)?;
        sheets.push(Sheet { hidden, ..cells.into_sheet(builder, &shared)? });
    }
    Ok(sheets)
}

/// Visits the records of one section, but not of the charts inside it, and gives its length.
fn walk<'a>(
    stream: &'a [u8],
    mut visit: impl FnMut(Record<'a>) -> Result<(), String>,
) -> Result<usize, String> {
    let (mut rest, mut depth) = (stream, 0);
    while let Some((record, following)) = Record::split(rest) {
        rest = following;
        depth += i64::from(record.kind == BEGIN) - i64::from(record.kind == END);
        match (depth, record.kind) {
            (0, END) => return Ok(stream.len() - rest.len()),
            (..=0, _) => break,
            (1, _) => visit(record)?,
            _ => {}
        }
    }
    Err(damaged("a section is incomplete"))
}

impl Workbook {
    fn take_in(&mut self, record: Record<'_>) -> Result<(), String> {
        let mut record = record.in_code_page(self.code_page);
        let Shared { styles, strings, .. } = &mut self.shared;
        match record.kind {
            BEGIN => match record.u16()? {
                BIFF8 => {}
                BIFF5 => self.code_page = Some(WINDOWS_1252),
                _ => return Err(UNSUPPORTED.to_owned()),
            },
            CODE_PAGE if self.code_page.is_some() => {
                self.code_page = Some(encoding_of(record.u16()?).ok_or(UNSUPPORTED)?);
            }
            PASSWORD => return Err(PROTECTED.to_owned()),
            DATE_MODE => styles.counts_from_1904 = record.u16()? == 1,
            NUMBER_FORMAT => {
                let id = record.u16()?.into();
                let is_old = self.code_page.is_some();
                let length = if is_old { record.u8()?.into() } else { record.u16()? };
                styles.add_format(id, &record.characters(length)?);
            }
            STYLE => {
                let (_font, format) = (record.u16()?, record.u16()?);
                styles.add_style(format.into());
            }
            SHEET => {
                let (offset, [visibility, kind, length]) = (record.u32()?, record.bytes()?);
                let sheet =
                    (offset as usize, record.characters(length.into())?, visibility & 3 != 0);
                self.sheets.extend((kind == 0).then_some(sheet));
            }
            // The stated counts are often wrong, and the last string may be cut short. That is
            // damage only if a cell asks for a string that is missing.
            SHARED_STRINGS => {
                let _counts = record.bytes::<8>();
                strings.extend(std::iter::from_fn(|| record.string().ok()).map(Into::into));
            }
            _ => {}
        }
        Ok(())
    }
}

fn encoding_of(code_page: u16) -> Option<&'static Encoding> {
    let label = match code_page {
        367 | 32_769 => "windows-1252",
        866 => "ibm866",
        932 => "shift_jis",
        936 => "gbk",
        949 => "euc-kr",
        950 => "big5",
        10_000 | 32_768 => "macintosh",
        65_001 => "utf-8",
        _ => &format!("windows-{code_page}"),
    };
    Encoding::for_label(label.as_bytes())
}
