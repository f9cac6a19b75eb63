//! `gata inspect`, and `--map`.

use crate::{Run, Workspace, assert_says, project_file};

#[test]
fn an_export_is_inspected_and_then_solved_with_a_map() {
    let workspace = Workspace::new();
    workspace.copy("examples/export.csv", "export.csv");
    workspace.copy("examples/export.toml", "map.toml");
    assert_says(&workspace.run("solve export.csv", 2).stderr, "Scenario");
    let inspection = workspace.run("inspect export.csv --json --out draft.toml", 0).json();
    assert_eq!(inspection["readable"], false);
    assert_eq!(inspection["sheets"][0]["tables"][1]["figures"][0]["figure"], "demand");
    assert_says(&workspace.read("draft.toml"), "columns.\"MinEach\"");
    assert_says(&workspace.run("inspect export.csv --out map.toml", 2).stderr, "overwrite");

    assert_says(&workspace.run("inspect export.csv --map map.toml", 0).stdout, "the map says so");
    let cost = workspace.run("solve export.csv --map map.toml --json --out plan.csv", 0).cost();
    assert!((cost - 320.0).abs() < 1e-6, "{cost}");
    assert_eq!(workspace.run("check export.csv plan.csv --map map.toml --json", 0).cost(), cost);
    assert_says(
        &workspace.run("solve sauces.json --map map.toml", 2).stderr,
        "a map is for tables",
    );
}

#[test]
fn field_samples_and_plants_give_their_costs() {
    for folder in ["field", "plants"] {
        let inputs = project_file("crates/formats/tests/inputs").join(folder);
        let expected = std::fs::read_to_string(inputs.join("expected.csv")).unwrap();
        for row in expected.lines().skip(1) {
            let [input, "0", cost, ..] = row.split(',').collect::<Vec<_>>()[..] else { continue };
            let output = Workspace::new().command("solve --json").arg(inputs.join(input)).output();
            let found = Run::new(output.unwrap(), 0).cost();
            assert!((found - cost.parse::<f64>().unwrap()).abs() < 0.005, "{input}: {found}");
        }
    }
}

#[test]
fn a_workbook_of_results_in_the_folder_is_no_table() {
    let workspace = Workspace::new();
    std::fs::create_dir(workspace.path("plant")).unwrap();
    workspace.run("convert sauces.json --out plant/master.xlsx", 0);
    for _ in 0..2 {
        let run = workspace.run("solve plant --generations 1 --out plant/plan.xlsx", 0);
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    }
    assert_says(&workspace.run("solve plant --out plant/master.xlsx", 2).stderr, "overwrite");
}
