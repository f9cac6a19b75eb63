//! Cells that hold a mark, or a number with its unit.

use crate::support::*;

fn matrix(mark: &str) -> String {
    format!("item,L1,L2\nA,1,{mark}\nB,{mark},4")
}

fn setups(first: &str, second: &str, map: &str) -> Result<[f64; 2], gata_formats::ReadError> {
    let items = format!("item,process time,holding cost,setup time\nA,1,2,{first}\nB,3,4,{second}");
    varied(&[("Items", &items)], map).map(|x| [0, 1].map(|j| x.instance.items()[j].setup_time))
}

#[test]
fn plain_marks_mean_that_a_line_cannot_make_an_item() {
    for mark in ["n.d.", "n/a", "N.A.", "k.A.", "k. A.", "-", "–", "--", "n/d"] {
        assert_eq!(
            routes(with_lines("Process time", &matrix(mark), "")),
            "A: L1 1; B: L2 4",
            "{mark}"
        );
    }
}

#[test]
fn a_map_says_what_other_marks_stand_for() {
    let read = |map| with_lines("Process time", &matrix("x"), map);
    assert_refused(read(""), &["\"x\", not a number"]);
    assert_eq!(routes(read("[[table]]\ncells.x = 'cannot'")), "A: L1 1; B: L2 4");
    assert_eq!(routes(read("[[table]]\ncells.x = 2")), "A: L1 1, L2 2; B: L1 2, L2 4");
    let sheets = [("Periods", LINES), ("Setup time", &matrix("x"))];
    assert_eq!(routes(varied(&sheets, "[[table]]\ncells.x = 'cannot'")), "A: L1 1; B: L2 3");
    assert_eq!(setups("tbd", "2", "[[table]]\ncells.tbd = 'blank'").unwrap(), [0.0, 2.0]);
    assert_refused(setups("x", "2", "[[table]]\ncells.x = 'cannot'"), &["not a number"]);
}

#[test]
fn a_cell_may_state_its_unit() {
    assert_eq!(setups("2 h", "1.5h", "").unwrap(), [2.0, 1.5]);
    let text = "Item;Process time;Holding cost;Jan;Feb\nA;1,5 min;0,2 €/kg;12 kg;1 200 kg\nCapacity;;;900 min;800 min";
    let instance = parse(text).unwrap().instance;
    let item = &instance.items()[0];
    assert_eq!((item.process_time, &*item.demand), (1.5, &[12.0, 1200.0][..]));
    assert_eq!(instance.periods()[1].capacity, 800.0);
    let single = parse("Capacity,40 h\n\nItem,Process time,Holding cost,Jan,Feb\nA,1,1,7,5");
    assert_eq!(single.unwrap().instance.periods()[0].capacity, 40.0);
    let rates = "item,L1,L2\nA,2 pcs/h,4 pcs/h\nB,-,1 pcs/h";
    assert_eq!(routes(with_lines("Output rate", rates, "")), "A: L1 0.5, L2 0.25; B: L2 1");
}

#[test]
fn units_in_cells_must_agree_or_be_converted() {
    let scale = "scale.setup_time = '1/60'";
    assert_refused(setups("120 min", "30 min", ""), &["is in minutes"]);
    assert_eq!(setups("120 min", "30 min", scale).unwrap(), [2.0, 0.5]);
    assert_refused(setups("120 min", "1.5 h", scale), &["not in the unit of the rest"]);
    assert_refused(setups("2 h", "1.5 h", scale), &["does not fit"]);
    assert_eq!(setups("120 min", "1.5 h", "[[table]]\nunits.min = '1/60'").unwrap(), [2.0, 1.5]);
    assert_refused(setups("12 kg", "1", ""), &["does not suit"]);
    assert_refused(setups("1 h 30 min", "1", ""), &["not a number"]);
    let orders = |rows| varied(&[("Demand", rows)], "");
    assert_refused(orders("item,Jan,Feb\nA,1 kg,2 t\nB,3 kg,4 kg"), &["tonnes"]);
    assert_refused(orders("item,Jan,Feb\nA,1,2\nB,3,4\nZ,5 kg,6 kg"), &["unknown item"]);
}

#[test]
fn a_name_may_look_like_a_quantity() {
    let items = "item,process time,holding cost\n5 kg,1,2\n1L,3,4";
    for rows in ["item,Jan,Feb\n5 kg,1,2\n1L,3,4", "month,5 kg,1L\nJan,1,3\nFeb,2,4"] {
        assert_eq!(demand(tables(items, PERIODS, rows)), [[1.0, 2.0], [3.0, 4.0]]);
    }
}
