//! Some periods as a problem of their own, with the stocks at both edges held.

use std::borrow::Cow;
use std::ops::Range;

use super::grid::Grid;
use crate::tools::matrix::Matrix;

pub(crate) struct Window<'a> {
    pub periods: Range<usize>,
    /// By item and period of the window, net of the stocks at the edges.
    pub demand: Cow<'a, Matrix<f64>>,
    /// For each item, the parts of its first and its last demand that stand for backlog entering
    /// and stock leaving. They cannot be lost. Empty for the whole horizon.
    pub(super) firm_demand: Vec<[f64; 2]>,
}

impl<'a> Window<'a> {
    pub fn whole(grid: &'a Grid) -> Self {
        let demand = Cow::Borrowed(&grid.demand);
        Self { periods: 0..grid.exact.periods(), demand, firm_demand: Vec::new() }
    }

    /// The stocks are by item, and negative for backlog. `None` if more enters than can leave.
    pub fn between(
        grid: &Grid,
        periods: Range<usize>,
        entering: &[f64],
        leaving: &[f64],
    ) -> Option<Self> {
        let mut demand = Matrix::filled(entering.len(), periods.len(), 0.0);
        let mut firm_demand = Vec::with_capacity(entering.len());
        for (item, row) in demand.rows_mut().enumerate() {
            row.copy_from_slice(&grid.demand[item][periods.clone()]);
            let (mut owed, mut kept) = ((-entering[item]).max(0.0), leaving[item].max(0.0));
            take(entering[item], row.iter_mut().chain([&mut kept]))?;
            take(-leaving[item], row.iter_mut().rev().chain([&mut owed]))?;
            row[0] += owed;
            row[periods.len() - 1] += kept;
            firm_demand.push([owed, kept]);
        }
        Some(Self { periods, demand: Cow::Owned(demand), firm_demand })
    }
}

/// Takes `hours`, if that is above zero, off one demand after another. `None` if they run out.
fn take<'a>(mut hours: f64, mut demands: impl Iterator<Item = &'a mut f64>) -> Option<()> {
    while hours > 0.0 {
        let demand = demands.next()?;
        let taken = hours.min(*demand);
        *demand -= taken;
        hours -= taken;
    }
    Some(())
}
