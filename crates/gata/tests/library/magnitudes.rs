//! Instances that mix very large and very small numbers. The optima come from rational arithmetic.

use gata::{Instance, Item, Period, Status};

use crate::{checked_cost, repeatable};

fn periods(capacities: &[f64]) -> Vec<Period> {
    capacities.iter().enumerate().map(|(t, &hours)| Period::new(t.to_string(), hours)).collect()
}

fn assert_optimum(periods: Vec<Period>, items: Vec<Item>, optimum: f64) {
    let instance = Instance::new("", periods, items).unwrap();
    let solution = gata::solve(&instance, &repeatable()).unwrap();
    let cost = checked_cost(&instance, &solution);
    assert!((cost - optimum).abs() <= 1e-6 * optimum, "{cost} is not {optimum}");
    assert_eq!(solution.status, Status::Optimal);
}

#[test]
fn a_vast_opening_stock_does_not_overfill_a_period_that_is_exactly_full() {
    let items = vec![
        Item::new("A", 1.0, 0.0, [611234677.2, 12.2, 6.1])
            .with_setup_cost(5.0)
            .with_initial_stock(611234677.2),
        Item::new("B", 0.3, 3.0, [4523719.2, 1.1, 10.0])
            .with_setup_time(5.0)
            .with_initial_stock(4523717.7),
        Item::new("C", 2.0, 0.0, [770605846.9, 11.0, 0.0])
            .with_setup_time(1.0)
            .with_initial_stock(770605839.8),
    ];
    assert_optimum(periods(&[42.65, 20.53, 6.1]), items, 40.0);
}

#[test]
fn a_vast_period_does_not_make_a_small_one_look_overloaded() {
    let mut periods = periods(&[0.2, 22.2]);
    periods.push(Period::new("vast", 9000005.9).with_overtime(10.0, 10.0));
    let items = vec![
        Item::new("A", 0.3, 0.1, [0.0, 7.0, 3e7]).with_setup_cost(100.0),
        Item::new("B", 1.0, 0.0, [0.2, 0.6, 11.2]).with_setup_cost(100.0),
        Item::new("C", 0.3, 3.0, [0.0, 11.0, 3.0]).with_setup_time(5.0).with_setup_cost(20.0),
    ];
    assert_optimum(periods, items, 440.0);
}

#[test]
fn a_vast_holding_cost_does_not_end_the_search_early() {
    let items = vec![
        Item::new("A", 1.0, 1e15, [10.0; 4]).with_setup_time(3.0).with_setup_cost(1.0),
        Item::new("B", 1.0, 1.0, [20.0, 5.0, 20.0, 20.0])
            .with_setup_time(5.0)
            .with_setup_cost(50.0),
    ];
    assert_optimum(periods(&[50.0; 4]), items, 159.0);
}

#[test]
fn decimals_that_fill_regular_hours_exactly_cost_nothing() {
    let periods = (0..3).map(|t| Period::new(t.to_string(), 0.3).with_overtime(1.0, 9.0)).collect();
    let items = vec![
        Item::new("A", 0.1, 1.0, [1.0; 3]),
        Item::new("B", 0.1, 2.0, [1.0; 3]).with_setup_time(0.1),
    ];
    assert_optimum(periods, items, 0.0);
}
