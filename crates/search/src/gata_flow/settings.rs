//! The `[flow]` table of a config.

use serde::{Deserialize, Serialize};

use crate::InvalidSetting;
use crate::settings::within;

/// Parameters of the search of `gata-flow`. Temperatures are in the natural unit of the instance.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FlowSettings {
    /// Chromosomes on each island.
    pub population: usize,
    /// Whether a child has two parents. If not, it is a burst from one.
    pub crossover: bool,
}

impl Default for FlowSettings {
    fn default() -> Self {
        Self { population: 16, crossover: true }
    }
}

impl FlowSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        within("flow.population", self.population, 1..=1_000)
    }
}
