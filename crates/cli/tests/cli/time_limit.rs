//! The time limit covers reading, but never keeps a small file from being read.

use crate::{Workspace, assert_says};

/// Makes a JSON file large without changing what it says.
fn pad(workspace: &Workspace, file: &str) {
    workspace.write(file, &(" ".repeat(1 << 20) + &workspace.read(file)));
}

#[test]
fn small_files_are_read_under_a_limit_of_zero() {
    let workspace = Workspace::new();
    let best = workspace.run("solve sauces.json --json -o plan.xlsx", 0).cost();
    let cost = workspace.run("solve sauces.json --json --time-limit 0 --start plan.xlsx", 0).cost();
    assert!((cost - best).abs() <= 1e-9 * best);
}

#[test]
fn a_limit_from_a_flag_or_a_config_ends_the_reading_of_a_large_instance() {
    let workspace = Workspace::new();
    pad(&workspace, "sauces.json");
    workspace.write("hurry.toml", "limits.time_limit = 0");
    workspace.write("plan.csv", "last week's");
    for limit in ["--time-limit 0", "--config hurry.toml"] {
        let run = workspace.run(&format!("solve sauces.json --json -o plan.csv {limit}"), 4);
        assert_says(&run.stderr, "sauces.json: the time limit ended while reading it");
        assert_says(&run.stderr, "plan.csv is left as it was");
        assert_eq!([&run.json()["status"], &run.json()["stopped_by"]], ["unknown", "time_limit"]);
        assert_eq!(run.json()["format"], 1);
    }
    workspace.run("solve sauces.json --time-limit 100", 0);
    workspace.run("solve sauces.json --time-limit 0 --print-config", 0);
}

#[test]
fn a_start_that_was_not_read_in_time_is_not_replaced() {
    let workspace = Workspace::new();
    workspace.run("solve sauces.json -o plan.json", 0);
    pad(&workspace, "plan.json");
    let start = workspace.read("plan.json");
    let run = workspace.run("solve sauces.json --time-limit 0 --start plan.json -o plan.json", 4);
    assert_says(&run.stderr, "plan.json: the time limit ended while reading it");
    assert!(workspace.read("plan.json") == start);
}
