//! Item codes that a spreadsheet would take for numbers or dates.

use gata_formats::{Format, parse_plan, solution_bytes};
use gata_model::{Instance, Item, Period};

use crate::support::*;

/// Codes, and what Excel saves after opening them in a CSV file.
const RETYPED: [(&str, &str); 13] = [
    ("10.10", "10.1"),
    ("10.1", "10.1"),
    ("12E3", "1.20E+04"),
    ("123456789012345678", "1.23457E+17"),
    ("123456789012345679", "1.23457E+17"),
    ("400638133393", "4.00638E+11"),
    ("MAR1", "1-Mar"),
    ("3-4", "4-Mar"),
    ("4711-01", "Jan-11"),
    ("5.50%", "5.5%"),
    ("(12)", "-12"),
    ("007", "7"),
    ("7", "7"),
];
const SAFE: [&str; 7] = ["A1", "E5", "12A", "4711-250", "00420", "12345", "Primer 10.10"];

#[test]
fn a_plan_survives_a_spreadsheet_that_retypes_codes() {
    let names = RETYPED.iter().map(|pair| pair.0).chain(SAFE);
    let items = (1..).zip(names).map(|(n, name)| Item::new(name, 1.0, 1.0, [n.into(), 0.5]));
    let periods = ["2027.09", "2027.10"].map(|name| Period::new(name, 9e3));
    let instance = Instance::new("x", periods.into(), items.collect()).unwrap();
    let solution = lot_for_lot(&instance);
    let written = String::from_utf8(solution_bytes(&instance, &solution, Format::Csv).unwrap());
    let written = written.unwrap();

    let resaved = |field| match field {
        "2027.10" => "2027.1",
        "00420" => "420",
        _ => RETYPED.iter().find(|pair| pair.0 == field).map_or(field, |pair| pair.1),
    };
    let lines = written.lines().map(|line| line.split(',').map(resaved).collect::<Vec<_>>());
    let saved = lines.map(|fields| fields.join(",")).collect::<Vec<_>>().join("\r\n");
    assert_eq!(parse_plan("plan", saved.as_bytes(), &instance).ok(), solution.plan());
    for name in SAFE {
        assert!(written.contains(&format!("\n{name},")), "{name} is changed in:\n{written}");
    }
}
