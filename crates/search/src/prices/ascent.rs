//! Rough prices, quickly. Each step costs one evaluation, which spreads over all threads.

use super::Pricer;
use crate::bits::Pattern;

/// How much of the previous direction a step keeps. Deflection damps the zigzag between periods.
const MOMENTUM: f64 = 0.7;
/// The first step, as a share of the typical price.
const FIRST_STEP: f64 = 0.3;
const GROWTH: f64 = 1.3;
const SHRINKAGE: f64 = 0.85;

/// The best point that an ascent reached.
pub(crate) struct Summit {
    pub prices: Vec<f64>,
    pub bound: f64,
    /// The length of the last step: roughly how far the prices may still be from the best.
    pub step: f64,
}

/// Takes deflected subgradient steps. `carry_on` is given each better bound, and may end the climb.
pub(crate) fn ascend(pricer: &mut Pricer, steps: usize, carry_on: impl Fn(f64) -> bool) -> Summit {
    let problem = pricer.problem;
    let mut pattern = Pattern::empty(problem.items(), problem.periods());
    let mut prices = vec![0.0; problem.periods()];
    let mut mean_load = vec![0.0; problem.periods()];
    let step = FIRST_STEP * problem.typical_price();
    let mut summit = Summit { prices: prices.clone(), bound: f64::NEG_INFINITY, step };
    for index in 0..steps {
        let bound = pricer.evaluate(&prices);
        if bound > summit.bound {
            summit.bound = bound;
            summit.prices.clone_from(&prices);
            summit.step *= GROWTH;
        } else {
            summit.step *= SHRINKAGE;
        }
        if !carry_on(summit.bound) || bound == f64::INFINITY {
            break;
        }

        let kept = if index == 0 { 0.0 } else { MOMENTUM };
        for (mean, load) in mean_load.iter_mut().zip(pricer.plans(&mut pattern)) {
            *mean = kept * *mean + (1.0 - kept) * load;
        }
        let imbalance = |t: usize, price: f64| {
            let (fewest, most) = problem.supplies[t].offer(price);
            mean_load[t] - mean_load[t].clamp(fewest, most)
        };
        let squares = prices.iter().enumerate().map(|(t, &price)| imbalance(t, price).powi(2));
        let typical_imbalance = (squares.sum::<f64>() / prices.len() as f64).sqrt();
        if typical_imbalance == 0.0 {
            break;
        }
        for (t, price) in prices.iter_mut().enumerate() {
            let next = *price + summit.step * imbalance(t, *price) / typical_imbalance;
            // The bound has a kink at the price of overtime, and many prices end up exactly there.
            let kink = problem.supplies[t].overtime_price;
            let crosses = (*price - kink) * (next - kink) < 0.0;
            *price = if crosses { kink } else { next.max(0.0) };
        }
    }
    summit
}
