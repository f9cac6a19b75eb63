use serde_json::json;

use crate::{Workspace, assert_says};

fn workspace_with_a_bad_plan() -> Workspace {
    let workspace = Workspace::new();
    workspace.write(
        "plant.json",
        r#"{"periods": [{"name": "Jan", "capacity": 10, "overtime_capacity": 2, "overtime_cost": 3},
                        {"name": "Feb", "capacity": 10}],
            "items": [{"name": "Red\u001b[2J", "process_time": 1, "setup_time": 1, "setup_cost": 7,
                       "holding_cost": 2, "demand": [9, 9]}]}"#,
    );
    workspace.write("plan.json", r#"{"lots": [[14, 0]]}"#);
    workspace
}

#[test]
fn violations_name_item_period_and_amount() {
    let text = workspace_with_a_bad_plan().run("check plant.json plan.json", 1).stdout;
    assert_says(&text, "item Red [2J, period Feb: short by 4 units");
    assert_says(&text, "period Jan: 3 hours over");
    assert_says(&text, "Cost 32.00: holding 10.00, setup 7.00, overtime 15.00");
}

#[test]
fn the_json_verdict_lists_the_same() {
    let verdict = workspace_with_a_bad_plan().run("check plant.json plan.json --json", 1).json();
    assert_eq!((&verdict["feasible"], &verdict["cost"]), (&json!(false), &json!(32.0)));
    let violations = json!([
        {"kind": "shortage", "item": "Red\u{1b}[2J", "period": "Feb", "amount": 4.0},
        {"kind": "overload", "item": null, "period": "Jan", "amount": 3.0},
    ]);
    assert_eq!(verdict["violations"], violations);
}

#[test]
fn a_plan_for_another_instance_is_bad_input() {
    assert_says(
        &workspace_with_a_bad_plan().run("check sauces.json plan.json", 2).stderr,
        "plan.json",
    );
}

#[test]
fn names_cannot_steer_the_terminal() {
    let workspace = workspace_with_a_bad_plan();
    for (flags, exit) in [("", 0), ("--capacity 1", 3)] {
        let run = workspace.run(&format!("solve plant.json {flags}"), exit);
        assert_says(&run.stdout, "Red [2J");
        assert!(!(run.stdout + &run.stderr).contains('\u{1b}'));
    }
}
