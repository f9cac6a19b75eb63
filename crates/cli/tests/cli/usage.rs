use crate::{Run, Workspace, assert_says};

#[test]
fn bad_parameters_are_named() {
    let workspace = Workspace::new();
    workspace.write("typo.toml", "\n[limits]\ngeneration = 3");
    for (command, named) in [
        ("solve absent.json", "absent.json"),
        ("solve sauces.json --threads 0", "threads is 0"),
        ("solve sauces.json --threads 100000", "at most 1024"),
        ("solve sauces.json --islands -1", "--islands"),
        ("solve sauces.json --time-limit nan", "--time-limit"),
        ("solve sauces.json --time-limit -1", "not negative"),
        ("solve sauces.json --gap nan", "gap is NaN"),
        ("solve sauces.json --capacity -5", "--capacity"),
        ("solve sauces.json --method gata3", "gata-3"),
        ("solve sauces.json --out plan.pdf", ".xlsx"),
        ("solve sauces.json --config typo.toml", "typo.toml, line 3: unknown key `generation`"),
        ("solve sauces.json --config absent.toml", "absent.toml"),
        ("generate --items 99999999999 --periods 9 --out x.json", "past the limit"),
        ("generate --items 2 --periods 2 --load nan --out x.json", "load"),
    ] {
        let run = workspace.run(command, 2);
        assert_says(&run.stderr, named);
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_time_limit_past_any_clock_is_no_limit() {
    assert_says(&Workspace::new().run("solve sauces.json --time-limit 1e300", 0).stdout, "optimal");
}

#[test]
fn every_command_has_examples_and_completions() {
    let workspace = Workspace::new();
    for command in ["", "solve", "check", "convert", "generate", "completions"] {
        assert_says(&workspace.run(&format!("{command} --help"), 0).stdout, "Examples:");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_says(&workspace.run(&format!("completions {shell}"), 0).stdout, "whole-units");
    }
}

#[test]
fn logs_go_to_standard_error() {
    let workspace = Workspace::new();
    let by_environment =
        workspace.command("solve sauces.json --json").env("RUST_LOG", "gata=info").output();
    for run in
        [workspace.run("solve sauces.json --json -v", 0), Run::new(by_environment.unwrap(), 0)]
    {
        assert_says(&run.stderr, "INFO");
        assert_eq!(run.json()["status"], "optimal");
    }
}

#[test]
fn a_printed_config_reproduces_the_solve() {
    let workspace = Workspace::new();
    for flags in [
        "--method gata-3 --islands 3 --seed 9 --generations 6",
        "--whole-units --no-proof --islands 2 --topology full --generations 2 --gap 0.01",
    ] {
        let printed = workspace.run(&format!("solve sauces.json --print-config {flags}"), 0);
        workspace.write("run.toml", &printed.stdout);
        let result = |flags| {
            let json = workspace.run(&format!("solve sauces.json --json {flags}"), 0).json();
            ["lots", "whole_units", "status", "stopped_by", "seed"].map(|key| json[key].clone())
        };
        assert_eq!(result("--config run.toml"), result(flags));
    }
}

#[test]
fn a_printed_config_names_the_flags_that_it_cannot_hold() {
    let workspace = Workspace::new();
    let flags = "--capacity 300 --overtime-cost 2.5 --start plan.csv";
    let printed = workspace.run(&format!("solve sauces.json --print-config {flags}"), 0);
    assert_says(&printed.stderr, flags);
    assert_says(printed.stdout.lines().next().unwrap(), flags);
    workspace.write("run.toml", &printed.stdout);
    workspace.run("solve sauces.json --config run.toml", 0);
}

#[test]
fn the_help_says_what_each_level_of_logging_adds() {
    assert_says(&Workspace::new().run("--help", 0).stdout, "-v the stages of a solve, -vv");
}

#[test]
fn a_mistyped_number_is_shown_the_right_form() {
    for flag in ["--capacity 12,5", "--gap 1%"] {
        assert_says(
            &Workspace::new().run(&format!("solve sauces.json {flag}"), 2).stderr,
            "such as 12.5",
        );
    }
}

#[test]
fn the_result_repeats_the_readers_warnings() {
    let flags = "--capacity 1000 --overtime-capacity 0 --overtime-cost 1 --json";
    let result = Workspace::new().run(&format!("solve sauces.json {flags}"), 0).json();
    assert_says(result["warnings"][0].as_str().unwrap(), "--overtime-cost has no effect");
}
