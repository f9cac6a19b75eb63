//! The default method: islands search setup patterns, the flow finds their lots, and a tree beside
//! them proves the best one optimal where it can.

mod burst;
mod island;
mod moves;
mod neighbourhood;
mod population;
mod settings;
mod steward;
mod terrain;

pub use settings::FlowSettings;

use gata_islands::{Stop, Voyage, streams};
use gata_model::Plan;

use crate::bits::Pattern;
use crate::flow::{Flow, Grid, Schedule};
use crate::problem::Problem;
use crate::proof::{Tree, cutoff};
use crate::root::{Root, RoughRoot};
use crate::{Finding, Job};
use island::FlowIsland;
use steward::FlowSteward;
use terrain::Terrain;

pub(crate) fn search(job: &Job) -> Finding {
    let problem = Problem::new(job.instance);
    if problem.items() == 0 {
        let lots = vec![vec![0.0; problem.periods()]; job.instance.items().len()];
        job.monitor.report_cost(None, problem.constant);
        let (plan, lower_bound) = (Some(Plan::new(lots)), Some(problem.constant));
        return Finding { plan, lower_bound, ..Finding::nothing(Stop::Proof) };
    }
    let grid = Grid::new(&problem);
    let mut solve = Solve { job, grid: &grid, flow: Flow::new(&grid), best: None };
    let mut finding = solve.run();
    let has_plan = solve.best.as_ref().is_some_and(Schedule::is_feasible);
    if !has_plan && finding.lower_bound.is_some_and(|bound| bound >= problem.cost_ceiling()) {
        finding.lower_bound = Some(f64::INFINITY);
    }
    finding.plan = solve.best.map(|best| {
        solve.flow.load(&best.pattern, &best.prices, grid.highest_penalty, &|| {
            !has_plan && job.monitor.should_stop()
        });
        solve.flow.plan(job.instance)
    });
    finding
}

struct Solve<'a> {
    job: &'a Job<'a>,
    grid: &'a Grid<'a>,
    flow: Flow<'a>,
    best: Option<Schedule>,
}

impl Solve<'_> {
    fn run(&mut self) -> Finding {
        let (problem, monitor) = (self.grid.exact, self.job.monitor);
        let mut pattern = Pattern::empty(problem.items(), problem.periods());

        let mut rough = RoughRoot::new(problem, monitor);
        if rough.summit.bound < problem.cost_ceiling() {
            if let Some(start) = self.job.start {
                let is_made =
                    |item: usize, t: usize| start.lots()[problem.products[item].source][t] > 0.0;
                self.consider(
                    &Pattern::from_fn(problem.items(), problem.periods(), is_made),
                    &rough.summit.prices,
                );
            }
            rough.pricer.plans(&mut pattern);
            self.consider(&pattern, &rough.summit.prices);
        }
        if let Some(finding) = self.early_end(rough.summit.bound) {
            return finding;
        }

        let root = rough.finish(monitor);
        root.master.round(&mut pattern);
        self.consider(&pattern, root.master.prices());
        self.early_end(root.bound).unwrap_or_else(|| self.sail(&root))
    }

    fn consider(&mut self, pattern: &Pattern, prices: &[f64]) {
        let monitor = self.job.monitor;
        self.flow.load(pattern, prices, self.grid.highest_penalty, &|| monitor.should_stop());
        let schedule = self.flow.schedule();
        tracing::debug!(schedule.cost, schedule.overload, "first plan");
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            monitor.report_cost(None, schedule.cost);
        }
    }

    /// The finding, if `bound` settles the matter or a limit has been reached already.
    fn early_end(&self, bound: f64) -> Option<Finding> {
        let problem = self.grid.exact;
        let bound = bound.max(problem.constant);
        let feasible = self.best.as_ref().filter(|best| best.is_feasible());
        let is_proved =
            bound >= feasible.map_or_else(|| problem.cost_ceiling(), |best| cutoff(best.cost));
        let stop = if is_proved { Stop::Proof } else { self.job.monitor.stop_reason()? };
        Some(Finding { lower_bound: Some(bound), ..Finding::nothing(stop) })
    }

    fn sail(&mut self, root: &Root) -> Finding {
        let Job { settings, monitor, .. } = *self.job;
        let terrain = Terrain::new(self.grid, root, &settings.flow, monitor);
        let new_island = |(index, random)| FlowIsland::new(index, &terrain, random);
        let mut islands: Vec<_> =
            (0..self.job.islands).zip(streams(self.job.seed)).map(new_island).collect();
        let mut steward = FlowSteward {
            terrain: &terrain,
            tree: Tree::new(root, self.grid, &settings.proof, monitor, islands.len()),
            best: None,
            epoch_work: terrain.generation_work * settings.islands.generations_per_epoch,
            stop_on_stall: self.job.stop_on_stall,
            work: 0,
            improved_at: 0,
            milestone: None,
        };
        if let Some(best) = &self.best {
            steward.consider(best);
            islands.iter_mut().for_each(|island| island.adopt(best.clone()));
        }
        let voyage: Voyage = self.job.archipelago().run(&mut islands, &mut steward, monitor);
        islands.iter().for_each(|island| tracing::info!("{}", island.dbg()));
        tracing::info!(
            "tree {:?} unit {} contested {}",
            steward.tree.dbg(),
            terrain.unit,
            terrain.contested.len()
        );
        self.best = steward.best;
        Finding {
            plan: None,
            lower_bound: Some(steward.tree.bound()),
            voyage,
            moves: islands.iter().map(FlowIsland::moves).sum(),
            nodes: steward.tree.nodes,
        }
    }
}
