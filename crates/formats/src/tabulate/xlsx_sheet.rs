//! One sheet of a workbook, as XML.

use std::fmt::Write;

use gata_model::number::Number;

use super::value::Value;
use crate::sheet::column_letters;

pub(super) const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;
const MAX_CELL_CHARACTERS: usize = 32_767;
/// Column widths, in characters.
const NARROWEST: usize = 9;
const WIDEST: usize = 60;
/// A number this close to a whole one is shown as one.
const SHOWN_PRECISION: f64 = 0.005;

/// The cell formats of `styles.xml`, in its order.
#[derive(Clone, Copy)]
enum Style {
    General,
    /// Keeps a name such as =1+1 or 007 as it is when its cell is edited.
    Text,
    Corner,
    Heading,
    Whole,
    Fraction,
    Label,
    Wrapped,
    WholeLeft,
    FractionLeft,
}

/// How a sheet is formatted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum SheetStyle {
    /// A table whose numbers show all their digits.
    Figures,
    /// A table whose numbers show decimals only if they have any.
    Units,
    /// The same, with two columns of names.
    Routes,
    /// A table whose numbers all show two decimals.
    Hours,
    /// A name and a value in each row, with no header.
    List,
}

impl SheetStyle {
    /// The columns that stay in view, and are repeated on each printed page.
    pub fn name_columns(self) -> usize {
        if self == Self::Routes { 2 } else { 1 }
    }

    fn text_style(self, row: usize, column: usize) -> Style {
        match (self, row, column) {
            (Self::List, _, 0) => Style::Label,
            (Self::List, ..) => Style::Wrapped,
            (_, 0, _) if column < self.name_columns() => Style::Corner,
            (_, 0, _) => Style::Heading,
            _ => Style::Text,
        }
    }

    fn number_style(self, number: f64) -> Style {
        let is_whole =
            number == 0.0 || (number >= 1.0 && (number - number.round()).abs() < SHOWN_PRECISION);
        match self {
            Self::Figures => Style::General,
            Self::Units | Self::Routes if is_whole => Style::Whole,
            Self::Units | Self::Routes | Self::Hours => Style::Fraction,
            Self::List if is_whole => Style::WholeLeft,
            Self::List => Style::FractionLeft,
        }
    }
}

pub(super) struct Sheet {
    sheet_style: SheetStyle,
    /// The rows so far.
    pub xml: String,
    columns: Vec<Column>,
}

struct Column {
    /// The start of each of its cells, up to the row's number.
    opening: String,
    /// Characters in its longest value.
    width: usize,
}

impl Sheet {
    pub fn new(sheet_style: SheetStyle) -> Self {
        Self { sheet_style, xml: String::new(), columns: Vec::new() }
    }

    pub fn push_row(&mut self, row: usize, values: &[Value<'_>]) -> Result<(), String> {
        if row >= MAX_ROWS || values.len() > MAX_COLUMNS {
            return Err(format!("is past the limit of {MAX_ROWS} rows or {MAX_COLUMNS} columns"));
        }
        for index in self.columns.len()..values.len() {
            let opening = format!("<c r=\"{}", column_letters(index as u32));
            self.columns.push(Column { opening, width: 0 });
        }
        let xml = &mut self.xml;
        let row_number = (row + 1).to_string();
        xml.extend(["<row r=\"", &row_number, "\">"]);
        for (index, (value, column)) in values.iter().zip(&mut self.columns).enumerate() {
            let mut open = |style: Style| {
                xml.extend([&*column.opening, &row_number, "\" s=\""]);
                xml.push(char::from(b'0' + style as u8));
            };
            let width = match *value {
                Value::Text(text) => {
                    open(self.sheet_style.text_style(row, index));
                    xml.push_str("\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
                    push_escaped(xml, text);
                    xml.push_str("</t></is></c>");
                    text.chars().count()
                }
                Value::Number(number) if number.is_finite() => {
                    open(self.sheet_style.number_style(number));
                    xml.push_str("\"><v>");
                    Number::exact(number).push_to(xml);
                    xml.push_str("</v></c>");
                    let digits = (number.abs() as u64).checked_ilog10().unwrap_or(0) as usize + 1;
                    digits + digits / 3 + ".00".len()
                }
                Value::Number(_) | Value::Blank => 0,
            };
            if width > MAX_CELL_CHARACTERS {
                return Err(format!("has text past the limit of {MAX_CELL_CHARACTERS} characters"));
            }
            column.width = column.width.max(width);
        }
        xml.push_str("</row>");
        Ok(())
    }

    pub fn opening(&self) -> String {
        let frozen = self.sheet_style.name_columns();
        let pane = match self.sheet_style {
            SheetStyle::List => String::new(),
            _ => format!(
                "<pane xSplit=\"{frozen}\" ySplit=\"1\" topLeftCell=\"{}2\" \
                 activePane=\"bottomRight\" state=\"frozen\"/>",
                column_letters(frozen as u32)
            ),
        };
        let mut columns = String::new();
        for (number, column) in (1..).zip(&self.columns) {
            let width = (column.width + 2).clamp(NARROWEST, WIDEST);
            columns += &format!(
                r#"<col min="{number}" max="{number}" width="{width}.7" customWidth="1"/>"#
            );
        }
        format!(
            "<worksheet xmlns=\"{SPREADSHEET}\"><sheetViews><sheetView workbookViewId=\"0\">{pane}\
             </sheetView></sheetViews><cols>{columns}</cols><sheetData>"
        )
    }

    pub fn closing(&self) -> String {
        let orientation =
            if self.sheet_style == SheetStyle::List { "portrait" } else { "landscape" };
        format!(r#"</sheetData><pageSetup orientation="{orientation}"/></worksheet>"#)
    }
}

/// XLSX spells a character that XML cannot hold as `_x0001_`, so such text is itself escaped.
fn push_escaped(xml: &mut String, text: &str) {
    for (position, character) in text.char_indices() {
        let is_escaped = match character {
            '_' => looks_like_escape(&text.as_bytes()[position..]),
            '\t' | '\n' => false,
            _ => character < ' ' || matches!(character, '\u{fffe}' | '\u{ffff}'),
        };
        match character {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            // Writing to a string cannot fail.
            _ if is_escaped => drop(write!(xml, "_x{:04X}_", u32::from(character))),
            _ => xml.push(character),
        }
    }
}

/// The closing underscore is not asked for, since an escape that follows would supply it.
fn looks_like_escape(text: &[u8]) -> bool {
    text.starts_with(b"_x")
        && text.get(2..6).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit))
}
