//! OpenDocument spreadsheets, as LibreOffice saves them.

use super::archive::{Archive, Attributes, Xml};
use super::builder::{Budget, Builder, UNCALCULATED, check_place, check_text, damaged};
use super::merges::Range;
use super::{Cell, Sheet};

pub(super) const CONTENT: &str = "content.xml";
/// A longer run of spaces in a cell is cut to this.
const MAX_SPACES: u64 = 256;

/// A cell, and how often it is repeated to the right.
#[derive(Default)]
struct Run {
    column: u64,
    repeats: u64,
    /// Further rows and columns that are merged into the cell.
    reach: (u64, u64),
    number: Option<f64>,
    date: Option<String>,
    is_formula: bool,
    paragraphs: usize,
    text: String,
}

/// The row being read.
#[derive(Default)]
struct Position {
    row: u64,
    repeats: u64,
    column: u64,
    filled: Vec<Run>,
    merged: Vec<Range>,
    cell: Run,
    in_paragraph: bool,
    /// How deep we are in a comment or a drawing, whose text is not the cell's.
    aside: usize,
}

pub(super) fn read(
    file: &str,
    archive: &mut Archive<'_>,
    budget: &mut Budget,
) -> Result<Vec<Sheet>, String> {
    let mut sheets = Vec::new();
    let mut builder = Builder::new(file, None, budget)?;
    let mut at = Position::default();
    let (mut style, mut hidden_styles) = (None, Vec::new());
    archive.walk(CONTENT, |step| {
        match step {
            Xml::Open(..) if at.aside > 0 => at.aside += 1,
            Xml::Close(_) if at.aside > 0 => at.aside -= 1,
            Xml::Open("annotation" | "frame" | "custom-shape" | "shapes" | "dde-links", _) => {
                at.aside = 1;
            }
            Xml::Open("style", tag) => style = tag.get("name").map(String::from),
            Xml::Open("table-properties", tag)
                if tag.get("display").is_some_and(|x| x == "false") =>
            {
                hidden_styles.extend(style.take());
            }
            Xml::Open("table", tag) => {
                let name = tag.get("name").unwrap_or_default().into_owned();
                builder.sheet = Builder::new(file, Some(name), builder.budget)?.sheet;
                let style = tag.get("style-name").unwrap_or_default();
                builder.sheet.hidden = hidden_styles.iter().any(|hidden| *hidden == style);
                at = Position::default();
            }
            Xml::Close("table") => {
                builder.sheet.merge(&std::mem::take(&mut at.merged))?;
                sheets.push(std::mem::take(&mut builder.sheet));
            }
            Xml::Close("table-row") => at.end_row(&mut builder)?,
            step if at.aside == 0 => at.follow(step)?,
            _ => {}
        }
        check_text(&at.cell.text)
    })?;
    Ok(sheets)
}

impl Position {
    fn follow(&mut self, step: Xml<'_>) -> Result<(), String> {
        match step {
            Xml::Open("table-row", tag) => {
                (self.repeats, self.column) = (tag.number("number-rows-repeated")?.unwrap_or(1), 0);
            }
            Xml::Open("table-cell" | "covered-table-cell", tag) => {
                self.cell = Run::open(&tag, self.column)?;
                self.column = self.column.saturating_add(self.cell.repeats);
            }
            Xml::Close("table-cell" | "covered-table-cell") if self.cell.value().is_some() => {
                check_place(self.row, self.cell.column)?;
                let Run { column, reach, .. } = self.cell;
                let last = (self.row.saturating_add(reach.0), column.saturating_add(reach.1));
                self.merged.extend((reach != (0, 0)).then_some([(self.row, column), last]));
                self.filled.push(std::mem::take(&mut self.cell));
            }
            Xml::Open("p", _) => {
                self.cell.text.extend((self.cell.paragraphs > 0).then_some('\n'));
                self.cell.paragraphs += 1;
                self.in_paragraph = true;
            }
            Xml::Close("p") => self.in_paragraph = false,
            Xml::Open("s", tag) => {
                self.cell
                    .text
                    .extend((0..tag.number("c")?.unwrap_or(1).min(MAX_SPACES)).map(|_| ' '));
            }
            Xml::Open("tab", _) => self.cell.text.push('\t'),
            Xml::Open("line-break", _) => self.cell.text.push('\n'),
            Xml::Text(more) if self.in_paragraph => self.cell.text.push_str(more),
            _ => {}
        }
        Ok(())
    }

    /// Repeats are expanded only for filled cells, and only once they are known to fit.
    fn end_row(&mut self, builder: &mut Builder<'_>) -> Result<(), String> {
        let width = self.filled.iter().fold(0_u64, |sum, run| sum.saturating_add(run.repeats));
        builder.budget.check_room(width.saturating_mul(self.repeats))?;
        let end = self.row.saturating_add(self.repeats);
        for row in (self.row..end).take_while(|_| width > 0) {
            for (run, cell) in self.filled.iter().filter_map(|run| Some((run, run.value()?))) {
                let mut columns = run.column..run.column.saturating_add(run.repeats);
                columns.try_for_each(|column| builder.push(row, column, cell))?;
            }
        }
        self.filled.clear();
        self.row = end;
        Ok(())
    }
}

impl Run {
    fn open(tag: &Attributes<'_>, column: u64) -> Result<Self, String> {
        let repeats = tag.number("number-columns-repeated")?.unwrap_or(1).max(1);
        let further = |name| tag.number(name).map(|count| count.unwrap_or(1).saturating_sub(1));
        let reach = (further("number-rows-spanned")?, further("number-columns-spanned")?);
        let mut run = Self { column, repeats, reach, ..Self::default() };
        match tag.get("value-type").as_deref() {
            Some("float" | "currency") => {
                let value = tag.get("value").unwrap_or_default();
                run.number =
                    Some(value.parse().map_err(|_| damaged(format!("a cell holds {value}")))?);
            }
            Some("date") => {
                run.date =
                    tag.get("date-value").map(|x| x.replace("T00:00:00", "").replace('T', " "));
            }
            Some(_) => {}
            None => run.is_formula = tag.get("formula").is_some(),
        }
        Ok(run)
    }

    fn value(&self) -> Option<Cell<'_>> {
        let text = &*self.text;
        // A number's text counts only where it is an error, or a code with leading zeros.
        let is_code =
            |number| text.starts_with('0') && !text.contains('.') && text.parse() == Ok(number);
        let is_error = || text.starts_with("Err:") || (text.starts_with('#') && text != "###");
        match (self.number, &self.date) {
            (Some(number), _) if !is_code(number) && !is_error() => Some(Cell::Number(number)),
            (_, Some(date)) => Some(Cell::Text(date)),
            _ if self.is_formula && self.paragraphs == 0 => Some(Cell::Text(UNCALCULATED)),
            _ => (!text.is_empty()).then_some(Cell::Text(text)),
        }
    }
}
