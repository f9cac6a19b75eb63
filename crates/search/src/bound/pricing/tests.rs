//! Wagner-Whitin against enumeration of each item's setups.

use gata_islands::{Monitor, streams};
use rand::Rng;

use super::Pricer;
use super::block::Block;
use crate::problem::{Decision, Fixings, Problem};
use crate::tools::oracle::{random_instance, random_plant};

/// Every set of setups that the item may have, a word for each route, with its cost at `prices`.
fn all_plans(
    problem: &Problem,
    item: usize,
    prices: &[f64],
    fixings: &Fixings,
) -> Vec<(Vec<u64>, f64)> {
    let (routes, periods) = (problem.products[item].routes.clone(), problem.periods());
    let cost = |setups: &[u64]| -> f64 {
        let cells = routes.clone().zip(setups).flat_map(|(route, row)| {
            (0..periods)
                .filter(move |t| row >> t & 1 == 1)
                .map(move |t| (route, t, prices[problem.source(route, t)]))
        });
        let demand_cost = |due: usize| {
            let rate = |(route, t, price): (usize, usize, f64)| {
                let held: f64 = (t..due).map(|s| problem.holding_cost.at(item, s)).sum();
                let owed: f64 = (due..t).map(|s| problem.backlog_cost.at(item, s)).sum();
                problem.priced_output(route, t, price) + held + owed
            };
            let least =
                cells.clone().map(rate).fold(problem.lost_sale_cost.at(item, due), f64::min);
            if problem.demand[(item, due)] > 0.0 {
                problem.demand[(item, due)] * least
            } else {
                0.0
            }
        };
        let setup_costs =
            cells.clone().map(|(route, t, price)| problem.priced_setup(route, t, price));
        (0..periods).map(demand_cost).chain(setup_costs).sum()
    };
    let rows = |bits: u64| {
        Vec::from_iter(
            (0..routes.len()).map(|rank| bits >> (rank * periods) & ((1 << periods) - 1)),
        )
    };
    let allowed = (0..1 << (routes.len() * periods))
        .map(rows)
        .filter(|setups| fixings.allow(routes.clone(), setups));
    allowed.map(|setups| (setups.clone(), cost(&setups))).collect()
}

fn assert_close(found: f64, expected: f64) {
    assert!(found == expected || (found - expected).abs() < 1e-7, "{found} is not {expected}");
}

#[test]
fn plans_and_branches_match_enumeration_under_fixings() {
    let mut branches_seen = 0;
    for (round, mut random) in streams(4).take(600).enumerate() {
        let problem = Problem::new(&match round % 4 {
            0 => random_instance(11, 7, &mut random),
            1 => random_plant(11, 1, 7, &mut random),
            2 => random_plant(11, 2, 4, &mut random),
            _ => random_plant(11, 3, 3, &mut random),
        });
        let prices: Vec<_> =
            (0..problem.sources()).map(|_| f64::from(random.random_range(0..6))).collect();
        let mut fixings = Fixings::none(&problem);
        for _ in 0..12 {
            let (route, period) = (
                random.random_range(0..problem.routes.len()),
                random.random_range(0..problem.periods()),
            );
            if fixings.is_free(route, period) {
                fixings.fix(Decision { route, period, set_up: random.random() });
            }
        }
        let mut pricer = Pricer::new(&problem);
        pricer.set_fixings(&fixings);
        let bound = pricer.evaluate(&prices);
        let plans: Vec<_> =
            (0..problem.items()).map(|item| all_plans(&problem, item, &prices, &fixings)).collect();
        let best = |item: usize, admits: &dyn Fn(&[u64]) -> bool| {
            plans[item]
                .iter()
                .filter(|plan| admits(&plan.0))
                .map(|plan| plan.1)
                .fold(f64::INFINITY, f64::min)
        };
        (0..problem.items())
            .for_each(|item| assert_close(pricer.item_cost(item), best(item, &|_| true)));
        if bound == f64::INFINITY {
            continue;
        }

        for (item, product) in problem.products.iter().enumerate() {
            let (mut load, mut setups) =
                (vec![0.0; problem.sources()], vec![0; product.routes.len()]);
            let cost = pricer.item_plan(item, &mut load, &mut setups);
            let hours_cost: f64 =
                load.iter().zip(&prices).map(|(hours, price)| hours * price).sum();
            assert_close(cost + hours_cost, pricer.item_cost(item));
            assert_close(best(item, &|other| other == setups), pricer.item_cost(item));
        }
        pricer.branches(|found| {
            let item = problem.routes[found.route].item;
            let has_setup = |setups: &[u64]| {
                setups[found.route - problem.products[item].routes.start] >> found.period & 1 == 1
            };
            let others = bound - best(item, &|_| true);
            assert_close(found.with, others + best(item, &has_setup));
            assert_close(found.without, others + best(item, &|setups| !has_setup(setups)));
            branches_seen += 1;
        });
    }
    assert!(branches_seen > 10_000);
}

#[test]
fn every_path_gives_the_same_bits() {
    let instance = gata_model::Generator::new(700, 30).generate().unwrap();
    let problem = Problem::new(&instance);
    let prices: Vec<_> = (0..30).map(|t| 1.0 / 3.0 + f64::from(t % 7) / 0.7).collect();
    let monitor = Monitor::default();
    let (mut serial, mut parallel) = (Pricer::new(&problem), Pricer::new(&problem));
    parallel.parallel = Some(&monitor);
    let (mut one, mut other) = ([0.0; 30], [0.0; 30]);
    let bound = serial.evaluate_with_load(&prices, &mut one);
    assert_eq!((bound, one), (parallel.evaluate_with_load(&prices, &mut other), other));

    let mut load = [0.0; 30];
    (0..700).for_each(|item| _ = serial.item_plan(item, &mut load, &mut [0]));
    one.into_iter().zip(load).for_each(|(found, expected)| assert_close(found, expected));

    // Called from here, `plan` is compiled for the plainest processor.
    let mut plain = Block::new(&problem, 0);
    plain.plan::<true>(&prices, &mut serial.scratch);
    assert_eq!(plain.cost, serial.blocks[0].cost);
}
