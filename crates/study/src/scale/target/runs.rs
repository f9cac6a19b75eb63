//! The runs to a target cost.

use gata::{Migration, Topology};
use gata_report::text::count;

use crate::Error;
use crate::scale::design::{Budget, Design, Layout};
use crate::scale::request::{Scale, TimeToTarget};
use crate::scale::trial::{Measurements, Trial, Workload};
use crate::stats::median;

const DEFAULT_ISLANDS: [usize; 5] = [1, 2, 4, 8, 16];
/// The default counts up to this are run however few epochs there are.
const ISLANDS_ALWAYS_RUN: u64 = 4;
const MOST_ISLANDS: usize = 1_024;
const MOST_SEEDS: u64 = 1_000;
/// A run's generations, over those of a run with fixed work. Most runs end far sooner.
const LIMIT_OVER_FIXED_WORK: u64 = 2;
/// A run's generations, over those of a pilot run. So even an unlucky seed mostly gets there.
const LIMIT_OVER_PILOT: u64 = 4;
/// Costs this close are equal, as they are for `optimal`.
const SAME_COST: f64 = 1e-6;

/// Which runs to make on each instance.
pub(in crate::scale) struct TargetDesign<'a> {
    scale: &'a Scale,
    /// Each island count and whether it migrates. The first is the lone island.
    variants: Vec<(usize, bool)>,
    most_threads: usize,
}

/// The runs on one instance.
pub(in crate::scale) struct TargetRuns {
    pub(super) target: f64,
    /// How the target was chosen, as the rest of a sentence.
    pub(super) origin: String,
    /// The generations after which a run has missed the target.
    pub(super) limit: u64,
    pub(super) generations_per_epoch: u64,
    /// That of the runs with migration.
    pub(super) topology: Topology,
    pub(super) runs: Vec<Run>,
}

pub(super) struct Run {
    pub migrates: bool,
    pub reached: bool,
    pub trial: Trial,
}

impl<'a> TargetDesign<'a> {
    pub fn new(scale: &'a Scale, design: &Design) -> Result<Self, Error> {
        let request = &scale.time_to_target;
        validate(request)?;
        let given = if request.islands.is_empty() { &DEFAULT_ISLANDS } else { &*request.islands };
        let mut counts: Vec<_> = given.iter().copied().filter(|&islands| islands > 1).collect();
        counts.sort_unstable();
        counts.dedup();
        let several = counts.into_iter().flat_map(|islands| [(islands, true), (islands, false)]);
        let variants = std::iter::once((1, true)).chain(several).collect();
        Ok(Self { scale, variants, most_threads: design.most_threads().min(design.cores) })
    }

    /// The most runs that one instance gets.
    pub fn run_count(&self) -> usize {
        self.variants.len() * self.scale.time_to_target.seeds as usize
    }

    /// Makes the runs, after those of `measurements`. An interrupt leaves the runs that were finished.
    pub fn run(
        &self,
        workload: &Workload,
        measurements: &Measurements,
        announce: &mut dyn FnMut(usize, &str),
    ) -> Result<TargetRuns, Error> {
        let request = &self.scale.time_to_target;
        let usual_limit = measurements.budget.generations.saturating_mul(LIMIT_OVER_FIXED_WORK);
        let limit = request.generations.unwrap_or(usual_limit);
        announce(0, "choosing a target");
        let (target, origin) = self.target(workload, measurements, limit)?;
        let topology = workload.topology_with_migration();
        let generations_per_epoch = workload.generations_per_epoch;
        let mut to_target =
            TargetRuns { target, origin, limit, generations_per_epoch, topology, runs: Vec::new() };

        let goal = target * (1.0 + SAME_COST);
        let variants = self.variants_within(limit, generations_per_epoch);
        for seed in self.seeds(0) {
            for &(islands, migrates) in &variants {
                announce(
                    to_target.runs.len(),
                    &format!("to the target on {}", count(islands, "island")),
                );
                let topology = if migrates { topology } else { Topology::None };
                let aimed =
                    workload.with_options(|options| options.topology(topology).target(goal));
                let trial = self.run_one(&aimed, islands, limit, seed)?;
                if self.scale.cancel.is_cancelled() {
                    return Ok(to_target);
                }
                let reached = trial.solution.cost.is_some_and(|cost| cost <= goal);
                to_target.runs.push(Run { migrates, reached, trial });
            }
        }
        Ok(to_target)
    }

    /// A run takes an epoch at least. So more islands than one island needs epochs could not show
    /// their speed-up, and would take most of the study's time. Only given counts go past that.
    fn variants_within(&self, limit: u64, generations_per_epoch: u64) -> Vec<(usize, bool)> {
        let is_given = !self.scale.time_to_target.islands.is_empty();
        let most = (limit / LIMIT_OVER_PILOT / generations_per_epoch).max(ISLANDS_ALWAYS_RUN);
        self.variants
            .iter()
            .copied()
            .filter(|variant| is_given || variant.0 as u64 <= most)
            .collect()
    }

    fn target(
        &self,
        workload: &Workload,
        measurements: &Measurements,
        limit: u64,
    ) -> Result<(f64, String), Error> {
        let request = &self.scale.time_to_target;
        let no_plan = || Error::Input("too few runs found a plan to set a target by".to_owned());
        if let Some(cost) = request.cost {
            return Ok((cost, "as given".to_owned()));
        }
        if let Some(percent) = request.within_percent {
            let cost = measurements.best_cost().ok_or_else(no_plan)? * (1.0 + percent / 100.0);
            return Ok((cost, format!("{percent}% above the best cost of the other studies")));
        }
        // The pilots have seeds of their own, lest the target be fitted to the runs that it times.
        let generations = limit.div_ceil(LIMIT_OVER_PILOT);
        let mut costs = Vec::new();
        for seed in self.seeds(request.seeds) {
            let pilot = self.run_one(workload, 1, generations, seed)?;
            costs.push(pilot.solution.cost.unwrap_or(f64::INFINITY));
        }
        let cost = median(costs).filter(|cost| cost.is_finite()).ok_or_else(no_plan)?;
        let generations = count(generations as usize, "generation");
        Ok((cost, format!("the median cost of one island after {generations}, on other seeds")))
    }

    fn seeds(&self, skipped: u64) -> impl Iterator<Item = u64> {
        let first = self.scale.seed.wrapping_add(skipped);
        (0..self.scale.time_to_target.seeds).map(move |offset| first.wrapping_add(offset))
    }

    /// Sync migration and a generation limit make the run repeat, whatever its threads.
    fn run_one(
        &self,
        workload: &Workload,
        islands: usize,
        generations: u64,
        seed: u64,
    ) -> Result<Trial, Error> {
        let threads = islands.min(self.most_threads);
        let layout = Layout { migration: Migration::Sync, threads, islands, fixed_work: true };
        workload.run(layout, Budget { generations, seconds: 0.0 }, seed)
    }
}

fn validate(request: &TimeToTarget) -> Result<(), Error> {
    let is_amount = |value: f64| value.is_finite() && value >= 0.0;
    let islands_fit = request.islands.iter().all(|islands| (1..=MOST_ISLANDS).contains(islands));
    for (holds, flag, range) in [
        (request.cost.is_none_or(is_amount), "--target", "a cost, zero or more"),
        (request.within_percent.is_none_or(is_amount), "--within", "a percentage, zero or more"),
        (islands_fit, "--target-islands", &format!("from 1 to {MOST_ISLANDS}")),
        (request.generations != Some(0), "--target-generations", "at least 1"),
        (request.seeds <= MOST_SEEDS, "--seeds", &format!("at most {MOST_SEEDS}")),
    ] {
        if !holds {
            return Err(Error::input(flag, format!("must be {range}")));
        }
    }
    Ok(())
}
