//! A result as it is written in JSON. These types are the file format: they only ever gain fields,
//! whatever becomes of the library's own.

use gata_model::{
    Convergence, CostByKind, CostPoint, Infeasibility, LineLots, PeriodLoad, Solution, Work,
};
use serde::Serialize;

type Table<'a> = Option<&'a [Vec<f64>]>;

#[derive(Serialize)]
pub(super) struct ResultDocument<'a> {
    format: u32,
    instance: &'a str,
    method: &'a str,
    status: String,
    stopped_by: String,
    cost: Option<f64>,
    lower_bound: Option<f64>,
    gap_percent: Option<f64>,
    items: &'a [String],
    periods: &'a [String],
    lines: Option<&'a [String]>,
    lots: Table<'a>,
    line_lots: Option<&'a LineLots>,
    cost_by_kind: Option<Costs>,
    stock: Table<'a>,
    backlog: Table<'a>,
    lost: Table<'a>,
    load: Option<Vec<Load>>,
    line_load: Option<Vec<Vec<Load>>>,
    overtime: Option<&'a [f64]>,
    excess: Option<&'a [f64]>,
    line_excess: Table<'a>,
    reason: Option<&'a str>,
    infeasibility: Option<Shortfall<'a>>,
    warnings: &'a [String],
    whole_units: bool,
    seconds: f64,
    best_found_at: Option<f64>,
    seed: u64,
    islands: usize,
    threads: usize,
    work: Effort,
    convergence: Curves,
}

impl<'a> ResultDocument<'a> {
    pub fn new(format: u32, solution: &'a Solution) -> Self {
        Self {
            format,
            instance: &solution.instance,
            method: &solution.method,
            status: solution.status.to_string(),
            stopped_by: solution.stopped_by.to_string(),
            cost: solution.cost,
            lower_bound: solution.lower_bound,
            gap_percent: solution.gap_percent,
            items: &solution.items,
            periods: &solution.periods,
            lines: solution.lines.as_deref(),
            lots: solution.lots.as_deref(),
            line_lots: solution.line_lots.as_ref(),
            cost_by_kind: solution.cost_by_kind.map(Costs::new),
            stock: solution.stock.as_deref(),
            backlog: solution.backlog.as_deref(),
            lost: solution.lost.as_deref(),
            load: solution.load.as_deref().map(Load::list),
            line_load: (solution.line_load.as_ref())
                .map(|lines| lines.iter().map(|loads| Load::list(loads)).collect()),
            overtime: solution.overtime.as_deref(),
            excess: solution.excess.as_deref(),
            line_excess: solution.line_excess.as_deref(),
            reason: solution.reason.as_deref(),
            infeasibility: solution.infeasibility.as_ref().map(Shortfall::new),
            warnings: &solution.warnings,
            whole_units: solution.whole_units,
            seconds: solution.seconds,
            best_found_at: solution.best_found_at,
            seed: solution.seed,
            islands: solution.islands,
            threads: solution.threads,
            work: Effort::new(solution.work),
            convergence: Curves::new(&solution.convergence),
        }
    }
}

#[derive(Serialize)]
struct Costs {
    holding: f64,
    setup: f64,
    overtime: f64,
    production: f64,
    backlog: f64,
    lost_sales: f64,
}

impl Costs {
    fn new(cost: CostByKind) -> Self {
        let CostByKind { holding, setup, overtime, production, backlog, lost_sales, .. } = cost;
        Self { holding, setup, overtime, production, backlog, lost_sales }
    }
}

#[derive(Serialize)]
struct Load {
    run: f64,
    setup: f64,
    overtime: f64,
    excess: f64,
}

impl Load {
    fn list(loads: &[PeriodLoad]) -> Vec<Self> {
        let load = |&PeriodLoad { run, setup, overtime, excess, .. }| Self {
            run,
            setup,
            overtime,
            excess,
        };
        loads.iter().map(load).collect()
    }
}

#[derive(Serialize)]
struct Shortfall<'a> {
    period: &'a str,
    hours_needed: f64,
    hours_available: f64,
    heaviest_items: Vec<HeavyItem<'a>>,
    extra_capacity: Option<&'a [f64]>,
    lines: &'a [String],
    line_extra_capacity: Table<'a>,
    equal_extra_capacity: Option<f64>,
}

#[derive(Serialize)]
struct HeavyItem<'a> {
    item: &'a str,
    hours: f64,
}

impl<'a> Shortfall<'a> {
    fn new(facts: &'a Infeasibility) -> Self {
        let heaviest = facts.heaviest_items.iter();
        Self {
            period: &facts.period,
            hours_needed: facts.hours_needed,
            hours_available: facts.hours_available,
            heaviest_items: heaviest.map(|x| HeavyItem { item: &x.item, hours: x.hours }).collect(),
            extra_capacity: facts.extra_capacity.as_deref(),
            lines: &facts.lines,
            line_extra_capacity: facts.line_extra_capacity.as_deref(),
            equal_extra_capacity: facts.equal_extra_capacity,
        }
    }
}

#[derive(Serialize)]
struct Effort {
    generations: u64,
    epochs: u64,
    moves: u64,
    nodes: u64,
}

impl Effort {
    fn new(work: Work) -> Self {
        let Work { generations, epochs, moves, nodes, .. } = work;
        Self { generations, epochs, moves, nodes }
    }
}

#[derive(Serialize)]
struct Curves {
    best: Vec<Point>,
    bound: Vec<Point>,
    islands: Vec<Vec<Point>>,
}

#[derive(Serialize)]
struct Point {
    seconds: f64,
    cost: f64,
}

impl Curves {
    fn new(convergence: &Convergence) -> Self {
        let curve = |points: &Vec<CostPoint>| {
            points.iter().map(|point| Point { seconds: point.seconds, cost: point.cost }).collect()
        };
        Self {
            best: curve(&convergence.best),
            bound: curve(&convergence.bound),
            islands: convergence.islands.iter().map(curve).collect(),
        }
    }
}
