//! Storage for the item plans that the master mixes.

use crate::bound::pricing::Pricer;
use crate::problem::Problem;
use crate::tools::bits::{BitMatrix, WORD};
use crate::tools::lanes::padded;
use crate::tools::matrix::Matrix;

/// One plan for one item.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Column {
    pub item: usize,
    pub cost: f64,
    /// Above zero if the fixings no longer allow the plan. It is raised until the plan leaves.
    pub surcharge: f64,
}

impl Column {
    #[inline(always)]
    pub fn charged_cost(&self) -> f64 {
        self.cost + self.surcharge
    }
}

/// Room for a basis and one new plan for each item. A column is known by its row here.
#[derive(Debug)]
pub(super) struct Columns {
    pub headers: Vec<Column>,
    /// Hours by source.
    pub loads: Matrix<f64>,
    /// The item's rows of a pattern, one after another.
    pub setups: BitMatrix,
    /// The rows that are not in use.
    pub spare: Vec<usize>,
}

impl Columns {
    pub fn new(problem: &Problem) -> Self {
        let most_routes = problem.products.last().map_or(1, |product| product.routes.len());
        let rows = 2 * problem.items() + problem.sources();
        Self {
            headers: vec![Column::default(); rows],
            loads: Matrix::filled(rows, padded(problem.sources()), 0.0),
            setups: BitMatrix::empty(rows, most_routes * problem.periods().next_multiple_of(WORD)),
            spare: (0..rows).rev().collect(),
        }
    }

    /// Stores the item's cheapest plan at the pricer's last prices.
    pub fn add(&mut self, pricer: &Pricer, item: usize) -> usize {
        let row = self.spare.pop().expect("each item has at most one column outside the basis");
        self.loads[row].fill(0.0);
        self.setups.row_mut(row).fill(0);
        let cost = pricer.item_plan(item, &mut self.loads[row], self.setups.row_mut(row));
        self.headers[row] = Column { item, cost, surcharge: 0.0 };
        row
    }
}

impl Clone for Columns {
    fn clone(&self) -> Self {
        let Self { headers, loads, setups, spare } = self;
        Self {
            headers: headers.clone(),
            loads: loads.clone(),
            setups: setups.clone(),
            spare: spare.clone(),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.headers.clone_from(&source.headers);
        self.loads.clone_from(&source.loads);
        self.setups.clone_from(&source.setups);
        self.spare.clone_from(&source.spare);
    }
}
