//! Wagner-Whitin against enumeration of each item's setups.

use gata_islands::streams;
use rand::Rng;

use super::{Pricer, block};
use crate::problem::{Decision, Fixings, Problem};
use crate::tools::oracle::random_instance;

const PERIODS: usize = 7;

/// The cheapest way to meet the item's demand at `prices`, over the setups that `admit` lets through.
fn cheapest(problem: &Problem, item: usize, prices: &[f64], admit: impl Fn(u64) -> bool) -> f64 {
    let product = &problem.products[item];
    let cost = |setups: u64| -> f64 {
        let period_cost = |t: usize| {
            let sources = (0..=t).filter(|s| setups >> s & 1 == 1);
            let rates = sources.map(|s| prices[s] + product.holding * (t - s) as f64);
            let hours = problem.demand[(item, t)];
            let run = if hours > 0.0 { hours * rates.fold(f64::INFINITY, f64::min) } else { 0.0 };
            run + (setups >> t & 1) as f64 * product.priced_setup(prices[t])
        };
        (0..PERIODS).map(period_cost).sum()
    };
    (0..1 << PERIODS).filter(|&setups| admit(setups)).map(cost).fold(f64::INFINITY, f64::min)
}

fn assert_close(found: f64, expected: f64) {
    assert!(found == expected || (found - expected).abs() < 1e-7, "{found} is not {expected}");
}

#[test]
fn plans_and_branches_match_enumeration_under_fixings() {
    let mut branches_seen = 0;
    for mut random in streams(4).take(200) {
        let problem = Problem::new(&random_instance(11, PERIODS, &mut random));
        let prices: Vec<_> = (0..PERIODS).map(|_| f64::from(random.random_range(0..6))).collect();
        let mut fixings = Fixings::none(&problem);
        for _ in 0..12 {
            let (item, period) =
                (random.random_range(0..problem.items()), random.random_range(0..PERIODS));
            if fixings.is_free(item, period) {
                fixings.fix(Decision { item, period, set_up: random.random() });
            }
        }
        let mut pricer = Pricer::new(&problem);
        pricer.set_fixings(&fixings);
        let bound = pricer.evaluate(&prices);
        let best = |item, also: &dyn Fn(u64) -> bool| {
            cheapest(&problem, item, &prices, |setups| {
                fixings.allow(item, &[setups]) && also(setups)
            })
        };
        (0..problem.items())
            .for_each(|item| assert_close(pricer.item_cost(item), best(item, &|_| true)));
        if bound == f64::INFINITY {
            continue;
        }

        for item in 0..problem.items() {
            let (mut load, mut setups) = ([0.0; PERIODS], [0]);
            let cost = pricer.item_plan(item, &mut load, &mut setups);
            let hours_cost: f64 =
                load.iter().zip(&prices).map(|(hours, price)| hours * price).sum();
            assert_close(cost + hours_cost, pricer.item_cost(item));
            assert_close(best(item, &|other| other == setups[0]), pricer.item_cost(item));
        }
        pricer.branches(|found| {
            let others = bound - best(found.item, &|_| true);
            assert_close(found.with, others + best(found.item, &|s| s >> found.period & 1 == 1));
            assert_close(found.without, others + best(found.item, &|s| s >> found.period & 1 == 0));
            branches_seen += 1;
        });
    }
    assert!(branches_seen > 3000);
}

#[test]
fn every_path_gives_the_same_bits() {
    let instance = gata_model::Generator::new(700, 30).generate().unwrap();
    let problem = Problem::new(&instance);
    let prices: Vec<_> = (0..30).map(|t| 1.0 / 3.0 + f64::from(t % 7) / 0.7).collect();
    let monitor = gata_islands::Monitor::default();
    let (mut serial, mut parallel) = (Pricer::new(&problem), Pricer::new(&problem));
    parallel.parallel = Some(&monitor);
    let (mut one, mut other) = ([0.0; 30], [0.0; 30]);
    let bound = serial.evaluate_with_load(&prices, &mut one);
    assert_eq!((bound, one), (parallel.evaluate_with_load(&prices, &mut other), other));

    let mut load = [0.0; 30];
    (0..700).for_each(|item| _ = serial.item_plan(item, &mut load, &mut [0]));
    one.into_iter().zip(load).for_each(|(found, expected)| assert_close(found, expected));

    // Called from here, `plan` is compiled for the plainest processor.
    let mut plain = block::Block::new(&problem, 0);
    plain.plan(&prices, &mut serial.scratch);
    assert_eq!(plain.cost, serial.blocks[0].cost);
}
