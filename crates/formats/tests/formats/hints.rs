//! The lines of a map that refusals suggest work as they stand.

use crate::support::*;

#[test]
fn a_pasted_hint_settles_its_refusal() {
    let long = format!(
        "item,process time,holding cost,Setup charge \"{}\"\nA,1,2,3\nB,1,2,3",
        "very ".repeat(14)
    );
    let cases: &[&[(&str, &str)]] = &[
        &[("Items", &long)],
        &[("Items", "item,process time (TMU),holding cost\nA,1,2\nB,3,4")],
        &[("Items", "Setup charge ($),8\n\nitem,process time,holding cost\nA,1,2\nB,3,4")],
        &[(
            "Demand",
            "item,month,qty,scenario\nA,Jan,1,\nA,Jan,1,base\nB,Jan,1,base\nA,Jan,2,high",
        )],
        &[("Demand", "item,month,qty,status\nA,Jan,1,open\nB,Jan,2,cancelled")],
        &[("Demand", "item,Jan,Feb\nA,1,2\nA,1,2\nB,3,4")],
        &[("Orders", DEMAND)],
        &[("Stock", "item,stock\nA,1\nA,2\nB,3")],
        &[("Stock", "item,LABST\nA,1\nB,3")],
        &[("Stock", "item,kind,stock\nA,free,1\nB,blocked,3")],
        &[("Periods", LINES), ("Setup time", "item,L1,L2\nA,1,x\nB,x,2")],
    ];
    for sheets in cases {
        for map in ["", "[values]\nunit_cost = 1", "[[table]]\nsheet = 'Periods'"] {
            with_hints(sheets, map);
        }
    }
}

#[test]
fn a_hint_brings_every_time_to_hours_once() {
    let periods =
        "period,capacity (min),overtime (h),overtime cost (€/min)\nJan,120,1,2\nFeb,120,1,2";
    for (heading, cell) in [
        ("process time (s)", "1800"),
        ("rate (pcs/min)", "0.0333333333333"),
        ("process time", "30 min"),
    ] {
        let items =
            format!("item,{heading},setup time,holding cost\nA,{cell},90 min,1\nB,{cell},2 h,1");
        let instance = with_hints(&[("Items", &items), ("Periods", periods)], "").instance;
        let (items, period) = (instance.items(), &instance.periods()[0]);
        assert!((items[0].process_time - 0.5).abs() < 1e-9, "{heading}");
        assert_eq!([items[0].setup_time, items[1].setup_time], [1.5, 2.0]);
        assert_eq!(
            [period.capacity, period.overtime_capacity, period.overtime_cost],
            [2.0, 1.0, 120.0]
        );
    }
}

#[test]
fn adding_up_is_not_suggested_for_what_cannot_add_up() {
    let costs = [("Setup cost", "item,setup cost\nA,1\nA,2\nB,3")];
    assert!(!varied(&costs, "").unwrap_err().to_string().contains("add = true"));
}

#[test]
fn pasted_scales_convert_years_and_tonnes() {
    let yearly = [("Items", "item,process time,holding cost per year\nA,1,24\nB,3,48")];
    assert_eq!(of_items(&with_hints(&yearly, ""), |x| x.holding_cost), [2.0, 4.0]);

    let items =
        "item,process time (h/kg),holding cost (€/t),opening stock (t)\nA,1,2000,2\nB,3,4000,0";
    let reading = with_hints(&[("Items", items), ("Demand", "item,month,qty (kg)\nA,Jan,5")], "");
    let (first, per_kg) = (&reading.instance.items()[0], |x: &gata_model::Item| x.holding_cost);
    assert_eq!((first.demand[0], first.initial_stock), (5.0, 2_000.0));
    assert_eq!(of_items(&reading, per_kg), [2.0, 4.0]);
}

#[test]
fn no_scale_is_offered_that_would_hide_a_second_fault() {
    for heading in ["run time (min/1000 pcs)", "run time (min/t)"] {
        let items = format!("item,holding cost (€/kg),{heading}\nA,1,2\nB,3,4");
        let sheets = [
            ("Items", &*items),
            ("Periods", "period,capacity (h)\nJan,1\nFeb,2"),
            ("Demand", "item,month,qty (kg)\nA,Jan,5"),
        ];
        let refusal = varied(&sheets, "").unwrap_err().to_string();
        assert!(refusal.contains("minutes") && !refusal.contains("[[table]]"), "{refusal}");
    }
}

#[test]
fn a_setups_cost_is_not_offered_as_the_holding_cost() {
    let items =
        "item,process time,Setup fee (€),Extra (€),Keeping (€/unit)\nA,1,70,9,2\nB,3,50,9,4";
    let hint = r#"{ "Keeping (€/unit)" = "holding_cost" }`, or the same for heading "Extra (€)""#;
    assert_refused(varied(&[("Items", items)], ""), &[hint]);
}

#[test]
fn a_right_scale_is_not_blamed_for_another_figures_unit() {
    let items =
        ("Items", "item,process time (min),setup time (min),holding cost\nA,6,60,2\nB,6,30,4");
    let periods = ("Periods", "period,capacity (h)\nJan,100\nFeb,200");
    let reading = with_hints(&[items, periods], "[scale]\nprocess_time = '1/60'");
    assert_eq!(of_items(&reading, |x| x.setup_time), [1.0, 0.5]);
}
