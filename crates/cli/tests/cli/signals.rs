//! Ctrl-C, SIGTERM and SIGHUP, at each stage of a command.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::fs::{Mode, OFlags};
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{self, OpenptFlags};

use crate::{Run, Workspace, assert_says};

/// A solve that only a signal ends in the time of a test.
const ENDLESS: &str = "solve plant.json --time-limit 100 --no-proof --threads 1";

fn workspace_with_plant() -> Workspace {
    let workspace = Workspace::new();
    workspace.run("generate --items 14 --periods 24 --load 0.9 --out plant.json", 0);
    workspace
}

/// `gata` with SIGHUP ignored, as under `nohup`.
fn ignoring_hangups(workspace: &Workspace, arguments: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", r#"trap '' HUP; exec "$0" "$@""#, env!("CARGO_BIN_EXE_gata")]);
    command.args(arguments.split_whitespace()).current_dir(workspace.path(""));
    command.env_remove("RUST_LOG");
    command
}

/// Tests that are themselves run under `nohup` pass that on, and cannot see a hangup.
fn hangups_are_ignored() -> bool {
    Command::new("sh").args(["-c", "kill -HUP $$"]).status().unwrap().success()
}

fn send(child: &Child, signal: Signal) {
    let is_unheard = signal == Signal::HUP && hangups_are_ignored();
    kill_process(Pid::from_child(child), if is_unheard { Signal::TERM } else { signal }).unwrap();
}

/// Starts `command`, and returns once an island has logged an epoch, by when there is a plan.
fn start_searching(mut command: Command) -> Child {
    command.arg("-vv").stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains(r#"task="island""#)));
    child
}

fn drafts(workspace: &Workspace) -> usize {
    let names = fs::read_dir(workspace.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    names.filter(|name| name.to_string_lossy().starts_with(".gata-")).count()
}

#[test]
fn a_signal_ends_the_search_and_keeps_its_plan() {
    let workspace = workspace_with_plant();
    for (signal, flags) in [(Signal::INT, ""), (Signal::TERM, "--whole-units"), (Signal::HUP, "")] {
        let child =
            start_searching(workspace.command(&format!("{ENDLESS} --json -o plan.json {flags}")));
        send(&child, signal);
        let run = Run::new(child.wait_with_output().unwrap(), 0);
        assert_eq!(run.json()["stopped_by"], "interrupt");
        assert_eq!(workspace.run("check plant.json plan.json --json", 0).cost(), run.cost());
    }
}

#[test]
fn a_second_signal_ends_a_command_that_is_stuck() {
    let workspace = workspace_with_plant();
    // Nobody reads this pipe, so opening it never returns.
    assert!(Command::new("mkfifo").arg(workspace.path("stuck.csv")).status().unwrap().success());
    for (first, second) in [(Signal::INT, Signal::INT), (Signal::HUP, Signal::TERM)] {
        let solve = format!("{ENDLESS} -o plan.json -o stuck.csv");
        let mut child = start_searching(workspace.command(&solve));
        send(&child, first);
        while !workspace.path("plan.json").exists() {
            sleep(Duration::from_millis(5));
        }
        // Any sooner, it would be taken for an echo of the first.
        sleep(Duration::from_millis(100));
        send(&child, second);
        assert_eq!(child.wait().unwrap().signal(), Some(second.as_raw()));
        workspace.run("check plant.json plan.json", 0);
        fs::remove_file(workspace.path("plan.json")).unwrap();
    }
}

#[test]
fn a_signal_during_a_write_leaves_no_draft_and_no_partial_file() {
    let workspace = Workspace::new();
    let generate = "generate --items 300 --periods 24 --out plant.json";
    workspace.run(generate, 0);
    let whole = workspace.read("plant.json");
    let mut ended_by_signal = 0;
    for _ in 0..10 {
        let many_writes = format!("{generate} {}", "--out plant.json ".repeat(100));
        let modified = || fs::metadata(workspace.path("plant.json")).unwrap().modified().unwrap();
        let before = modified();
        let mut child = workspace.command(&many_writes).spawn().unwrap();
        while (modified() == before || drafts(&workspace) == 0)
            && child.try_wait().unwrap().is_none()
        {}
        if child.try_wait().unwrap().is_none() {
            send(&child, Signal::TERM);
        }
        ended_by_signal += usize::from(child.wait().unwrap().signal().is_some());
        assert_eq!(drafts(&workspace), 0);
        assert!(workspace.read("plant.json") == whole);
    }
    assert!(ended_by_signal > 0);
}

#[test]
fn a_hangup_that_was_to_be_ignored_is_not_even_counted() {
    let workspace = workspace_with_plant();
    let child = start_searching(ignoring_hangups(&workspace, &format!("{ENDLESS} --json")));
    // Were the hangup heard, SIGTERM would be a second signal or come after the end.
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    sleep(Duration::from_millis(300));
    send(&child, Signal::TERM);
    let result = Run::new(child.wait_with_output().unwrap(), 0).json();
    assert!(result["seconds"].as_f64().unwrap() >= 0.3);
}

#[test]
fn a_terminal_shows_progress_and_its_closing_loses_nothing() {
    let controller = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    rustix::io::fcntl_setfd(&controller, rustix::io::FdFlags::CLOEXEC).unwrap();
    pty::grantpt(&controller).and_then(|()| pty::unlockpt(&controller)).unwrap();
    let name = pty::ptsname(&controller, Vec::new()).unwrap();
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let terminal = rustix::fs::open(name, flags, Mode::empty()).unwrap();

    let workspace = workspace_with_plant();
    let mut child = workspace
        .command(&format!("{ENDLESS} -o plan.json"))
        .env("TERM", "xterm")
        .stdout(terminal.try_clone().unwrap())
        .stderr(terminal)
        .spawn()
        .unwrap();
    let mut screen = File::from(controller);
    let mut shown = String::new();
    while !shown.contains("gap") {
        let mut bytes = [0; 256];
        let length = screen.read(&mut bytes).unwrap();
        assert!(length > 0, "{shown}");
        shown += &String::from_utf8_lossy(&bytes[..length]);
    }
    drop(screen);
    send(&child, Signal::HUP);
    assert_eq!(child.wait().unwrap().code(), Some(0));
    workspace.run("check plant.json plan.json", 0);
}

#[test]
fn a_hangup_ends_a_study_as_an_interrupt_does() {
    let workspace = workspace_with_plant();
    for study in ["bench plant.json --no-proof --time-limit 100", "scale plant.json --seconds 100"]
    {
        let child =
            start_searching(workspace.command(&format!("{study} --threads 1 --out results")));
        send(&child, Signal::HUP);
        Run::new(child.wait_with_output().unwrap(), 1);
    }
    assert_says(&workspace.read("results/summary.md"), "Incomplete");
}

#[test]
fn a_signal_ends_the_reading_of_a_start_and_leaves_it_alone() {
    let workspace = Workspace::new();
    workspace.run("solve sauces.json -o plan.json", 0);
    // Padding makes it slow to read, and no less a plan.
    let start = " ".repeat(50 << 20) + &workspace.read("plan.json");
    workspace.write("plan.json", &start);
    let mut command = workspace.command("solve sauces.json --start plan.json -o plan.json --json");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert_says(&notes.next().unwrap(), "read sauces.json");
    send(&child, Signal::INT);
    assert_says(&notes.next().unwrap(), "plan.json: interrupted while reading it");
    let run = Run::new(child.wait_with_output().unwrap(), 4);
    assert_eq!(run.json()["stopped_by"], "interrupt");
    assert!(workspace.read("plan.json") == start);
}
