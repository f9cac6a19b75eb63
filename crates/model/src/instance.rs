//! The data of a lot-sizing problem.

use crate::validate::{InvalidInstance, validate};

/// A product family. Times are in the same unit as the periods' capacity, called hours here.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// Unique among the items.
    pub name: String,
    /// Hours to make one unit; above zero.
    pub process_time: f64,
    /// Hours lost in each period in which the item is made.
    pub setup_time: f64,
    /// Cost of one unit in stock at the end of a period, safety stock included.
    pub holding_cost: f64,
    /// Cost of each period in which the item is made.
    pub setup_cost: f64,
    /// Units in stock before the first period.
    pub initial_stock: f64,
    /// Units that must be in stock at the end of every period.
    pub safety_stock: f64,
    /// Units due in each period.
    pub demand: Vec<f64>,
}

impl Item {
    /// An item with no setup and no stock.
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
        Self { setup_cost, ..self }
    }

    /// Sets the opening stock.
    #[must_use]
    pub fn with_initial_stock(self, initial_stock: f64) -> Self {
        Self { initial_stock, ..self }
    }

    /// Sets the safety stock.
    #[must_use]
    pub fn with_safety_stock(self, safety_stock: f64) -> Self {
        Self { safety_stock, ..self }
    }
}

/// A time bucket and the hours that it offers.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Period {
    /// Unique among the periods.
    pub name: String,
    /// Regular hours, which cost nothing.
    pub capacity: f64,
    /// Most hours of overtime.
    pub overtime_capacity: f64,
    /// Cost of one hour of overtime.
    pub overtime_cost: f64,
}

impl Period {
    /// A period with no overtime.
    pub fn new(name: impl Into<String>, capacity: f64) -> Self {
        Self { name: name.into(), capacity, overtime_capacity: 0.0, overtime_cost: 0.0 }
    }

    /// Allows up to `hours` of overtime at `cost` an hour.
    #[must_use]
    pub fn with_overtime(self, hours: f64, cost: f64) -> Self {
        Self { overtime_capacity: hours, overtime_cost: cost, ..self }
    }

    /// Regular hours and overtime together.
    pub fn total_capacity(&self) -> f64 {
        self.capacity + self.overtime_capacity
    }
}

/// A problem whose data are known to be well formed. It may still have no feasible plan.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    name: String,
    periods: Vec<Period>,
    items: Vec<Item>,
}

impl Instance {
    /// Validates the data.
    ///
    /// # Errors
    /// Lists the empty or repeated names, the numbers that are negative, NaN or too large, and the
    /// demand rows of the wrong length; or says that the instance is empty or too large.
    pub fn new(
        name: impl Into<String>,
        periods: Vec<Period>,
        items: Vec<Item>,
    ) -> Result<Self, InvalidInstance> {
        validate(&periods, &items)?;
        Ok(Self { name: name.into(), periods, items })
    }

    /// The name shown in results.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The periods, in time order; at least one.
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// The items; at least one.
    pub fn items(&self) -> &[Item] {
        &self.items
    }
}
