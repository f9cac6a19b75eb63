use crate::{Desk, Run, assert_says};

#[test]
fn bad_parameters_are_named() {
    let desk = Desk::new();
    desk.write("typo.toml", "\n[limits]\ngeneration = 3");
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
        let run = desk.run(command, 2);
        assert_says(&run.stderr, named);
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_time_limit_past_any_clock_is_no_limit() {
    assert_says(&Desk::new().run("solve sauces.json --time-limit 1e300", 0).stdout, "optimal");
}

#[test]
fn every_command_has_examples_and_completions() {
    let desk = Desk::new();
    for command in ["", "solve", "check", "convert", "generate", "completions"] {
        assert_says(&desk.run(&format!("{command} --help"), 0).stdout, "Examples:");
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert_says(&desk.run(&format!("completions {shell}"), 0).stdout, "whole-units");
    }
}

#[test]
fn logs_go_to_standard_error() {
    let desk = Desk::new();
    let by_environment =
        desk.command("solve sauces.json --json").env("RUST_LOG", "gata=info").output();
    for run in [desk.run("solve sauces.json --json -v", 0), Run::new(by_environment.unwrap(), 0)] {
        assert_says(&run.stderr, "INFO");
        assert_eq!(run.json()["status"], "optimal");
    }
}

#[test]
fn a_printed_config_reproduces_the_solve() {
    let desk = Desk::new();
    let flags = "--method gata-3 --islands 3 --seed 9 --generations 6";
    desk.write(
        "run.toml",
        &desk.run(&format!("solve sauces.json --print-config {flags}"), 0).stdout,
    );
    let cost = |flags| desk.run(&format!("solve sauces.json --json {flags}"), 0).cost();
    assert_eq!(cost("--config run.toml"), cost(flags));
}

#[test]
fn a_mistyped_number_is_shown_the_right_form() {
    for flag in ["--capacity 12,5", "--gap 1%"] {
        assert_says(
            &Desk::new().run(&format!("solve sauces.json {flag}"), 2).stderr,
            "such as 12.5",
        );
    }
}
