//! Merged cells. The fixtures were saved by LibreOffice.

use rust_xlsxwriter::{Format, Workbook};

use crate::support::*;

#[test]
fn a_merged_figure_or_name_holds_for_every_cell_that_it_covers() {
    for extension in ["xlsx", "xls", "ods"] {
        let reading = read(&format!("fixtures/merged.{extension}")).unwrap();
        assert_is_plant(&reading);
        assert_warns(&reading, &["\"items\", cell C3: this merged", "\"periods\", cell B3: this"]);
    }
}

#[test]
fn a_merge_across_demands_or_different_figures_is_ambiguous() {
    let with_merge = |column| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        let header = ["Item", "Process time", "Holding cost", "Setup cost", "Jan", "Feb"];
        sheet.write_row(0, 0, header).unwrap().write_row(1, 0, ["A", "1", "2", "", "3"]).unwrap();
        sheet.write_row(2, 0, ["Capacity", "", "", "", "9", "9"]).unwrap();
        sheet.merge_range(1, column, 1, column + 1, "5", &Format::new()).unwrap();
        parse(workbook.save_to_buffer().unwrap())
    };
    assert_refused(with_merge(4), &["cell F2", "demand is merged with E2"]);
    assert_refused(with_merge(2), &["cell D2", "setup_cost is merged with C2"]);
}

#[test]
fn a_heading_merged_down_from_the_row_above_names_its_column() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.merge_range(0, 0, 1, 0, "Product", &Format::new()).unwrap();
    sheet.write_row(1, 1, ["Run (h/unit)", "Holding", "Jan", "Feb"]).unwrap();
    sheet.write_row(2, 0, ["A", "1", "2", "3", "4"]).unwrap();
    sheet.write_row(3, 0, ["Capacity", "", "", "9", "9"]).unwrap();
    assert_eq!(demand(parse(workbook.save_to_buffer().unwrap())), [[3.0, 4.0]]);
}
