//! The exported models, on an instance small enough to state by hand.

use gata_formats::{Formulation, ModelFormat, model_bytes};
use gata_model::{Instance, Item, Period};

use crate::support::assert_has_lines;

/// Net demand is 3 and 10. The safety stock costs 0.5 in each period.
fn model(format: ModelFormat, formulation: Formulation) -> String {
    let periods = vec![Period::new("a b", 20.0).with_overtime(4.0, 7.0), Period::new("End", 30.0)];
    let item = Item::new("x\nEnd", 2.0, 0.5, [5.0, 10.0]).with_setup_time(6.0).with_setup_cost(9.0);
    let items = vec![item.with_initial_stock(3.0).with_safety_stock(1.0)];
    let instance = Instance::new("tiny plant", periods, items).unwrap();
    String::from_utf8(model_bytes(&instance, format, formulation).unwrap()).unwrap()
}

#[test]
fn the_textbook_form_balances_net_demand_and_bounds_each_lot() {
    assert_has_lines(
        &model(ModelFormat::Lp, Formulation::Textbook),
        &[
            "\\ item 1 is x_End",
            "balance_1_1: + 1 lot_1_1 - 1 carried_1_1 = 3",
            "balance_1_2: + 1 lot_1_2 - 1 carried_1_2 + 1 carried_1_1 = 10",
            "link_1_1: + 1 lot_1_1 - 9 setup_1_1 <= 0",
            "link_1_2: + 1 lot_1_2 - 10 setup_1_2 <= 0",
            "capacity_1: + 6 setup_1_1 + 2 lot_1_1 - 1 overtime_1 <= 20",
            "overtime_1 <= 4",
            "constant = 1",
        ],
    );
}

#[test]
fn the_facility_location_form_prices_each_share() {
    assert_has_lines(
        &model(ModelFormat::Mps, Formulation::FacilityLocation),
        &[
            "share_1_1_2 cost 5",
            "share_1_1_2 capacity_1 20",
            "setup_1_1 link_1_1_2 -1",
            "RHS demand_1_2 1",
            "UP BOUND setup_1_2 1",
            "constant cost 1",
            "FX BOUND constant 1",
        ],
    );
}
