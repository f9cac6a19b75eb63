//! What `add` in a map sums, and what it must not.

use crate::support::*;

const ADD: &str = "[[table]]\nadd = true";

#[test]
fn the_working_of_a_capacity_is_never_summed() {
    let rows = "Particulars,Jan,Feb\nShifts run,20,22\nGross hrs,160,176\nNet hrs left,150,166\nRepairs,10,10";
    let sheets = [("Periods", ""), ("Capacity", rows)];
    for map in ["", ADD, "[[table]]\nsheet = 'Capacity'\nadd = true"] {
        assert_refused(varied(&sheets, map), &["\"Gross hrs\"", "\"Net hrs left\" = \"capacity\""]);
        assert_eq!(hours(&with_hints(&sheets, map)), [[150.0, 0.0], [166.0, 0.0]]);
    }
}

#[test]
fn parts_of_a_capacity_add_up_once_each_is_named() {
    let sheets = [("Periods", ""), ("Capacity", "What,Jan,Feb\nEarly,20,22\nNight,10,10")];
    let map = format!("{ADD}\nrows = {{ Early = 'capacity', Night = 'capacity' }}");
    assert_eq!(hours(&varied(&sheets, &map).unwrap()), [[30.0, 0.0], [32.0, 0.0]]);
}

#[test]
fn versions_are_never_summed() {
    for (heading, [a, b]) in [
        ("FCST_VERSION", ["X", "Y"]),
        ("Scenario", ["X", "Y"]),
        ("Kind", ["Budget", "Latest"]),
        ("Cycle", ["Nov", "Dec"]),
    ] {
        let rows = format!("item,{heading},Jan,Feb\nA,{a},1,2\nA,{b},5,5\nB,{a},3,4");
        for map in ["", ADD, "[[table]]\nsheet = 'Demand'\nadd = true"] {
            assert_refused(
                varied(&[("Demand", &rows)], map),
                &[a, b, "sheet = \"Demand\"", "keep = "],
            );
        }
        assert_eq!(demand(Ok(with_hints(&[("Demand", &rows)], ""))), [[1.0, 2.0], [3.0, 4.0]]);
    }
}

#[test]
fn only_a_block_that_names_its_table_sums_over_an_unfamiliar_column() {
    let sheets = [("Stock", "item,Shed,stock\nA,N,1\nA,S,2\nB,N,4")];
    assert_refused(varied(&sheets, ADD), &["Shed"]);
    let reading = varied(&sheets, "[[table]]\nsheet = 'Stock'\nadd = true").unwrap();
    assert_eq!(of_items(&reading, |x| x.initial_stock), [3.0, 4.0]);
    assert_warns(&reading, &["to that of row 2, over 2 values (\"N\", \"S\") of column \"Shed\""]);
}
