//! The proof alone, with no search to help it, against enumeration.

use std::time::Instant;

use gata_islands::{CancelToken, Limits, Monitor, SideTask, streams};
use gata_model::{Instance, check};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::{Node, Pace, Probing, ProofSettings, Prover, Tree, explore_together};
use crate::bound::SubgradientRoot;
use crate::lots::{Grid, Schedule};
use crate::problem::{Decision, Problem};
use crate::tools::oracle::{optimum, random_instance, random_plant, rescaled};

const SHORTEST_PACE: Pace = Pace { solo: 1, round: 1 };

/// Runs three provers in short tasks, and returns the checked cost of the best plan that they find.
/// `optimum` serves only to test the bound after every task.
fn prove(
    instance: &Instance,
    incumbent: Option<f64>,
    optimum: Option<f64>,
    slack: f64,
) -> Option<f64> {
    let monitor = Monitor::new(Instant::now(), Limits::default(), CancelToken::new(), None);
    let problem = Problem::new(instance);
    if problem.items() == 0 {
        return Some(problem.constant);
    }
    let rough = SubgradientRoot::new(&problem, &monitor);
    if rough.best.bound >= problem.cost_ceiling {
        return None;
    }
    let (root, grid, settings) =
        (rough.finish(&monitor), Grid::new(&problem), ProofSettings::default());
    let mut tree = Tree::new(&root, &grid, &settings, &monitor, 3);
    tree.tighten(incumbent.unwrap_or(f64::INFINITY));
    let mut best = None;
    for _ in 0..100_000 {
        assert!(optimum.is_none_or(|optimum| tree.bound() <= optimum + slack), "{instance:?}");
        if tree.is_closed() {
            assert!(
                tree.bound()
                    >= optimum.map_or(problem.cost_ceiling, |cost| cost * (1.0 - 2e-7) - slack)
            );
            let best: Schedule = best?;
            let checked = check(instance, &best.plan(&grid, instance)).unwrap();
            assert!(checked.is_feasible(), "{instance:?}");
            return Some(checked.cost.total());
        }
        let tasks: Vec<_> = (0..3).map(|index| tree.begin_task(index, 8_000)).collect();
        for (index, task) in tasks.into_iter().enumerate() {
            let Some(mut task) = task else { continue };
            task.run();
            tree.end_task(index, task).map(|found| found.challenge(&mut best));
        }
    }
    panic!("the tree does not close on {instance:?}");
}

#[test]
fn the_tree_finds_the_optimum_or_rules_out_every_plan_at_any_scale() {
    let shapes = [(2, 3), (3, 3), (2, 4), (4, 2), (1, 7), (2, 5), (5, 2), (5, 1)].repeat(200);
    let instances = shapes.into_iter().zip(streams(3));
    compare_with_enumeration(
        instances
            .map(|((items, periods), mut random)| random_instance(items, periods, &mut random)),
    );
}

#[test]
fn so_it_does_with_lines_shortages_and_figures_by_period() {
    let shapes =
        [(2, 1, 4), (3, 1, 3), (2, 2, 3), (3, 2, 2), (4, 3, 1), (2, 3, 2), (1, 2, 4), (5, 2, 1)]
            .repeat(200);
    let instances = shapes.into_iter().zip(streams(7));
    compare_with_enumeration(instances.map(|((items, lines, periods), mut random)| {
        random_plant(items, lines, periods, &mut random)
    }));
}

fn compare_with_enumeration(instances: impl Iterator<Item = Instance>) {
    let (mut feasible, mut infeasible) = (0, 0);
    for (instance, mut random) in instances.zip(streams(8)) {
        let plain = optimum(&instance);
        *if plain.is_some() { &mut feasible } else { &mut infeasible } += 1;

        let mut scale = || *[1e-6, 1e-3, 0.1, 1.0, 3600.0, 1e6].choose(&mut random).unwrap();
        for (units, hours, money) in [(1.0, 1.0, 1.0), (scale(), scale(), scale())] {
            let instance = rescaled(&instance, units, hours, money);
            let expected = plain.map(|cost| cost * money);
            for incumbent in [None, expected.map(|cost| 1.5 * cost + money)] {
                match (prove(&instance, incumbent, expected, 1e-8 * money), expected) {
                    (Some(found), Some(expected)) => assert!(
                        (found - expected).abs() <= 2e-7 * expected + 1e-8 * money,
                        "{found} is not {expected} on {instance:?}"
                    ),
                    (found, expected) => assert_eq!(found, expected, "{instance:?}"),
                }
            }
        }
    }
    assert!(feasible > 700 && infeasible > 150, "{feasible} feasible, {infeasible} infeasible");
}

#[test]
fn a_team_in_short_rounds_finds_the_optimum_and_bounds_it_whenever_it_stops() {
    let (monitor, mut shared) = (Monitor::default(), 0);
    for (round, mut random) in streams(9).take(500).enumerate() {
        let instance = match round % 2 {
            0 => random_instance(4, 3, &mut random),
            _ => random_plant(3, 2, 2, &mut random),
        };
        let problem = Problem::new(&instance);
        let Some(optimum) = optimum(&instance).filter(|_| problem.items() > 0) else { continue };
        let (root, grid) =
            (SubgradientRoot::new(&problem, &monitor).finish(&monitor), Grid::new(&problem));
        let explore = |most_work| {
            let leader = Prover::new(&root, root.quick_master().unwrap(), &grid, &monitor);
            let nodes = vec![Node::new(root.pricer.fixings().clone(), root.bound)];
            let left = explore_together(leader, nodes, most_work, SHORTEST_PACE);
            let bound =
                left.open_nodes.iter().map(|node| node.bound).fold(left.closed_bound, f64::min);
            assert!(bound <= optimum + 1e-8, "{instance:?}");
            (left, bound)
        };
        let (whole, bound) = explore(u64::MAX);
        let found = whole.found.unwrap().cost;
        assert!(whole.open_nodes.is_empty() && bound >= optimum * (1.0 - 2e-7) - 1e-8);
        assert!((found - optimum).abs() <= 2e-7 * optimum + 1e-8, "{instance:?}");
        shared += usize::from(explore(whole.work / 2).0.open_nodes.len() > 2);
    }
    assert!(shared > 20, "only {shared} trees were large enough to share");
}

#[test]
fn probing_in_short_rounds_shows_just_the_decisions_that_all_cheap_plans_keep_to() {
    let (monitor, mut shown, mut refuted) = (Monitor::default(), 0, 0);
    for (round, mut random) in streams(11).take(400).enumerate() {
        let instance = match round % 2 {
            0 => random_instance(3, 3, &mut random),
            _ => random_plant(2, 2, 2, &mut random),
        };
        let problem = Problem::new(&instance);
        let Some(optimum) = optimum(&instance).filter(|&cost| cost > problem.constant) else {
            continue;
        };
        let (root, grid) =
            (SubgradientRoot::new(&problem, &monitor).finish(&monitor), Grid::new(&problem));
        let (fixings, periods) = (root.pricer.fixings(), problem.periods());
        let cells = (0..problem.cells()).map(|cell| (cell / periods, cell % periods));
        let candidates: Vec<_> = (cells.filter(|&(route, t)| fixings.is_free(route, t)))
            .map(|(route, period)| Decision { route, period, set_up: random.random() })
            .collect();
        let threshold = (optimum * random.random_range(1.01..1.3)).min(problem.cost_ceiling / 2.0);
        let probing = Probing {
            threshold,
            work_for_each: 1 << 40,
            work_for_all: 1 << 50,
            pace: SHORTEST_PACE,
        };
        let leader = Prover::new(&root, root.quick_master().unwrap(), &grid, &monitor);
        let node = Node::new(fixings.clone(), root.bound);
        let decisions = probing.run(leader, node, candidates.clone()).decisions;

        for candidate in candidates.into_iter().filter(|_| threshold > optimum) {
            let mut opposite = fixings.clone();
            opposite.fix(Decision { set_up: !candidate.set_up, ..candidate });
            let least = opposite.optimum(&instance, &problem).unwrap_or(f64::INFINITY);
            if decisions.contains(&candidate) {
                assert!(least >= threshold * (1.0 - 1e-9), "{candidate:?} on {instance:?}");
                shown += 1;
            } else {
                assert!(least < threshold * (1.0 + 1e-5), "{candidate:?} on {instance:?}");
                refuted += 1;
            }
        }
    }
    assert!(shown > 100 && refuted > 100, "{shown} shown, {refuted} refuted");
}
