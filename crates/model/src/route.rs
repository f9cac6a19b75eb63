//! An item on a line that can make it.

use crate::figure::Field;
use crate::series::{ByPeriod, Figures, Series};

/// A line that can make an item, with those figures that differ from the item's own.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ItemLine {
    /// The line's name.
    pub line: String,
    /// Hours to make one unit here; above zero.
    pub process_time: Option<f64>,
    /// Hours that a setup takes here.
    pub setup_time: Option<f64>,
    /// Cost of a setup here.
    pub setup_cost: Option<ByPeriod>,
    /// Cost of making one unit here.
    pub unit_cost: Option<ByPeriod>,
}

impl ItemLine {
    /// The line of this name, with the item's own figures.
    pub fn new(line: impl Into<String>) -> Self {
        Self {
            line: line.into(),
            process_time: None,
            setup_time: None,
            setup_cost: None,
            unit_cost: None,
        }
    }

    /// Sets the hours to make one unit on this line.
    #[must_use]
    pub fn with_process_time(self, hours: f64) -> Self {
        Self { process_time: Some(hours), ..self }
    }

    /// Sets the hours that a setup takes on this line.
    #[must_use]
    pub fn with_setup_time(self, hours: f64) -> Self {
        Self { setup_time: Some(hours), ..self }
    }

    /// Sets the cost of a setup on this line.
    #[must_use]
    pub fn with_setup_cost(self, cost: impl Into<ByPeriod>) -> Self {
        Self { setup_cost: Some(cost.into()), ..self }
    }

    /// Sets the cost of making one unit on this line.
    #[must_use]
    pub fn with_unit_cost(self, cost: impl Into<ByPeriod>) -> Self {
        Self { unit_cost: Some(cost.into()), ..self }
    }
}

impl Figures for ItemLine {
    fn figure(&self, field: Field) -> Option<Series<'_>> {
        let Self { line: _, process_time, setup_time, setup_cost, unit_cost } = self;
        match field {
            Field::ProcessTime => process_time.map(Series::Same),
            Field::SetupTime => setup_time.map(Series::Same),
            Field::SetupCost => setup_cost.as_ref().map(ByPeriod::series),
            Field::UnitCost => unit_cost.as_ref().map(ByPeriod::series),
            _ => None,
        }
    }

    fn set_figure(&mut self, field: Field, value: ByPeriod) {
        match field {
            Field::ProcessTime => self.process_time = Some(value.mean()),
            Field::SetupTime => self.setup_time = Some(value.mean()),
            Field::SetupCost => self.setup_cost = Some(value),
            Field::UnitCost => self.unit_cost = Some(value),
            _ => {}
        }
    }
}

/// One way to make an item: a line, and the figures that hold for the item there.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Route<'a> {
    /// The line's position in the instance.
    pub line: usize,
    /// Hours to make one unit.
    pub process_time: f64,
    /// Hours that a setup takes.
    pub setup_time: f64,
    /// Cost of a setup.
    pub setup_cost: Series<'a>,
    /// Cost of making one unit.
    pub unit_cost: Series<'a>,
}

impl Route<'_> {
    /// The cost of a setup in `period`.
    #[inline]
    pub fn setup_cost_in(&self, period: usize) -> f64 {
        self.setup_cost.at(period)
    }

    /// The cost of making one unit in `period`.
    #[inline]
    pub fn unit_cost_in(&self, period: usize) -> f64 {
        self.unit_cost.at(period)
    }
}
