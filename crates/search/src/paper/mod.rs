//! The methods of the paper.

use gata_model::Instance;
use serde::{Deserialize, Serialize};

use crate::{Finding, InvalidSetting, Job, Method, Settings};

/// Parameters of the paper's methods.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PaperSettings {}

impl PaperSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        Ok(())
    }
}

pub(crate) fn preset(_method: Method, _instance: &Instance) -> Settings {
    Settings::default()
}

pub(crate) fn search(_job: &Job) -> Finding {
    Finding::nothing(gata_islands::Stop::Stall)
}
