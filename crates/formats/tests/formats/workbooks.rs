//! XLSX, XLS and ODS. LibreOffice saved the fixtures, but for the uncalculated and the odd ones.

use rust_xlsxwriter::{Format, Formula, Workbook};

use crate::support::*;

#[test]
fn every_kind_of_workbook_gives_the_plant() {
    for extension in ["xlsx", "xls", "ods"] {
        let reading = read(&format!("fixtures/plant.{extension}")).unwrap();
        assert_is_plant(&reading);
        assert_eq!(reading.instance.periods()[1].name, "2027-02-01");
        assert_warns(&reading, &["sheet \"Notes\": this sheet is not used"]);
    }
}

#[test]
fn error_cells_are_named_with_their_sheet() {
    for extension in ["xlsx", "xls", "ods"] {
        assert_refused(
            read(&format!("fixtures/error-cells.{extension}")),
            &["sheet \"Forecast\", cell E6", "#DIV/0!", "sheet \"Products\", cell D3", "#N/A"],
        );
    }
}

#[test]
fn a_formula_that_was_never_calculated_is_not_a_blank() {
    assert_refused(
        read("fixtures/uncalculated.xlsx"),
        &["cell D4", "formula with no stored result"],
    );
}

#[test]
fn a_stored_zero_counts_where_most_formulas_have_other_results() {
    let with_results = |results: [&str; 3]| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet
            .write_row(0, 0, ["Item", "Process time", "Holding cost", "Jan", "Feb", "Mar"])
            .unwrap();
        sheet.write_row(1, 0, ["A", "1", "2"]).unwrap();
        sheet.write_row(1, 3, results.map(|x| Formula::new("Z1").set_result(x))).unwrap();
        sheet.write_row(2, 0, ["Capacity", "", "", "9", "9", "9"]).unwrap();
        parse(workbook.save_to_buffer().unwrap())
    };
    assert_eq!(demand(with_results(["5", "0", "7"])), [[5.0, 0.0, 7.0]]);
    assert_refused(with_results(["0", "0", "7"]), &["cell D2", "no stored result"]);
}

#[test]
fn a_number_format_can_change_what_a_number_means() {
    let with_formats = |item: &str, holding: &str| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["Item", "Process time", "Holding cost", "Jan"]).unwrap();
        for (column, (value, code)) in
            (0..).zip([(42.0, item), (1.0, "0.0 \"days\""), (0.25, holding), (5.0, "#,##0")])
        {
            sheet.write_with_format(1, column, value, &Format::new().set_num_format(code)).unwrap();
        }
        sheet.write(2, 0, "Capacity").unwrap().write(2, 3, 9).unwrap();
        parse(workbook.save_to_buffer().unwrap())
    };
    let reading = with_formats("00000", "[$€-407] #,##0.00;[Red]-0").unwrap();
    assert_eq!(reading.instance.items(), [gata_model::Item::new("00042", 1.0, 0.25, [5.0])]);
    assert_refused(with_formats("0", "0%"), &["C2", "\"25%\""]);
    assert_refused(with_formats("0", "[h]:mm"), &["C2", "\"6:00\"", "1:30 as 1.5"]);
}

#[test]
fn what_only_looks_like_a_workbook_is_explained() {
    let whole = std::fs::read(path("fixtures/plant.xlsx")).unwrap();
    assert_refused(parse(&whole[..whole.len() / 2]), &["damaged"]);
    assert_refused(parse("<html><table></table></html>"), &["HTML"]);
    assert_refused(parse(""), &["empty"]);
}

#[test]
fn odd_but_sound_workbooks_are_read_like_a_plain_one() {
    let sample = |name: &str| read(&format!("fixtures/workbooks/{name}"));
    let base = sample("base.xlsx").unwrap().instance;
    for entry in std::fs::read_dir(path("fixtures/workbooks")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let reading = sample(&name);
        match &*name {
            "duration-dot.ods" | "duration-french.xlsx" => assert_refused(reading, &["\"1:30\""]),
            "formula-str-no-value.xlsx" => assert_refused(reading, &["no stored result"]),
            "percent-no-text.ods" => assert_refused(reading, &["Primer", "%"]),
            "date-millis.xlsx" => {
                assert_eq!(reading.unwrap().instance.periods()[0].name, "2027-01-01");
            }
            _ => assert_eq!(reading.unwrap().instance.items(), base.items(), "{name}"),
        }
    }
}
