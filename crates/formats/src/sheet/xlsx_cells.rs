//! The cells of one XLSX worksheet.

use super::Cell;
use super::archive::{Archive, Xml};
use super::builder::{Builder, UNCALCULATED, damaged};
use super::merges::CellRange;
use super::moment::iso_text;
use super::number_format::Styles;
use super::xlsx_text::{Content, unescaped};

/// What the sheets of a workbook share.
#[derive(Default)]
pub(super) struct Workbook {
    pub styles: Styles,
    pub strings: Vec<String>,
    /// Libraries that cannot calculate store 0 or empty text for every formula, and set this
    /// flag. So do some that can, which shows in the other results.
    pub awaits_calculation: bool,
}

/// Which stored results of formulas are taken for stand-ins.
#[derive(Clone, Copy, PartialEq)]
struct Placeholders {
    zero: bool,
    empty_text: bool,
}

/// How many of a sheet's formulas have each kind of result.
#[derive(Default)]
struct Results {
    zeros: usize,
    empty_texts: usize,
    other_numbers: usize,
    other_texts: usize,
}

impl Results {
    /// Counts a result, and says whether it is a stand-in.
    fn is_placeholder(&mut self, value: &str, placeholders: Placeholders) -> bool {
        let (count, is_placeholder) = match value.trim().parse::<f64>() {
            Ok(0.0) => (&mut self.zeros, placeholders.zero),
            Ok(_) => (&mut self.other_numbers, false),
            Err(_) if value.is_empty() => (&mut self.empty_texts, placeholders.empty_text),
            Err(_) => (&mut self.other_texts, false),
        };
        *count += 1;
        is_placeholder
    }

    /// The kinds that the other results do not show to be true results.
    fn remaining(&self, placeholders: Placeholders) -> Placeholders {
        let vouches_for_zeros = (1..self.other_numbers).contains(&self.zeros);
        let vouches_for_texts = self.empty_texts > 0 && self.other_numbers + self.other_texts > 0;
        Placeholders {
            zero: placeholders.zero && !vouches_for_zeros,
            empty_text: placeholders.empty_text && !vouches_for_texts,
        }
    }
}

/// The cell being read.
#[derive(Default)]
struct OpenCell {
    row: u64,
    column: u64,
    kind: String,
    style: u64,
    is_formula: bool,
    /// All the cells that the formula fills, if it is an array formula.
    array: Option<CellRange>,
    content: Content,
}

impl OpenCell {
    /// The cell's type and value. Some writers store inline text twice, or under another type.
    fn stored(&self) -> (&str, &str) {
        let Content { value, text, .. } = &self.content;
        match &*self.kind {
            kind if !text.is_empty() && (kind == "inlineStr" || value.is_empty()) => ("str", text),
            "str" | "inlineStr" => ("str", value),
            "" => ("n", value.trim()),
            kind => (kind, value.trim()),
        }
    }

    fn lacks_result(&self, results: &mut Results, placeholders: Placeholders) -> bool {
        match self.stored() {
            ("str", value) => {
                !self.content.is_stored || results.is_placeholder(value, placeholders)
            }
            (_, "") => true,
            ("n", value) => results.is_placeholder(value, placeholders),
            _ => false,
        }
    }
}

impl Workbook {
    pub fn read_sheet(
        &self,
        archive: &mut Archive<'_>,
        part: &str,
        builder: &mut Builder<'_>,
    ) -> Result<Vec<CellRange>, String> {
        let placeholders =
            Placeholders { zero: self.awaits_calculation, empty_text: self.awaits_calculation };
        let (results, merged) = self.read_cells(archive, part, placeholders, builder)?;
        if results.remaining(placeholders) != placeholders {
            builder.clear();
            self.read_cells(archive, part, results.remaining(placeholders), builder)?;
        }
        Ok(merged)
    }

    fn read_cells(
        &self,
        archive: &mut Archive<'_>,
        part: &str,
        placeholders: Placeholders,
        builder: &mut Builder<'_>,
    ) -> Result<(Results, Vec<CellRange>), String> {
        let (mut results, mut merged, mut pending_arrays) = (Results::default(), vec![], vec![]);
        let mut cell = OpenCell::default();
        let mut next_row = 0;
        archive.walk(part, |step| {
            match &step {
                Xml::Open("row", tag) => {
                    cell.row = tag.number("r")?.map_or(next_row, |number| number.saturating_sub(1));
                    cell.column = 0;
                }
                Xml::Close("row") => next_row = cell.row.saturating_add(1),
                Xml::Open("c", tag) => {
                    let (row, column) = place_of(&tag.get("r").unwrap_or_default());
                    cell.row = row.unwrap_or(cell.row);
                    cell.column = column.unwrap_or(cell.column);
                    tag.get("t").unwrap_or_default().trim().clone_into(&mut cell.kind);
                    cell.style = tag.number("s")?.unwrap_or(0);
                    (cell.is_formula, cell.array) = (false, None);
                    cell.content.clear();
                }
                Xml::Open("f", tag) => {
                    cell.is_formula = true;
                    if matches!(tag.get("t").as_deref(), Some("array" | "dataTable")) {
                        cell.array = tag.get("ref").and_then(|range| range_of(&range));
                    }
                }
                Xml::Close("c") => {
                    if cell.is_formula && cell.lacks_result(&mut results, placeholders) {
                        builder.push(cell.row, cell.column, Cell::Text(UNCALCULATED))?;
                        pending_arrays.extend(cell.array);
                    } else {
                        self.push(builder, &cell)?;
                    }
                    cell.column = cell.column.saturating_add(1);
                }
                Xml::Open("mergeCell", tag) => {
                    merged.extend(tag.get("ref").and_then(|range| range_of(&range)));
                    builder.budget.check_room(merged.len() as u64)?;
                }
                _ => cell.content.follow(&step),
            }
            Ok(())
        })?;
        pending_arrays.into_iter().try_for_each(|range| builder.mark_uncalculated(range))?;
        Ok((results, merged))
    }

    fn push(&self, builder: &mut Builder<'_>, cell: &OpenCell) -> Result<(), String> {
        let OpenCell { row, column, style, .. } = *cell;
        let text = match cell.stored() {
            ("e", "") => "#N/A",
            (_, "") => return Ok(()),
            ("n", value) => match value.parse::<f64>() {
                Ok(number) if number.is_finite() => {
                    return self.styles.push(builder, (row, column), style, number);
                }
                _ => value,
            },
            ("s", value) => {
                let text = value.parse().ok().and_then(|index: usize| self.strings.get(index));
                let row = row.saturating_add(1);
                text.ok_or_else(|| damaged(format!("the text of a cell of row {row} is missing")))?
            }
            ("b", value) if value == "0" || value.eq_ignore_ascii_case("false") => "FALSE",
            ("b", _) => "TRUE",
            ("d", value) => &iso_text(value),
            (_, value) => &unescaped(value),
        };
        builder.push(row, column, Cell::Text(text))
    }
}

/// The corners of a range such as `A2:A7`.
fn range_of(text: &str) -> Option<CellRange> {
    let corner = |address| {
        let (row, column) = place_of(address);
        row.zip(column)
    };
    let (first, last) = text.split_once(':')?;
    Some([corner(first)?, corner(last)?])
}

/// The row and the column of an address such as `AB12` or `$AB$12`, from zero.
fn place_of(address: &str) -> (Option<u64>, Option<u64>) {
    let (mut row, mut column) = (0_u64, 0_u64);
    for byte in address.bytes().map(|byte| byte.to_ascii_uppercase()) {
        match byte {
            b'0'..=b'9' => row = row.saturating_mul(10).saturating_add((byte - b'0').into()),
            b'A'..=b'Z' => column = column.saturating_mul(26).saturating_add((byte - b'@').into()),
            _ => {}
        }
    }
    (row.checked_sub(1), column.checked_sub(1))
}
