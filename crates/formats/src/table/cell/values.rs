//! Takes quantities and names from cells, and reports the cells that hold neither.

use std::fmt::Display;

use gata_model::limits::{MAX_NUMBER, check_number};

use super::label;
use super::number::{Readings, is_quantity};
use crate::ReadError;
use crate::error::{Findings, PLACEHOLDER, quoted};
use crate::sheet::{Cell, CellRef, Sheet};

const DURATION_ADVICE: &str = "; write 1:30 as 1.5, in a plain number format. A column of hours \
    and minutes is also read if a map scales it by 1";

/// Which decimal marks a sheet's unmistakable numbers use.
#[derive(Clone, Copy, Default, PartialEq)]
struct Marks {
    point: bool,
    comma: bool,
}

/// One pass over the sheets of an input.
pub(crate) struct Cells<'a> {
    pub findings: Findings,
    marks: Vec<(&'a Sheet, Marks)>,
    /// Whether `marks` is complete, from an earlier pass.
    marks_known: bool,
    met_doubt: bool,
}

/// Runs `read`, and again if it met a number such as 1,390 that only the other numbers explain.
pub(crate) fn with_cells<'a, T>(
    findings: &mut Findings,
    mut read: impl FnMut(&mut Cells<'a>) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let mut cells = Cells {
        findings: findings.clone(),
        marks: Vec::new(),
        marks_known: false,
        met_doubt: false,
    };
    let mut result = read(&mut cells);
    if cells.met_doubt {
        (cells.findings, cells.marks_known) = (findings.clone(), true);
        result = read(&mut cells);
    }
    *findings = cells.findings;
    result
}

impl<'a> Cells<'a> {
    /// The quantity at `place`; `None` if it is blank, and a placeholder if it is reported as wrong.
    pub fn quantity(&mut self, place: CellRef<'a>, what: impl Display) -> Option<f64> {
        self.checked(place, what, check_number)
    }

    /// The quantity at `place` if the cell ends in a digit, and so has no unit and is no mark.
    pub fn plain(&mut self, place: CellRef<'a>, what: impl Display) -> Option<f64> {
        let cell = place.cell()?;
        if let Cell::Text(text) = cell
            && !matches!(text.as_bytes(), [.., b'0'..=b'9'])
        {
            return None;
        }
        Some(self.number(place, cell, what, check_number))
    }

    /// The figure of one item or period. `origin` is the cell that `place` shares with others.
    pub fn figure(
        &mut self,
        place: CellRef<'a>,
        origin: CellRef<'a>,
        what: impl Display,
    ) -> Option<f64> {
        if place.cell().is_none() && origin.cell().is_some() {
            self.findings.warn(origin, "this merged value is taken for each cell that it covers");
        }
        self.quantity(origin, what)
    }

    /// A lot, which may cover many demands and so be past the limit of one.
    pub fn lot(&mut self, place: CellRef<'a>, what: impl Display) -> Option<f64> {
        self.checked(place, what, |lot| if lot > MAX_NUMBER { Ok(()) } else { check_number(lot) })
    }

    fn checked(
        &mut self,
        place: CellRef<'a>,
        what: impl Display,
        check: fn(f64) -> Result<(), String>,
    ) -> Option<f64> {
        let Some(cell) = place.cell() else {
            let origin = place.merged_into().filter(|x| x.cell().is_some_and(is_quantity))?;
            let cause = "which is ambiguous; unmerge the cells, and give each its own value";
            let origin = origin.address();
            self.findings.error(place, format_args!("{what} is merged with {origin}, {cause}"));
            return Some(PLACEHOLDER);
        };
        Some(self.number(place, cell, what, check))
    }

    /// The quantity in `digits`, which are the part of the cell at `place` before its unit.
    pub fn before_unit(&mut self, place: CellRef<'a>, digits: &str, what: impl Display) -> f64 {
        self.number(place, Cell::Text(digits), what, check_number)
    }

    fn number(
        &mut self,
        place: CellRef<'a>,
        cell: Cell<'_>,
        what: impl Display,
        check: fn(f64) -> Result<(), String>,
    ) -> f64 {
        let readings = Readings::of(cell);
        self.learn(place.row.sheet, readings);
        let value = match readings {
            Readings { point: Some(point), comma: Some(comma) }
                if point.total_cmp(&comma).is_ne() =>
            {
                self.settle(place, point, comma)
            }
            _ => readings.any().ok_or_else(|| {
                let text = cell.text();
                let is_clock = text.split_once(':').is_some_and(|x| x.0.parse::<u32>().is_ok());
                let help = if is_clock { DURATION_ADVICE } else { "" };
                label::fault(&text)
                    .unwrap_or_else(|| format!("is {}, not a number{help}", quoted(&text)))
            }),
        };
        value.and_then(|x| check(x).map(|()| x)).unwrap_or_else(|cause| {
            self.findings.error(place, format_args!("{what} {cause}"));
            PLACEHOLDER
        })
    }

    /// Notes which decimal mark a number uses, if that is beyond doubt.
    pub fn learn(&mut self, sheet: &'a Sheet, readings: Readings) {
        if readings.point.is_some() == readings.comma.is_some() {
            return;
        }
        let position = self.marks.iter().position(|x| std::ptr::eq(x.0, sheet));
        let position = position.unwrap_or_else(|| {
            self.marks.push((sheet, Marks::default()));
            self.marks.len() - 1
        });
        let marks = &mut self.marks[position].1;
        marks.point |= readings.point.is_some();
        marks.comma |= readings.comma.is_some();
    }

    /// Goes by the sheet's other numbers, or else by those of sheets saved in the same way.
    fn settle(&mut self, place: CellRef<'a>, point: f64, comma: f64) -> Result<f64, String> {
        if !self.marks_known {
            self.met_doubt = true;
            return Ok(point);
        }
        let sheet = place.row.sheet;
        let own = self.marks.iter().find(|x| std::ptr::eq(x.0, sheet)).map(|x| x.1);
        let alike = || self.marks.iter().filter(|x| x.0.separator == sheet.separator);
        let marks = own.unwrap_or_else(|| Marks {
            point: alike().any(|x| x.1.point),
            comma: alike().any(|x| x.1.comma),
        });
        match (marks.point, marks.comma) {
            (true, false) => {
                // Semicolons go with points that group thousands, and few write 1.39 as 1.390.
                if sheet.separator == Some(';') && point < comma && place.text().ends_with('0') {
                    let cause = "a number such as 1.390 is taken for 1.39, since others have a decimal point";
                    self.findings.warn(sheet, cause);
                }
                Ok(point)
            }
            (false, true) => Ok(comma),
            (false, false) if sheet.separator == Some(',') => {
                if point > comma {
                    self.findings.warn(sheet, "commas within numbers are taken to group thousands");
                }
                Ok(point)
            }
            _ => Err(format!(
                "is {}, which is ambiguous: {point} or {comma}? Write it without a thousands \
                 separator, or with a fourth decimal",
                quoted(&place.text())
            )),
        }
    }

    /// The name at `place`, unless it is reported as blank or broken.
    pub fn name(&mut self, place: CellRef<'_>, kind: &str) -> Option<String> {
        let text = place.text();
        let name = label::name(&text);
        let blank = name.trim().is_empty().then(|| "is blank".to_owned());
        match blank.or_else(|| label::fault(&text)) {
            Some(cause) => self.findings.error(place, format_args!("the {kind}'s name {cause}")),
            None => return Some(name.to_owned()),
        }
        None
    }
}
