//! Moves for several lines: putting new lots on lines, and passing lots between lines.

use gata_islands::Random;
use rand::RngCore;
use smallvec::SmallVec;

use super::context::SearchContext;
use super::moves::{Dice, Site};
use crate::lots::{Edit, LotSolver};

/// Lines whose costs for a lot are within this many units get equal turns.
const LINE_INDIFFERENCE: f64 = 0.5;

/// Flips of single setups, each of a different route and period.
pub(super) type Flips = SmallVec<[Edit; 16]>;

pub(super) struct LineMoves<'a> {
    pub context: &'a SearchContext<'a>,
    pub solver: &'a LotSolver<'a>,
    /// The window's first period.
    pub first: usize,
}

impl LineMoves<'_> {
    /// Turns edits of items into flips of routes. An item that loses a period loses it on all lines.
    /// A new lot mostly goes to a line that the same move has made room on.
    pub fn place(&self, edits: &[Edit], random: &mut Random) -> Flips {
        let problem = self.context.grid.exact;
        let mut flips = Flips::new();
        for edit in edits {
            for t in edit.periods() {
                flips.extend(self.lots_of(edit.row, t).map(|route| flip(route, t)));
            }
        }
        let removed = flips.len();
        for edit in edits {
            for t in edit.periods().filter(|&t| !self.solver.item_pattern().get(edit.row, t)) {
                let dice = &mut Dice(random.next_u64());
                let freed = flips[..removed]
                    .iter()
                    .find(|freed| freed.first == t)
                    .filter(|_| dice.below(4) > 0);
                let same_line = freed
                    .and_then(|freed| problem.route_on(edit.row, problem.routes[freed.row].line));
                let route = same_line.unwrap_or_else(|| self.likely_route(edit.row, t, dice));
                flips.push(flip(route, t));
            }
        }
        flips
    }

    /// Takes a lot at the site, and moves it to another line, splits it, merges it, or trades lines
    /// with another lot.
    pub fn change_lines(&self, site: Site, random: &mut Random) -> Option<Flips> {
        let (problem, t) = (self.context.grid.exact, site.period);
        let dice = &mut Dice(random.next_u64());
        let from = self
            .solver
            .route_set_up_on(t * problem.lines + dice.below(problem.lines), |count| {
                dice.below(count)
            })?;
        let item = problem.routes[from].item;
        let to = self.likely_route(item, t, dice);
        let dice = &mut Dice(random.next_u64());
        let kind = dice.below(10);
        if self.solver.pattern().get(to, t) {
            let is_split = self.lots_of(item, t).nth(1).is_some();
            return is_split.then(|| Flips::from_slice(&[flip(from, t)]));
        }
        let mut flips = Flips::from_slice(&[flip(to, t)]);
        if kind > 0 {
            flips.push(flip(from, t));
        }
        if kind > 2 {
            // The lot that makes way goes to the line that was left, or sometimes to any other.
            let source = problem.source(to, t);
            let displaced = self.solver.route_set_up_on(source, |count| dice.below(count))?;
            let other = problem.routes[displaced].item;
            let back = problem.route_on(other, problem.routes[from].line).filter(|_| kind > 4);
            let destination = back.unwrap_or_else(|| self.likely_route(other, t, dice));
            flips.push(flip(displaced, t));
            if !self.solver.pattern().get(destination, t) {
                flips.push(flip(destination, t));
            }
        }
        Some(flips)
    }

    fn lots_of(&self, item: usize, t: usize) -> impl Iterator<Item = usize> {
        let routes = self.context.grid.exact.products[item].routes.clone();
        routes.filter(move |&route| self.solver.pattern().get(route, t))
    }

    /// The cheaper of two random routes, at the root's prices.
    fn likely_route(&self, item: usize, t: usize, dice: &mut Dice) -> usize {
        let (problem, period) = (self.context.grid.exact, self.first + t);
        let routes = &problem.products[item].routes;
        let cost = |route: usize| {
            let price = self.context.root.prices()[problem.source(route, period)];
            problem.priced_lot(route, period, problem.demand[(item, period)], price)
        };
        let [one, other] = [(); 2].map(|()| routes.start + dice.below(routes.len()));
        if cost(other) + self.context.unit * LINE_INDIFFERENCE < cost(one) { other } else { one }
    }
}

fn flip(route: usize, period: usize) -> Edit {
    Edit { row: route, first: period, flips: 1 }
}
