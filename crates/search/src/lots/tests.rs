//! The warm-started flow against a plain min-cost flow that is solved from scratch.

use gata_islands::{Monitor, streams};
use gata_model::{Instance, Item, Period, check};
use rand::Rng;

use super::{Edit, Flow, Grid, best_lots};
use crate::problem::Problem;
use crate::tools::bits::{Pattern, low_bits};
use crate::tools::oracle::{cost_of_setups, random_instance};

fn assert_close(found: f64, expected: f64, scale: f64) {
    assert!((found - expected).abs() <= 1e-8 * (expected + scale), "{found} is not {expected}");
}

#[test]
fn random_edits_are_judged_as_the_oracle_judges_them() {
    let shapes = [(3, 4), (5, 7), (2, 1), (4, 9)].repeat(40).into_iter().chain([(2, 70), (70, 3)]);
    let (mut accepted, mut rejected) = (0, 0);
    let monitor = Monitor::default();
    for ((items, periods), mut random) in shapes.zip(streams(1)) {
        let instance = random_instance(items, periods, &mut random);
        let problem = Problem::new(&instance);
        let grid = Grid::new(&problem);
        let penalty = grid.penalty(problem.typical_price * random.random_range(1.0..30.0));
        let scale = problem.typical_price * problem.typical_hours();
        let oracle = |pattern: &Pattern| {
            let row = |source| problem.products.iter().position(|p| p.source == source);
            let set_up = |source, t| row(source).is_some_and(|item| pattern.get(item, t));
            cost_of_setups(&instance, set_up, Some(penalty))
        };
        let mut flow = Flow::new(&grid, &monitor);
        let guess: Vec<_> = (0..periods).map(|_| random.random_range(0.0..penalty)).collect();
        let pattern = Pattern::from_fn(problem.items(), periods, |item, t| (item + t) % 3 > 0);
        flow.load(&pattern, &guess, &vec![penalty; periods]);
        assert_close(flow.cost(), oracle(flow.pattern()).unwrap(), scale);

        let editable: Vec<_> =
            (0..problem.items()).filter(|&j| !problem.products[j].has_free_setups()).collect();
        for _ in 0..if editable.is_empty() { 0 } else { 25 } {
            let from = random.random_range(0..editable.len());
            let chosen = editable[from..].iter().take(random.random_range(1..=2));
            let edit = |&item: &usize| {
                let first = random.random_range(0..periods);
                Edit::new(item, first, random.random_range(1..16) & low_bits(periods - first))
            };
            let edits: Vec<_> = chosen.filter_map(edit).collect();
            let mut edited = flow.pattern().clone();
            for edit in &edits {
                edit.periods().for_each(|t| edited.set(edit.item, t, !edited.get(edit.item, t)));
            }
            let (before, allowance) = (flow.cost(), scale * random.random_range(0.01..4.0));
            let expected = oracle(&edited).unwrap_or(f64::INFINITY);
            assert_eq!(flow.try_edits(&edits, allowance), expected < before + allowance);
            if expected < before + allowance {
                accepted += 1;
                assert!(flow.cost() <= expected + 1e-8 * (expected + scale));
            } else {
                rejected += 1;
                assert_eq!(flow.cost(), before);
            }
            assert_close(flow.cost(), oracle(flow.pattern()).unwrap(), scale);
        }

        let checked = check(&instance, &flow.schedule().plan(&grid, &instance)).unwrap();
        assert_eq!(checked.is_feasible(), flow.schedule().is_feasible());
        if checked.is_feasible() {
            assert_close(checked.cost.total(), flow.cost(), scale);
        }
    }
    assert!(accepted > 500 && rejected > 500, "{accepted} accepted, {rejected} rejected");
}

#[test]
fn best_lots_produce_only_where_they_may() {
    let mut feasible = 0;
    for mut random in streams(2).take(300) {
        let instance = random_instance(3, 5, &mut random);
        let bits: u64 = random.random::<u64>() | random.random::<u64>();
        let set_up = |item: usize, t: usize| bits >> (item * 5 + t) & 1 == 1;
        let plan = best_lots(&instance, set_up, &Monitor::default());
        assert_eq!(plan.is_some(), cost_of_setups(&instance, set_up, Some(1e9)).is_some());
        let (Some(plan), Some(cost)) = (plan, cost_of_setups(&instance, set_up, None)) else {
            continue;
        };
        let checked = check(&instance, &plan).unwrap();
        assert!(checked.is_feasible() && checked.cost.total() <= cost * (1.0 + 1e-9));
        assert!((0..3).all(|j| (0..5).all(|t| set_up(j, t) || plan.lots()[j][t] == 0.0)));
        feasible += 1;
    }
    assert!(feasible > 50);
}

#[test]
fn a_tiny_lot_on_the_way_does_not_throttle_the_flow() {
    let periods =
        [200.0, 1e-9, 10.0].iter().enumerate().map(|(t, &hours)| Period::new(t.to_string(), hours));
    let item = Item::new("A", 1.0, 1.0, [1.0, 1e-9, 100.0]);
    let instance = Instance::new("", periods.collect(), vec![item]).unwrap();
    let plan = best_lots(&instance, |_, _| true, &Monitor::default()).unwrap();
    assert!((plan.lots()[0][0] - 91.0).abs() < 1e-6 && plan.lots()[0][2] == 10.0, "{plan:?}");
}
