//! An item and its figures.

use crate::figure::Field;
use crate::route::ItemLine;
use crate::series::{ByPeriod, Figures, Series};

/// A product family. Times are in the same unit as the capacity, called hours here.
///
/// Where a figure has a list by period beside it, the list counts, and in an
/// [`Instance`](crate::Instance) the single number is its mean.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// Unique among the items.
    pub name: String,
    /// Hours to make one unit; above zero.
    pub process_time: f64,
    /// Hours lost on each line and in each period in which the item is made.
    pub setup_time: f64,
    /// Cost of one unit in stock at the end of a period, safety stock included.
    pub holding_cost: f64,
    /// Cost of each line and period in which the item is made.
    pub setup_cost: f64,
    /// Units in stock before the first period.
    pub initial_stock: f64,
    /// Units that must be in stock at the end of every period.
    pub safety_stock: f64,
    /// Units due in each period.
    pub demand: Vec<f64>,
    /// The holding cost in each period, if it varies.
    pub holding_cost_by_period: Option<Vec<f64>>,
    /// The setup cost in each period, if it varies.
    pub setup_cost_by_period: Option<Vec<f64>>,
    /// The safety stock in each period, if it varies.
    pub safety_stock_by_period: Option<Vec<f64>>,
    /// Cost of making one unit.
    pub unit_cost: ByPeriod,
    /// Cost of one unit that is still owed at the end of a period. Without it, nothing may be late.
    pub backlog_cost: Option<ByPeriod>,
    /// Cost of one unit that is never made. Without it, all must be made.
    pub lost_sale_cost: Option<ByPeriod>,
    /// The lines that can make the item, at least one. Without it, every line can.
    pub lines: Option<Vec<ItemLine>>,
}

impl Item {
    /// An item with no setup and no stock, which every line can make and which is never short.
    pub fn new(
        name: impl Into<String>,
        process_time: f64,
        holding_cost: f64,
        demand: impl Into<Vec<f64>>,
    ) -> Self {
        Self {
            name: name.into(),
            process_time,
            setup_time: 0.0,
            holding_cost,
            setup_cost: 0.0,
            initial_stock: 0.0,
            safety_stock: 0.0,
            demand: demand.into(),
            holding_cost_by_period: None,
            setup_cost_by_period: None,
            safety_stock_by_period: None,
            unit_cost: ByPeriod::Same(0.0),
            backlog_cost: None,
            lost_sale_cost: None,
            lines: None,
        }
    }

    /// Sets the hours that a setup takes.
    #[must_use]
    pub fn with_setup_time(self, setup_time: f64) -> Self {
        Self { setup_time, ..self }
    }

    /// Sets the cost of a setup.
    #[must_use]
    pub fn with_setup_cost(self, setup_cost: f64) -> Self {
        Self { setup_cost, setup_cost_by_period: None, ..self }
    }

    /// Sets the opening stock.
    #[must_use]
    pub fn with_initial_stock(self, initial_stock: f64) -> Self {
        Self { initial_stock, ..self }
    }

    /// Sets the safety stock.
    #[must_use]
    pub fn with_safety_stock(self, safety_stock: f64) -> Self {
        Self { safety_stock, safety_stock_by_period: None, ..self }
    }

    /// Sets a holding cost for each period.
    #[must_use]
    pub fn with_holding_cost_by_period(self, costs: impl Into<Vec<f64>>) -> Self {
        Self { holding_cost_by_period: Some(costs.into()), ..self }
    }

    /// Sets a setup cost for each period.
    #[must_use]
    pub fn with_setup_cost_by_period(self, costs: impl Into<Vec<f64>>) -> Self {
        Self { setup_cost_by_period: Some(costs.into()), ..self }
    }

    /// Sets a safety stock for each period.
    #[must_use]
    pub fn with_safety_stock_by_period(self, stocks: impl Into<Vec<f64>>) -> Self {
        Self { safety_stock_by_period: Some(stocks.into()), ..self }
    }

    /// Sets the cost of making one unit.
    #[must_use]
    pub fn with_unit_cost(self, cost: impl Into<ByPeriod>) -> Self {
        Self { unit_cost: cost.into(), ..self }
    }

    /// Lets demand be met late, at `cost` for each unit that is owed at the end of a period.
    #[must_use]
    pub fn with_backlog_cost(self, cost: impl Into<ByPeriod>) -> Self {
        Self { backlog_cost: Some(cost.into()), ..self }
    }

    /// Lets demand be left unmet, at `cost` a unit.
    #[must_use]
    pub fn with_lost_sale_cost(self, cost: impl Into<ByPeriod>) -> Self {
        Self { lost_sale_cost: Some(cost.into()), ..self }
    }

    /// Lets only these lines make the item.
    #[must_use]
    pub fn with_lines(self, lines: impl IntoIterator<Item = ItemLine>) -> Self {
        Self { lines: Some(lines.into_iter().collect()), ..self }
    }

    /// The cost of one unit in stock at the end of `period`.
    #[inline]
    pub fn holding_cost_in(&self, period: usize) -> f64 {
        either(self.holding_cost, &self.holding_cost_by_period).at(period)
    }

    /// The least stock at the end of `period`.
    #[inline]
    pub fn safety_stock_in(&self, period: usize) -> f64 {
        either(self.safety_stock, &self.safety_stock_by_period).at(period)
    }

    /// The cost of one unit owed at the end of `period`, if the item may be late. Nothing may be
    /// owed after the last period, whatever this says.
    #[inline]
    pub fn backlog_cost_in(&self, period: usize) -> Option<f64> {
        self.backlog_cost.as_ref().map(|cost| cost.at(period))
    }

    /// The cost of losing one unit that is required in `period`, if the item's sales may be lost.
    #[inline]
    pub fn lost_sale_cost_in(&self, period: usize) -> Option<f64> {
        self.lost_sale_cost.as_ref().map(|cost| cost.at(period))
    }

    /// The setup cost on a line that has none of its own.
    #[inline]
    pub(crate) fn setup_costs(&self) -> Series<'_> {
        either(self.setup_cost, &self.setup_cost_by_period)
    }
}

impl Figures for Item {
    fn figure(&self, field: Field) -> Option<Series<'_>> {
        // Every field is named, so that a new one cannot be left out of the description.
        let Self {
            name: _,
            process_time,
            setup_time,
            holding_cost,
            setup_cost,
            initial_stock,
            safety_stock,
            demand,
            holding_cost_by_period,
            setup_cost_by_period,
            safety_stock_by_period,
            unit_cost,
            backlog_cost,
            lost_sale_cost,
            lines: _,
        } = self;
        match field {
            Field::ProcessTime => Some(Series::Same(*process_time)),
            Field::SetupTime => Some(Series::Same(*setup_time)),
            Field::HoldingCost => Some(either(*holding_cost, holding_cost_by_period)),
            Field::SetupCost => Some(either(*setup_cost, setup_cost_by_period)),
            Field::UnitCost => Some(unit_cost.series()),
            Field::BacklogCost => backlog_cost.as_ref().map(ByPeriod::series),
            Field::LostSaleCost => lost_sale_cost.as_ref().map(ByPeriod::series),
            Field::InitialStock => Some(Series::Same(*initial_stock)),
            Field::SafetyStock => Some(either(*safety_stock, safety_stock_by_period)),
            Field::Demand => Some(Series::Each(demand)),
            Field::Capacity | Field::OvertimeCapacity | Field::OvertimeCost => None,
        }
    }

    fn set_figure(&mut self, field: Field, value: ByPeriod) {
        match field {
            Field::ProcessTime => self.process_time = value.mean(),
            Field::SetupTime => self.setup_time = value.mean(),
            Field::HoldingCost => (self.holding_cost, self.holding_cost_by_period) = split(value),
            Field::SetupCost => (self.setup_cost, self.setup_cost_by_period) = split(value),
            Field::UnitCost => self.unit_cost = value,
            Field::BacklogCost => self.backlog_cost = Some(value),
            Field::LostSaleCost => self.lost_sale_cost = Some(value),
            Field::InitialStock => self.initial_stock = value.mean(),
            Field::SafetyStock => (self.safety_stock, self.safety_stock_by_period) = split(value),
            Field::Demand => match value {
                ByPeriod::Same(units) => self.demand.fill(units),
                ByPeriod::Each(units) => self.demand = units,
            },
            Field::Capacity | Field::OvertimeCapacity | Field::OvertimeCost => {}
        }
    }
}

#[inline]
fn either(single: f64, by_period: &Option<Vec<f64>>) -> Series<'_> {
    by_period.as_deref().map_or(Series::Same(single), Series::Each)
}

fn split(value: ByPeriod) -> (f64, Option<Vec<f64>>) {
    let mean = value.mean();
    match value {
        ByPeriod::Same(_) => (mean, None),
        ByPeriod::Each(values) => (mean, Some(values)),
    }
}
