//! The XLSX file format, as far as plain tables need it.
//!
//! It is written here and not by a library, because a large plan is saved within the time limit of
//! its solve, and a general writer takes many times as long over each cell.

use std::io::{self, Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

use super::value::Value;
use super::xlsx_sheet::{SPREADSHEET, Sheet, SheetStyle};
use crate::sheet::column_letters;

const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// A workbook that is packed sheet by sheet.
pub(super) struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<(&'static str, SheetStyle)>,
}

impl Workbook {
    pub fn new() -> Self {
        Self { zip: ZipWriter::new(Cursor::new(Vec::new())), sheets: Vec::new() }
    }

    pub fn add_sheet<'a>(
        &mut self,
        name: &'static str,
        sheet_style: SheetStyle,
        rows: impl IntoIterator<Item = Vec<Value<'a>>>,
    ) -> io::Result<()> {
        let mut sheet = Sheet::new(sheet_style);
        for (row, values) in rows.into_iter().enumerate() {
            sheet.push_row(row, &values).map_err(|cause| {
                io::Error::other(format!("the sheet {name:?} {cause}; use CSV or JSON"))
            })?;
        }
        self.sheets.push((name, sheet_style));
        let path = format!("xl/worksheets/sheet{}.xml", self.sheets.len());
        self.add_part(&path, &[&sheet.opening(), &sheet.xml, &sheet.closing()])
    }

    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        let mut sheets = String::new();
        let mut print_titles = String::new();
        let mut links = link("styles", "styles", "styles.xml");
        let mut types = content_type("workbook", "sheet.main") + &content_type("styles", "styles");
        for (index, (name, sheet_style)) in self.sheets.iter().enumerate() {
            let number = index + 1;
            let part = format!("worksheets/sheet{number}");
            sheets += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>"#);
            links += &link(&format!("rId{number}"), "worksheet", &format!("{part}.xml"));
            types += &content_type(&part, "worksheet");
            if *sheet_style != SheetStyle::List {
                let last = column_letters(sheet_style.name_columns() as u32 - 1);
                print_titles += &format!(
                    "<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"{index}\">\
                     '{name}'!$A:${last},'{name}'!$1:$1</definedName>"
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
