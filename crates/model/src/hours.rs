//! Periods and lines, and the hours that they offer.

use crate::figure::Field;
use crate::series::{ByPeriod, Figures, Series};

/// A time bucket and the hours that it offers.
///
/// In an instance with several lines, the hours are the totals over the lines, and the overtime
/// cost is their mean by hours.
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
        self.hours().total_capacity()
    }

    #[inline]
    pub(crate) fn hours(&self) -> Hours {
        let Self { name: _, capacity, overtime_capacity, overtime_cost } = *self;
        Hours { capacity, overtime_capacity, overtime_cost }
    }

    pub(crate) fn set_hours(&mut self, hours: Hours) {
        let Hours { capacity, overtime_capacity, overtime_cost } = hours;
        self.capacity = capacity;
        self.overtime_capacity = overtime_capacity;
        self.overtime_cost = overtime_cost;
    }
}

impl Figures for Period {
    fn figure(&self, field: Field) -> Option<Series<'_>> {
        match field {
            Field::Capacity => Some(Series::Same(self.capacity)),
            Field::OvertimeCapacity => Some(Series::Same(self.overtime_capacity)),
            Field::OvertimeCost => Some(Series::Same(self.overtime_cost)),
            _ => None,
        }
    }

    fn set_figure(&mut self, field: Field, value: ByPeriod) {
        match field {
            Field::Capacity => self.capacity = value.mean(),
            Field::OvertimeCapacity => self.overtime_capacity = value.mean(),
            Field::OvertimeCost => self.overtime_cost = value.mean(),
            _ => {}
        }
    }
}

/// One of several machines that work side by side and feed one stock.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Unique among the lines.
    pub name: String,
    /// Regular hours in a period, which cost nothing.
    pub capacity: ByPeriod,
    /// Most hours of overtime in a period.
    pub overtime_capacity: ByPeriod,
    /// Cost of one hour of overtime.
    pub overtime_cost: ByPeriod,
}

impl Line {
    /// A line with no overtime.
    pub fn new(name: impl Into<String>, capacity: impl Into<ByPeriod>) -> Self {
        Self {
            name: name.into(),
            capacity: capacity.into(),
            overtime_capacity: ByPeriod::Same(0.0),
            overtime_cost: ByPeriod::Same(0.0),
        }
    }

    /// Allows up to `hours` of overtime in a period, at `cost` an hour.
    #[must_use]
    pub fn with_overtime(self, hours: impl Into<ByPeriod>, cost: impl Into<ByPeriod>) -> Self {
        Self { overtime_capacity: hours.into(), overtime_cost: cost.into(), ..self }
    }

    #[inline]
    pub(crate) fn hours(&self, period: usize) -> Hours {
        Hours {
            capacity: self.capacity.at(period),
            overtime_capacity: self.overtime_capacity.at(period),
            overtime_cost: self.overtime_cost.at(period),
        }
    }

    /// The line of this name that has these hours in each period.
    pub(crate) fn of_hours(name: &str, hours: &[Hours]) -> Self {
        let list = |figure: fn(&Hours) -> f64| ByPeriod::Each(hours.iter().map(figure).collect());
        Self {
            name: name.to_owned(),
            capacity: list(|hours| hours.capacity),
            overtime_capacity: list(|hours| hours.overtime_capacity),
            overtime_cost: list(|hours| hours.overtime_cost),
        }
    }
}

impl Figures for Line {
    fn figure(&self, field: Field) -> Option<Series<'_>> {
        let Self { name: _, capacity, overtime_capacity, overtime_cost } = self;
        match field {
            Field::Capacity => Some(capacity.series()),
            Field::OvertimeCapacity => Some(overtime_capacity.series()),
            Field::OvertimeCost => Some(overtime_cost.series()),
            _ => None,
        }
    }

    fn set_figure(&mut self, field: Field, value: ByPeriod) {
        match field {
            Field::Capacity => self.capacity = value,
            Field::OvertimeCapacity => self.overtime_capacity = value,
            Field::OvertimeCost => self.overtime_cost = value,
            _ => {}
        }
    }
}

/// What one line offers in one period.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Hours {
    /// Regular hours, which cost nothing.
    pub capacity: f64,
    /// Most hours of overtime.
    pub overtime_capacity: f64,
    /// Cost of one hour of overtime.
    pub overtime_cost: f64,
}

impl Hours {
    /// Regular hours and overtime together.
    #[inline]
    pub fn total_capacity(&self) -> f64 {
        self.capacity + self.overtime_capacity
    }

    /// The hours of all `lines` in `period`, with their mean cost of overtime.
    pub(crate) fn total(lines: &[Line], period: usize) -> Self {
        if let [line] = lines {
            return line.hours(period);
        }
        let mut total = Self::default();
        let mut overtime_paid = 0.0;
        for hours in lines.iter().map(|line| line.hours(period)) {
            total.capacity += hours.capacity;
            total.overtime_capacity += hours.overtime_capacity;
            overtime_paid += hours.overtime_capacity * hours.overtime_cost;
        }
        if total.overtime_capacity > 0.0 {
            total.overtime_cost = overtime_paid / total.overtime_capacity;
        }
        total
    }
}
