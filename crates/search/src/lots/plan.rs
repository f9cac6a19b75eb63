//! From the search's hours back to the user's units.
//!
//! Each lot is matched with the demands that it serves, and takes the same share of their units as
//! of their hours. So a lot that covers whole demands is their exact sum.

use gata_model::{Instance, Plan, net_requirements};

use super::grid::Grid;
use super::schedule::{Lots, Portion, Schedule, SplitLot};
use crate::problem::Problem;
use crate::tools::matrix::Matrix;

impl Schedule {
    /// The lots, for the instance that the grid was made from.
    pub fn plan(&self, grid: &Grid, instance: &Instance) -> Plan {
        match &self.lots {
            Lots::Split(split_lots) => {
                plain_plan(grid, instance, &self.hours_made(grid, split_lots))
            }
            Lots::Portions(portions) => plan_of_portions(grid.exact, instance, portions),
        }
    }

    /// The item, the period and the share of each part of a demand that is lost.
    pub fn losses(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let portions = match &self.lots {
            Lots::Split(_) => &[],
            Lots::Portions(portions) => &portions[..],
        };
        let lost = portions.iter().filter(|portion| portion.setup.is_none());
        lost.map(|portion| (portion.item as usize, portion.period as usize, portion.share))
    }

    /// Each setup makes what is due until the next, less the stock that enters it.
    fn hours_made(&self, grid: &Grid, split_lots: &[SplitLot]) -> Matrix<f64> {
        let mut made = Matrix::filled(grid.exact.items(), self.prices.len(), 0.0);
        for split in split_lots {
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

fn plain_plan(grid: &Grid, instance: &Instance, made: &Matrix<f64>) -> Plan {
    let mut lots = no_lots(instance);
    for (item, product) in grid.exact.products.iter().enumerate() {
        let requirements = net_requirements(&instance.items()[product.position]);
        let (lots, made) = (&mut lots[product.position][0], &made[item]);
        let (mut lot, mut unused) = (0, made[0]);
        for ((mut units, _), &hours) in requirements.zip(&grid.demand[item]) {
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
    Plan::from_routes(instance, lots)
}

fn plan_of_portions(problem: &Problem, instance: &Instance, portions: &[Portion]) -> Plan {
    let mut lots = no_lots(instance);
    let mut lost = vec![vec![0.0; problem.periods()]; lots.len()];
    for of_item in portions.chunk_by(|a, b| a.item == b.item) {
        let product = &problem.products[of_item[0].item as usize];
        let requirements: Vec<_> = net_requirements(&instance.items()[product.position]).collect();
        for of_demand in of_item.chunk_by(|a, b| a.period == b.period) {
            let period = of_demand[0].period as usize;
            let (whole, _) = requirements[period];
            let mut left = whole;
            for (index, portion) in of_demand.iter().enumerate() {
                let is_last = index + 1 == of_demand.len();
                let units =
                    if is_last { left } else { tidy(whole * portion.share, whole).min(left) };
                left -= units;
                match portion.setup {
                    Some((route, t)) => {
                        lots[product.position][route as usize - product.routes.start]
                            [t as usize] += units;
                    }
                    None => lost[product.position][period] += units,
                }
            }
        }
    }
    let plan = Plan::from_routes(instance, lots);
    if problem.products.iter().any(|product| product.may_be_lost) {
        plan.with_lost(lost)
    } else {
        plan
    }
}

/// By item, route and period.
pub(crate) fn no_lots(instance: &Instance) -> Vec<Vec<Vec<f64>>> {
    let of_item = |item| vec![vec![0.0; instance.periods().len()]; instance.routes(item).len()];
    (0..instance.items().len()).map(of_item).collect()
}

/// Turns 589.9999999999997 into 590: a `share` of `whole` that is a round number but for noise.
fn tidy(share: f64, whole: f64) -> f64 {
    const NOISE: f64 = 2e-13;
    let round = (share * 1e3).round() / 1e3;
    if (round - share).abs() <= NOISE * whole { round.min(whole) } else { share }
}
