//! `gata bench` and `gata scale` as processes: killed, doubled, sharded and misused.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use tempfile::TempDir;

/// A scratch folder with an instance, `plant.json`, that no short run proves optimal.
struct Workspace(TempDir);

impl Workspace {
    fn new() -> Self {
        let workspace = Self(TempDir::new().unwrap());
        workspace.expect(0, "generate --items 8 --periods 12 --load 1.2 --out plant.json");
        workspace
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gata"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command
    }

    /// Standard output, then standard error.
    #[track_caller]
    fn expect(&self, exit: i32, line: &str) -> String {
        let output = self.command(line).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(exit), "gata {line}\n{text}");
        text
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap_or_default()
    }

    /// Starts a bench, and waits until `record` has so many lines or the bench has ended.
    fn start(&self, line: &str, record: &str, lines: usize) -> Child {
        let mut child = self.command(line).stdout(Stdio::null()).spawn().unwrap();
        while self.read(record).matches('\n').count() < lines && child.try_wait().unwrap().is_none()
        {
            sleep(Duration::from_millis(1));
        }
        child
    }

    /// The columns of a CSV file that have these titles.
    fn columns(&self, file: &str, titles: &[&str]) -> Vec<Vec<String>> {
        let text = self.read(file);
        let rows: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
        let column = |title| rows[0].iter().position(|found| found == title).unwrap();
        let pick = |row: &Vec<&str>| titles.iter().map(|t| row[column(t)].to_owned()).collect();
        rows[1..].iter().map(pick).collect()
    }

    fn costs(&self, out: &str) -> Vec<Vec<String>> {
        self.columns(&format!("{out}/runs.csv"), &["method", "seed", "cost", "moves"])
    }
}

const BENCH: &str = "bench plant.json --methods gata-flow,tssa --generations 2 --no-proof";

#[test]
fn killed_and_resumed_or_sharded_and_merged_a_bench_gives_the_costs_of_a_straight_one() {
    let workspace = Workspace::new();
    // On a busy machine the kill may come too late, and then a longer bench is tried.
    let killed_midway = |seeds: &usize| {
        let (line, record) =
            (format!("{BENCH} --seeds {seeds} --out {seeds}"), format!("{seeds}/runs.jsonl"));
        let mut child = workspace.start(&line, &record, 3);
        child.kill().unwrap();
        child.wait().unwrap();
        (3..=2 * seeds).contains(&workspace.read(&record).lines().count())
    };
    let seeds = [6, 30, 150].into_iter().find(killed_midway).unwrap();
    let bench = format!("{BENCH} --seeds {seeds}");
    assert!(workspace.expect(0, &format!("{bench} --out {seeds}")).contains("already on record"));

    let shards = [1, 2, 3].map(|i| {
        workspace
            .command(&format!("{bench} --shard {i}/3 --out shards"))
            .stdout(Stdio::null())
            .spawn()
    });
    assert!(shards.into_iter().all(|shard| shard.unwrap().wait().unwrap().success()));
    workspace.expect(0, "bench --merge shards --out merged");

    workspace.expect(0, &format!("{bench} --out straight"));
    let straight = workspace.costs("straight");
    assert!(straight.len() == 2 * seeds && !straight[0][2].is_empty());
    assert_eq!(workspace.costs(&seeds.to_string()), straight);
    assert_eq!(workspace.costs("merged"), straight);
}

#[cfg(unix)]
#[test]
fn a_second_bench_on_one_folder_is_refused_and_an_interrupted_run_is_not_recorded() {
    let workspace = Workspace::new();
    let endless = "bench plant.json --no-proof --threads 1 --time-limit 120 --out out";
    let mut first = workspace.start(endless, "out/runs.jsonl", 1);
    let second = workspace.command(endless).output().unwrap();
    Command::new("sh").args(["-c", &format!("kill -TERM {}", first.id())]).status().unwrap();
    assert_eq!((first.wait().unwrap().code(), second.status.code()), (Some(1), Some(2)));
    assert!(String::from_utf8_lossy(&second.stderr).contains("another bench is writing here"));
    assert_eq!(workspace.read("out/runs.jsonl").lines().count(), 1);
    assert!(workspace.read("out/summary.md").contains("Incomplete"));
}

#[test]
fn a_scaling_study_does_equal_work_and_finds_the_same_plan_on_any_threads() {
    let workspace = Workspace::new();
    for method in ["gata-flow", "gata-3"] {
        let budget = "--generations 3 --seconds 0.02 --repeats 2 --seeds 0";
        let text = workspace.expect(
            0,
            &format!("scale plant.json --method {method} --threads 3 {budget} --out out"),
        );
        assert!(text.contains("projected speed-up (not measured)"), "{text}");
        let titles = ["study", "migration", "threads", "islands", "same_plan", "speedup"];
        let rows = workspace.columns("out/scale.csv", &titles);
        assert_eq!(rows.len(), 3 * 2 * 2);
        assert_eq!(rows[1][..5], ["strong", "sync", "3", "6", "true"]);
        assert_eq!(rows[4], ["weak", "sync", "1", "2", "", "1.0"]);
        assert!(rows[3][5].parse::<f64>().unwrap() > 0.0);
        assert!(
            workspace.read("out/scale.html").contains("<svg")
                && !workspace.read("out/scale.html").contains("NaN")
        );
    }
}

#[test]
fn time_to_target_counts_the_generations_of_a_solve_and_owns_up_to_misses() {
    let workspace = Workspace::new();
    let study = "scale plant.json --threads 1 --islands 1 --migration sync --generations 2 \
                 --seconds 0.01 --repeats 1 --topology ring --target-islands 3 --out out";
    let text = workspace.expect(0, &format!("{study} --seeds 2"));
    assert!(text.contains("not measured but counted in generations"), "{text}");
    let titles = ["topology", "islands", "seed", "target", "generations", "cost"];
    let runs = workspace.columns("out/scale-target-runs.csv", &titles);
    let variants: Vec<_> = runs.iter().map(|run| run[..3].join(" ")).collect();
    assert_eq!(variants, ["ring 1 1", "ring 3 1", "none 3 1", "ring 1 2", "ring 3 2", "none 3 2"]);
    for run in &runs[4..] {
        let solve = format!(
            "solve plant.json --no-proof --generations 4 --migration sync --out plan.json \
             --topology {} --islands {} --seed {} --target {}",
            run[0],
            run[1],
            run[2],
            run[3].parse::<f64>().unwrap() * (1.0 + 1e-6),
        );
        workspace.expect(0, &solve);
        let result: serde_json::Value = serde_json::from_str(&workspace.read("plan.json")).unwrap();
        assert_eq!(result["work"]["generations"].to_string(), run[4]);
        assert!((result["cost"].as_f64().unwrap() - run[5].parse::<f64>().unwrap()).abs() < 1e-6);
    }

    let text = workspace.expect(0, &format!("{study} --seeds 1 --target 0"));
    assert!(text.contains("3 of 3 runs missed the target"), "{text}");
    let figures = workspace.columns("out/scale-target.csv", &["reached", "counted_speedup"]);
    assert_eq!(figures, [["0", ""]; 3]);
}

#[test]
fn a_scaling_study_says_when_an_instance_is_too_easy_or_infeasible() {
    let workspace = Workspace::new();
    let study = "scale plant.json --threads 2 --repeats 1 --out out --capacity";
    assert!(
        workspace
            .expect(0, &format!("{study} 1e9"))
            .contains("runs ended before their generations")
    );
    assert!(workspace.expect(2, &format!("{study} 1")).contains("plant: it is infeasible"));
}

#[test]
fn bad_flags_are_named() {
    let workspace = Workspace::new();
    for (line, cause) in [
        ("bench plant.json --shard 0/3", "I from 1 to N"),
        ("bench plant.json --seeds 0", "--seeds 0"),
        ("bench plant.json --threads 0", "threads is 0"),
        ("bench plant.json --methods tssa,tssa", "tssa: names two"),
        ("bench plant.json --within NaN", "--within"),
        ("bench plant.json --reference none.csv", "none.csv: cannot be read"),
        ("bench none", "none: cannot be read"),
        ("bench --merge . --time-limit 1", "cannot be used with"),
        ("bench --merge .", "holds no bench record"),
        ("scale plant.json --threads 1,0", "--threads: must be"),
        ("scale plant.json --seconds -1", "--seconds: must be"),
        ("scale plant.json --target-islands 0", "--target-islands: must be"),
        ("scale plant.json --within -1", "--within: must be"),
        ("scale plant.json --islands 0", "islands is 0"),
    ] {
        let text = workspace.expect(2, &format!("{line} --out out"));
        assert!(text.contains(cause), "{line}: {text}");
    }
    assert!(
        workspace.expect(1, "bench plant.json --out plant.json/out").contains("cannot be written")
    );
}
