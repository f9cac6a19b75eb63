//! Units in other languages, and words that could be units.

use crate::support::*;

fn sheet(process: &str, holding: &str) -> String {
    format!(
        "Item,{process},Setup time (h),{holding},Jan,Feb\nA,30,1,12,5,5\nCapacity (h),,,,400,400"
    )
}

#[test]
fn minutes_and_seconds_are_known_in_other_languages() {
    for (unit, hint) in [
        ("seg", "`scale.process_time = \"1/3600\"`"),
        ("secondi", "`scale.process_time = \"1/3600\"`"),
        ("mn", "`scale.process_time = \"1/60\"`"),
    ] {
        assert_refused(parse(sheet(&format!("Process time ({unit})"), "Holding cost")), &[hint]);
    }
}

#[test]
fn an_unknown_word_that_could_be_a_unit_stops_the_run_until_a_map_scales_the_figure() {
    let text = sheet("Process time (TMU)", "Holding cost");
    assert_refused(parse(&text), &["B1", "\"tmu\"", "a unit of time"]);
    let reading = mapped(&[("Plan", &text)], "scale.process_time = 0.5").unwrap();
    assert_eq!(reading.instance.items()[0].process_time, 15.0);
    assert_refused(parse(sheet("Process time", "Holding cost (€/vuosi)")), &["\"vuosi\""]);
}

#[test]
fn an_unknown_quantity_beside_a_known_time_basis_gets_a_warning() {
    let reading = parse(sheet("Process time (h/roll)", "Holding cost (€/roll/month)")).unwrap();
    assert_warns(&reading, &["B1", "D1", "\"roll\""]);
}

#[test]
fn a_time_basis_or_a_scale_counts_in_any_heading() {
    for (heading, cause) in [
        ("Voorraadkosten per jaar", "per year"),
        ("Koszt magazynowania (zł/rok)", "per year"),
        ("Coste anual", "per year"),
        ("HOLD_YR", "per year"),
        ("Keeping per 50 pieces", "scaled"),
        ("Holding cost per 1000 units", "scaled"),
        ("Keeping Tsd", "scaled"),
    ] {
        let map = format!("[[table]]\ncolumns = {{ \"{heading}\" = \"holding_cost\" }}");
        assert_refused(mapped(&[("Plan", &sheet("Process time", heading))], &map), &[cause]);
    }
    assert_refused(parse(sheet("Process time", "Holding cost per 1000 units")), &["scaled"]);
}

#[test]
fn a_title_may_count_items_or_name_a_place() {
    let titled = |name, title| {
        book(&[("Items", ITEMS), ("Periods", PERIODS), (name, &format!("{title}\n{DEMAND}"))])
    };
    for (name, title) in
        [("Demand", "Plan (100 items)"), ("Demand", "Value stream 3"), ("Sheet3", "Value stream 3")]
    {
        assert_eq!(demand(titled(name, title)), [[1.0, 2.0], [3.0, 4.0]], "{title}");
    }
    assert_eq!(demand(titled("Sheet3", "Annual sales forecast"))[0], [1.0, 2.0]);
    assert_refused(titled("Sheet3", "Forecast (mn)"), &["millions"]);
    assert_refused(titled("Demand", "Plan (100 units)"), &["scaled"]);
    assert_refused(titled("Demand", "Sales value"), &["no demand"]);
}

#[test]
fn a_note_above_the_items_may_state_the_unit_of_their_costs() {
    for (note, cause) in [("Costs in €/year", "per year"), ("All costs in k€", "scaled")] {
        assert_refused(tables(&format!("{note}\n{ITEMS}"), PERIODS, DEMAND), &[cause]);
    }
}

#[test]
fn sek_is_money_in_a_cost_and_seconds_in_a_time() {
    let periods =
        "period,capacity (h),overtime (h),overtime rate (SEK/h)\nJan,100,5,950\nFeb,200,5,950";
    let items = "item,process time,holding cost (sek),Setup (SEK)\nA,1,2,70\nB,3,4,80";
    let reading = varied(&[("Periods", periods), ("Items", items)], "").unwrap();
    assert_eq!(reading.instance.periods()[0].overtime_cost, 950.0);
    assert_eq!(of_items(&reading, |x| x.setup_cost), [70.0, 80.0]);
    for (headings, cause) in [
        ("ZYKLUSZEIT (SEK),holding cost", "seconds"),
        ("Zykluszeit (SEK),holding cost", "seconds"),
        ("process time,holding cost (NOK)", "same currency"),
    ] {
        let items = format!("item,{headings}\nA,1,2\nB,3,4");
        assert_refused(varied(&[("Periods", periods), ("Items", &items)], ""), &[cause]);
    }
}

#[test]
fn a_capacity_in_tonnes_an_hour_is_a_rate() {
    let items = [("Items", "item,capacity (t/h),holding cost\nA,2,2\nB,4,4")];
    assert_eq!(of_items(&varied(&items, "").unwrap(), |x| x.process_time), [0.5, 0.25]);
    let lines = [("Periods", "line,capacity (t/h)\nL1,2\nL2,4")];
    assert_refused(varied(&lines, ""), &["capacity is missing"]);
}

#[test]
fn pound_signs_in_a_windows_file_are_no_polish_letters() {
    let text = one_sheet().replace(" cost,", " cost £,").replace(['è', 'ç'], "e");
    let bytes: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    assert_warns(&parse(bytes).unwrap(), &["windows-1252"]);
}
