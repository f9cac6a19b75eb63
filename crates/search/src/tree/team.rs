//! One tree on all threads: a team of provers, who trade subtrees between [`rounds`](super::rounds).

use super::branching::Brancher;
use super::prover::{Node, Prover};
use super::rounds::{Member, Pace, run_round};
use crate::lots::Schedule;
use crate::tools::work::Work;

const MOST_PROVERS: usize = 8;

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
    mut leader: Prover,
    nodes: Vec<Node>,
    most_work: Work,
    pace: Pace,
) -> Exploration {
    nodes.into_iter().for_each(|node| leader.push(node));
    leader.explore(pace.solo.min(most_work));
    let mut team = Team { found: leader.found.take(), provers: vec![leader] };
    while team.has_work() && team.work() < most_work {
        team.share_subtrees();
        run_round(&mut team.provers, pace.round);
        team.share_plans();
    }
    team.finish()
}

impl<'a> Member<'a> for Prover<'a> {
    fn prover(&mut self) -> &mut Self {
        self
    }

    fn work_until(&mut self, until: Work) {
        self.explore(until);
    }
}

struct Team<'a> {
    /// Between rounds, all have the same cutoff and pseudocosts.
    provers: Vec<Prover<'a>>,
    found: Option<Schedule>,
}

impl Team<'_> {
    fn has_work(&self) -> bool {
        self.provers.iter().any(|prover| prover.has_open_nodes() && !prover.must_stop())
    }

    fn work(&self) -> Work {
        self.provers.iter().map(Prover::work).sum()
    }

    /// Gives each idle prover the largest waiting subtree of the one that has most.
    fn share_subtrees(&mut self) {
        for index in 0..MOST_PROVERS {
            if self.provers.get(index).is_some_and(Prover::has_open_nodes) {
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

    fn share_plans(&mut self) {
        for found in self.provers.iter_mut().filter_map(|prover| prover.found.take()) {
            found.challenge(&mut self.found);
        }
        if let Some(found) = &self.found {
            self.provers.iter_mut().for_each(|prover| prover.aim_below(found.cost));
        }
    }

    fn finish(mut self) -> Exploration {
        let (mut open_nodes, mut closed_bound) = (Vec::new(), f64::INFINITY);
        for prover in &mut self.provers {
            closed_bound = closed_bound.min(prover.closed_bound());
            let held = prover.open_nodes().len();
            open_nodes.extend(prover.release(held));
        }
        let (work, brancher) = (self.work(), self.provers.swap_remove(0).brancher);
        Exploration { open_nodes, closed_bound, found: self.found, brancher, work }
    }
}
