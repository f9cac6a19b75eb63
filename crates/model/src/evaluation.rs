//! What the checker finds out about a plan.

use serde::{Deserialize, Serialize};

use crate::line_lots::LineLots;

/// What a plan costs, by kind.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CostByKind {
    /// Paid on all stock at the end of each period.
    pub holding: f64,
    /// Paid for each lot.
    pub setup: f64,
    /// Paid on hours past regular capacity.
    pub overtime: f64,
    /// Paid on each unit made.
    #[serde(default)]
    pub production: f64,
    /// Paid on what is owed at the end of each period.
    #[serde(default)]
    pub backlog: f64,
    /// Paid on each unit that is never made.
    #[serde(default)]
    pub lost_sales: f64,
}

impl CostByKind {
    /// The sum of the kinds.
    pub fn total(&self) -> f64 {
        let Self { holding, setup, overtime, production, backlog, lost_sales } = self;
        holding + setup + overtime + production + backlog + lost_sales
    }
}

/// The hours that a plan uses in one period.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PeriodLoad {
    /// Hours spent making units.
    pub run: f64,
    /// Hours spent on setups.
    pub setup: f64,
    /// The part of `run + setup` that is past regular capacity.
    pub overtime: f64,
    /// The part of `overtime` that is past its limit; zero in a feasible plan.
    pub excess: f64,
}

impl PeriodLoad {
    /// Run and setup hours together.
    pub fn total(&self) -> f64 {
        self.run + self.setup
    }
}

/// A rule that a plan breaks. Items, lines and periods are positions in the instance, from zero.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Violation {
    /// Stock ends a period below the safety stock, or below zero, and the item may not be late.
    #[non_exhaustive]
    Shortage {
        /// The item that is short.
        item: usize,
        /// The period at whose end it is short.
        period: usize,
        /// Units missing.
        amount: f64,
    },
    /// A line's load in a period is past its regular hours and overtime.
    #[non_exhaustive]
    Overload {
        /// The overloaded period.
        period: usize,
        /// Hours too many.
        amount: f64,
        /// The overloaded line.
        line: usize,
    },
    /// A lot is on a line that cannot make its item.
    #[non_exhaustive]
    WrongLine {
        /// The lot's item.
        item: usize,
        /// The line that cannot make it.
        line: usize,
        /// The lot's period.
        period: usize,
        /// The lot's units.
        amount: f64,
    },
    /// More is lost than the period requires, or anything of an item with no lost-sale cost.
    #[non_exhaustive]
    TooMuchLost {
        /// The item.
        item: usize,
        /// The period in which it is lost.
        period: usize,
        /// Units too many.
        amount: f64,
    },
    /// An item that may be late is still owed after the last period.
    #[non_exhaustive]
    OwedAtEnd {
        /// The item.
        item: usize,
        /// The last period.
        period: usize,
        /// Units owed.
        amount: f64,
    },
}

impl Violation {
    /// The rule's name in JSON, such as `wrong_line`.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Shortage { .. } => "shortage",
            Self::Overload { .. } => "overload",
            Self::WrongLine { .. } => "wrong_line",
            Self::TooMuchLost { .. } => "too_much_lost",
            Self::OwedAtEnd { .. } => "owed_at_end",
        }
    }

    /// The item, if the rule is about one.
    pub fn item(&self) -> Option<usize> {
        match *self {
            Self::Shortage { item, .. }
            | Self::WrongLine { item, .. }
            | Self::TooMuchLost { item, .. }
            | Self::OwedAtEnd { item, .. } => Some(item),
            Self::Overload { .. } => None,
        }
    }

    /// The line, if the rule is about one.
    pub fn line(&self) -> Option<usize> {
        match *self {
            Self::Overload { line, .. } | Self::WrongLine { line, .. } => Some(line),
            Self::Shortage { .. } | Self::TooMuchLost { .. } | Self::OwedAtEnd { .. } => None,
        }
    }

    /// The period in which the rule is broken.
    pub fn period(&self) -> usize {
        self.period_and_amount().0
    }

    /// By how much it is broken: hours for an overload, and otherwise units.
    pub fn amount(&self) -> f64 {
        self.period_and_amount().1
    }

    fn period_and_amount(&self) -> (usize, f64) {
        match *self {
            Self::Shortage { period, amount, .. }
            | Self::Overload { period, amount, .. }
            | Self::WrongLine { period, amount, .. }
            | Self::TooMuchLost { period, amount, .. }
            | Self::OwedAtEnd { period, amount, .. } => (period, amount),
        }
    }
}

/// Everything that follows from a plan.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The cost. Excess hours are charged as overtime; what breaks any other rule is not charged.
    pub cost: CostByKind,
    /// `stock[item][period]` at the end of the period; negative where a shortage breaks the rules.
    /// Safety stock that is owed or lost counts as held.
    pub stock: Vec<Vec<f64>>,
    /// If any item may be late: `backlog[item][period]`, the units owed at the end of the period.
    pub backlog: Option<Vec<Vec<f64>>>,
    /// If any item's sales may be lost: `lost[item][period]`, as the plan states or implies it.
    pub lost: Option<Vec<Vec<f64>>>,
    /// With several lines: the lots of each, as the plan states or implies them.
    pub line_lots: Option<LineLots>,
    /// Hours used in each period, summed over the lines.
    pub load: Vec<PeriodLoad>,
    /// `line_load[line][period]`, also if there is only one line.
    pub line_load: Vec<Vec<PeriodLoad>>,
    /// Those of each item in turn, then overloads by line and period.
    pub violations: Vec<Violation>,
}

impl Evaluation {
    /// Whether the plan breaks no rule.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }
}
