//! The cells of one XLS worksheet.

use std::rc::Rc;

use super::builder::{Builder, UNCALCULATED, damaged};
use super::merges::CellRange;
use super::number_format::Styles;
use super::xls_formula::{Calculation, Formula, Stored, WriterTraits};
use super::xls_records::Record;
use super::{Cell, Sheet};

/// Excel also takes the numbers that its versions 3 and 4 gave this record.
pub(super) const FORMULAS: [u16; 3] = [0x0006, 0x0206, 0x0406];
const PACKED_NUMBERS: u16 = 0x00bd;
const RICH_LABEL: u16 = 0x00d6;
const MERGED: u16 = 0x00e5;
const SHARED_LABEL: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const PACKED_NUMBER: u16 = 0x027e;

const CALCULATED_HERE: &str = "a formula with no stored result was calculated from its \
    cells; open the workbook and save it to be sure";
const TAKEN_AS_BLANK: &str = "a formula that may never have been calculated is taken as blank; \
    open the workbook and save it to be sure";

type Place = (u64, u64);

/// What the sheets of a workbook share.
#[derive(Default)]
pub(super) struct Shared {
    pub styles: Styles,
    pub strings: Vec<Rc<str>>,
    pub writer: WriterTraits,
}

enum Value {
    /// A number and its style.
    Number(f64, u16),
    Text(Rc<str>),
    Uncalculated,
}

#[derive(Default)]
pub(super) struct SheetCells<'a> {
    values: Vec<(Place, Value)>,
    merged: Vec<CellRange>,
    /// Formulas with no result, and their styles.
    pending: Vec<(Place, u16, Formula<'a>)>,
    perhaps_empty: Vec<Place>,
    /// The position in `values` of the formula whose text is to follow.
    awaits_text: Option<usize>,
}

impl<'a> SheetCells<'a> {
    pub fn count(&self) -> u64 {
        (self.values.len() + self.merged.len()) as u64
    }

    pub fn take_in(&mut self, mut record: Record<'a>, shared: &Shared) -> Result<(), String> {
        match record.kind {
            FORMULA_TEXT => {
                if let Some(position) = self.awaits_text.take() {
                    self.values[position].1 = Value::Text(record.string()?.into());
                }
            }
            MERGED => {
                let count = usize::from(record.u16()?).min(record.rest().len() / 8);
                for _ in 0..count {
                    let mut next = || record.u16().map(u64::from);
                    let (top, bottom, left, right) = (next()?, next()?, next()?, next()?);
                    self.merged.push([(top, left), (bottom, right)]);
                }
            }
            PACKED_NUMBER | PACKED_NUMBERS => {
                let (row, first) = place(&mut record)?;
                for column in (first..).take(record.rest().len() / 6) {
                    let style = record.u16()?;
                    let value = Value::Number(record.packed_number()?, style);
                    self.values.push(((row, column), value));
                }
            }
            NUMBER | LABEL | RICH_LABEL | SHARED_LABEL | TRUTH_OR_ERROR => {
                self.values.push((place(&mut record)?, constant(record, shared)?));
            }
            kind if FORMULAS.contains(&kind) => {
                let (place, style) = (place(&mut record)?, record.u16()?);
                self.add_formula(place, style, Formula::read(record)?, shared.writer);
            }
            _ => {}
        }
        Ok(())
    }

    fn add_formula(
        &mut self,
        place: Place,
        style: u16,
        formula: Formula<'a>,
        writer: WriterTraits,
    ) {
        self.awaits_text = (formula.stored == Stored::Text).then_some(self.values.len());
        let value = match (formula.calculation(writer), formula.stored) {
            (Calculation::NotDone, _) => {
                self.pending.push((place, style, formula));
                Value::Uncalculated
            }
            (Calculation::PerhapsEmpty, _) => return self.perhaps_empty.push(place),
            (_, Stored::Number(number)) => Value::Number(number, style),
            (_, Stored::Text) => Value::Uncalculated,
            (_, Stored::EmptyText) => Value::Text("".into()),
            (_, Stored::Truth(code)) => truth_or_error(code, false),
            (_, Stored::Error(code)) => truth_or_error(code, true),
        };
        self.values.push((place, value));
    }

    pub fn into_sheet(
        mut self,
        mut builder: Builder<'_>,
        shared: &Shared,
    ) -> Result<Sheet, String> {
        self.values.sort_by_key(|cell| cell.0);
        let calculated = self.calculate_pending(&shared.styles);
        builder.warn(&calculated, CALCULATED_HERE);
        builder.warn(&self.perhaps_empty, TAKEN_AS_BLANK);
        for ((row, column), value) in self.values {
            match value {
                Value::Text(text) => builder.push(row, column, Cell::Text(&text))?,
                Value::Uncalculated => builder.push(row, column, Cell::Text(UNCALCULATED))?,
                Value::Number(number, style) => {
                    shared.styles.push(&mut builder, (row, column), style.into(), number)?;
                }
            }
        }
        builder.finish(&self.merged)
    }

    /// Gives results to the formulas that are plain arithmetic, and says where they are.
    fn calculate_pending(&mut self, styles: &Styles) -> Vec<Place> {
        let mut calculated = Vec::new();
        for (place, style, formula) in &self.pending {
            // A time or a date as an operand could make the result one, whatever its own style.
            let number_at = |place| match self.values[self.position(place)?].1 {
                Value::Number(number, style) if !styles.is_time(style.into()) => Some(number),
                _ => None,
            };
            let position = self.position(*place);
            let position = position.filter(|&x| matches!(self.values[x].1, Value::Uncalculated));
            if let Some((position, number)) = position.zip(formula.calculate(number_at)) {
                self.values[position].1 = Value::Number(number, *style);
                calculated.push(*place);
            }
        }
        calculated
    }

    /// Of several values for one place, the last counts.
    fn position(&self, place: Place) -> Option<usize> {
        let position = self.values.partition_point(|cell| cell.0 <= place).checked_sub(1)?;
        (self.values[position].0 == place).then_some(position)
    }
}

fn place(record: &mut Record<'_>) -> Result<Place, String> {
    Ok((record.u16()?.into(), record.u16()?.into()))
}

fn constant(mut record: Record<'_>, shared: &Shared) -> Result<Value, String> {
    let style = record.u16()?;
    Ok(match record.kind {
        NUMBER => Value::Number(f64::from_le_bytes(record.bytes()?), style),
        TRUTH_OR_ERROR => truth_or_error(record.u8()?, record.u8()? != 0),
        SHARED_LABEL => {
            let text = shared.strings.get(record.u32()? as usize);
            Value::Text(text.ok_or_else(|| damaged("a cell's text is missing"))?.clone())
        }
        _ => Value::Text(record.string()?.into()),
    })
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
