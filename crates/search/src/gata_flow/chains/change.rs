//! A change to one item's setups with its lines chosen, and what it does to the loads.

use smallvec::{SmallVec, smallvec};

use super::detours::{Detour, MOST_NEW_SETUPS, lots};
use super::loads::Loads;
use crate::gata_flow::guide::Guide;
use crate::lots::Edit;
use crate::tools::bits::ones;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Change {
    pub item: usize,
    /// A bit for each period in which the item loses its setups, on all lines.
    dropped: u64,
    /// A bit for each period in which it gets one, and their routes in that order.
    added: u64,
    routes: [u32; MOST_NEW_SETUPS],
}

impl Change {
    /// `route_in` chooses the route of the new setup in a period.
    #[inline(always)]
    pub fn by_detour(
        item: usize,
        detour: &Detour,
        mut route_in: impl FnMut(usize) -> usize,
    ) -> Self {
        let (dropped, added) = (detour.old & !detour.new, detour.new & !detour.old);
        let mut routes = [0; MOST_NEW_SETUPS];
        routes.iter_mut().zip(ones(added)).for_each(|(route, t)| *route = route_in(t) as u32);
        Self { item, dropped, added, routes }
    }

    /// The lot of period `t` goes to `route`, which must not be set up there.
    pub fn of_line(item: usize, t: usize, route: usize) -> Self {
        Self { item, dropped: 1 << t, added: 1 << t, routes: [route as u32; MOST_NEW_SETUPS] }
    }

    #[inline(always)]
    fn added_route(&self, t: usize) -> usize {
        self.routes[(self.added & ((1 << t) - 1)).count_ones() as usize] as usize
    }

    /// Appends one edit for each route that it changes.
    pub fn write_edits(&self, loads: &Loads, edits: &mut Edits) {
        let mut rows = SmallVec::<[(usize, u64); 4]>::new();
        let dropped = ones(self.dropped)
            .flat_map(|t| loads.routes_in(self.item, t).map(move |route| (route, t)));
        for (route, t) in dropped.chain(ones(self.added).map(|t| (self.added_route(t), t))) {
            match rows.iter_mut().find(|(known, _)| *known == route) {
                Some((_, flips)) => *flips |= 1 << t,
                None => rows.push((route, 1 << t)),
            }
        }
        edits.extend(rows.into_iter().filter_map(|(route, flips)| Edit::new(route, 0, flips)));
    }

    /// Writes how it shifts the excess of each source, and returns the rest of its estimate.
    /// `detour` has the lots that it changes.
    #[inline(always)]
    pub fn effect(
        &self,
        detour: &Detour,
        guide: &Guide,
        loads: &Loads,
        shifts: &mut Shifts,
    ) -> f32 {
        let (problem, item) = (loads.context.grid.exact, self.item);
        let (mut regret, mut tilted) = (detour.regret, 0.0);
        shifts.clear();
        let mut shift_load = |route: usize, t: usize, output: f64, sign: f64| {
            let (source, hours) =
                (problem.source(route, t), sign * problem.routes[route].hours(output));
            let shift = (hours * loads.by_source[source].steepness) as f32;
            tilted += hours * loads.by_source[source].tilt;
            match shifts.iter_mut().find(|(known, _)| *known == source) {
                Some((_, sum)) => *sum += shift,
                None => shifts.push((source, shift)),
            }
        };
        for (setups, added, sign) in [(detour.old, 0, -1.0), (detour.new, self.added, 1.0)] {
            for (t, next) in lots(setups) {
                let output = guide.lot_hours(item, t, next);
                if problem.lines == 1 {
                    shift_load(item, t, output, sign);
                    continue;
                }
                let routes: SmallVec<[usize; 4]> = match added >> t & 1 {
                    1 => smallvec![self.added_route(t)],
                    _ => loads.routes_in(item, t).collect(),
                };
                // The detour's regret has the lot on the guide's line, and not on its own.
                regret -= sign * guide.making_cost(item, t, output);
                let part = output / routes.len() as f64;
                for route in routes {
                    regret += sign * loads.priced_lot(route, t, part);
                    shift_load(route, t, part, sign);
                }
            }
        }
        (regret / loads.context.unit + tilted) as f32
    }
}

/// Edits, each of another route.
pub(in crate::gata_flow) type Edits = SmallVec<[Edit; 12]>;

/// Sources, each with a change in its excess.
pub(super) type Shifts = Vec<(usize, f32)>;
