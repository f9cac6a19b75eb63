//! The XLSX file format, as far as plain tables need it.
//!
//! It is written here and not by a library, because a large plan is saved within the time limit of
//! its solve, and a general writer takes many times as long over each cell.

use std::fmt::Write as _;
use std::io::{self, Cursor, Write};

use gata_model::number::Number;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::value::Value;

const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;
const MAX_CELL_CHARACTERS: usize = 32_767;
/// Column widths, in characters.
const NARROWEST: usize = 9;
const WIDEST: usize = 60;
/// A number this close to a whole one is shown as one.
const SHOWN_PRECISION: f64 = 0.005;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const FROZEN_HEADER: &str =
    r#"<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>"#;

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
pub(super) enum Look {
    /// A table whose numbers show all their digits.
    Figures,
    /// A table whose numbers show decimals only if they have any.
    Units,
    /// A table whose numbers all show two decimals.
    Hours,
    /// A name and a value in each row, with no header.
    List,
}

impl Look {
    fn text_style(self, row: usize, column: usize) -> Style {
        match (self, row, column) {
            (Self::List, _, 0) => Style::Label,
            (Self::List, ..) => Style::Wrapped,
            (_, 0, 0) => Style::Corner,
            (_, 0, _) => Style::Heading,
            _ => Style::Text,
        }
    }

    fn number_style(self, number: f64) -> Style {
        let is_whole =
            number == 0.0 || (number >= 1.0 && (number - number.round()).abs() < SHOWN_PRECISION);
        match self {
            Self::Figures => Style::General,
            Self::Units if is_whole => Style::Whole,
            Self::Units | Self::Hours => Style::Fraction,
            Self::List if is_whole => Style::WholeLeft,
            Self::List => Style::FractionLeft,
        }
    }
}

/// A workbook that is packed sheet by sheet.
pub(super) struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<(&'static str, Look)>,
}

impl Workbook {
    pub fn new() -> Self {
        Self { zip: ZipWriter::new(Cursor::new(Vec::new())), sheets: Vec::new() }
    }

    pub fn add_sheet<'a>(
        &mut self,
        name: &'static str,
        look: Look,
        rows: impl IntoIterator<Item = Vec<Value<'a>>>,
    ) -> io::Result<()> {
        let mut sheet = Sheet { look, xml: String::new(), columns: Vec::new() };
        for (row, values) in rows.into_iter().enumerate() {
            sheet.push_row(row, &values).map_err(|cause| {
                io::Error::other(format!("the sheet {name:?} {cause}; use CSV or JSON"))
            })?;
        }
        self.sheets.push((name, look));
        let path = format!("xl/worksheets/sheet{}.xml", self.sheets.len());
        self.add_part(&path, &[&sheet.opening(), &sheet.xml, &sheet.closing()])
    }

    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        let mut sheets = String::new();
        let mut print_titles = String::new();
        let mut links = link("styles", "styles", "styles.xml");
        let mut types = content_type("workbook", "sheet.main") + &content_type("styles", "styles");
        for (index, (name, look)) in self.sheets.iter().enumerate() {
            let number = index + 1;
            let part = format!("worksheets/sheet{number}");
            sheets += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>"#);
            links += &link(&format!("rId{number}"), "worksheet", &format!("{part}.xml"));
            types += &content_type(&part, "worksheet");
            if *look != Look::List {
                print_titles += &format!(
                    "<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"{index}\">\
                     '{name}'!$A:$A,'{name}'!$1:$1</definedName>"
                );
            }
        }
        if !print_titles.is_empty() {
            print_titles = format!("<definedNames>{print_titles}</definedNames>");
        }
        let workbook = format!(
            "<workbook xmlns=\"{SPREADSHEET}\" xmlns:r=\"{RELATION}\"><bookViews><workbookView/>\
             </bookViews><sheets>{sheets}</sheets>{print_titles}</workbook>"
        );
        let types = format!(
            "<Types xmlns=\"{PACKAGE}/content-types\"><Default Extension=\"rels\" \
             ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
             <Default Extension=\"xml\" ContentType=\"application/xml\"/>{types}</Types>"
        );
        let root = link("rId1", "officeDocument", "xl/workbook.xml");
        self.add_part("[Content_Types].xml", &[&types])?;
        self.add_part("_rels/.rels", &[&relationships(&root)])?;
        self.add_part("xl/workbook.xml", &[&workbook])?;
        self.add_part("xl/_rels/workbook.xml.rels", &[&relationships(&links)])?;
        self.add_part("xl/styles.xml", &[include_str!("styles.xml")])?;
        Ok(self.zip.finish()?.into_inner())
    }

    fn add_part(&mut self, path: &str, pieces: &[&str]) -> io::Result<()> {
        let fastest = SimpleFileOptions::default().compression_level(Some(1));
        self.zip.start_file(path, fastest)?;
        self.zip.write_all(DECLARATION.as_bytes())?;
        pieces.iter().try_for_each(|piece| self.zip.write_all(piece.as_bytes()))
    }
}

fn link(id: &str, kind: &str, target: &str) -> String {
    format!(r#"<Relationship Id="{id}" Type="{RELATION}/{kind}" Target="{target}"/>"#)
}

fn relationships(links: &str) -> String {
    format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{links}</Relationships>"#)
}

fn content_type(part: &str, kind: &str) -> String {
    format!(r#"<Override PartName="/xl/{part}.xml" ContentType="{CONTENT_TYPE}.{kind}+xml"/>"#)
}

struct Sheet {
    look: Look,
    /// The rows so far.
    xml: String,
    columns: Vec<Column>,
}

struct Column {
    /// The start of each of its cells, up to the row's number.
    opening: String,
    /// Characters in its longest value.
    width: usize,
}

impl Sheet {
    fn push_row(&mut self, row: usize, values: &[Value<'_>]) -> Result<(), String> {
        if row >= MAX_ROWS || values.len() > MAX_COLUMNS {
            return Err(format!("is past the limit of {MAX_ROWS} rows or {MAX_COLUMNS} columns"));
        }
        for index in self.columns.len()..values.len() {
            let opening = format!("<c r=\"{}", crate::sheet::column_letters(index as u32));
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
                    open(self.look.text_style(row, index));
                    xml.push_str("\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
                    push_escaped(xml, text);
                    xml.push_str("</t></is></c>");
                    text.chars().count()
                }
                Value::Number(number) if number.is_finite() => {
                    open(self.look.number_style(number));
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

    fn opening(&self) -> String {
        let pane = if self.look == Look::List { "" } else { FROZEN_HEADER };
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

    fn closing(&self) -> String {
        let orientation = if self.look == Look::List { "portrait" } else { "landscape" };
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
