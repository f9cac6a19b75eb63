//! Which range of cells gives which figure, and why.

pub(super) mod across;
pub(super) mod block;
pub(super) mod blocks;
pub(super) mod distinct_names;
pub(super) mod evidence;
mod factors;
pub(super) mod fit;
mod groups;
pub(super) mod item_labels;
pub(super) mod items;
mod key_column;
pub(super) mod keys;
pub(super) mod lines;
mod map_figures;
mod outline;
pub(super) mod period_columns;
pub(super) mod periods;
pub(super) mod profile;
pub(super) mod proposal;
pub(super) mod propose;
pub(super) mod rivals;
pub(super) mod row_kinds;
pub(super) mod schema;
pub(super) mod settings;
pub(super) mod splits;
pub(super) mod stated_units;
mod sums;
