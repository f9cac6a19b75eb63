//! Whatever is written reads back exactly, however awkward its names and numbers.

use gata_formats::{Format, instance_bytes, parse_plan, solution_bytes};
use gata_model::{Instance, Item, Period};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::support::*;

pub const NAMES: &str = "=1+1¦'=1+1¦@SUM(A1)¦-5 °C¦+¦'¦''a¦a¦A¦ a¦a ¦a,b¦a;b¦a\tb¦a\nb¦a\r\nb¦\"¦say \"hi\"¦=\"7\"¦<b>&amp;¦\
    _x0041_¦\u{1}¦007¦7¦7.0¦1¦2¦3¦1e3¦1,5¦#N/A¦#¦Total¦Sum of all¦Total care¦Capacity¦Overtime cost¦Item¦Period¦\
    Lot¦Demand¦Setup¦Setup time¦Holding cost¦Process time¦Machine¦Notes¦Year¦gata format¦sep=;¦Jan¦Feb¦Dec¦January¦Q1¦\
    W1¦2027¦2027-01-01¦2027-01-15¦01/02/2027¦Crème¦Cre\u{300}me¦塗料¦🎨¦\u{200b}¦{¦TRUE";

fn instance(random: &mut impl Rng) -> Instance {
    let pool: Vec<_> = NAMES.split('¦').collect();
    let mut names = || {
        let count = random.random_range(1..=5);
        pool.choose_multiple(random, count).copied().collect::<Vec<_>>()
    };
    let (items, periods) = (names(), names());
    let mut number = || match random.random_range(0..5) {
        0 => 0.0,
        1 => f64::from(random.random_range(1..4)),
        2 => f64::from(random.random_range(1..1_000_000)) / 1000.0,
        3 => random.random::<f64>() * 10_f64.powi(random.random_range(-20..=15)),
        _ => f64::from(random.random_range(1..100_000)),
    };
    let items = items.iter().map(|&name| {
        let demand: Vec<_> = periods.iter().map(|_| number()).collect();
        Item::new(name, number().max(1e-9), number(), demand)
            .with_setup_time(number())
            .with_setup_cost(number())
            .with_initial_stock(number())
            .with_safety_stock(number())
    });
    let items = items.collect();
    let periods =
        periods.iter().map(|&x| Period::new(x, number()).with_overtime(number(), number()));
    Instance::new("plant", periods.collect(), items).unwrap()
}

fn round_trip(format: Format, seeds: u64) {
    for seed in 0..seeds {
        let instance = instance(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        let read = parse(instance_bytes(&instance, format).unwrap());
        assert_eq!(
            read.map(|x| (x.instance, x.warnings)),
            Ok((instance.clone(), vec![])),
            "seed {seed}"
        );

        let solution = lot_for_lot(&instance);
        let read =
            parse_plan("plan", &solution_bytes(&instance, &solution, format).unwrap(), &instance);
        assert_eq!(read, Ok(solution.plan().unwrap()), "seed {seed}: {instance:?}");
    }
}

#[test]
fn json() {
    round_trip(Format::Json, 300);
}

#[test]
fn csv() {
    round_trip(Format::Csv, 400);
}

#[test]
fn xlsx() {
    round_trip(Format::Xlsx, 40);
}

#[test]
fn a_lot_may_be_larger_than_any_demand() {
    let items = vec![Item::new("A", 1.0, 1.0, [1e15]).with_safety_stock(1e15)];
    let instance = Instance::new("x", vec![Period::new("1", 1.0)], items).unwrap();
    let bytes = solution_bytes(&instance, &lot_for_lot(&instance), Format::Csv).unwrap();
    assert_eq!(parse_plan("plan", &bytes, &instance).unwrap().lots(), [[2e15]]);
}
