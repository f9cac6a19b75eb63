//! What benches planned and what they ran. These types are the stored format.

use std::collections::{BTreeMap, BTreeSet};

use gata::{Solution, Status, StopReason, Work};
use serde::{Deserialize, Serialize};

use super::contender::{Contender, Settings, difference};
use crate::corpus::Entry;
use crate::machine::Machine;

/// One call of `gata bench`: it plans instances x contenders x seeds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Setup {
    pub version: String,
    pub machine: Machine,
    pub rules: Settings,
    /// The seeds run from 1 to this.
    pub seeds: u64,
    pub contenders: Vec<Contender>,
    pub instances: Vec<Entry>,
}

impl Setup {
    /// Why runs of the two cannot stand in one table, if they cannot. More instances, contenders
    /// or seeds are no reason.
    pub fn conflict(&self, other: &Self) -> Option<String> {
        let contenders = self.contenders.iter().find_map(|ours| {
            let theirs = other.contenders.iter().find(|theirs| theirs.name == ours.name)?;
            Some(format!("for {}, {}", ours.name, difference(&ours.settings, &theirs.settings)?))
        });
        let known: BTreeMap<_, _> = other.readable().map(|e| (&e.name, &e.fingerprint)).collect();
        let changed =
            |entry: &&Entry| known.get(&entry.name).is_some_and(|f| **f != entry.fingerprint);
        let instances = self
            .readable()
            .find(changed)
            .map(|entry| format!("the instance {} has other data here than there", entry.name));
        difference(&self.rules, &other.rules).or(contenders).or(instances)
    }

    pub fn readable(&self) -> impl Iterator<Item = &Entry> {
        self.instances.iter().filter(|entry| entry.fingerprint.is_some())
    }
}

/// Which run: instance, contender and seed.
pub(super) type RunKey = (String, String, u64);

/// One finished solve. The fields that it shares with the result JSON mean the same.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Run {
    pub instance: String,
    pub contender: String,
    pub seed: u64,
    pub status: Status,
    pub stopped_by: StopReason,
    pub cost: Option<f64>,
    pub lower_bound: Option<f64>,
    pub seconds: f64,
    pub best_found_at: Option<f64>,
    pub islands: usize,
    pub threads: usize,
    pub work: Work,
    /// `(seconds, cost)` at each better plan.
    pub curve: Vec<(f64, f64)>,
    /// Why the solve was refused, if it was.
    pub error: Option<String>,
}

impl Run {
    pub fn new(key: RunKey, result: Result<Solution, gata::Error>) -> Self {
        let (instance, contender, seed) = key;
        let error = result.as_ref().err().map(ToString::to_string);
        let solution = result.unwrap_or_default();
        Self {
            instance,
            contender,
            seed,
            status: solution.status,
            stopped_by: solution.stopped_by,
            cost: solution.cost,
            lower_bound: solution.lower_bound,
            seconds: solution.seconds,
            best_found_at: solution.best_found_at,
            islands: solution.islands,
            threads: solution.threads,
            work: solution.work,
            curve: solution.convergence.best.iter().map(|at| (at.seconds, at.cost)).collect(),
            error,
        }
    }

    pub fn key(&self) -> RunKey {
        (self.instance.clone(), self.contender.clone(), self.seed)
    }
}

/// Setups that do not conflict, and their runs.
#[derive(Debug, Default)]
pub(super) struct Record {
    pub setups: Vec<Setup>,
    pub runs: BTreeMap<RunKey, Run>,
}

impl Record {
    /// Adds `setup`, or says how it conflicts with one that is there.
    pub fn admit(&mut self, setup: Setup) -> Result<(), String> {
        if let Some(conflict) = self.setups.iter().find_map(|other| setup.conflict(other)) {
            return Err(conflict);
        }
        if !self.setups.contains(&setup) {
            self.setups.push(setup);
        }
        Ok(())
    }

    /// A run that was made twice counts once.
    pub fn add(&mut self, run: Run) {
        self.runs.entry(run.key()).or_insert(run);
    }

    /// In the order in which they were first given.
    pub fn contenders(&self) -> Vec<&Contender> {
        let mut seen = BTreeSet::new();
        self.setups.iter().flat_map(|s| &s.contenders).filter(|c| seen.insert(&c.name)).collect()
    }

    /// The instances that could be read, by name.
    pub fn instances(&self) -> BTreeMap<&str, &Entry> {
        self.setups.iter().flat_map(Setup::readable).map(|entry| (&*entry.name, entry)).collect()
    }

    /// The number of runs that were planned and are not here.
    pub fn missing(&self) -> u64 {
        let mut seeds = BTreeMap::new();
        for setup in &self.setups {
            for entry in setup.readable() {
                for contender in &setup.contenders {
                    let most = seeds.entry((&entry.name, &contender.name)).or_insert(0);
                    *most = setup.seeds.max(*most);
                }
            }
        }
        seeds.into_values().fold(0, u64::saturating_add).saturating_sub(self.runs.len() as u64)
    }
}
