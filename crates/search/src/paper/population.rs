//! One GATA population, and the steps of a generation.
//!
//! A step returns `None` when the run must stop, and the population is then not used again.

use gata_islands::Random;
use rand::Rng;
use rand::seq::index;

use super::chromosome::{Chromosome, random_periods};
use super::context::IslandContext;

/// Crossover replaces at least this share of a population.
const LEAST_SHARE_OF_CHILDREN: f64 = 1.0 / 3.0;

/// At least two chromosomes, in no order.
#[derive(Debug, Clone)]
pub(super) struct Population(pub(super) Vec<Chromosome>);

/// The best and the worst objective in a population.
#[derive(Clone, Copy)]
struct Extremes {
    best: f64,
    worst: f64,
}

impl Extremes {
    /// Whether to take `chromosome`: always the best, and never the worst unless all are equal.
    fn selects(self, chromosome: &Chromosome, random: &mut Random) -> bool {
        let spread = self.worst - self.best;
        spread == 0.0 || random.random::<f64>() < (self.worst - chromosome.objective()) / spread
    }
}

impl Population {
    /// The user's plan if it is still unused, the chromosomes that TSSA* supplies, then random ones.
    pub(super) fn new(size: usize, context: &mut IslandContext) -> Option<Self> {
        let mut members = Vec::from_iter(context.start.take());
        for _ in 0..context.settings.gata.supplied_chromosomes.min(size - members.len()) {
            let start = context.random_construction()?;
            members.push(context.feasible_run(&start)?);
        }
        while members.len() < size {
            members.push(context.make(Chromosome::random)?);
        }
        Some(Self(members))
    }

    /// PopRange: the best objective over the worst.
    pub(super) fn range(&self) -> f64 {
        let Extremes { best, worst } = self.extremes();
        if best == worst { 1.0 } else { best / worst }
    }

    /// Draws the population anew, in proportion to (1 / objective)².
    pub(super) fn reproduce(&mut self, random: &mut Random) {
        // Relative to the best nothing overflows, and an objective of zero takes every draw.
        let best = self.extremes().best;
        let fitness =
            |objective| if objective == best { 1.0 } else { f64::powi(best / objective, 2) };
        let mut total = 0.0;
        let mut wheel = Vec::with_capacity(self.0.len());
        for member in &self.0 {
            total += fitness(member.objective());
            wheel.push(total);
        }
        let draw = |_| {
            let spin = total * random.random::<f64>();
            self.0[wheel.partition_point(|&edge| edge <= spin).min(wheel.len() - 1)].clone()
        };
        self.0 = (0..wheel.len()).map(draw).collect();
    }

    /// Breeds max(PopSize * PopRange, PopSize / 3) children, who replace the worst.
    pub(super) fn cross(&mut self, context: &mut IslandContext) -> Option<()> {
        let size = self.0.len();
        let count = ((size as f64 * self.range().max(LEAST_SHARE_OF_CHILDREN)) as usize).max(1);
        let extremes = self.extremes();
        let mut children = Vec::with_capacity(size);
        while children.len() < count {
            let [one, other] = [(); 2].map(|()| self.parent(extremes, &mut context.random));
            let periods = random_periods(context.problem, &mut context.random);
            for (parent, mate) in [(one, other), (other, one)].iter().take(count - children.len()) {
                children.push(
                    context.make(|problem, _| parent.crossed(problem, mate, periods.clone()))?,
                );
            }
        }
        self.0.sort_by(|a, b| a.objective().total_cmp(&b.objective()));
        self.0.truncate(size - count);
        self.0.append(&mut children);
        Some(())
    }

    /// Mutates each chromosome with the probability that it has of being a parent.
    pub(super) fn mutate(&mut self, context: &mut IslandContext) -> Option<()> {
        let extremes = self.extremes();
        for member in &mut self.0 {
            if extremes.selects(member, &mut context.random) {
                *member = context.make(|problem, random| member.mutated(problem, random))?;
            }
        }
        Some(())
    }

    /// Replaces r * PopSize distinct random chromosomes by the best solutions of their TSSA bursts.
    pub(super) fn burst(&mut self, context: &mut IslandContext) -> Option<()> {
        let (size, settings) = (self.0.len(), &context.settings.gata);
        let count = (settings.burst_share * size as f64).ceil() as usize;
        let chosen = index::sample(&mut context.random, size, count);
        let bests = context.bursts(chosen.iter().map(|index| &self.0[index]).collect())?;
        chosen.iter().zip(bests).for_each(|(index, best)| self.0[index] = best);
        Some(())
    }

    fn extremes(&self) -> Extremes {
        let objectives = || self.0.iter().map(Chromosome::objective);
        Extremes {
            best: objectives().fold(f64::INFINITY, f64::min),
            worst: objectives().fold(0.0, f64::max),
        }
    }

    fn parent(&self, extremes: Extremes, random: &mut Random) -> &Chromosome {
        loop {
            let candidate = &self.0[random.random_range(0..self.0.len())];
            if extremes.selects(candidate, random) {
                return candidate;
            }
        }
    }
}
