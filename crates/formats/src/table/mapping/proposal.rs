//! The mapping of a whole input.

use std::collections::HashSet;

use super::block::{Block, Catalogue, Sign};
use super::periods::Periods;
use super::profile::Profile;
use super::settings::Setting;
use crate::sheet::{CellRef, Row};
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

    /// The rows of a table in use that have no figure's label, where only such labels give figures.
    pub fn unread_data<'a>(&self, profile: &Profile<'_, '_, 'a>) -> impl Iterator<Item = Row<'a>> {
        let mut blocks = self.blocks.iter().filter(|x| x.source == profile.source).peekable();
        let is_unread = !profile.lists_items
            && blocks.peek().is_some()
            && blocks.all(|x| x.evidence.sign == Sign::RowLabel);
        profile.kinds.data.iter().filter(move |_| is_unread).map(|record| record.0)
    }

    /// A test of whether a table's column is no key, no filter of the map, and gives no figure.
    pub fn is_unread(&self, profile: &Profile<'_, '_, '_>) -> impl Fn(usize) -> bool {
        let blocks = self.blocks.iter().filter(|x| x.source == profile.source);
        let read: HashSet<_> =
            blocks.flat_map(|x| &x.range.columns).map(|x| x.place.column).collect();
        move |i| {
            !(profile.keys.contains(i)
                || profile.schema.is_filtered(i)
                || read.contains(&profile.schema.column(i).place.column))
        }
    }

    pub fn uses(&self, source: usize) -> bool {
        self.profiles[source].lists_items
            || self.periods.as_ref().is_some_and(|periods| periods.source == source)
            || self.blocks.iter().any(|block| block.source == source)
    }
}
