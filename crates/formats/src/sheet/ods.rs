//! OpenDocument spreadsheets, as LibreOffice saves them.

use super::archive::{Archive, Attributes, Xml};
use super::builder::{Budget, Builder, PROTECTED, UNCALCULATED, check_place, check_text};
use super::merges::CellRange;
use super::moment::iso_text;
use super::number_format::percent_text;
use super::{Cell, Sheet};

pub(super) const CONTENT: &str = "content.xml";
const MANIFEST: &str = "META-INF/manifest.xml";
/// A longer run of spaces in a cell is cut to this.
const MAX_SPACES: u64 = 256;

/// A cell, and how often it is repeated to the right.
#[derive(Default)]
struct RepeatedCell {
    column: u64,
    repeats: u64,
    /// Further rows and columns that are merged into the cell.
    reach: (u64, u64),
    number: Option<f64>,
    /// A value that is no plain number. The paragraphs only show it, in any format.
    stated: Option<String>,
    is_formula: bool,
    expects_number: bool,
    paragraphs: usize,
    text: String,
}

/// The row being read.
#[derive(Default)]
struct Position {
    row: u64,
    repeats: u64,
    column: u64,
    filled: Vec<RepeatedCell>,
    merged: Vec<CellRange>,
    cell: RepeatedCell,
    in_cell: bool,
    in_paragraph: bool,
    /// How deep we are in a comment or a drawing, whose text is not the cell's.
    aside: usize,
}

pub(super) fn read(
    file: &str,
    archive: &mut Archive<'_>,
    budget: &mut Budget,
) -> Result<Vec<Sheet>, String> {
    if is_encrypted(archive) {
        return Err(PROTECTED.to_owned());
    }
    let mut sheets = Vec::new();
    let mut builder = Builder::new(file, None, budget)?;
    let mut at = Position::default();
    let (mut style, mut hidden_styles) = (None, Vec::new());
    archive.walk(CONTENT, |step| {
        match step {
            Xml::Open(..) if at.aside > 0 => at.aside += 1,
            Xml::Close(_) if at.aside > 0 => at.aside -= 1,
            Xml::Open(element, _) if at.is_aside(element) => at.aside = 1,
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

fn is_encrypted(archive: &mut Archive<'_>) -> bool {
    let mut is_encrypted = false;
    // Nothing else is needed of the manifest, so it may be missing or damaged.
    let _ = archive.walk(MANIFEST, |step| {
        is_encrypted |= matches!(step, Xml::Open("encryption-data", _));
        Ok(())
    });
    is_encrypted
}

impl Position {
    /// A cell's own text is in its paragraphs. All else in it is a drawing, a comment or the like.
    fn is_aside(&self, element: &str) -> bool {
        if self.in_paragraph {
            let holds_other_text = ["p", "h", "annotation", "note", "ruby-text", "frame", "desc"];
            holds_other_text.contains(&element)
        } else if self.in_cell {
            !matches!(element, "p" | "h" | "list" | "list-item")
        } else {
            matches!(element, "shapes" | "dde-links" | "tracked-changes" | "frame")
        }
    }

    fn follow(&mut self, step: Xml<'_>) -> Result<(), String> {
        match step {
            Xml::Open("table-row", tag) => {
                (self.repeats, self.column) = (tag.number("number-rows-repeated")?.unwrap_or(1), 0);
            }
            Xml::Open("table-cell" | "covered-table-cell", tag) => {
                self.cell = RepeatedCell::open(&tag, self.column)?;
                self.column = self.column.saturating_add(self.cell.repeats);
                self.in_cell = true;
            }
            Xml::Close("table-cell" | "covered-table-cell") => {
                self.in_cell = false;
                if self.cell.value().is_none() {
                    return Ok(());
                }
                check_place(self.row, self.cell.column)?;
                let RepeatedCell { column, reach, .. } = self.cell;
                let last = (self.row.saturating_add(reach.0), column.saturating_add(reach.1));
                self.merged.extend((reach != (0, 0)).then_some([(self.row, column), last]));
                self.filled.push(std::mem::take(&mut self.cell));
            }
            Xml::Open("p" | "h", _) if self.in_cell => {
                self.cell.text.extend((self.cell.paragraphs > 0).then_some('\n'));
                self.cell.paragraphs += 1;
                self.in_paragraph = true;
            }
            Xml::Close("p" | "h") => self.in_paragraph = false,
            Xml::Open("s", tag) if self.in_paragraph => {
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

impl RepeatedCell {
    fn open(tag: &Attributes<'_>, column: u64) -> Result<Self, String> {
        let repeats = tag.number("number-columns-repeated")?.unwrap_or(1).max(1);
        let further = |name| tag.number(name).map(|count| count.unwrap_or(1).saturating_sub(1));
        let reach = (further("number-rows-spanned")?, further("number-columns-spanned")?);
        let mut run = Self { column, repeats, reach, ..Self::default() };
        run.is_formula = tag.get("formula").is_some();
        let value = |name| tag.get(name).filter(|value| !value.trim().is_empty());
        let number = || value("value")?.trim().parse().ok().filter(|x: &f64| x.is_finite());
        match tag.get("value-type").as_deref() {
            None | Some("float" | "currency") => run.number = number(),
            Some("percentage") => run.stated = number().map(percent_text),
            Some("date") => run.stated = value("date-value").map(|iso| iso_text(&iso)),
            Some("time") => run.stated = value("time-value").map(|iso| iso_text(&iso)),
            Some("boolean") => {
                let truth = if tag.is_true("boolean-value") { "TRUE" } else { "FALSE" };
                run.stated = value("boolean-value").map(|_| truth.to_owned());
            }
            // Empty text is a result, though errors also state it, and show their name.
            Some(_) => run.stated = tag.get("string-value").map(String::from),
        }
        run.expects_number = tag.get("value-type").is_some_and(|kind| kind != "string");
        if run.number.is_none() && run.stated.is_none() {
            run.stated = value("value").map(String::from).filter(|_| run.expects_number);
        }
        Ok(run)
    }

    fn value(&self) -> Option<Cell<'_>> {
        let text = &*self.text;
        // A number's text counts only where it is an error, a time, or a code with leading zeros.
        let is_code =
            |number| text.starts_with('0') && !text.contains('.') && text.parse() == Ok(number);
        let is_error = || text.starts_with("Err:") || (text.starts_with('#') && text != "###");
        let is_clock = || text.contains(':') && text.split(':').all(|x| x.parse::<f64>().is_ok());
        // A program that calculates also writes what the cell shows, if only an empty paragraph.
        let is_unshown = self.paragraphs == 0 || (self.expects_number && text.is_empty());
        match (self.number, self.stated.as_deref()) {
            (Some(0.0), _) if self.is_formula && self.paragraphs == 0 => {
                Some(Cell::Text(UNCALCULATED))
            }
            (Some(number), _) if !is_code(number) && !is_error() && !is_clock() => {
                Some(Cell::Number(number))
            }
            (_, Some(stated)) if !stated.is_empty() && !is_error() => Some(Cell::Text(stated)),
            (_, None) if self.is_formula && is_unshown => Some(Cell::Text(UNCALCULATED)),
            _ => (!text.is_empty()).then_some(Cell::Text(text)),
        }
    }
}
