//! The default method.

use serde::{Deserialize, Serialize};

use crate::{Finding, InvalidSetting, Job};

/// Parameters of the search.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FlowSettings {}

impl FlowSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        Ok(())
    }
}

/// Parameters of the proof.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProofSettings {
    /// Whether to run the tree.
    pub enabled: bool,
}

impl ProofSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        Ok(())
    }
}

pub(crate) fn search(_job: &Job) -> Finding {
    Finding::nothing(gata_islands::Stop::Stall)
}
