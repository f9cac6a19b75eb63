//! The order of warnings.

use crate::support::*;

#[test]
fn numbers_that_are_left_out_lead_however_many_harmless_warnings_there_are() {
    let headings: String = (0..60).map(|n| format!(",Note {n}x")).collect();
    let notes = ",text".repeat(60);
    let items = format!("item,process time,holding cost{headings}\nA,1,2{notes}\nB,3,4{notes}");
    let sheets =
        [("Items", &*items), ("Demand", "item,Jan,Feb\nA,1,2"), ("MB52", "item,LABST\nA,5")];
    let warnings = varied(&sheets, "").unwrap().warnings;
    assert!(warnings[0].contains("MB52"), "{warnings:?}");
    assert!(warnings[1].contains("no demand is listed"), "{warnings:?}");
    assert_eq!(warnings.len(), 51);
}
