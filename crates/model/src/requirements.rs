//! Demand net of opening and safety stock. The checker does not use this, so it can catch a slip here.

use crate::Item;

/// In binary, 0.1 + 0.2 exceeds a stock of 0.3. That rounding error must not call for a setup.
const ROUNDING: f64 = 1e-13;

/// The least that must be made of `item` for each period, and the stock that then remains at its end.
///
/// Every feasible plan holds at least that stock, so its holding cost is a constant of the instance.
pub fn net_requirements(item: &Item) -> impl Iterator<Item = (f64, f64)> {
    let mut stock = item.initial_stock;
    let mut turnover = item.safety_stock;
    item.demand.iter().map(move |&demand| {
        turnover += demand;
        let shortfall = demand - (stock - item.safety_stock);
        if shortfall > ROUNDING * turnover || (shortfall > 0.0 && stock == item.safety_stock) {
            stock = item.safety_stock;
            (shortfall, stock)
        } else {
            stock = (stock - demand).max(item.safety_stock);
            (0.0, stock)
        }
    })
}
