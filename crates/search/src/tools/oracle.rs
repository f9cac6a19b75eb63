//! Slow and plain answers for the tests, sharing nothing with the search.

use gata_model::{Instance, Item, Period};
use rand::Rng;
use rand::seq::IndexedRandom;

/// A small instance in whole numbers, often tight, tied, free or idle somewhere.
pub fn random_instance(items: usize, periods: usize, random: &mut impl Rng) -> Instance {
    let mut pick = |values: &[f64]| *values.choose(random).unwrap();
    let items: Vec<_> = (0..items)
        .map(|j| {
            let demand: Vec<_> =
                (0..periods).map(|_| pick(&[0., 0., 3., 5., 5., 8., 13.])).collect();
            Item::new(j.to_string(), pick(&[1., 1., 2., 3.]), pick(&[0., 1., 1., 2., 5.]), demand)
                .with_setup_time(pick(&[0., 2., 4., 4., 9.]))
                .with_setup_cost(pick(&[0., 0., 0., 6., 25.]))
                .with_initial_stock(pick(&[0., 0., 6., 15.]))
                .with_safety_stock(pick(&[0., 0., 0., 2.]))
        })
        .collect();
    let hours = |item: &Item| item.process_time * item.demand.iter().sum::<f64>() / periods as f64;
    let mean: f64 = items.iter().map(|item| hours(item) + 0.6 * item.setup_time).sum();
    let mean = mean * pick(&[0.8, 1.0, 1.1, 1.4]);
    let periods = (0..periods).map(|t| {
        let capacity = (mean * pick(&[0., 0.7, 0.9, 1., 1., 1., 1., 1.1, 1.2, 1.5])).round();
        let overtime = (mean * pick(&[0., 0.1, 0.3])).round();
        Period::new(t.to_string(), capacity).with_overtime(overtime, pick(&[0., 1., 3., 8.]))
    });
    Instance::new("random", periods.collect(), items).unwrap()
}

/// The same instance counted in other units; every cost is `money` times what it was.
pub fn rescaled(instance: &Instance, units: f64, hours: f64, money: f64) -> Instance {
    let item = |item: &Item| {
        let demand: Vec<_> = item.demand.iter().map(|demand| demand * units).collect();
        let process_time = item.process_time * hours / units;
        Item::new(&item.name, process_time, item.holding_cost * money / units, demand)
            .with_setup_time(item.setup_time * hours)
            .with_setup_cost(item.setup_cost * money)
            .with_initial_stock(item.initial_stock * units)
            .with_safety_stock(item.safety_stock * units)
    };
    let period = |period: &Period| {
        Period::new(&period.name, period.capacity * hours)
            .with_overtime(period.overtime_capacity * hours, period.overtime_cost * money / hours)
    };
    let periods = instance.periods().iter().map(period).collect();
    Instance::new("rescaled", periods, instance.items().iter().map(item).collect()).unwrap()
}

/// The least cost over all patterns, or `None` if none is feasible. For a dozen cells or so.
pub fn optimum(instance: &Instance) -> Option<f64> {
    let periods = instance.periods().len();
    let patterns = 0..1_u32 << (instance.items().len() * periods);
    let cost =
        |bits: u32| cost_of_setups(instance, |j, t| bits >> (j * periods + t) & 1 == 1, None);
    patterns.filter_map(cost).min_by(f64::total_cmp)
}

/// The least cost with exactly these setups paid for, on an instance in whole numbers. Hours past
/// the limit cost `penalty`, or are not allowed.
pub fn cost_of_setups(
    instance: &Instance,
    set_up: impl Fn(usize, usize) -> bool,
    penalty: Option<f64>,
) -> Option<f64> {
    const SOURCE: usize = 0;
    const SINK: usize = 1;
    let periods = instance.periods().len();
    let period_node = |t: usize| 2 + t;
    let cell_node = |j: usize, t: usize| 2 + periods * (1 + j) + t;
    let mut network = Network::default();
    let (mut cost, mut wanted) = (0.0, 0.0);
    let mut need = |network: &mut Network, node: usize, hours: f64| {
        network.add(node, SINK, hours, 0.0);
        wanted += hours;
    };
    for (j, item) in instance.items().iter().enumerate() {
        let (mut due, mut made, mut can_make) = (0.0, 0.0, false);
        for t in 0..periods {
            if set_up(j, t) {
                can_make = true;
                cost += item.setup_cost;
                need(&mut network, period_node(t), item.setup_time);
                network.add(period_node(t), cell_node(j, t), f64::INFINITY, 0.0);
            }
            due += item.demand[t];
            let least_made = (due + item.safety_stock - item.initial_stock).max(0.0);
            if least_made > 0.0 && !can_make {
                return None;
            }
            need(&mut network, cell_node(j, t), (least_made - made) * item.process_time);
            made = least_made;
            cost += item.holding_cost * (item.initial_stock + made - due);
            if t > 0 {
                let holding = item.holding_cost / item.process_time;
                network.add(cell_node(j, t - 1), cell_node(j, t), f64::INFINITY, holding);
            }
        }
    }
    for (t, period) in instance.periods().iter().enumerate() {
        network.add(SOURCE, period_node(t), period.capacity, 0.0);
        network.add(SOURCE, period_node(t), period.overtime_capacity, period.overtime_cost);
        if let Some(penalty) = penalty {
            network.add(SOURCE, period_node(t), f64::INFINITY, penalty);
        }
    }
    let nodes = cell_node(instance.items().len(), 0);
    Some(cost + network.send(SOURCE, SINK, wanted, nodes)?)
}

/// Arcs as `(tail, head, room, cost)`; arc `i ^ 1` is the reverse of arc `i`.
#[derive(Default)]
struct Network(Vec<(usize, usize, f64, f64)>);

impl Network {
    fn add(&mut self, tail: usize, head: usize, room: f64, cost: f64) {
        if room > 0.0 {
            self.0.extend([(tail, head, room, cost), (head, tail, 0.0, -cost)]);
        }
    }

    /// The cost of sending `amount`, by Bellman-Ford paths.
    fn send(&mut self, source: usize, sink: usize, mut amount: f64, nodes: usize) -> Option<f64> {
        let mut total = 0.0;
        while amount > 0.0 {
            let mut label = vec![(f64::INFINITY, None); nodes];
            label[source].0 = 0.0;
            let mut changed = true;
            while std::mem::take(&mut changed) {
                for (arc, &(tail, head, room, cost)) in self.0.iter().enumerate() {
                    let distance = label[tail].0 + cost;
                    if room > 0.0 && head != source && distance + 1e-6 < label[head].0 {
                        label[head] = (distance, Some(arc));
                        changed = true;
                    }
                }
            }
            let back = |&arc: &usize| label[self.0[arc].0].1;
            let path: Vec<_> = std::iter::successors(Some(label[sink].1?), back).collect();
            let sent = path.iter().fold(amount, |least, &arc| least.min(self.0[arc].2));
            for arc in path {
                self.0[arc].2 -= sent;
                self.0[arc ^ 1].2 += sent;
            }
            total += sent * label[sink].0;
            amount -= sent;
        }
        Some(total)
    }
}
