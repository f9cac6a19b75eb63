//! Hours used against hours available.

use gata_model::{Hours, Instance, PeriodLoad};
use maud::{Markup, html};

use super::view::View;
use crate::chart::{Layer, Level, stacked_bars};
use crate::page::{folded, section};
use crate::{LineUse, Table};

pub(super) fn load(view: &View) -> Markup {
    let lines: Vec<_> = (0..view.instance.line_count()).collect();
    let chart = load_bars(view, view.load, &lines);

    let mut table = Table::new(&["Period"], &LineUse::COLUMNS);
    for (period, load) in view.instance.periods().iter().zip(view.load) {
        let figures = LineUse::cells(load, period.capacity, period.overtime_capacity);
        table.push(std::iter::once(period.name.clone()).chain(figures));
    }
    let note = "Run and setup hours within regular capacity, and the overtime on top of them.";
    let title = if lines.len() > 1 { "Load of all lines together" } else { "Load" };
    section(title, note, html! { (chart) (folded("Hours by period", table)) })
}

/// `load`, which is that of `lines` together, against their hours.
pub(super) fn load_bars(view: &View, load: &[PeriodLoad], lines: &[usize]) -> Markup {
    let layer = |label, class, hours: fn(&PeriodLoad) -> f64| {
        let values = load.iter().map(hours).collect();
        Layer { label, class, values }
    };
    // Overtime is part of run and setup, so it is taken out of both in proportion.
    let layers = [
        layer("Run", "fill c0", |load| load.run * regular_share(load)),
        layer("Setup", "fill pale", |load| load.setup * regular_share(load)),
        layer("Overtime", "fill c1", |load| load.overtime),
    ];
    stacked_bars("hours", &view.periods, &layers, &capacities(view.instance, lines))
}

fn regular_share(load: &PeriodLoad) -> f64 {
    if load.overtime > 0.0 { 1.0 - load.overtime / load.total() } else { 1.0 }
}

/// The regular capacity of `lines` together, and their overtime limit if they have any overtime.
pub(super) fn capacities(instance: &Instance, lines: &[usize]) -> Vec<Level> {
    let sums = |figure: fn(&Hours) -> f64| -> Vec<f64> {
        let in_period = |t| lines.iter().map(|&line| figure(&instance.hours(line, t))).sum();
        (0..instance.periods().len()).map(in_period).collect()
    };
    let (regular, with_overtime) = (sums(|hours| hours.capacity), sums(Hours::total_capacity));
    let has_overtime = with_overtime != regular;
    let mut levels = vec![Level { label: "Regular capacity", class: "ink thin", values: regular }];
    if has_overtime {
        levels.push(Level {
            label: "With all overtime",
            class: "c3 dashed",
            values: with_overtime,
        });
    }
    levels
}
