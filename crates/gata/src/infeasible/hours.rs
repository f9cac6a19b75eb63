//! Hours needed against hours available, from the first period on.

use std::collections::BTreeSet;

use gata_model::{Instance, net_requirements};

/// Twice the checker's widest tolerance, so no plan that it would pass is ruled out here.
const MARGIN: f64 = 2e-6;
/// Counting the hours of a group passes over the whole instance, so their number is limited.
const MOST_CELLS_COUNTED: usize = 50_000_000;

/// Some lines, in order, with the items that no other line can make.
#[derive(Clone)]
pub(super) struct Group {
    pub lines: Vec<usize>,
}

impl Group {
    pub fn all(instance: &Instance) -> Self {
        Self { lines: (0..instance.line_count()).collect() }
    }

    /// Whether the group has to make the item's demand up to period `last`. What may be lost never
    /// has to be made, and what may be late only by the end of the horizon.
    pub fn must_make(&self, instance: &Instance, item: usize, last: usize) -> bool {
        let figures = &instance.items()[item];
        figures.lost_sale_cost.is_none()
            && (figures.backlog_cost.is_none() || last + 1 == instance.periods().len())
            && instance.routes(item).all(|route| self.lines.binary_search(&route.line).is_ok())
    }

    pub fn hours_in(&self, instance: &Instance, period: usize) -> f64 {
        self.lines.iter().map(|&line| instance.hours(line, period).total_capacity()).sum()
    }

    /// The first period by which its items take more hours than it has, even with one setup each.
    pub fn first_shortfall(&self, instance: &Instance) -> Option<usize> {
        let last = instance.periods().len() - 1;
        let mut needed = vec![0.0; last + 1];
        for (position, item) in instance.items().iter().enumerate() {
            if !self.must_make(instance, position, last) {
                continue;
            }
            let hours = least_hours(instance, position);
            let first = if item.backlog_cost.is_some() { last } else { 0 };
            let mut sold = item.demand[..first].iter().sum::<f64>();
            for (t, needed) in needed.iter_mut().enumerate().skip(first) {
                sold += item.demand[t];
                *needed +=
                    hours((sold + item.safety_stock_in(t)) * (1.0 - MARGIN) - item.initial_stock);
            }
        }
        let mut available = 0.0;
        needed.into_iter().enumerate().position(|(t, needed)| {
            available += self.hours_in(instance, t);
            needed > available * (1.0 + MARGIN)
        })
    }
}

/// The least hours that meeting the item's demand up to period `last` takes.
pub(super) fn needed(instance: &Instance, item: usize, last: usize) -> f64 {
    let requirements = net_requirements(&instance.items()[item]);
    least_hours(instance, item)(requirements.take(last + 1).map(|(units, _)| units).sum())
}

/// From units to hours, with the shortest setup and the fastest rate of any line.
fn least_hours(instance: &Instance, item: usize) -> impl Fn(f64) -> f64 {
    let routes = instance.routes(item);
    let setup_time = routes.clone().map(|route| route.setup_time).fold(f64::INFINITY, f64::min);
    let process_time = routes.map(|route| route.process_time).fold(f64::INFINITY, f64::min);
    move |units| if units > 0.0 { setup_time + process_time * units } else { 0.0 }
}

/// The first period by which the plant as a whole is short of hours.
pub(crate) fn first_shortfall(instance: &Instance) -> Option<usize> {
    Group::all(instance).first_shortfall(instance)
}

/// The earliest shortfall of the plant or of the lines of any one item, in the smallest such group.
pub(super) fn earliest_shortfall(instance: &Instance) -> Option<(usize, Group)> {
    let lines_of = |item| Vec::from_iter(instance.routes(item).map(|route| route.line));
    let distinct: BTreeSet<_> =
        (0..instance.items().len()).map(lines_of).map(|lines| (lines.len(), lines)).collect();
    let affordable = MOST_CELLS_COUNTED / (instance.route_count() * instance.periods().len());
    let groups = distinct.into_iter().take(affordable).map(|(_, lines)| Group { lines });
    let shortfall = |group: Group| Some((group.first_shortfall(instance)?, group));
    groups.chain([Group::all(instance)]).filter_map(shortfall).min_by_key(|(period, _)| *period)
}
