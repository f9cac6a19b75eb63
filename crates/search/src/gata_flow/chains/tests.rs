//! The lists and estimates, against enumeration and against sums from scratch.

use gata_islands::streams;
use gata_model::Generator;
use rand::Rng;

use super::candidates::Candidates;
use super::change::Change;
use super::detours::{LotGraph, lots};
use crate::gata_flow::guide::Guide;
use crate::lots::{Grid, Window};
use crate::problem::Problem;
use crate::tools::bits::ones;

const PERIODS: usize = 9;

/// Each demand comes from the latest setup. `None` if one has none, or if a setup makes nothing.
fn priced_cost(problem: &Problem, prices: &[f64], setups: u64) -> Option<f64> {
    let demand = &problem.demand[0];
    let mut cost = 0.0;
    for (t, next) in lots(setups) {
        let hours: f64 = demand[t..next].iter().sum();
        let held: f64 = (t..next).map(|due| (due - t) as f64 * demand[due]).sum();
        cost += problem.priced_setup(0, t, prices[t]) + prices[t] * hours;
        cost += problem.holding_cost.at(0, t) * held;
        (hours > 0.0).then_some(())?;
    }
    demand[..setups.trailing_zeros() as usize].iter().all(|&hours| hours == 0.0).then_some(cost)
}

#[test]
fn the_detours_are_just_the_plans_that_leave_a_plan_once_for_at_most_two_setups() {
    let mut listed = 0;
    for (seed, mut random) in (0..60).zip(streams(3)) {
        let problem = Problem::new(&Generator::new(1, PERIODS).seed(seed).generate().unwrap());
        let prices: Vec<f64> = (0..PERIODS).map(|_| random.random_range(0.0..3.0)).collect();
        let grid = Grid::new(&problem);
        let guide = Guide::new(&problem, &Window::whole(&grid), &prices);
        let plans: Vec<_> = (1 << PERIODS..2 << PERIODS)
            .filter_map(|setups| Some((setups, priced_cost(&problem, &prices, setups)?)))
            .collect();
        let (setups, cost) = plans[random.random_range(0..plans.len())];

        let is_detour = |other: u64| {
            let (flips, shared) = (other ^ setups, other & setups);
            let is_inside = |t: usize| flips >> t != 0 && t > flips.trailing_zeros() as usize;
            flips != 0 && !ones(shared).any(is_inside) && (other & !setups).count_ones() <= 2
        };
        let expected: Vec<_> = plans.iter().filter(|(other, _)| is_detour(*other)).collect();
        let mut found = Vec::new();
        let graph = LotGraph::new(&guide, 0, 1e12, &mut 0);
        graph.list_detours(&guide, setups, &(0..PERIODS), 1e12, &mut found);
        found.sort_by_key(|detour| setups ^ detour.old ^ detour.new);
        assert_eq!(found.len(), expected.len());
        for (detour, &&(other, other_cost)) in found.iter().zip(&expected) {
            assert_eq!(setups ^ detour.old ^ detour.new, other);
            assert!((detour.regret - (other_cost - cost)).abs() < 1e-9 * cost);
        }
        listed += found.len();
    }
    assert!(listed > 500, "{listed}");
}

#[test]
fn a_follower_is_the_best_edit_of_another_item_after_the_chain_so_far() {
    for mut random in streams(4).take(40) {
        let mut draw = |_| random.random_range(-3.0..3.0_f32);
        let mut candidates = Candidates::new(PERIODS);
        let shifts: Vec<[f32; PERIODS]> = (0..50).map(|_| std::array::from_fn(&mut draw)).collect();
        let (periods, item) = (|slot: usize| 0b1011 << (slot % 6), |slot: usize| slot % 7);
        for (slot, shifts) in shifts.iter().enumerate() {
            let shifts: Vec<_> = ones(periods(slot)).map(|t| (t, shifts[t])).collect();
            assert_eq!(candidates.add(Change::of_line(item(slot), 0, 0), 0.5, &shifts), Some(slot));
        }
        candidates.remove_item(2);
        let mut excesses: [f32; PERIODS] = std::array::from_fn(&mut draw);
        let mut choice = candidates.update(excesses.into_iter());

        let mut barred = vec![2];
        for step in 0..3 {
            let estimate = |slot: usize| {
                let charge = |t: usize| (excesses[t] + shifts[slot][t]).abs() - excesses[t].abs();
                0.5 + ones(periods(slot)).map(charge).sum::<f32>()
            };
            let allowed = (0..50).filter(|&slot| !barred.contains(&item(slot)));
            let least = allowed.map(estimate).fold(f32::INFINITY, f32::min);
            assert!(!barred.contains(&item(choice.slot)));
            assert!((choice.estimate - estimate(choice.slot)).abs() < 1e-4);
            assert!(choice.estimate < least + 0.01);

            ones(periods(choice.slot)).for_each(|t| excesses[t] += shifts[choice.slot][t]);
            barred.push(item(choice.slot));
            choice = candidates.follower(choice.slot, step == 0);
        }
    }
}
