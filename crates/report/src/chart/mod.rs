//! Charts as inline SVG. Colours and strokes are classes of the page's style sheet.

mod axis;
mod bars;
mod frame;
mod heat;
mod lines;
mod sparkline;

pub use axis::Axis;
pub(crate) use bars::{Layer, Level, stacked_bars};
pub(crate) use frame::{Key, legend};
pub(crate) use heat::{heat_map, shade};
pub use lines::{LineChart, Series};
pub(crate) use sparkline::Sparkline;

const PALETTE: [&str; 10] = ["c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7", "c8", "c9"];

/// The colour of the series at `index`, the same in every chart.
pub fn colour(index: usize) -> &'static str {
    PALETTE[index % PALETTE.len()]
}
