//! A clock that counts operations instead of time, so that budgets repeat on any machine.
//!
//! The weights are roughly nanoseconds. They only have to be right relative to each other: an epoch
//! waits for its slowest island, and equal work should take equal time.

pub(crate) type Work = u64;

/// Drawing a move.
pub(crate) const DRAW: Work = 30;
/// A move, all told, on average.
pub(crate) const TYPICAL_MOVE: Work = 70;
/// The same where the simplex finds the lots, on one line and on several.
pub(crate) const TYPICAL_SIMPLEX_MOVE: Work = 210;
pub(crate) const TYPICAL_MOVE_WITH_LINES: Work = 420;
/// Estimating one item's edit at the root's prices.
pub(crate) const REGRET: Work = 20;
/// Pricing one item's edit at the lot solver's prices.
pub(crate) const SCREEN: Work = 25;
/// Applying one item's edit, and undoing it.
pub(crate) const APPLY: Work = 90;
/// One round of shortest paths, without its scans.
pub(crate) const PATH: Work = 60;
/// One word of items between two periods, in a scan for arcs.
pub(crate) const ARC: Work = 7;
/// One cell, in loading a flow.
pub(crate) const LOAD_CELL: Work = 12;
/// One pair of periods for a block of items, in Wagner-Whitin.
pub(crate) const LOT: Work = 3;
/// One cell, in turning an item's plan into a column.
pub(crate) const COLUMN_CELL: Work = 4;
/// One source, in a pivot or in a node's bookkeeping.
pub(crate) const PIVOT_ROW: Work = 10;
/// Bytes copied for one unit of work.
pub(crate) const BYTES_COPIED: Work = 64;
/// One vector operation of a pivot.
pub(crate) const PIVOT_BLOCK: Work = 2;
/// The cost of one demand at one setup, in the simplex for lots.
pub(crate) const DEMAND_COST: Work = 3;
/// Changing a source or an assignment there, and taking the change back.
pub(crate) const SIMPLEX_WRITE: Work = 14;
/// One cell, in making a window or its genes.
pub(crate) const GENE_CELL: Work = 12;
/// Looking at one link of the lattice.
pub(crate) const LINK: Work = 2;
/// Adding a gene to the lattice, or ranking one of its nodes.
pub(crate) const LATTICE_NODE: Work = 80;
/// One lot, in the search for an item's detours.
pub(crate) const DETOUR_STEP: Work = 14;
/// Listing one of them, and taking it off the list.
pub(crate) const CANDIDATE: Work = 90;
/// Finding the next edit of a chain, without the pass over the list.
pub(crate) const CHAIN_STEP: Work = 65;
/// One demand of a window's choice, in a pass over the bundles.
pub(crate) const SURPLUS: Work = 3;
