//! An island's chromosomes.

use rand::Rng;

use crate::lots::Schedule;

pub(super) struct Population {
    /// The best first, and so all feasible ones before any that is overloaded.
    members: Vec<Schedule>,
    capacity: usize,
    /// Patterns that differ in no more cells than this compete for one place.
    niche: usize,
}

impl Population {
    pub fn new(capacity: usize, niche: usize) -> Self {
        Self { members: Vec::new(), capacity, niche }
    }

    pub fn best(&self) -> Option<&Schedule> {
        self.members.first()
    }

    pub fn clear(&mut self) {
        self.members.clear();
    }

    /// A child competes with the members in its niche, or if there are none, with the worst.
    /// Returns whether it is the new best.
    pub fn admit(&mut self, child: Schedule) -> bool {
        let is_rival = |member: &Schedule| member.pattern.distance(&child.pattern) <= self.niche;
        let rank = self.members.partition_point(|member| !child.beats(member));
        if rank == self.capacity || self.members[..rank].iter().any(is_rival) {
            return false;
        }
        self.members.retain(|member| !is_rival(member));
        self.members.insert(rank, child);
        self.members.truncate(self.capacity);
        rank == 0
    }

    /// The better of two random members, and another member if there is one.
    pub fn parents(&self, random: &mut impl Rng) -> Option<(&Schedule, &Schedule)> {
        let count = Some(self.members.len()).filter(|&count| count > 0)?;
        let first = random.random_range(0..count).min(random.random_range(0..count));
        let second = (first + random.random_range(1..count.max(2))) % count;
        Some((&self.members[first], &self.members[second]))
    }
}
