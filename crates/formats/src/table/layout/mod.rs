//! Where the tables of a sheet stand.

pub(super) mod discover;
pub(super) mod rows;
pub(super) mod shape;
pub(super) mod stored;
mod subheading;
pub(super) mod table;
