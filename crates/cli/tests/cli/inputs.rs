use crate::{Run, Workspace, assert_says, project_file};

const INPUTS: &str = "crates/formats/tests/inputs";

#[test]
fn planners_files_give_the_expected_cost_or_message() {
    let (workspace, inputs) = (Workspace::new(), project_file(INPUTS));
    let expected = std::fs::read_to_string(inputs.join("expected.csv")).unwrap();
    assert!(expected.lines().count() > 15);
    for row in expected.lines().skip(1) {
        let [input, exit, cost, named] = row.split(',').collect::<Vec<_>>()[..] else {
            panic!("{row:?} is not four fields");
        };
        let output = workspace.command("solve --json").arg(inputs.join(input)).output().unwrap();
        let run = Run::new(output, exit.parse().unwrap());
        assert_says(&run.stderr, named);
        match cost.parse::<f64>() {
            Ok(cost) => assert!((run.cost() - cost).abs() < 0.005, "{input}: {}", run.cost()),
            Err(_) => assert_eq!(run.stdout, ""),
        }
    }
}

#[test]
fn awkward_names_round_trip_through_every_format() {
    let workspace = Workspace::new();
    workspace.copy(&format!("{INPUTS}/awkward-names.json"), "odd.json");
    let solved = workspace.run("solve odd.json --json -o p.json -o p.csv -o p.xlsx -o p.html", 0);
    assert!(!workspace.read("p.html").contains("<script"));
    workspace.run("convert odd.json -o i.json -o i.csv -o i.xlsx", 0);
    for instance in ["odd.json", "i.json", "i.csv", "i.xlsx"] {
        for plan in ["p.json", "p.csv", "p.xlsx"] {
            let cost = workspace.run(&format!("check {instance} {plan} --json"), 0).cost();
            assert!((cost - solved.cost()).abs() < 1e-9, "{instance} {plan}");
        }
    }
}

#[test]
fn overrides_reach_converted_instances() {
    let workspace = Workspace::new();
    let what_if = "--capacity 260 --overtime-capacity 30 --overtime-cost 99";
    workspace.run(&format!("convert sauces.json --out other.json {what_if}"), 0);
    let figures = r#""capacity": 260, "overtime_capacity": 30, "overtime_cost": 99"#;
    assert_eq!(workspace.read("other.json").matches(figures).count(), 6);
}

#[test]
fn models_are_written_in_either_form() {
    let workspace = Workspace::new();
    workspace.run("convert sauces.json -o small.mps -o small.lp", 0);
    workspace.run("convert sauces.json -o strong.mps --formulation facility-location", 0);
    assert!(workspace.read("small.mps").trim_end().ends_with("ENDATA"));
    assert_says(&workspace.read("small.lp").to_lowercase(), "subject to");
    assert!(workspace.read("strong.mps").len() > workspace.read("small.mps").len());
}

#[test]
fn each_flag_of_generate_counts_and_the_same_flags_repeat() {
    let workspace = Workspace::new();
    let generate = |flags: &str| {
        workspace.run(&format!("generate --items 3 --periods 4 --out drawn.json {flags}"), 0);
        workspace.read("drawn.json")
    };
    let plain = generate("");
    assert_eq!(plain, generate("--seed 1 --load 1.05 --setup-share 0.35 --demand-spread 0.5"));
    for flag in ["--seed 2", "--load 0.5", "--setup-share 0.1", "--demand-spread 0"] {
        assert_ne!(plain, generate(flag), "{flag}");
    }
}
