//! Inputs at and past the size limits.

use std::io::{Cursor, Write};

use gata_formats::{
    Formulation, MAX_FILE_BYTES, ModelFormat, Overrides, model_bytes, read_instance,
};
use gata_model::{Generator, limits};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

fn ods(rows: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("content.xml", SimpleFileOptions::default()).unwrap();
    write!(zip, "<table name=\"S\">{rows}</table>").unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn repeats_are_counted_before_they_are_expanded() {
    let repeated = |cell: &str| {
        let cell = format!("<table-cell number-columns-repeated=\"16384\" {cell}/>");
        parse(ods(&format!("<table-row number-rows-repeated=\"999999999999\">{cell}</table-row>")))
    };
    assert_refused(repeated("value-type=\"float\" value=\"1\""), &["too large", "filled cells"]);
    assert_refused(repeated(""), &["no table of items"]);
    let spaces = format!("<table-cell><p>{}</p></table-cell>", "<s c=\"256\"/>".repeat(1_000));
    assert_refused(parse(ods(&spaces)), &["too large"]);
    assert_refused(parse(ods(&"<a>".repeat(1_000))), &["nested too deeply"]);
}

#[test]
fn an_archive_that_unpacks_to_too_much_is_refused() {
    assert_refused(parse(ods(&" ".repeat(17 << 20))), &["too large", "unpacks to 17 MiB"]);
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    for (row, line) in (0..).zip(one_sheet().lines()) {
        sheet.write_row(row, 0, line.split(',')).unwrap();
    }
    sheet.write(1_048_575, 16_383, "stray").unwrap();
    assert_is_plant(&parse(workbook.save_to_buffer().unwrap()).unwrap());
}

#[test]
fn too_many_items_or_periods_are_refused() {
    assert_refused(parse("100000 1000\n"), &["past the limit"]);
    let periods = vec!["{}"; limits::MAX_PERIODS + 1].join(",");
    assert_refused(
        parse(format!("{{\"periods\": [{periods}], \"items\": []}}")),
        &["1001 periods"],
    );
    let items = vec!["0"; limits::MAX_ITEMS + 1].join(",");
    assert_refused(parse(format!("{{\"items\": [{items}]}}")), &["past the limit"]);
    assert_refused(parse("[".repeat(100_000)), &["recursion limit"]);
    let periods: String = (0..=limits::MAX_PERIODS).map(|t| format!("{t},1\n")).collect();
    assert_refused(
        tables(ITEMS, &format!("period,capacity\n{periods}"), DEMAND),
        &["1001 periods"],
    );
    let instance = Generator::new(20, 1_000).generate().unwrap();
    let refusal = model_bytes(&instance, ModelFormat::Lp, Formulation::FacilityLocation);
    assert!(refusal.unwrap_err().to_string().contains("use the textbook form"));
}

#[test]
fn a_huge_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_refused(read_instance(file.path(), &Overrides::new()), &["too large"]);
}

#[cfg(unix)]
#[test]
fn only_regular_files_are_opened() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pipe.csv");
    assert!(std::process::Command::new("mkfifo").arg(&path).status().unwrap().success());
    assert_refused(read_instance(path, &Overrides::new()), &["not a regular file"]);
}
