//! How plan and bound closed in on each other.

use gata_model::{Convergence, CostPoint, Solution};
use maud::{Markup, html};

use crate::chart::{Axis, LineChart, Series};
use crate::page::section;

const MOST_ISLANDS: usize = 64;
/// The share of a curve's points, from its end, that the cost axis must cover. First plans and
/// first bounds are so far off that they would flatten all that follows.
const SHOWN_SHARE: f64 = 0.7;

pub(super) fn convergence(solution: &Solution) -> Markup {
    let Convergence { best, bound, islands, .. } = &solution.convergence;
    if best.is_empty() {
        return html! {};
    }
    let shown_islands = &islands[..islands.len().min(MOST_ISLANDS)];
    let end = best.iter().chain(bound).map(|p| p.seconds).fold(solution.seconds, f64::max);
    let curves = shown_islands.iter().map(|island| ("Each island's best", "grey thin", island));
    let curves = curves.chain([("Lower bound", "c2", bound), ("Best plan", "c0", best)]);
    let series = curves.filter_map(|(label, colour, curve)| {
        let points = curve.iter().map(|point| (point.seconds, point.cost));
        let points = points.chain([(end, curve.last()?.cost)]).collect();
        Some(Series::new(label, colour, points).steps())
    });

    let last_of_islands = shown_islands.iter().filter_map(|island| island.last());
    let shown = || late(best).iter().chain(late(bound));
    let costs = shown().chain(last_of_islands).map(|point| point.cost);
    let (low, high) = costs.fold((f64::MAX, f64::MIN), |(low, high), c| (low.min(c), high.max(c)));
    // The bound's climb gets no more room than lies above its end.
    let low = bound.last().map_or(low, |last| low.max(2.0 * last.cost - high));
    let start = shown().map(|point| point.seconds).fold(best[0].seconds, f64::min);
    let chart =
        LineChart::new(Axis::time(start, end), Axis::linear("cost", low, high), series.collect());

    let mut note =
        "The best plan's cost over the run; early values may lie off the chart.".to_owned();
    if !bound.is_empty() {
        note += " The optimum lies between it and the lower bound.";
    }
    if islands.len() > MOST_ISLANDS {
        note += &format!(" The first {MOST_ISLANDS} islands are drawn.");
    }
    section("Convergence", &note, chart)
}

fn late(curve: &[CostPoint]) -> &[CostPoint] {
    &curve[((1.0 - SHOWN_SHARE) * curve.len() as f64) as usize..]
}
