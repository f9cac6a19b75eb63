//! However a bench is cut up, it gives the runs of a straight one, and never mixes in others.

use std::fs;

use gata::{Format, Generator, Method, instance_bytes};
use gata_study::{Bench, Error, Observer, merge};

use crate::{Lab, Log, assert_has, refusal};

#[test]
fn a_record_cut_at_any_byte_resumes_with_only_the_missing_runs() {
    let lab = Lab::new();
    lab.run(&lab.bench(), "straight");
    assert!(lab.costs("straight").iter().any(|run| !run[3].is_empty()));
    let record = fs::read(lab.path("straight/runs.jsonl")).unwrap();
    let length = record.len();
    for cut in [0, 4, length / 2, length - 40, length - 1, length] {
        lab.write("cut/runs.jsonl", &record[..cut]);
        let whole_lines = record[..cut].iter().filter(|&&byte| byte == b'\n').count();
        let (outcome, log) = lab.run(&lab.bench(), "cut");
        assert_eq!((outcome.failure, log.runs), (None, 8 - whole_lines.saturating_sub(1)), "{cut}");
        assert_eq!(lab.costs("cut"), lab.costs("straight"));
        assert_eq!(lab.run(&lab.bench(), "cut").1.runs, 0, "the mended record is read again");
    }
}

#[test]
fn shards_merge_to_a_straight_run_and_a_missing_one_is_noticed() {
    let lab = Lab::new();
    lab.run(&lab.bench(), "straight");
    let shard = |part: &str, out| {
        lab.run(&Bench { shard: Some(part.parse().unwrap()), ..lab.bench() }, out).1.runs
    };
    assert_eq!([shard("1/3", "x"), shard("2/3", "x"), shard("3/3", "y")], [4, 2, 2]);

    let partial = merge(&[lab.path("x")], &lab.analysis("merged")).unwrap();
    assert_has(&partial.failure.unwrap(), "lack 2 of");
    assert_has(&partial.text, "Incomplete");
    let whole = merge(&[lab.path("y"), lab.path("x"), lab.path("y")], &lab.analysis("merged"));
    assert_eq!(whole.unwrap().failure, None);
    assert_eq!(lab.costs("merged"), lab.costs("straight"));
    assert_eq!(lab.run(&lab.bench(), "merged").1.runs, 0);
}

#[test]
fn other_settings_are_refused_and_the_record_is_left_alone() {
    let lab = Lab::new();
    let config = lab.write("own.toml", "[islands]\ncount = 2");
    let bench = Bench { configs: vec![config], ..lab.bench() };
    lab.run(&bench, "out");
    let record = fs::read(lab.path("out/runs.jsonl")).unwrap();

    let longer = Bench { options: bench.options.clone().generations(2), ..bench.clone() };
    assert_has(&lab.refusal(&longer, "out"), "--generations is 2 here and 1 there");
    let wider = Bench { options: bench.options.clone().threads(2), ..bench.clone() };
    assert_has(&lab.refusal(&wider, "out"), "threads is 2 here and 1 there");
    lab.run(&wider, "other");
    let mixed = merge(&[lab.path("out"), lab.path("other")], &lab.analysis("merged"));
    assert_has(&refusal(mixed), "threads is 2 here and 1 there");

    lab.write("own.toml", "[islands]\ncount = 3");
    assert_has(&lab.refusal(&bench, "out"), "for own, islands.count is 3 here and 2 there");
    lab.write("own.toml", "# The same, in other words.\nislands.count = 2");
    assert_eq!(lab.run(&bench, "out").1.runs, 0);
    lab.generate("in/b.json", 3);
    assert_has(&lab.refusal(&bench, "out"), "the instance b has other data");
    assert_eq!(fs::read(lab.path("out/runs.jsonl")).unwrap(), record);
}

#[test]
fn more_seeds_and_methods_extend_a_bench() {
    let lab = Lab::new();
    lab.run(&lab.bench(), "straight");
    lab.run(&Bench { seeds: 1, methods: vec![Method::GataFlow], ..lab.bench() }, "grown");
    assert_eq!(lab.run(&lab.bench(), "grown").1.runs, 6);
    assert_eq!(lab.costs("grown"), lab.costs("straight"));
}

#[test]
fn a_bad_instance_is_named_and_skipped_until_it_is_mended() {
    let lab = Lab::new();
    lab.write("in/README.md", "Not an instance, and no cause for a warning.");
    let broken = lab.write("in/aa.json", "{");
    let (outcome, log) = lab.run(&lab.bench(), "in/out");
    assert_eq!((outcome.failure, log.runs, log.warnings.len()), (None, 8, 1));
    assert_has(&log.warnings[0], "aa.json");
    assert_has(&outcome.text, "Could not be read, and left out: aa.");
    let only_bad = Bench { inputs: vec![broken], ..lab.bench() };
    assert_has(&lab.refusal(&only_bad, "none"), "no instance that can be read");

    lab.generate("in/aa.json", 5);
    let (outcome, log) = lab.run(&lab.bench(), "in/out");
    assert_eq!((log.runs, outcome.text.contains("Could not be read")), (4, false));
}

#[test]
fn instances_with_one_name_are_kept_apart() {
    let lab = Lab::new();
    lab.generate("more/a.json", 9);
    let inputs = vec![lab.path("in"), lab.path("more"), lab.path("in/b.json")];
    lab.run(&Bench { inputs, seeds: 1, methods: Vec::new(), ..lab.bench() }, "out");
    let names: Vec<_> = lab.costs("out").into_iter().map(|[name, ..]| name).collect();
    assert_eq!(names, ["b", "in/a", "more/a"]);
}

#[test]
fn a_folder_of_tables_is_one_instance_and_a_folder_of_sheets_is_many() {
    let lab = Lab::new();
    lab.write("plants/north/products.csv", "item,process time,holding cost\nA,1,2\n");
    lab.write("plants/north/weeks.csv", "period,capacity\nW1,100\nW2,50\n");
    lab.write("plants/north/forecast.csv", "item,W1,W2\nA,20,70\n");
    let sheet = instance_bytes(&Generator::new(2, 3).generate().unwrap(), Format::Csv).unwrap();
    lab.write("plants/east.csv", &sheet);
    lab.write("plants/west.csv", &sheet);
    let inputs = vec![lab.path("plants")];
    lab.run(&Bench { inputs, seeds: 1, methods: Vec::new(), ..lab.bench() }, "out");
    let names: Vec<_> = lab.costs("out").into_iter().map(|[name, ..]| name).collect();
    assert_eq!(names, ["east", "north", "west"]);
}

#[test]
fn a_running_bench_locks_a_file_of_its_own_and_never_its_record() {
    struct LockProbe<'a>(&'a Lab, Vec<[bool; 2]>);

    impl Observer for LockProbe<'_> {
        fn progress(&mut self, _: usize, _: usize, _: &str) {
            let is_locked = |file| fs::File::open(self.0.path(file)).unwrap().try_lock().is_err();
            self.1.push(["out/runs.jsonl", "out/.runs.jsonl.lock"].map(is_locked));
        }

        fn warn(&mut self, _: &str) {}
    }

    let lab = Lab::new();
    let mut probe = LockProbe(&lab, Vec::new());
    lab.bench().run(&lab.analysis("out"), &mut probe).unwrap();
    assert_eq!(probe.1, [[false, true]; 8]);
}

#[test]
fn a_config_saved_again_as_utf16_is_the_same_contender() {
    let lab = Lab::new();
    let text = "# Größe\r\n[islands]\r\ncount = 2\r\n";
    let bench = Bench { configs: vec![lab.write("own.toml", text)], ..lab.bench() };
    lab.run(&bench, "out");
    let units = std::iter::once(0xfeff).chain(text.encode_utf16());
    lab.write("own.toml", units.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(lab.run(&bench, "out").1.runs, 0);
}

#[test]
fn a_bench_that_is_cancelled_while_it_reads_records_nothing() {
    let lab = Lab::new();
    let bench = lab.bench();
    bench.cancel.cancel();
    let result = bench.run(&lab.analysis("out"), &mut Log::default());
    assert!(matches!(result, Err(Error::Interrupted)), "{result:?}");
    assert!(!lab.path("out").exists());
}
