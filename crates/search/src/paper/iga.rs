//! IGA: a genetic algorithm on item priorities. The paper gives only its sizes, so it is a plain
//! one: binary tournaments, a two-point crossover of periods, and the best always survives.

use gata_islands::Random;
use rand::Rng;

use super::chromosome::random_periods;
use super::decoder::{Decoder, Priorities, Priority};
use super::problem::Score;
use super::searcher::Searcher;
use super::settings::IgaSettings;
use super::solo::Course;

#[derive(Clone)]
struct Member {
    priorities: Priorities,
    score: Score,
}

/// One population.
pub(super) struct Iga<'a> {
    settings: &'a IgaSettings,
    size: usize,
    decoder: Decoder<'a>,
    members: Vec<Member>,
}

impl<'a> Iga<'a> {
    pub(super) fn new(searcher: &Searcher<'a>) -> Self {
        let settings = &searcher.settings.iga;
        let size = searcher.affordable_population(settings.population, size_of::<Priority>());
        Self {
            settings,
            size,
            decoder: Decoder::new(searcher.problem, settings),
            members: Vec::new(),
        }
    }

    fn evaluate(&mut self, priorities: Priorities, searcher: &mut Searcher) -> Option<Member> {
        let plan = self.decoder.decode(&priorities, || searcher.should_stop())?;
        searcher.offer(&plan);
        Some(Member { priorities, score: plan.score })
    }

    fn tournament(&self, random: &mut Random) -> &Member {
        let [one, other] = [(); 2].map(|()| &self.members[random.random_range(0..self.size)]);
        fitter(one, other)
    }

    fn breed(&self, searcher: &mut Searcher) -> Priorities {
        let random = &mut searcher.random;
        let mut child = self.tournament(random).priorities.clone();
        child.cross(&self.tournament(random).priorities, random_periods(searcher.problem, random));
        (0..self.settings.mutations).for_each(|_| child.mutate(random));
        child
    }
}

impl Course for Iga<'_> {
    fn length(&self) -> u64 {
        self.settings.generations
    }

    fn generation(&mut self, searcher: &mut Searcher, age: u64) -> Option<()> {
        if age == 0 {
            self.members.clear();
        }
        while self.members.len() < self.size {
            let priorities = Priorities::random(searcher.problem, &mut searcher.random);
            let member = self.evaluate(priorities, searcher)?;
            self.members.push(member);
        }
        let mut next = Vec::with_capacity(self.size);
        next.extend(self.members.iter().reduce(fitter).cloned());
        while next.len() < self.size {
            next.push(self.evaluate(self.breed(searcher), searcher)?);
        }
        self.members = next;
        Some(())
    }
}

fn fitter<'a>(one: &'a Member, other: &'a Member) -> &'a Member {
    if other.score.beats(one.score) { other } else { one }
}
