//! The table, the plot and the cautions of a study of time to target.

use gata::Topology;
use gata::internal::keyword;
use gata_report::Table;
use gata_report::chart::{Axis, LineChart, Series, colour};
use gata_report::text::{count, money, significant};
use maud::{Markup, Render, html};

use super::measure::{Row, ratio};
use super::runs::TargetRuns;
use crate::summary::{Part, figure};

/// A run ends only with an epoch, so one of fewer epochs than this is measured coarsely.
const FEWEST_TELLING_EPOCHS: u64 = 2;

pub(in crate::scale) fn part(to_target: &TargetRuns, rows: &[Row]) -> Option<Part> {
    let alone = rows.first()?;
    let columns = [
        "Islands",
        "Reached",
        "Generations",
        "Range",
        "Counted speed-up",
        "Seconds",
        "Timed speed-up",
    ];
    let generations = |value: Option<f64>| match value {
        Some(value) => significant(value, 6),
        None => "missed".to_owned(),
    };
    let mut table = Table::new(&["Topology"], &columns);
    for row in rows {
        let range = row
            .generations_low
            .map(|low| format!("{}–{}", generations(Some(low)), generations(row.generations_high)));
        table.push([
            if row.islands == 1 { "–".to_owned() } else { keyword(row.topology) },
            row.islands.to_string(),
            format!("{} of {}", row.reached, row.runs),
            generations(row.generations),
            range.unwrap_or("–".to_owned()),
            figure(row.counted_speedup, 2),
            figure(row.seconds, 3),
            figure(row.timed_speedup, 2),
        ]);
    }
    let note = format!(
        "The target is {}. Figures are medians over {}; a run that has not reached it after {} \
         counts as endless. The counted speed-up is one island's generations over those that each \
         of several needs. It leaves out start-up and waiting, which the timed one includes.",
        to_target.origin,
        count(alone.runs, "seed"),
        count(to_target.limit as usize, "generation"),
    );
    let title = format!("time to a cost of {}", money(to_target.target));
    Some(Part { plots: plot(to_target, alone, rows), ..Part::table(title, note, table) })
}

fn plot(to_target: &TargetRuns, alone: &Row, rows: &[Row]) -> Markup {
    if alone.counted_speedup.is_none() {
        return html! {};
    }
    let most = rows.iter().map(|row| row.islands).max().unwrap_or(1) as f64;
    let ideal = Series::new("ideal", "grey", vec![(1.0, 1.0), (most, most)]).dashed();
    let mut lines = vec![ideal];
    let mut timed = Vec::new();
    let (mut lowest, mut highest) = (1.0_f64, most);
    let arms = [(to_target.topology, "with migration"), (Topology::None, "without migration")];
    for (index, (topology, label)) in arms.into_iter().enumerate() {
        let arm = || rows.iter().filter(|row| row.islands == 1 || row.topology == topology);
        let (mut points, mut spreads) = (Vec::new(), Vec::new());
        for row in arm() {
            let Some(speedup) = row.counted_speedup else { continue };
            let best = ratio(alone.generations, row.generations_low).unwrap_or(speedup);
            // The bar of a row with a miss runs off the foot of the chart.
            let worst = ratio(alone.generations, row.generations_high);
            (lowest, highest) = (lowest.min(worst.unwrap_or(speedup)), highest.max(best));
            points.push((row.islands as f64, speedup));
            spreads.push((worst.unwrap_or(0.0), best));
        }
        let line = Series::new(&format!("{label}, counted"), colour(index), points);
        lines.push(line.with_spreads(spreads));

        let points: Vec<_> =
            arm().filter_map(|row| Some((row.islands as f64, row.timed_speedup?))).collect();
        for &(_, speedup) in &points {
            (lowest, highest) = (lowest.min(speedup), highest.max(speedup));
        }
        timed.push(Series::new(&format!("{label}, timed"), colour(index), points).dashed());
    }
    lines.extend(timed);
    let speedups = Axis::doubling_between("speed-up to the target (log scale)", lowest, highest);
    LineChart::new(Axis::doubling("islands", most), speedups, lines).render()
}

pub(in crate::scale) fn cautions(
    to_target: &TargetRuns,
    rows: &[Row],
    method: &str,
) -> Vec<String> {
    let mut cautions = Vec::new();
    let mut layouts = to_target.runs.iter().map(|run| run.trial.layout);
    if let Some(layout) = layouts.find(|layout| layout.threads < layout.islands) {
        let work = if method == gata::Method::GataFlow.name() {
            "each a fixed amount of work"
        } else {
            "whose work varies in this method"
        };
        cautions.push(format!(
            "past {}, the time to target is not measured but counted in generations, {work}.",
            count(layout.threads, "island"),
        ));
    }
    let missed = to_target.runs.iter().filter(|run| !run.reached).count();
    if missed > 0 {
        cautions.push(format!(
            "{missed} of {} missed the target within {}. A speed-up is given only where more than \
             half got there, on one island too; --target-generations allows more.",
            count(to_target.runs.len(), "run"),
            count(to_target.limit as usize, "generation"),
        ));
    }
    let coarse = FEWEST_TELLING_EPOCHS.saturating_mul(to_target.generations_per_epoch) as f64;
    if rows.iter().any(|row| row.generations.is_some_and(|generations| generations < coarse)) {
        cautions.push(format!(
            "some runs met the target by their first migration, which caps their speed-up. A \
             harder target measures better: raise --target-generations from {}, or give --within.",
            to_target.limit,
        ));
    }
    cautions
}
