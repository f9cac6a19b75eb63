//! Hours that a map takes off the capacity.

use gata_formats::{ReadError, Reading};

use crate::support::*;

const BY_LINE: (&str, &str) = ("Capacity", "line,Jan,Feb\nOven A,100,200\nOven B,50,60");

fn with(sheets: &[(&str, &str)], rule: &str) -> Result<Reading, ReadError> {
    let sheets = [&[("Items", ITEMS), ("Demand", DEMAND)], sheets].concat();
    mapped(&sheets, &format!("[[table]]\n{rule}"))
}

#[test]
fn downtime_is_taken_off_a_period_in_any_layout() {
    let column = "columns.'Stop*' = 'downtime'";
    let table = "sheet = 'Stops'\nfigure = 'downtime'";
    for (sheets, rule) in [
        (&[("Periods", "period,stop,capacity\nJan,10,100\nFeb,,200")][..], column),
        (&[("Periods", "period,capacity,stop 1,stop 2\nJan,100,4,6\nFeb,200,0,0")], column),
        (&[("Capacity", ",Jan,Feb\nCapacity,100,200\nStop,10,")], "rows.Stop = 'downtime'"),
        (&[("Periods", PERIODS), ("Stops", "date,hours\n2027-01-04,4\n2027-01-20,6")], table),
        (&[("Periods", "period,stop\nJan,110\nFeb,0"), ("Settings", "Capacity,200")], column),
        (
            &[("Periods", "period,capacity (h),stop (min)\nJan,100,600\nFeb,200,0")],
            "columns.'Stop*' = 'downtime'\nscale.downtime = '1/60'",
        ),
    ] {
        let reading = with(sheets, rule).unwrap_or_else(|error| panic!("{sheets:?}\n{error}"));
        let capacity: Vec<_> = reading.instance.periods().iter().map(|x| x.capacity).collect();
        assert_eq!(capacity, [90.0, 200.0], "{sheets:?}");
    }
}

#[test]
fn downtime_is_taken_off_the_line_that_it_names() {
    let table = "sheet = 'Stops'\nfigure = 'downtime'";
    let rows = "rows.'Stop *' = 'downtime'";
    for (sheets, rule, left) in [
        (&[BY_LINE, ("Stops", "line,Jan,Feb\nOven B,5,")][..], table, "100,200 45,60"),
        (&[BY_LINE, ("Stops", "line,month,hours\nOven B,Feb,60")], table, "100,200 50,0"),
        (&[BY_LINE, ("Stops", "month,hours\nFeb,8")], table, "100,192 50,52"),
        (&[BY_LINE, ("Stops", ",Jan,Feb\nStop Oven A,1,2")], rows, "99,198 50,60"),
        (
            &[("Capacity", "line,Jan,Feb,stop\nOven A,100,200,10\nOven B,50,60,")],
            "columns.stop = 'downtime'",
            "90,190 50,60",
        ),
    ] {
        let reading = with(sheets, rule).unwrap_or_else(|error| panic!("{sheets:?}\n{error}"));
        let hours = |m| [0, 1].map(|t| reading.instance.hours(m, t).capacity.to_string()).join(",");
        assert_eq!([0, 1].map(hours).join(" "), left, "{sheets:?}");
    }
}

#[test]
fn downtime_that_does_not_fit_stops_the_run() {
    for (rows, cause) in [
        ("period,capacity,stop\nJan,100,101\nFeb,200,0", "downtime 101 is more than the capacity"),
        ("period,capacity (h),stop (min)\nJan,100,9\nFeb,200,0", "is in minutes"),
        ("period,capacity,stop (%)\nJan,100,9\nFeb,200,0", "scaled or relative"),
        ("period,stop\nJan,1\nFeb,2", "capacity is missing"),
    ] {
        assert_refused(with(&[("Periods", rows)], "columns.'Stop*' = 'downtime'"), &[cause]);
    }
}

#[test]
fn downtime_that_no_map_names_is_pointed_out() {
    for sheets in [
        &[("Periods", "period,capacity,Downtime (h)\nJan,100,9\nFeb,200,0")][..],
        &[("Capacity", ",Jan,Feb\nCapacity,100,200\nMaintenance,9,0")],
        &[("Periods", PERIODS), ("Maintenance", "month,hours\nJan,9")],
    ] {
        let reading = with(sheets, "").unwrap();
        assert_eq!(reading.instance.periods()[0].capacity, 100.0);
        assert_warns(&reading, &["call them \"downtime\" in a map"]);
    }
    assert_refused(with(&[("Maintenance", "month,hours\nJan,9\nFeb,9")], ""), &["capacity is"]);
}
