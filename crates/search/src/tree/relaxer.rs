//! Bounds on subtrees. Every part of the tree that is ever given up leaves its bound in
//! [`Relaxer::dropped_bound`], which is what makes the final bound true.

use gata_islands::Monitor;

use super::symmetry::Symmetry;
use crate::bound::{Effort, Master, Pricer, Relaxation, Root};
use crate::problem::{Decision, Fixings};
use crate::tools::work::{self, Work};

/// A node that stays open is solved only to this share of its distance from the cutoff.
pub(super) const ACCURACY: f64 = 0.12;
/// Rounds of column generation after which a node is branched on as it stands.
pub(super) const NODE_ROUNDS: usize = 300;
/// How far prices may move in the first round at a node, as a share of their scale.
const NODE_RADIUS: f64 = 0.15;
/// Work within one solve before it starts to look at the clock.
const UNWATCHED_WORK: Work = 1_000_000;

pub(super) struct Relaxer<'a> {
    root: &'a Root<'a>,
    root_master: &'a Master,
    pub monitor: &'a Monitor,
    pub symmetry: Symmetry<'a>,
    pub pricer: Pricer<'a>,
    pub master: Master,
    spare_masters: Vec<Master>,
    /// How far prices may move in the first round at a node.
    radius: f64,
    /// Subtrees whose bound reaches this are dropped.
    pub cutoff: f64,
    /// The least bound of all that was dropped.
    pub dropped_bound: f64,
}

impl<'a> Relaxer<'a> {
    pub fn new(root: &'a Root<'a>, root_master: &'a Master, monitor: &'a Monitor) -> Self {
        let problem = root.pricer.problem;
        Self {
            root,
            root_master,
            monitor,
            symmetry: Symmetry::new(problem),
            pricer: root.pricer.clone(),
            master: root_master.clone(),
            spare_masters: Vec::new(),
            radius: NODE_RADIUS * root.price_scale(),
            cutoff: problem.cost_ceiling,
            dropped_bound: f64::INFINITY,
        }
    }

    /// A new one with the same cutoff.
    pub fn colleague(&self) -> Self {
        Self { cutoff: self.cutoff, ..Self::new(self.root, self.root_master, self.monitor) }
    }

    /// Whether plans with this bound can be dropped. If so, the caller is taken to drop them.
    pub fn rules_out(&mut self, bound: f64) -> bool {
        rules_out(bound, self.cutoff, &mut self.dropped_bound)
    }

    pub fn relax(&mut self, fixings: &Fixings, accuracy: f64, rounds: usize) -> Relaxation {
        let watched_from = self.pricer.work + UNWATCHED_WORK;
        let carry_on = &|_, work| work < watched_from || !self.monitor.should_stop();
        let effort =
            Effort { cutoff: self.cutoff, accuracy, radius: self.radius, rounds, carry_on };
        self.pricer.set_fixings(fixings);
        self.master.solve(&mut self.pricer, &effort)
    }

    /// Fixes each setup whose opposite the last prices rule out. Returns `false` if for some setup
    /// they rule out both ways.
    pub fn fix_by_bounds(&mut self, fixings: &mut Fixings) -> bool {
        let mut is_open = true;
        self.pricer.branches(|branches| {
            if branches.with.max(branches.without) >= self.cutoff {
                let [with, without] = [branches.with, branches.without]
                    .map(|bound| !rules_out(bound, self.cutoff, &mut self.dropped_bound));
                is_open &= with || without;
                fixings.fix(Decision {
                    route: branches.route,
                    period: branches.period,
                    set_up: with,
                });
            }
        });
        is_open
    }

    pub fn snapshot(&mut self) -> Master {
        self.pricer.work += self.master.bytes() as Work / work::BYTES_COPIED;
        let Some(mut copy) = self.spare_masters.pop() else { return self.master.clone() };
        copy.copy_from(&self.master);
        copy
    }

    /// Goes back to a snapshot, or without one, to the root.
    pub fn restore(&mut self, snapshot: Option<Master>) {
        match snapshot {
            Some(master) => self.spare_masters.push(std::mem::replace(&mut self.master, master)),
            None => self.master.copy_from(self.root_master),
        }
    }

    /// Keeps the memory of a snapshot that is no longer needed.
    pub fn recycle(&mut self, snapshot: Option<Master>) {
        self.spare_masters.extend(snapshot);
    }
}

fn rules_out(bound: f64, cutoff: f64, dropped_bound: &mut f64) -> bool {
    if bound >= cutoff {
        *dropped_bound = dropped_bound.min(bound);
    }
    bound >= cutoff
}
