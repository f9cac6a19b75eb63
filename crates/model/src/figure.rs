//! The one description of the model's figures.
//!
//! Validation, JSON and the fingerprint go through this table, and so take in a new figure with no
//! change. `Item`, the overrides and the template match on [`Field`] without a catch-all, and do not
//! compile until they have dealt with it. What it costs is up to the checker and the MIP.

use std::fmt;

/// What a figure belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    /// An item.
    Item,
    /// An item, which may have another value on each line.
    Route,
    /// A line, or the period if there is only one line.
    Line,
}

/// How many values a figure has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// One number.
    Single,
    /// One number, or one for each period.
    Either,
    /// One for each period.
    List,
}

/// What it means if a figure is not given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum IfAbsent {
    /// The data are incomplete.
    Error,
    /// It is zero.
    Zero,
    /// What the figure would price is not allowed.
    Forbidden,
}

/// What a figure measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// Time.
    Hours,
    /// Units of an item.
    Units,
    /// A cost.
    Money,
}

/// Something that an instance can use, beyond one line that meets all demand on time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Feature {
    /// More than one line.
    SeveralLines,
    /// A cost for each unit made.
    UnitCosts,
    /// Demand that may be met late.
    Backlog,
    /// Demand that may be left unmet.
    LostSales,
    /// An item's cost or safety stock that differs between periods.
    FiguresByPeriod,
}

impl Feature {
    /// Such as `several lines`.
    pub fn name(self) -> &'static str {
        match self {
            Self::SeveralLines => "several lines",
            Self::UnitCosts => "unit costs",
            Self::Backlog => "backlog",
            Self::LostSales => "lost sales",
            Self::FiguresByPeriod => "figures by period",
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// All that generic code needs to know of a figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Description {
    /// Its name in JSON and in messages.
    pub key: &'static str,
    /// What it belongs to.
    pub owner: Owner,
    /// How many values it has.
    pub shape: Shape,
    /// What it means if it is not given.
    pub if_absent: IfAbsent,
    /// What it measures.
    pub measure: Measure,
    /// The feature that an instance uses by giving it, if format 1 has no place for it.
    pub feature: Option<Feature>,
}

macro_rules! figures {
    ($($field:ident: $key:literal, $owner:ident, $shape:ident, $if_absent:ident, $measure:ident, $feature:expr;)*) => {
        /// A figure of an item or a line.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum Field {
            $(#[doc = concat!("`", $key, "`")] $field,)*
        }

        impl Field {
            /// Every figure, in the order of the files and of the fingerprint.
            pub const ALL: &[Self] = &[$(Self::$field),*];

            /// The figure's row of the table.
            pub const fn description(self) -> Description {
                match self {
                    $(Self::$field => Description {
                        key: $key,
                        owner: Owner::$owner,
                        shape: Shape::$shape,
                        if_absent: IfAbsent::$if_absent,
                        measure: Measure::$measure,
                        feature: $feature,
                    },)*
                }
            }
        }
    };
}

figures! {
    ProcessTime:      "process_time",      Route, Single, Error,     Hours, None;
    SetupTime:        "setup_time",        Route, Single, Zero,      Hours, None;
    HoldingCost:      "holding_cost",      Item,  Either, Error,     Money, None;
    SetupCost:        "setup_cost",        Route, Either, Zero,      Money, None;
    UnitCost:         "unit_cost",         Route, Either, Zero,      Money, Some(Feature::UnitCosts);
    BacklogCost:      "backlog_cost",      Item,  Either, Forbidden, Money, Some(Feature::Backlog);
    LostSaleCost:     "lost_sale_cost",    Item,  Either, Forbidden, Money, Some(Feature::LostSales);
    InitialStock:     "initial_stock",     Item,  Single, Zero,      Units, None;
    SafetyStock:      "safety_stock",      Item,  Either, Zero,      Units, None;
    Demand:           "demand",            Item,  List,   Error,     Units, None;
    Capacity:         "capacity",          Line,  Either, Error,     Hours, None;
    OvertimeCapacity: "overtime_capacity", Line,  Either, Zero,      Hours, None;
    OvertimeCost:     "overtime_cost",     Line,  Either, Zero,      Money, None;
}

impl Field {
    /// The figure's name in JSON and in messages.
    pub const fn key(self) -> &'static str {
        self.description().key
    }

    /// The figures that an item has.
    pub fn of_item() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(|field| field.description().owner != Owner::Line)
    }

    /// The figures of an item that may differ between lines.
    pub fn of_route() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(|field| field.description().owner == Owner::Route)
    }

    /// The figures that a line has.
    pub fn of_line() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(|field| field.description().owner == Owner::Line)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.key())
    }
}
