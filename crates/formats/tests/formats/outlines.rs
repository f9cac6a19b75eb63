//! Names that are written only in the first of their rows.

use crate::support::*;

const ROUTES: &str = "A: L1 1, L2 2; B: L1 3, L2 4";

#[test]
fn a_routing_may_name_its_item_or_its_line_once() {
    let by_item = "Code,Plant unit,Each\nA,L1,1\n,L2,2\nB,L1,3\n,L2,4";
    let map = "[[table]]\nsheet = 'R'\ncolumns = { Code = 'item', 'Plant unit' = 'line', Each = 'process_time' }";
    let reading = with_lines("R", by_item, map);
    assert_warns(reading.as_ref().unwrap(), &["continue the name above"]);
    assert_eq!(routes(reading), ROUTES);
    let by_line = "line,item,process time\nL1,A,1\n,B,3\nL2,A,2\n,B,4";
    assert_eq!(routes(with_lines("Routing", by_line, "")), ROUTES);
    let items = "item,line,process time,holding cost\nA,L1,1,5\n,L2,2,\nB,L1,3,5\n,L2,4,";
    assert_eq!(routes(book(&[("Items", items), ("Lines", LINES), ("Demand", DEMAND)])), ROUTES);
}

#[test]
fn a_blank_that_is_not_evidently_a_repeat_stops_the_run() {
    for routing in [
        "item,line,process time\nA,L1,1\nA,L2,2\nB,L1,3\n,L2,4",
        "item,line,process time\nA,L1,1\nB,L1,3\n\n,L2,4",
        "item,description,line,process time\nA,Primer,L1,1\nB,Gloss,L1,3\n,Matt,L2,4",
    ] {
        assert_refused(with_lines("Routing", routing, ""), &["name is blank"]);
    }
    let orders = "item,month,qty\nA,Jan,1\n,Feb,2\nB,Jan,3";
    assert_refused(varied(&[("Demand", orders)], ""), &["name is blank"]);
    let stock = "item,stock\nA,1\n,5\nB,2";
    assert_refused(varied(&[("Stock", stock)], ""), &["name is blank"]);
}

#[test]
fn pairs_of_an_item_and_a_line_are_not_lost() {
    let read = |pairs| {
        book(&[("Items", ITEMS), ("Lines", LINES), ("Demand", DEMAND), ("Eligibility", pairs)])
    };
    assert_eq!(routes(read("item,line\nA,L1\n,L2\nB,L2")), "A: L1 1, L2 1; B: L2 3");
    assert_refused(read("item,line\nA,L1\nA,L2\nB,L2\n,L1"), &["name is blank"]);
}

#[test]
fn orders_and_rows_of_figures_may_name_their_group_once() {
    for orders in [
        "item,month,qty\nA,Jan,1\n,Feb,2\nB,Jan,3\n,Feb,4",
        "month,item,qty\nJan,A,1\n,B,3\nFeb,A,2\n,B,4",
        "item,uom,month,qty\nA,kg,Jan,1\n,,Feb,2\nB,kg,Jan,3\n,,Feb,4",
        "key figure,item,Jan,Feb\nDemand,A,1,2\n,B,3,4\nSafety stock,A,5,5\n,B,6,6",
    ] {
        assert_eq!(demand(varied(&[("Demand", orders)], "")), [[1.0, 2.0], [3.0, 4.0]], "{orders}");
    }
}

#[test]
fn hours_may_name_their_line_or_their_period_once() {
    let read = |hours| varied(&[("Periods", hours)], "").unwrap().instance;
    let full = read("line,month,capacity\nL1,Jan,1\nL1,Feb,2\nL2,Jan,3\nL2,Feb,4");
    assert_eq!(read("line,month,capacity\nL1,Jan,1\n,Feb,2\nL2,Jan,3\n,Feb,4"), full);
    assert_eq!(read("month,line,capacity\nJan,L1,1\n,L2,3\nFeb,L1,2\n,L2,4"), full);
}

#[test]
fn a_filter_takes_in_the_rows_that_continue_a_value() {
    let read = |orders, rule| {
        varied(&[("Demand", orders)], &format!("[[table]]\nsheet = 'Demand'\n{rule}"))
    };
    let plants = "Plant,item,Jan,Feb\nLeeds,A,1,2\n,B,3,4\nYork,A,9,9\n,B,9,9";
    for rule in ["keep.Plant = 'Leeds'", "drop.Plant = 'York'"] {
        assert_eq!(demand(read(plants, rule)), [[1.0, 2.0], [3.0, 4.0]]);
    }
    let orders = "item,month,qty\nA,Jan,1\n,Feb,2\nB,Jan,3\n,Feb,4";
    assert_eq!(demand(read(orders, "rows.B = 'ignore'")), [[1.0, 2.0], [0.0, 0.0]]);
    let lone = "Plant,item,Jan,Feb\nLeeds,A,1,2\n,B,3,4";
    assert_refused(read(lone, "keep.Plant = 'Leeds'"), &["could continue \"Leeds\""]);
}
