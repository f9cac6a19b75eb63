//! The summary of a made-up record, against figures worked out on paper.

use std::fs;

use gata_study::{Analysis, Error, Outcome, merge};
use serde_json::json;

use crate::{Workspace, assert_has, refusal, rows};

const HOSTILE: &str = "=<script>|";

/// Merges a record in which the methods A and B have these costs, with one seed.
fn summarise(
    workspace: &Workspace,
    costs: &[(&str, [Option<f64>; 2])],
    reference: &str,
) -> Result<Outcome, Error> {
    let entry = |name| json!({"name": name, "stem": name, "suite": "s", "fingerprint": "0"});
    let contender = |name| json!({"name": name, "settings": {}, "parameters": {}});
    let mut lines = vec![json!({"format": 1, "setup": {
        "version": "0.1.0", "machine": {"processor": "", "cores": 1, "system": ""}, "rules": {},
        "seeds": 1, "contenders": [contender("A"), contender("B")],
        "instances": costs.iter().map(|&(name, _)| entry(name)).collect::<Vec<_>>(),
    }})];
    for (instance, costs) in costs {
        for (contender, cost) in ["A", "B"].iter().zip(costs) {
            let curve = cost.map_or(json!([]), |cost| json!([[0.25, 2.0 * cost], [0.5, cost]]));
            lines.push(json!({"format": 1, "run": {
                "instance": instance, "contender": contender, "seed": 1, "cost": cost,
                "status": if cost.is_some() { "feasible" } else { "unknown" }, "curve": curve,
                "stopped_by": "stall", "seconds": 2.0, "islands": 1, "threads": 1, "work": {},
            }}));
        }
    }
    let record =
        workspace.write("given.jsonl", lines.iter().map(|l| format!("{l}\n")).collect::<String>());
    let reference = (!reference.is_empty()).then(|| workspace.write("best.csv", reference));
    merge(&[record], &Analysis { reference, ..workspace.analysis("out") })
}

#[test]
fn the_summary_has_the_papers_columns_and_counts_runs_with_no_plan() {
    let workspace = Workspace::new();
    let costs = [
        ("p", [Some(100.000_01), Some(102.0)]),
        ("q", [Some(202.0), Some(212.0)]),
        ("r", [Some(51.0), None]),
        ("s", [None, None]),
    ];
    let reference = "\u{feff}suite,name,best,proven,lower_bound,source\n\
                     s,p,100,yes,100,mip\nother,p,1,yes,1,mip\nx,q,200,yes,200,mip\n\
                     s,r,50,yes,50,mip\ns,s,,infeasible,,mip\n";
    let outcome = summarise(&workspace, &costs, reference).unwrap();
    assert!(!outcome.text.contains("Note:"), "{}", outcome.text);
    let markdown = fs::read_to_string(workspace.path("out/summary.md")).unwrap();
    assert_has(&markdown, "| Optima |");
    assert_has(&markdown, "| A | 4 | 1 | 1.000 | 1.000 | 2.000 | 1 | 0 | 2.000 | 2 | – |");
    assert_has(&markdown, "| B | 4 | 2 | 4.000 | 2.828 | 6.000 | 0 | 0 | 2.000 | 0 | – |");
    // Differences of -2 and -5 give t = 7/3 on one degree of freedom; three wins have p = 2/8.
    assert_has(&markdown, "| A | B | 3 | 0 | 0 | -3.500 | 0.26 | 0.25 |");
    let runs = rows(&workspace.path("out/runs.csv"));
    assert_eq!((runs.len(), &*runs[0]["seconds_to_target"]), (8, "0.5"));
    assert_eq!(rows(&workspace.path("out/summary.csv"))[1]["mean_deviation_percent"], "4.0");
}

#[test]
fn doubtful_references_are_pointed_out() {
    let costs = ["new", "unlisted", "wrong", "zero"].map(|name| (name, [Some(90.0), Some(99.0)]));
    let reference = "name,best,proven\nnew,100,no\nwrong,100,yes\nzero,0,yes\n";
    let text = summarise(&Workspace::new(), &costs, reference).unwrap().text;
    for caution in ["known cost: new.", "found: unlisted.", "other data: wrong.", "no mean: zero."]
    {
        assert_has(&text, caution);
    }
}

#[test]
fn a_bad_reference_file_is_refused_by_line() {
    for (reference, cause) in [
        ("name,cost\np,1\n", "best.csv: needs the columns"),
        ("name,best\np,1\nq,NaN\n", "best.csv, line 3: best is \"NaN\""),
        ("name,best\np,1\np,2\n", "line 3: \"p\" is listed twice"),
    ] {
        assert_has(&refusal(summarise(&Workspace::new(), &[("p", [None; 2])], reference)), cause);
    }
}

#[test]
fn names_stay_text_and_a_bench_without_any_plan_draws_no_nonsense() {
    let workspace = Workspace::new();
    summarise(&workspace, &[(HOSTILE, [None; 2])], "").unwrap();
    let page = fs::read_to_string(workspace.path("out/summary.html")).unwrap();
    assert!(page.contains("&lt;script&gt;") && !page.contains("<script") && !page.contains("NaN"));
    assert_eq!(rows(&workspace.path("out/runs.csv"))[0]["instance"], format!("'{HOSTILE}"));
}
