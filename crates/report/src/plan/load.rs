//! Hours used against hours available.

use gata_model::{Instance, Period, PeriodLoad};
use maud::{Markup, html};

use super::view::View;
use crate::Table;
use crate::chart::{Layer, Level, stacked_bars};
use crate::page::{folded, section};
use crate::text::amount;

pub(super) fn load(view: &View) -> Markup {
    let layer = |label, class, hours: fn(&PeriodLoad) -> f64| {
        let values = view.load.iter().map(hours).collect();
        Layer { label, class, values }
    };
    // Overtime is part of run and setup, so it is taken out of both in proportion.
    let layers = [
        layer("Run", "fill c0", |load| load.run * regular_share(load)),
        layer("Setup", "fill pale", |load| load.setup * regular_share(load)),
        layer("Overtime", "fill c1", |load| load.overtime),
    ];
    let chart = stacked_bars("hours", &view.periods, &layers, &capacities(view.instance));

    let columns = ["Run", "Setup", "Total", "Regular capacity", "Overtime", "Overtime limit"];
    let mut table = Table::new(&["Period"], &columns);
    for (period, load) in view.instance.periods().iter().zip(view.load) {
        let (regular, limit) = (period.capacity, period.overtime_capacity);
        let hours = [load.run, load.setup, load.total(), regular, load.overtime, limit];
        table.push(std::iter::once(period.name.clone()).chain(hours.map(amount)));
    }
    let note = "Run and setup hours within regular capacity, and the overtime on top of them.";
    section("Load", note, html! { (chart) (folded("Hours by period", table)) })
}

fn regular_share(load: &PeriodLoad) -> f64 {
    if load.overtime > 0.0 { 1.0 - load.overtime / load.total() } else { 1.0 }
}

/// Regular capacity, and the overtime limit if any period has overtime.
pub(super) fn capacities(instance: &Instance) -> Vec<Level> {
    let periods = instance.periods();
    let values = periods.iter().map(|period| period.capacity).collect();
    let mut levels = vec![Level { label: "Regular capacity", class: "ink thin", values }];
    if periods.iter().any(|period| period.overtime_capacity > 0.0) {
        let values = periods.iter().map(Period::total_capacity).collect();
        levels.push(Level { label: "With all overtime", class: "c3 dashed", values });
    }
    levels
}
