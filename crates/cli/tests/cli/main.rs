//! The `gata` binary, run as its users run it.

#[cfg(unix)]
mod bench_scripts;
mod check;
mod files;
mod inputs;
mod inspect;
#[cfg(unix)]
mod process;
#[cfg(unix)]
mod signals;
mod solve;
mod time_limit;
mod usage;
mod wider;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// A file of the repository.
fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A folder to run commands in, which starts with the example as `sauces.json`.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        let workspace = Self(TempDir::new().unwrap());
        workspace.copy("examples/sauces.json", "sauces.json");
        workspace
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn copy(&self, from_project: &str, name: &str) {
        std::fs::copy(project_file(from_project), self.path(name)).unwrap();
    }

    fn write(&self, name: &str, content: &str) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gata"));
        command.args(arguments.split_whitespace()).current_dir(&self.0).env_remove("RUST_LOG");
        command
    }

    #[track_caller]
    fn run(&self, arguments: &str, exit: i32) -> Run {
        Run::new(self.command(arguments).output().unwrap(), exit)
    }
}

struct Run {
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn new(output: Output, exit: i32) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|x| String::from_utf8(x).unwrap());
        assert_eq!(output.status.code(), Some(exit), "{stdout}{stderr}");
        Self { stdout, stderr }
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    fn cost(&self) -> f64 {
        self.json()["cost"].as_f64().unwrap()
    }
}

#[track_caller]
fn assert_says(text: &str, phrase: &str) {
    assert!(text.contains(phrase), "{phrase:?} is not in:\n{text}");
}
