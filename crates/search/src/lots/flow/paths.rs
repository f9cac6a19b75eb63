//! The labels of Dijkstra's algorithm over the periods.

/// What an arc adds to a path's distance besides its reduced cost, and what each period that it
/// spans adds. They are powers of two so far below the grid's step that any reduced cost absorbs
/// them. So they only rank the paths that cost nothing, by length.
pub(super) const ARC_LENGTH: f64 = f64::from_bits(400 << 52);
pub(super) const PERIOD_LENGTH: f64 = ARC_LENGTH / 1024.0;
/// A distance below this is all length, and no cost.
pub(super) const FREE_PATH: f64 = ARC_LENGTH * (1 << 30) as f64;

/// How a period was reached: from which other one, through which item, and at what reduced cost.
#[derive(Debug, Clone, Copy)]
pub(super) struct Label {
    pub(super) distance: f64,
    pub(super) parent: usize,
    pub(super) item: usize,
}

pub(super) const UNREACHED: Label = Label { distance: f64::INFINITY, parent: 0, item: 0 };

/// Dijkstra's scratch space.
#[derive(Debug)]
pub(super) struct Paths {
    pub(super) labels: Vec<Label>,
    /// Every labelled period, the settled ones first.
    pub(super) reached: Vec<usize>,
    /// The nearest period that can take up the imbalance, once its own price has moved.
    pub(super) exit: Option<usize>,
    /// The distance to the exit, or before there is one, the distance that would be too dear.
    pub(super) radius: f64,
}

impl Paths {
    pub fn new(periods: usize) -> Self {
        Self {
            labels: vec![UNREACHED; periods],
            reached: Vec::with_capacity(periods),
            exit: None,
            radius: 0.0,
        }
    }

    /// Moves the nearest unsettled period to position `settled`, if it is inside the radius.
    #[inline(always)]
    pub(super) fn settle_next(&mut self, settled: usize) -> Option<usize> {
        let (mut nearest, mut distance) = (None, self.radius);
        for (position, &t) in self.reached.iter().enumerate().skip(settled) {
            if self.labels[t].distance < distance {
                (nearest, distance) = (Some(position), self.labels[t].distance);
            }
        }
        self.reached.swap(settled, nearest?);
        (distance + ARC_LENGTH < self.radius).then(|| self.reached[settled])
    }
}
