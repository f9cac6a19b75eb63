//! The names by which the command and the Python package offer each choice.

use gata_islands::{Migration, Topology};
use gata_model::{LineKind, Recipe};

use crate::format::Formulation;

/// The values of `--topology`.
pub const TOPOLOGIES: [(&str, Topology); 4] = [
    ("ring", Topology::Ring),
    ("full", Topology::Full),
    ("random", Topology::Random),
    ("none", Topology::None),
];

/// The values of `--migration`.
pub const MIGRATIONS: [(&str, Migration); 2] =
    [("sync", Migration::Sync), ("async", Migration::Async)];

/// The values of `--formulation`.
pub const FORMULATIONS: [(&str, Formulation); 2] =
    [("textbook", Formulation::Textbook), ("facility-location", Formulation::FacilityLocation)];

/// The values of `--recipe`.
pub const RECIPES: [(&str, Recipe); 2] =
    [("setup-heavy", Recipe::SetupHeavy), ("seasonal", Recipe::Seasonal)];

/// The values of `--line-kind`.
pub const LINE_KINDS: [(&str, LineKind); 3] = [
    ("identical", LineKind::Identical),
    ("own-speeds", LineKind::OwnSpeeds),
    ("own-rates", LineKind::OwnRates),
];
