//! The operators, against the paper's example and the checker.

use std::collections::BTreeSet;

use gata_islands::{CancelToken, Limits, Monitor, Random, streams};
use gata_model::{Generator, Instance, Item, Period, Violation, check};
use rand::Rng;

use super::chromosome::{Chromosome, random_periods};
use super::context::IslandContext;
use super::decoder::{Decoder, Priorities};
use super::lots::Lots;
use super::migration::Migrant;
use super::population::Population;
use super::problem::Problem;
use super::settings::{IgaSettings, PaperSettings};
use crate::tools::oracle::{random_instance, rescaled};
use crate::{Job, Method, Settings};

/// Awkward instances of many shapes, in units from millionths to millions.
pub(super) fn awkward_instances(count: usize) -> impl Iterator<Item = (Instance, Random)> {
    streams(4).take(count).map(|mut random| {
        let (items, periods) = (random.random_range(1..=5), random.random_range(1..=8));
        let instance = random_instance(items, periods, &mut random);
        let [units, hours, money] = [(); 3].map(|()| 10_f64.powf(random.random_range(-6.0..6.0)));
        (rescaled(&instance, units, hours, money), random)
    })
}

/// More than the rounding errors in a cost, and far less than any real difference.
pub(super) fn cost_noise(problem: &Problem) -> f64 {
    let hours: f64 = problem.loads(&problem.demand).iter().sum();
    let dearest = problem.periods.iter().map(|period| period.overtime_cost).fold(0.0, f64::max);
    1e-9 * ((problem.penalty + dearest) * hours + problem.fixed_cost)
}

/// Demand is met, nothing is left over, no lot is dust, and the score is the checker's.
pub(super) fn assert_sound(instance: &Instance, problem: &Problem, chromosome: &Chromosome) {
    let checked = check(instance, &chromosome.lots().to_plan()).unwrap();
    assert!(checked.violations.iter().all(|v| matches!(v, Violation::Overload { .. })));
    for (lots, demand) in chromosome.lots().rows().zip(problem.demand.rows()) {
        let (made, due) = (lots.iter().sum::<f64>(), demand.iter().sum::<f64>());
        assert!((made - due).abs() <= 1e-11 * due, "{made} made of {due}");
        assert!(lots.iter().all(|&lot| lot == 0.0 || lot > 1e-13 * due), "dust in {lots:?}");
    }
    let score = chromosome.score;
    assert!(checked.is_feasible() || !score.is_feasible());
    let cost = score.objective - problem.penalty * score.excess + problem.fixed_cost;
    assert!((cost - checked.cost.total()).abs() <= cost_noise(problem));
}

fn one_item(holding_cost: f64, demand: &[f64]) -> Instance {
    let periods = (0..demand.len()).map(|t| Period::new(t.to_string(), 1000.0)).collect();
    Instance::new("one", periods, vec![Item::new("A", 1.0, holding_cost, demand)]).unwrap()
}

fn with_lots(problem: &Problem, lots: &[f64]) -> Chromosome {
    Chromosome::repaired(problem, Lots::from_values(lots.len(), lots.to_vec()))
}

/// One chromosome for each cost, on an instance where a unit made early costs 1.
fn population_costing(problem: &Problem, costs: impl IntoIterator<Item = f64>) -> Population {
    Population(costs.into_iter().map(|cost| with_lots(problem, &[cost, 0.0])).collect())
}

/// Gives `test` the contexts of GATA-III's three islands.
fn with_contexts(instance: &Instance, test: impl FnOnce(&mut [IslandContext])) {
    let settings = &Settings::preset(Method::Gata3, instance);
    let monitor =
        &Monitor::new(std::time::Instant::now(), Limits::default(), CancelToken::new(), None);
    let (method, islands, seed, start) = (Method::Gata3, 3, 1, None);
    let job =
        Job { instance, method, settings, islands, seed, start, stop_on_stall: true, monitor };
    let problem = Problem::new(instance, 1.0);
    let context = |(island, random)| IslandContext::new(&job, &problem, island, random, None);
    test(&mut streams(seed).take(islands).enumerate().map(context).collect::<Vec<_>>());
}

fn with_context(instance: &Instance, test: impl FnOnce(&mut IslandContext)) {
    with_contexts(instance, |contexts| test(&mut contexts[0]));
}

#[test]
fn crossover_gives_the_children_of_the_papers_example() {
    let instance = one_item(1.0, &[5., 40., 5., 25., 85.]);
    let problem = Problem::new(&instance, 1.0);
    let one = with_lots(&problem, &[15., 35., 0., 70., 40.]);
    let other = with_lots(&problem, &[5., 60., 20., 75., 0.]);
    assert_eq!(one.crossed(&problem, &other, 1..=3).lots()[0], [15., 60., 20., 65., 0.]);
    assert_eq!(other.crossed(&problem, &one, 1..=3).lots()[0], [5., 40., 5., 70., 40.]);
}

#[test]
fn operators_meet_demand_and_leave_no_closing_stock() {
    for (instance, mut random) in awkward_instances(500) {
        let problem = Problem::new(&instance, 1.0);
        let mut decoder = Decoder::new(&problem, &PaperSettings::default().iga);
        let mut child = Chromosome::random(&problem, &mut random);
        for _ in 0..10 {
            assert_sound(&instance, &problem, &child);
            let mate =
                decoder.decode(&Priorities::random(&problem, &mut random), || false).unwrap();
            assert_sound(&instance, &problem, &mate);
            child = child.crossed(&problem, &mate, random_periods(&problem, &mut random));
            assert_sound(&instance, &problem, &child);
            child = child.mutated(&problem, &mut random);
        }
    }
}

#[test]
fn repair_makes_no_setup_of_a_rounding_error_and_keeps_a_tiny_demand() {
    let instance = one_item(1.0, &[0.1, 0.2, 0.0]);
    let lots = with_lots(&Problem::new(&instance, 1.0), &[0.3, 0.0, 1e-15]);
    assert_eq!(lots.lots()[0][1..], [0.0, 0.0]);

    let instance = one_item(1.0, &[1e-6, 1e9]);
    let problem = Problem::new(&instance, 1.0);
    assert_eq!(with_lots(&problem, &[0.0, 1e15]).lots()[0], [1e-6, 1e9]);
}

#[test]
fn mutation_passes_part_of_one_lot_to_the_next_period() {
    let instance = one_item(1.0, &[5., 5., 5., 5.]);
    let problem = Problem::new(&instance, 1.0);
    let parent = with_lots(&problem, &[10., 0., 5., 5.]);
    let mut random = streams(1).next().unwrap();
    let children: Vec<_> = (0..50).map(|_| parent.mutated(&problem, &mut random)).collect();
    assert!(children.iter().any(|child| child.lots()[0][1] > 0.0));
    for child in children {
        let lots = &child.lots()[0];
        assert!(lots[1] <= 5.0 && (lots[2] - 5.0).abs() + (lots[3] - 5.0).abs() < 1e-12);
    }
}

#[test]
fn reproduction_draws_by_the_inverse_square_and_survives_a_zero() {
    let instance = one_item(1.0, &[0., 100.]);
    let problem = Problem::new(&instance, 1.0);
    let share_of_best = |costs: [f64; 2]| {
        let mut population = population_costing(&problem, costs.repeat(5000));
        population.reproduce(&mut streams(1).next().unwrap());
        population.0.iter().filter(|member| member.objective() == costs[0]).count() as f64 / 1e4
    };
    assert!((share_of_best([1.0, 2.0]) - 0.8).abs() < 0.02);
    assert_eq!(share_of_best([0.0, 2.0]), 1.0);
    assert_eq!(population_costing(&problem, [0.0, 0.0]).range(), 1.0);
    assert_eq!(population_costing(&problem, [0.0, 2.0]).range(), 0.0);
}

#[test]
fn children_replace_as_many_of_the_worst_as_pop_range_says() {
    with_context(&one_item(1.0, &[0., 100.]), |context| {
        // PopRange is 1/12 and then 33/44, so a third and then three quarters are replaced.
        for (best, survivors) in [(1, 8), (33, 3)] {
            let parents = population_costing(context.problem, (best..best + 12).map(f64::from));
            let mut population = parents.clone();
            population.cross(context).unwrap();
            assert_eq!(population.0.len(), 12);
            let survives = |parent: &Chromosome| {
                population.0.iter().any(|member| std::ptr::eq(member.lots(), parent.lots()))
            };
            let fates: Vec<_> = parents.0.iter().map(survives).collect();
            assert_eq!(fates, (0..12).map(|rank| rank < survivors).collect::<Vec<_>>());
        }
    });
}

#[test]
fn migration_replaces_the_whole_population_by_crosses_with_another() {
    with_context(&one_item(1.0, &[0., 100.]), |context| {
        let parents = population_costing(context.problem, [10.0; 40]);
        let arrival = Migrant::new(&population_costing(context.problem, [20.0; 40]), context);
        let population = Migrant::new(&parents, context).children(&[arrival], context).unwrap();
        for cost in [10.0, 20.0] {
            assert!(population.0.iter().any(|member| member.objective() == cost));
        }
        let mut pairs = population.0.iter().zip(&parents.0);
        assert!(pairs.all(|(child, parent)| !std::ptr::eq(child.lots(), parent.lots())));
    });
}

#[test]
fn migration_among_all_islands_returns_both_children_of_every_pair() {
    // A crossing here swaps the parents' costs or leaves them, so only a lost child loses a cost.
    with_contexts(&one_item(1.0, &[0., 100.]), |contexts| {
        let first_cost = |island: usize| 1 + 20 * island as u32;
        let send = |context: &mut IslandContext| {
            let costs = (first_cost(context.island)..).take(20).map(f64::from);
            Migrant::new(&population_costing(context.problem, costs), context)
        };
        let migrants: Vec<_> = contexts.iter_mut().map(send).collect();
        let mut all_costs = Vec::new();
        for (island, context) in contexts.iter_mut().enumerate() {
            let mut arrivals = migrants.clone();
            let children = arrivals.remove(island).children(&arrivals, context).unwrap();
            let costs = children.0.iter().map(|child| child.objective() as u32);
            let origins: BTreeSet<_> = costs.clone().map(|cost| (cost - 1) / 20).collect();
            assert_eq!(origins.len(), 3);
            all_costs.extend(costs);
        }
        all_costs.sort_unstable();
        assert_eq!(all_costs, (1..=60).collect::<Vec<_>>());
    });
}

#[test]
fn igas_rule_keeps_feasibility_where_every_setup_has_room() {
    let overloaded_plans = |keep_feasible| {
        let settings = IgaSettings { keep_feasible, ..Default::default() };
        let mut count = 0;
        for (seed, mut random) in (0..100).zip(streams(1)) {
            // The generator leaves room for every setup, and this spread gives many zero demands.
            let generator = Generator::new(5, 6).load(1.3).demand_spread(2.0).seed(seed);
            let instance = generator.generate().unwrap();
            let problem = Problem::new(&instance, 1.0);
            let mut decoder = Decoder::new(&problem, &settings);
            for _ in 0..20 {
                let plan = decoder.decode(&Priorities::random(&problem, &mut random), || false);
                count += usize::from(!plan.unwrap().score.is_feasible());
            }
        }
        count
    };
    assert_eq!(overloaded_plans(true), 0);
    assert!(overloaded_plans(false) > 0);
}

#[test]
fn populations_shrink_to_fit_in_memory() {
    let sizes = |items, periods| {
        let mut size = 0;
        let instance = Generator::new(items, periods).generate().unwrap();
        with_context(&instance, |context| size = context.affordable_population(150, 8));
        size
    };
    assert_eq!((sizes(14, 6), sizes(4096, 64)), (150, 21));
}
