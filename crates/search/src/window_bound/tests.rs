//! The windows' bound against enumeration.

use gata_islands::{Monitor, streams};
use gata_model::{ByPeriod, Field, Figures, Instance, Item, Period};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::WindowBound;
use super::carry_over::CarryOver;
use crate::bound::SubgradientRoot;
use crate::lots::Grid;
use crate::problem::{Fixings, PricedWindow, Problem, proves};
use crate::tools::matrix::Matrix;
use crate::tools::oracle::{optimum, random_instance, random_plant, rescaled};
use crate::tree::Prover;

fn tiny_instances(repeats: usize) -> impl Iterator<Item = Instance> {
    let shapes =
        [(2, 0, 5), (3, 0, 3), (2, 0, 6), (2, 1, 5), (1, 1, 9), (3, 1, 4), (2, 2, 3), (1, 2, 5)];
    shapes.repeat(repeats).into_iter().zip(streams(10)).map(
        |((items, lines, periods), mut random)| match lines {
            0 => random_instance(items, periods, &mut random),
            _ => random_plant(items, lines, periods, &mut random),
        },
    )
}

#[test]
fn the_bound_never_passes_the_optimum_at_any_scale() {
    let (mut tried, mut raised, mut narrowed, mut joined) = (0, 0, 0, 0);
    for (instance, mut random) in tiny_instances(350).zip(streams(11)) {
        let mut scale = || *[1e-6, 1e-3, 1.0, 1.0, 3600.0, 1e6].choose(&mut random).unwrap();
        let (units, hours, money) = (scale(), scale(), scale());
        let (problem, monitor) =
            (Problem::new(&rescaled(&instance, units, hours, money)), Monitor::default());
        let Some(best) =
            optimum(&instance).filter(|_| problem.items() > 0).map(|cost| cost * money)
        else {
            continue;
        };

        let unit = best + money;
        let root = SubgradientRoot::new(&problem, &monitor).finish(&monitor);
        let (sensitivity, pattern) =
            (root.pricer.sensitivity(unit, &monitor), root.pricer.pattern());
        let windows = random.random_range(2..=problem.periods());
        let mut bound = WindowBound::with_windows(&root, &sensitivity, unit, &monitor, windows);
        // A plan that is far from the best makes for wild steps, which must do no harm.
        let known_cost = best * *[1.0, 1.02, 1.1, 20.0].choose(&mut random).unwrap();
        for _ in 0..27 {
            bound.step(known_cost, &pattern);
            assert!(
                bound.bound <= best + 1e-9 * (best + money),
                "{} > {best}: {instance:?}",
                bound.bound
            );
        }
        if known_cost > best * 1.01 {
            // Some optimal plan has to be left.
            let left = bound.fixings.optimum(&instance, &problem).unwrap() * money;
            assert!(left <= best + 1e-9 * (best + money), "{instance:?}");
            narrowed += usize::from(bound.fixings.count() > root.pricer.fixings().count());
        }
        tried += 1;
        joined += usize::from(bound.windows().len() < windows);
        raised += usize::from(bound.bound > root.bound + 1e-3 * best);
    }
    assert!(
        tried > 1500 && raised > 300 && narrowed > 200 && joined > 500,
        "{tried} tried, {raised} raised, {narrowed} narrowed, {joined} joined"
    );
}

#[test]
fn a_tree_carried_over_to_other_values_still_bounds_its_window() {
    let (monitor, mut telling) = (Monitor::default(), 0);
    for (instance, mut random) in tiny_instances(150).zip(streams(12)) {
        let problem = Problem::new(&instance);
        let (items, periods) = (problem.items(), problem.periods());
        if items == 0 {
            continue;
        }
        let values = Matrix::from_fn(items, periods, |_, _| random.random_range(0.0..12.0));
        let moved = Matrix::from_fn(items, periods, |item, t| {
            values[(item, t)] * *[1.0, 1.0, 1.0, 0.5, 0.9, 1.2].choose(&mut random).unwrap()
        });
        // The periods outside the span are merged into its ends, whose hours then change too.
        let (own, span) = if periods >= 5 { (2..3, 1..4) } else { (0..2, 0..3) };
        let [before, after] =
            [&values, &moved].map(|values| PricedWindow::new(&problem, &own, span.clone(), values));
        let search = |window: &PricedWindow, tree: Option<CarryOver>, most_work| {
            let fixings = Fixings::obvious(&window.problem);
            let grid = Grid::new(&window.problem);
            let root = SubgradientRoot::quietly(&window.problem, &fixings, &monitor);
            let prover = Prover::new(&root, root.quick_master().unwrap(), &grid, &monitor);
            let mut tree = tree.unwrap_or_else(|| CarryOver::start(window, &fixings, root.bound));
            let explored = tree.explore(prover, most_work);
            (tree, explored.found.map(|found| found.cost))
        };
        let optimum = search(&after, None, u64::MAX).1.unwrap();
        let (old_tree, _) =
            search(&before, None, *[1, 3_000, u64::MAX].choose(&mut random).unwrap());
        telling += usize::from(old_tree.bound() > optimum + 1e-6);

        let fixings = Fixings::obvious(&after.problem);
        let unbegun = || CarryOver::start(&before, &fixings, 0.0);
        let shorter = PricedWindow::new(&problem, &own, span.start..own.end, &values);
        assert!(unbegun().resume(&shorter, &fixings, 0.0).is_none());
        assert!(unbegun().resume(&before, &Fixings::none(&before.problem), 0.0).is_none());
        let resumed = old_tree.resume(&after, &fixings, f64::NEG_INFINITY).unwrap();
        assert!(resumed.bound() <= optimum + 1e-9, "{instance:?}");
        let (finished, _) = search(&after, Some(resumed), u64::MAX);
        assert!(finished.is_closed() && finished.bound() <= optimum + 1e-9, "{instance:?}");
    }
    assert!(telling > 300, "only {telling} old bounds were too high for the new values");
}

#[test]
fn windows_prove_a_plan_whose_halves_do_not_touch() {
    // Setups are dear beside stock, except across the middle, where holding costs a fortune.
    let periods = 12;
    let holding: Vec<_> = (0..periods).map(|t| if t == 5 { 1e3 } else { 1.0 }).collect();
    let mut random = streams(13).next().unwrap();
    let item = |index: usize| {
        let demand: Vec<_> = (0..periods).map(|_| f64::from(random.random_range(5..15))).collect();
        let mut item = Item::new(index.to_string(), 1.0, 1.0, demand).with_setup_time(9.0);
        item.set_figure(Field::HoldingCost, ByPeriod::Each(holding.clone()));
        item
    };
    let period = |t: usize| Period::new(t.to_string(), 31.0).with_overtime(20.0, 4.0);
    let instance =
        Instance::new("halves", (0..periods).map(period).collect(), (0..2).map(item).collect())
            .unwrap();
    let (problem, monitor) = (Problem::new(&instance), Monitor::default());
    let best = optimum(&instance).unwrap();

    let root = SubgradientRoot::new(&problem, &monitor).finish(&monitor);
    let (sensitivity, pattern) = (root.pricer.sensitivity(1e-9, &monitor), root.pricer.pattern());
    assert!(root.bound < 0.95 * best);
    let mut bound = WindowBound::with_windows(&root, &sensitivity, 1e-9, &monitor, periods);
    (0..150).for_each(|_| bound.step(best, &pattern));
    assert!(proves(bound.bound, best) && bound.bound <= best, "{} is not {best}", bound.bound);
}
