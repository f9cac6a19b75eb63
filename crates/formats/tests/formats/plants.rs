//! Lines, shortage costs and figures by period, in tables.

use gata_formats::{ReadError, Reading};
use gata_model::Instance;

use crate::support::*;

const COSTS: &str = "item,holding cost\nA,2\nB,4";
const LINES: (&str, &str) = ("Lines", "line,capacity\nNorth,10\nSouth,20");
const RATES: (&str, &str) = ("Rates", "item,North,South\nA,2,\nB,4,5");

fn plant(sheets: &[(&str, &str)]) -> Result<Reading, ReadError> {
    book(&[&[("Items", COSTS), ("Demand", DEMAND)], sheets].concat())
}

#[track_caller]
fn instance(sheets: &[(&str, &str)]) -> Instance {
    plant(sheets).unwrap_or_else(|error| panic!("{sheets:?}\n{error}")).instance
}

#[test]
fn each_sample_is_the_instance_of_its_json() {
    for (input, json) in [
        ("lines-matrix.xlsx", "lines"),
        ("lines-transposed.xlsx", "lines"),
        ("lines-long", "lines"),
        ("shortage.csv", "shortage"),
        ("by-period.xlsx", "by-period"),
    ] {
        let own = read(&format!("inputs/plants/{input}")).unwrap().instance;
        let twin = read(&format!("inputs/plants/{json}.json")).unwrap().instance;
        assert_eq!(
            (own.items(), own.lines(), own.periods()),
            (twin.items(), twin.lines(), twin.periods()),
            "{input}"
        );
    }
}

#[test]
fn the_capacity_of_lines_may_be_in_any_layout() {
    let expected = instance(&[LINES, RATES]);
    assert_eq!([expected.hours(1, 1).capacity, expected.route(1, 1).process_time], [20.0, 0.2]);
    for lines in [
        ("Capacity", "Month,North,South,Total\nJan,10,20,30\nFeb,10,20,30"),
        ("Capacity", ",Jan,Feb\nNorth,10,10\nSouth,20,20\nTotal,30,30"),
        ("Hours", "machine,figure,Jan,Feb\nNorth,Capacity,10,10\nSouth,Capacity,20,20"),
        (
            "Hours",
            "Work centre,Month,Available hours\nNorth,Jan,10\nNorth,Feb,10\nSouth,Jan,20\nSouth,Feb,20",
        ),
        ("Hours", "Line,North,South\nCapacity,10,20"),
    ] {
        assert_eq!(instance(&[lines, RATES]), expected, "{lines:?}");
    }
}

#[test]
fn a_routing_may_be_in_any_layout() {
    let expected = instance(&[LINES, RATES]);
    for rates in [
        ("Process time", "Line,A,B\nNorth,0.5,0.25\nSouth,0,0.2"),
        ("Units per hour", ",North,South\nA,2,n/a\nB,4,5"),
        ("Plant", "Speed (units/h)\nitem,North,South\nA,2,-\nB,4,5"),
        ("Plant", "item,Rate North,Rate South\nA,2,\nB,4,5"),
        ("Plant", ",Rate,\nitem,North,South\nA,2,\nB,4,5"),
        ("Plant", "sku,machine,units per hour\nA,North,2\nA,South,0\nB,North,4\nB,South,5"),
    ] {
        assert_eq!(instance(&[LINES, rates]), expected, "{rates:?}");
    }
}

#[test]
fn a_table_may_say_only_which_lines_can_make_an_item() {
    for (items, allowed) in [
        (ITEMS, "item,North,South\nA,x,\nB,yes,1"),
        (ITEMS, "item,line\nA,North\nB,North\nB,South"),
        ("item,line,process time,holding cost\nA,North,1,2\nB,North / South,3,4", ""),
    ] {
        let sheets = [("Items", items), ("Demand", DEMAND), LINES, ("Eligibility", allowed)];
        let instance = book(&sheets).unwrap().instance;
        assert_eq!([instance.routes(0).len(), instance.routes(1).len()], [1, 2]);
    }
}

#[test]
fn a_doubt_about_lines_stops_the_run() {
    for (sheets, cause) in [
        (&[("Periods", PERIODS), RATES][..], "no capacity is given by line"),
        (&[LINES, ("Rates", "item,North,West\nA,2,\nB,4,5")], "unknown line \"West\""),
        (&[LINES, ("Rates", "item,North,South\nA,0,\nB,4,5")], "no line can make item \"A\""),
        (&[LINES, RATES, ("Changeover", "item,North,South\nA,1,1")], "\"setup time\" or"),
        (&[LINES, RATES, ("Unit cost", "item,Jan,Feb\nA,1,\nB,1,2")], "unit_cost is missing"),
        (&[("Capacity", "line,Jan,Feb\nNorth,1,\nSouth,1,1"), RATES], "capacity is missing"),
        (&[("Lines", "line,capacity\nNorth,1\nNorth,1\nSouth,1"), RATES], "duplicate line"),
    ] {
        assert_refused(plant(sheets), &[cause]);
    }
}

#[test]
fn the_stored_tables_of_format_2_still_open() {
    let [json, csv] =
        ["json", "csv"].map(|x| read(&format!("fixtures/format-2/instance.{x}")).unwrap().instance);
    assert_eq!((json.items(), json.lines()), (csv.items(), csv.lines()));
}

#[test]
fn marks_under_lines_beside_the_items_say_which_can_make_them() {
    for marks in [["x,x", ",x"], ["1,1", "0,1"], ["yes,yes", "no,yes"]] {
        let items =
            format!("item,process time,holding cost,L1,L2\nA,1,2,{}\nB,3,4,{}", marks[0], marks[1]);
        let reading = varied(&[("Items", &items), ("Periods", crate::support::LINES)], "");
        assert_eq!(routes(reading), "A: L1 1, L2 1; B: L2 3");
    }
}

#[test]
fn other_numbers_under_lines_beside_the_items_stop_the_run() {
    let items = "item,process time,holding cost,L1,L2\nA,1,2,30,40\nB,3,4,,20";
    let sheets = [("Items", items), ("Periods", crate::support::LINES)];
    assert_refused(varied(&sheets, ""), &["ambiguous", "\"L1\", \"L2\""]);
    assert!(varied(&sheets, "[[table]]\ncolumns = { L1 = 'ignore', L2 = 'ignore' }").is_ok());
}
