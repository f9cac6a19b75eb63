//! Capacity figures given beside a file.

use gata_model::limits::check_number;
use gata_model::{ByPeriod, Field, Line, Period};

use crate::error::{Findings, ReadError, ReadErrorKind};

/// Values that hold on every line and in every period, whatever the file says or leaves out.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Overrides {
    capacity: Option<f64>,
    overtime_capacity: Option<f64>,
    overtime_cost: Option<f64>,
    /// What messages call each override, in the order of [`PERIOD_FIELDS`].
    names: Option<[&'static str; 3]>,
}

/// The figures of a period or a line, in the order in which [`Overrides::period`] takes them.
pub(crate) const PERIOD_FIELDS: [Field; 3] =
    [Field::Capacity, Field::OvertimeCapacity, Field::OvertimeCost];

impl Overrides {
    /// Overrides nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the regular hours of every period.
    #[must_use]
    pub fn capacity(self, hours: f64) -> Self {
        Self { capacity: Some(hours), ..self }
    }

    /// Sets the most hours of overtime in every period.
    #[must_use]
    pub fn overtime_capacity(self, hours: f64) -> Self {
        Self { overtime_capacity: Some(hours), ..self }
    }

    /// Sets the cost of an hour of overtime in every period.
    #[must_use]
    pub fn overtime_cost(self, cost: f64) -> Self {
        Self { overtime_cost: Some(cost), ..self }
    }

    /// Sets what messages call the three overrides, for a program that offers them to its users
    /// under names of its own.
    #[must_use]
    pub fn called(
        self,
        capacity: &'static str,
        overtime_capacity: &'static str,
        overtime_cost: &'static str,
    ) -> Self {
        Self { names: Some([capacity, overtime_capacity, overtime_cost]), ..self }
    }

    /// What messages call the override of `field`.
    pub(crate) fn name(&self, field: Field) -> String {
        match self.names.zip(PERIOD_FIELDS.iter().position(|&known| known == field)) {
            Some((names, position)) => names[position].to_owned(),
            None => format!("the {field} override"),
        }
    }

    /// What to tell a user whose period lacks `field`.
    pub(crate) fn lacking(&self, field: Field) -> String {
        let because = if field == Field::OvertimeCost { ", though there is overtime" } else { "" };
        format!("{field} is missing{because}; give it in the file or with {}", self.name(field))
    }

    pub(crate) fn get(&self, field: Field) -> Option<f64> {
        match field {
            Field::Capacity => self.capacity,
            Field::OvertimeCapacity => self.overtime_capacity,
            Field::OvertimeCost => self.overtime_cost,
            Field::ProcessTime
            | Field::SetupTime
            | Field::HoldingCost
            | Field::SetupCost
            | Field::UnitCost
            | Field::BacklogCost
            | Field::LostSaleCost
            | Field::InitialStock
            | Field::SafetyStock
            | Field::Demand => None,
        }
    }

    pub(crate) fn validate(&self) -> Result<(), ReadError> {
        let mut findings = Findings::default();
        for field in PERIOD_FIELDS {
            if let Some(Err(cause)) = self.get(field).map(check_number) {
                findings.error(self.name(field), format_args!("the value {cause}"));
            }
        }
        findings.checkpoint().map_err(|error| error.of_kind(ReadErrorKind::InvalidOverride))
    }

    /// The period with the file's `figures`, or the figure that it still lacks.
    pub(crate) fn period(&self, name: &str, figures: [Option<f64>; 3]) -> Result<Period, Field> {
        let figures = self.apply(figures.map(|figure| figure.map(ByPeriod::Same)))?;
        let [capacity, hours, cost] = figures.map(|figure| figure.at(0));
        Ok(Period::new(name, capacity).with_overtime(hours, cost))
    }

    /// The line with the file's `figures`, or the figure that it still lacks.
    pub(crate) fn line(&self, name: &str, figures: [Option<ByPeriod>; 3]) -> Result<Line, Field> {
        let [capacity, hours, cost] = self.apply(figures)?;
        Ok(Line::new(name, capacity).with_overtime(hours, cost))
    }

    fn apply(&self, figures: [Option<ByPeriod>; 3]) -> Result<[ByPeriod; 3], Field> {
        let [capacity, hours, cost] = figures;
        let over = |field, own| self.get(field).map(ByPeriod::Same).or(own);
        let capacity = over(Field::Capacity, capacity).ok_or(Field::Capacity)?;
        let hours = over(Field::OvertimeCapacity, hours).unwrap_or(ByPeriod::Same(0.0));
        let has_overtime = hours.series().values().iter().any(|&hours| hours > 0.0);
        let cost =
            over(Field::OvertimeCost, cost).or((!has_overtime).then_some(ByPeriod::Same(0.0)));
        Ok([capacity, hours, cost.ok_or(Field::OvertimeCost)?])
    }
}
