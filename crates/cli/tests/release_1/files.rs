//! Instances, plans, configs and bench records open, and mean what they meant.

use serde_json::Value;

use crate::Workspace;

#[track_caller]
fn assert_costs(result: &Value, expected: f64) {
    let cost = result["cost"].as_f64().unwrap();
    assert!((cost - expected).abs() < 0.01, "{cost} is not {expected}");
}

#[test]
fn instances_keep_their_optimal_costs() {
    let workspace = Workspace::new();
    for file in ["plant.csv", "plant.xlsx"] {
        assert_costs(&workspace.json(&format!("solve {file}"), 0), 1981.71);
    }
    let from_json = workspace.json("solve generated.json", 0)["cost"].as_f64().unwrap();
    assert_costs(&workspace.json("solve generated.xlsx", 0), from_json);
}

#[test]
fn plans_keep_their_cost_and_serve_as_starts() {
    let workspace = Workspace::new();
    let cost = workspace.read_json("plan.json")["cost"].as_f64().unwrap();
    for plan in ["plan.json", "plan.csv", "plan.xlsx"] {
        assert_costs(&workspace.json(&format!("check sauces.json {plan}"), 0), cost);
        assert_costs(&workspace.json(&format!("solve sauces.json --start {plan}"), 0), cost);
    }
}

#[test]
fn configs_that_give_every_key_still_run() {
    let workspace = Workspace::new();
    for method in ["gata-flow", "gata-3", "psa", "iga"] {
        let solve = format!("solve sauces.json --config {method}.toml --generations 2");
        let result = workspace.json(&format!("{solve} --time-limit 60"), 0);
        assert_eq!(result["method"], method);
    }
}

#[test]
fn a_bench_record_is_summarised_whole() {
    let workspace = Workspace::new();
    workspace.run("bench --merge bench --out merged", 0);
    let runs = |file| {
        let record = workspace.read(file);
        let lines = record.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let mut runs: Vec<_> = lines
            .filter(|line| line["run"].is_object())
            .map(|line| {
                ["instance", "contender", "seed", "cost"].map(|x| line["run"][x].to_string())
            })
            .collect();
        runs.sort();
        runs
    };
    assert_eq!(runs("merged/runs.jsonl"), runs("bench/runs.jsonl"));
    assert_eq!(workspace.read("merged/runs.csv").lines().count(), 1 + 8);
}

#[test]
fn a_bench_record_is_extended_by_only_the_runs_that_it_lacks() {
    let workspace = Workspace::new();
    let before = workspace.read("bench/runs.jsonl");
    workspace.run(
        "bench suite --methods gata-flow,psa --seeds 3 --generations 2 --threads 1 --within 2 \
         --out bench",
        0,
    );
    let after = workspace.read("bench/runs.jsonl");
    let added = after.strip_prefix(&before).expect("a record only grows");
    assert_eq!(added.matches(r#""run":"#).count(), 4);
}
