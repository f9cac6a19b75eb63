//! The next values to try, by a proximal bundle method.
//!
//! Each window's past choices give a model of what it adds to the bound at any values: the least of
//! their net costs. The next values are those at which the models promise most, less a charge for the
//! square of the way there. By duality, that is to find the best mix of each window's choices, and
//! to lower each value in step with the mixes' surplus of its demand.

use gata_islands::Monitor;

use super::choice::{Choice, Demand};
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// A choice is forgotten after this many steps without any weight.
const MOST_IDLE_STEPS: u32 = 12;
/// Passes over all windows in the search for the mixes.
const SWEEPS: usize = 30;

/// A mix of one window's choices, whose weights add up to one.
#[derive(Default)]
pub(super) struct Bundle {
    members: Vec<Member>,
}

struct Member {
    choice: Choice,
    weight: f64,
    idle_steps: u32,
}

/// Values on their way from the latest to the next.
pub(super) struct Proposal<'a> {
    /// Before the limits are applied.
    pub values: Matrix<f64>,
    pub limits: &'a Matrix<Limits>,
    /// How far each value falls for an hour of surplus.
    pub strides: Matrix<f64>,
}

/// The range in which a value is allowed and worth trying.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub least: f64,
    pub most: f64,
}

impl Limits {
    /// The result is within them even if `value` is not a number.
    pub fn apply(self, value: f64) -> f64 {
        value.max(self.least).min(self.most)
    }
}

impl Proposal<'_> {
    pub fn value(&self, demand: Demand) -> f64 {
        self.limits[demand].apply(self.values[demand])
    }

    /// Improves the mixes, two choices at a time, and follows them. Returns the work.
    pub fn settle(&mut self, bundles: &mut [&mut Bundle], monitor: &Monitor) -> Work {
        let mut terms = 0;
        for member in bundles.iter().flat_map(|bundle| &bundle.members) {
            self.follow(&member.choice, member.weight);
            terms += member.choice.surplus.len();
        }
        for _ in (0..SWEEPS).take_while(|_| !monitor.should_stop()) {
            bundles.iter_mut().for_each(|bundle| bundle.shift_weight(self));
        }
        bundles.iter_mut().for_each(|bundle| bundle.forget_idle_choices());
        work::SURPLUS * (SWEEPS * terms) as Work
    }

    fn follow(&mut self, choice: &Choice, weight: f64) {
        for &(demand, hours) in &choice.surplus {
            self.values[demand] -= self.strides[demand] * hours * weight;
        }
    }

    /// How fast the difference between two net costs shrinks as weight passes between them.
    fn curvature(&self, one: &Choice, other: &Choice) -> f64 {
        let product = |a: &Choice, b: &Choice| -> f64 {
            let term = |&(demand, hours): &(Demand, f64)| {
                let position = b.surplus.binary_search_by_key(&demand, |entry| entry.0).ok()?;
                Some(self.strides[demand] * hours * b.surplus[position].1)
            };
            a.surplus.iter().filter_map(term).sum()
        };
        (product(one, one) + product(other, other) - 2.0 * product(one, other)).max(0.0)
    }
}

impl Bundle {
    pub fn add(&mut self, choice: Choice) {
        let weight = if self.members.is_empty() { 1.0 } else { 0.0 };
        self.members.push(Member { choice, weight, idle_steps: 0 });
    }

    /// Passes weight from the dearest choice that has any to the cheapest, until they cost the same.
    fn shift_weight(&mut self, proposal: &mut Proposal) {
        let (mut cheapest, mut least) = (0, f64::INFINITY);
        let (mut dearest, mut most) = (0, f64::NEG_INFINITY);
        for (index, member) in self.members.iter().enumerate() {
            let cost = member.choice.net_cost(|demand| proposal.value(demand));
            if cost < least {
                (cheapest, least) = (index, cost);
            }
            if cost > most && member.weight > 0.0 {
                (dearest, most) = (index, cost);
            }
        }
        if most <= least {
            return;
        }
        let (from, to) = (&self.members[dearest], &self.members[cheapest]);
        let weight =
            ((most - least) / proposal.curvature(&from.choice, &to.choice)).min(from.weight);
        proposal.follow(&from.choice, -weight);
        proposal.follow(&to.choice, weight);
        self.members[dearest].weight -= weight;
        self.members[cheapest].weight += weight;
    }

    fn forget_idle_choices(&mut self) {
        self.members.retain_mut(|member| {
            member.idle_steps = if member.weight > 0.0 { 0 } else { member.idle_steps + 1 };
            member.idle_steps <= MOST_IDLE_STEPS
        });
    }
}
