//! What all charts share: margins, grid, axis labels and legend.

use maud::{Markup, html};

use super::axis::Axis;
use crate::text::shorten;

pub(super) const FULL_WIDTH: f64 = 960.0;
pub(super) const CHARACTER_WIDTH: f64 = 7.0;
const TOP: f64 = 26.0;
const RIGHT: f64 = 24.0;
const LONGEST_COLUMN_LABEL: usize = 12;

/// A coordinate rounded to a tenth of a pixel, which keeps pages small.
pub(super) fn px(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

/// The plot area inside a chart. Marks count from its top left corner.
pub(super) struct Frame<'a> {
    y_axis: &'a Axis,
    left: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl<'a> Frame<'a> {
    pub(super) fn new(y_axis: &'a Axis, outer_width: f64, height: f64) -> Self {
        let longest = y_axis.ticks.iter().map(|(_, label)| label.len()).max().unwrap_or(0);
        let left = 12.0 + CHARACTER_WIDTH * longest as f64;
        Self { y_axis, left, width: outer_width - left - RIGHT, height }
    }

    pub(super) fn y(&self, value: f64) -> f64 {
        px(self.height * (1.0 - self.y_axis.share(value)))
    }

    /// Draws `marks` over the grid, with `bottom` pixels beneath for the x axis.
    pub(super) fn draw(&self, keys: &[Key], bottom: f64, marks: &Markup) -> Markup {
        let (width, height) = (self.left + self.width + RIGHT, TOP + self.height + bottom);
        html! {
            figure {
                (legend(keys))
                svg viewBox={ (-self.left) " " (-TOP) " " (width) " " (height) }
                    role="img" aria-label=(self.y_axis.title) {
                    text x=(-self.left) y="-14" { (self.y_axis.title) }
                    @for (at, label) in &self.y_axis.ticks {
                        path .grid d={ "M0 " (self.y(*at)) "h" (self.width) } {}
                        text .end x="-8" y=(px(self.y(*at) + 4.0)) { (label) }
                    }
                    (marks)
                }
            }
        }
    }
}

/// Names over or under equal columns that fill `width`; as many as fit.
pub(super) fn column_labels(names: &[String], width: f64, y: f64) -> Markup {
    let labels: Vec<_> = names.iter().map(|name| shorten(name, LONGEST_COLUMN_LABEL)).collect();
    let longest = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
    let column = width / names.len() as f64;
    let stride = ((longest + 1) as f64 * CHARACTER_WIDTH / column).ceil() as usize;
    html! {
        @for (t, label) in labels.iter().enumerate().step_by(stride.max(1)) {
            text .middle x=(px((t as f64 + 0.5) * column)) y=(y) { (label) }
        }
    }
}

/// An entry of a legend: its label, and the classes of the marks that it explains.
pub(crate) enum Key<'a> {
    Block(&'a str, &'a str),
    Line(&'a str, &'a str),
}

pub(crate) fn legend(keys: &[Key]) -> Markup {
    html! {
        .legend { @for key in keys {
            span { @match key {
                Key::Block(label, class) => {
                    svg { rect class=(class) x="4" width="14" height="10" rx="2" {} } (label)
                }
                Key::Line(label, class) => {
                    svg { path class={ "line " (class) } d="M0 5h18" {} } (label)
                }
            } }
        } }
    }
}
