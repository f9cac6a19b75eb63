use std::collections::VecDeque;

use gata_islands::streams;
use gata_model::{Generator, Instance, Item, Period, check};
use rand::Rng;

use super::cooling::Cooling;
use super::subset::Subset;
use super::tabu::TabuList;
use super::{Annealer, OverloadRule};
use crate::paper::chromosome::Chromosome;
use crate::paper::problem::Problem;
use crate::paper::settings::{AnnealingSettings, CountedMoves, RunResult, TabuLength};
use crate::paper::tests::{assert_sound, awkward_instances, cost_noise};

#[test]
fn incremental_cost_equals_recomputed_cost_and_the_best_is_kept() {
    let results = [RunResult::CheapestFeasible, RunResult::LeastObjective].into_iter().cycle();
    for ((instance, mut random), result) in awkward_instances(400).zip(results) {
        let settings = AnnealingSettings { result, penalty_interval: 50, ..Default::default() };
        let wants_feasible = result == RunResult::CheapestFeasible;
        let problem = Problem::new(&instance, 1.0);
        let start = Chromosome::random(&problem, &mut random);
        let mut annealer = Annealer::new(&problem, &settings, &start, OverloadRule::Penalise);
        let mut best = (wants_feasible && !start.score.is_feasible(), start.objective());
        for _ in 0..1000 {
            annealer.run(1, &mut random, || false);
            let current = &annealer.current;
            let recomputed = problem.score(&current.lots);
            let error = current.objective_without_surcharge() - recomputed.objective;
            assert!(error.abs() <= cost_noise(&problem), "{error} off {recomputed:?}");
            let rank = (wants_feasible && !current.is_feasible(), recomputed.objective);
            best = if rank < best { rank } else { best };
        }
        let found = annealer.into_best();
        assert_sound(&instance, &problem, &found);
        assert_eq!(wants_feasible && !found.score.is_feasible(), best.0);
        assert!((found.objective() - best.1).abs() <= cost_noise(&problem));
    }
}

#[test]
fn a_feasible_run_never_leaves_feasibility() {
    let settings = AnnealingSettings::default();
    let mut changes = 0;
    for (instance, mut random) in awkward_instances(200) {
        // With next to no penalty, only the bound on the amount holds the run back.
        let (strict, lax) = (Problem::new(&instance, 10.0), Problem::new(&instance, 1e-3));
        let start = Chromosome::random(&strict, &mut random);
        let mut search = Annealer::new(&strict, &settings, &start, OverloadRule::StopOnceFeasible);
        search.run(5000, &mut random, || false);
        let start = search.into_best();
        if !start.score.is_feasible() {
            continue;
        }
        let mut annealer = Annealer::new(&lax, &settings, &start, OverloadRule::Forbid);
        for _ in 0..300 {
            let before = annealer.current.objective;
            annealer.run(1, &mut random, || false);
            changes += usize::from(annealer.current.objective != before);
            assert!(check(&instance, &annealer.current.lots.to_plan()).unwrap().is_feasible());
        }
    }
    assert!(changes > 1000, "only {changes} moves were made");
}

#[test]
fn a_tabu_list_holds_what_a_plain_queue_would() {
    let mut random = streams(1).next().unwrap();
    let mut list = TabuList::new(TabuLength { min: 10, max: 100 });
    let (mut queue, mut length) = (VecDeque::new(), 10);
    let keys: Vec<u64> = (0..300).map(|_| random.random()).collect();
    for _ in 0..5000 {
        if random.random_bool(0.02) {
            length = random.random_range(0..=100);
            list.resize(length);
        } else {
            let key = keys[random.random_range(0..keys.len())];
            list.push(key);
            queue.push_front(key);
        }
        queue.truncate(length);
        assert!(keys.iter().all(|key| list.contains(*key) == queue.contains(key)));
    }
}

#[test]
fn a_subset_holds_what_was_last_put_in() {
    let mut random = streams(1).next().unwrap();
    let (mut subset, mut flags) = (Subset::empty(8), [false; 8]);
    for _ in 0..5000 {
        let (value, is_member) = (random.random_range(0..8), random.random());
        subset.set(value, is_member);
        flags[value] = is_member;
        let mut members = subset.members().to_vec();
        members.sort_unstable();
        assert!(members.into_iter().eq((0..8).filter(|&value| flags[value as usize])));
    }
}

#[test]
fn the_temperature_follows_the_papers_schedule() {
    let settings = AnnealingSettings { beta: 0.5, temperature_floor: 0.02, ..Default::default() };
    let mut cooling = Cooling::new(&settings);
    let (mut temperature, mut beta) = (1.0_f64, 0.5);
    // Streaks of five: forty that do not improve, which pass the floor, among ten that do.
    for streak in 0..50 {
        let improves = streak % 5 == 4;
        for _ in 0..5 {
            cooling.record(Some(if improves { -1.0 } else { 1.0 }));
            if !improves {
                temperature /= 1.0 + beta * temperature;
                temperature = if temperature < 0.02 { 1.0 } else { temperature };
            }
            assert!((temperature * cooling.inverse_temperature - 1.0).abs() < 1e-9);
        }
        beta += if improves { -0.01 } else { 0.01 };
        assert!((cooling.beta - beta).abs() < 1e-9);
    }
}

#[test]
fn refused_moves_raise_beta_only_if_they_count() {
    for (beta_moves, beta) in [(CountedMoves::Drawn, 0.03), (CountedMoves::Accepted, 0.01)] {
        let mut cooling = Cooling::new(&AnnealingSettings { beta_moves, ..Default::default() });
        (0..10).for_each(|_| cooling.record(None));
        assert!((cooling.beta - beta).abs() < 1e-12);
    }
}

#[test]
fn the_presets_beta_step_changes_a_run() {
    let instance = Generator::new(6, 6).generate().unwrap();
    let problem = Problem::new(&instance, 1.0);
    let start = Chromosome::random(&problem, &mut streams(1).next().unwrap());
    let objective = |settings: AnnealingSettings| {
        let mut annealer = Annealer::new(&problem, &settings, &start, OverloadRule::Penalise);
        annealer.run(5000, &mut streams(2).next().unwrap(), || false);
        annealer.into_best().objective()
    };
    let fixed = AnnealingSettings { beta_step: 0.0, ..Default::default() };
    assert_ne!(objective(AnnealingSettings::default()), objective(fixed));
}

#[test]
fn a_refused_move_enters_tabulist_1_only_if_drawn_moves_do() {
    // The only move makes units early, which at a cost of next to nothing is never accepted.
    let periods = vec![Period::new("1", 100.0), Period::new("2", 100.0)];
    let instance = Instance::new("one", periods, vec![Item::new("A", 1.0, 1.0, [5., 5.])]).unwrap();
    let problem = Problem::new(&instance, 1.0);
    let mut start = Chromosome::repaired(&problem, problem.demand.clone());
    // A run does not begin at an objective of zero.
    start.score.objective = 1e-9;
    for (lot_tabu_moves, entries) in [(CountedMoves::Drawn, 1), (CountedMoves::Accepted, 0)] {
        let settings = AnnealingSettings { lot_tabu_moves, ..Default::default() };
        let mut annealer = Annealer::new(&problem, &settings, &start, OverloadRule::Penalise);
        assert_eq!(annealer.run(1, &mut streams(1).next().unwrap(), || false), 1);
        assert_eq!(annealer.current.lots[0], [5., 5.]);
        assert_eq!((0..4).filter(|&key| annealer.recent_lots.contains(key)).count(), entries);
    }
}

#[test]
fn a_worse_move_is_accepted_with_the_papers_probability() {
    let mut cooling = Cooling::new(&AnnealingSettings::default());
    cooling.inverse_temperature = 4.0;
    let share = |delta: f64, cost: f64| {
        let chances = (0..1_u32 << 16).map(|step| step << 16);
        chances.filter(|&chance| cooling.accepts(delta, cost, chance)).count() as f64 / 65536.0
    };
    for delta in [0.0, 1.0, 20.0, 100.0, 200.0] {
        assert!((share(delta, 100.0) - (-delta / (100.0 * 0.25)).exp()).abs() < 1e-4);
    }
    assert_eq!([share(-1.0, 100.0), share(1.0, 0.0), share(0.0, 0.0)], [1.0, 0.0, 0.0]);
}
