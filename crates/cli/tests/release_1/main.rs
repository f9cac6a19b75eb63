//! The two promises to the users of the first release: their programs and scripts keep working, and
//! the files that it wrote keep opening. `stored/` holds such files, and must never be regenerated.

mod commands;
mod files;
#[rustfmt::skip]
mod program;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

fn stored() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release_1/stored")
}

/// A copy of the stored files, to run commands in.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        copy_folder(&stored(), folder.path());
        Self(folder)
    }

    /// Runs `gata` with `arguments`, split at spaces, and gives its standard output.
    #[track_caller]
    fn run(&self, arguments: &str, exit: i32) -> String {
        let output = Command::new(env!("CARGO_BIN_EXE_gata"))
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .output()
            .unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(exit), "gata {arguments}\n{stderr}");
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn json(&self, arguments: &str, exit: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json"), exit)).unwrap()
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }

    fn read_json(&self, file: &str) -> Value {
        serde_json::from_str(&self.read(file)).unwrap()
    }
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap() {
        let entry = entry.unwrap();
        let copy = to.join(entry.file_name());
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &copy);
        } else {
            fs::write(copy, fs::read(entry.path()).unwrap()).unwrap();
        }
    }
}

#[test]
fn a_program_written_against_the_library_compiles_and_runs() {
    program::run(&stored()).unwrap();
}
