//! Migration in GATA-III: every chromosome is replaced by its child with one of another population.

use std::ops::RangeInclusive;

use rand::seq::{IndexedRandom, SliceRandom};

use super::chromosome::{Chromosome, random_periods};
use super::context::IslandContext;
use super::population::Population;

/// A chromosome's mate, and the periods that they swap.
type Crossing<'a> = (&'a Chromosome, RangeInclusive<usize>);

/// A population as it is sent to other islands.
///
/// Each chromosome in the first half of a population is paired with one in the second half of
/// another island's, the islands taking turns. Both islands know a pair's parents and periods, so
/// each makes one of its two children.
#[derive(Clone)]
pub(super) struct Migrant {
    island: usize,
    population: Population,
    /// The periods that each chromosome of the first half swaps with its partner.
    swaps: Vec<RangeInclusive<usize>>,
}

impl Migrant {
    pub(super) fn new(population: &Population, context: &mut IslandContext) -> Self {
        let mut population = population.clone();
        population.0.shuffle(&mut context.random);
        let pairs = 0..population.0.len() / 2;
        let swaps = pairs.map(|_| random_periods(context.problem, &mut context.random)).collect();
        Self { island: context.island, population, swaps }
    }

    /// The children that replace this population. A chromosome whose partner is not among
    /// `arrivals`, as on a ring, is crossed with a random immigrant.
    pub(super) fn children(
        &self,
        arrivals: &[Self],
        context: &mut IslandContext,
    ) -> Option<Population> {
        let mut children = Vec::with_capacity(self.population.0.len());
        for (place, parent) in self.population.0.iter().enumerate() {
            let (mate, periods) = match self.partner(place, arrivals, context.job.islands) {
                Some(crossing) => crossing,
                None => random_crossing(arrivals, context)?,
            };
            children.push(context.make(|problem, _| parent.crossed(problem, mate, periods))?);
        }
        Some(Population(children))
    }

    fn partner<'a>(
        &self,
        place: usize,
        arrivals: &'a [Self],
        islands: usize,
    ) -> Option<Crossing<'a>> {
        let from = |island| arrivals.iter().find(|migrant| migrant.island == island % islands);
        let distance = |pair: usize| 1 + pair % (islands - 1);
        let pairs = self.swaps.len();
        if place < pairs {
            let other = from(self.island + distance(place))?;
            Some((&other.population.0[pairs + place], self.swaps[place].clone()))
        } else {
            let pair = place - pairs;
            let other = from(self.island + islands - distance(pair))?;
            // The last chromosome of an odd number has no partner.
            let periods = other.swaps.get(pair)?.clone();
            Some((&other.population.0[pair], periods))
        }
    }
}

fn random_crossing<'a>(
    arrivals: &'a [Migrant],
    context: &mut IslandContext,
) -> Option<Crossing<'a>> {
    let random = &mut context.random;
    let mate = arrivals.choose(random)?.population.0.choose(random)?;
    Some((mate, random_periods(context.problem, random)))
}
