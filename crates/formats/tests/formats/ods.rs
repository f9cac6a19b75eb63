//! The many ways in which ODS can say the same thing.

use gata_formats::{ReadError, Reading};

use crate::support::*;
use crate::xlsx::zipped;

/// A sheet whose second demand is a cell of these attributes and this content.
fn with(attributes: &str, content: &str) -> Result<Reading, ReadError> {
    let cell = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let cells = |texts: &str| texts.split(',').map(cell).collect::<String>();
    let rows = [
        cells("Item,Process time,Holding cost,Jan,Feb"),
        cells("Primer,1,2,100") + &format!("<table-cell {attributes}>{content}</table-cell>"),
        cells("Capacity,,,900,900"),
    ];
    let rows = rows.map(|row| format!("<table-row>{row}</table-row>")).concat();
    parse(zipped([("content.xml", format!("<table name=\"Plan\">{rows}</table>"))]))
}

#[test]
fn what_lies_on_a_cell_is_not_its_text() {
    for shape in ["line", "rect", "ellipse", "connector", "caption", "g", "a", "annotation"] {
        let drawing = format!("<draw:{shape}><text:p>50</text:p></draw:{shape}>");
        assert_eq!(demand(with("", &drawing)), [[100.0, 0.0]]);
        assert_eq!(demand(with("", &format!("{drawing}<p>2{drawing}00</p>"))), [[100.0, 200.0]]);
    }
    let nested = "<table><table-row><table-cell><p>5</p></table-cell></table-row></table>";
    assert_eq!(demand(with("", nested)), [[100.0, 0.0]]);
}

#[test]
fn the_value_counts_and_not_how_it_is_shown() {
    for (attributes, content) in [
        (r#"value-type="float" value=" 200 ""#, "<p>0.2k</p>"),
        (r#"value-type="string" string-value="200""#, ""),
        (r#"value-type="float""#, "<p>200</p>"),
        (r#"value="200" number-columns-repeated="""#, ""),
        ("", "<h>2<span>00</span></h>"),
    ] {
        assert_eq!(demand(with(attributes, content)), [[100.0, 200.0]], "{attributes}");
    }
    for (attributes, text) in [
        (r#"value-type="time" time-value="PT01H30M00S""#, "\"1:30\""),
        (r#"value-type="time" time-value="P1DT90.0S""#, "\"24:01:30\""),
        (r#"value-type="percentage" value="2""#, "\"200%\""),
        (r#"value-type="boolean" boolean-value="true""#, "\"TRUE\""),
        (r#"value-type="date" date-value="2027-01-01T00:00:00.000""#, "\"2027-01-01\""),
    ] {
        assert_refused(with(attributes, "<p>1.30</p>"), &["E2", text]);
        assert_refused(with(attributes, ""), &["E2", text]);
    }
}

#[test]
fn no_formula_without_a_result_reads_as_zero() {
    let formula = |attributes, content| with(&format!("formula=\"of:=1\" {attributes}"), content);
    for attributes in [
        "",
        r#"value-type="string""#,
        r#"value-type="float""#,
        r#"value-type="float" value="""#,
        r#"value-type="float" value="0""#,
        r#"value-type="percentage""#,
    ] {
        assert_refused(formula(attributes, ""), &["E2", "no stored result"]);
    }
    for (attributes, content) in [
        ("", "<p/>"),
        (r#"value-type="string" string-value="""#, ""),
        (r#"value-type="float" value="0""#, "<p>0</p>"),
    ] {
        assert_eq!(demand(formula(attributes, content)), [[100.0, 0.0]]);
    }
}

#[test]
fn a_password_is_not_called_damage() {
    let manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>";
    let parts = [("META-INF/manifest.xml", manifest), ("content.xml", "<\u{1}")];
    assert_refused(parse(zipped(parts)), &["password"]);
}
