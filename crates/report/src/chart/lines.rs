//! Line charts.

use maud::{Markup, Render, html};

use super::axis::Axis;
use super::frame::{FULL_WIDTH, Frame, Key, px};

const HEIGHT: f64 = 230.0;
/// Lines on the edge of the plot are not cut in half.
const BLEED: f64 = 5.0;

/// One line. Series that follow each other with one label share an entry in the legend.
#[derive(Debug, Clone)]
pub struct Series {
    label: String,
    class: String,
    points: Vec<(f64, f64)>,
    steps: bool,
    spreads: Vec<(f64, f64)>,
}

impl Series {
    /// Straight lines between `(x, y)` points, in the [`colour`](super::colour) given, or `grey`.
    pub fn new(label: &str, colour: &str, points: Vec<(f64, f64)>) -> Self {
        Self {
            label: label.to_owned(),
            class: colour.to_owned(),
            points,
            steps: false,
            spreads: Vec::new(),
        }
    }

    /// Holds each value until the next point.
    #[must_use]
    pub fn steps(self) -> Self {
        Self { steps: true, ..self }
    }

    /// Draws dashes, for what was not measured.
    #[must_use]
    pub fn dashed(self) -> Self {
        Self { class: self.class + " dashed", ..self }
    }

    /// Marks each point with a dot, and a bar from its `(low, high)`.
    #[must_use]
    pub fn with_spreads(self, spreads: Vec<(f64, f64)>) -> Self {
        Self { spreads, ..self }
    }
}

/// Lines over two axes. What lies outside the axes is cut off.
#[derive(Debug, Clone)]
pub struct LineChart {
    x_axis: Axis,
    y_axis: Axis,
    series: Vec<Series>,
    width: f64,
}

impl LineChart {
    /// A chart as wide as the page. Later series are drawn on top.
    pub fn new(x_axis: Axis, y_axis: Axis, series: Vec<Series>) -> Self {
        Self { x_axis, y_axis, series, width: FULL_WIDTH }
    }

    /// Sizes the chart to stand beside another in a `.pair`.
    #[must_use]
    pub fn half_width(self) -> Self {
        Self { width: FULL_WIDTH / 2.0, ..self }
    }

    fn x(&self, frame: &Frame, value: f64) -> f64 {
        px(frame.width * self.x_axis.share(value))
    }

    fn line(&self, frame: &Frame, series: &Series) -> Markup {
        let mut places: Vec<_> =
            series.points.iter().map(|&(x, y)| (self.x(frame, x), frame.y(y))).collect();
        places.dedup();
        let segments = places.iter().enumerate().map(|(index, (x, y))| match index {
            0 => format!("M{x} {y}"),
            _ if series.steps => format!("H{x}V{y}"),
            _ => format!("L{x} {y}"),
        });
        html! {
            path class={ "line " (series.class) } d=(segments.collect::<String>()) {
                title { (series.label) }
            }
            @for (&(x, y), &(low, high)) in series.points.iter().zip(&series.spreads) {
                @let x = self.x(frame, x);
                g class=(series.class) {
                    path .line.thin d={ "M" (x) " " (frame.y(low)) "V" (frame.y(high)) } {}
                    circle .fill cx=(x) cy=(frame.y(y)) r="3.5" {}
                }
            }
        }
    }
}

impl Render for LineChart {
    fn render(&self) -> Markup {
        let frame = Frame::new(&self.y_axis, self.width, HEIGHT);
        let (width, height) = (frame.width + 2.0 * BLEED, HEIGHT + 2.0 * BLEED);
        let marks = html! {
            @for (at, label) in &self.x_axis.ticks {
                @let x = self.x(&frame, *at);
                path .grid d={ "M" (x) " 0v" (HEIGHT) } {}
                text .middle x=(x) y=(HEIGHT + 18.0) { (label) }
            }
            text .middle x=(frame.width / 2.0) y=(HEIGHT + 36.0) { (self.x_axis.title) }
            // An inner picture clips what it holds.
            svg x=(-BLEED) y=(-BLEED) width=(width) height=(height)
                viewBox={ (-BLEED) " " (-BLEED) " " (width) " " (height) } {
                @for series in &self.series { (self.line(&frame, series)) }
            }
        };
        let alike = self.series.chunk_by(|a, b| a.label == b.label);
        let keys: Vec<_> = alike.map(|same| Key::Line(&same[0].label, &same[0].class)).collect();
        frame.draw(&keys, 42.0, &marks)
    }
}
