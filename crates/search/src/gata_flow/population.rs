//! An island's chromosomes, and the crossing of two.

use rand::Rng;

use crate::bits::{Pattern, WORD, low_bits};
use crate::flow::Schedule;
use crate::problem::Problem;
use crate::tune;

pub(super) struct Population {
    /// The best first.
    members: Vec<Schedule>,
    capacity: usize,
    /// Patterns that differ in no more cells than this compete for one place.
    niche: usize,
}

impl Population {
    pub fn new(capacity: usize, niche: usize) -> Self {
        Self { members: Vec::new(), capacity, niche }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn best(&self) -> Option<&Schedule> {
        self.members.first()
    }

    pub fn clear(&mut self) {
        self.members.clear();
    }

    /// A child competes with the members in its niche, or if there are none, with the worst.
    /// Returns whether it got a place.
    pub fn admit(&mut self, child: Schedule) -> bool {
        let is_rival = |member: &Schedule| member.pattern.distance(&child.pattern) <= self.niche;
        let beats = |member: &Schedule| {
            (child.overload, child.cost) < (member.overload, member.cost * (1.0 - 1e-10))
        };
        let rank = self.members.partition_point(|member| !beats(member));
        if rank == self.capacity || self.members[..rank].iter().any(is_rival) {
            return false;
        }
        self.members.retain(|member| !is_rival(member));
        self.members.insert(rank, child);
        self.members.truncate(self.capacity);
        true
    }

    /// Two different members, if there are two; the first is the better of two draws.
    pub fn parents(&self, random: &mut impl Rng) -> (&Schedule, &Schedule) {
        let count = self.members.len();
        let mut first = random.random_range(0..count);
        for _ in 0..tune(50, 1.0) as usize {
            first = first.min(random.random_range(0..count));
        }
        let second = (first + 1 + random.random_range(0..count.max(2) - 1)) % count;
        (&self.members[first], &self.members[second])
    }
}

/// `first`, with a range of periods or some whole items taken from `second`.
pub(super) fn cross(
    problem: &Problem,
    first: &Schedule,
    second: &Schedule,
    random: &mut impl Rng,
) -> (Pattern, Vec<f64>) {
    let (mut pattern, mut prices) = (first.pattern.clone(), first.prices.clone());
    if random.random_bool(tune(51, 0.75)) {
        let mut cut = || random.random_range(0..problem.periods());
        let (a, b) = (cut(), cut());
        let (start, end) = (a.min(b), a.max(b) + 1);
        prices[start..end].copy_from_slice(&second.prices[start..end]);
        for item in 0..problem.items() {
            let words = pattern.row_mut(item).iter_mut().zip(second.pattern.row(item));
            for (index, (own, other)) in words.enumerate() {
                let before = |t: usize| low_bits(t.saturating_sub(index * WORD));
                *own ^= (*own ^ other) & before(end) & !before(start);
            }
        }
    } else {
        for item in (0..problem.items()).filter(|_| random.random()) {
            pattern.row_mut(item).copy_from_slice(second.pattern.row(item));
        }
    }
    (pattern, prices)
}
