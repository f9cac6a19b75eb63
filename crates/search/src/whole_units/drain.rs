//! Clears the small overloads that rounding leaves, along the lots that were split.
//!
//! A lot is split where an item enters a setup period with stock in hand. Units can then move both
//! ways between that setup and the one before, at next to no cost in a plan that was optimal. These
//! links join the periods into trees, and each tree can pass its overloads to its roomiest period.

use super::whole_lots::{Transfer, WholeLots};

/// For each period, the items and other periods to which a split lot links it.
pub(super) type Links = Vec<Vec<(usize, usize)>>;

pub(super) fn links(whole: &WholeLots) -> Links {
    let mut links = vec![Vec::new(); whole.load.len()];
    for (item, (lots, ahead)) in whole.lots.iter().zip(&whole.ahead).enumerate() {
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

pub(super) fn drain(whole: &mut WholeLots, links: &Links) {
    for outlet in outlets(whole, links).into_iter().rev() {
        let Transfer { item, from, to, .. } = outlet;
        let needed = whole.excess(from) / whole.instance.items()[item].process_time;
        let units = needed.ceil().min(whole.movable(item, from, to));
        if units > 0.0 {
            whole.apply(Transfer { units, ..outlet });
        }
    }
}

/// Each period's link towards the root of its tree, the nearest to the root first.
fn outlets(whole: &WholeLots, links: &Links) -> Vec<Transfer> {
    let mut roots: Vec<_> = (0..links.len()).collect();
    roots.sort_by(|&a, &b| whole.room(b).total_cmp(&whole.room(a)));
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
                    outlets.push(Transfer { item, from, to, units: 0.0 });
                    pending.push(from);
                }
            }
        }
    }
    outlets
}
