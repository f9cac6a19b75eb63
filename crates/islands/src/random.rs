//! Independent random streams from one seed.

use rand::SeedableRng;

/// The generator that each island owns.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// An endless supply of generators whose outputs do not overlap.
pub fn streams(seed: u64) -> impl Iterator<Item = Random> {
    jumping(Random::seed_from_u64(seed))
}

/// Streams for the runtime's own draws, far from those of [`streams`].
pub(crate) fn routing_streams(seed: u64) -> impl Iterator<Item = Random> {
    let mut origin = Random::seed_from_u64(seed);
    origin.long_jump();
    jumping(origin)
}

fn jumping(mut next: Random) -> impl Iterator<Item = Random> {
    std::iter::repeat_with(move || {
        next.jump();
        next.clone()
    })
}
