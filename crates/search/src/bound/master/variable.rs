//! The variables of the master.

use crate::problem::Supply;

/// The weight of one item plan, or the hours that a source supplies.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Variable {
    Plan { column: usize },
    Hours { source: usize, tier: Tier },
}

impl Variable {
    #[inline(always)]
    pub fn column(self) -> Option<usize> {
        match self {
            Self::Plan { column } => Some(column),
            Self::Hours { .. } => None,
        }
    }
}

/// The range of a source's hours in which one rate holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Tier {
    Regular,
    Overtime,
    Excess,
}

impl Tier {
    pub fn of(load: f64, supply: &Supply) -> Self {
        if load <= supply.regular {
            Self::Regular
        } else if load <= supply.limit {
            Self::Overtime
        } else {
            Self::Excess
        }
    }
}
