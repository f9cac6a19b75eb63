//! Random items.

use std::ops::Range;

use rand::Rng;

use super::draw::{Season, cents};
use crate::item::Item;

/// Shortage costs, as multiples of the holding cost. They are near what overtime costs for a unit,
/// so that good plans use both.
const BACKLOG_FACTOR: Range<f64> = 1.5..4.0;
const LOST_SALE_FACTOR: Range<f64> = 4.0..10.0;
/// How far a cost strays from its mean, from period to period.
const COST_NOISE: Range<f64> = 0.8..1.2;

pub(super) fn draw(
    position: usize,
    season: &Season,
    setup_share: f64,
    demand_spread: f64,
    random: &mut impl Rng,
) -> Item {
    let mean_demand = random.random_range(40.0..200.0);
    let process_time = cents(random.random_range(0.5..2.0));
    let holding_cost = cents(random.random_range(0.5..3.0));
    let typical_setup = setup_share * mean_demand * process_time;
    let mut demand = Vec::with_capacity(season.0.len());
    for factor in &season.0 {
        let noise = 1.0 + demand_spread * random.random_range(-1.0..1.0);
        demand.push(f64::round(mean_demand * factor * noise.max(0.0)));
    }
    Item::new(format!("F{}", position + 1), process_time, holding_cost, demand)
        .with_setup_time((typical_setup * random.random_range(0.5..1.5)).round())
}

pub(super) fn with_backlog(item: Item, random: &mut impl Rng) -> Item {
    let cost = cents(item.holding_cost * random.random_range(BACKLOG_FACTOR));
    item.with_backlog_cost(cost)
}

pub(super) fn with_lost_sales(item: Item, random: &mut impl Rng) -> Item {
    let cost = cents(item.holding_cost * random.random_range(LOST_SALE_FACTOR));
    item.with_lost_sale_cost(cost)
}

/// Varies the item's costs, and gives it setup costs, unit costs and a seasonal safety stock.
pub(super) fn with_figures_by_period(
    mut item: Item,
    season: &Season,
    random: &mut impl Rng,
) -> Item {
    let mean_demand = item.demand.iter().sum::<f64>() / item.demand.len() as f64;
    let safety_stock = mean_demand * random.random_range(0.0..0.3);
    let setup_cost = mean_demand * item.holding_cost * random.random_range(0.1..0.5);
    let unit_cost = random.random_range(1.0..3.0);
    let mut varied = |mean: f64| -> Vec<f64> {
        season.0.iter().map(|_| cents(mean * random.random_range(COST_NOISE))).collect()
    };
    for cost in [&mut item.backlog_cost, &mut item.lost_sale_cost].into_iter().flatten() {
        *cost = varied(cost.mean()).into();
    }
    let holding_costs = varied(item.holding_cost);
    let safety_stocks: Vec<_> =
        season.0.iter().map(|factor| (safety_stock * factor).round()).collect();
    item.with_holding_cost_by_period(holding_costs)
        .with_setup_cost_by_period(varied(setup_cost))
        .with_unit_cost(varied(unit_cost))
        .with_safety_stock_by_period(safety_stocks)
}
