//! Benches, from their records to their summaries.

mod analysis;
mod records;
mod resume;

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use gata::{Format, Generator, Method, Options, instance_bytes};
use gata_study::{Analysis, Bench, Error, Observer, Outcome};
use tempfile::TempDir;

#[derive(Default)]
struct Log {
    runs: usize,
    warnings: Vec<String>,
}

impl Observer for Log {
    fn progress(&mut self, _: usize, _: usize, _: &str) {
        self.runs += 1;
    }

    fn warn(&mut self, message: &str) {
        self.warnings.push(message.to_owned());
    }
}

/// A scratch folder with the instances `in/a.json` and `in/b.json`.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        let workspace = Self(TempDir::new().unwrap());
        workspace.generate("in/a.json", 1);
        workspace.generate("in/b.json", 2);
        workspace
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    fn generate(&self, name: &str, seed: u64) {
        let instance = Generator::new(6, 8).seed(seed).generate().unwrap();
        self.write(name, instance_bytes(&instance, Format::Json).unwrap());
    }

    /// Eight quick runs.
    fn bench(&self) -> Bench {
        Bench {
            inputs: vec![self.path("in")],
            methods: vec![Method::GataFlow, Method::Tssa],
            seeds: 2,
            options: Options::new().generations(1).threads(1).proof(false),
            ..Bench::default()
        }
    }

    fn analysis(&self, out: &str) -> Analysis {
        Analysis { out: self.path(out), reference: None, target_percent: 1.0 }
    }

    fn run(&self, bench: &Bench, out: &str) -> (Outcome, Log) {
        let mut log = Log::default();
        (bench.run(&self.analysis(out), &mut log).unwrap(), log)
    }

    fn refusal(&self, bench: &Bench, out: &str) -> String {
        refusal(bench.run(&self.analysis(out), &mut Log::default()))
    }

    /// What must not depend on how a bench was cut up.
    fn costs(&self, out: &str) -> Vec<[String; 4]> {
        let runs = rows(&self.path(out).join("runs.csv"));
        runs.iter()
            .map(|run| ["instance", "method", "seed", "cost"].map(|c| run[c].clone()))
            .collect()
    }
}

fn refusal(result: Result<Outcome, Error>) -> String {
    match result {
        Err(Error::Input(message)) => message,
        other => panic!("not refused: {other:?}"),
    }
}

fn rows(path: &Path) -> Vec<HashMap<String, String>> {
    csv::Reader::from_path(path).unwrap().deserialize().map(Result::unwrap).collect()
}

#[track_caller]
fn assert_has(text: &str, wanted: &str) {
    assert!(text.contains(wanted), "no {wanted:?} in:\n{text}");
}
