use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::{Desk, Run};

#[test]
fn a_signal_ends_the_search_and_keeps_its_plan() {
    let desk = Desk::new();
    desk.run("generate --items 14 --periods 24 --load 0.9 --out plant.json", 0);
    for (signal, flags) in [("-INT", ""), ("-TERM", "--whole-units")] {
        let solve = format!("solve plant.json --time-limit 100 --json -o plan.json -vv {flags}");
        let mut command = desk.command(&solve);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // Once an island has logged an epoch there is a plan. The log's pipe then closes too.
        let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(log.any(|line| line.unwrap().contains(r#"task="island""#)));
        drop(log);
        let kill = format!("kill {signal} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());

        let run = Run::new(child.wait_with_output().unwrap(), 0);
        assert_eq!(run.json()["stopped_by"], "interrupt");
        assert_eq!(desk.run("check plant.json plan.json --json", 0).cost(), run.cost());
    }
}

#[test]
fn closed_pipes_lose_nothing() {
    let desk = Desk::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    for command in
        ["solve sauces.json -o plan.json", "check sauces.json plan.json", "completions zsh"]
    {
        let pipe = || writer.try_clone().unwrap();
        let status = desk.command(command).stdout(pipe()).stderr(pipe()).status().unwrap();
        assert_eq!(status.code(), Some(0), "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_on_standard_output_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::new(Desk::new().command("solve sauces.json").stdout(full).output().unwrap(), 1);
    crate::assert_says(&run.stderr, "standard output: cannot be written");
}
