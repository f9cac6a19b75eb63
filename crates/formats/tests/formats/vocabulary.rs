//! Headings as planners and their systems write them.

use crate::support::*;

#[test]
fn times_and_costs_are_known_in_several_languages() {
    for (time, cost, hours) in [
        ("Produttività (kg/h)", "Costo di magazzino (€/kg)", 0.5),
        ("Tempo padrão (h/un)", "Custo de estocagem (R$/un/mês)", 2.0),
        ("Tiempo estándar", "Costo de almacenaje", 2.0),
        ("Durchsatz (Stk/h)", "Bestandskosten", 0.5),
        ("Normtijd", "Holding cost (Rs./unit)", 2.0),
        ("Czas wykonania", "Koszt składowania (zł)", 2.0),
    ] {
        let items = format!(
            "Sr. No.,item,Omschrijving,ITEM_DESC,{time},{cost}\n1,A,a,a,2,R$ 3\n2,B,b,b,2,Rs. 4"
        );
        let reading = varied(&[("Items", &items)], "").unwrap();
        assert_eq!(of_items(&reading, |x| x.process_time), [hours; 2]);
        assert_eq!(of_items(&reading, |x| x.holding_cost), [3.0, 4.0]);
        assert_eq!(reading.warnings, [""; 0]);
    }
}

#[test]
fn a_stock_may_say_when_it_was_counted() {
    let with = |heading| {
        varied(
            &[("Items", &format!("item,process time,holding cost,{heading}\nA,1,2,5\nB,3,4,6"))],
            "",
        )
    };
    for heading in [
        "Stock au 31/12",
        "Bestand zum 31.12.2026",
        "On hand as of 1 Jan 2027",
        "Inventory Dec 31 (pcs)",
        "Estoque (31/12/2026)",
        "Saldo atual",
    ] {
        assert_eq!(
            of_items(&with(heading).expect(heading), |x| x.initial_stock),
            [5.0, 6.0],
            "{heading}"
        );
    }
    assert_eq!(of_items(&with("Stock value 31/12").unwrap(), |x| x.initial_stock), [0.0; 2]);
}

#[test]
fn a_plain_unit_beside_pallets_gets_a_warning() {
    let orders = "item,month,Demand (pallets)\nA,Jan,1\nB,Feb,2";
    let with = |headings| {
        varied(&[("Items", &format!("item,{headings}\nA,1,2\nB,3,4")), ("Demand", orders)], "")
    };
    for headings in [
        "hours per unit,holding cost",
        "process time,holding cost per unit",
        "units per hour,holding cost",
    ] {
        assert_warns(&with(headings).unwrap(), &["in pallets; they are taken to be the same unit"]);
    }
    assert_refused(with("process time,holding cost per piece"), &["pallets", "pieces"]);
}

#[test]
fn a_loose_heading_yields_to_a_plain_one() {
    let items = "item,process time,holding cost,stock,Stock level,Productivity\nA,1,2,5,9,0.9\nB,3,4,6,9,0.8";
    let reading = varied(&[("Items", items), ("Count", "item,Stock 30/11\nA,1\nB,2")], "").unwrap();
    assert_eq!(of_items(&reading, |x| x.initial_stock), [5.0, 6.0]);
    assert_eq!(of_items(&reading, |x| x.process_time), [1.0, 3.0]);
}
