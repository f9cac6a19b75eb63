//! What a heading can mean.

use gata_model::Field;

/// What a column or a row holds.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Meaning {
    Item,
    Line,
    Period,
    PeriodEnd,
    Figure(Field),
    /// Units per hour, in place of a process time.
    Rate,
    /// Hours to take off the capacity. Only a map says so, since a capacity may be net already.
    Downtime,
    /// A setup time or a setup cost; the heading does not say which.
    Setup,
    /// A backlog cost or a lost-sale cost; the heading does not say which.
    Shortage,
    /// Whether a line can make an item.
    Allowed,
    /// Says which figure each row gives.
    Measure,
    /// Tells apart alternatives, which must not be added up.
    Scenario,
    /// Tells apart parts of the demand, such as customers, which add up.
    Share,
    Status,
    /// The unit of each row's numbers.
    Unit,
    /// What the map says to pass over.
    Ignored,
    Lot,
    Total,
    Index,
    Year,
    /// Something familiar that has no bearing on the plan.
    Remark,
    /// Something that would bear on the plan if the model had a place for it.
    Unsupported(&'static str),
    #[default]
    Unknown,
}

/// A meaning, and its groups of phrases.
pub(crate) type Phrases = (Meaning, &'static [&'static str]);
