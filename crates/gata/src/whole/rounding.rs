//! Rounding that keeps demand met: it is the running totals that are rounded up, never a lot alone.

use crate::Plan;

/// A running total this close to a whole number, beside its size, is that number.
const NOISE: f64 = 1e-10;

/// The whole amounts whose running totals are those of `amounts`, rounded up. Zeros stay zeros.
fn round_up_totals(amounts: impl Iterator<Item = f64>) -> Vec<f64> {
    let (mut total, mut whole_total) = (0.0, 0.0);
    let whole = |amount: f64| {
        total += amount;
        let is_whole = (total - total.round()).abs() <= NOISE * total;
        let step = if is_whole { total.round() } else { total.ceil() } - whole_total;
        whole_total += step.max(0.0);
        step.max(0.0)
    };
    amounts.map(whole).collect()
}

/// Makes each lot whole, with no new setup. A lot changes by less than one unit.
pub(crate) fn round_up_lots(plan: &Plan) -> Plan {
    Plan::new(plan.lots().iter().map(|lots| round_up_totals(lots.iter().copied())).collect())
}
