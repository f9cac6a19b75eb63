//! The inner loops of `gata-flow` on one core: a price step, loading the flow, one edit through it, a
//! new chromosome's burst, and a node of the proof.

use criterion::Criterion;
use gata_model::Generator;
use gata_search::flow_kernels;

const SHAPES: [(usize, usize); 3] = [(14, 6), (14, 24), (1000, 52)];

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    for (items, periods) in SHAPES {
        let instance = Generator::new(items, periods).load(1.2).generate().expect("a valid recipe");
        flow_kernels(&instance, |name, kernel| {
            let name = format!("{name}/{items}x{periods}");
            criterion.bench_function(&name, |bencher| bencher.iter(&mut *kernel));
        });
    }
    criterion.final_summary();
}
