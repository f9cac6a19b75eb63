//! The nine methods from end to end, on small budgets.

use std::collections::BTreeSet;
use std::time::Instant;

use gata_islands::{CancelToken, Limits, Migration, Monitor, Topology, streams};
use gata_model::{Generator, Instance, Item, Period, Plan, StopReason, check};

use crate::tools::oracle::{optimum, random_instance};
use crate::{Finding, Job, Method, Settings};

fn methods() -> impl Iterator<Item = Method> {
    Method::ALL.iter().copied().filter(|&method| method != Method::GataFlow)
}

struct Trial<'a> {
    instance: &'a Instance,
    method: Method,
    settings: Settings,
    limits: Limits,
    cancel: CancelToken,
    start: Option<&'a Plan>,
    seed: u64,
}

impl<'a> Trial<'a> {
    fn new(instance: &'a Instance, method: Method) -> Self {
        let mut settings = Settings::preset(method, instance);
        settings.islands.generations_per_epoch = 4;
        settings.paper.gata.population = 12;
        settings.paper.gata.burst_moves = 1000;
        settings.paper.annealing.run_moves = 300;
        settings.paper.iga.generations = 5;
        let (limits, cancel) = Default::default();
        Self { instance, method, settings, limits, cancel, start: None, seed: 1 }
    }

    fn generations(self, count: u64) -> Self {
        Self { limits: Limits { generations: Some(count), ..self.limits }, ..self }
    }

    /// The finding, and its cost if it is feasible, which must be the cost that the monitor heard.
    fn run(&self) -> (Finding, Option<f64>) {
        let Self { instance, method, ref settings, limits, start, seed, .. } = *self;
        let monitor = Monitor::new(Instant::now(), limits, self.cancel.clone(), None);
        let finding = super::search(&Job {
            instance,
            method,
            settings,
            islands: settings.islands.count.unwrap(),
            seed,
            start,
            stop_on_stall: limits.generations.is_none(),
            monitor: &monitor,
        });
        let checked = finding.plan.as_ref().map(|plan| check(instance, plan).unwrap());
        let cost = checked.filter(|plan| plan.is_feasible()).map(|plan| plan.cost.total());
        let reported = monitor.into_convergence().best.last().map(|point| point.cost);
        assert_eq!(cost.is_some(), reported.is_some(), "{method}");
        assert!((cost.unwrap_or(0.0) - reported.unwrap_or(0.0)).abs() < 1e-6, "{method}");
        (finding, cost)
    }
}

#[test]
fn no_method_beats_enumeration_and_gata_3_nearly_always_matches_it() {
    let (mut feasible, mut matched) = (0, 0);
    for mut random in streams(2).take(60) {
        let instance = random_instance(2, 4, &mut random);
        let least = optimum(&instance);
        feasible += usize::from(least.is_some());
        for method in methods() {
            let mut trial = Trial::new(&instance, method);
            // GenNo as in the paper.
            trial.settings.islands.generations_per_epoch = 25;
            let (finding, cost) = trial.run();
            assert!(finding.plan.is_some() && finding.lower_bound.is_none(), "{method}");
            assert_eq!(finding.statistics.stop, StopReason::Stall);
            let Some(cost) = cost else { continue };
            let least = least.expect("a plan for an infeasible instance");
            assert!(cost >= least - 1e-6, "{method}: {cost} is under {least}");
            matched += usize::from(method == Method::Gata3 && cost <= least + 1e-6);
        }
    }
    assert!(feasible >= 20 && matched * 10 >= feasible * 9, "{matched} optima of {feasible}");
}

#[test]
fn lots_depend_on_the_seed_and_not_on_the_threads() {
    let instance = Generator::new(8, 8).generate().unwrap();
    let pools = [1, 2, 5].map(|n| rayon::ThreadPoolBuilder::new().num_threads(n).build().unwrap());
    for method in methods() {
        let mut trial = Trial::new(&instance, method).generations(30);
        trial.settings.islands.count = Some(7);
        let [one, two, five] = pools.each_ref().map(|pool| pool.install(|| trial.run().0));
        assert!(one.plan == two.plan && one.plan == five.plan, "{method}");
        assert_eq!(
            (one.statistics.stop, one.statistics.generations),
            (StopReason::Generations, 30),
            "{method}"
        );
        trial.seed = 2;
        assert_ne!(trial.run().0.plan, one.plan, "{method}");
    }
}

#[test]
fn gata_3_restarts_until_the_limit_under_every_kind_of_migration() {
    let instance = Generator::new(2, 3).generate().unwrap();
    for topology in [Topology::Ring, Topology::Full, Topology::Random, Topology::None] {
        for migration in [Migration::Sync, Migration::Async] {
            let mut trial = Trial::new(&instance, Method::Gata3).generations(50);
            (trial.settings.islands.topology, trial.settings.islands.migration) =
                (topology, migration);
            let (finding, cost) = trial.run();
            assert_eq!(
                (finding.statistics.stop, finding.statistics.generations),
                (StopReason::Generations, 50)
            );
            assert!(cost.is_some());
        }
    }
}

#[test]
fn with_a_zero_objective_each_method_ends_by_its_own_rule() {
    let periods = (0..3).map(|t| Period::new(t.to_string(), 1000.0)).collect::<Vec<_>>();
    for (holding_cost, demand) in [(0.0, [5.0, 0.0, 7.0]), (1.0, [0.0; 3])] {
        let items = vec![Item::new("A", 1.0, holding_cost, demand)];
        let instance = Instance::new("free", periods.clone(), items).unwrap();
        for method in methods() {
            let (finding, cost) = Trial::new(&instance, method).run();
            let generations = match method {
                Method::Gata1 | Method::Gata2 | Method::Iaop => 3,
                Method::Gata3 => 2 * 4,
                Method::Iga => 5,
                _ => 1,
            };
            assert_eq!(
                (cost, finding.statistics.generations),
                (Some(0.0), generations),
                "{method}"
            );
        }
    }
}

#[test]
fn a_start_is_kept_even_if_the_run_is_cancelled_and_repaired_if_it_is_short() {
    let instance = Generator::new(5, 6).generate().unwrap();
    let (good, good_cost) = Trial::new(&instance, Method::Gata3).generations(40).run();
    let empty = Plan::new(vec![vec![0.0; 6]; 5]);
    for method in methods() {
        let trial = Trial { start: good.plan.as_ref(), ..Trial::new(&instance, method) };
        assert!(trial.run().1.unwrap() <= good_cost.unwrap() + 1e-6, "{method}");
        trial.cancel.cancel();
        let (finding, cost) = trial.run();
        assert_eq!(
            (finding.statistics.stop, finding.moves),
            (StopReason::Interrupt, 0),
            "{method}"
        );
        assert!((cost.unwrap() - good_cost.unwrap()).abs() < 1e-6, "{method}");

        let trial = Trial { start: Some(&empty), ..Trial::new(&instance, method) };
        assert!(trial.run().1.is_some(), "{method}");
    }
}

#[test]
fn an_infeasible_instance_gets_its_least_overloaded_plan() {
    let periods = vec![Period::new("1", 10.0), Period::new("2", 10.0)];
    let instance =
        Instance::new("full", periods, vec![Item::new("A", 1.0, 1.0, [4., 19.])]).unwrap();
    for method in methods() {
        let plan = Trial::new(&instance, method).run().0.plan.unwrap();
        let excess: f64 =
            check(&instance, &plan).unwrap().load.iter().map(|load| load.excess).sum();
        assert!((excess - 3.0).abs() < 1e-6, "{method}: {excess}");
    }
}

#[test]
fn a_plan_is_found_even_where_overload_is_cheaper_than_any_plan() {
    let failures = |penalty_growth| {
        let mut count = 0;
        for seed in 0..10 {
            let generator = Generator::new(4, 6).load(1.25).setup_share(0.8).seed(seed);
            let instance = generator.generate().unwrap();
            for method in [Method::Gata1, Method::Gata3, Method::Tssa] {
                let mut trial = Trial::new(&instance, method);
                let paper = &mut trial.settings.paper;
                (paper.gata.burst_moves, paper.annealing.run_moves) = (10_000, 10_000);
                (paper.penalty_weight, paper.annealing.penalty_growth) = (0.1, penalty_growth);
                count += usize::from(trial.run().1.is_none());
            }
        }
        count
    };
    assert_eq!(failures(Settings::default().paper.annealing.penalty_growth), 0);
    assert!(failures(1.0) > 0);
}

#[test]
fn only_a_quench_ignores_the_first_beta() {
    let instance = Generator::new(6, 6).generate().unwrap();
    let plan = |quench_share, beta| {
        let mut trial = Trial::new(&instance, Method::Gata1);
        let paper = &mut trial.settings.paper;
        (paper.gata.quench_share, paper.annealing.beta) = (quench_share, beta);
        trial.run().0.plan
    };
    assert_eq!(plan(1.0, 0.1), plan(1.0, 0.2));
    assert_ne!(plan(0.0, 0.1), plan(0.0, 0.2));
}

#[test]
fn no_gata_run_ends_before_its_first_burst() {
    let instance = Generator::new(6, 6).generate().unwrap();
    for method in [Method::Gata1, Method::Gata2, Method::Gata3] {
        let mut trial = Trial::new(&instance, method);
        let gata = &mut trial.settings.paper.gata;
        // Mutation in every generation keeps PopRange under this threshold.
        (gata.mutation_threshold, gata.burst_threshold) = (0.0, 1.0 - 1e-15);
        (gata.supplied_chromosomes, gata.first_burst_by, gata.stall_generations) = (0, 9, 1);
        trial.settings.islands.generations_per_epoch = 1;
        let (islands, bursts) = (3, 2);
        assert!(trial.run().0.moves >= islands * bursts * 1000, "{method}");

        trial.settings.paper.gata.burst_threshold = 1.0;
        let finding = trial.run().0;
        assert_eq!((finding.moves, finding.statistics.stop), (0, StopReason::Stall), "{method}");
    }
}

#[test]
fn bursts_keep_their_interval_and_runs_their_least_length() {
    let instance = Generator::new(6, 6).generate().unwrap();
    let mut trial = Trial::new(&instance, Method::Gata1);
    let gata = &mut trial.settings.paper.gata;
    (gata.burst_threshold, gata.burst_interval, gata.min_generations) = (0.0, 10, 30);
    assert!(trial.run().0.statistics.generations >= 30);
    let (islands, rounds, bursts) = (3, 3, 2);
    assert_eq!(trial.generations(30).run().0.moves, islands * rounds * bursts * 1000);
}

#[test]
fn iaop_takes_an_extra_round_only_while_its_setups_change() {
    let rounds = |seed| {
        let instance = Generator::new(6, 6).load(1.2).seed(seed).generate().unwrap();
        let mut trial = Trial::new(&instance, Method::Iaop);
        trial.settings.paper.iaop.extra_rounds = 1;
        trial.run().0.statistics.generations
    };
    assert_eq!((0..40).map(rounds).collect::<BTreeSet<_>>(), BTreeSet::from([3, 4]));
}

#[test]
fn a_bad_parameter_is_named() {
    let mut settings = Settings::default();
    settings.paper.annealing.lot_tabu.min = 11;
    let message = settings.validate().unwrap_err().to_string();
    assert_eq!(message, "paper.annealing.lot_tabu.min is 11, and must be from 0 to 10");
}
