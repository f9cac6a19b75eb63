//! Where the tables of a sheet stand.

pub(super) mod discover;
mod draft;
pub(super) mod rows;
pub(super) mod shape;
mod side_by_side;
mod stacked;
pub(super) mod stored;
mod subheading;
pub(super) mod table;
