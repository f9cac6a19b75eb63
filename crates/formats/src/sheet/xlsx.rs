//! Excel's workbooks since 2007.

use super::archive::{Archive, Attributes, Xml};
use super::builder::{Budget, Builder, UNCALCULATED, damaged};
use super::merges::Range;
use super::number_format::Styles;
use super::{Cell, Sheet};

/// A link from one part of the archive to another.
struct Link {
    id: String,
    kind: String,
    part: String,
}

/// What the sheets of a workbook share.
#[derive(Default)]
struct Workbook {
    styles: Styles,
    strings: Vec<String>,
    /// Libraries that cannot calculate store 0 for every formula, and set this flag. So do some
    /// that can, which shows in that most results are not 0.
    awaits_calculation: bool,
}

pub(super) fn read(
    file: &str,
    archive: &mut Archive<'_>,
    budget: &mut Budget,
) -> Result<Vec<Sheet>, String> {
    let roots = if archive.has("_rels/.rels") { links(archive, "")? } else { Vec::new() };
    let main = roots.iter().find(|x| x.kind == "officeDocument" && x.part.ends_with(".xml"));
    let main = main.ok_or("this archive is no XLSX or ODS workbook; save it as one, or as CSV")?;
    let links = links(archive, &main.part)?;

    let mut workbook = Workbook::default();
    let mut listed = Vec::new();
    archive.walk(&main.part, |step| {
        match step {
            Xml::Open("workbookPr", tag) => {
                workbook.styles.counts_from_1904 |= tag.is_true("date1904")
            }
            Xml::Open("calcPr", tag) => workbook.awaits_calculation = tag.is_true("fullCalcOnLoad"),
            Xml::Open("sheet", tag) => {
                let hidden = tag.get("state").is_some_and(|state| state != "visible");
                listed.push((owned(&tag, "name"), owned(&tag, "id"), hidden));
            }
            _ => {}
        }
        Ok(())
    })?;
    if let Some(link) = links.iter().find(|link| link.kind == "styles") {
        read_styles(archive, &link.part, &mut workbook.styles)?;
    }
    if let Some(link) = links.iter().find(|link| link.kind == "sharedStrings") {
        workbook.strings = read_strings(archive, &link.part, budget)?;
    }

    let mut sheets = Vec::new();
    for (name, id, hidden) in listed {
        let link = links.iter().find(|link| link.id == id);
        let link = link.ok_or_else(|| damaged(format!("sheet {name} is missing")))?;
        let mut builder = Builder::new(file, Some(name), budget)?;
        if link.kind == "worksheet" {
            let doubts_zero = workbook.awaits_calculation;
            if read_cells(archive, &link.part, &workbook, doubts_zero, &mut builder)?.are_real() {
                builder.clear();
                read_cells(archive, &link.part, &workbook, false, &mut builder)?;
            }
            sheets.push(Sheet { hidden, ..builder.sheet });
        }
    }
    Ok(sheets)
}

fn owned(tag: &Attributes<'_>, name: &str) -> String {
    tag.get(name).unwrap_or_default().into_owned()
}

fn links(archive: &mut Archive<'_>, part: &str) -> Result<Vec<Link>, String> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    archive.walk(&format!("{folder}_rels/{name}.rels"), |step| {
        if let Xml::Open("Relationship", tag) = step {
            let target = owned(&tag, "Target");
            links.push(Link {
                id: owned(&tag, "Id"),
                kind: owned(&tag, "Type").rsplit('/').next().unwrap_or_default().to_owned(),
                part: target.strip_prefix('/').map_or(format!("{folder}{target}"), str::to_owned),
            });
        }
        Ok(())
    })?;
    Ok(links)
}

fn read_styles(archive: &mut Archive<'_>, part: &str, styles: &mut Styles) -> Result<(), String> {
    let mut in_cell_styles = false;
    archive.walk(part, |step| {
        let id = |tag: &Attributes<'_>| tag.number("numFmtId").map(Option::unwrap_or_default);
        match step {
            Xml::Open("numFmt", tag) => styles.add_format(id(&tag)?, &owned(&tag, "formatCode")),
            Xml::Open("cellXfs", _) => in_cell_styles = true,
            Xml::Close("cellXfs") => in_cell_styles = false,
            Xml::Open("xf", tag) if in_cell_styles => styles.add_style(id(&tag)?),
            _ => {}
        }
        Ok(())
    })
}

fn read_strings(
    archive: &mut Archive<'_>,
    part: &str,
    budget: &Budget,
) -> Result<Vec<String>, String> {
    let mut strings = Vec::new();
    let mut content = Content::default();
    archive.walk(part, |step| {
        if let Xml::Close("si") = step {
            strings.push(unescaped(&content.text));
            content.text.clear();
        }
        content.follow(&step);
        budget.check_room(strings.len() as u64)
    })?;
    Ok(strings)
}

/// Gathers a cell's value, or the runs of its text without their Japanese reading aids.
#[derive(Default)]
struct Content {
    text: String,
    in_value: bool,
    in_reading_aid: bool,
}

impl Content {
    fn follow(&mut self, step: &Xml<'_>) {
        match step {
            Xml::Open("v" | "t", _) => self.in_value = !self.in_reading_aid,
            Xml::Close("v" | "t") => self.in_value = false,
            Xml::Open("rPh", _) => self.in_reading_aid = true,
            Xml::Close("rPh") => self.in_reading_aid = false,
            Xml::Text(text) if self.in_value => self.text.push_str(text),
            _ => {}
        }
    }
}

/// The stored results of a sheet's formulas.
#[derive(Default)]
struct Results {
    doubted_zeros: usize,
    others: usize,
}

impl Results {
    /// Whether zeros were doubted that the other results vouch for.
    fn are_real(&self) -> bool {
        (1..self.others).contains(&self.doubted_zeros)
    }
}

fn read_cells(
    archive: &mut Archive<'_>,
    part: &str,
    workbook: &Workbook,
    doubts_zero: bool,
    builder: &mut Builder<'_>,
) -> Result<Results, String> {
    let (mut results, mut merged) = (Results::default(), Vec::new());
    let (mut next_row, mut row, mut column) = (0, 0, 0);
    let (mut kind, mut style, mut is_formula) = (String::new(), 0, false);
    let mut content = Content::default();
    archive.walk(part, |step| {
        match &step {
            Xml::Open("row", tag) => {
                row = tag.number("r")?.map_or(next_row, |number| number.saturating_sub(1));
                (next_row, column) = (row.saturating_add(1), 0);
            }
            Xml::Open("c", tag) => {
                column = tag.get("r").map_or(column, |address| column_of(&address));
                tag.get("t").as_deref().unwrap_or("n").clone_into(&mut kind);
                (style, is_formula) = (tag.number("s")?.unwrap_or(0), false);
                content.text.clear();
            }
            Xml::Open("f", _) => is_formula = true,
            Xml::Close("c") => {
                let value = &*content.text;
                let (is_result, is_doubted) =
                    (is_formula && kind == "n", doubts_zero && value == "0");
                let is_pending = value.is_empty() || is_doubted;
                results.doubted_zeros += usize::from(is_result && is_doubted);
                results.others += usize::from(is_result && !is_pending);
                if is_result && is_pending {
                    builder.push(row, column, Cell::Text(UNCALCULATED))?;
                } else if !value.is_empty() {
                    workbook.push(builder, (row, column), (&kind, style), value)?;
                }
                column = column.saturating_add(1);
            }
            Xml::Open("mergeCell", tag) => {
                merged.extend(range_of(&owned(tag, "ref")));
                builder.budget.check_room(merged.len() as u64)?;
            }
            _ => content.follow(&step),
        }
        Ok(())
    })?;
    builder.sheet.merge(&merged).map(|()| results)
}

impl Workbook {
    fn push(
        &self,
        builder: &mut Builder<'_>,
        (row, column): (u64, u64),
        (kind, style): (&str, u64),
        value: &str,
    ) -> Result<(), String> {
        let invalid = || damaged(format!("a cell of row {} holds {value}", row.saturating_add(1)));
        let text = match kind {
            "n" => {
                let number = value.trim().parse().map_err(|_| invalid())?;
                return self.styles.push(builder, (row, column), style, number);
            }
            "s" => {
                let position = value.trim().parse::<usize>().ok();
                position.and_then(|position| self.strings.get(position)).ok_or_else(invalid)?
            }
            "b" if value == "0" => "FALSE",
            "b" => "TRUE",
            "d" => value.trim_end_matches('Z').trim_end_matches("T00:00:00"),
            _ => &unescaped(value),
        };
        builder.push(row, column, Cell::Text(text))
    }
}

/// The corners of a range such as `A2:A7`.
fn range_of(text: &str) -> Option<Range> {
    let corner = |address: &str| {
        let row: u64 = address.trim_start_matches(char::is_alphabetic).parse().ok()?;
        Some((row.checked_sub(1)?, column_of(address)))
    };
    let (first, last) = text.split_once(':')?;
    Some([corner(first)?, corner(last)?])
}

/// The column of an address such as `AB12`, from zero.
fn column_of(address: &str) -> u64 {
    let letters = address.bytes().take_while(u8::is_ascii_alphabetic);
    let digits = letters.map(|letter| u64::from(letter.to_ascii_uppercase() - b'A') + 1);
    digits.fold(0_u64, |sum, digit| sum.saturating_mul(26).saturating_add(digit)).saturating_sub(1)
}

/// Excel writes characters that XML forbids as `_x000D_`.
fn unescaped(mut text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some((before, after)) = text.split_once("_x") {
        result.push_str(before);
        let digits = after.get(..5).and_then(|code| code.strip_suffix('_'));
        let digits = digits.filter(|digits| digits.bytes().all(|x| x.is_ascii_hexdigit()));
        match digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
            Some(character) => {
                result.push(character);
                text = &after[5..];
            }
            None => {
                result.push_str("_x");
                text = after;
            }
        }
    }
    result + text
}
