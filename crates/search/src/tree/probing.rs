//! Probing: a decision holds for all cheap plans if the tree of its opposite has none.
//!
//! The provers work in [`rounds`](super::rounds), each on probes of its own.

use super::branching::Brancher;
use super::prover::{Node, Prover};
use super::rounds::{Member, Pace, run_round};
use crate::problem::{Decision, OPTIMALITY_TOLERANCE};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;

/// Fewer than in a tree, since a probe gains nothing from those that run beside it.
const MOST_PROVERS: usize = 4;

/// What is to be shown, and at what expense.
pub(crate) struct Probing {
    /// Plans are cheap below this cost.
    pub threshold: f64,
    pub work_for_each: Work,
    pub work_for_all: Work,
    pub pace: Pace,
}

/// What probing has shown.
pub(crate) struct Probed {
    /// Every cheap plan keeps to all of these.
    pub decisions: Vec<Decision>,
    pub brancher: Brancher,
    pub work: Work,
}

impl Probing {
    /// Probes `candidates` in their order, among the plans of `node`, with `leader` and copies of it.
    /// It must be new.
    pub fn run(&self, leader: Prover, node: Node, candidates: Vec<Decision>) -> Probed {
        let mut probers = vec![Prober::new(self, leader, node)];
        probers[0].untried = candidates.into_iter().enumerate().rev().collect();
        probers[0].work_until(self.pace.solo.min(self.work_for_all));
        let mut decisions = share_findings(&mut probers);
        let work = |probers: &[Prober]| probers.iter().map(|prober| prober.prover.work()).sum();
        while probers.iter().any(Prober::has_work) && work(&probers) < self.work_for_all {
            share_candidates(&mut probers);
            run_round(&mut probers, self.pace.round);
            decisions.extend(share_findings(&mut probers));
        }
        Probed { decisions, work: work(&probers), brancher: probers.swap_remove(0).prover.brancher }
    }
}

struct Prober<'p, 'a> {
    probing: &'p Probing,
    prover: Prover<'a>,
    /// All cheap plans are in it. Each decision that is shown narrows it.
    node: Node,
    /// With their places in the order, the next one last.
    untried: Vec<(usize, Decision)>,
    /// The probe under way, and the prover's work at which it is given up.
    probe: Option<(Decision, Work)>,
    /// What the others have yet to hear of.
    shown: Vec<Decision>,
    cheap_patterns: Vec<Pattern>,
}

impl<'p, 'a> Prober<'p, 'a> {
    fn new(probing: &'p Probing, prover: Prover<'a>, node: Node) -> Self {
        let (untried, shown, cheap_patterns) = Default::default();
        Self { probing, prover, node, untried, probe: None, shown, cheap_patterns }
    }

    fn has_work(&self) -> bool {
        (self.probe.is_some() || !self.untried.is_empty()) && !self.prover.must_stop()
    }

    fn begin_probe(&mut self) -> Option<(Decision, Work)> {
        let (_, decision) = self.untried.pop()?;
        let mut opposite = self.node.clone();
        opposite.fixings.fix(Decision { set_up: !decision.set_up, ..decision });
        self.prover.start_over(opposite, self.probing.threshold * (1.0 + OPTIMALITY_TOLERANCE));
        Some((decision, self.prover.work() + self.probing.work_for_each))
    }

    /// Drops the decisions that a cheap plan breaks.
    fn learn_of(&mut self, pattern: &Pattern) {
        let is_kept =
            |decision: &Decision| pattern.get(decision.route, decision.period) == decision.set_up;
        self.untried.retain(|(_, decision)| is_kept(decision));
        self.probe = self.probe.filter(|(decision, _)| is_kept(decision));
    }
}

impl<'a> Member<'a> for Prober<'_, 'a> {
    fn prover(&mut self) -> &mut Prover<'a> {
        &mut self.prover
    }

    fn work_until(&mut self, until: Work) {
        while self.prover.work() < until && self.has_work() {
            let Some((decision, end)) = self.probe.take().or_else(|| self.begin_probe()) else {
                return;
            };
            self.prover.explore(self.prover.work() + 1);
            if let Some(found) = self.prover.found.take() {
                self.learn_of(&found.pattern);
                self.cheap_patterns.push(found.pattern);
            } else if self.prover.has_open_nodes() {
                self.probe = (self.prover.work() < end).then_some((decision, end));
            } else if self.prover.closed_bound() >= self.probing.threshold {
                self.node.fixings.fix(decision);
                self.shown.push(decision);
            }
        }
    }
}

/// Deals out all that are untried, one to each prober in turn.
fn share_candidates(probers: &mut Vec<Prober>) {
    let mut untried: Vec<_> =
        probers.iter_mut().flat_map(|prober| prober.untried.drain(..)).collect();
    untried.sort_by_key(|&(place, _)| place);
    let under_way = probers.iter().filter(|prober| prober.probe.is_some()).count();
    while probers.len() < MOST_PROVERS.min(under_way + untried.len()) {
        let Prober { probing, prover, node, .. } = &probers[0];
        probers.push(Prober::new(probing, prover.colleague(), node.clone()));
    }
    probers.sort_by_key(|prober| prober.probe.is_some());
    let count = probers.len();
    for (turn, candidate) in untried.into_iter().enumerate().rev() {
        probers[turn % count].untried.push(candidate);
    }
}

/// Returns the decisions that are new.
fn share_findings(probers: &mut [Prober]) -> Vec<Decision> {
    let (mut shown, mut cheap_patterns) = (Vec::new(), Vec::new());
    for prober in probers.iter_mut() {
        shown.append(&mut prober.shown);
        cheap_patterns.append(&mut prober.cheap_patterns);
    }
    for prober in probers {
        for &decision in &shown {
            if prober.node.fixings.is_free(decision.route, decision.period) {
                prober.node.fixings.fix(decision);
            }
        }
        cheap_patterns.iter().for_each(|pattern| prober.learn_of(pattern));
    }
    shown
}
