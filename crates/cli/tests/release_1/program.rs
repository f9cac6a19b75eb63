//! Uses the `gata` library as a program written against the first release would.
//!
//! Never edit this file to make it compile or pass: the users' programs cannot be edited either.

use std::time::{Duration, Instant};

use gata::{
    CancelToken, Config, CostPoint, Generator, Instance, Item, Method, Migration, Options, Overrides, Period, Plan,
    Progress, Solution, Status, StopReason, Topology, Violation,
};

fn near(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-6 * b.abs().max(1.0)
}

pub fn run(stored: &std::path::Path) -> Result<(), Box<dyn std::error::Error>> {
    let mut item = Item::new("Primer", 1.0, 9.0, [20.0, 70.0])
        .with_setup_time(10.0)
        .with_setup_cost(0.0)
        .with_initial_stock(0.0)
        .with_safety_stock(0.0);
    item.holding_cost = 2.0;
    let mut june = Period::new("June", 1.0).with_overtime(5.0, 1.0);
    june.capacity = 60.0;
    assert!(near(june.total_capacity(), 65.0));
    let instance = Instance::new("paint", vec![Period::new("May", 100.0), june], vec![item])?;
    let (item, period) = (&instance.items()[0], &instance.periods()[1]);
    let figures: [f64; 9] = [
        item.process_time, item.setup_time, item.holding_cost, item.setup_cost, item.initial_stock,
        item.safety_stock, period.capacity, period.overtime_capacity, period.overtime_cost,
    ];
    assert_eq!(figures, [1.0, 10.0, 2.0, 0.0, 0.0, 0.0, 60.0, 5.0, 1.0]);
    assert_eq!((instance.name(), item.name.as_str(), &item.demand), ("paint", "Primer", &vec![20.0, 70.0]));

    let options = Options::new()
        .method(Method::GataFlow)
        .config(Config::from_toml("[flow]\npopulation = 8")?)
        .seed(3)
        .threads(2)
        .islands(3)
        .topology(Topology::Ring)
        .migration(Migration::Sync)
        .time_limit(Duration::from_secs(5))
        .generations(500)
        .target(0.0)
        .gap_percent(0.0)
        .proof(true)
        .start(Plan::new(vec![vec![90.0, 0.0]]))
        .whole_units(false)
        .on_progress(|p: &Progress| {
            let _: (f64, Option<f64>, Option<f64>, u64) = (p.seconds, p.cost, p.lower_bound, p.generations);
        })
        .cancel_token(CancelToken::new())
        .clock_start(Instant::now())
        .time_reserve(Duration::ZERO);
    assert_eq!(Config::from_toml(&options.effective_config(&instance)?)?.method(), Some(Method::GataFlow));
    let solution: Solution = gata::solve(&instance, &options)?;
    assert_eq!(solution.status, Status::Optimal);
    assert!(near(solution.cost.unwrap(), 35.0) && near(solution.lower_bound.unwrap(), 35.0));
    let kinds = solution.cost_by_kind.as_ref().unwrap();
    assert!(near(kinds.holding, 30.0) && near(kinds.overtime, 5.0) && kinds.setup == 0.0 && near(kinds.total(), 35.0));
    let (lots, stock): (&Vec<Vec<f64>>, &Vec<Vec<f64>>) = (solution.lots.as_ref().unwrap(), solution.stock.as_ref().unwrap());
    assert!(near(lots[0][0], 35.0) && near(stock[0][0], 15.0) && near(solution.overtime.as_ref().unwrap()[1], 5.0));
    let load = &solution.load.as_ref().unwrap()[1];
    assert!(near(load.run + load.setup, load.total()) && near(load.overtime, 5.0) && load.excess == 0.0);
    assert_eq!((solution.seed, solution.islands, solution.threads, solution.whole_units), (3, 3, 2, false));
    assert_eq!((&*solution.instance, &*solution.method, solution.items.len(), solution.periods.len()), ("paint", "gata-flow", 1, 2));
    let _: [u64; 4] = [solution.work.generations, solution.work.epochs, solution.work.moves, solution.work.nodes];
    let _: [&Vec<CostPoint>; 2] = [&solution.convergence.best, &solution.convergence.bound];
    let _: &Vec<Vec<CostPoint>> = &solution.convergence.islands;
    let _: (f64, Option<f64>, Option<f64>) = (solution.seconds, solution.best_found_at, solution.gap_percent);
    assert!(solution.excess.is_none() && solution.reason.is_none());
    let plan = solution.plan().unwrap();
    plan.validate(&instance)?;
    assert!(gata::check(&instance, &plan)?.is_feasible() && plan.lots().len() == plan.clone().into_lots().len());

    let verdict = gata::check(&instance, &Plan::new(vec![vec![0.0, 90.0]]))?;
    assert!(matches!(verdict.violations[..], [Violation::Shortage { item: 0, period: 0, .. }, Violation::Overload { period: 1, .. }]));
    assert!(verdict.cost.total() >= 5.0 && verdict.stock.len() == 1 && verdict.load.len() == 2);

    let short = Overrides::new().capacity(200.0).overtime_capacity(10.0).overtime_cost(1.0);
    let reading = gata::read_instance(stored.join("sauces.json"), &short)?;
    let _: (&Vec<String>, &String) = (&reading.warnings, &reading.summary);
    let why = gata::solve(&reading.instance, &Options::new())?.infeasibility.unwrap();
    assert!(why.period == "May" && why.hours_needed > why.hours_available && why.extra_capacity.is_some());
    assert!(why.heaviest_items[0].item == "Mayonnaise" && why.heaviest_items[0].hours > 0.0);
    assert!(gata::read_instance(stored.join("none.csv"), &Overrides::new()).unwrap_err().problems().count() > 0);

    let sauces = gata::read_instance(stored.join("sauces.json"), &Overrides::new())?.instance;
    let old: Solution = serde_json::from_str(&std::fs::read_to_string(stored.join("plan.json"))?)?;
    assert!(near(gata::check(&sauces, &gata::read_plan(stored.join("plan.xlsx"), &sauces)?)?.cost.total(), old.cost.unwrap()));
    assert_eq!(serde_json::from_str::<Solution>(&serde_json::to_string(&old)?)?.lots, old.lots);
    Config::read(stored.join("gata-3.toml"))?;

    let drawn = Generator::new(7, 5).load(1.05).setup_share(0.35).demand_spread(0.5).seed(3).generate()?;
    assert_eq!(drawn.items(), gata::read_instance(stored.join("generated.json"), &Overrides::new())?.instance.items());
    let cancel = CancelToken::new();
    cancel.cancel();
    let cancelled = gata::solve(&sauces, &Options::new().method("psa".parse()?).cancel_token(cancel.clone()))?;
    assert!(cancel.is_cancelled() && cancelled.stopped_by == StopReason::Interrupt);
    assert!(Method::ALL.len() >= 10 && Method::Gata3.name() == "gata-3");
    Ok(())
}
