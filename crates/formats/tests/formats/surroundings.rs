//! What stands around and beside the data leaves the instance as it is.

use gata_model::Instance;

use crate::support::*;

const ORDERS: &str = "item,month,qty\nA,Jan,1\nA,Feb,1\nA,Feb,1\nB,Jan,3\nB,Feb,1\nB,Feb,1\n\
    B,Feb,1\nB,Feb,1\nA,Jan,0\nA,Jan,0\nB,Jan,0\nB,Jan,0";

fn usual() -> Instance {
    varied(&[], "").unwrap().instance
}

#[track_caller]
fn assert_is_usual(name: &str, rows: &str, warnings: &[&str]) {
    let reading = varied(&[(name, rows)], "").unwrap();
    assert_eq!(reading.instance, usual());
    assert_warns(&reading, warnings);
}

#[test]
fn a_footer_is_no_period_and_no_item() {
    for footer in ["Exchange rate,1.17", "Checked by AB on 5 Jan", "Checked by AB,2027-01-05"] {
        let label = footer.split(',').next().unwrap();
        assert_is_usual("Periods", &format!("{PERIODS}\n{footer}"), &[label, "not used"]);
    }
    for (name, rows) in [("Items", ITEMS), ("Demand", DEMAND)] {
        assert_is_usual(name, &format!("{rows}\nChecked by AB,2027-01-05"), &["Checked by AB"]);
    }
}

#[test]
fn data_beneath_a_gap_is_no_footer() {
    assert_is_usual("Periods", "period,capacity\nJan,100\n\nFeb,200", &[]);
    let unfinished = [("Demand", "item,Jan,Feb\nA,1,2\n\nB,tbd,tbd")];
    assert_refused(varied(&unfinished, ""), &["tbd"]);
    let named = [("Periods", "period,capacity\nLull,1\n\nPeak,2"), ("Demand", "item,Lull\nA,1")];
    assert_eq!(hours(&varied(&named, "").unwrap()), [[1.0, 0.0], [2.0, 0.0]]);
}

#[test]
fn one_column_without_a_heading_gets_a_warning() {
    assert_is_usual(
        "Items",
        "item,process time,,holding cost\nA,1,70,2\nB,3,50,4",
        &["no heading"],
    );
    assert_is_usual("Demand", "item,Jan,Feb,\nA,1,2,70\nB,3,4,50", &["no heading"]);
    assert_is_usual("Demand", &ORDERS.replacen("Feb,1", "Feb,1,17", 1), &["no heading"]);
}

#[test]
fn a_column_without_a_heading_stops_the_run_if_it_could_be_a_period() {
    assert_refused(varied(&[("Demand", "item,Jan,\nA,1,70\nB,3,50")], ""), &["C1"]);
    let rows =
        "item,process time,holding cost,Jan,Feb,\nA,1,2,1,2,7\nB,3,4,3,4,5\ncapacity,,,9,9,8";
    assert_refused(book(&[("Plant", rows)]), &["F"]);
}

#[test]
fn further_columns_of_the_periods_change_nothing() {
    assert_is_usual("Periods", "period,region,capacity\nJan,N,100\nFeb,N,200", &[]);
    let entered = "period,entry date,capacity\nJan,2026-12-09,100\nFeb,2026-11-20,200";
    assert_is_usual("Periods", entered, &[]);
    let sheets = [
        ("Periods", "period,days,capacity\n2027-01-01,21,100\n2027-02-01,20,200"),
        ("Demand", "item,2027-01-01,2027-02-01\nA,1,2\nB,3,4"),
    ];
    assert_eq!(varied(&sheets, "").unwrap().instance.periods()[0].name, "2027-01-01");
}

#[test]
fn a_title_that_names_a_task_yields_to_the_name_of_the_sheet() {
    for title in ["Capacity planning", "Stock planning"] {
        assert_is_usual("Demand", &format!("{title}\n\n{DEMAND}"), &[]);
    }
}

#[test]
fn a_remark_beside_both_items_and_hours_is_no_period() {
    let items = "item,process time,holding cost,Last year\nA,1,2,70\nB,3,4,50";
    let hours = "line,Jan 2027,Feb 2027,Last year\nL1,100,200,90\nL2,100,200,80";
    let orders = "item,month,qty\nA,Jan 2027,1\nB,Feb 2027,4";
    let sheets = [("Items", items), ("Capacity", hours), ("Orders", orders)];
    assert_eq!(demand(book(&sheets)), [[1.0, 0.0], [0.0, 4.0]]);
}

#[test]
fn hours_do_not_make_a_period_of_a_column_for_comparison() {
    let plant = |last| {
        let head = format!("item,process time,holding cost,Jan 2027,Feb 2027,{last}");
        demand(book(&[("Plant", &format!("{head}\nA,1,2,1,2,7\ncapacity,,,9,9,8"))]))
    };
    for heading in ["Last year", "Budget", "YTD", "Vorjahr"] {
        assert_eq!(plant(heading), [[1.0, 2.0]], "{heading}");
    }
    assert_eq!(plant("Later"), [[1.0, 2.0, 7.0]]);
}

#[test]
fn a_planners_code_is_no_period() {
    let costs = varied(&[("Costs", "item,planner code,setup cost\nA,D01,70\nB,D02,50")], "");
    assert_eq!(of_items(&costs.unwrap(), |x| x.setup_cost), [70.0, 50.0]);
}

#[test]
fn a_figure_for_none_of_the_periods_stops_the_run() {
    let costs = [("Costs", "item,month,setup cost\nA,Nov,70\nB,Nov,50")];
    assert_refused(varied(&costs, ""), &["\"Nov\"", "the periods are"]);
}

#[test]
fn a_revision_number_is_no_item() {
    let footer = "Checked by,AB\nRevision,3";
    for (name, rows) in [("Items", ITEMS), ("Demand", DEMAND), ("Periods", PERIODS)] {
        assert_is_usual(name, &format!("{rows}\n{footer}"), &["Revision"]);
    }
}

#[test]
fn subtotals_in_other_languages_are_passed_over() {
    assert_is_usual("Demand", &format!("{DEMAND}Totale generale,4,6"), &["total"]);
}

#[test]
fn a_comment_beside_the_items_is_no_demand() {
    let items = "item,process time,holding cost,Comment\nA,1,2,new\nB,3,4,";
    let planning = "month,A,B,capacity\nJan,1,3,100\nFeb,2,4,200";
    assert_eq!(book(&[("Items", items), ("Leeds", planning)]).unwrap().instance, usual());
}
