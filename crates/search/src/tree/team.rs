//! One tree on all threads, for a caller that waits for it.
//!
//! A fixed number of provers work in rounds of fixed work, and trade only between rounds. So the
//! outcome is the same on any number of threads.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::branching::Brancher;
use super::prover::{Node, Prover};
use crate::lots::Schedule;
use crate::tools::work::Work;

const MOST_PROVERS: usize = 8;
/// Most trees end within this much work, and are left to one prover.
const SOLO_WORK: Work = 12_000_000;
const ROUND_WORK: Work = 3_000_000;

/// What is left of a tree.
pub(crate) struct Exploration {
    pub open_nodes: Vec<Node>,
    /// No plan in the subtrees that were closed costs less.
    pub closed_bound: f64,
    /// The best plan that was found below the cutoff.
    pub found: Option<Schedule>,
    pub brancher: Brancher,
    pub work: Work,
}

/// Explores `nodes` for about `most_work` in all, with `leader` and copies of it. It must be new.
pub(crate) fn explore_together(
    leader: Prover,
    nodes: Vec<Node>,
    most_work: Work,
    monitor: &Monitor,
) -> Exploration {
    explore_in_rounds(leader, nodes, most_work, [SOLO_WORK, ROUND_WORK], monitor)
}

pub(super) fn explore_in_rounds(
    mut leader: Prover,
    nodes: Vec<Node>,
    most_work: Work,
    [solo_work, round_work]: [Work; 2],
    monitor: &Monitor,
) -> Exploration {
    let stop = || monitor.should_stop();
    nodes.into_iter().for_each(|node| leader.push(node));
    leader.explore(solo_work.min(most_work), &stop);
    let mut team = Team { found: leader.found.take(), provers: vec![leader] };
    while team.has_open_nodes() && team.work() < most_work && !stop() {
        team.share_subtrees();
        let known = team.provers[0].brancher.clone();
        let provers = team.provers.par_iter_mut().with_max_len(1);
        provers.for_each(|prover| prover.explore(prover.work() + round_work, &stop));
        team.share_findings(&known);
    }
    team.finish()
}

struct Team<'a> {
    /// Between rounds, all have the same cutoff and pseudocosts.
    provers: Vec<Prover<'a>>,
    found: Option<Schedule>,
}

impl Team<'_> {
    fn has_open_nodes(&self) -> bool {
        self.provers.iter().any(|prover| prover.open_nodes().len() > 0)
    }

    fn work(&self) -> Work {
        self.provers.iter().map(Prover::work).sum()
    }

    /// Gives each idle prover the largest waiting subtree of the one that has most.
    fn share_subtrees(&mut self) {
        for index in 0..MOST_PROVERS {
            if self.provers.get(index).is_some_and(|prover| prover.open_nodes().len() > 0) {
                continue;
            }
            let busiest = self.provers.iter_mut().max_by_key(|prover| prover.open_nodes().len());
            let Some(busiest) = busiest.filter(|prover| prover.open_nodes().len() > 1) else {
                return;
            };
            let nodes: Vec<_> = busiest.release(1).collect();
            if index == self.provers.len() {
                self.provers.push(self.provers[0].colleague());
            }
            nodes.into_iter().for_each(|node| self.provers[index].push(node));
        }
    }

    /// `known` are the pseudocosts that the round began with.
    fn share_findings(&mut self, known: &Brancher) {
        let mut brancher = known.clone();
        for prover in &mut self.provers {
            brancher.learn_from(known, &prover.brancher);
            prover.found.take().map(|found| found.challenge(&mut self.found));
        }
        for prover in &mut self.provers {
            prover.brancher = brancher.clone();
            self.found.iter().for_each(|found| prover.aim_below(found.cost));
        }
    }

    fn finish(mut self) -> Exploration {
        Exploration {
            open_nodes: self.provers.iter().flat_map(Prover::open_nodes).cloned().collect(),
            closed_bound: self
                .provers
                .iter()
                .map(Prover::closed_bound)
                .fold(f64::INFINITY, f64::min),
            work: self.work(),
            brancher: self.provers.swap_remove(0).brancher,
            found: self.found,
        }
    }
}
