//! Parts of a plan that are small enough to solve exactly.

use rand::Rng;

use super::terrain::Terrain;
use crate::bits::Pattern;
use crate::fixings::{Decision, Fixings};
use crate::tune;

/// Fixes every setup as in `base`, apart from some in which a better plan is likely to differ.
pub(super) fn around(
    terrain: &Terrain,
    base: &Pattern,
    other: &Pattern,
    kind: usize,
    size: f64,
    random: &mut impl Rng,
) -> Fixings {
    let problem = terrain.grid.exact;
    let (items, periods) = (problem.items(), problem.periods());
    let mut free = Pattern::empty(items, periods);
    let mut left = size as usize;
    let mut release = |item: usize, t: usize| {
        if left > 0 && !free.get(item, t) {
            free.set(item, t, true);
            left -= 1;
        }
    };
    let centre = random.random_range(0..periods);
    let mut outwards: Vec<_> = (0..periods).collect();
    outwards.sort_by_key(|t| t.abs_diff(centre));
    match kind {
        0 => {
            let mut sample = base.clone();
            terrain.root.master.sample(&mut sample, random);
            for &t in &outwards {
                for item in 0..items {
                    if base.get(item, t) != other.get(item, t)
                        || tune(60, 1.0) > 0.0 && base.get(item, t) != sample.get(item, t)
                    {
                        release(item, t);
                    }
                }
            }
        }
        1 => {
            for &t in &outwards {
                let starts = &terrain.period_starts;
                for &(item, _) in &terrain.contested[starts[t]..starts[t + 1]] {
                    release(item as usize, t);
                }
            }
        }
        _ => {
            let width = random.random_range(6.min(periods)..=periods.min(24));
            for _ in 0..4 * items {
                let item = terrain.contested[random.random_range(0..terrain.contested.len())].0;
                outwards[..width].iter().for_each(|&t| release(item as usize, t));
            }
        }
    }
    let mut fixings = terrain.root.pricer.fixings().clone();
    for item in 0..items {
        for period in 0..periods {
            if !free.get(item, period) && fixings.is_free(item, period) {
                fixings.fix(Decision { item, period, set_up: base.get(item, period) });
            }
        }
    }
    fixings
}
