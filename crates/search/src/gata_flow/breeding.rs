//! The ways to make a child. A child is a window of periods, so its cost does not grow with the
//! horizon. Its edges are stocks that the population has already.

use std::ops::Range;

use gata_islands::Random;
use rand::Rng;

use super::context::SearchContext;
use super::gene::pattern_of;
use super::lattice::{Lattice, Node};
use super::population::Parents;
use crate::tools::bits::Pattern;

/// In this share of crossings, each item is cut at a nearby setup that both parents have, so that its
/// lots stay whole.
const ALIGNED_SHARE: f64 = 0.5;

/// A window's pattern, ready for its burst.
pub(super) struct Child {
    pub periods: Range<usize>,
    /// The stocks at the edges.
    pub entering: Vec<f64>,
    pub leaving: Vec<f64>,
    pub pattern: Pattern,
    /// A guess at its prices.
    pub prices: Vec<f64>,
    /// The periods of the window in which it is not yet a local optimum; at least one.
    pub focus: Range<usize>,
    pub temperature: f64,
    /// In bursts, if the focus were the whole horizon.
    pub length: f64,
    pub may_use_chains: bool,
    /// Chains that it has to take before it is improved.
    pub kicks: usize,
}

/// Makes children around the boundary of `parents`.
pub(super) struct Breeder<'a> {
    pub context: &'a SearchContext<'a>,
    pub lattice: &'a Lattice,
    pub parents: &'a Parents,
}

impl Breeder<'_> {
    /// The head of one plan and the tail of another. Both are local optima, so only the cut needs work.
    pub fn cross(&self, random: &mut Random) -> Child {
        let (problem, Parents { head, tail }) = (self.context.grid.exact, *self.parents);
        let mut child =
            self.copy(head, self.context.focus_reach, self.context.settings.child_temperature);
        let tail_genes = self.lattice.through(tail, child.periods.clone());
        let (pattern, prices) = pattern_of(&tail_genes, problem.routes.len());
        let (cut, length) = (head.boundary - child.periods.start, child.periods.len());
        child.leaving = tail_genes[length - 1].stock.to_vec();
        let sources = problem.sources_in(&(cut..length));
        child.prices[sources.clone()].copy_from_slice(&prices[sources]);

        let aligns = random.random_bool(ALIGNED_SHARE);
        for routes in problem.products.iter().map(|product| &product.routes) {
            let has_lot = |pattern: &Pattern, t| routes.clone().any(|route| pattern.get(route, t));
            let is_shared = |&t: &usize| {
                aligns && t < length && has_lot(&child.pattern, t) && has_lot(&pattern, t)
            };
            let nearby =
                [0, 1, -1, 2, -2].into_iter().filter_map(|step| cut.checked_add_signed(step));
            let own_cut = { nearby }.find(is_shared).unwrap_or(cut);
            child.take(routes.clone(), own_cut..length, &pattern, 0);
        }
        child
    }

    /// One plan, with half of its items as they are in another.
    pub fn cross_items(&self, random: &mut Random) -> Child {
        let problem = self.context.grid.exact;
        let mut child = self.copy(
            self.parents.head,
            2 * self.context.focus_reach,
            self.context.settings.child_temperature,
        );
        let other = self.lattice.through(self.parents.tail, child.periods.clone());
        let (pattern, _) = pattern_of(&other, problem.routes.len());
        for product in problem.products.iter().filter(|_| random.random()) {
            child.take(product.routes.clone(), child.focus.clone(), &pattern, 0);
        }
        child
    }

    /// One plan, kicked and reheated.
    pub fn mutate(&self, random: &mut Random) -> Child {
        let parent = if random.random() { self.parents.head } else { self.parents.tail };
        let SearchContext { settings, focus_reach, .. } = self.context;
        let child = self.copy(parent, *focus_reach, settings.mutant_temperature);
        Child { kicks: settings.mutant_kicks, ..child }
    }

    /// New setups over a long stretch, drawn from the plans that give the bound.
    pub fn founder(&self, random: &mut Random) -> Child {
        let SearchContext { root, settings, founder_reach, .. } = self.context;
        let problem = self.context.grid.exact;
        let mut child = self.copy(self.parents.head, *founder_reach, settings.founder_temperature);
        let first = child.periods.start;
        child.take(0..problem.routes.len(), child.focus.clone(), &root.sample(random), first);
        let sources = problem.sources_in(&child.focus);
        child.prices[sources.clone()]
            .copy_from_slice(&root.prices()[first * problem.lines..][sources]);
        Child { length: settings.founder_length, ..child }
    }

    /// The cheapest plan through `node`, with a focus of `reach` periods on either side. The window
    /// is wider, so that lots around the focus can make way.
    fn copy(&self, node: Node, reach: usize, temperature: f64) -> Child {
        let problem = self.context.grid.exact;
        let width = problem.periods().min(2 * reach);
        let start = node.boundary.saturating_sub(reach).min(problem.periods() - width);
        let margin = self.context.window_margin;
        let periods = start.saturating_sub(margin)..problem.periods().min(start + width + margin);
        let genes = self.lattice.through(node, periods.start.saturating_sub(1)..periods.end);
        let (earlier, genes) = genes.split_at(genes.len() - periods.len());
        let (pattern, prices) = pattern_of(genes, problem.routes.len());
        Child {
            entering: earlier
                .first()
                .map_or(vec![0.0; problem.items()], |gene| gene.stock.to_vec()),
            leaving: genes[genes.len() - 1].stock.to_vec(),
            focus: start - periods.start..start + width - periods.start,
            periods,
            pattern,
            prices,
            temperature,
            length: 1.0,
            may_use_chains: true,
            kicks: 0,
        }
    }
}

impl Child {
    /// Takes setups from `other`, in which the window begins at period `first`.
    fn take(&mut self, routes: Range<usize>, periods: Range<usize>, other: &Pattern, first: usize) {
        for route in routes {
            periods.clone().for_each(|t| self.pattern.set(route, t, other.get(route, first + t)));
        }
    }
}
