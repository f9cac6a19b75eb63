//! Figures given once for all periods.

use gata_formats::{Overrides, ReadError, Reading};

use crate::support::*;

const OVERTIME: &str = "Overtime hours,40\nOvertime cost,37.5\n";

fn overtime(reading: Result<Reading, ReadError>) -> Vec<(f64, f64)> {
    let instance = reading.unwrap().instance;
    instance.periods().iter().map(|x| (x.overtime_capacity, x.overtime_cost)).collect()
}

fn with_file(name: &str, text: &str) -> Result<Reading, ReadError> {
    let files =
        [("items.csv", ITEMS), ("periods.csv", PERIODS), ("demand.csv", DEMAND), (name, text)];
    folder_with(&files, &Overrides::new())
}

#[test]
fn a_setting_may_stand_above_or_beneath_the_periods() {
    for periods in [format!("{OVERTIME}\n{PERIODS}"), format!("{PERIODS}\n{OVERTIME}")] {
        assert_eq!(overtime(tables(ITEMS, &periods, DEMAND)), [(40.0, 37.5); 2]);
    }
}

#[test]
fn settings_are_taken_only_from_a_sheet_that_is_named_for_them() {
    let list = format!("Parameter,Value\n{OVERTIME}");
    assert_eq!(overtime(with_file("settings.csv", &list)), [(40.0, 37.5); 2]);
    let with_units = "Parameter,Value,Unit\nOvertime,40,h\nOvertime,37.5,EUR/h\n";
    assert_eq!(overtime(with_file("settings.csv", with_units)), [(40.0, 37.5); 2]);
    assert_eq!(overtime(with_file("payroll.csv", &list)), [(0.0, 0.0); 2]);
}

#[test]
fn a_setting_given_twice_is_refused() {
    let twice = format!("{OVERTIME}Overtime rate,50\n");
    assert_refused(with_file("settings.csv", &twice), &["B3", "duplicate overtime_cost", "B2"]);
}

#[test]
fn overtime_in_the_first_period_alone_is_pointed_out() {
    let periods = "period,capacity,overtime,overtime cost\nJan,100,40,37.5\nFeb,200,,\n";
    let reading = tables(ITEMS, periods, DEMAND);
    assert_warns(reading.as_ref().unwrap(), &["C2", "only this period has overtime"]);
    assert_eq!(overtime(reading), [(40.0, 37.5), (0.0, 0.0)]);
}

#[test]
fn settings_beneath_periods_that_run_across_hold_for_all_of_them() {
    let periods = "period,Jan,Feb\ncapacity,100,200\n,,\novertime hours,40,\novertime cost,37.5,\n";
    assert_eq!(overtime(tables(ITEMS, periods, DEMAND)), [(40.0, 37.5); 2]);
}
