//! The whole method, against enumeration and against itself on other numbers of threads.

use std::time::Instant;

use gata_islands::{CancelToken, Limits, Migration, Monitor, Topology, streams};
use gata_model::{Generator, Instance, Item, Plan, StopReason, check};
use rand::Rng;

use super::context::SearchContext;
use super::gene::{Gene, genes_of, pattern_of};
use super::settings::FlowSettings;
use super::solve::stopgap;
use crate::bound::SubgradientRoot;
use crate::lots::{Grid, LotSolver, Window};
use crate::problem::Problem;
use crate::tools::oracle::{optimum, random_instance, random_plant};
use crate::{Finding, Job, Method, Settings, search};

fn solve(instance: &Instance, settings: &Settings, islands: usize, generations: u64) -> Finding {
    let limits = Limits { generations: Some(generations), ..Limits::default() };
    let monitor = &Monitor::new(Instant::now(), limits, CancelToken::new(), None);
    let (method, start) = (Method::GataFlow, None);
    search(&Job {
        instance,
        method,
        settings,
        islands,
        seed: 1,
        start,
        stop_on_stall: false,
        monitor,
    })
}

fn without_tree() -> Settings {
    let mut settings = Settings::default();
    settings.proof.enabled = false;
    settings
}

fn cost(instance: &Instance, plan: &Option<Plan>) -> Option<f64> {
    let checked = check(instance, plan.as_ref()?).unwrap();
    checked.is_feasible().then(|| checked.cost.total())
}

#[test]
fn the_islands_alone_reach_the_optimum_and_the_bound_never_passes_it() {
    let shapes =
        [(3, 0, 4), (2, 0, 5), (4, 0, 3), (1, 0, 8), (3, 1, 4), (3, 2, 2), (2, 3, 2)].repeat(50);
    let mut searched = 0;
    for ((items, lines, periods), mut random) in shapes.into_iter().zip(streams(5)) {
        let instance = match lines {
            0 => random_instance(items, periods, &mut random),
            _ => random_plant(items, lines, periods, &mut random),
        };
        let found = solve(&instance, &without_tree(), 2, 150);
        searched += usize::from(found.moves > 0);
        match (cost(&instance, &found.plan), optimum(&instance)) {
            (Some(cost), Some(best)) => {
                assert!(
                    (cost - best).abs() <= 1e-7 * (1.0 + best),
                    "{cost} is not {best}: {instance:?}"
                );
                assert!(found.lower_bound.unwrap() <= best + 1e-7);
            }
            (cost, best) => assert_eq!(cost, best, "{instance:?}"),
        }
    }
    assert!(searched > 50, "only {searched} instances got past the root");
}

#[test]
fn plan_bound_and_tree_are_the_same_on_any_number_of_threads() {
    let instance = Generator::new(12, 16).load(1.2).setup_share(0.7).generate().unwrap();
    let mut settings = Settings::default();
    // The tree has to take part, whatever it makes of its chances.
    settings.proof.idle_share = 0.3;
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| solve(&instance, &settings, 7, 80));
        (found.plan, found.lower_bound, found.nodes, found.moves)
    };
    let expected = on(1);
    assert!(expected.2 > 1000);
    assert_eq!(on(2), expected);
    assert_eq!(on(5), expected);
}

#[test]
fn provers_that_share_a_tree_agree_with_one_alone_in_any_mode() {
    for seed in 1..=3 {
        let instance = Generator::new(6, 22).seed(seed).generate().unwrap();
        let proved = |islands, migration, memory_mb| {
            let mut settings = Settings::default();
            (settings.islands.migration, settings.proof.memory_mb) = (migration, memory_mb);
            let found = solve(&instance, &settings, islands, 1_000_000);
            let cost = cost(&instance, &found.plan).unwrap();
            assert_eq!(found.statistics.stop, StopReason::Proof);
            assert!((found.lower_bound.unwrap() / cost - 1.0).abs() < 2e-7);
            cost
        };
        let alone = proved(1, Migration::Sync, 64);
        for shared in [proved(4, Migration::Sync, 0), proved(3, Migration::Async, 64)] {
            assert!((shared / alone - 1.0).abs() < 2e-7);
        }
    }
}

#[test]
fn a_start_that_leaves_no_room_for_stock_still_gets_a_plan() {
    let recipe = Generator::new(300, 20).load(1.6).setup_share(0.7);
    let instance = recipe.generate().unwrap();
    assert!(cost(&instance, &solve(&instance, &without_tree(), 1, 20).plan).is_some());
}

#[test]
fn a_horizon_too_long_for_the_simplex_gets_a_plan_near_its_bound() {
    let instance = Generator::new(30, 200).generate().unwrap();
    let found = solve(&instance, &Settings::default(), 1, 60);
    assert!(cost(&instance, &found.plan).unwrap() < 1.06 * found.lower_bound.unwrap());
}

#[test]
fn a_prohibitive_holding_cost_does_not_blur_the_others() {
    let plain = Generator::new(6, 6).load(0.9).generate().unwrap();
    let mut items = plain.items().to_vec();
    items.push(Item::new("perishable", 0.01, 1e5, [40.0; 6]).with_setup_time(1.0));
    let instance = Instance::new("", plain.periods().to_vec(), items).unwrap();
    let found = solve(&instance, &Settings::default(), 1, 1000);
    let cost = cost(&instance, &found.plan).unwrap();
    assert!((found.lower_bound.unwrap() / cost - 1.0).abs() < 1e-6);
}

#[test]
fn the_config_file_gives_every_default() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../configs/gata-flow.toml");
    let file: toml::Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
    let defaults = toml::Table::try_from(Settings::default()).unwrap();
    for table in ["islands", "flow", "proof"] {
        assert_eq!(file[table], defaults[table]);
    }
}

#[test]
fn migrants_change_the_search_in_the_same_way_on_any_number_of_threads() {
    let instance = Generator::new(8, 30).load(1.2).setup_share(0.7).generate().unwrap();
    let run = |topology, threads| {
        let mut settings = without_tree();
        (settings.islands.topology, settings.islands.generations_per_epoch) = (topology, 10);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let found = pool.install(|| solve(&instance, &settings, 4, 90));
        (found.statistics.migrants, found.moves, found.plan)
    };
    let isolated = run(Topology::None, 1);
    assert_eq!((isolated.0, &isolated), (0, &run(Topology::None, 3)));
    for topology in [Topology::Ring, Topology::Random, Topology::Full] {
        let alone = run(topology, 1);
        // Nine migrations among four islands, of which the last come too late.
        assert!(alone.0 >= 24, "{topology:?}");
        assert_ne!(alone.1, isolated.1, "no island made use of a migrant");
        assert_eq!(alone, run(topology, 3));
    }
}

#[test]
fn the_gains_of_islands_add_up() {
    let instance = Generator::new(10, 200).load(1.2).setup_share(0.7).generate().unwrap();
    let cost_with = |topology, islands, generations| {
        let mut settings = without_tree();
        settings.islands.topology = topology;
        cost(&instance, &solve(&instance, &settings, islands, generations).plan).unwrap()
    };
    let together = cost_with(Topology::Full, 8, 60);
    assert!(together < 0.995 * cost_with(Topology::None, 8, 60));
    assert!(together < 1.002 * cost_with(Topology::Full, 1, 160));
}

#[test]
fn chains_find_a_better_plan_than_random_moves_with_twice_the_work() {
    for recipe in [Generator::new(14, 60), Generator::new(30, 26).lines(4)] {
        let instance = recipe.load(1.2).setup_share(0.7).generate().unwrap();
        let cost_with = |longest_chain, generations| {
            let mut settings = without_tree();
            settings.flow.longest_chain = longest_chain;
            cost(&instance, &solve(&instance, &settings, 1, generations).plan).unwrap()
        };
        assert!(cost_with(4, 100) < 0.999 * cost_with(0, 200));
    }
}

/// The lattice's costs are only right if windows keep account of stock, backlog and lost sales.
#[test]
fn a_window_put_back_into_its_plan_costs_what_its_genes_say() {
    let mut windows = 0;
    for mut random in streams(9).take(300) {
        let instance = random_plant(4, random.random_range(1..=2), 9, &mut random);
        let (problem, monitor, settings) =
            (Problem::new(&instance), Monitor::default(), FlowSettings::default());
        let (grid, rough) = (Grid::new(&problem), SubgradientRoot::new(&problem, &monitor));
        if rough.best.bound >= problem.cost_ceiling {
            continue;
        }
        let root = rough.finish(&monitor);
        let context = SearchContext::new(&grid, &root, &settings, &monitor);
        let mut solver = LotSolver::new(&grid, &Window::whole(&grid), &monitor);
        let schedule = solver.evaluate(&root.sample(&mut random), root.prices());
        if !schedule.is_feasible() {
            continue;
        }
        let total = |genes: &[Gene]| genes.iter().map(|gene| gene.cost).sum::<f64>();
        let genes = genes_of(&context, &solver, 0..9, &vec![0.0; problem.items()]);
        assert!((problem.constant + total(&genes) - schedule.cost).abs() < 1e-6);

        // The plan is optimal for its pattern, so no window of it can be made cheaper.
        let periods = random.random_range(1..5)..random.random_range(5..9);
        let (entering, inside) = (&genes[periods.start - 1].stock, &genes[periods.clone()]);
        let window =
            Window::between(&grid, periods.clone(), entering, &genes[periods.end - 1].stock)
                .unwrap();
        let (pattern, prices) = pattern_of(&Vec::from_iter(inside), problem.routes.len());
        let mut solver = LotSolver::new(&grid, &window, &monitor);
        solver.load(&pattern, &prices, &vec![f64::INFINITY; prices.len()]);
        let again = genes_of(&context, &solver, periods, entering);
        assert_eq!(
            (again[0].from, again[again.len() - 1].to),
            (inside[0].from, inside[inside.len() - 1].to)
        );
        if solver.pattern() == &pattern {
            // Stock that enters goes to the earliest demands, which can then no longer be lost.
            let may_be_dearer = problem.products.iter().any(|product| product.may_be_lost);
            let rise = total(&again) - total(inside);
            assert!(rise > -1e-6 && (rise < 1e-6 || may_be_dearer), "{instance:?}");
            windows += 1;
        }
    }
    assert!(windows > 60, "{windows}");
}

/// Lines that tied in price once drew all lots in turn, which left the bound at zero.
#[test]
fn the_subgradient_comes_close_to_the_best_prices_on_many_identical_lines() {
    let problem = Problem::new(&Generator::new(60, 12).lines(10).generate().unwrap());
    let monitor = Monitor::default();
    let rough = SubgradientRoot::new(&problem, &monitor);
    let (bound, root) = (rough.best.bound, rough.finish(&monitor));
    assert!(root.master.is_some() && bound > 0.97 * root.bound, "{bound} against {}", root.bound);
}

#[test]
fn the_stopgap_takes_a_small_part_of_the_work_of_its_best_lots() {
    let instance = Generator::new(200, 26).lines(10).generate().unwrap();
    let (problem, monitor) = (Problem::new(&instance), Monitor::default());
    let grid = Grid::new(&problem);
    let (schedule, work) = stopgap(&grid);
    let mut solver = LotSolver::new(&grid, &Window::whole(&grid), &monitor);
    solver.evaluate(&schedule.pattern, &vec![0.0; problem.sources()]);
    assert!(10 * work < solver.work(), "{work} against {}", solver.work());
}
