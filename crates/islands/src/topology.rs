//! Who sends migrants to whom.

use rand::Rng;
use serde::{Deserialize, Serialize};

use crate::random::Random;

/// Where an island sends its migrants.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Topology {
    /// To the next island, and from the last to the first.
    #[default]
    Ring,
    /// To every other island.
    Full,
    /// To one other island, drawn anew for each migrant.
    Random,
    /// Nowhere: the islands are isolated.
    None,
}

impl Topology {
    pub(crate) fn destinations(
        self,
        sender: usize,
        islands: usize,
        random: &mut Random,
    ) -> impl Iterator<Item = usize> + use<> {
        let hops = match self {
            _ if islands == 1 => 0..0,
            Self::Ring => 1..2,
            Self::Full => 1..islands,
            Self::Random => {
                let hop = random.random_range(1..islands);
                hop..hop + 1
            }
            Self::None => 0..0,
        };
        hops.map(move |hop| (sender + hop) % islands)
    }
}
