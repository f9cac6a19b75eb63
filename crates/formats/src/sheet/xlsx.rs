//! Excel's workbooks since 2007: the parts of the archive, and what the sheets share.

use super::Sheet;
use super::archive::{Archive, Attributes, Xml};
use super::builder::{Budget, Builder, damaged};
use super::number_format::Styles;
use super::xlsx_cells::Workbook;
use super::xlsx_text::{Content, unescaped};

pub(super) const USUAL_WORKBOOK: &str = "xl/workbook.xml";

/// A link from one part of the archive to another.
struct Link {
    id: String,
    kind: String,
    part: String,
}

pub(super) fn read(
    file: &str,
    archive: &mut Archive<'_>,
    budget: &mut Budget,
) -> Result<Vec<Sheet>, String> {
    let roots = links(archive, "")?;
    let main = find(archive, &roots, "officeDocument", USUAL_WORKBOOK)
        .filter(|part| part.to_ascii_lowercase().ends_with(".xml"))
        .ok_or("this archive is no XLSX or ODS workbook; save it as one, or as CSV")?;
    let links = links(archive, main)?;

    let mut workbook = Workbook::default();
    let mut listed = Vec::new();
    archive.walk(main, |step| {
        match step {
            Xml::Open("workbookPr", tag) => {
                workbook.styles.counts_from_1904 |= tag.is_true("date1904")
            }
            Xml::Open("calcPr", tag) => workbook.awaits_calculation = tag.is_true("fullCalcOnLoad"),
            Xml::Open("sheet", tag) => {
                let hidden = tag.get("state").is_some_and(|x| x.to_lowercase().ends_with("hidden"));
                listed.push((unescaped(&owned(&tag, "name")), owned(&tag, "id"), hidden));
            }
            _ => {}
        }
        Ok(())
    })?;
    if let Some(part) = find(archive, &links, "styles", "xl/styles.xml") {
        read_styles(archive, part, &mut workbook.styles)?;
    }
    if let Some(part) = find(archive, &links, "sharedStrings", "xl/sharedStrings.xml") {
        workbook.strings = read_strings(archive, part, budget)?;
    }

    let (mut sheets, mut missing) = (Vec::new(), Vec::new());
    for (name, id, hidden) in listed {
        let mut builder = Builder::new(file, Some(name), budget)?;
        match links.iter().find(|link| link.id == id) {
            Some(link) if link.kind != "worksheet" => {}
            Some(link) if archive.has(&link.part) => {
                let merged = workbook.read_sheet(archive, &link.part, &mut builder)?;
                sheets.push(Sheet { hidden, ..builder.finish(&merged)? });
            }
            // Excel lists the macro modules of old workbooks as sheets without a part.
            _ if id.is_empty() && hidden => {}
            _ => missing.push(builder.sheet),
        }
    }
    let warning =
        |sheet: &Sheet| (sheet.to_string(), "the workbook lists this sheet, but lacks it");
    match sheets.first_mut() {
        Some(first) => first.warnings.extend(missing.iter().map(warning)),
        None if missing.is_empty() => {}
        None => return Err(damaged("its sheets are missing")),
    }
    Ok(sheets)
}

/// The part that is linked as `kind`, or else the one of the usual name, if the archive has it.
fn find<'a>(
    archive: &Archive<'_>,
    links: &'a [Link],
    kind: &str,
    usual: &'a str,
) -> Option<&'a str> {
    let linked = links.iter().filter(|link| link.kind.eq_ignore_ascii_case(kind));
    linked.map(|link| &*link.part).chain([usual]).find(|part| archive.has(part))
}

fn owned(tag: &Attributes<'_>, name: &str) -> String {
    tag.get(name).unwrap_or_default().into_owned()
}

fn links(archive: &mut Archive<'_>, part: &str) -> Result<Vec<Link>, String> {
    let (folder, name) = part.split_at(part.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
    let list = format!("{folder}_rels/{name}.rels");
    let mut links = Vec::new();
    if !archive.has(&list) {
        return Ok(links);
    }
    archive.walk(&list, |step| {
        if let Xml::Open("Relationship", tag) = step {
            links.push(Link {
                id: owned(&tag, "Id"),
                kind: owned(&tag, "Type").rsplit('/').next().unwrap_or_default().to_owned(),
                part: owned(&tag, "Target"),
            });
        }
        Ok(())
    })?;
    for link in links.iter_mut().filter(|link| !link.part.starts_with(['/', '\\'])) {
        // Some writers count from the root without saying so.
        let relative = format!("{folder}{}", link.part);
        if archive.has(&relative) || !archive.has(&link.part) {
            link.part = relative;
        }
    }
    Ok(links)
}

fn read_styles(archive: &mut Archive<'_>, part: &str, styles: &mut Styles) -> Result<(), String> {
    // Conditional formats have number formats too, and named styles have `xf` elements.
    let (mut in_formats, mut in_cell_styles) = (false, false);
    archive.walk(part, |step| {
        let id = |tag: &Attributes<'_>| tag.number("numFmtId").map(Option::unwrap_or_default);
        match step {
            Xml::Open("numFmts", _) => in_formats = true,
            Xml::Close("numFmts") => in_formats = false,
            Xml::Open("numFmt", tag) if in_formats => {
                styles.add_format(id(&tag)?, &owned(&tag, "formatCode"));
            }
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
            content.clear();
        }
        content.follow(&step);
        budget.check_room(strings.len() as u64)
    })?;
    Ok(strings)
}
