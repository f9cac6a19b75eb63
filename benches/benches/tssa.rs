//! TSSA moves a second on one core, in bursts as GATA runs them. An element is one priced move.

use criterion::{Criterion, Throughput};
use gata_islands::streams;
use gata_model::Generator;
use gata_search::paper_bench::Bursts;
use gata_search::{Method, Settings};

const SHAPES: [(usize, usize); 4] = [(4, 6), (14, 6), (14, 24), (200, 26)];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("tssa");
    for ((items, periods), random) in SHAPES.into_iter().zip(streams(1)) {
        let instance = Generator::new(items, periods).generate().expect("a valid recipe");
        let settings = Settings::preset(Method::Gata3, &instance).paper;
        let mut bursts = Bursts::new(&instance, &settings, random);
        let moves = settings.gata.burst_moves;
        group.throughput(Throughput::Elements(moves));
        group.bench_function(format!("{items}x{periods}"), |bencher| {
            bencher.iter(|| assert_eq!(bursts.run(), moves, "a burst ended early"));
        });
    }
    group.finish();
    criterion.final_summary();
}
