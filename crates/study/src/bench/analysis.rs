//! From a record to the files and the summary of a bench.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use gata_report::text::count;

use super::contender::Settings;
use super::export::{Name, RunRow};
use super::plots;
use super::record::{Record, Setup};
use super::reference::Reference;
use super::score::{
    ContenderRuns, ReferenceCost, ScoredRun, all_runs, reference_costs, runs_by_contender,
};
use super::tables;
use crate::Error;
use crate::output::{OutFolder, Text};
use crate::summary::Summary;

const RUNS: &str = "runs.csv";
const SETUP: &str = "setup.json";
const FIGURES: &str = "summary.csv";
const MARKDOWN: &str = "summary.md";
const PAGE: &str = "summary.html";
const MOST_NAMED: usize = 5;

/// How to summarise a record, and where. None of it changes a run, so it may differ on a resume.
#[derive(Debug, Clone)]
pub struct Analysis {
    /// The folder of the record and the summary.
    pub out: PathBuf,
    /// A CSV file of best known costs. Without one, the best found stands in.
    pub reference: Option<PathBuf>,
    /// A run is on target within this percentage of the reference.
    pub target_percent: f64,
}

/// An analysis whose input is read and whose output is known to be writable.
pub(super) struct Publisher {
    folder: OutFolder,
    reference: Option<Reference>,
    target_percent: f64,
}

impl Analysis {
    pub(super) fn prepare(&self, mut inputs: Vec<PathBuf>) -> Result<Publisher, Error> {
        let target_percent = self.target_percent;
        if !(target_percent.is_finite() && target_percent >= 0.0) {
            return Err(Error::input("--within", "must be a percentage, zero or more"));
        }
        let reference = self.reference.as_deref().map(Reference::read).transpose()?;
        inputs.extend(self.reference.clone());
        let folder =
            OutFolder::prepare(&self.out, &[RUNS, SETUP, FIGURES, MARKDOWN, PAGE], &inputs)?;
        Ok(Publisher { folder, reference, target_percent })
    }
}

impl Publisher {
    /// Writes the files, and gives the summary for a terminal.
    pub fn publish(&self, record: &Record) -> Result<String, Error> {
        let reference_costs = reference_costs(record, self.reference.as_ref());
        let contenders = runs_by_contender(record, &reference_costs, self.target_percent);
        self.folder.write_csv(RUNS, all_runs(&contenders).map(RunRow::new))?;
        let figures = contenders.iter().map(|s| (Name { method: Text(s.name) }, s.figures()));
        self.folder.write_csv(FIGURES, figures)?;
        let setups = serde_json::json!({ "format": 1, "setups": record.setups });
        self.folder.write(SETUP, format!("{setups:#}\n"))?;

        let all_optimal = reference_costs.values().all(|reference_cost| reference_cost.proven);
        let parts = [
            Some(tables::results(&contenders, all_optimal, self.target_percent)),
            Some(plots::distributions(&contenders, self.target_percent)),
            Some(plots::gap_over_time(&contenders)),
            tables::tests(&contenders, reference_costs.len() == 1),
            Some(tables::by_instance(&contenders, &reference_costs)),
        ];
        let instances = record.instances();
        let subtitle = format!(
            "{}, {}, {}; against {}",
            count(instances.len(), "instance"),
            count(contenders.len(), "method"),
            count(record.setups.iter().map(|s| s.seeds).max().unwrap_or(0) as usize, "seed"),
            self.reference.as_ref().map_or("the best found", |reference| &reference.file),
        );
        let summary = Summary {
            kind: "Benchmark",
            title: some_of(instances.values().map(|entry| entry.suite.as_str()).collect()),
            subtitle,
            cautions: self.cautions(record, &reference_costs, &contenders),
            parts: parts.into_iter().flatten().collect(),
            setup: setup_facts(record),
        };
        self.folder.publish(&summary, MARKDOWN, PAGE)
    }

    fn cautions(
        &self,
        record: &Record,
        reference_costs: &BTreeMap<&str, ReferenceCost>,
        contenders: &[ContenderRuns],
    ) -> Vec<String> {
        let readable = record.instances();
        let entries = record.setups.iter().flat_map(|setup| &setup.instances);
        let unread = entries.map(|e| e.name.as_str()).filter(|name| !readable.contains_key(name));
        let with = |test: fn(&ScoredRun) -> bool| {
            all_runs(contenders).filter(|run| test(run)).map(|s| s.run.instance.as_str()).collect()
        };
        let unlisted = reference_costs
            .iter()
            .filter(|(_, cost)| self.reference.is_some() && !cost.listed)
            .map(|(&name, _)| name);
        let lists: [(&str, BTreeSet<&str>); 6] = [
            ("Could not be read, and left out", unread.collect()),
            (
                "Runs were refused (see runs.csv), and count as no plan",
                with(|s| s.run.error.is_some()),
            ),
            ("No reference cost, so measured against the best found", unlisted.collect()),
            (
                "A plan beats the best known cost",
                with(|s| s.beats_reference() && !s.reference_cost.proven),
            ),
            (
                "A plan beats a proven optimum, so the reference is for other data",
                with(|s| s.beats_reference() && s.reference_cost.proven),
            ),
            (
                "The reference is zero, so dearer plans have no percentage and are in no mean",
                with(|s| s.deviation.is_some_and(f64::is_infinite)),
            ),
        ];
        let mut cautions = Vec::new();
        if let missing @ 1.. = record.missing() {
            cautions.push(format!("Incomplete: the record lacks {missing} of the planned runs."));
        }
        if versions(record).len() > 1 || machines(record).len() > 1 {
            cautions.push("The runs come from several machines or versions of gata.".to_owned());
        }
        let lists = lists.into_iter().filter(|(_, names)| !names.is_empty());
        cautions.extend(lists.map(|(what, names)| format!("{what}: {}.", some_of(names))));
        cautions
    }
}

fn some_of(names: BTreeSet<&str>) -> String {
    let named = names.iter().take(MOST_NAMED).copied().collect::<Vec<_>>().join(", ");
    match names.len().saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

fn distinct(record: &Record, fact: fn(&Setup) -> String) -> Vec<String> {
    record.setups.iter().map(fact).collect::<BTreeSet<_>>().into_iter().collect()
}

fn versions(record: &Record) -> Vec<String> {
    distinct(record, |setup| format!("gata {}", setup.version))
}

fn machines(record: &Record) -> Vec<String> {
    distinct(record, |setup| setup.machine.to_string())
}

fn setup_facts(record: &Record) -> Vec<(String, String)> {
    let list = |settings: &Settings| {
        settings.iter().map(|(key, value)| format!("{key} {value}")).collect::<Vec<_>>().join(", ")
    };
    let flags = record.setups.first().map(|setup| list(&setup.rules)).filter(|f| !f.is_empty());
    let mut facts = vec![
        ("Machine".to_owned(), machines(record).join("; ")),
        ("Version".to_owned(), versions(record).join(", ")),
        ("Flags".to_owned(), flags.unwrap_or("none".to_owned())),
    ];
    facts.extend(record.contenders().into_iter().map(|c| (c.name.clone(), list(&c.settings))));
    facts
}
