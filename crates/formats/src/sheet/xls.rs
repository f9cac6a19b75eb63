//! Excel's workbooks of 1997 to 2003.

use std::io::{Cursor, Read};
use std::rc::Rc;

use super::builder::{Budget, Builder, damaged};
use super::merges::Range;
use super::number_format::Styles;
use super::xls_records::Record;
use super::{Cell, Sheet};

const BIFF8: u16 = 0x0600;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const DATE_MODE: u16 = 0x0022;
const PASSWORD: u16 = 0x002f;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00bd;
const RICH_LABEL: u16 = 0x00d6;
const STYLE: u16 = 0x00e0;
const MERGED: u16 = 0x00e5;
const SHARED_STRINGS: u16 = 0x00fc;
const SHARED_LABEL: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const PACKED_NUMBER: u16 = 0x027e;
const NUMBER_FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;

const PROTECTED: &str = "the workbook is protected by a password; save a copy without one";
const UNSUPPORTED: &str = "this is no workbook of Excel 97 or later; save it as XLSX";

enum Value {
    /// A number and its style.
    Number(f64, u16),
    Text(Rc<str>),
}

#[derive(Default)]
struct Workbook {
    styles: Styles,
    strings: Vec<Rc<str>>,
    /// The offset in the stream, name and hiddenness of each worksheet.
    sheets: Vec<(usize, String, bool)>,
}

pub(super) fn read(file: &str, bytes: &[u8], budget: &mut Budget) -> Result<Vec<Sheet>, String> {
    let mut container = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if container.exists("/EncryptedPackage") {
        return Err(PROTECTED.to_owned());
    }
    let mut stream = Vec::new();
    let source = container.open_stream("/Workbook").map_err(|_| UNSUPPORTED)?;
    source.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;

    let mut workbook = Workbook::default();
    let mut read_up_to =
        walk(&stream, |record| budget.stop.check(1).and_then(|()| workbook.take_in(record)))?;
    workbook.sheets.sort();
    let mut sheets = Vec::new();
    for (offset, name, hidden) in &workbook.sheets {
        let records = stream.get(*offset..).filter(|_| *offset >= read_up_to);
        let records = records.ok_or_else(|| damaged(format!("sheet {name} is missing")))?;
        let (mut cells, mut merged) = (Vec::new(), Vec::new());
        read_up_to = offset
            + walk(records, |record| {
                match record.kind {
                    MERGED => add_merged(record, &mut merged)?,
                    _ => workbook.add_cells(record, &mut cells)?,
                }
                budget.check_room((cells.len() + merged.len()) as u64)
            })?;
        cells.sort_by_key(|cell| cell.0);
        let mut builder = Builder::new(file, Some(name.clone()), budget)?;
        for ((row, column), value) in cells {
            match value {
                Value::Text(text) => builder.push(row, column, Cell::Text(&text))?,
                Value::Number(number, style) => {
                    workbook.styles.push(&mut builder, (row, column), style.into(), number)?;
                }
            }
        }
        builder.sheet.merge(&merged)?;
        sheets.push(Sheet { hidden: *hidden, ..builder.sheet });
    }
    Ok(sheets)
}

/// Visits the records of one section, but not of the charts inside it, and gives its length.
fn walk(
    stream: &[u8],
    mut visit: impl FnMut(Record<'_>) -> Result<(), String>,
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
    fn take_in(&mut self, mut record: Record<'_>) -> Result<(), String> {
        match record.kind {
            BEGIN => (record.u16()? == BIFF8).then_some(()).ok_or(UNSUPPORTED)?,
            PASSWORD => return Err(PROTECTED.to_owned()),
            DATE_MODE => self.styles.counts_from_1904 = record.u16()? == 1,
            NUMBER_FORMAT => self.styles.add_format(record.u16()?.into(), &record.string()?),
            STYLE => {
                let (_font, format) = (record.u16()?, record.u16()?);
                self.styles.add_style(format.into());
            }
            SHEET => {
                let (offset, [visibility, kind, length]) = (record.u32()?, record.bytes()?);
                let name = record.characters(length.into())?;
                self.sheets.extend((kind == 0).then_some((
                    offset as usize,
                    name,
                    visibility & 3 != 0,
                )));
            }
            SHARED_STRINGS => {
                let (_uses, count) = (record.u32()?, record.u32()?);
                while self.strings.len() < count as usize && !record.is_finished() {
                    self.strings.push(record.string()?.into());
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn add_cells(
        &self,
        mut record: Record<'_>,
        cells: &mut Vec<((u64, u64), Value)>,
    ) -> Result<(), String> {
        match record.kind {
            FORMULA_TEXT => {
                if let Some((_, Value::Text(text))) = cells.last_mut() {
                    *text = record.string()?.into();
                }
            }
            PACKED_NUMBER | PACKED_NUMBERS => {
                let (row, first) = (record.u16()?.into(), u64::from(record.u16()?));
                for column in (first..).take(record.remaining() / 6) {
                    let style = record.u16()?;
                    cells.push(((row, column), Value::Number(record.packed_number()?, style)));
                }
            }
            NUMBER | LABEL | RICH_LABEL | SHARED_LABEL | TRUTH_OR_ERROR | FORMULA => {
                let place = (record.u16()?.into(), record.u16()?.into());
                cells.push((place, self.value(record)?));
            }
            _ => {}
        }
        Ok(())
    }

    fn value(&self, mut record: Record<'_>) -> Result<Value, String> {
        let style = record.u16()?;
        Ok(match record.kind {
            LABEL | RICH_LABEL => Value::Text(record.string()?.into()),
            SHARED_LABEL => {
                let text = self.strings.get(record.u32()? as usize);
                Value::Text(text.ok_or_else(|| damaged("a cell's text is missing"))?.clone())
            }
            TRUTH_OR_ERROR => truth_or_error(record.u8()?, record.u8()? != 0),
            // A formula's result that is no number hides in the bits of a NaN.
            _ => match record.bytes()? {
                [kind @ (1 | 2), _, code, _, _, _, 0xff, 0xff] => truth_or_error(code, kind == 2),
                [.., 0xff, 0xff] => Value::Text("".into()),
                bytes => Value::Number(f64::from_le_bytes(bytes), style),
            },
        })
    }
}

fn add_merged(mut record: Record<'_>, merged: &mut Vec<Range>) -> Result<(), String> {
    for _ in 0..record.u16()? {
        let mut next = || record.u16().map(u64::from);
        let (top, bottom, left, right) = (next()?, next()?, next()?, next()?);
        merged.push([(top, left), (bottom, right)]);
    }
    Ok(())
}

fn truth_or_error(code: u8, is_error: bool) -> Value {
    let text = match (is_error, code) {
        (false, 0) => "FALSE",
        (false, _) => "TRUE",
        (true, 0x00) => "#NULL!",
        (true, 0x07) => "#DIV/0!",
        (true, 0x0f) => "#VALUE!",
        (true, 0x17) => "#REF!",
        (true, 0x1d) => "#NAME?",
        (true, 0x24) => "#NUM!",
        (true, _) => "#N/A",
    };
    Value::Text(text.into())
}
