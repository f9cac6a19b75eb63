//! A figure over the names of lines or periods, and a name over figures.

use gata_formats::{ReadError, Reading};
use rust_xlsxwriter::{Format, Workbook};

use crate::support::*;

/// The header with the key's heading in the upper row, in the lower, and in both.
fn headers(key: &str, upper: &str, lower: &str) -> [String; 3] {
    [(key, ""), ("", key), (key, key)].map(|(a, b)| format!("{a},{upper}\n{b},{lower}\n"))
}

#[track_caller]
fn assert_is_routed(reading: Result<Reading, ReadError>) {
    let items = reading.as_ref().unwrap().instance.items();
    let setups: Vec<_> =
        items.iter().flat_map(|x| x.lines.iter().flatten()).map(|x| x.setup_time).collect();
    assert_eq!(setups, [Some(5.0), Some(6.0), Some(7.0)]);
    assert_eq!(routes(reading), "A: L1 0.5, L2 0.25; B: L2 0.125");
}

#[test]
fn figures_stand_over_lines() {
    for upper in ["Speed,,Changeover (h),", "Speed,Speed,Changeover (h),Changeover (h)"] {
        for header in headers("Product", upper, "L1,L2,L1,L2") {
            assert_is_routed(with_lines("Data", &(header + "A,2,4,5,6\nB,n/a,8,n/a,7"), ""));
        }
    }
}

#[test]
fn lines_stand_over_figures() {
    for header in headers("Product", "L1,,L2,", "Speed,Setup time,Speed,Setup time") {
        assert_is_routed(with_lines("Data", &(header + "A,2,5,4,6\nB,,,8,7"), ""));
    }
}

#[test]
fn a_map_names_either_half() {
    let over = "Product,Pace,,Swap,\n,L1,L2,L1,L2\nA,2,4,5,6\nB,,8,,7";
    let under = "Product,L1,,L2,\n,Pace,Swap,Pace,Swap\nA,2,5,4,6\nB,,,8,7";
    for rows in [over, under] {
        assert_is_routed(with_lines(
            "Data",
            rows,
            "[[table]]\ncolumns = { Pace = 'rate', Swap = 'setup_time' }",
        ));
    }
}

#[test]
fn periods_and_figures_stand_either_way() {
    let over =
        headers("Line", "Capacity,,Overtime,", "Jan,Feb,Jan,Feb").map(|x| x + "L1,10,20,1,2");
    let under = headers("Line", "Jan,,Feb,", "Capacity,Overtime,Capacity,Overtime")
        .map(|x| x + "L1,10,1,20,2");
    for rows in over.iter().chain(&under) {
        let reading = varied(&[("Periods", rows)], "[values]\novertime_cost = 1");
        assert_eq!(hours(&reading.expect(rows)), [[10.0, 1.0], [20.0, 2.0]], "{rows}");
    }
    for header in
        headers("Item", "Jan,,Feb,,Total,", "Forecast,Actual,Forecast,Actual,Forecast,Actual")
    {
        let rows = header + "A,1,9,2,9,3,18\nB,3,9,4,9,7,18";
        assert_eq!(demand(varied(&[("Demand", &rows)], "")), [[1.0, 2.0], [3.0, 4.0]]);
    }
}

#[test]
fn periods_may_be_numbers() {
    for header in &headers("Item", "Demand,,Safety stock,", "1,2,1,2")[..2] {
        let rows = format!("{header}A,5,6,1,1\nB,7,8,2,2");
        let sheets = [("Items", ITEMS), ("Periods", "period,capacity\n1,9\n2,9"), ("Data", &rows)];
        assert_eq!(demand(book(&sheets)), [[5.0, 6.0], [7.0, 8.0]]);
    }
}

#[test]
fn one_header_has_figures_by_item_by_line_and_by_period() {
    for rows in [
        "Item,Holding cost,Speed,,Setup time,,Demand,\n,,L1,L2,L1,L2,Jan,Feb\n",
        ",Holding cost,Speed,,Setup time,,Demand,\nItem,,L1,L2,L1,L2,Jan,Feb\n",
    ] {
        let rows = format!("{rows}A,1,2,4,5,6,10,20\nB,1,,8,,7,30,40");
        let read = || book(&[("Plant", &rows), ("Lines", LINES)]);
        assert_is_routed(read());
        assert_eq!(demand(read()), [[10.0, 20.0], [30.0, 40.0]]);
    }
}

#[test]
fn merged_cells_read_as_their_blanks_do() {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    for (bottom, left, right, text) in
        [(1, 0, 0, "Item"), (1, 1, 1, "Holding cost"), (0, 2, 3, "Speed"), (0, 4, 5, "Setup time")]
    {
        sheet.merge_range(0, left, bottom, right, text, &Format::new()).unwrap();
    }
    sheet.write_row(1, 2, ["L1", "L2", "L1", "L2"]).unwrap();
    sheet.write_row(2, 0, ["A", "1", "2", "4", "5", "6"]).unwrap();
    sheet.write_row(3, 0, ["B", "1", "", "8", "", "7"]).unwrap();
    for (name, rows) in [("Lines", LINES), ("Demand", DEMAND)] {
        let cells = rows.lines().map(|line| line.split(','));
        workbook.add_worksheet().set_name(name).unwrap().write_row_matrix(0, 0, cells).unwrap();
    }
    assert_is_routed(parse(workbook.save_to_buffer().unwrap()));
}

#[test]
fn an_unclear_heading_over_lines_stops_the_run() {
    for heading in ["Changeover", "Setup effort"] {
        let rows = format!("Product,Speed,,{heading},\n,L1,L2,L1,L2\nA,2,4,5,6\nB,1,8,1,7");
        assert_refused(with_lines("Data", &rows, ""), &[heading, "ambiguous"]);
    }
}

#[test]
fn numbers_without_a_heading_stop_the_run() {
    let items = [("Items", "item,process time,,,holding cost\nA,1,70,9,2\nB,3,50,8,4")];
    assert_refused(varied(&items, ""), &["no heading", "column C, column D"]);
    assert_eq!(of_items(&with_hints(&items, ""), |x| x.holding_cost), [2.0, 4.0]);
}

#[test]
fn a_sum_a_count_and_a_working_apart_need_no_heading() {
    for rows in ["item,Jan,Feb,\nA,1,2,3\nB,3,4,7", ",item,Jan,Feb\n1,A,1,2\n2,B,3,4"] {
        assert_eq!(demand(varied(&[("Demand", rows)], "")), [[1.0, 2.0], [3.0, 4.0]]);
    }
    varied(&[("Items", "item,process time,holding cost\nA,1,2,,70\nB,3,4,,50")], "").unwrap();
}

#[test]
fn units_count_wherever_they_stand() {
    for header in [
        "Product,Speed,,Setup time,\n,L1,L2,L1,L2\n,pcs/h,pcs/h,min,min",
        "Product,L1,,L2,\n,Speed,Setup (h),Speed,Setup (min)",
    ] {
        assert_refused(
            with_lines("Data", &format!("{header}\nA,2,4,5,6\nB,1,8,1,7"), ""),
            &["is in minutes"],
        );
    }
}

#[test]
fn lines_may_be_named_in_headers_alone() {
    let speeds = "Product,Speed,\n,Can,Flex\nA,2,4\nB,,8";
    for hours in [
        "Month,Capacity,,Overtime,\n,Can,Flex,Can,Flex\nJan,1,2,0,0\nFeb,5,6,0,0",
        "Month,Can,,Flex,\n,Capacity,Overtime,Capacity,Overtime\nJan,1,0,2,0\nFeb,5,0,6,0",
    ] {
        let sheets =
            [("Items", "item,holding cost\nA,1\nB,2"), ("Periods", hours), ("Data", speeds)];
        assert_eq!(routes(varied(&sheets, "")), "A: Can 0.5, Flex 0.25; B: Flex 0.125");
    }
}

#[test]
fn only_the_demand_is_read_of_what_stands_beside_it() {
    for rows in [
        "Item,Jan,,Feb,\n,Qty,Value,Qty,Value\nA,1,9,2,9\nB,3,9,4,9",
        "Item,Jan,,Feb,\n,Units,EUR,Units,EUR\nA,1,9,2,9\nB,3,9,4,9",
        "Month,A,,B,\n,Demand,Price,Demand,Price\nJan,1,9,3,9\nFeb,2,9,4,9",
    ] {
        assert_eq!(demand(varied(&[("Demand", rows)], "")), [[1.0, 2.0], [3.0, 4.0]]);
    }
    let beside = [("Demand", "Item,Budget,,Forecast,\n,Jan,Feb,Jan,Feb\nA,9,9,1,2\nB,9,9,3,4")];
    assert_eq!(demand(Ok(with_hints(&beside, "[[table]]\nadd = true"))), [[1.0, 2.0], [3.0, 4.0]]);
}
