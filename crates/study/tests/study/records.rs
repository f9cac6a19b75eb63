//! Stored records open in every later release, and what is no record is left alone.

use std::fs;
use std::path::Path;

use gata::Method;
use gata_study::{Bench, merge};

use crate::{Workspace, assert_has, refusal, rows};

/// Written by gata 0.1.0 for `tiny.json` beside it. Never edit or regenerate the two.
const FORMAT_1: &str = include_str!("../fixtures/runs-format-1.jsonl");

#[test]
fn a_format_1_record_is_summarised_and_resumed() {
    let workspace = Workspace::new();
    workspace.write("old/runs.jsonl", FORMAT_1);
    assert_eq!(merge(&[workspace.path("old")], &workspace.analysis("new")).unwrap().failure, None);
    let runs = rows(&workspace.path("new/runs.csv"));
    assert_eq!((runs.len(), &*runs[0]["method"], &*runs[1]["seed"]), (2, "gata-flow", "2"));
    assert_eq!(runs[0]["cost"], "40.0");

    let inputs = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/tiny.json")];
    let bench = Bench { inputs, methods: vec![Method::GataFlow], seeds: 3, ..workspace.bench() };
    assert_eq!(workspace.run(&bench, "old").1.runs, 1);
}

#[test]
fn a_newer_or_damaged_record_is_refused_by_line_and_not_changed() {
    let workspace = Workspace::new();
    for (content, cause) in [
        ("{\"format\":2,\"run\":[]}\n".to_owned(), "line 1: format 2 is newer"),
        (FORMAT_1.replacen("\"seed\":1", "\"seed\":", 1), "line 2: is not a line of a bench"),
        ("somebody's notes".to_owned(), "line 1: is not a line of a bench"),
    ] {
        let path = workspace.write("out/runs.jsonl", &content);
        assert_has(&workspace.refusal(&workspace.bench(), "out"), cause);
        assert_has(&refusal(merge(&[workspace.path("out")], &workspace.analysis("merged"))), cause);
        assert_eq!(fs::read_to_string(path).unwrap(), content);
    }
}
