//! Blocks beneath each other that have the same columns.

use crate::support::*;

const OWN: [[f64; 2]; 2] = [[1.0, 2.0], [3.0, 4.0]];

#[test]
fn a_block_with_an_unfamiliar_title_waits_for_the_map() {
    for header in ["item,Jan,Feb\n", ""] {
        let rows = format!("{DEMAND}\nWish list\n{header}A,5,5\nB,6,6");
        let sheets = [("Demand", &*rows)];
        for map in ["", "[[table]]\nsheet = 'Demand'\nadd = true"] {
            assert_refused(varied(&sheets, map), &["\"Wish list\" heads a table of its own"]);
        }
        assert_eq!(demand(Ok(with_hints(&sheets, ""))), OWN);
        let picked = "[[table]]\nwith = 'Wish*'\n";
        let stock = varied(&sheets, &format!("{picked}figure = 'safety_stock'"));
        assert_eq!(demand(stock), OWN);
        let added = format!(
            "{picked}figure = 'demand'\nadd = true\n[[table]]\nsheet = 'Demand'\nadd = true"
        );
        assert_eq!(demand(varied(&sheets, &added)), [[6.0, 7.0], [9.0, 10.0]]);
    }
}

#[test]
fn a_second_block_of_hours_is_no_more_capacity() {
    let sheets = [
        ("Items", ITEMS),
        ("Demand", DEMAND),
        ("Capacity", "line,Jan,Feb\nL1,10,20\n\nSaturdays\nline,Jan,Feb\nL1,1,2"),
    ];
    assert_refused(mapped(&sheets, "[[table]]\nsheet = 'Capacity'\nadd = true"), &["Saturdays"]);
    let map =
        "[[table]]\nwith = 'Saturdays'\nfigure = 'overtime_capacity'\n[values]\novertime_cost = 1";
    assert_eq!(hours(&mapped(&sheets, map).unwrap()), [[10.0, 1.0], [20.0, 2.0]]);
}

#[test]
fn a_block_of_prices_is_passed_over() {
    let rows = format!("{DEMAND}\nPrezzo (€)\nitem,Jan,Feb\nA,5,5\nB,6,6");
    assert_eq!(demand(varied(&[("Demand", &rows)], "")), OWN);
}

#[test]
fn pages_and_families_go_on_with_the_same_table() {
    for rows in [
        "item,Jan,Feb\nA,1,2\n\nitem,Jan,Feb\nB,3,4",
        "item,month,qty\nA,Jan,1\nA,Feb,1\n\nCustomer: Acme\nitem,month,qty\nA,Feb,1\nB,Jan,3\nB,Feb,4",
        "Paints\nitem,Jan,Feb\nA,1,2\n\nVarnishes\nitem,Jan,Feb\nB,3,4",
        "item,month,qty\nA,Jan,1\nA,Feb,1\n\nPage 2\nitem,month,qty\nA,Feb,1\nB,Jan,3\nB,Feb,4",
    ] {
        assert_eq!(demand(varied(&[("Demand", rows)], "")), OWN);
    }
}

#[test]
fn a_second_list_is_not_added_to_the_orders() {
    let list = "item,month,qty\nA,Jan,1\nA,Feb,2\nB,Jan,3\nB,Feb,4\n";
    let rows = format!("{list}\nWish list\n{list}");
    assert_eq!(demand(Ok(with_hints(&[("Demand", &rows)], ""))), OWN);
}

#[test]
fn a_map_picks_any_block_by_its_title() {
    let rows = format!("{DEMAND}\nPhased out\nitem,Jan,Feb\nC,5,5");
    assert_eq!(
        demand(varied(&[("Demand", &rows)], "[[table]]\nwith = 'Phased out'\nignore = true")),
        OWN
    );
}

#[test]
fn a_block_is_not_summed_for_another_corner_or_for_lack_of_names() {
    let other_corner = format!("{DEMAND}\nWish list\nSKU,Jan,Feb\nA,5,5\nB,6,6");
    let hours = ",Jan,Feb\nCapacity,9,9\n\nWish list\n,Jan,Feb\nCapacity,1,1";
    for sheet in [("Demand", &*other_corner), ("Periods", hours)] {
        assert_refused(varied(&[sheet], "[[table]]\nadd = true"), &["Wish list"]);
    }
}

#[test]
fn a_working_beneath_the_one_sheet_layout_is_passed_over() {
    let rows = "item,process time,holding cost,Jan,Feb\nA,1,2,1,2\nB,1,2,3,4\nCapacity,,,9,9\n\nLoad check\nA,,,7,7\nB,,,8,8";
    assert_eq!(demand(book(&[("Plan", rows)])), OWN);
}
