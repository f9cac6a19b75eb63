//! The `[proof]` table of a config.

use serde::{Deserialize, Serialize};

use crate::tools::range::{InvalidSetting, within};

/// Parameters of the branch and bound.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProofSettings {
    /// Whether to raise the bound at all. If not, it stays that of the root.
    pub enabled: bool,
    /// Whether to run the tree. If not, the windows get its work.
    pub tree: bool,
    /// The tree's share of all work while it looks like closing. With zero, neither the windows nor
    /// the stall rule wait for it.
    pub closing_share: f64,
    /// Its share when it plainly will not close.
    pub idle_share: f64,
    /// Whether to raise the bound by exact solves of windows, where the tree will not close soon.
    pub windows: bool,
    /// Megabytes of waiting subtrees, past which provers finish what they have before taking more.
    pub memory_mb: usize,
}

impl Default for ProofSettings {
    fn default() -> Self {
        Self {
            enabled: true,
            tree: true,
            closing_share: 0.8,
            idle_share: 0.03,
            windows: true,
            memory_mb: 64,
        }
    }
}

impl ProofSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        within("proof.closing_share", self.closing_share, 0.0..=0.99)?;
        within("proof.idle_share", self.idle_share, 0.0..=0.99)?;
        within("proof.memory_mb", self.memory_mb, 0..=1_000_000)
    }
}
