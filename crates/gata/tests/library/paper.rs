//! The paper's presets, on instances of the suites that are hard for them.

use gata::{Method, Options, Overrides};

use crate::checked_cost;

#[test]
fn gata_finds_a_plan_where_a_few_hours_of_overload_would_save_a_long_setup() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../benches/suites/small/g4x6-48.json");
    let instance = gata::read_instance(path, &Overrides::new()).unwrap().instance;
    let cost = |method, seed| {
        let options = Options::new().method(method).seed(seed).threads(1);
        checked_cost(&instance, &gata::solve(&instance, &options).unwrap())
    };
    let optimum = 8307.323;
    assert!((cost(Method::Gata3, 1) - optimum).abs() < 0.01);
    for seed in 1..=5 {
        assert!(cost(Method::Gata1, seed) < 1.05 * optimum, "seed {seed}");
    }
}
