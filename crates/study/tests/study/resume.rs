//! However a bench is cut up, it gives the runs of a straight one, and never mixes in others.

use std::fs;

use gata::{Format, Generator, Method, instance_bytes};
use gata_study::{Bench, Error, Observer, merge};

use crate::{Log, Workspace, assert_has, refusal};

#[test]
fn a_record_cut_at_any_byte_resumes_with_only_the_missing_runs() {
    let workspace = Workspace::new();
    workspace.run(&workspace.bench(), "straight");
    assert!(workspace.costs("straight").iter().any(|run| !run[3].is_empty()));
    let record = fs::read(workspace.path("straight/runs.jsonl")).unwrap();
    let length = record.len();
    for cut in [0, 4, length / 2, length - 40, length - 1, length] {
        workspace.write("cut/runs.jsonl", &record[..cut]);
        let whole_lines = record[..cut].iter().filter(|&&byte| byte == b'\n').count();
        let (outcome, log) = workspace.run(&workspace.bench(), "cut");
        assert_eq!((outcome.failure, log.runs), (None, 8 - whole_lines.saturating_sub(1)), "{cut}");
        assert_eq!(workspace.costs("cut"), workspace.costs("straight"));
        assert_eq!(
            workspace.run(&workspace.bench(), "cut").1.runs,
            0,
            "the mended record is read again"
        );
    }
}

#[test]
fn shards_merge_to_a_straight_run_and_a_missing_one_is_noticed() {
    let workspace = Workspace::new();
    workspace.run(&workspace.bench(), "straight");
    let shard = |part: &str, out| {
        workspace
            .run(&Bench { shard: Some(part.parse().unwrap()), ..workspace.bench() }, out)
            .1
            .runs
    };
    assert_eq!([shard("1/3", "x"), shard("2/3", "x"), shard("3/3", "y")], [4, 2, 2]);

    let partial = merge(&[workspace.path("x")], &workspace.analysis("merged")).unwrap();
    assert_has(&partial.failure.unwrap(), "lack 2 of");
    assert_has(&partial.text, "Incomplete");
    let whole = merge(
        &[workspace.path("y"), workspace.path("x"), workspace.path("y")],
        &workspace.analysis("merged"),
    );
    assert_eq!(whole.unwrap().failure, None);
    assert_eq!(workspace.costs("merged"), workspace.costs("straight"));
    assert_eq!(workspace.run(&workspace.bench(), "merged").1.runs, 0);
}

#[test]
fn other_settings_are_refused_and_the_record_is_left_alone() {
    let workspace = Workspace::new();
    let config = workspace.write("own.toml", "[islands]\ncount = 2");
    let bench = Bench { configs: vec![config], ..workspace.bench() };
    workspace.run(&bench, "out");
    let record = fs::read(workspace.path("out/runs.jsonl")).unwrap();

    let longer = Bench { options: bench.options.clone().generations(2), ..bench.clone() };
    assert_has(&workspace.refusal(&longer, "out"), "--generations is 2 here and 1 there");
    let wider = Bench { options: bench.options.clone().threads(2), ..bench.clone() };
    assert_has(&workspace.refusal(&wider, "out"), "threads is 2 here and 1 there");
    workspace.run(&wider, "other");
    let mixed =
        merge(&[workspace.path("out"), workspace.path("other")], &workspace.analysis("merged"));
    assert_has(&refusal(mixed), "threads is 2 here and 1 there");

    workspace.write("own.toml", "[islands]\ncount = 3");
    assert_has(&workspace.refusal(&bench, "out"), "for own, islands.count is 3 here and 2 there");
    workspace.write("own.toml", "# The same, in other words.\nislands.count = 2");
    assert_eq!(workspace.run(&bench, "out").1.runs, 0);
    workspace.generate("in/b.json", 3);
    assert_has(&workspace.refusal(&bench, "out"), "the instance b has other data");
    assert_eq!(fs::read(workspace.path("out/runs.jsonl")).unwrap(), record);
}

#[test]
fn more_seeds_and_methods_extend_a_bench() {
    let workspace = Workspace::new();
    workspace.run(&workspace.bench(), "straight");
    workspace
        .run(&Bench { seeds: 1, methods: vec![Method::GataFlow], ..workspace.bench() }, "grown");
    assert_eq!(workspace.run(&workspace.bench(), "grown").1.runs, 6);
    assert_eq!(workspace.costs("grown"), workspace.costs("straight"));
}

#[test]
fn a_bad_instance_is_named_and_skipped_until_it_is_mended() {
    let workspace = Workspace::new();
    workspace.write("in/README.md", "Not an instance, and no cause for a warning.");
    let broken = workspace.write("in/aa.json", "{");
    let (outcome, log) = workspace.run(&workspace.bench(), "in/out");
    assert_eq!((outcome.failure, log.runs, log.warnings.len()), (None, 8, 1));
    assert_has(&log.warnings[0], "aa.json");
    assert_has(&outcome.text, "Could not be read, and left out: aa.");
    let only_bad = Bench { inputs: vec![broken], ..workspace.bench() };
    assert_has(&workspace.refusal(&only_bad, "none"), "no instance that can be read");

    workspace.generate("in/aa.json", 5);
    let (outcome, log) = workspace.run(&workspace.bench(), "in/out");
    assert_eq!((log.runs, outcome.text.contains("Could not be read")), (4, false));
}

#[test]
fn instances_with_one_name_are_kept_apart() {
    let workspace = Workspace::new();
    workspace.generate("more/a.json", 9);
    let inputs = vec![workspace.path("in"), workspace.path("more"), workspace.path("in/b.json")];
    workspace.run(&Bench { inputs, seeds: 1, methods: Vec::new(), ..workspace.bench() }, "out");
    let names: Vec<_> = workspace.costs("out").into_iter().map(|[name, ..]| name).collect();
    assert_eq!(names, ["b", "in/a", "more/a"]);
}

#[test]
fn a_folder_of_tables_is_one_instance_and_a_folder_of_sheets_is_many() {
    let workspace = Workspace::new();
    workspace.write("plants/north/products.csv", "item,process time,holding cost\nA,1,2\n");
    workspace.write("plants/north/weeks.csv", "period,capacity\nW1,100\nW2,50\n");
    workspace.write("plants/north/forecast.csv", "item,W1,W2\nA,20,70\n");
    let sheet = instance_bytes(&Generator::new(2, 3).generate().unwrap(), Format::Csv).unwrap();
    workspace.write("plants/east.csv", &sheet);
    workspace.write("plants/west.csv", &sheet);
    let inputs = vec![workspace.path("plants")];
    workspace.run(&Bench { inputs, seeds: 1, methods: Vec::new(), ..workspace.bench() }, "out");
    let names: Vec<_> = workspace.costs("out").into_iter().map(|[name, ..]| name).collect();
    assert_eq!(names, ["east", "north", "west"]);
}

#[test]
fn a_running_bench_locks_a_file_of_its_own_and_never_its_record() {
    struct LockProbe<'a>(&'a Workspace, Vec<[bool; 2]>);

    impl Observer for LockProbe<'_> {
        fn progress(&mut self, _: usize, _: usize, _: &str) {
            let is_locked = |file| fs::File::open(self.0.path(file)).unwrap().try_lock().is_err();
            self.1.push(["out/runs.jsonl", "out/.runs.jsonl.lock"].map(is_locked));
        }

        fn warn(&mut self, _: &str) {}
    }

    let workspace = Workspace::new();
    let mut probe = LockProbe(&workspace, Vec::new());
    workspace.bench().run(&workspace.analysis("out"), &mut probe).unwrap();
    assert_eq!(probe.1, [[false, true]; 8]);
}

#[test]
fn a_config_saved_again_as_utf16_is_the_same_contender() {
    let workspace = Workspace::new();
    let text = "# Größe\r\n[islands]\r\ncount = 2\r\n";
    let bench = Bench { configs: vec![workspace.write("own.toml", text)], ..workspace.bench() };
    workspace.run(&bench, "out");
    let units = std::iter::once(0xfeff).chain(text.encode_utf16());
    workspace.write("own.toml", units.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(workspace.run(&bench, "out").1.runs, 0);
}

#[test]
fn a_bench_that_is_cancelled_while_it_reads_records_nothing() {
    let workspace = Workspace::new();
    let bench = workspace.bench();
    bench.cancel.cancel();
    let result = bench.run(&workspace.analysis("out"), &mut Log::default());
    assert!(matches!(result, Err(Error::Interrupted)), "{result:?}");
    assert!(!workspace.path("out").exists());
}
