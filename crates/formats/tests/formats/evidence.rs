//! A figure is read only where something says what it is, and a doubt stops the run.

use std::fs;

use gata_formats::{ReadError, Reading};

use crate::support::*;

const EXPECTED: [[f64; 2]; 2] = [[1.0, 2.0], [3.0, 4.0]];

fn with_sheet(name: &str, rows: &str) -> Result<Reading, ReadError> {
    book(&[("Items", ITEMS), ("Periods", PERIODS), (name, rows)])
}

fn with_capacity(name: &str, rows: &str) -> Result<Reading, ReadError> {
    book(&[("Items", ITEMS), ("Settings", "Capacity,9"), (name, rows)])
}

fn periods(reading: Result<Reading, ReadError>) -> Vec<String> {
    reading.unwrap().instance.periods().iter().map(|period| period.name.clone()).collect()
}

#[test]
fn field_samples_give_their_demand_or_name_their_fault() {
    let expected = fs::read_to_string(path("inputs/field/expected.csv")).unwrap();
    for line in expected.lines().skip(1) {
        let [input, exit, cost, named, _] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!()
        };
        let result = read(&format!("inputs/field/{input}"));
        match (exit, cost) {
            ("2", _) | (_, "403") => assert_refused(result, &[named]),
            (_, "320" | "320.0" | "360.0" | "260") => {
                assert_eq!(demand(result), [[30.0, 20.0, 40.0], [40.0, 10.0, 60.0]], "{input}")
            }
            ("3", _) => assert_eq!(result.unwrap().instance.items()[1].name, named),
            (_, "40") => assert_eq!(periods(result), ["Jan", "Feb", "Mar", "Q2", "Q3"]),
            (_, "1236") => assert_eq!(periods(result)[11], "Des"),
            _ => assert_eq!(periods(result)[11..], ["2026-12", "2027-01", "2027-02"]),
        }
    }
}

#[test]
fn demand_is_found_by_any_sign() {
    for (name, rows) in [
        ("Bedarf", DEMAND),
        ("Prévisions 2027", DEMAND),
        ("Domanda", "Articolo,gennaio,febbraio\nA,1,2\nB,3,4"),
        ("North", "Acme Ltd\nSales forecast\n\nitem,Jan,Feb\nA,1,2\nB,3,4"),
        ("North", "Forecast,Jan,Feb\nA,1,2\nB,3,4"),
        ("North", "Month,Stock_A,A demand,B demand\nJan,9,1,3\nFeb,9,2,4"),
        ("North", "Month,Demand (A),Demand (B)\nJan,1,3\nFeb,2,4"),
        ("North", "item,Demand Jan,Demand Feb,Price Jan,Price Feb\nA,1,2,9,9\nB,3,4,9,9"),
        ("North", ",Demand,,Closing stock\nitem,Jan,Feb,Jan,Feb\nA,1,2,9,9\nB,3,4,9,9"),
        ("North", "item,Type,Jan,Feb\nA,Forecast,1,2\n,Production,9,9\nB,Forecast,3,4\n,Stock,9,9"),
        (
            "North",
            "item,month,measure,value\nA,Jan,Demand,1\nA,Feb,Demand,2\nA,Feb,Stock,9\nB,Jan,Demand,3\nB,Feb,Demand,4",
        ),
        ("North", ",Jan,Feb\nA demand,1,2\nA stock,9,9\nB demand,3,4\nTotal demand,4,6"),
        ("Demand", "item,Jan,Feb\nForecast (A),1,2\nShipped (A),9,9\nForecast (B),3,4"),
        ("Sheet1", "Key figure,Jan,Feb\nA - demand,1,2\nB - demand,3,4\nB - production,9,9"),
        ("Demand", "Details,Values\nitem,Jan,Feb\nA,1,2\nB,3,4"),
        ("Call-offs", DEMAND),
        ("Demand", "item,variant,Jan,Feb\nA,red,1,2\nB,blue,3,4"),
        (
            "Orders",
            "item,month,qty,warehouse\nA,Jan,1,N\nA,Feb,1,N\nA,Feb,1,S\nB,Jan,3,S\nB,Feb,4,S",
        ),
        ("Demand", "item,customer,Jan,Feb\nA,X,1,2\nB,X,1,1\nB,Y,2,3"),
        ("Demand", "item,Jan,Feb\nA,1,2\nB,3,4\n\nClosing stock\nitem,Jan,Feb\nA,9,9\nB,9,9"),
        ("Demand", "item,Jan,Feb\nA,1,2\nB,3,4\nOverall,4,6"),
        (
            "Orders",
            "order,line,item,date,qty\n7,1,A,2027-01-05,1\n7,2,B,2027-01-05,3\n8,1,A,2027-02-05,2\n8,2,B,2027-02-05,4",
        ),
    ] {
        let reading = with_sheet(name, rows).unwrap_or_else(|error| panic!("{rows}\n{error}"));
        assert_eq!(demand(Ok(reading)), EXPECTED, "{rows}");
    }
}

#[test]
fn the_right_shape_is_no_evidence() {
    for name in ["Stock", "Prices", "Production", "Demand history", "Purchase orders", "Varasto"] {
        assert_refused(with_sheet(name, DEMAND), &["no demand was found", name, "seen in A1:C3"]);
    }
    assert_refused(with_sheet("Stock", "item,month,qty\nA,Jan,1"), &["no demand was found"]);
    assert_warns(&with_sheet("Sheet3", DEMAND).unwrap(), &["nothing calls it so"]);
}

#[test]
fn rows_of_different_kinds_are_not_added_up() {
    for (rows, named) in [
        ("version,item,month,qty\nv1,A,Jan,1\nv2,A,Feb,2", "\"version\""),
        ("Fall,item,month,qty\nlow,A,Jan,1\nlow,B,Jan,1\nhigh,A,Jan,2\nhigh,B,Jan,2", "\"Fall\""),
        ("item,month,qty,status\nA,Jan,1,open\nA,Jan,2,Cancelled", "\"status\""),
        ("item,month,qty,unit\nA,Jan,1,t\nA,Feb,200,kg", "\"unit\""),
        ("item,measure,Jan,Feb\nA,Forecast,1,2\nA,Orders,1,1", "\"Orders\" could give the demand"),
        ("item,Jan,Feb\nA,1,2\nB,3,4\nAll,9,9", "unknown item \"All\""),
        ("Month,Demand_A,Demand_C\nJan,1,2", "unknown item \"C\""),
    ] {
        let error = with_sheet("Demand", rows).expect_err(rows);
        assert_eq!(error.problems().count(), 1, "{error}");
        assert_refused(Err::<(), _>(error), &[named]);
    }
}

#[test]
fn a_column_that_may_be_a_period_is_neither_taken_nor_dropped() {
    assert_refused(with_capacity("Demand", "item,Oct,Nov,Joulu\nA,1,2,5"), &["\"Joulu\" could be"]);
    assert_refused(with_capacity("Demand", "item,Peak,Lull,Pack\nA,1,2,3"), &["3 columns"]);
    assert_refused(with_capacity("Demand", "item,Jan,Feb,Mar,Q1\nA,1,2,3,7"), &["\"Q1\" is ambig"]);
    assert_eq!(
        periods(with_capacity("Demand", "item,Jan,Feb,List price\nA,1,2,3")),
        ["Jan", "Feb"]
    );
}

#[test]
fn a_year_may_stand_apart_from_its_periods() {
    for (rows, expected) in [
        ("Year,Month,A\n2026,Dec,1\n2027,Jan,2", ["Dec 2026", "Jan 2027"]),
        ("item,year,week,qty\nA,2027,1,2\nA,2026,53,1", ["2026-W53", "2027-W01"]),
        (",2026,2027\nitem,Dec,Jan\nA,1,2", ["Dec 2026", "Jan 2027"]),
    ] {
        assert_eq!(periods(with_capacity("Demand", rows)), expected);
        assert_eq!(demand(with_capacity("Demand", rows))[0], [1.0, 2.0]);
    }
}

#[test]
fn figures_of_items_may_be_spread_over_tables_that_agree() {
    let with = |name, rows| {
        book(&[("Items", ITEMS), ("Periods", PERIODS), ("Demand", DEMAND), (name, rows)])
    };
    for (name, rows) in
        [("ERP", "sku,on hand\nB,6\nA,5\nC,1"), ("Opening stock", "sku,qty\nB,6\nA,5")]
    {
        assert_eq!(with(name, rows).unwrap().instance.items()[1].initial_stock, 6.0);
    }
    assert_refused(with("Stock", "sku,on hand\nA,5\nBB,6"), &["unknown item \"BB\""]);
    assert_refused(with("Costs", "sku,holding cost\nA,2\nB,5"), &["holding_cost is given twice"]);
    assert_refused(with("Costs", "sku,shortage cost,setup cost\nA,2,1"), &["\"backlog cost\" or"]);
    let across = "Parameter,A,B\nProcess time,1,3\nHolding cost,2,4";
    let reading = book(&[("Data", across), ("Periods", PERIODS), ("Demand", DEMAND)]);
    assert_eq!(reading.unwrap().instance, with("Notes", "").unwrap().instance);
}

#[test]
fn one_cause_gives_few_messages() {
    let rows: String = (0..40).map(|j| format!("X{j},1,2\n")).collect();
    let error = with_sheet("Demand", &format!("item,Jan,Feb\n{rows}")).unwrap_err();
    assert_eq!(error.problems().count(), 1, "{error}");
}

#[test]
fn a_unit_counts_wherever_it_is_stated() {
    let items = "item,process time (h/kg),holding cost,uom\nA,1,2,kg\nB,3,4,pcs";
    for (rows, cause) in [
        ("All figures in tonnes\nitem,Jan,Feb\nA,1,2", "in tonnes"),
        ("Forecast\nin thousands\nitem,Jan,Feb\nA,1,2", "A2: \"in thousands\" is scaled"),
        ("In thousands\nitem,month,qty (kg)\nA,Jan,1", "A1: \"In thousands\" is scaled"),
        ("item,uom,Jan,Feb\nA,kg,1,2\nB,cases,1,2", "\"B\" is in cases"),
    ] {
        assert_refused(book(&[("Items", items), ("Periods", PERIODS), ("Demand", rows)]), &[cause]);
    }
}

#[test]
fn the_working_behind_a_capacity_is_no_line() {
    let with = |rows| book(&[("Items", ITEMS), ("Demand", DEMAND), ("Capacity", rows)]);
    let instance = with(",Jan,Feb\nWorking days,20,19\nCrews,2,2\nCapacity,9,8").unwrap().instance;
    assert_eq!((instance.line_count(), instance.periods()[1].capacity), (1, 8.0));
    for rows in [
        ",Jan,Feb\nWorking days,20,19\nHours per day,8,8",
        "Month,Regular,Maintenance\nJan,9,1\nFeb,9,1",
    ] {
        assert_refused(with(rows), &["could be the capacity", "downtime"]);
    }
    assert_refused(with(",Jan,Feb\nNorth,9,9\nMaintenance,1,1"), &["could be a line"]);
    assert_refused(with(",Jan,Feb\nWorking days,20,19"), &["capacity is missing"]);
}

#[test]
fn rows_of_measures_may_give_several_figures() {
    let rows =
        "item,row,Jan,Feb\nA,Demand,1,2\nA,Safety stock,5,6\nA,Opening stock,7,9\nB,Demand,3,4";
    let instance = with_sheet("Schedule", rows).unwrap().instance;
    let item = &instance.items()[0];
    assert_eq!([item.initial_stock, item.safety_stock_in(1), item.demand[1]], [7.0, 6.0, 2.0]);
}

#[test]
fn a_warning_says_that_unread_numbers_may_matter() {
    let items = "item,process time,holding cost,Umbau\nA,1,2,5\nB,3,4,5";
    let reading = tables(items, PERIODS, DEMAND).unwrap();
    assert_warns(&reading, &["\"Umbau\" is not used", "the plan is wrong if", "in a map"]);
}

#[test]
fn a_word_beside_dated_periods_or_a_whole_year_is_no_period() {
    for header in ["2027-01,2027-02", "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"] {
        let names: Vec<_> = header.split(',').collect();
        let rows = format!("item,{header},Pallet height\nA,{}7", "1,".repeat(names.len()));
        assert_warns(&with_capacity("Demand", &rows).unwrap(), &["Pallet height"]);
        assert_eq!(periods(with_capacity("Demand", &rows)), names);
    }
    assert_refused(with_capacity("Demand", "item,Oct 27,Nov 27,Joulu 27\nA,1,2,5"), &["could be"]);
}

#[test]
fn a_mix_of_months_and_quarters_must_be_in_order() {
    let reversed = "item,Q3,Q2,Mar,Feb,Jan\nA,5,4,3,2,1";
    assert_refused(with_capacity("Demand", reversed), &["not in time order"]);
}

#[test]
fn a_column_that_says_nothing_leaves_the_items_as_they_are() {
    for (heading, value) in [("Shortage cost", ""), ("Attribute", "matt")] {
        let items =
            format!("item,process time,holding cost,{heading}\nA,1,2,{value}\nB,3,4,{value}");
        let expected = tables(ITEMS, PERIODS, DEMAND).unwrap().instance;
        assert_eq!(tables(&items, PERIODS, DEMAND).unwrap().instance.items(), expected.items());
    }
}

#[test]
fn a_misspelt_row_of_a_routing_does_not_cost_an_item_its_line() {
    let with = |name: &str| {
        let routing = format!("item,line,process time\nPrimer 1,L1,1\n{name},L2,2");
        book(&[
            ("Items", "item,holding cost,Jan\nPrimer 1,1,5"),
            ("Lines", "line,capacity\nL1,9\nL2,9"),
            ("Routing", &routing),
        ])
    };
    assert_refused(with("Primr 1"), &["A3", "did you mean \"Primer 1\""]);
    assert_refused(with("<b>Primer 1</b>&nbsp;"), &["A3", "unknown item"]);
    for other in ["Primer 2", "Varnish"] {
        assert_warns(&with(other).unwrap(), &["nothing is planned", other]);
    }
}
