//! Reading lots, loads and costs out of the basis.

use super::state::Simplex;
use crate::lots::schedule::{Lots, Portion};
use crate::tools::matrix::Matrix;

impl Simplex<'_> {
    pub fn prices(&self) -> Vec<f64> {
        self.sources[..self.supplies.len()].iter().map(|source| source.price.max(0.0)).collect()
    }

    /// A load that is within the tolerance of regular hours counts as filling them exactly.
    pub fn load_of(&self, source: usize) -> f64 {
        let (load, regular) = (self.sources[source].load, self.supplies[source].regular);
        if (load - regular).abs() <= self.tolerance(source) { regular } else { load }
    }

    pub fn overload(&self, source: usize) -> f64 {
        self.grid.overload(self.network.first_source + source, self.load_of(source))
    }

    pub fn route_set_up_on(
        &self,
        source: usize,
        pick: impl FnOnce(usize) -> usize,
    ) -> Option<usize> {
        let cells = &self.setups_on_source[source];
        let cell = *cells.get(pick(cells.len()))?;
        Some(self.network.cells[cell as usize].route as usize)
    }

    /// Calls `visit(item, demand, cell, hours)` for each part of each demand, in order. The hours
    /// are on the grid and add up exactly, and what is only a rounding error goes to the largest part.
    fn for_each_portion(&self, mut visit: impl FnMut(usize, usize, usize, f64)) {
        let mut links: Vec<_> = self.sources.iter().filter_map(|source| source.link).collect();
        links.sort_by_key(|link| link.demand);
        let mut links = links.into_iter().peekable();
        let mut parts = Vec::new();
        for item in 0..self.setups_of_item.len() {
            for demand in self.network.demands_of(item) {
                parts.clear();
                parts.push((self.key_of(demand), self.key_hours(demand)));
                while let Some(link) = links.next_if(|link| link.demand as usize == demand) {
                    parts.push((link.cell as usize, link.hours));
                }
                parts.sort_by(|a, b| b.1.total_cmp(&a.1));
                let mut left = self.network.demands[demand].hours;
                for &(cell, hours) in &parts[1..] {
                    if hours > self.grid.dust {
                        let hours = self.grid.hour_step.round(hours);
                        visit(item, demand, cell, hours);
                        left -= hours;
                    }
                }
                visit(item, demand, parts[0].0, left);
            }
        }
    }

    pub fn output(&self) -> (Matrix<f64>, Vec<f64>) {
        let (network, periods) = (&self.network, self.network.periods.len());
        let mut output = Matrix::filled(self.setups_of_item.len(), periods, 0.0);
        let mut costs = vec![0.0; periods];
        self.for_each_portion(|item, demand, cell, hours| {
            let (due, made) = (&network.demands[demand], &network.cells[cell]);
            let (period, cost) = match cell == network.lost() {
                true => (due.period, due.lost_sale_cost),
                false => (made.period, made.unit_cost),
            };
            output[(item, period as usize)] += hours;
            costs[period as usize] += hours * cost;
        });
        (output, costs)
    }

    pub(in crate::lots) fn lots(&self) -> Lots {
        let network = &self.network;
        let mut portions = Vec::with_capacity(network.demands.len());
        self.for_each_portion(|item, demand, cell, hours| {
            let (due, made) = (&network.demands[demand], &network.cells[cell]);
            let setup = (cell != network.lost()).then_some((made.route, made.period));
            portions.push(Portion {
                item: item as u32,
                period: due.period,
                setup,
                share: hours / due.hours,
            });
        });
        Lots::Portions(portions.into())
    }

    /// Without any penalty.
    pub fn cost_from_scratch(&self) -> f64 {
        let (network, problem) = (&self.network, self.grid.exact);
        let mut cost = problem.constant;
        self.for_each_portion(|_, demand, cell, hours| {
            cost += hours * network.delivery_cost(demand, cell)
        });
        for (source, cells) in self.setups_on_source.iter().enumerate() {
            cost += self.grid.overtime_cost(network.first_source + source, self.load_of(source));
            for made in cells.iter().map(|&cell| &network.cells[cell as usize]) {
                cost += problem
                    .setup_cost
                    .at(made.route as usize, network.periods.start + made.period as usize);
            }
        }
        cost
    }
}
