//! The tables of a bench's summary.

use std::collections::BTreeMap;

use gata_report::Table;
use gata_report::page::folded;
use gata_report::text::{duration, fixed, money, significant};

use super::comparison::compare;
use super::score::{ContenderRuns, ReferenceCost, ScoredRun, finite_deviations};
use crate::stats::mean;
use crate::summary::{Part, figure, or_dash};

const SIGNIFICANCE: f64 = 0.05;
const MOST_LISTED_INSTANCES: usize = 2_000;

pub(super) fn results(
    contenders: &[ContenderRuns],
    all_optimal: bool,
    target_percent: f64,
) -> Part {
    let found = if all_optimal { "Optima" } else { "At reference" };
    let target = format!("Within {target_percent}%");
    let columns = [
        "Runs", "No plan", "Mean %", "SD", "Worst %", found, "Proved", "Seconds", &target, "After",
    ];
    let mut table = Table::new(&["Method"], &columns);
    for contender in contenders {
        let figures = contender.figures();
        table.push([
            contender.name.to_owned(),
            figures.runs.to_string(),
            figures.no_plan.to_string(),
            figure(figures.mean_deviation_percent, 3),
            figure(figures.standard_deviation, 3),
            figure(figures.worst_deviation_percent, 3),
            figures.reference_found.to_string(),
            figures.proved.to_string(),
            figure(figures.mean_seconds, 3),
            figures.target_reached.to_string(),
            or_dash(figures.median_seconds_to_target, duration),
        ]);
    }
    let note = "Mean, standard deviation and worst are of the percentage above the reference, over \
                the runs with a plan. Seconds is the mean wall time. After is the median time to \
                target over all runs, and is blank unless more than half got there.";
    Part::table("Results", note, table)
}

pub(super) fn tests(contenders: &[ContenderRuns], by_seed: bool) -> Option<Part> {
    let columns = ["Wins", "Ties", "Losses", "Difference", "p (t-test)", "p (Wilcoxon)"];
    let mut table = Table::new(&["Method", "Against"], &columns);
    for pair in compare(contenders, by_seed) {
        let count = |test: fn(f64) -> bool| pair.differences.iter().filter(|&&d| test(d)).count();
        table.push([
            pair.first.to_owned(),
            pair.second.to_owned(),
            count(|difference| difference < 0.0).to_string(),
            count(|difference| difference == 0.0).to_string(),
            count(|difference| difference > 0.0).to_string(),
            figure(mean(&pair.finite_differences()), 3),
            or_dash(pair.t_test, p_value),
            or_dash(pair.wilcoxon, p_value),
        ]);
    }
    let note = format!(
        "Paired by {}. Both tests are two-sided, with Holm's correction for the number of rows; * \
         marks p below {SIGNIFICANCE}. A negative difference, in percentage points, favours the \
         first method. Ending more often with no plan is a loss and ranks last in Wilcoxon's test; \
         the difference and the t-test cannot use such pairs.",
        if by_seed { "seed" } else { "instance, on the mean over seeds" }
    );
    (!table.is_empty()).then(|| Part::table("Paired tests", note, table))
}

fn p_value(p: f64) -> String {
    let value = if p < 1e-4 { "<0.0001".to_owned() } else { significant(p, 2) };
    if p < SIGNIFICANCE { format!("* {value}") } else { value }
}

pub(super) fn by_instance(
    contenders: &[ContenderRuns],
    reference_costs: &BTreeMap<&str, ReferenceCost>,
) -> Part {
    let names = contenders.iter().map(|contender| contender.name);
    let columns: Vec<_> = std::iter::once("Reference").chain(names).collect();
    let mut table = Table::new(&["Instance"], &columns);
    for (&instance, reference_cost) in reference_costs.iter().take(MOST_LISTED_INSTANCES) {
        let cells = contenders.iter().map(|contender| {
            let start = contender.runs.partition_point(|scored| *scored.run.instance < *instance);
            let runs = contender.runs[start..].iter().take_while(|s| s.run.instance == instance);
            cell(&runs.collect::<Vec<_>>())
        });
        table.push(
            [instance.to_owned(), or_dash(reference_cost.cost, money)].into_iter().chain(cells),
        );
    }
    let shown = reference_costs.len().min(MOST_LISTED_INSTANCES);
    let summary = format!("Show {} of {} instances", fixed(shown as f64, 0), reference_costs.len());
    Part::plots("By instance", "Mean percentage above the reference.", folded(&summary, table))
}

fn cell(runs: &[&ScoredRun]) -> String {
    let mean = figure(mean(&finite_deviations(runs.iter().copied())), 3);
    match runs.iter().filter(|scored| scored.run.cost.is_none()).count() {
        0 => mean,
        failures if failures == runs.len() => "no plan".to_owned(),
        failures => format!("{mean} ({failures} with no plan)"),
    }
}
