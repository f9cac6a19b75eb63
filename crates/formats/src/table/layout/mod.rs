//! Where the tables of a sheet stand.

pub(super) mod discover;
pub(super) mod rows;
pub(super) mod shape;
mod stacked;
pub(super) mod stored;
mod subheading;
pub(super) mod table;
