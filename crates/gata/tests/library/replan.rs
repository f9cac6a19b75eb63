//! Re-plans: the rest of a solved instance, with opening stocks taken from its plan. Their hours fit
//! to the last decimal, which is where a flow can stall and a proof can be too exact.

use std::path::Path;
use std::time::Duration;

use gata::{Generator, Instance, Item, Options, Overrides, Period, Plan, Status, StopReason};
use gata_model::{ByPeriod, Figures, Series};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::plants::mixed_plant;
use crate::{checked_cost, feasible_cost, repeatable};

/// A solve that hangs then fails its test by its stop reason. No sound one comes near this.
const WATCHDOG: Duration = Duration::from_secs(120);

fn options(generations: u64) -> Options {
    repeatable().islands(2).generations(generations).time_limit(WATCHDOG)
}

/// The periods from `first` on, with their lots. What was owed is forgotten.
fn rolled_forward(
    instance: &Instance,
    plan: &Plan,
    first: usize,
    decimals: usize,
) -> (Instance, Plan) {
    let rest = |values: &[f64]| values[first..].to_vec();
    let cut = |_, series: Series| {
        matches!(series, Series::Each(_)).then(|| ByPeriod::Each(rest(series.values())))
    };
    let stocks = gata::check(instance, plan).unwrap().stock;
    let mut items = instance.items().to_vec();
    for (item, stocks) in items.iter_mut().zip(stocks) {
        item.initial_stock = format!("{:.decimals$}", stocks[first - 1].max(0.0)).parse().unwrap();
        item.change_figures(cut);
        item.lines.iter_mut().flatten().for_each(|line| line.change_figures(cut));
    }
    let (periods, mut lines) = (instance.periods()[first..].to_vec(), instance.lines().to_vec());
    lines.iter_mut().for_each(|line| line.change_figures(cut));
    let replan = match lines.is_empty() {
        true => Instance::new("", periods, items).unwrap(),
        false => Instance::with_lines("", periods.iter().map(|period| &period.name), lines, items)
            .unwrap(),
    };
    let lots = |item| plan.route_lots(instance, item).iter().map(|lots| rest(lots)).collect();
    let old = Plan::from_routes(&replan, (0..replan.items().len()).map(lots).collect());
    (replan, old)
}

#[test]
fn seeded_replans_end_and_are_no_worse_than_the_old_lots() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut with_feasible_lots = 0;
    for seed in 1..=24 {
        let drawn = match seed {
            ..=12 => {
                Generator::new(8, 14).load(1.25).setup_share(0.5).seed(seed).generate().unwrap()
            }
            _ => mixed_plant(5, 14, seed),
        };
        // Without overtime, a period that is full cannot take any more.
        let without_overtime = drawn.with_changed_hours(|_, _, hours| {
            hours.capacity = (0.95 * hours.total_capacity()).round();
            hours.overtime_capacity = 0.0;
        });
        let instance = if seed % 2 == 0 { without_overtime.unwrap() } else { drawn };
        let Some(plan) = gata::solve(&instance, &options(20)).unwrap().plan() else { continue };
        for decimals in 0..=17 {
            let (rest, old) =
                rolled_forward(&instance, &plan, random.random_range(4..14), decimals);
            let cold = gata::solve(&rest, &options(3)).unwrap();
            let warm = gata::solve(&rest, &options(3).start(old.clone())).unwrap();
            assert_ne!(cold.stopped_by, StopReason::TimeLimit);
            assert_ne!(warm.stopped_by, StopReason::TimeLimit);
            if gata::check(&rest, &old).unwrap().is_feasible() {
                with_feasible_lots += 1;
                assert_ne!(cold.status, Status::Infeasible, "{rest:?}");
                assert!(checked_cost(&rest, &warm) <= feasible_cost(&rest, &old));
                assert!(warm.lower_bound.is_some(), "{rest:?}");
            }
        }
    }
    assert!(with_feasible_lots > 200, "{with_feasible_lots}");
}

#[test]
fn replans_whose_flows_could_cycle_end() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/replans");
    for number in 1..=6 {
        let path = folder.join(format!("replan-{number}.json"));
        let instance = gata::read_instance(&path, &Overrides::new()).unwrap().instance;
        let start = gata::read_plan(path.with_extension("start.json"), &instance).unwrap();
        let solution = gata::solve(&instance, &options(20).start(start.clone())).unwrap();
        assert_ne!(solution.stopped_by, StopReason::TimeLimit);
        assert!(checked_cost(&instance, &solution) <= feasible_cost(&instance, &start));
    }
}

/// 100 units are due in each of two periods. `hours` are theirs, and a setup takes 10.
fn two_periods(opening_stock: f64, hours: [f64; 2]) -> Instance {
    let periods = vec![Period::new("1", hours[0]), Period::new("2", hours[1])];
    let item = Item::new("A", 1.0, 1.0, [100.0; 2]).with_setup_time(10.0).with_setup_cost(500.0);
    Instance::new("", periods, vec![item.with_initial_stock(opening_stock)]).unwrap()
}

#[test]
fn a_stock_rounded_down_does_not_call_for_a_setup() {
    let instance = two_periods(99.999_999, [0.0, 110.0]);
    for whole_units in [false, true] {
        let solution = gata::solve(&instance, &repeatable().whole_units(whole_units)).unwrap();
        assert_eq!(
            (solution.status, solution.lots),
            (Status::Optimal, Some(vec![vec![0.0, 100.0]]))
        );
    }
}

#[test]
fn only_what_the_checker_would_refuse_is_infeasible() {
    // The first period has the hours for 60 units, and the second none to spare.
    let solve = |stock| gata::solve(&two_periods(stock, [70.0, 110.0]), &repeatable()).unwrap();
    let lots = solve(39.999_99).lots.unwrap();
    assert!((lots[0][0] + lots[0][1] - 160.000_01).abs() < 1e-9, "demand is met in full: {lots:?}");
    assert!(solve(39.999_91).lots.is_some());
    assert_eq!(solve(39.999_8).status, Status::Infeasible);
}

#[test]
fn a_start_that_owes_next_to_nothing_at_the_end_is_optimal() {
    // The second period has no hours, so a little less to make is a little less to hold.
    let periods = vec![Period::new("1", 200.0), Period::new("2", 0.0)];
    let item = Item::new("A", 1.0, 1.0, [100.0, 1.0]).with_backlog_cost(5.0);
    let instance = Instance::new("", periods, vec![item]).unwrap();
    let start = Plan::new(vec![vec![100.999_95, 0.0]]);
    let solution = gata::solve(&instance, &repeatable().start(start)).unwrap();
    assert_eq!((solution.status, solution.lower_bound), (Status::Optimal, solution.cost));
}
