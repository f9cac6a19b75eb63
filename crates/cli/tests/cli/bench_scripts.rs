//! The scripts that spread a bench, with stand-ins for GNU parallel and Slurm that run each shard
//! in turn.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::{Run, Workspace, assert_says, project_file};

const PARALLEL: &str = r#"shift
while read -r shard; do "${@//\{\}/$shard}" || exit; done"#;
const SBATCH: &str = r#"echo "$*" >> sbatch.log
job=$(cat)
[[ $* =~ --array\ 1-([0-9]+) ]] && tasks=${BASH_REMATCH[1]}
for task in $(seq "${tasks:-1}"); do SLURM_ARRAY_TASK_ID=$task bash -c "$job" >&2 || exit; done
echo 7"#;
const SINFO: &str = "echo 2";

fn run_script(workspace: &Workspace, script: &str, flags: &[&str], exit: i32) -> Run {
    fs::create_dir_all(workspace.path("bin")).unwrap();
    for (name, body) in [("bin/parallel", PARALLEL), ("bin/sbatch", SBATCH), ("bin/sinfo", SINFO)] {
        workspace.write(name, &format!("#!/usr/bin/env bash\n{body}\n"));
        fs::set_permissions(workspace.path(name), Permissions::from_mode(0o755)).unwrap();
    }
    let path = format!("{}:{}", workspace.path("bin").display(), std::env::var("PATH").unwrap());
    let output = Command::new("bash")
        .arg(project_file("scripts").join(script))
        .args([env!("CARGO_BIN_EXE_gata"), "2", "out", "sauces.json", "--seeds", "2"])
        .args(flags)
        .env("PATH", path)
        .env_remove("THREADS")
        .current_dir(workspace.path(""))
        .output();
    Run::new(output.unwrap(), exit)
}

#[test]
fn the_summary_gets_its_flags_and_the_shards_their_threads() {
    for script in ["bench-parallel.sh", "bench-slurm.sh"] {
        let workspace = Workspace::new();
        workspace.write("best known.csv", "name,best\nsauces,1\n");
        let flags = ["--within=7", "--threads", "2", "--reference", "best known.csv"];
        run_script(&workspace, script, &flags, 0);
        let summary = workspace.read("out/summary.md");
        for phrase in ["Within 7%", "against best known.csv", "threads 2", "2 seeds"] {
            assert_says(&summary, phrase);
        }
    }
}

#[test]
fn slurm_is_asked_for_one_cpu_by_default_and_never_for_more_than_a_node_has() {
    let workspace = Workspace::new();
    let refused = run_script(&workspace, "bench-slurm.sh", &["--threads", "4"], 2);
    assert_says(&refused.stderr, "the largest node has 2");
    assert!(!workspace.path("sbatch.log").exists());
    run_script(&workspace, "bench-slurm.sh", &[], 0);
    assert_says(&workspace.read("sbatch.log"), "--cpus-per-task 1 ");
}
