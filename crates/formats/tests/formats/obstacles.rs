//! What stands in the way of a figure is named, and nothing else is taken for a rival.

use crate::support::*;

#[test]
fn the_unknown_heading_is_named_with_the_lines_that_settle_it() {
    let usual = varied(&[], "").unwrap().instance;
    for (sheet, rows, heading) in [
        ("Items", "item,Werk,process time,Keep ($)\nA,7,1,2\nB,7,3,4", "Keep ($)"),
        ("Items", "item,Zeitbedarf (h),holding cost\nA,1,2\nB,3,4", "Zeitbedarf (h)"),
        ("Items", "What,A,B\nprocess time,1,3\nKeep,2,4", "Keep"),
        ("Demand", "item,qty,BKT\nA,1,Jan\nA,2,Feb\nB,3,Jan\nB,4,Feb", "BKT"),
        ("Demand", "item,month,KWMENG,price\nA,Jan,1,9\nA,Feb,2,9\nB,Jan,3,9\nB,Feb,4,9", "KWMENG"),
        ("Periods", "period,KAPAZ\nJan,100\nFeb,200", "KAPAZ"),
    ] {
        assert_refused(varied(&[(sheet, rows)], ""), &[&format!("{heading:?} is unfamiliar; if")]);
        assert_eq!(with_hints(&[(sheet, rows)], "").instance, usual, "{heading}");
    }
}

#[test]
fn a_list_of_items_is_no_rival_of_the_demand() {
    let items = "item,Text,Werk,M3,process time,holding cost\nA,a,10,5,1,2\nB,b,10,6,3,4";
    let forecast = "item,Text,Werk,Jan,Feb\nA,a,10,1,2\nB,b,10,3,4";
    assert_eq!(
        demand(varied(&[("Items", items), ("Demand", forecast)], "")),
        [[1.0, 2.0], [3.0, 4.0]]
    );
}

#[test]
fn a_table_in_use_that_is_named_for_stock_must_give_it() {
    for (name, title) in [("Stock", ""), ("Data", "Inventory count\n")] {
        let rows = format!("{title}item,LABST,safety stock\nA,5,1\nB,6,2");
        assert_refused(varied(&[(name, &rows)], ""), &["speaks of the initial_stock", "LABST"]);
        assert_eq!(of_items(&with_hints(&[(name, &rows)], ""), |x| x.initial_stock), [5.0, 6.0]);
    }
}

#[test]
fn a_table_that_is_named_for_overtime_must_give_it() {
    let sheets = [("Overtime", "month,Sat,Sun\nJan,5,1\nFeb,6,2")];
    assert_refused(varied(&sheets, ""), &["Sat"]);
}

#[test]
fn an_overdue_quantity_is_not_offered_as_a_cost() {
    let refusal = varied(&[("Demand", "item,Backlog,Jan,Feb\nA,7,1,2\nB,0,3,4")], "")
        .unwrap_err()
        .to_string();
    assert!(refusal.contains("overdue demand") && !refusal.contains("backlog_cost"), "{refusal}");
}
