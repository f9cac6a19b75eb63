//! Which lines can make each item, and how fast.

use std::ops::Range;

use rand::Rng;

use super::draw::cents;
use crate::hours::Line;
use crate::item::Item;
use crate::route::ItemLine;

/// A time on a line, as a multiple of the item's own.
const TIME_FACTOR: Range<f64> = 0.75..1.35;
/// The most lines that can make one item, where lines have their own rates.
const MOST_ROUTES: usize = 5;

/// How the lines of a generated instance differ.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineKind {
    /// All have the same hours, and make every item alike.
    #[default]
    Identical,
    /// Each makes every item, and is faster or slower by one factor for all of them.
    OwnSpeeds,
    /// An item can be made on one to five lines, each with its own process time and setup time.
    OwnRates,
}

impl LineKind {
    /// The fewest lines that can make an item, in a plant with this many.
    pub(super) fn least_routes(self, lines: usize) -> usize {
        if self == Self::OwnRates { 1 } else { lines }
    }
}

pub(super) fn draw(kind: LineKind, lines: &[Line], items: &mut [Item], random: &mut impl Rng) {
    match kind {
        LineKind::Identical => {}
        LineKind::OwnSpeeds => own_speeds(lines, items, random),
        LineKind::OwnRates => own_rates(lines, items, random),
    }
}

fn own_speeds(lines: &[Line], items: &mut [Item], random: &mut impl Rng) {
    let factors: Vec<_> = lines.iter().map(|_| cents(random.random_range(TIME_FACTOR))).collect();
    for item in items {
        let on_line = |(line, factor): (&Line, &f64)| {
            // Both have two decimals, so four hold their product exactly.
            let process_time = (item.process_time * factor * 1e4).round() / 1e4;
            ItemLine::new(&line.name).with_process_time(process_time)
        };
        item.lines = Some(lines.iter().zip(&factors).map(on_line).collect());
    }
}

fn own_rates(lines: &[Line], items: &mut [Item], random: &mut impl Rng) {
    for (j, item) in items.iter_mut().enumerate() {
        // The items take the lines in turn, so that none is left without work.
        let mut positions = vec![j % lines.len()];
        let count = random.random_range(1..=MOST_ROUTES.min(lines.len()) as u32) as usize;
        while positions.len() < count {
            let position = random.random_range(0..lines.len() as u32) as usize;
            if !positions.contains(&position) {
                positions.push(position);
            }
        }
        let on_line = |position: usize| {
            ItemLine::new(&lines[position].name)
                .with_process_time(cents(item.process_time * random.random_range(TIME_FACTOR)))
                .with_setup_time((item.setup_time * random.random_range(TIME_FACTOR)).round())
        };
        item.lines = Some(positions.into_iter().map(on_line).collect());
    }
}
