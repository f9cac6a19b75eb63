//! Genes joined at their stocks. Every path from the first boundary to the last is a plan.
//!
//! Boundary `t` lies before period `t`, and has a node for each set of stocks that is known there.
//! Each node knows the cheapest way to it and the cheapest way on. So gains in different periods
//! add up by themselves, whichever child or island found them.

use std::ops::Range;
use std::sync::Arc;

use super::gene::{Gene, NO_STOCK, StockKey};
use crate::tools::work::{self, Work};

/// A set of stocks at a boundary.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Node {
    pub boundary: usize,
    pub index: usize,
}

/// The cheapest way between a node and one end of the horizon, and the link by which it leaves.
#[derive(Clone, Copy)]
struct Way {
    cost: f64,
    link: usize,
}

const NO_WAY: Way = Way { cost: f64::INFINITY, link: usize::MAX };

#[derive(Default)]
struct Boundary {
    keys: Vec<StockKey>,
    before: Vec<Way>,
    after: Vec<Way>,
}

impl Boundary {
    fn clear(&mut self) {
        self.keys.clear();
        self.before.clear();
        self.after.clear();
    }

    fn find_or_add(&mut self, key: StockKey) -> u32 {
        let index = self.keys.iter().position(|&known| known == key).unwrap_or(self.keys.len());
        if index == self.keys.len() {
            self.keys.push(key);
            self.before.push(NO_WAY);
            self.after.push(NO_WAY);
        }
        index as u32
    }
}

/// A gene, between its two nodes.
struct Link {
    from: u32,
    to: u32,
    cost: f64,
    gene: Arc<Gene>,
}

pub(super) struct Lattice {
    boundaries: Vec<Boundary>,
    /// By period.
    links: Vec<Vec<Link>>,
    /// The ways to the nodes are right up to this boundary, and the ways on from that one. They are
    /// brought up to date only as far as they are needed.
    before_known_until: usize,
    after_known_from: usize,
    /// The number of genes.
    pub size: usize,
    pub work: Work,
}

impl Lattice {
    /// Every plan passes through this node.
    pub const START: Node = Node { boundary: 0, index: 0 };

    pub fn new(periods: usize) -> Self {
        let mut lattice = Self {
            boundaries: (0..=periods).map(|_| Boundary::default()).collect(),
            links: (0..periods).map(|_| Vec::new()).collect(),
            before_known_until: 0,
            after_known_from: periods,
            size: 0,
            work: 0,
        };
        lattice.clear();
        lattice
    }

    /// Leaves only the two ends. It keeps its memory, since threads that free and ask for much of
    /// that wait for each other.
    fn clear(&mut self) {
        let periods = self.periods();
        self.links.iter_mut().for_each(Vec::clear);
        self.boundaries.iter_mut().for_each(Boundary::clear);
        self.boundaries[0].find_or_add(NO_STOCK);
        self.boundaries[0].before[0].cost = 0.0;
        self.boundaries[periods].find_or_add(NO_STOCK);
        self.boundaries[periods].after[0].cost = 0.0;
        (self.before_known_until, self.after_known_from, self.size) = (0, periods, 0);
    }

    pub fn periods(&self) -> usize {
        self.links.len()
    }

    /// Returns `false` if a gene between the same stocks is as cheap.
    pub fn insert(&mut self, gene: &Arc<Gene>) -> bool {
        let period = gene.period;
        let from = self.boundaries[period].find_or_add(gene.from);
        let to = self.boundaries[period + 1].find_or_add(gene.to);
        let links = &mut self.links[period];
        self.work += work::LATTICE_NODE / 2 + links.len() as Work;
        let link = || Link { from, to, cost: gene.cost, gene: Arc::clone(gene) };
        match links.iter_mut().find(|rival| (rival.from, rival.to) == (from, to)) {
            Some(rival) if rival.cost <= gene.cost => return false,
            Some(rival) => *rival = link(),
            None => {
                links.push(link());
                self.size += 1;
            }
        }
        self.before_known_until = self.before_known_until.min(period);
        self.after_known_from = self.after_known_from.max(period + 1);
        true
    }

    /// The nodes at `boundary` that lie on some plan. They may be used until the next insertion.
    pub fn nodes(&mut self, boundary: usize) -> Vec<Node> {
        self.find_ways_to(boundary);
        self.find_ways_from(boundary);
        let indices = 0..self.boundaries[boundary].keys.len();
        let mut nodes: Vec<_> = indices.map(|index| Node { boundary, index }).collect();
        nodes.retain(|&node| self.cost_through(node).is_finite());
        nodes
    }

    fn find_ways_to(&mut self, boundary: usize) {
        for period in self.before_known_until..boundary {
            let (earlier, later) = self.boundaries.split_at_mut(period + 1);
            let ends = |link: &Link| (link.from, link.to);
            relax(&self.links[period], ends, &earlier[period].before, &mut later[0].before);
            self.work += work::LINK * self.links[period].len() as Work;
        }
        self.before_known_until = self.before_known_until.max(boundary);
    }

    fn find_ways_from(&mut self, boundary: usize) {
        for period in (boundary..self.after_known_from).rev() {
            let (earlier, later) = self.boundaries.split_at_mut(period + 1);
            let ends = |link: &Link| (link.to, link.from);
            relax(&self.links[period], ends, &later[0].after, &mut earlier[period].after);
            self.work += work::LINK * self.links[period].len() as Work;
        }
        self.after_known_from = self.after_known_from.min(boundary);
    }

    pub fn cost_before(&self, node: Node) -> f64 {
        self.boundaries[node.boundary].before[node.index].cost
    }

    pub fn cost_after(&self, node: Node) -> f64 {
        self.boundaries[node.boundary].after[node.index].cost
    }

    fn cost_through(&self, node: Node) -> f64 {
        self.cost_before(node) + self.cost_after(node)
    }

    /// The cost of the cheapest plan, which [`Lattice::after`] then gives from the start.
    pub fn least_cost(&mut self) -> f64 {
        self.find_ways_from(0);
        self.cost_after(Self::START)
    }

    /// The cheapest way to `node`, latest gene first.
    pub fn before(&self, node: Node) -> impl Iterator<Item = &Arc<Gene>> {
        let mut index = node.index;
        (0..node.boundary).rev().map(move |period| {
            let link = &self.links[period][self.boundaries[period + 1].before[index].link];
            index = link.from as usize;
            &link.gene
        })
    }

    /// The cheapest way on from `node`.
    pub fn after(&self, node: Node) -> impl Iterator<Item = &Arc<Gene>> {
        let mut index = node.index;
        (node.boundary..self.periods()).map(move |period| {
            let link = &self.links[period][self.boundaries[period].after[index].link];
            index = link.to as usize;
            &link.gene
        })
    }

    /// These periods of the cheapest plan through `node`, which must lie within them or at an edge.
    pub fn through(&self, node: Node, periods: Range<usize>) -> Vec<&Gene> {
        let mut genes = Vec::with_capacity(periods.len());
        genes.extend(self.before(node).take(node.boundary - periods.start).map(|gene| &**gene));
        genes.reverse();
        genes.extend(self.after(node).take(periods.end - node.boundary).map(|gene| &**gene));
        genes
    }

    pub fn genes(&self) -> impl Iterator<Item = &Arc<Gene>> {
        self.links.iter().flatten().map(|link| &link.gene)
    }

    /// Drops all but the cheapest plans through `survivors`, which must all be up to date.
    pub fn keep_only(&mut self, survivors: &[Node]) {
        let mut reached: Vec<_> =
            self.boundaries.iter().map(|nodes| vec![false; nodes.keys.len()]).collect();
        survivors.iter().for_each(|node| reached[node.boundary][node.index] = true);
        let mut kept = Vec::with_capacity(self.size);
        let mut reached_backwards = reached.clone();
        for (period, links) in self.links.iter().enumerate() {
            for index in 0..reached[period].len() {
                if reached[period][index] {
                    let link = &links[self.boundaries[period].after[index].link];
                    reached[period + 1][link.to as usize] = true;
                    kept.push(Arc::clone(&link.gene));
                }
            }
        }
        for (period, links) in self.links.iter().enumerate().rev() {
            for index in 0..reached_backwards[period + 1].len() {
                if reached_backwards[period + 1][index] {
                    let link = &links[self.boundaries[period + 1].before[index].link];
                    reached_backwards[period][link.from as usize] = true;
                    kept.push(Arc::clone(&link.gene));
                }
            }
        }
        self.work += work::LATTICE_NODE * self.size as Work;
        self.clear();
        kept.iter().for_each(|gene| _ = self.insert(gene));
    }
}

/// Extends the `known` ways over one period. `ends` gives a link's node among them, and its other.
fn relax(links: &[Link], ends: impl Fn(&Link) -> (u32, u32), known: &[Way], found: &mut [Way]) {
    found.fill(NO_WAY);
    for (index, link) in links.iter().enumerate() {
        let (near, far) = ends(link);
        let cost = known[near as usize].cost + link.cost;
        if cost < found[far as usize].cost {
            found[far as usize] = Way { cost, link: index };
        }
    }
}
