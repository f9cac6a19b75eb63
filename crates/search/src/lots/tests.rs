//! The warm-started solvers against a linear program that is solved from scratch.

use gata_islands::{Monitor, Random, streams};
use gata_model::{Instance, Item, Period, check};
use rand::Rng;

use super::{Edit, Grid, LotSolver, Window, best_lots};
use crate::problem::Problem;
use crate::tools::bits::{Pattern, low_bits};
use crate::tools::oracle::{cost_of_setups, random_instance, random_plant, rescaled};

fn assert_close(found: f64, expected: f64, scale: f64) {
    assert!((found - expected).abs() <= 1e-8 * (expected + scale), "{found} is not {expected}");
}

/// Makes random edits on `instance` in other units, and returns how many were accepted and rejected.
fn compare_edits(
    instance: &Instance,
    [units, hours, money]: [f64; 3],
    random: &mut Random,
) -> [usize; 2] {
    let scaled = rescaled(instance, units, hours, money);
    let (problem, monitor) = (Problem::new(&scaled), Monitor::default());
    let (grid, periods, sources) = (Grid::new(&problem), problem.periods(), problem.sources());
    let penalty = grid.penalty(problem.typical_price * random.random_range(1.0..30.0));
    let scale = problem.typical_price * problem.typical_hours();
    let oracle = |pattern: &Pattern| {
        let item =
            |position| problem.products.iter().position(|product| product.position == position);
        let route = |position, line| problem.route_on(item(position)?, line);
        let set_up =
            |position, line, t| route(position, line).is_some_and(|route| pattern.get(route, t));
        cost_of_setups(instance, set_up, Some(penalty * hours / money)).map(|cost| cost * money)
    };
    let mut solver = LotSolver::new(&grid, &Window::whole(&grid), &monitor);
    let guess: Vec<_> = (0..sources).map(|_| random.random_range(0.0..penalty)).collect();
    let pattern = Pattern::from_fn(problem.routes.len(), periods, |route, t| (route + t) % 3 > 0);
    solver.load(&pattern, &guess, &vec![penalty; sources]);
    let (loaded, first_cost) = (solver.checkpoint(), oracle(solver.pattern()).unwrap());
    assert_close(solver.cost(), first_cost, scale);

    let mut counts = [0; 2];
    let editable: Vec<_> =
        (0..problem.routes.len()).filter(|&route| !problem.routes[route].has_free_setups).collect();
    for round in 0..if editable.is_empty() { 0 } else { 25 } {
        let from = random.random_range(0..editable.len());
        let chosen = editable[from..].iter().take(random.random_range(1..=1 + problem.lines));
        let edit = |&route: &usize| {
            let first = random.random_range(0..periods);
            Edit::new(route, first, random.random_range(1..16) & low_bits(periods - first))
        };
        let edits: Vec<_> = chosen.filter_map(edit).collect();
        let mut edited = solver.pattern().clone();
        for edit in &edits {
            edit.periods().for_each(|t| edited.set(edit.row, t, !edited.get(edit.row, t)));
        }
        let (before, allowance) = (solver.cost(), scale * random.random_range(0.01..4.0));
        let expected = oracle(&edited).unwrap_or(f64::INFINITY);
        let is_accepted = solver.try_edits(&edits, allowance);
        assert_eq!(is_accepted, expected < before + allowance, "{instance:?}");
        counts[usize::from(!is_accepted)] += 1;
        if is_accepted {
            assert!(solver.cost() <= expected + 1e-8 * (expected + scale));
            assert_close(solver.cost(), oracle(solver.pattern()).unwrap(), scale);
        } else {
            assert_eq!(solver.cost(), before);
        }
        if round == 10 {
            solver.roll_back(loaded);
            assert_close(oracle(solver.pattern()).unwrap(), first_cost, scale);
        }
    }

    let (pattern, prices) = (solver.pattern().clone(), solver.prices());
    let schedule = solver.evaluate(&pattern, &prices);
    let checked = check(&scaled, &schedule.plan(&grid, &scaled)).unwrap();
    assert_eq!(checked.is_feasible(), schedule.is_feasible(), "{instance:?}");
    if checked.is_feasible() {
        assert!(checked.cost.total() <= schedule.cost + 1e-8 * (schedule.cost + scale));
    }
    counts
}

#[test]
fn the_flow_judges_random_edits_as_the_oracle_does() {
    let shapes = [(3, 4), (5, 7), (2, 1), (4, 9)].repeat(30).into_iter().chain([(1, 66), (66, 2)]);
    let mut counts = [0; 2];
    for ((items, periods), mut random) in shapes.zip(streams(1)) {
        let found =
            compare_edits(&random_instance(items, periods, &mut random), [1.0; 3], &mut random);
        counts = [counts[0] + found[0], counts[1] + found[1]];
    }
    assert!(counts[0] > 400 && counts[1] > 400, "{counts:?}");
}

#[test]
fn the_simplex_judges_random_edits_as_the_oracle_does_at_any_scale() {
    let shapes = [(3, 1, 5), (4, 2, 4), (5, 3, 2), (6, 4, 1), (3, 3, 4)].repeat(60);
    let mut counts = [0; 2];
    for ((items, lines, periods), mut random) in shapes.into_iter().zip(streams(6)) {
        let instance = random_plant(items, lines, periods, &mut random);
        let scales =
            [(); 3].map(|()| [1.0, 1.0, 1e-6, 0.1, 3600.0, 1e6][random.random_range(0..6)]);
        let found = compare_edits(&instance, scales, &mut random);
        counts = [counts[0] + found[0], counts[1] + found[1]];
    }
    assert!(counts[0] > 1000 && counts[1] > 1000, "{counts:?}");
}

#[test]
fn best_lots_produce_only_where_they_may() {
    let mut feasible = 0;
    for (round, mut random) in streams(2).take(400).enumerate() {
        let instance = match round % 2 {
            0 => random_instance(3, 5, &mut random),
            _ => random_plant(3, 2, 5, &mut random),
        };
        let bits: u64 = random.random::<u64>() | random.random::<u64>();
        let on_line =
            |item: usize, line: usize, t: usize| bits >> ((item * 2 + line) * 5 + t) & 1 == 1;
        let on_route = |item, route, t| on_line(item, instance.route(item, route).line, t);
        let plan = best_lots(&instance, on_route, &Monitor::default());
        assert_eq!(plan.is_some(), cost_of_setups(&instance, on_line, Some(1e4)).is_some());
        let (Some(plan), Some(cost)) = (plan, cost_of_setups(&instance, on_line, None)) else {
            continue;
        };
        let checked = check(&instance, &plan).unwrap();
        assert!(checked.is_feasible() && checked.cost.total() <= cost * (1.0 + 1e-9) + 1e-9);
        for item in 0..3 {
            for (line, lots) in plan.lots_by_line(&instance, item) {
                assert!((0..5).all(|t| on_line(item, line, t) || lots[t] == 0.0));
            }
        }
        feasible += 1;
    }
    assert!(feasible > 70);
}

#[test]
fn a_tiny_lot_on_the_way_does_not_throttle_the_flow() {
    let periods =
        [200.0, 1e-9, 10.0].iter().enumerate().map(|(t, &hours)| Period::new(t.to_string(), hours));
    let item = Item::new("A", 1.0, 1.0, [1.0, 1e-9, 100.0]);
    let instance = Instance::new("", periods.collect(), vec![item]).unwrap();
    let plan = best_lots(&instance, |_, _, _| true, &Monitor::default()).unwrap();
    assert!((plan.lots()[0][0] - 91.0).abs() < 1e-6 && plan.lots()[0][2] == 10.0, "{plan:?}");
}
