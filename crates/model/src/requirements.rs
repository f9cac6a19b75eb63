//! Demand net of opening and safety stock. The checker does not use this, so it can catch a slip here.

use crate::item::Item;

/// The least that must be made of `item` for each period, and the stock that then remains at its end.
///
/// Every feasible plan holds at least that stock, or pays for it while it is owed or lost, so its
/// holding cost is a constant of the instance.
pub fn net_requirements(item: &Item) -> impl Iterator<Item = (f64, f64)> {
    let mut safety_stock = item.safety_stock_in(0);
    let mut surplus = item.initial_stock - safety_stock;
    let mut error = rounding_error(item.initial_stock, safety_stock);
    item.demand.iter().enumerate().map(move |(t, &demand)| {
        let earlier = std::mem::replace(&mut safety_stock, item.safety_stock_in(t));
        if earlier != safety_stock {
            let released = earlier - safety_stock;
            error +=
                rounding_error(earlier, safety_stock) + rounding_error(surplus, released.abs());
            surplus += released;
        }
        if surplus == 0.0 && error == 0.0 {
            return (demand, safety_stock);
        }
        error += rounding_error(surplus, demand);
        surplus -= demand;
        if surplus > error {
            return (0.0, safety_stock + surplus);
        }
        let shortfall = shortest_decimal(-surplus, error);
        (surplus, error) = (0.0, 0.0);
        (shortfall, safety_stock)
    })
}

/// How far `a - b` may be from the difference of the decimals that the user wrote.
fn rounding_error(a: f64, b: f64) -> f64 {
    if a.fract() == 0.0 && b.fract() == 0.0 { 0.0 } else { f64::EPSILON * (a.abs() + b) }
}

/// The decimal that `value` stands for. In binary, demands of 0.1 and 0.2 exceed a stock of 0.3, and
/// such an error must neither call for a setup nor overfill a period that is exactly full.
fn shortest_decimal(value: f64, error: f64) -> f64 {
    if value <= error {
        return 0.0;
    }
    let powers = (0..=f64::DIGITS as i32).map(|places| 10_f64.powi(places));
    let mut decimals = powers.map(|power| (value * power).round() / power);
    decimals.find(|decimal| (decimal - value).abs() <= error).unwrap_or(value)
}
