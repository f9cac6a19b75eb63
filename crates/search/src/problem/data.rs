//! An instance as `gata-flow` sees it: stocks netted out, quantities in hours, items sorted.

use gata_model::{Instance, Period, net_requirements};

use crate::tools::matrix::Matrix;

/// An item that has to be made.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Product {
    /// Its position in the instance.
    pub source: usize,
    /// The cost of holding one hour's output for one period.
    pub holding: f64,
    pub setup_time: f64,
    pub setup_cost: f64,
    /// The first and the last period with demand.
    pub first_due: usize,
    pub last_due: usize,
}

impl Product {
    /// What a setup costs where an hour is worth `price`.
    #[inline(always)]
    pub fn priced_setup(&self, price: f64) -> f64 {
        self.setup_cost + self.setup_time * price
    }

    /// A setup that takes nothing may as well be there in every period.
    pub fn has_free_setups(&self) -> bool {
        self.setup_time == 0.0 && self.setup_cost == 0.0
    }
}

/// The hours of a period: free up to `regular`, then at `overtime_price` up to `limit`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Supply {
    pub regular: f64,
    pub limit: f64,
    pub overtime_price: f64,
}

impl Supply {
    /// No load passes `most`, so capacity beyond it would only cost precision.
    fn new(period: &Period, most: f64) -> Self {
        let (regular, limit) = (period.capacity.min(most), period.total_capacity().min(most));
        let overtime_price = if limit > regular { period.overtime_cost } else { 0.0 };
        Self { regular, limit, overtime_price }
    }

    /// The most that the period's hours earn, net of overtime, if each sells at `price`.
    pub fn earnings(&self, price: f64) -> f64 {
        price * self.regular + (price - self.overtime_price).max(0.0) * (self.limit - self.regular)
    }

    /// The fewest and the most hours that are worth supplying at `price`.
    #[inline(always)]
    pub fn offer(&self, price: f64) -> (f64, f64) {
        let regular_if_priced = if price > 0.0 { self.regular } else { 0.0 };
        let fewest = if price > self.overtime_price { self.limit } else { regular_if_priced };
        (fewest, if price >= self.overtime_price { self.limit } else { self.regular })
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Problem {
    /// In ascending order of holding cost. Items with nothing to make are left out.
    pub products: Vec<Product>,
    pub supplies: Vec<Supply>,
    /// Net demand in hours, by product and period.
    pub demand: Matrix<f64>,
    /// The cost of the stock that every plan holds. All costs in the search include it.
    pub constant: f64,
    /// No period's load can be more than this.
    pub total_hours: f64,
    /// The order of magnitude of the price of an hour; above zero.
    pub typical_price: f64,
    /// Strictly more than any feasible plan without surplus stock costs. A bound that reaches it
    /// proves that there is no such plan, and so no feasible plan at all.
    pub cost_ceiling: f64,
}

impl Problem {
    pub fn new(instance: &Instance) -> Self {
        let (items, periods) = (instance.items(), instance.periods());
        let mut constant = 0.0;
        let mut products = Vec::with_capacity(items.len());
        for (source, item) in items.iter().enumerate() {
            let mut due = None;
            for (t, (units, stock)) in net_requirements(item).enumerate() {
                constant += item.holding_cost * stock;
                if units > 0.0 {
                    due = Some((due.map_or(t, |(first, _)| first), t));
                }
            }
            products.extend(due.map(|(first_due, last_due)| Product {
                source,
                holding: item.holding_cost / item.process_time,
                setup_time: item.setup_time,
                setup_cost: item.setup_cost,
                first_due,
                last_due,
            }));
        }
        products.sort_by(|a, b| a.holding.total_cmp(&b.holding));

        let mut demand = Matrix::filled(products.len(), periods.len(), 0.0);
        for (product, row) in products.iter().zip(demand.rows_mut()) {
            let item = &items[product.source];
            for (hours, (units, _)) in row.iter_mut().zip(net_requirements(item)) {
                *hours = units * item.process_time;
            }
        }
        let setup_hours: f64 = products.iter().map(|product| product.setup_time).sum();
        let total_hours = demand.values().iter().sum::<f64>() + setup_hours;
        let supplies =
            periods.iter().map(|period| Supply::new(period, 2.0 * total_hours)).collect();
        let [typical_price, cost_ceiling] = [f64::NAN; 2];
        let mut problem =
            Self { products, supplies, demand, constant, total_hours, typical_price, cost_ceiling };
        problem.typical_price = problem.find_typical_price();
        problem.cost_ceiling = problem.find_cost_ceiling();
        problem
    }

    pub fn items(&self) -> usize {
        self.products.len()
    }

    pub fn periods(&self) -> usize {
        self.supplies.len()
    }

    pub fn cells(&self) -> usize {
        self.items() * self.periods()
    }

    /// The mean hours of one item's demand in one period.
    pub fn typical_hours(&self) -> f64 {
        (self.total_hours / self.cells().max(1) as f64).max(f64::MIN_POSITIVE)
    }

    fn find_typical_price(&self) -> f64 {
        let hours = self.typical_hours();
        let price = |product: &Product| product.holding + product.setup_cost / hours;
        median_above_zero(self.products.iter().map(price))
            .or_else(|| Some(self.dearest_overtime()).filter(|&price| price > 0.0))
            .unwrap_or(1.0)
    }

    pub fn dearest_overtime(&self) -> f64 {
        self.supplies.iter().map(|supply| supply.overtime_price).fold(0.0, f64::max)
    }

    fn find_cost_ceiling(&self) -> f64 {
        let periods = self.periods() as f64;
        let item_cost = |(item, product): (usize, &Product)| {
            let hours: f64 = self.demand[item].iter().sum();
            periods * (product.setup_cost + product.holding * hours)
        };
        let overtime = |supply: &Supply| supply.overtime_price * (supply.limit - supply.regular);
        let most = self.products.iter().enumerate().map(item_cost).sum::<f64>()
            + self.supplies.iter().map(overtime).sum::<f64>();
        1.01 * (self.constant + most) + self.typical_price * self.typical_hours()
    }
}

/// The median of those of `values` that are above zero.
pub(crate) fn median_above_zero(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.filter(|&value| value > 0.0).collect();
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
