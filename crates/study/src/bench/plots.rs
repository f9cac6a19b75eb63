//! The plots of a bench's page. Every run is in each of them, with or without a plan.

use gata_report::chart::{Axis, LineChart, Series, colour};
use maud::{Render, html};

use super::score::{ContenderRuns, ScoredRun, all_runs};
use crate::summary::Part;

/// A log scale has no zero, so smaller percentages are drawn here.
const FLOOR_PERCENT: f64 = 0.001;
/// In the mean over time, a run with no plan yet counts as this, and no plan counts as more.
const CAP_PERCENT: f64 = 100.0;
const TIME_STEPS: usize = 200;

pub(super) fn distributions(contenders: &[ContenderRuns], target_percent: f64) -> Part {
    let gap =
        |run: &ScoredRun| run.deviation.filter(|d| d.is_finite()).map(|d| d.max(FLOOR_PERCENT));
    let worst = all_runs(contenders).filter_map(gap).fold(1.0, f64::max);
    let gap_axis = Axis::log("% above the reference (log scale)", FLOOR_PERCENT, worst);
    let gaps = cumulative(contenders, gap_axis, gap);
    let (start, end) = time_span(contenders);
    let times = cumulative(contenders, Axis::time(start, end), |run| run.time_to_target);
    let body = html! {
        .pair {
            div { h3 { "Runs that ended within a gap" } (gaps) }
            div { h3 { "Runs that came within " (target_percent) "% by a time" } (times) }
        }
    };
    let note = "Higher and further left is better. Runs at the reference stand at the left edge; \
                runs that never got there keep a line below 100%.";
    Part::plots("Gap distribution and time to target", note, body)
}

fn cumulative(
    contenders: &[ContenderRuns],
    axis: Axis,
    value: impl Fn(&ScoredRun) -> Option<f64>,
) -> LineChart {
    let series = contenders.iter().enumerate().map(|(index, contender)| {
        let mut values: Vec<_> = contender.runs.iter().filter_map(&value).collect();
        values.sort_by(f64::total_cmp);
        let share = |runs: usize| 100.0 * runs as f64 / contender.runs.len().max(1) as f64;
        let steps = values.iter().enumerate().map(|(rank, &value)| (value, share(rank + 1)));
        let points = [(0.0, 0.0)].into_iter().chain(steps).chain([(f64::MAX, share(values.len()))]);
        Series::new(contender.name, colour(index), points.collect()).steps()
    });
    LineChart::new(axis, Axis::linear("% of runs", 0.0, 100.0), series.collect()).half_width()
}

pub(super) fn gap_over_time(contenders: &[ContenderRuns]) -> Part {
    let (start, end) = time_span(contenders);
    let time = |step: usize| start * (end / start).powf(step as f64 / TIME_STEPS as f64);
    let series = contenders.iter().enumerate().map(|(index, contender)| {
        // An instance for which nobody has a plan has no gap at any time.
        let runs: Vec<_> =
            contender.runs.iter().filter(|run| run.reference_cost.cost.is_some()).collect();
        let mean_at =
            |seconds| runs.iter().map(|run| gap_at(run, seconds)).sum::<f64>() / runs.len() as f64;
        let points = (0..=TIME_STEPS).map(time).filter(|_| !runs.is_empty());
        let points = points.map(|seconds| (seconds, mean_at(seconds).max(FLOOR_PERCENT)));
        Series::new(contender.name, colour(index), points.collect())
    });
    let gap_axis = Axis::log("mean % above the reference (log scale)", FLOOR_PERCENT, CAP_PERCENT);
    let chart = LineChart::new(Axis::time(start, end), gap_axis, series.collect());
    let note = format!(
        "A run counts as {CAP_PERCENT}% until it has a better plan than that, and keeps its last \
         plan once it has ended. Means below {FLOOR_PERCENT}% lie on the bottom line."
    );
    Part::plots("Gap over time", note, chart.render())
}

fn gap_at(scored: &ScoredRun, seconds: f64) -> f64 {
    let curve = &scored.run.curve;
    let latest = curve[..curve.partition_point(|at| at.0 <= seconds)].last();
    latest
        .and_then(|at| scored.reference_cost.deviation(at.1))
        .map_or(CAP_PERCENT, |d| d.min(CAP_PERCENT))
}

/// From the first plan of any run to the end of the longest.
fn time_span(contenders: &[ContenderRuns]) -> (f64, f64) {
    let end = all_runs(contenders).map(|scored| scored.run.seconds).fold(1e-3, f64::max);
    let firsts = all_runs(contenders).filter_map(|scored| scored.run.curve.first());
    (firsts.map(|at| at.0).fold(end / 10.0, f64::min).max(1e-6), end)
}
