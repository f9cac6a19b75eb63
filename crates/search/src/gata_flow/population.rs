//! Which parts of plans breed and survive.
//!
//! Selection is local in time. At each boundary, the *heads* (plans up to there) compete with each
//! other, and so do the *tails* (plans from there on). A crossover joins a good head to a good tail.

use std::sync::Arc;

use gata_islands::Random;
use rand::Rng;

use super::gene::Gene;
use super::lattice::{Lattice, Node};
use crate::tools::work::{self, Work};

/// Heads or tails whose setups differ little within this many periods of the boundary are rivals.
pub(super) const NICHE_REACH: usize = 3;
/// The power of a uniform number that gives a parent's place in the ranking; one would favour none.
const SELECTION_PRESSURE: f64 = 1.5;
/// The weight in a rank of a head's or a tail's own cost, against that of its best whole plan.
const OPTIMISM: f64 = 0.9;

#[derive(Clone, Copy)]
enum Side {
    Head,
    Tail,
}

/// Two nodes at one boundary: the head of one plan, and the tail of another.
#[derive(Clone, Copy)]
pub(super) struct Parents {
    pub head: Node,
    pub tail: Node,
}

pub(super) struct Population {
    pub lattice: Lattice,
    /// The number of heads at each boundary, and of tails.
    pub size: usize,
    /// The most setups in which rivals differ.
    niche: usize,
    /// The lattice is thinned when it reaches this size.
    crowded_at: usize,
    /// The genes that this island has added since it last sent any.
    news: Vec<Arc<Gene>>,
}

impl Population {
    pub fn new(periods: usize, size: usize, niche: usize) -> Self {
        Self {
            lattice: Lattice::new(periods),
            size,
            niche,
            crowded_at: 4 * size * periods,
            news: Vec::new(),
        }
    }

    /// Draws a head and a tail at `boundary`, the better more often. They differ if they can.
    pub fn select(&mut self, boundary: usize, random: &mut Random) -> Option<Parents> {
        const TRIES: usize = 6;
        let nodes = self.lattice.nodes(boundary);
        let elites = [Side::Head, Side::Tail].map(|side| self.elite(&nodes, side));
        let mut draw = |elite: &[Node]| {
            let position = random.random::<f64>().powf(SELECTION_PRESSURE) * elite.len() as f64;
            elite.get(position as usize).copied()
        };
        let mut pair = || draw(&elites[0]).zip(draw(&elites[1]));
        let (mut head, mut tail) = pair()?;
        for _ in 1..TRIES {
            if head == tail {
                (head, tail) = pair()?;
            }
        }
        Some(Parents { head, tail })
    }

    /// The best of `nodes` in order, leaving out each that has a better rival.
    fn elite(&mut self, nodes: &[Node], side: Side) -> Vec<Node> {
        let lattice = &self.lattice;
        let ranked = |&node: &Node| {
            let stock_value = lattice.before(node).next().map_or([0.0; 2], |gene| gene.stock_value);
            (rank(side, lattice.cost_before(node), lattice.cost_after(node), stock_value), node)
        };
        let mut candidates: Vec<_> = nodes.iter().map(ranked).collect();
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));

        let most = self.size.min(nodes.len());
        let mut elite = Vec::with_capacity(most);
        let mut setups = Vec::with_capacity(2 * NICHE_REACH);
        let mut elite_setups = Vec::<u64>::with_capacity(most * setups.capacity());
        let mut work = work::LATTICE_NODE / 2 * nodes.len() as Work;
        for (_, node) in candidates {
            let near =
                lattice.before(node).take(NICHE_REACH).chain(lattice.after(node).take(NICHE_REACH));
            setups.clear();
            near.for_each(|gene| setups.extend_from_slice(gene.item_setups()));
            work += work::LATTICE_NODE + elite_setups.len() as Work;
            if !elite_setups
                .chunks_exact(setups.len())
                .any(|other| distance(other, &setups) <= self.niche)
            {
                elite.push(node);
                elite_setups.extend_from_slice(&setups);
            }
            if elite.len() == self.size {
                break;
            }
        }
        self.lattice.work += work;
        elite
    }

    /// Adds genes that were made on this island.
    pub fn admit(&mut self, genes: Vec<Gene>) {
        for gene in genes.into_iter().map(Arc::new) {
            if self.lattice.insert(&gene) {
                self.news.push(gene);
            }
        }
    }

    /// Once the lattice has grown enough, keeps only the best plan and every head and tail.
    pub fn thin(&mut self) {
        if self.lattice.size < self.crowded_at {
            return;
        }
        let mut survivors = vec![Lattice::START];
        self.lattice.least_cost();
        for boundary in 1..=self.lattice.periods() {
            let nodes = self.lattice.nodes(boundary);
            for side in [Side::Head, Side::Tail] {
                survivors.extend(self.elite(&nodes, side));
            }
        }
        self.lattice.keep_only(&survivors);
        self.crowded_at = 2 * self.lattice.size.max(self.size * self.lattice.periods());
        // An island that never sends would otherwise keep every gene that it ever made.
        let surplus = self.news.len().saturating_sub(self.crowded_at);
        self.news.drain(..surplus);
    }

    pub fn take_news(&mut self) -> Vec<Arc<Gene>> {
        std::mem::take(&mut self.news)
    }
}

/// Lower is better. A head is judged mostly by its own cost, less the value of the stock that it
/// leaves, since a good one may not have met a tail that suits it yet. A tail is judged likewise.
fn rank(side: Side, before: f64, after: f64, stock_value: [f64; 2]) -> f64 {
    let own = match side {
        Side::Head => before - stock_value[0],
        Side::Tail => after + stock_value[1],
    };
    OPTIMISM * own + (1.0 - OPTIMISM) * (before + after)
}

fn distance(one: &[u64], other: &[u64]) -> usize {
    one.iter().zip(other).map(|(a, b)| (a ^ b).count_ones() as usize).sum()
}
