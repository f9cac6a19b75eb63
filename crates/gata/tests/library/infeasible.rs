use std::time::Duration;

use gata::{Infeasibility, Instance, Item, Method, Options, Period, Status, StopReason};

use crate::oracle::{tiny_instance, whole_optimum};
use crate::{checked_cost, repeatable};

fn facts(instance: &Instance, options: &Options) -> Infeasibility {
    let solution = gata::solve(instance, options).unwrap();
    assert_eq!((solution.status, solution.stopped_by), (Status::Infeasible, StopReason::Proof));
    assert_eq!((solution.cost, solution.lower_bound, solution.lots), (None, None, None));
    solution.infeasibility.unwrap()
}

fn widened(instance: &Instance, extra: &[f64]) -> Instance {
    let mut periods = instance.periods().to_vec();
    periods.iter_mut().zip(extra).for_each(|(period, hours)| period.capacity += hours);
    Instance::new("", periods, instance.items().to_vec()).unwrap()
}

fn cut(instance: &Instance, periods: usize) -> Instance {
    let mut items = instance.items().to_vec();
    items.iter_mut().for_each(|item| item.demand.truncate(periods));
    Instance::new("", instance.periods()[..periods].to_vec(), items).unwrap()
}

fn short_of_hours() -> Instance {
    let periods =
        ["Jan", "Feb", "Mar"].map(|name| Period::new(name, 40.0).with_overtime(10.0, 1.0));
    let light = Item::new("Light", 1.0, 1.0, [10.0, 10.0, 0.0]).with_initial_stock(5.0);
    let heavy = Item::new("Heavy", 2.0, 1.0, [0.0, 45.0, 0.0]).with_setup_time(4.0);
    Instance::new("", periods.to_vec(), vec![light, heavy]).unwrap()
}

#[test]
fn every_method_explains_a_shortfall_of_hours() {
    for &method in Method::ALL {
        let facts = facts(&short_of_hours(), &repeatable().method(method));
        assert_eq!(
            (&*facts.period, facts.hours_needed, facts.hours_available),
            ("Feb", 109.0, 100.0)
        );
        let heaviest: Vec<_> = facts.heaviest_items.iter().map(|x| (&*x.item, x.hours)).collect();
        assert_eq!(heaviest, [("Heavy", 94.0), ("Light", 15.0)]);
        // The least is 13 with Heavy set up twice, and 44 with it set up once.
        let extra: f64 = facts.extra_capacity.unwrap().iter().sum();
        assert!((13.0..13.3).contains(&extra), "{extra}");
    }
}

#[test]
fn a_remedy_is_given_even_when_time_is_up() {
    let facts = facts(&short_of_hours(), &repeatable().time_limit(Duration::ZERO));
    let instance = widened(&short_of_hours(), &facts.extra_capacity.unwrap());
    checked_cost(&instance, &gata::solve(&instance, &repeatable()).unwrap());
}

#[test]
fn setups_can_make_a_period_impossible_before_hours_do() {
    let periods = ["1", "2", "3", "4"].map(|name| Period::new(name, 70.0)).to_vec();
    let item = |name| Item::new(name, 1.0, 1.0, [0.0, 29.0, 0.0, 90.0]).with_setup_time(14.0);
    let instance = Instance::new("", periods, ["A", "B", "C"].map(item).to_vec()).unwrap();
    let facts = facts(&instance, &repeatable());
    assert_eq!((&*facts.period, facts.hours_needed, facts.hours_available), ("2", 129.0, 140.0));
}

#[test]
fn an_exact_fit_in_decimals_is_feasible() {
    let items = vec![Item::new("A", 0.1, 1.0, [1.0]), Item::new("B", 0.2, 1.0, [1.0])];
    let instance = Instance::new("", vec![Period::new("1", 0.3)], items).unwrap();
    assert_eq!(gata::solve(&instance, &repeatable()).unwrap().status, Status::Optimal);
}

#[test]
fn the_first_period_and_the_remedy_agree_with_enumeration() {
    let mut infeasible = 0;
    for seed in 0..200 {
        let instance = tiny_instance(seed, true);
        if let Some(optimum) = whole_optimum(&instance) {
            let solution = gata::solve(&instance, &repeatable()).unwrap();
            assert_eq!(solution.status, Status::Optimal, "seed {seed}");
            assert!((checked_cost(&instance, &solution) - optimum).abs() <= 1e-6 * optimum);
            continue;
        }
        let facts = facts(&instance, &repeatable());
        let first = (0..).find(|&t| whole_optimum(&cut(&instance, t + 1)).is_none()).unwrap();
        assert_eq!(facts.period, instance.periods()[first].name, "seed {seed}");
        let roomier = widened(&instance, &facts.extra_capacity.unwrap());
        checked_cost(&roomier, &gata::solve(&roomier, &repeatable()).unwrap());
        infeasible += 1;
    }
    assert!(infeasible >= 20, "only {infeasible} were infeasible");
}

#[test]
fn the_explanation_obeys_a_config_that_turns_the_proof_off() {
    let periods = (0..6).map(|t| Period::new(t.to_string(), 70.0)).collect();
    let item =
        |name| Item::new(name, 1.0, 1.0, [0.0, 0.0, 40.0, 0.0, 0.0, 400.0]).with_setup_time(20.0);
    let instance = Instance::new("", periods, ["A", "B", "C"].map(item).to_vec()).unwrap();
    let nodes = |options: Options| gata::solve(&instance, &options).unwrap().work.nodes;
    let without_proof = gata::Config::from_toml("[proof]\nenabled = false").unwrap();
    assert!(nodes(repeatable()) > 0);
    assert_eq!(nodes(repeatable().config(without_proof)), 0);
}
