//! Every tunable parameter, grouped as in a config file.

use gata_islands::{Migration, Topology};
use serde::{Deserialize, Serialize};

use crate::gata_flow::FlowSettings;
use crate::paper::PaperSettings;
use crate::tools::range::{InvalidSetting, within};
use crate::tree::ProofSettings;

/// The parameters of all methods. The default is the preset of `gata-flow`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// How islands are linked and paced.
    pub islands: IslandSettings,
    /// The search of `gata-flow`.
    pub flow: FlowSettings,
    /// The proof of `gata-flow`.
    pub proof: ProofSettings,
    /// The paper's methods.
    pub paper: PaperSettings,
}

impl Settings {
    /// Tests every parameter against its range.
    ///
    /// # Errors
    /// Names the first parameter that is out of range.
    pub fn validate(&self) -> Result<(), InvalidSetting> {
        self.islands.validate()?;
        self.flow.validate()?;
        self.proof.validate()?;
        self.paper.validate()
    }
}

/// How islands are linked and paced.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct IslandSettings {
    /// The number of islands (PopNo); one for each thread if not given.
    pub count: Option<usize>,
    /// Who sends migrants to whom.
    pub topology: Topology,
    /// Whether islands wait for each other.
    pub migration: Migration,
    /// Generations between migrations (GenNo).
    pub generations_per_epoch: u64,
}

impl Default for IslandSettings {
    fn default() -> Self {
        Self {
            count: None,
            topology: Topology::Full,
            migration: Migration::Sync,
            generations_per_epoch: 10,
        }
    }
}

impl IslandSettings {
    fn validate(&self) -> Result<(), InvalidSetting> {
        within("islands.count", self.count.unwrap_or(1), 1..=1024)?;
        within("islands.generations_per_epoch", self.generations_per_epoch, 1..=1_000_000_000)
    }
}
