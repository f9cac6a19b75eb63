//! Improves a child: a burst, and if that ends overloaded, a second at a higher penalty.

use std::ops::Range;

use gata_islands::Random;
use rand::Rng;

use super::breeding::Child;
use super::burst::{Burst, Round};
use super::chains::ChainFinder;
use super::context::SearchContext;
use super::gene::{Gene, gene_work, genes_of};
use super::penalty::Penalty;
use crate::lots::{Schedule, Window};
use crate::tools::work::Work;

/// A repair works this many periods around the overloaded ones.
const REPAIR_REACH: usize = 2;
/// Its chains charge this many times as much for load.
const REPAIR_STIFFNESS: f64 = 2.0;
/// The root's prices know nothing of lots that outgrow a line, and may then mislead. So with several
/// lines, half of all bursts give the guide this many times the usual leeway.
const LINES_LEEWAY: f64 = 6.0;

pub(super) struct Annealer<'a> {
    context: &'a SearchContext<'a>,
    penalty: Penalty,
    /// Made when first needed.
    finder: Option<Box<ChainFinder<'a>>>,
    /// Whether chains suit the current window.
    uses_chains: bool,
    /// Whether the island has a feasible plan.
    pub knows_a_plan: bool,
    pub work: Work,
    pub moves: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(context: &'a SearchContext<'a>) -> Self {
        Self {
            context,
            penalty: Penalty::new(context),
            finder: None,
            uses_chains: false,
            knows_a_plan: false,
            work: 0,
            moves: 0,
        }
    }

    /// The genes of the best that each burst found. None if the child's edges do not fit together.
    pub fn improve(&mut self, child: &Child, random: &mut Random) -> Vec<Gene> {
        let (context, settings) = (self.context, self.context.settings);
        self.work += gene_work(context, child.periods.len());
        let Some(window) =
            Window::between(context.grid, child.periods.clone(), &child.entering, &child.leaving)
        else {
            return Vec::new();
        };
        let sources = context.grid.exact.sources_in(&child.periods);
        let genes = |burst: &Burst| {
            genes_of(context, &burst.solver, child.periods.clone(), &child.entering)
        };

        let mut burst = Burst::new(context, &window, self.leeway(random));
        burst.load(&child.pattern, &child.prices, &self.penalty.scaled(sources.clone(), 1.0));
        let Child { temperature, length, kicks, .. } = *child;
        let round = Round { focus: child.focus.clone(), temperature, stiffness: 1.0, kicks };
        self.enter(&child.periods);
        self.run(&mut burst, round, length, random);
        self.penalty.adapt(burst.solver.is_feasible(), self.knows_a_plan, settings);

        let mut found = Vec::new();
        if let Some(focus) = self.around_overload(&burst, child.periods.len()) {
            let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
            if burst.return_to_best() {
                found = genes(&burst);
                self.work += gene_work(context, found.len());
            }
            burst.load(&pattern, &prices, &self.penalty.scaled(sources, settings.repair_penalty));
            let (temperature, stiffness) = (settings.child_temperature, REPAIR_STIFFNESS);
            let round = Round { focus, temperature, stiffness, kicks: 0 };
            self.run(&mut burst, round, settings.repair_length, random);
        }
        burst.return_to_best();
        if !context.monitor.should_stop() {
            found.extend(genes(&burst));
        }
        self.work += burst.work();
        self.moves += burst.moves;
        found
    }

    /// One founder over the whole horizon.
    pub fn whole_founder(&mut self, length: f64, random: &mut Random) -> Schedule {
        let (context, problem) = (self.context, self.context.grid.exact);
        let leeway = self.knows_a_plan.then_some(context.settings.guide_leeway);
        let mut burst = Burst::new(context, &Window::whole(context.grid), leeway);
        let penalties = self.penalty.scaled(0..problem.sources(), 1.0);
        burst.load(&context.root.sample(random), context.root.prices(), &penalties);
        let (focus, temperature) = (0..problem.periods(), context.settings.founder_temperature);
        self.enter(&focus);
        self.run(
            &mut burst,
            Round { focus, temperature, stiffness: 1.0, kicks: 0 },
            length,
            random,
        );
        burst.return_to_best();
        self.moves += burst.moves;
        let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
        burst.solver.evaluate(&pattern, &prices)
    }

    fn enter(&mut self, window: &Range<usize>) {
        let context = self.context;
        self.uses_chains = ChainFinder::suits(context, window.len());
        if self.uses_chains {
            let finder = self.finder.get_or_insert_with(|| Box::new(ChainFinder::new(context)));
            finder.enter(window.clone());
        }
    }

    /// Rounds of chains that cover the focus, if they can be used, and then moves drawn at random.
    fn run(&mut self, burst: &mut Burst, whole: Round, mut length: f64, random: &mut Random) {
        if let Some(finder) = self.finder.as_mut().filter(|_| self.uses_chains) {
            let width = whole.focus.len().min(2 * self.context.focus_reach);
            let gaps = (whole.focus.len() + width / 2) / width - 1;
            for index in 0..=gaps {
                let room = whole.focus.len() - width;
                let start =
                    whole.focus.start + (index * room).checked_div(gaps).unwrap_or(room / 2);
                let kicks = if index == 0 { whole.kicks } else { 0 };
                burst.try_chains(
                    finder,
                    Round { focus: start..start + width, kicks, ..whole },
                    random,
                );
            }
            length *= self.context.settings.drawn_beside_chains;
        }
        burst.anneal(whole.focus, whole.temperature, length, random);
    }

    /// The guide can hide every feasible plan, so until one is known, half of all bursts go without.
    fn leeway(&self, random: &mut Random) -> Option<f64> {
        let usual = self.context.settings.guide_leeway;
        match (self.knows_a_plan, self.context.grid.exact.lines) {
            (false, _) => random.random_bool(0.5).then_some(usual),
            (true, 1) => Some(usual),
            (true, _) => Some(if random.random() { LINES_LEEWAY * usual } else { usual }),
        }
    }

    fn around_overload(&self, burst: &Burst, periods: usize) -> Option<Range<usize>> {
        let lines = self.context.grid.exact.lines;
        let mut overloaded =
            (0..periods * lines).filter(|&source| burst.solver.overload(source) > 0.0);
        let first = overloaded.next()?;
        let last = overloaded.next_back().unwrap_or(first);
        Some(
            (first / lines).saturating_sub(REPAIR_REACH)
                ..periods.min(last / lines + 1 + REPAIR_REACH),
        )
    }
}
