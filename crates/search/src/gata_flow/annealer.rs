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
    /// Made when first needed, and then kept for its memory and what it has learnt.
    finder: Option<Box<ChainFinder<'a>>>,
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
        let mut finder = match child.may_use_chains {
            true => finder_in(&child.periods, context, &mut self.finder),
            false => None,
        };
        run(context, &mut burst, finder.as_deref_mut(), round, length, random);
        self.penalty.adapt(burst.solver.is_feasible(), self.knows_a_plan, settings);

        let mut found = Vec::new();
        if let Some(focus) = around_overload(context, &burst, child.periods.len()) {
            let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
            if burst.return_to_best() {
                found = genes(&burst);
                self.work += gene_work(context, found.len());
            }
            burst.load(&pattern, &prices, &self.penalty.scaled(sources, settings.repair_penalty));
            let (temperature, stiffness) = (settings.child_temperature, REPAIR_STIFFNESS);
            let round = Round { focus, temperature, stiffness, kicks: 0 };
            run(context, &mut burst, finder, round, settings.repair_length, random);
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
        let finder = finder_in(&focus, context, &mut self.finder);
        let round = Round { focus, temperature, stiffness: 1.0, kicks: 0 };
        run(context, &mut burst, finder, round, length, random);
        burst.return_to_best();
        self.moves += burst.moves;
        let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
        burst.solver.evaluate(&pattern, &prices)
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
}

/// The `kept` finder, made ready for `window`, if chains suit that.
fn finder_in<'a, 'k>(
    window: &Range<usize>,
    context: &'a SearchContext<'a>,
    kept: &'k mut Option<Box<ChainFinder<'a>>>,
) -> Option<&'k mut ChainFinder<'a>> {
    ChainFinder::suits(context, window.len()).then(|| {
        let finder = kept.get_or_insert_with(|| Box::new(ChainFinder::new(context)));
        finder.enter(window.clone());
        &mut **finder
    })
}

/// Rounds of chains that cover the focus, if there is a finder, and then moves drawn at random.
fn run(
    context: &SearchContext,
    burst: &mut Burst,
    finder: Option<&mut ChainFinder>,
    mut whole: Round,
    mut length: f64,
    random: &mut Random,
) {
    if let Some(finder) = finder {
        for focus in tiles(&whole.focus, 2 * context.focus_reach) {
            let kicks = std::mem::take(&mut whole.kicks);
            burst.try_chains(finder, Round { focus, kicks, ..whole }, random);
        }
        length *= context.settings.drawn_beside_chains;
    }
    burst.anneal(whole.focus, whole.temperature, length, random);
}

/// Ranges of `width` periods, spread evenly over `periods`, and about as many as fit into them.
fn tiles(periods: &Range<usize>, width: usize) -> impl Iterator<Item = Range<usize>> + use<> {
    let (first, width) = (periods.start, width.min(periods.len()));
    let (room, gaps) = (periods.len() - width, (periods.len() + width / 2) / width - 1);
    let start = move |index: usize| first + (index * room).checked_div(gaps).unwrap_or(room / 2);
    (0..=gaps).map(start).map(move |start| start..start + width)
}

fn around_overload(context: &SearchContext, burst: &Burst, periods: usize) -> Option<Range<usize>> {
    let lines = context.grid.exact.lines;
    let mut overloaded = (0..periods * lines).filter(|&source| burst.solver.overload(source) > 0.0);
    let first = overloaded.next()?;
    let last = overloaded.next_back().unwrap_or(first);
    Some((first / lines).saturating_sub(REPAIR_REACH)..periods.min(last / lines + 1 + REPAIR_REACH))
}
