//! The load of each line, where there are several.

use gata_model::{Hours, Instance, PeriodLoad};
use maud::{Markup, html};

use super::load::load_bars;
use super::view::View;
use crate::chart::{Key, Sparkline, legend};
use crate::page::{folded, section};
use crate::text::{amount, count, percent_of, shorten};
use crate::{LineUse, Table};

/// Up to this many lines, each gets a chart as wide as the page.
const MOST_FULL_CHARTS: usize = 4;
/// Past this many lines, the busiest come first and the charts of the rest are folded.
const MOST_OPEN_CHARTS: usize = 32;
const MOST_CHARTED_CELLS: usize = 30_000;
const MOST_OPEN_ROWS: usize = 12;
const MOST_ROWS_BY_PERIOD: usize = 2_000;

const REGULAR: &str = "fill pale";
const OVERTIME: &str = "fill c1";
const CAPACITY: &str = "ink thin";

pub(super) fn lines(view: &View) -> Markup {
    let Some(line_load) = view.line_load else { return html! {} };
    let lines = LineUse::of_lines(view.instance, line_load);
    let (note, charts) = if lines.len() <= MOST_FULL_CHARTS {
        ("Each line's hours against its own capacity.".to_owned(), full_charts(view, &lines))
    } else {
        small_charts(view, &lines)
    };
    let totals = LineUse::table("Line", &lines);
    let body = html! {
        (charts)
        @if lines.len() <= MOST_OPEN_ROWS { (totals) } @else { (folded("Hours by line", totals)) }
        @if lines.len() * view.periods.len() <= MOST_ROWS_BY_PERIOD {
            (folded("Hours by line and period", by_period(view, &lines)))
        }
    };
    section("Load by line", &note, body)
}

fn full_charts(view: &View, lines: &[LineUse]) -> Markup {
    html! {
        @for line in lines {
            h3 { (shorten(line.name, 80)) }
            (load_bars(view, line.by_period, &[line.line]))
        }
    }
}

/// A note on how to read them, and the charts.
fn small_charts(view: &View, lines: &[LineUse]) -> (String, Markup) {
    let mut note =
        "Each line's hours in each period, and their sum as a share of its regular capacity."
            .to_owned();
    let mut charted = lines.to_vec();
    if lines.len() > MOST_OPEN_CHARTS {
        charted.sort_by(|a, b| busyness(b).total_cmp(&busyness(a)));
        note += " The busiest lines come first.";
    }
    charted.truncate(MOST_CHARTED_CELLS / view.periods.len());
    if charted.len() < lines.len() {
        note += &format!(" Drawn: {} of {}.", charted.len(), count(lines.len(), "line"));
    }
    let (open, further) = charted.split_at(charted.len().min(MOST_OPEN_CHARTS));
    let charts = |lines: &[LineUse]| {
        html! { .multiples.tall { @for line in lines { (sparkline(view.instance, line)) } } }
    };
    let keys = [
        Key::Block("Run and setup", REGULAR),
        Key::Block("Overtime", OVERTIME),
        Key::Line("Regular capacity", CAPACITY),
    ];
    let body = html! {
        (legend(&keys))
        (charts(open))
        @if !further.is_empty() { (folded(&count(further.len(), "more line"), charts(further))) }
    };
    (note, body)
}

fn busyness(line: &LineUse) -> f64 {
    line.sum(PeriodLoad::total) / line.capacity.max(f64::MIN_POSITIVE)
}

fn sparkline(instance: &Instance, line: &LineUse) -> Markup {
    let offered = (0..line.by_period.len()).map(|t| instance.hours(line.line, t).capacity);
    let loads = line.by_period.iter().map(PeriodLoad::total);
    let regular = line.by_period.iter().map(|load| load.total() - load.overtime);
    let peak = loads.clone().fold(0.0, f64::max);
    let most_offered = offered.clone().fold(0.0, f64::max);
    // A capacity that stands for "as much as you like" must not flatten the load.
    let top = if peak > 0.0 { most_offered.clamp(peak, 2.0 * peak) } else { most_offered };
    let used = percent_of(line.sum(PeriodLoad::total), line.capacity);
    let remark = match line.sum(|load| load.overtime) {
        0.0 => used,
        overtime => format!("{used}, {} h overtime", amount(overtime)),
    };
    Sparkline::new(top, line.by_period.len())
        .area(OVERTIME, loads)
        .area(REGULAR, regular)
        .line(CAPACITY, offered)
        .captioned(line.name, &remark)
}

fn by_period(view: &View, lines: &[LineUse]) -> Table {
    let mut table = Table::new(&["Line", "Period"], &LineUse::COLUMNS);
    for line in lines {
        for (t, (period, load)) in view.periods.iter().zip(line.by_period).enumerate() {
            let Hours { capacity, overtime_capacity, .. } = view.instance.hours(line.line, t);
            let place = [line.name, period].map(|name| shorten(name, 40).into_owned());
            table.push(place.into_iter().chain(LineUse::cells(load, capacity, overtime_capacity)));
        }
    }
    table
}
