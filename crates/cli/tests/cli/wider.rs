//! The commands on instances with several lines, backlog and lost sales.

use serde_json::{Value, json};

use crate::{Workspace, assert_says};

fn workspace_with_plan(plan: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.write(
        "plant.json",
        r#"{"format": 2, "periods": [{"name": "Jan"}, {"name": "Feb"}],
            "lines": [{"name": "A", "capacity": 10}, {"name": "B\u202e", "capacity": 5}],
            "items": [{"name": "Red", "process_time": 1, "holding_cost": 2, "backlog_cost": 3,
                       "demand": [18, 2]},
                      {"name": "Blue", "process_time": 1, "holding_cost": 2, "lost_sale_cost": 7,
                       "demand": [0, 9], "lines": {"A": {}}}]}"#,
    );
    workspace.write("plan.json", plan);
    workspace
}

#[test]
fn check_says_which_line_makes_what_and_what_is_short() {
    let workspace = workspace_with_plan(r#"{"line_lots": [[[10, 5], [0, 5]], [[5, 0], [0, 0]]]}"#);
    let text = workspace.run("check plant.json plan.json", 0).stdout;
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in ["Red A 10 5 Red B 5 -", "Red owed 3 -", "Blue lost - 4", "29 75.9% 3 9.00 4 28.00"]
    {
        assert_says(&words, row);
    }

    let verdict = workspace.run("check plant.json plan.json --json", 0).json();
    assert_eq!((&verdict["format"], &verdict["lines"][0]), (&json!(2), &json!("A")));
    assert_eq!(verdict["line_lots"][1][0], json!([5.0, 0.0]));
    assert_eq!(verdict["line_load"][0][1]["run"], 10.0);
    assert_eq!((&verdict["backlog"][0][0], &verdict["lost"][1][1]), (&json!(3.0), &json!(4.0)));
    let red =
        json!({"item": "Red", "late": 3.0, "backlog_paid": 9.0, "lost": 0.0, "lost_paid": 0.0});
    assert_eq!(verdict["shortages"][1], red);
}

#[test]
fn check_words_the_violations_of_lines_and_shortages() {
    let workspace = workspace_with_plan(
        r#"{"line_lots": [[[12, 0], [0, 0]], [[0, 0], [0, 4]]], "lost": [[0, 1], [0, 5]]}"#,
    );
    let text = workspace.run("check plant.json plan.json", 1).stdout;
    assert_says(&text, "line A, period Jan: 2 hours over");
    assert_says(&text, "period Feb: 4 units on a line that cannot make the item");
    assert_says(&text, "item Red, period Feb: 1 more units lost than may be");
    assert_says(&text, "item Red, period Feb: 7 units still owed after the last period");
}

#[test]
fn generate_draws_each_feature_that_is_asked_for() {
    let workspace = Workspace::new();
    let generate = |flags: &str| -> Value {
        workspace.run(&format!("generate --items 3 --periods 4 --out made.json {flags}"), 0);
        serde_json::from_str(&workspace.read("made.json")).unwrap()
    };
    let plain = generate("");
    for (flags, key) in [
        ("--lines 2 --line-kind own-rates", "lines"),
        ("--backlog", "backlog_cost"),
        ("--lost-sales", "lost_sale_cost"),
        ("--figures-by-period", "unit_cost"),
    ] {
        assert!(plain["items"][0][key].is_null() && !generate(flags)["items"][0][key].is_null());
    }
    assert_eq!(generate("--lines 5")["lines"].as_array().unwrap().len(), 5);
}

#[test]
fn a_method_that_refuses_the_first_instance_still_runs_on_the_others() {
    let workspace = workspace_with_plan("");
    let run =
        workspace.run("bench plant.json sauces.json --methods tssa --generations 1 --out out", 0);
    assert_says(&run.stderr, "several lines");
    assert_says(&run.stdout, "Runs were refused");
    assert_says(&workspace.read("out/runs.csv"), "sauces,tssa,1,feasible");
}
