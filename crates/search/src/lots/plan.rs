//! From the flow's hours back to the user's units.

use gata_model::{Instance, Plan, net_requirements};

use super::grid::Grid;
use super::schedule::Schedule;
use crate::tools::matrix::Matrix;

impl Schedule {
    /// The lots, for the instance that the problem was made from.
    ///
    /// Each lot is matched with the demands that it serves, and takes the same share of their units
    /// as of their hours. So a lot that covers whole demands is their exact sum.
    pub fn plan(&self, grid: &Grid, instance: &Instance) -> Plan {
        let mut lots = vec![vec![0.0; self.prices.len()]; instance.items().len()];
        let made = self.hours_made(grid);
        for (item, product) in grid.products.iter().enumerate() {
            let source = &instance.items()[product.source];
            let (lots, made) = (&mut lots[product.source], &made[item]);
            let (mut lot, mut unused) = (0, made[0]);
            for ((mut units, _), &hours) in net_requirements(source).zip(&grid.demand[item]) {
                let mut hours = hours;
                while hours > unused {
                    let share = tidy(units * (unused / hours), units);
                    lots[lot] += share;
                    (units, hours) = (units - share, hours - unused);
                    lot += 1;
                    unused = made[lot];
                }
                lots[lot] += units;
                unused -= hours;
            }
        }
        Plan::new(lots)
    }

    /// Each setup makes what is due until the next, less the stock that enters it.
    fn hours_made(&self, grid: &Grid) -> Matrix<f64> {
        let mut made = Matrix::filled(grid.products.len(), self.prices.len(), 0.0);
        for split in &self.split_lots {
            made[(split.item, split.period)] = -split.stock;
        }
        for (item, made) in made.rows_mut().enumerate() {
            let mut needed = 0.0;
            for t in (0..made.len()).rev() {
                needed += grid.demand[(item, t)];
                if self.pattern.get(item, t) {
                    let entering = -made[t];
                    made[t] = needed - entering;
                    needed = entering;
                }
            }
        }
        made
    }
}

/// Turns 589.9999999999997 into 590: a `share` of `whole` that is a round number but for noise.
fn tidy(share: f64, whole: f64) -> f64 {
    const NOISE: f64 = 2e-13;
    let round = (share * 1e3).round() / 1e3;
    if (round - share).abs() <= NOISE * whole { round.min(whole) } else { share }
}
