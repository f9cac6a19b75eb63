//! Tiny instances, and their best plan in whole units by trying every plan.

use gata::{Instance, Item, Period, Plan};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// With `integral`, every figure is whole and a unit takes an hour, so fractional lots gain nothing.
pub fn tiny_instance(seed: u64, integral: bool) -> Instance {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
    let &(items, periods) = [(1, 5), (2, 3), (2, 4), (3, 2), (3, 3)].choose(random).unwrap();
    let mut draw = |most: f64| {
        let value = random.random_range(0.0..most);
        if integral { value.round() } else { (value * 10.0).round() / 10.0 }
    };
    let mut item = |j: usize| {
        let demand: Vec<_> = (0..periods).map(|t| draw(if t == 0 { 0.9 } else { 3.0 })).collect();
        Item::new(j.to_string(), if integral { 1.0 } else { 0.5 + draw(1.5) }, draw(3.0), demand)
            .with_setup_time(draw(2.5))
            .with_setup_cost(draw(4.0))
            .with_initial_stock(draw(1.5))
            .with_safety_stock(draw(0.7))
    };
    let items: Vec<_> = (0..items).map(&mut item).collect();
    let hours = items.len() as f64;
    let period = |t: usize| {
        Period::new(t.to_string(), hours + draw(2.0 * hours)).with_overtime(draw(1.5), draw(5.0))
    };
    Instance::new("tiny", (0..periods).map(period).collect(), items).unwrap()
}

/// The least cost in whole units, or `None` if there is no such plan.
pub fn whole_optimum(instance: &Instance) -> Option<f64> {
    let room: Vec<_> = instance.periods().iter().map(Period::total_capacity).collect();
    let mut lots = vec![vec![0.0; room.len()]; instance.items().len()];
    fill(instance, &mut lots, room, 0)
}

fn fill(instance: &Instance, lots: &mut [Vec<f64>], room: Vec<f64>, cell: usize) -> Option<f64> {
    let (j, t) = (cell / room.len(), cell % room.len());
    let Some(item) = instance.items().get(j) else {
        let evaluation = gata::check(instance, &Plan::new(lots.to_vec())).unwrap();
        return evaluation.is_feasible().then(|| evaluation.cost.total());
    };
    let in_hand = item.initial_stock - item.safety_stock + lots[j][..t].iter().sum::<f64>();
    let lacking = |due: &[f64]| (due.iter().sum::<f64>() - in_hand - 1e-9).ceil().max(0.0) as u32;
    let try_lot = |lot: u32| {
        let mut room = room.clone();
        room[t] -= item.process_time * f64::from(lot) + item.setup_time * f64::from(lot > 0);
        lots[j][t] = f64::from(lot);
        if room[t] < -1e-9 { None } else { fill(instance, lots, room, cell + 1) }
    };
    (lacking(&item.demand[..=t])..=lacking(&item.demand)).filter_map(try_lot).reduce(f64::min)
}
