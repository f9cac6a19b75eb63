//! Small step charts with no axes, to stand side by side in a `.multiples`.

use std::fmt::Write;

use maud::{Markup, html};

use crate::text::shorten;

/// The height of a chart, in its own coordinates. A period is one wide.
const HEIGHT: f64 = 100.0;

/// Values by period, from zero to `top`. Later marks are drawn on top.
pub(crate) struct Sparkline {
    top: f64,
    periods: usize,
    marks: Vec<Markup>,
}

impl Sparkline {
    pub fn new(top: f64, periods: usize) -> Self {
        Self { top, periods, marks: Vec::new() }
    }

    pub fn area(mut self, class: &str, values: impl Iterator<Item = f64>) -> Self {
        let outline = self.outline(values);
        self.marks.push(html! { path class=(class) d={ (outline) "V" (HEIGHT) "H0" } {} });
        self
    }

    pub fn line(mut self, class: &str, values: impl Iterator<Item = f64>) -> Self {
        let outline = self.outline(values);
        self.marks.push(html! { path class={ "line " (class) } d=(outline) {} });
        self
    }

    pub fn captioned(&self, name: &str, remark: &str) -> Markup {
        html! {
            figure {
                figcaption {
                    b title=(shorten(name, 200)) { (shorten(name, 40)) }
                    small { (remark) }
                }
                svg viewBox={ "0 -6 " (self.periods) " " (HEIGHT + 8.0) } preserveAspectRatio="none" {
                    @for mark in &self.marks { (mark) }
                }
            }
        }
    }

    fn outline(&self, values: impl Iterator<Item = f64>) -> String {
        let share = |value: f64| if value > 0.0 { (value / self.top).min(2.0) } else { 0.0 };
        let heights: Vec<_> = values.map(|value| (HEIGHT * (1.0 - share(value))).round()).collect();
        let mut path = String::new();
        for level in heights.chunk_by(|a, b| a == b) {
            let start = if path.is_empty() { "M0 " } else { "V" };
            let _ = write!(path, "{start}{}h{}", level[0], level.len());
        }
        path
    }
}
