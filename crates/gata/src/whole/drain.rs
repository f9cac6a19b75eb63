//! Clears the small overloads that rounding leaves, along the lots that were split.
//!
//! A lot is split where an item enters a setup period with stock in hand. Units can then move both
//! ways between that setup and the one before, at next to no cost in a plan that was optimal. These
//! links join the periods into trees, and each tree can pass its overloads to its roomiest period.

use super::schedule::{Schedule, Shift};

/// For each period, the items and other periods to which a split lot links it.
pub(super) type Links = Vec<Vec<(usize, usize)>>;

pub(super) fn links(schedule: &Schedule) -> Links {
    let mut links = vec![Vec::new(); schedule.load.len()];
    for (item, (lots, ahead)) in schedule.lots.iter().zip(&schedule.ahead).enumerate() {
        let setups = || (0..lots.len()).filter(|&t| lots[t] > 0.0);
        for (earlier, later) in setups().zip(setups().skip(1)) {
            if ahead[later - 1] > 0.0 {
                links[earlier].push((item, later));
                links[later].push((item, earlier));
            }
        }
    }
    links
}

pub(super) fn drain(schedule: &mut Schedule, links: &Links) {
    for outlet in outlets(schedule, links).into_iter().rev() {
        let Shift { item, from, to, .. } = outlet;
        let needed = schedule.excess(from) / schedule.instance.items()[item].process_time;
        let units = needed.ceil().min(schedule.movable(item, from, to));
        if units > 0.0 {
            schedule.apply(Shift { units, ..outlet });
        }
    }
}

/// Each period's link towards the root of its tree, the nearest to the root first.
fn outlets(schedule: &Schedule, links: &Links) -> Vec<Shift> {
    let mut roots: Vec<_> = (0..links.len()).collect();
    roots.sort_by(|&a, &b| schedule.room(b).total_cmp(&schedule.room(a)));
    let mut reached = vec![false; links.len()];
    let mut outlets = Vec::new();
    for root in roots {
        if std::mem::replace(&mut reached[root], true) {
            continue;
        }
        let mut pending = vec![root];
        while let Some(to) = pending.pop() {
            for &(item, from) in &links[to] {
                if !std::mem::replace(&mut reached[from], true) {
                    outlets.push(Shift { item, from, to, units: 0.0 });
                    pending.push(from);
                }
            }
        }
    }
    outlets
}
