//! The windows' bound against enumeration.

use gata_islands::{Monitor, streams};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::WindowBound;
use crate::bound::SubgradientRoot;
use crate::problem::Problem;
use crate::tools::oracle::{optimum, optimum_given, random_instance, random_plant, rescaled};

#[test]
fn the_bound_never_passes_the_optimum_at_any_scale() {
    let shapes =
        [(2, 0, 5), (3, 0, 3), (2, 0, 6), (2, 1, 5), (1, 1, 9), (3, 1, 4), (2, 2, 3), (1, 2, 5)]
            .repeat(350);
    let (mut tried, mut raised, mut narrowed) = (0, 0, 0);
    for ((items, lines, periods), mut random) in shapes.into_iter().zip(streams(10)) {
        let instance = match lines {
            0 => random_instance(items, periods, &mut random),
            _ => random_plant(items, lines, periods, &mut random),
        };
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
        let windows = random.random_range(2..=periods);
        let mut bound =
            WindowBound::with_windows(&root, &sensitivity, unit, &monitor, &pattern, windows);
        // A plan that is far from the best makes for wild steps, which must do no harm.
        let known_cost = best * *[1.0, 1.02, 1.1, 20.0].choose(&mut random).unwrap();
        for _ in 0..19 {
            bound.step(known_cost, &pattern);
            assert!(
                bound.bound <= best + 1e-9 * (best + money),
                "{} > {best}: {instance:?}",
                bound.bound
            );
        }
        if known_cost > best * 1.01 {
            // Some optimal plan has to be left.
            let decided = |position: usize, line: usize, t: usize| {
                let item =
                    problem.products.iter().position(|product| product.position == position)?;
                let route = problem.route_on(item, line)?;
                (!bound.fixings.is_free(route, t)).then(|| bound.fixings.on.get(route, t))
            };
            let left = optimum_given(&instance, decided).unwrap() * money;
            assert!(left <= best + 1e-9 * (best + money), "{instance:?}");
            narrowed += usize::from(bound.fixings.count() > root.pricer.fixings().count());
        }
        tried += 1;
        raised += usize::from(bound.bound > root.bound + 1e-3 * best);
    }
    assert!(
        tried > 1500 && raised > 300 && narrowed > 200,
        "{tried} tried, {raised} raised, {narrowed} narrowed"
    );
}
