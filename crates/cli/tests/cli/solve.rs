use serde_json::json;

use crate::{Workspace, assert_says};

/// Three lots of 43 hours fit into 140 hours, but not into two periods of 70.
const INFEASIBLE_BY_SETUPS: &str = r#"{"periods": [{"capacity": 70}, {"name": "Feb", "capacity": 70}],
  "items": [{"process_time": 1, "setup_time": 14, "holding_cost": 1, "demand": [0, 29]},
            {"process_time": 1, "setup_time": 14, "holding_cost": 1, "demand": [0, 29]},
            {"process_time": 1, "setup_time": 14, "holding_cost": 1, "demand": [0, 29]}]}"#;

#[test]
fn the_example_is_proved_and_shown() {
    let run = Workspace::new().run("solve sauces.json", 0);
    for phrase in ["Tomato ketchup", "Capacity", "holding", "is optimal", "Stopped by the proof"] {
        assert_says(&run.stdout, phrase);
    }
    // Off a terminal there is no progress, only the line on what was read.
    assert_eq!(run.stderr.lines().count(), 1);
    assert_says(&run.stderr, "14 items, 6 periods");
}

#[test]
fn the_json_has_the_promised_fields() {
    let result = Workspace::new().run("solve sauces.json --json --seed 3 --threads 2", 0).json();
    let fixed = json!({"format": 1, "instance": "Sauce line", "method": "gata-flow", "seed": 3,
        "status": "optimal", "stopped_by": "proof", "islands": 2, "threads": 2, "reason": null});
    for (key, value) in fixed.as_object().unwrap() {
        assert_eq!(result.get(key), Some(value), "{key}");
    }
    for key in ["cost", "lower_bound", "gap_percent", "seconds", "best_found_at"] {
        assert!(result[key].is_number(), "{key}");
    }
    for (key, length) in [("items", 14), ("periods", 6), ("lots", 14), ("stock", 14)] {
        assert_eq!(result[key].as_array().unwrap().len(), length, "{key}");
    }
}

#[test]
fn a_large_plan_is_summarised() {
    let workspace = Workspace::new();
    workspace.run("generate --items 70 --periods 4 --out tall.json", 0);
    let text = workspace.run("solve tall.json --gap 50", 0).stdout;
    assert_says(&text, "of 70 items over 4 periods");
    assert!(text.lines().count() < 20, "{text}");
}

#[test]
fn lots_are_equal_on_any_number_of_threads() {
    let workspace = Workspace::new();
    workspace.run("generate --items 8 --periods 16 --out plant.json", 0);
    for method in ["gata-flow", "gata-3"] {
        let lots = [1, 2, 5].map(|threads| {
            let flags =
                format!("--method {method} --islands 7 --generations 25 --threads {threads}");
            workspace.run(&format!("solve plant.json --json {flags}"), 0).json()["lots"].take()
        });
        assert!(lots[0].is_array() && lots[0] == lots[1] && lots[0] == lots[2], "{method}");
    }
}

#[test]
fn sixteen_islands_share_one_thread() {
    let workspace = Workspace::new();
    for layout in ["ring --migration sync", "full --migration async", "random", "none"] {
        let flags =
            format!("--islands 16 --threads 1 --generations 12 --no-proof --topology {layout}");
        let result = workspace.run(&format!("solve sauces.json --json {flags}"), 0).json();
        assert_eq!((&result["islands"], &result["work"]["nodes"]), (&json!(16), &json!(0)));
    }
}

#[test]
fn an_infeasible_instance_is_explained() {
    let workspace = Workspace::new();
    workspace.write("tight.json", INFEASIBLE_BY_SETUPS);
    let text = workspace.run("solve tight.json --out result.json", 3).stdout;
    for phrase in ["period Feb", "129 hours of the 140", "extra capacity of 3 hours"] {
        assert_says(&text, phrase);
    }
    assert_says(&workspace.read("result.json"), r#""status": "infeasible""#);
    workspace.run("solve tight.json --overtime-capacity 3 --overtime-cost 1", 0);
}

#[test]
fn a_search_that_proves_nothing_shows_the_excess() {
    let workspace = Workspace::new();
    workspace.write("tight.json", INFEASIBLE_BY_SETUPS);
    let run = workspace.run("solve tight.json --method tssa --json", 4);
    let result = run.json();
    assert_eq!((&result["status"], &result["lots"]), (&json!("unknown"), &json!(null)));
    assert!(result["excess"].as_array().unwrap().iter().any(|hours| hours.as_f64() > Some(0.0)));
    assert_says(&run.stderr, "least overloaded plan");
    assert!(!run.stderr.contains("infeasible"));
}

#[test]
fn a_start_is_returned_when_time_is_up_and_repaired_when_it_no_longer_fits() {
    let workspace = Workspace::new();
    let cost = workspace.run("solve sauces.json --json --out plan.json", 0).cost();
    assert!(
        workspace.run("solve sauces.json --json --start plan.json --time-limit 0", 0).cost()
            <= cost
    );

    let fewer_hours = "--capacity 270 --overtime-capacity 5";
    workspace.run(&format!("check sauces.json plan.json {fewer_hours}"), 1);
    workspace.run(&format!("solve sauces.json --start plan.json --out new.json {fewer_hours}"), 0);
    workspace.run(&format!("check sauces.json new.json {fewer_hours}"), 0);
}

#[test]
fn whole_units_are_whole_and_pass_the_check() {
    let workspace = Workspace::new();
    let result = workspace.run("solve sauces.json --whole-units --json --out plan.csv", 0).json();
    let lots = result["lots"].as_array().unwrap().iter().flat_map(|row| row.as_array().unwrap());
    assert_eq!(lots.filter(|lot| lot.is_u64()).count(), 14 * 6);
    assert_eq!(
        workspace.run("check sauces.json plan.csv --json", 0).json()["cost"],
        result["cost"]
    );
}

#[test]
fn a_config_of_the_first_release_still_works_and_flags_override_it() {
    let workspace = Workspace::new();
    workspace.copy("crates/cli/tests/fixtures/config-format-1.toml", "old.toml");
    workspace.run("generate --items 8 --periods 16 --out plant.json", 0);
    let result = workspace.run("solve plant.json --config old.toml --threads 1 --json", 0).json();
    let work = &result["work"];
    let found = [&result["seed"], &result["islands"], &result["threads"], &work["generations"]];
    assert_eq!(found, [42, 5, 1, 4]);
    assert_eq!((&result["stopped_by"], &work["nodes"]), (&json!("generations"), &json!(0)));
}

#[test]
fn the_log_has_each_stage_once_however_many_windows_are_solved() {
    let workspace = Workspace::new();
    workspace.write("windows.toml", "[proof]\ntree = false");
    workspace.run("generate --items 8 --periods 24 --out plant.json", 0);
    let command = "solve plant.json --config windows.toml --islands 1 --generations 60 -v";
    assert_eq!(workspace.run(command, 0).stderr.matches("subgradient").count(), 1);
}
