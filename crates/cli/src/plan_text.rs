//! A result as text for a terminal. The answer comes last, where the eye is.

use std::io::stdout;

use gata::{CostByKind, Instance, PeriodLoad, Solution, Status, StopReason};
use gata_report::Table;
use gata_report::text::{amount, count, duration, fixed, money, significant};
use terminal_size::{Width, terminal_size_of};

use crate::console::harmless;

/// A table with more rows than this gives way to a summary.
const MAX_ROWS: usize = 60;
/// Columns of text, where standard output is no terminal.
const FILE_WIDTH: usize = 200;

pub fn plan_text(instance: &Instance, solution: &Solution) -> String {
    let mut sections = Vec::new();
    if let (Some(lots), Some(load)) = (&solution.lots, &solution.load) {
        sections.push(lots_table(solution, lots).unwrap_or_else(|| lots_summary(lots)));
        sections.push(load_table(instance, load).unwrap_or_else(|| load_summary(instance, load)));
    }
    let mut answer = match (solution.status, &solution.cost_by_kind) {
        (_, Some(cost)) => vec![cost_line(cost), quality(solution)],
        (Status::Infeasible, _) => infeasible(solution),
        _ => no_plan(solution),
    };
    answer.push(ending(solution));
    sections.push(answer.join("\n") + "\n");
    sections.join("\n")
}

pub fn cost_line(cost: &CostByKind) -> String {
    let always = [("holding", cost.holding), ("setup", cost.setup), ("overtime", cost.overtime)];
    let if_paid = [
        ("production", cost.production),
        ("backlog", cost.backlog),
        ("lost sales", cost.lost_sales),
    ];
    let kinds = always.into_iter().chain(if_paid.into_iter().filter(|&(_, paid)| paid != 0.0));
    let parts: Vec<_> = kinds.map(|(kind, paid)| format!("{kind} {}", money(paid))).collect();
    format!("Cost {}: {}.", money(cost.total()), parts.join(", "))
}

/// `None` if it would not fit.
fn lots_table(solution: &Solution, lots: &[Vec<f64>]) -> Option<String> {
    if lots.len() > MAX_ROWS {
        return None;
    }
    let periods: Vec<_> = solution.periods.iter().map(|name| harmless(name)).collect();
    let titles: Vec<_> = periods.iter().map(String::as_str).collect();
    let mut table = Table::new(&["Lots"], &titles);
    for (name, lots) in solution.items.iter().zip(lots) {
        table.push([harmless(name)].into_iter().chain(lots.iter().map(|&lot| cell(lot))));
    }
    let room = terminal_size_of(stdout()).map_or(FILE_WIDTH, |(Width(width), _)| width.into());
    (table.width() <= room).then(|| table.to_string())
}

fn lots_summary(lots: &[Vec<f64>]) -> String {
    let made = || lots.iter().flatten().filter(|&&lot| lot > 0.0);
    format!(
        "{} of {} over {}, {} units in all.\n\
         The table would not fit here; write it with --out plan.xlsx, .csv or .html.\n",
        count(made().count(), "lot"),
        count(lots.len(), "item"),
        count(lots[0].len(), "period"),
        amount(made().sum()),
    )
}

fn load_table(instance: &Instance, load: &[PeriodLoad]) -> Option<String> {
    if load.len() > MAX_ROWS {
        return None;
    }
    let figures = ["Run", "Setup", "Load", "Capacity", "Used", "Overtime", "Limit"];
    let mut table = Table::new(&["Hours"], &figures);
    for (period, load) in instance.periods().iter().zip(load) {
        table.push([
            harmless(&period.name),
            cell(load.run),
            cell(load.setup),
            cell(load.total()),
            cell(period.capacity),
            share(load.total(), period.capacity),
            cell(load.overtime),
            cell(period.overtime_capacity),
        ]);
    }
    Some(table.to_string())
}

fn load_summary(instance: &Instance, load: &[PeriodLoad]) -> String {
    let sum = |hours: fn(&PeriodLoad) -> f64| amount(load.iter().map(hours).sum());
    format!(
        "Hours: {} run and {} setup, against a capacity of {}; {} of overtime, in {}.\n",
        sum(|load| load.run),
        sum(|load| load.setup),
        amount(instance.periods().iter().map(|period| period.capacity).sum()),
        sum(|load| load.overtime),
        count(load.iter().filter(|load| load.overtime > 0.0).count(), "period"),
    )
}

fn cell(value: f64) -> String {
    if value == 0.0 { "-".to_owned() } else { amount(value) }
}

fn share(part: f64, whole: f64) -> String {
    if whole == 0.0 { "-".to_owned() } else { fixed(100.0 * part / whole, 0) + "%" }
}

fn quality(solution: &Solution) -> String {
    let plan = if solution.whole_units { "plan in whole units" } else { "plan" };
    match (solution.status, solution.lower_bound.map(money), solution.gap_percent) {
        // The bound is within a millionth of the cost, and must not round to another cent.
        (Status::Optimal, ..) => {
            let bound = solution.cost.map(money).unwrap_or_default();
            format!("This {plan} is optimal: lower bound {bound}, gap 0%.")
        }
        (_, Some(bound), Some(gap)) => {
            format!("This {plan} is feasible: lower bound {bound}, gap {}%.", significant(gap, 3))
        }
        _ => format!("This {plan} is feasible. No lower bound is known."),
    }
}

fn infeasible(solution: &Solution) -> Vec<String> {
    let reason = solution.reason.iter().flat_map(|reason| reason.lines()).map(harmless);
    ["The instance is infeasible.".to_owned()].into_iter().chain(reason).collect()
}

fn no_plan(solution: &Solution) -> Vec<String> {
    let units = if solution.whole_units { " in whole units" } else { "" };
    let mut lines = vec![format!("No feasible plan{units} was found, though one may exist.")];
    if let Some(excess) = &solution.excess {
        lines.push("The least overloaded plan is past capacity and overtime in:".to_owned());
        let overloaded = solution.periods.iter().zip(excess).filter(|&(_, &hours)| hours > 0.0);
        let line = |(name, &hours)| format!("  period {name} by {} hours", amount(hours));
        lines.extend(overloaded.map(|entry| harmless(&line(entry))));
    }
    lines.push("Try a longer --time-limit, or more --capacity or --overtime-capacity.".to_owned());
    lines
}

fn ending(solution: &Solution) -> String {
    let cause = match solution.stopped_by {
        StopReason::Proof => "Stopped by the proof",
        StopReason::TimeLimit => "Stopped by the time limit",
        StopReason::Generations => "Stopped by the generation limit",
        StopReason::Target => "Stopped at the target cost",
        StopReason::Gap => "Stopped at the wanted gap",
        StopReason::Interrupt => "Stopped by an interrupt",
        _ => "Stopped when improvement dried up",
    };
    format!(
        "{cause} after {} ({}, {} on {}, seed {}).",
        duration(solution.seconds),
        solution.method,
        count(solution.islands, "island"),
        count(solution.threads, "thread"),
        solution.seed,
    )
}
