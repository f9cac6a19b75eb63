//! A result as text for a terminal. The answer comes last, where the eye is.

use gata::{CostByKind, Instance, Solution, Status, StopReason};
use gata_report::Service;
use gata_report::text::{amount, count, duration, money, significant};

use crate::console::harmless;
use crate::plan_tables;

const MOST_LISTED_OVERLOADS: usize = 60;

pub fn plan_text(instance: &Instance, solution: &Solution) -> String {
    let mut sections = Vec::new();
    if let Some(lots) = &solution.lots {
        let line_load = solution.line_load.as_deref().unwrap_or(solution.load.as_slice());
        let service =
            Service::of_items(instance, solution.backlog.as_deref(), solution.lost.as_deref());
        sections.push(plan_tables::lots(instance, lots, solution.line_lots.as_ref()));
        sections.push(plan_tables::load(instance, line_load));
        sections.extend(plan_tables::shortages(instance, &service));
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
    let overloads = overloads(solution);
    if !overloads.is_empty() {
        lines.push("The least overloaded plan is past capacity and overtime in:".to_owned());
        lines.extend(overloads.iter().take(MOST_LISTED_OVERLOADS).map(|line| harmless(line)));
    }
    if overloads.len() > MOST_LISTED_OVERLOADS {
        let more = overloads.len() - MOST_LISTED_OVERLOADS;
        lines.push(format!("  and {more} more, which --json lists"));
    }
    lines.push("Try a longer --time-limit, or more --capacity or --overtime-capacity.".to_owned());
    lines
}

fn overloads(solution: &Solution) -> Vec<String> {
    let mut overloads = Vec::new();
    let excess = solution.line_excess.as_deref().unwrap_or(solution.excess.as_slice());
    let names = solution.line_excess.as_ref().and(solution.lines.as_ref());
    for (line, excess) in excess.iter().enumerate() {
        let place = names.map(|names| format!(" on line {}", names[line])).unwrap_or_default();
        for (period, &hours) in solution.periods.iter().zip(excess).filter(|entry| *entry.1 > 0.0) {
            overloads.push(format!("  period {period}{place} by {} hours", amount(hours)));
        }
    }
    overloads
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

#[cfg(test)]
mod tests {
    use gata::{Item, Line, LineLots, Plan};

    use super::*;

    #[test]
    fn a_result_names_the_lines_that_work_and_those_that_are_overloaded() {
        let lines = vec![Line::new("A", 10.0), Line::new("B", 6.0)];
        let primer = Item::new("Primer", 1.0, 1.0, [20.0, 0.0]).with_backlog_cost(3.0);
        let instance = Instance::with_lines("", ["May", "June"], lines, vec![primer]).unwrap();
        let text = |on_b: [f64; 2]| {
            let mut lots = LineLots::new(2, 1, 2);
            lots.set(0, 0, vec![10.0, 0.0]);
            lots.set(1, 0, on_b.into());
            let plan = Plan::from_lines(lots);
            let evaluation = gata::check(&instance, &plan).unwrap();
            let mut solution = Solution::unknown(&instance);
            if evaluation.is_feasible() {
                solution.set_plan(plan, evaluation);
            } else {
                solution.set_excess(&evaluation);
            }
            plan_text(&instance, &solution).split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let late = text([6.0, 4.0]);
        for row in ["Primer B 6 4", "B June 4 - 4 6 67%", "Primer owed 4 -", "80.0% 4 12.00"] {
            assert!(late.contains(row), "{row}: {late}");
        }
        assert!(text([10.0, 0.0]).contains("period May on line B by 4 hours"));
    }
}
