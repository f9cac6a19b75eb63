//! Flags, exit codes and JSON fields that scripts rely on.

use std::mem::discriminant;

use serde_json::Value;

use crate::Workspace;

/// Fails unless `new` has every field of `old`, with the same type. It may have more.
fn assert_keeps_fields(old: &Value, new: &Value, place: &str) {
    assert_eq!(discriminant(old), discriminant(new), "{place} was {old} and is {new}");
    if let Value::Object(fields) = old {
        for (key, value) in fields {
            let place = format!("{place}.{key}");
            let kept = new.get(key).unwrap_or_else(|| panic!("{place} is gone"));
            assert_keeps_fields(value, kept, &place);
        }
    }
    if let (Some(old_first), Some(new_first)) = (old.get(0), new.get(0)) {
        assert_keeps_fields(old_first, new_first, &format!("{place}[0]"));
    }
}

#[test]
fn results_keep_their_fields_and_exit_codes() {
    let workspace = Workspace::new();
    for (file, command, exit) in [
        ("plan.json", "solve sauces.json", 0),
        ("verdict.json", "check sauces.json plan.csv", 0),
        ("infeasible.json", "solve sauces.json --capacity 200 --overtime-capacity 10", 3),
    ] {
        assert_keeps_fields(&workspace.read_json(file), &workspace.json(command, exit), file);
    }
}

#[test]
fn solve_takes_every_flag() {
    let workspace = Workspace::new();
    workspace.run(
        "solve sauces.json --method gata-flow --seed 2 --threads 2 --islands 3 --topology full \
         --migration async --generations 3 --target 1 --gap 0.5 --no-proof --whole-units \
         --overtime-cost 9 -v -o a.json --out a.html",
        0,
    );
    let result = workspace.read_json("a.json");
    assert_eq!([&result["seed"], &result["threads"], &result["islands"]], [2, 2, 3]);
    assert_eq!(result["whole_units"], true);
    assert!(workspace.read("a.html").starts_with("<!DOCTYPE html>"));
}

#[test]
fn generate_draws_the_same_instance() {
    let workspace = Workspace::new();
    workspace.run(
        "generate --items 7 --periods 5 --load 1.05 --setup-share 0.35 --demand-spread 0.5 \
         --seed 3 --out again.json",
        0,
    );
    let [old, new] = ["generated.json", "again.json"].map(|file| workspace.read_json(file));
    assert_eq!((&old["items"], &old["periods"]), (&new["items"], &new["periods"]));
}

#[test]
fn the_other_commands_take_their_flags_and_write_their_files() {
    let workspace = Workspace::new();
    workspace.run(
        "convert sauces.json --formulation facility-location --out m.mps --out m.lp --out i.csv",
        0,
    );
    workspace.run(
        "scale sauces.json --method gata-3 --threads 1,2 --islands 2 --migration sync \
         --generations 1 --repeats 1 --out scaled",
        0,
    );
    for file in ["m.mps", "m.lp", "i.csv", "scaled/scale.csv", "scaled/scale.html"] {
        assert!(!workspace.read(file).is_empty(), "{file}");
    }
    assert!(workspace.run("completions bash", 0).contains("--time-limit"));
}
