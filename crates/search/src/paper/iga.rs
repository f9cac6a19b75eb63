//! IGA: a genetic algorithm on item priorities. The paper gives only its sizes, so it is a plain
//! one: binary tournaments, a two-point crossover of periods, and the best always survives.

use gata_islands::Random;
use rand::Rng;

use super::chromosome::random_periods;
use super::context::IslandContext;
use super::decoder::{Decoder, Priorities, Priority};
use super::isolated::RestartableSearch;
use super::problem::Score;
use super::settings::IgaSettings;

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
    pub(super) fn new(context: &IslandContext<'a>) -> Self {
        let settings = &context.settings.iga;
        let size = context.affordable_population(settings.population, size_of::<Priority>());
        Self {
            settings,
            size,
            decoder: Decoder::new(context.problem, settings),
            members: Vec::new(),
        }
    }

    fn evaluate(&mut self, priorities: Priorities, context: &mut IslandContext) -> Option<Member> {
        let plan = self.decoder.decode(&priorities, || context.should_stop())?;
        context.record(&plan);
        Some(Member { priorities, score: plan.score })
    }

    /// Puts a copy of a random feasible member, if there is one, in the place of each other member.
    fn replace_overloaded(&mut self, random: &mut Random) {
        if self.members.iter().any(|member| member.score.is_feasible()) {
            self.members.retain(|member| member.score.is_feasible());
        }
        let kept = self.members.len();
        for _ in kept..self.size {
            self.members.push(self.members[random.random_range(0..kept)].clone());
        }
    }

    fn tournament(&self, random: &mut Random) -> &Member {
        let [one, other] = [(); 2].map(|()| &self.members[random.random_range(0..self.size)]);
        fitter(one, other)
    }

    fn breed(&self, context: &mut IslandContext) -> Priorities {
        let random = &mut context.random;
        let mut child = self.tournament(random).priorities.clone();
        child.cross(&self.tournament(random).priorities, random_periods(context.problem, random));
        (0..self.settings.mutations).for_each(|_| child.mutate(random));
        child
    }
}

impl RestartableSearch for Iga<'_> {
    fn is_finished(&self, age: u64) -> bool {
        age >= self.settings.generations
    }

    fn generation(&mut self, context: &mut IslandContext, age: u64) -> Option<()> {
        if age == 0 {
            self.members.clear();
        }
        while self.members.len() < self.size {
            let priorities = Priorities::random(context.problem, &mut context.random);
            let member = self.evaluate(priorities, context)?;
            self.members.push(member);
        }
        if self.settings.keep_feasible {
            self.replace_overloaded(&mut context.random);
        }
        let mut next = Vec::with_capacity(self.size);
        next.extend(self.members.iter().reduce(fitter).cloned());
        while next.len() < self.size {
            next.push(self.evaluate(self.breed(context), context)?);
        }
        self.members = next;
        Some(())
    }
}

fn fitter<'a>(one: &'a Member, other: &'a Member) -> &'a Member {
    if other.score.beats(one.score) { other } else { one }
}
