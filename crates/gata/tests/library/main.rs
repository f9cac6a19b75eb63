//! The library, as its users call it.

mod config;
mod files;
mod infeasible;
mod limits;
mod magnitudes;
mod oracle;
mod paper;
mod plants;
mod replan;
mod start;
mod whole_units;

use gata::{Generator, Instance, Options, Plan, Solution};

fn generated(items: usize, periods: usize) -> Instance {
    Generator::new(items, periods).generate().unwrap()
}

/// Options whose results are the same on every machine.
fn repeatable() -> Options {
    Options::new().threads(1).islands(1)
}

/// The checker's cost for a plan that must be feasible.
fn feasible_cost(instance: &Instance, plan: &Plan) -> f64 {
    let evaluation = gata::check(instance, plan).unwrap();
    assert_eq!(evaluation.violations, []);
    evaluation.cost.total()
}

/// The solution's cost, once the checker has agreed with it.
fn checked_cost(instance: &Instance, solution: &Solution) -> f64 {
    let cost = feasible_cost(instance, &solution.plan().expect("a plan"));
    assert_eq!(solution.cost, Some(cost));
    cost
}
