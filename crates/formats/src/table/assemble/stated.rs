//! A figure that was read, with the unit that its heading or its cells state.

use gata_model::Field;

use crate::sheet::Sheet;
use crate::table::cell::units::Unit;

pub(super) struct Stated<'a> {
    pub sheet: &'a Sheet,
    pub place: String,
    /// In quotes.
    pub heading: String,
    pub field: Field,
    pub unit: Unit,
    pub is_rate: bool,
    /// The key under which a map converts it, such as `scale.rate` or `units."min"`.
    pub key: String,
    /// Whether the cells say what the heading leaves out.
    pub has_units_in_cells: bool,
}

impl Stated<'_> {
    /// Whether it is a time or a cost for each unit of quantity.
    pub fn is_per_quantity(&self) -> bool {
        use Field::{BacklogCost, HoldingCost, LostSaleCost, ProcessTime, UnitCost};
        matches!(self.field, ProcessTime | HoldingCost | UnitCost | BacklogCost | LostSaleCost)
    }
}
