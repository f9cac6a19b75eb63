//! From the flow's hours back to the user's units.

use gata_islands::Monitor;
use gata_model::{Instance, Plan, net_requirements};

use super::{Flow, Grid, Schedule};
use crate::bits::Pattern;
use crate::matrix::Matrix;
use crate::problem::Problem;

/// The cheapest lots if only the cells `set_up(item, period)` may produce, or where those cannot
/// fit, the least overloaded. `None` if some demand has no such cell by its period.
/// If the monitor cuts this short, the lots meet demand but are not the cheapest.
pub fn best_lots(
    instance: &Instance,
    set_up: impl Fn(usize, usize) -> bool,
    monitor: &Monitor,
) -> Option<Plan> {
    let mut problem = Problem::new(instance);
    for product in &mut problem.products {
        (0..=product.first_due).find(|&t| set_up(product.source, t))?;
        // The flow would open every period to an item whose setups are free.
        product.setup_cost = product.setup_cost.max(f64::MIN_POSITIVE);
    }
    let is_set_up = |item: usize, t| set_up(problem.products[item].source, t);
    let pattern = Pattern::from_fn(problem.items(), problem.periods(), is_set_up);
    let grid = Grid::new(&problem);
    let schedule = Flow::new(&grid, monitor).evaluate(&pattern, &vec![0.0; problem.periods()]);
    Some(schedule.plan(&grid, instance))
}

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
