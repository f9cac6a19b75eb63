//! Figures that a map works out from two columns.

use gata_formats::{Reader, Table};

use crate::support::*;

const BASED: &str = "item,process time,Base quantity,holding cost\nA,5,100,2\nB,30,1000,4";
const SHIFTS: &str = "Week starting,Shifts,Hours per shift\n2027-03-01,10,7.5\n2027-03-08,8,8";
const ORDERS: &str = "item,due date,qty\nA,2027-03-02,5\nA,2027-03-04,1\nB,2027-03-11,7";

fn with_items(items: &str, map: &str) -> Result<gata_formats::Reading, gata_formats::ReadError> {
    mapped(&[("Items", items), ("Periods", PERIODS), ("Demand", DEMAND)], map)
}

#[test]
fn a_figure_is_divided_by_the_number_in_its_row() {
    let map = "[[table]]\ndivide.process_time = \"Base quantity\"";
    let instance = with_items(BASED, map).unwrap().instance;
    assert_eq!(instance.items().iter().map(|x| x.process_time).collect::<Vec<_>>(), [0.05, 0.03]);
    assert_refused(with_items(&BASED.replace("1000", "0"), map), &["C3", "zero"]);
    assert_refused(with_items(&BASED.replace("1000", ""), map), &["C3", "blank"]);
    assert_refused(with_items(ITEMS, map), &["does not fit", "Base quantity"]);
}

#[test]
fn the_unit_of_a_product_is_checked() {
    let items = "item,process time,Price,Rate (% per year)\nA,1,48,25%\nB,1,24,50%";
    let map = "[[table]]\ncolumns.Price = \"holding_cost\"\nmultiply.holding_cost = \"Rate*\"\n";
    assert_refused(with_items(items, map), &["per year"]);
    let reading = with_items(items, &format!("{map}scale.holding_cost = \"1/12\"")).unwrap();
    assert!(reading.instance.items().iter().all(|x| x.holding_cost == 1.0));
}

#[test]
fn shifts_times_their_hours_are_the_capacity() {
    let sheets = [("Items", ITEMS), ("Shifts", SHIFTS), ("Orders", ORDERS)];
    let map = "[[table]]\ncolumns.Shifts = \"capacity\"\nmultiply.capacity = \"Hours per shift\"";
    let instance = mapped(&sheets, map).unwrap().instance;
    assert_eq!(instance.periods().iter().map(|x| x.capacity).collect::<Vec<_>>(), [75.0, 64.0]);
    assert_eq!(demand(mapped(&sheets, "values.capacity = 75")), [[6.0, 0.0], [0.0, 7.0]]);
}

#[test]
fn an_inspection_shows_the_tables_of_a_file_without_periods() {
    let table = |name, text: &str| Table::new(name, text.lines().map(|line| line.split(',')));
    let inspection =
        Reader::new().inspect_tables("book", &[table("Items", ITEMS), table("Orders", ORDERS)]);
    assert_eq!(inspection.sheets.len(), 2);
    assert_refused(inspection.reading, &["the orders' dates"]);
}

#[test]
fn blocks_that_contradict_each_other_are_named_as_the_cause() {
    let block =
        |base| format!("[[table]]\nsheet = \"Items\"\nkeep.\"Base quantity\" = \"{base}\"\n");
    assert_refused(with_items(BASED, &(block(100) + &block(1000))), &["no row passes", "divide"]);
}
