//! Headings that are almost known, and numbers that are not read.

use crate::support::*;

const SHEET: &str = "Item,Process time,Holding cost,Jan,Feb\nA,1,1,70,5";

fn with_items(items: &str) -> Result<gata_formats::Reading, gata_formats::ReadError> {
    book(&[("Items", items), ("Periods", PERIODS), ("Demand", DEMAND)])
}

fn items_with(heading: &str) -> String {
    format!("item,process time,holding cost,{heading}\nA,1,2,7\nB,3,4,8")
}

#[test]
fn word_order_and_prepositions_do_not_matter() {
    let item = |heading| with_items(&items_with(heading)).unwrap().instance.items()[0].clone();
    assert_eq!(item("Costo setup").setup_cost, 7.0);
    assert_eq!(item("Temps réglage").setup_time, 7.0);
    assert_eq!(item("Stock sécurité").safety_stock, 7.0);
    assert_eq!(item("Stock min").safety_stock, 7.0);
    for heading in ["Heures sup. max", "Straordinario massimo (ore)", "Max. Überstunden"] {
        let periods = format!("period,capacity,{heading},overtime cost\nJan,9,3,1\nFeb,9,4,1");
        let instance = tables(ITEMS, &periods, DEMAND).unwrap().instance;
        assert_eq!(instance.periods()[1].overtime_capacity, 4.0, "{heading}");
    }
}

#[test]
fn a_column_with_a_word_of_a_lacking_figure_stops_the_run() {
    assert_refused(with_items(&items_with("Setup charge ($)")), &["D1", "setup_cost", "ignore"]);
    assert_refused(with_items(&items_with("Depot stock")), &["initial_stock"]);
    let items = "item,process time,holding cost,setup cost,Setup charge ($)\nA,1,2,7,1\nB,3,4,8,1";
    assert_warns(&with_items(items).unwrap(), &["\"Setup charge ($)\" is not used"]);
    assert_warns(&with_items(&items_with("Stock value")).unwrap(), &["is not used"]);
}

#[test]
fn no_row_among_single_values_is_dropped_in_silence() {
    let text = |label| format!("Capacity,64\n{label},8\nOvertime cost,38\n\n{SHEET}");
    assert_refused(parse(text("Overtime ceiling (h)")), &["A2", "overtime_capacity"]);
    let warnings = ["row \"Weekend\" is not used", "no overtime capacity"];
    assert_warns(&parse(text("Weekend")).unwrap(), &warnings);
    let map = "[[table]]\nrows = { Weekend = \"overtime_capacity\" }";
    let instance = mapped(&[("Plan", &text("Weekend"))], map).unwrap().instance;
    assert_eq!(instance.periods()[0].overtime_capacity, 8.0);
}

#[test]
fn a_heading_may_take_two_rows() {
    for header in [
        "Item,Process time,Setup,,Holding cost\n,,Time (h),Cost ($),",
        ",,Setup,,\nItem,Process time,Time (h),Cost ($),Holding cost",
    ] {
        let instance = with_items(&format!("{header}\nA,1,2,3,4\nB,1,1,1,1")).unwrap().instance;
        let item = &instance.items()[0];
        assert_eq!([item.setup_time, item.setup_cost, item.holding_cost], [2.0, 3.0, 4.0]);
    }
}

#[test]
fn other_tables_may_use_codes_that_have_an_unfamiliar_heading() {
    let items = "Kennung,Name,process time,holding cost\nA,Primer,1,2\nB,Varnish,3,4";
    assert_eq!(demand(with_items(items)), [[1.0, 2.0], [3.0, 4.0]]);
    let sums = "Month,A,B,Razem\nJan,1,3,4\nFeb,2,4,6";
    assert_eq!(demand(tables(ITEMS, PERIODS, sums)), [[1.0, 2.0], [3.0, 4.0]]);
}

#[test]
fn a_familiar_column_is_passed_over_for_a_true_reason() {
    let orders = "Customer,item,period,qty,Status\nX,A,Jan,1,open\nY,B,Feb,2,open";
    let reasons = ["whichever customer", "whatever its status"];
    assert_warns(&tables(ITEMS, PERIODS, orders).unwrap(), &reasons);
}

#[test]
fn a_stock_export_from_sap_is_read() {
    for (heading, unit) in [
        ("Frei verwendbar", "ME"),
        ("Unrestricted", "BUn"),
        ("Libre utilización", "UMB"),
        ("Utilisation libre", "BME"),
    ] {
        let stock = format!("Material,{unit},{heading},Gesperrt\nA,ST,7,1\nB,ST,8,0");
        let orders = format!("Material,Monat,Menge,{unit}\nA,Jan,1,ST\nB,Feb,2,ST");
        let instance = varied(&[("MB52", &stock), ("Demand", &orders)], "").unwrap().instance;
        assert_eq!(instance.items()[1].initial_stock, 8.0, "{heading}");
        assert_eq!(instance.items()[1].demand, [0.0, 2.0]);
    }
}

#[test]
fn a_list_of_the_items_that_is_named_for_a_lacking_figure_stops_the_run() {
    for name in ["Stock", "Bestandsliste", "Lagerbestand Werk 1", "Setup cost"] {
        let sheets = [(name, "item,LABST,INSME\nA,1,2\nB,3,4")];
        assert_refused(varied(&sheets, ""), &[name, "\"LABST\", \"INSME\""]);
        varied(&sheets, &format!("[[table]]\nsheet = '{name}'\nignore = true")).unwrap();
    }
}

#[test]
fn a_mapped_column_is_not_refused_for_what_it_resembles() {
    for (heading, role) in [
        ("coste de retraso", "backlog_cost"),
        ("Coste de retraso cliente", "backlog_cost"),
        ("Coste de retraso cliente", "unit_cost"),
        ("Stock min. real", "initial_stock"),
    ] {
        let map = format!("[[table]]\ncolumns.'{heading}' = '{role}'");
        varied(&[("Items", &items_with(heading))], &map).unwrap();
    }
    // Lateness is no lost sale, so nothing is lacking once the backlog has a cost.
    let items =
        "item,process time,holding cost,Multa,Coste de retraso cliente\nA,1,2,7,1\nB,3,4,8,1";
    varied(&[("Items", items)], "[[table]]\ncolumns.Multa = 'backlog_cost'").unwrap();
}
