//! The many ways in which XLSX can say the same thing.

use std::io::{Cursor, Write};

use gata_formats::{ReadError, Reading};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

/// The cell of February's demand, which the tests replace.
const CELL: &str = r#"<c r="E2"><v>200</v></c>"#;
const SHEET: &str = "xl/worksheets/sheet1.xml";

pub fn zipped<N: AsRef<str>, B: AsRef<[u8]>>(parts: impl IntoIterator<Item = (N, B)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(name.as_ref(), SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A small workbook, with some of its text replaced.
fn parts(edits: &[(&str, &str)]) -> Vec<(&'static str, String)> {
    let text = |text: &str| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    let header = ["Item", "Process time", "Holding cost", "Jan", "Feb"].map(text).concat();
    let (item, capacity) = (text("Primer"), text("Capacity"));
    let sheet = format!(
        r#"<worksheet><sheetData><row r="1">{header}</row>
        <row r="2">{item}<c><v>1</v></c><c><v>2</v></c><c r="D2"><v>100</v></c>{CELL}</row>
        <row r="3">{capacity}<c r="D3"><v>900</v></c><c><v>900</v></c></row></sheetData></worksheet>"#
    );
    let root = r#"<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>"#;
    let links = r#"<Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/sheet1.xml"/>
        <Relationship Id="b" Type="x/styles" Target="styles.xml"/>
        <Relationship Id="c" Type="x/sharedStrings" Target="sharedStrings.xml"/></Relationships>"#;
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="CODE"/></numFmts>
        <cellXfs><xf/><xf numFmtId="164"/></cellXfs>
        <dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>"#;
    let workbook = r#"<workbook><sheets><sheet name="Plan" r:id="a"/></sheets></workbook>"#;
    let parts = [
        ("_rels/.rels", root),
        ("xl/workbook.xml", workbook),
        ("xl/_rels/workbook.xml.rels", links),
        ("xl/styles.xml", styles),
        (SHEET, &sheet),
    ];
    for (old, _) in edits {
        assert!(parts.iter().any(|part| part.1.contains(old)), "{old} is in no part");
    }
    let edited =
        |text: &str| edits.iter().fold(text.to_owned(), |x, (old, new)| x.replace(old, new));
    parts.map(|(name, text)| (name, edited(text))).into()
}

fn with(edits: &[(&str, &str)]) -> Result<Reading, ReadError> {
    parse(zipped(parts(edits)))
}

#[track_caller]
fn assert_is_sample(reading: Result<Reading, ReadError>) {
    assert_eq!(reading.as_ref().unwrap().warnings, [""; 0]);
    assert_eq!(demand(reading), [[100.0, 200.0]]);
}

#[test]
fn a_part_is_found_under_any_spelling_of_its_name() {
    let renamings: [fn(&str) -> String; 3] =
        [|name| name.replace('/', "\\"), str::to_uppercase, |name| format!("/{name}")];
    for rename in renamings {
        assert_is_sample(parse(zipped(parts(&[]).into_iter().map(|x| (rename(x.0), x.1)))));
    }
    for target in ["../xl/worksheets/", "./worksheets/", "/xl/worksheets/", "xl/worksheets/"] {
        assert_is_sample(with(&[("worksheets/", target)]));
    }
    assert_is_sample(with(&[("worksheets/sheet1", "Worksheets\\sheet%31")]));
    assert_is_sample(parse(zipped(parts(&[]).into_iter().skip(1))));
}

#[test]
fn a_sheet_without_a_part_is_passed_over() {
    let listing = |sheet: &str| with(&[("</sheets>", &format!("{sheet}</sheets>"))]);
    assert_is_sample(listing(r#"<sheet name="Module1" state="veryHidden" r:id=""/>"#));
    assert_warns(&listing(r#"<sheet name="Lost" r:id="z"/>"#).unwrap(), &["\"Lost\"", "lacks it"]);
    assert_refused(with(&[("sheet1.xml", "gone.xml")]), &["damaged"]);
}

#[test]
fn xml_is_read_in_its_own_encoding() {
    assert_is_sample(parse(zipped(parts(&[]).into_iter().map(|x| (x.0, utf16(&x.1))))));
    let latin = |text: String| {
        let text = format!(r#"<?xml version="1.0" encoding="ISO-8859-1"?>{text}"#);
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()
    };
    let parts = parts(&[("Primer", "Crème")]).into_iter().map(|x| (x.0, latin(x.1)));
    assert_eq!(parse(zipped(parts)).unwrap().instance.items()[0].name, "Crème");
}

#[test]
fn every_spelling_of_a_cell_gives_its_value() {
    for cell in [
        r#"<c r="E2" s="" t=""><v> 200 </v></c>"#,
        r#"<c r=""><v>2E2</v></c>"#,
        r#"<c r="$E$2"><v>200</v></c>"#,
        r#"<c t="inlineStr"><is><t>200</t></is><v>200</v></c>"#,
        r#"<c t="inlineStr"><v>7</v><is><r><t>2</t></r><r><t>00</t></r><rPh><t>9</t></rPh></is></c>"#,
        r#"<c t="inlineStr"><v>200</v></c>"#,
        r#"<c><is><t>200</t></is></c>"#,
        r#"<c t="str"><f>D2*2</f><v>200</v></c>"#,
        r#"<c r="E2"><v>200</v></c><c r="D2"><v>100</v></c>"#,
        r#"<mc:AlternateContent><mc:Choice><c><v>7</v></c></mc:Choice>
           <mc:Fallback><c><v>200</v></c></mc:Fallback></mc:AlternateContent>"#,
    ] {
        assert_is_sample(with(&[(CELL, cell)]));
    }
}

#[test]
fn cells_may_come_in_any_order_and_the_last_value_counts() {
    let late = format!(r#"<row r="2">{CELL}</row></sheetData>"#);
    assert_is_sample(with(&[(CELL, ""), ("</sheetData>", &late)]));
    let twice = with(&[(CELL, r#"<c r="E2"><v>7</v></c>"#), ("</sheetData>", &late)]);
    assert_warns(twice.as_ref().unwrap(), &["cell E2", "several values"]);
    assert_eq!(demand(twice), [[100.0, 200.0]]);
}

#[test]
fn no_formula_without_a_result_reads_as_zero() {
    let awaiting = ("</workbook>", r#"<calcPr fullCalcOnLoad="1"/></workbook>"#);
    for kind in ["", "n", "str", "s", "b", "e", "d", "inlineStr"] {
        let cell = format!(r#"<c t="{kind}"><f>D2*2</f></c>"#);
        assert_refused(with(&[(CELL, &cell)]), &["E2", "no stored result"]);
    }
    for (kind, value) in [("n", ""), ("n", "0.0"), ("str", "0"), ("str", "")] {
        let cell = format!(r#"<c t="{kind}"><f>D2*2</f><v>{value}</v></c>"#);
        assert_refused(with(&[(CELL, &cell), awaiting]), &["E2", "no stored result"]);
    }
    let array = r#"<f t="array" ref="D2:E2">X1:Y1</f>"#;
    assert_refused(with(&[("<v>100</v>", array), (CELL, "")]), &["E2", "no stored result"]);

    let empty = (CELL, r#"<c t="str"><f>""</f><v></v></c>"#);
    assert_eq!(demand(with(&[empty])), [[100.0, 0.0]]);
    let calculated = ("<v>100</v>", "<f>100</f><v>100</v>");
    assert_eq!(demand(with(&[empty, calculated, awaiting])), [[100.0, 0.0]]);
}

#[test]
fn no_duration_passes_for_a_number() {
    let shown_as = |code: &str| {
        with(&[(CELL, r#"<c s="1"><v>0.0625</v></c>"#), ("CODE", &code.replace('"', "&quot;"))])
    };
    let durations = r#"[h]"h"mm|h\hmm|hh.mm|[mm]|[ss].00|[h]\.mm|hhmm|h "Std." m "Min."|mm" min"|h AM/PM|d" d "h:mm|[=0]"";[h]mm|mm.ss.000|[$-F400]0|h"時"mm"分""#;
    for code in durations.split('|') {
        assert_refused(shown_as(code), &["E2", "\"1:30\""]);
    }
    for code in
        r#"0.00" h"|0.0\h|0.0 h|0 pcs|#,##0 DM|[Red]0.0|General" h"|0.0E+00|# ?/?|@|[]0"#.split('|')
    {
        assert_eq!(demand(shown_as(code)), [[100.0, 0.0625]], "{code}");
    }
}

#[test]
fn a_date_is_a_date_however_finely_it_is_shown() {
    let january = r#"<c t="inlineStr"><is><t>Jan</t></is></c>"#;
    let serial = r#"<c s="1"><v>46388</v></c>"#;
    for (cell, code) in [
        (serial, r"yyyy\-mm\-dd\ hh:mm:ss.000"),
        (serial, "dd.mm.yyyy hh:mm:ss,0"),
        (serial, "m/d/yy h:mm:ss.00 AM/PM"),
        (serial, "mm"),
        (r#"<c t="d"><v>2027-01-01T00:00:00.000Z</v></c>"#, "0"),
        (r#"<c t="d"><v>2026-12-31T23:59:59.9999+01:00</v></c>"#, "0"),
    ] {
        let reading = with(&[(january, cell), ("CODE", code), ("Feb", "2027-02-01")]).unwrap();
        assert_eq!(reading.instance.periods()[0].name, "2027-01-01", "{cell} as {code}");
    }
}

#[test]
fn escaped_characters_are_decoded() {
    for (escaped, name) in
        [("a_xD83D__xDE00_b", "a😀b"), ("_x005F_x0041_", "_x0041_"), ("a_x_x0041_", "a_xA")]
    {
        assert_eq!(with(&[("Primer", escaped)]).unwrap().instance.items()[0].name, name);
    }
}
