use std::time::Duration;

use gata::{
    Generator, Instance, Item, Method, Options, Period, Plan, Solution, Status, StopReason,
};

use crate::oracle::{tiny_instance, whole_optimum};
use crate::{checked_cost, generated, repeatable};

fn whole() -> Options {
    repeatable().whole_units(true)
}

fn whole_cost(instance: &Instance, solution: &Solution) -> f64 {
    let cost = checked_cost(instance, solution);
    assert!(solution.lots.iter().flatten().flatten().all(|lot| lot.fract() == 0.0));
    cost
}

#[test]
fn tiny_instances_agree_with_enumeration() {
    let (mut feasible, mut at_optimum) = (0, 0);
    for seed in 0..300 {
        let instance = tiny_instance(seed, false);
        let solution = gata::solve(&instance, &whole()).unwrap();
        let Some(optimum) = whole_optimum(&instance) else {
            assert_eq!(solution.lots, None, "seed {seed}");
            continue;
        };
        assert!(solution.lots.is_some(), "seed {seed}: {}", solution.status);
        let (cost, bound) = (whole_cost(&instance, &solution), solution.lower_bound.unwrap());
        let slack = 1e-6 * optimum;
        assert!(bound <= optimum + slack && optimum <= cost + slack, "seed {seed}");
        let is_proved = solution.status == Status::Optimal;
        assert!(!is_proved || cost <= optimum + slack, "seed {seed}");
        assert_eq!(solution.stopped_by == StopReason::Proof, is_proved, "seed {seed}");
        feasible += 1;
        at_optimum += usize::from(cost <= optimum + slack);
    }
    assert!(feasible >= 100 && at_optimum * 100 >= feasible * 98, "{at_optimum} of {feasible}");
}

#[test]
fn the_bound_counts_the_stock_that_rounding_forces() {
    let periods = vec![Period::new("1", 10.0), Period::new("2", 10.0), Period::new("3", 10.0)];
    let item = Item::new("A", 1.0, 2.0, [0.1, 0.2, 2.7]);
    let instance = Instance::new("", periods, vec![item]).unwrap();
    let solution = gata::solve(&instance, &whole()).unwrap();
    assert_eq!(solution.lots, Some(vec![vec![1.0, 0.0, 2.0]]));
    assert_eq!(solution.status, Status::Optimal);
    assert!((solution.lower_bound.unwrap() - 2.0 * (0.9 + 0.7)).abs() < 1e-5);
}

#[test]
fn plans_without_overtime_stay_feasible_and_near_the_bound() {
    for seed in 0..6 {
        let drawn = Generator::new(8, 8).load(1.2).seed(seed).generate().unwrap();
        let hard = |period: &Period| Period::new(&period.name, period.total_capacity());
        let periods = drawn.periods().iter().map(hard).collect();
        let instance = Instance::new("", periods, drawn.items().to_vec()).unwrap();
        let fractional = gata::solve(&instance, &repeatable().generations(20)).unwrap();
        let solution = gata::solve(&instance, &whole().generations(20)).unwrap();
        // Holding costs are at most 3, so this is a unit held through the whole horizon.
        let loss = whole_cost(&instance, &solution) - fractional.cost.unwrap();
        assert!(loss <= 3.0 * 8.0, "seed {seed}: {loss}");
    }
}

#[test]
fn no_whole_plan_is_unknown_unless_it_is_proved() {
    // Three units of two hours fit into six hours, but not into three and three.
    let periods = vec![Period::new("1", 3.0), Period::new("2", 3.0)];
    let with_demand = |demand: [f64; 2]| {
        Instance::new("", periods.clone(), vec![Item::new("A", 2.0, 1.0, demand)]).unwrap()
    };
    let unproved = gata::solve(&with_demand([0.0, 3.0]), &whole()).unwrap();
    assert_eq!((unproved.status, unproved.stopped_by), (Status::Unknown, StopReason::Stall));
    assert_eq!(unproved.excess.unwrap().iter().sum::<f64>(), 1.0);

    let proved = gata::solve(&with_demand([1.5, 0.0]), &whole()).unwrap();
    assert_eq!(proved.status, Status::Infeasible);
    assert!(proved.reason.unwrap().contains("in whole units"));
    assert_eq!(proved.infeasibility.unwrap().extra_capacity, Some(vec![1.0, 0.0]));
}

#[test]
fn a_target_that_only_fractional_lots_reach_is_not_claimed() {
    let periods = vec![Period::new("1", 10.0), Period::new("2", 3.0)];
    let instance = Instance::new("", periods, vec![Item::new("A", 2.0, 1.0, [0.0, 3.0])]).unwrap();
    let solution = gata::solve(&instance, &whole().target(1.7)).unwrap();
    assert_eq!((solution.cost, solution.stopped_by), (Some(2.0), StopReason::Stall));
    let solution = gata::solve(&instance, &whole().target(2.0)).unwrap();
    assert_eq!((solution.cost, solution.stopped_by), (Some(2.0), StopReason::Target));
}

#[test]
fn a_fractional_start_is_not_returned_as_it_is() {
    let periods = vec![Period::new("1", 10.0), Period::new("2", 3.0)];
    let instance = Instance::new("", periods, vec![Item::new("A", 2.0, 1.0, [0.0, 3.0])]).unwrap();
    let options = whole().start(Plan::new(vec![vec![1.5, 1.5]])).time_limit(Duration::ZERO);
    assert_eq!(whole_cost(&instance, &gata::solve(&instance, &options).unwrap()), 2.0);
}

#[test]
fn whole_lots_repeat_on_any_number_of_threads_and_with_any_method() {
    let instance = generated(6, 6);
    for method in [Method::GataFlow, Method::Gata3] {
        let options = whole().method(method).islands(3).generations(5);
        let alone = gata::solve(&instance, &options).unwrap();
        whole_cost(&instance, &alone);
        assert_eq!(alone.lots, gata::solve(&instance, &options.threads(3)).unwrap().lots);
    }
}
