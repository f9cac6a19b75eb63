//! Period labels, and the dates that fall into them.

use gata_formats::{ReadError, Reading};

use crate::support::*;

/// Orders of 1, 2, 4, ... units on `dates`, so that each sum shows which orders it holds.
fn orders(heading: &str, periods: &[&str], dates: &[&str]) -> Result<Reading, ReadError> {
    let periods: String = periods.iter().map(|period| format!("{period},9\n")).collect();
    let lines: String =
        (0..).zip(dates).map(|(i, date)| format!("A,{date},{}\n", 1 << i)).collect();
    tables(ITEMS, &format!("{heading},capacity\n{periods}"), &format!("item,date,qty\n{lines}"))
}

#[test]
fn a_date_falls_into_the_month_that_contains_it() {
    let dates = ["2027-01-01", "2027-01-31T23:59:00Z", "1 Feb 2027", "28.02.2027"];
    for periods in [
        ["2027-01-01", "2027-02-01"],
        ["2027-01-31", "2027-02-28"],
        ["2027-01", "2027-02"],
        ["Jan-27", "Feb-27"],
        ["Januar 2027", "Février 2027"],
        ["Jan", "Feb"],
        ["1/1/2027", "2/1/2027"],
        ["01/01/27", "01/02/27"],
        ["46388", "46419"],
    ] {
        assert_eq!(demand(orders("period", &periods, &dates))[0], [3.0, 12.0], "{periods:?}");
        for outside in ["2026-12-31", "2027-03-01", "2028-01-15"] {
            let dates = [&dates[..], &[outside]].concat();
            assert_refused(orders("period", &periods, &dates), &["has demand but no capacity"]);
        }
    }
}

#[test]
fn a_date_falls_into_the_week_that_contains_it() {
    let dates = ["2027-01-04", "2027-01-10", "2027-01-11", "2027-01-17"];
    for (heading, periods) in [
        ("week", ["2027-01-04", "2027-01-11"]),
        ("week", ["2027-W01", "2027-W02"]),
        ("week ending", ["2027-01-10", "2027-01-17"]),
        ("week,start date", ["First,2027-01-04", "Second,2027-01-11"]),
    ] {
        assert_eq!(demand(orders(heading, &periods, &dates))[0], [3.0, 12.0], "{periods:?}");
        assert_refused(orders(heading, &periods, &["2027-01-18"]), &["2027-01-18"]);
    }
}

#[test]
fn a_missing_month_is_not_covered_by_the_one_before() {
    let periods = ["2027-01-01", "2027-02-01", "2027-04-01"];
    assert_refused(orders("month", &periods, &["2027-03-15"]), &["\"2027-03-15\" has demand"]);
}

#[test]
fn day_and_month_are_told_apart_or_the_date_is_refused() {
    let periods = ["2027-01", "2027-02"];
    assert_eq!(demand(orders("month", &periods, &["01/02/2027", "13/01/2027"]))[0], [2.0, 1.0]);
    assert_eq!(demand(orders("month", &periods, &["01/02/2027", "02/13/2027"]))[0], [1.0, 2.0]);
    let fitted = orders("month", &periods, &["05/02/2027"]);
    assert_warns(fitted.as_ref().unwrap(), &["day first"]);
    assert_eq!(demand(fitted)[0], [0.0, 1.0]);
    let year: Vec<_> = (1..=12).map(|month| format!("2027-{month:02}")).collect();
    let year: Vec<_> = year.iter().map(String::as_str).collect();
    assert_refused(orders("month", &year, &["05/02/2027"]), &["\"05/02/2027\" is ambiguous"]);
}

#[test]
fn periods_are_put_in_time_order() {
    for (listed, ordered) in [
        (["2027-03-01", "2027-01-01", "2027-02-01"], ["2027-01-01", "2027-02-01", "2027-03-01"]),
        (["Feb", "Jan", "Mar"], ["Jan", "Feb", "Mar"]),
        (["Mar", "Jan", "Feb"], ["Jan", "Feb", "Mar"]),
        (["Dec", "Jan", "Nov"], ["Nov", "Dec", "Jan"]),
        (["Nov", "Dec", "Jan"], ["Nov", "Dec", "Jan"]),
        (["W10", "W11", "W9"], ["W9", "W10", "W11"]),
        (["52", "1", "2"], ["52", "1", "2"]),
        (["Dec", "Jan 2027", "Feb"], ["Dec", "Jan 2027", "Feb"]),
        (["Peak", "Lull", "Rush"], ["Peak", "Lull", "Rush"]),
    ] {
        let reading = orders("period", &listed, &listed).unwrap();
        let names: Vec<_> = reading.instance.periods().iter().map(|x| &*x.name).collect();
        assert_eq!(names, ordered);
        assert_eq!(reading.warnings.concat().contains("were sorted"), listed != ordered);
    }
    assert_refused(orders("period", &["Mar", "Jan", "Jun"], &["Jan"]), &["not in time order"]);
}

#[test]
fn a_fiscal_year_is_not_taken_for_a_calendar_year() {
    let periods = "period,capacity\nFY27 Dec,9\nFY27 Jan,9\n";
    let grid = "item,FY27 Dec,FY27 Jan\nA,1,2\nB,3,4\n";
    assert_eq!(demand(tables(ITEMS, periods, grid)), [[1.0, 2.0], [3.0, 4.0]]);
    let quarters = "period,capacity\nFY2027 Q1,9\nFY2027 Q2,9\n";
    assert_refused(tables(ITEMS, quarters, "item,date,qty\nA,2027-02-10,5\n"), &["2027-02-10"]);
}
