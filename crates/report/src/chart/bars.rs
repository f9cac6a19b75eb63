//! Stacked bars against limits.

use maud::{Markup, html};

use super::axis::Axis;
use super::frame::{FULL_WIDTH, Frame, Key, column_labels, px};
use crate::text::{amount, shorten};

const HEIGHT: f64 = 210.0;
const BAR_SHARE: f64 = 0.68;
const WIDEST_BAR: f64 = 80.0;

/// One part of every bar.
pub(crate) struct Layer {
    pub label: &'static str,
    pub class: &'static str,
    pub values: Vec<f64>,
}

/// A limit for every bar, drawn as a line across them.
pub(crate) type Level = Layer;

/// A bar for each of `columns`. Layers that are zero throughout are left out.
pub(crate) fn stacked_bars(
    unit: &str,
    columns: &[String],
    layers: &[Layer],
    levels: &[Level],
) -> Markup {
    let is_shown = |layer: &&Layer| layer.values.iter().any(|&value| value > 0.0);
    let layers: Vec<_> = layers.iter().filter(is_shown).collect();
    // The height of the lowest `count` layers in column `t`.
    let stack =
        |count: usize, t: usize| layers[..count].iter().map(|layer| layer.values[t]).sum::<f64>();
    let tallest = (0..columns.len()).map(|t| stack(layers.len(), t)).fold(0.0, f64::max);
    let highest = levels.iter().flat_map(|level| &level.values).copied().fold(tallest, f64::max);
    // A limit that stands for "as much as you like" must not flatten the bars.
    let top = if tallest > 0.0 { highest.min(2.0 * tallest) } else { highest };
    let axis = Axis::linear(unit, 0.0, top);
    let frame = Frame::new(&axis, FULL_WIDTH, HEIGHT);
    let column = frame.width / columns.len() as f64;
    let bar = (BAR_SHARE * column).min(WIDEST_BAR);

    let outline = |level: &Level| -> String {
        let step = |(t, &value): (usize, &f64)| {
            let start = if t == 0 { "M0 " } else { "V" };
            let end = px((t + 1) as f64 * column);
            format!("{start}{}H{end}", frame.y(value))
        };
        level.values.iter().enumerate().map(step).collect()
    };
    let marks = html! {
        @for (t, name) in columns.iter().enumerate() { g {
            title {
                (shorten(name, 40))
                @for part in layers.iter().copied().chain(levels) {
                    "\n" (part.label) ": " (amount(part.values[t]))
                }
            }
            @for (k, layer) in layers.iter().enumerate().filter(|(_, l)| l.values[t] > 0.0) {
                @let (foot, head) = (frame.y(stack(k, t)), frame.y(stack(k + 1, t)));
                rect class=(layer.class) x=(px((t as f64 + 0.5) * column - bar / 2.0)) y=(head)
                    width=(px(bar)) height=(px(foot - head)) {}
            }
        } }
        svg width=(frame.width) y="-2" height=(HEIGHT + 4.0) {
            @for level in levels {
                path class={ "line " (level.class) } transform="translate(0 2)" d=(outline(level)) {}
            }
        }
        (column_labels(columns, frame.width, frame.height + 18.0))
    };
    let blocks = layers.iter().map(|layer| Key::Block(layer.label, layer.class));
    let lines = levels.iter().map(|level| Key::Line(level.label, level.class));
    frame.draw(&blocks.chain(lines).collect::<Vec<_>>(), 24.0, &marks)
}
