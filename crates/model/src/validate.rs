//! What makes instance data well formed. Faults carry their place, so readers can point at a cell.

use std::collections::HashSet;
use std::fmt;

use crate::limits::{MIN_PROCESS_TIME, check_number, check_size};
use crate::{Item, Period};

/// A file that is wrong throughout would otherwise yield millions of faults.
const MAX_FAULTS: usize = 1_000;
const FAULTS_SHOWN: usize = 20;

/// A value of an item or a period.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "named after the fields of Item and Period")]
pub enum Field {
    Name,
    ProcessTime,
    SetupTime,
    HoldingCost,
    SetupCost,
    InitialStock,
    SafetyStock,
    Demand,
    Capacity,
    OvertimeCapacity,
    OvertimeCost,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Name => "name",
            Self::ProcessTime => "process_time",
            Self::SetupTime => "setup_time",
            Self::HoldingCost => "holding_cost",
            Self::SetupCost => "setup_cost",
            Self::InitialStock => "initial_stock",
            Self::SafetyStock => "safety_stock",
            Self::Demand => "demand",
            Self::Capacity => "capacity",
            Self::OvertimeCapacity => "overtime_capacity",
            Self::OvertimeCost => "overtime_cost",
        })
    }
}

/// Where in an instance a fault lies. Positions count from zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The instance as a whole.
    Instance,
    /// A value of the item at this position.
    Item(usize, Field),
    /// A value of the period at this position.
    Period(usize, Field),
    /// The demand of an item (first) in a period (second).
    Demand(usize, usize),
}

/// One thing wrong with instance data.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// Where it is.
    pub place: Place,
    /// A sentence that names the place and the cause.
    pub message: String,
}

/// Instance data that are not well formed. It prints as one line per fault.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct InvalidInstance {
    /// At least one fault, and at most the first thousand.
    #[doc(hidden)]
    pub faults: Vec<Fault>,
}

impl InvalidInstance {
    pub(crate) fn whole(message: String) -> Self {
        Self { faults: vec![Fault { place: Place::Instance, message }] }
    }
}

impl fmt::Display for InvalidInstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown: Vec<_> = self.faults.iter().take(FAULTS_SHOWN).map(|x| &*x.message).collect();
        f.write_str(&shown.join("\n"))?;
        if self.faults.len() > FAULTS_SHOWN {
            f.write_str("\nand more")?;
        }
        Ok(())
    }
}

pub(crate) fn validate(periods: &[Period], items: &[Item]) -> Result<(), InvalidInstance> {
    if items.is_empty() || periods.is_empty() {
        let missing = if items.is_empty() { "items" } else { "periods" };
        return Err(InvalidInstance::whole(format!("the instance has no {missing}")));
    }
    check_size(items.len(), periods.len()).map_err(InvalidInstance::whole)?;

    let mut audit = Audit { periods, items, faults: Vec::new() };
    audit.names(periods.iter().map(|period| &*period.name), Place::Period);
    audit.names(items.iter().map(|item| &*item.name), Place::Item);
    (0..periods.len()).for_each(|t| audit.period(t));
    (0..items.len()).for_each(|j| audit.item(j));
    if audit.faults.is_empty() { Ok(()) } else { Err(InvalidInstance { faults: audit.faults }) }
}

struct Audit<'a> {
    periods: &'a [Period],
    items: &'a [Item],
    faults: Vec<Fault>,
}

impl<'a> Audit<'a> {
    fn names(&mut self, names: impl Iterator<Item = &'a str>, place: fn(usize, Field) -> Place) {
        let mut seen = HashSet::new();
        for (index, name) in names.enumerate() {
            if name.trim().is_empty() {
                self.fault(place(index, Field::Name), "is blank");
            } else if !seen.insert(name) {
                self.fault(place(index, Field::Name), "is used twice");
            }
        }
    }

    fn period(&mut self, t: usize) {
        let period = &self.periods[t];
        for (field, value) in [
            (Field::Capacity, period.capacity),
            (Field::OvertimeCapacity, period.overtime_capacity),
            (Field::OvertimeCost, period.overtime_cost),
        ] {
            self.number(Place::Period(t, field), value);
        }
    }

    fn item(&mut self, j: usize) {
        let item = &self.items[j];
        for (field, value) in [
            (Field::ProcessTime, item.process_time),
            (Field::SetupTime, item.setup_time),
            (Field::HoldingCost, item.holding_cost),
            (Field::SetupCost, item.setup_cost),
            (Field::InitialStock, item.initial_stock),
            (Field::SafetyStock, item.safety_stock),
        ] {
            self.number(Place::Item(j, field), value);
        }
        if (0.0..MIN_PROCESS_TIME).contains(&item.process_time) {
            let cause = format!("must be above zero (at least {MIN_PROCESS_TIME:e})");
            self.fault(Place::Item(j, Field::ProcessTime), &cause);
        }
        if item.demand.len() == self.periods.len() {
            for (t, &demand) in item.demand.iter().enumerate() {
                self.number(Place::Demand(j, t), demand);
            }
        } else {
            let cause =
                format!("has {} values for {} periods", item.demand.len(), self.periods.len());
            self.fault(Place::Item(j, Field::Demand), &cause);
        }
    }

    fn number(&mut self, place: Place, value: f64) {
        if let Err(cause) = check_number(value) {
            self.fault(place, &cause);
        }
    }

    fn fault(&mut self, place: Place, cause: &str) {
        if self.faults.len() == MAX_FAULTS {
            return;
        }
        let item = |j: usize| label("item", j, &self.items[j].name);
        let period = |t: usize| label("period", t, &self.periods[t].name);
        let message = match place {
            Place::Instance => cause.to_owned(),
            Place::Item(j, field) => format!("{}: {field} {cause}", item(j)),
            Place::Period(t, field) => format!("{}: {field} {cause}", period(t)),
            Place::Demand(j, t) => format!("{}, {}: demand {cause}", item(j), period(t)),
        };
        self.faults.push(Fault { place, message });
    }
}

fn label(kind: &str, index: usize, name: &str) -> String {
    if name.trim().is_empty() {
        format!("{kind} {}", index + 1)
    } else {
        format!("{kind} {name:?}")
    }
}
