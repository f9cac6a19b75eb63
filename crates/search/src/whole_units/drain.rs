//! Clears the small overloads that rounding leaves, along the lots that were split.
//!
//! Two lots of an item are split where they share a period, or stock or backlog joins them. Units
//! can then move both ways between them, at next to no cost in a plan that was optimal. These links
//! join the sources into trees, and each tree can pass its overloads to its roomiest source.

use super::whole_lots::{Transfer, WholeLots};

/// For each source, the transfers out of it along split lots, with no units yet.
pub(super) type Links = Vec<Vec<Transfer>>;

pub(super) fn links(whole: &WholeLots) -> Links {
    let mut links = vec![Vec::new(); whole.sources() + 1];
    for (item, ahead) in whole.ahead.iter().enumerate() {
        for (earlier, later) in whole.lots_of(item).zip(whole.lots_of(item).skip(1)) {
            if ahead[earlier.period..later.period].iter().all(|&ahead| ahead != 0.0) {
                for (from, to) in [(earlier, later), (later, earlier)] {
                    links[whole.source(item, from)].push(Transfer { item, from, to, units: 0.0 });
                }
            }
        }
    }
    links
}

pub(super) fn drain(whole: &mut WholeLots, links: &Links) {
    for outlet in outlets(whole, links).into_iter().rev() {
        let Transfer { item, from, to, .. } = outlet;
        let needed = whole.excess(whole.source(item, from)) / whole.times(item, from).0;
        let units = needed.ceil().min(whole.movable(item, from, to));
        if units > 0.0 {
            whole.apply(Transfer { units, ..outlet });
        }
    }
}

/// Each source's link towards the root of its tree, the nearest to the root first.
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
        while let Some(nearer) = pending.pop() {
            for &link in &links[nearer] {
                let further = whole.source(link.item, link.to);
                if !std::mem::replace(&mut reached[further], true) {
                    outlets.push(Transfer { from: link.to, to: link.from, ..link });
                    pending.push(further);
                }
            }
        }
    }
    outlets
}
