//! Tables that a program hands over in memory.

use gata_formats::{Cell, ReadError, Reader, Reading, Table};

use crate::support::*;

fn with_order(day: u32, quantity: Cell) -> Result<Reading, ReadError> {
    let text = |name, rows: &str| Table::new(name, rows.lines().map(|line| line.split(',')));
    let order = ["A".into(), Cell::Date { year: 2027, month: 2, day }, quantity];
    let orders = Table::new("demand", [["item", "date", "qty"].map(Cell::from), order]);
    Reader::new().read_tables("frames", &[text("items", ITEMS), text("periods", PERIODS), orders])
}

#[test]
fn tables_in_memory_are_read_like_sheets() {
    assert_eq!(demand(with_order(9, 7.5.into())), [[0.0, 7.5], [0.0, 0.0]]);
    assert_refused(with_order(9, "many".into()), &["frames, sheet \"demand\", cell C2"]);
    assert_refused(with_order(30, 1.0.into()), &["2027-02-30", "no date"]);
}
