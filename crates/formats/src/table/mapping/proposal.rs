//! The mapping of a whole input.

use super::block::{Block, Catalogue};
use super::periods::Periods;
use super::profile::Profile;
use super::settings::Setting;
use crate::sheet::CellRef;
use gata_model::Field;

/// Which cells give which figure, and the names that they are read against.
pub(crate) struct Mapping<'s, 't, 'a> {
    /// One for each table.
    pub profiles: Vec<Profile<'s, 't, 'a>>,
    pub blocks: Vec<Block<'t, 'a>>,
    pub settings: Vec<Setting<'a>>,
    pub items: Catalogue,
    /// The cell that first names each item.
    pub item_places: Vec<CellRef<'a>>,
    /// None if the plant has one line without a name.
    pub lines: Catalogue,
    pub periods: Option<Periods>,
}

impl Mapping<'_, '_, '_> {
    pub fn gives(&self, field: Field) -> bool {
        self.blocks.iter().any(|x| x.gives(field)) || self.settings.iter().any(|x| x.field == field)
    }

    pub fn uses(&self, source: usize) -> bool {
        self.profiles[source].lists_items
            || self.periods.as_ref().is_some_and(|periods| periods.source == source)
            || self.blocks.iter().any(|block| block.source == source)
    }
}
