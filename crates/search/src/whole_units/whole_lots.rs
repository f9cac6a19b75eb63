//! Whole lots that always meet demand, with their cost and overload kept up as units are moved.

use gata_model::{Hours, Instance, Plan, net_requirements};

/// Loads are sums that are updated many times, and an exact fit must still count as a fit.
const LOAD_NOISE: f64 = 1e-11;

/// Where an item's units of one period come from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Lot {
    pub period: usize,
    /// A position among the item's routes; `None` for the units that are lost.
    pub route: Option<usize>,
}

/// Takes `units` of `item` from one lot to another.
#[derive(Debug, Clone, Copy)]
pub(super) struct Transfer {
    pub item: usize,
    pub from: Lot,
    pub to: Lot,
    pub units: f64,
}

/// The totals at one moment, and where the journal then ended.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Checkpoint {
    /// The change in cost since the start.
    pub cost: f64,
    /// Hours past capacity and overtime, over all sources; exactly zero if there are none.
    pub excess: f64,
    overloaded_sources: usize,
    transfers: usize,
}

/// A *source* is a line in a period. One more, with hours without end, takes the lost units.
pub(super) struct WholeLots<'a> {
    pub instance: &'a Instance,
    /// By item, route and period.
    lots: Vec<Vec<Vec<f64>>>,
    /// By item and period, like the next two.
    lost: Vec<Vec<f64>>,
    required: Vec<Vec<f64>>,
    /// Units made or lost ahead of demand at the end of the period; negative for backlog.
    pub ahead: Vec<Vec<f64>>,
    load: Vec<f64>,
    pub now: Checkpoint,
    /// Each transfer, with the loads of its two sources before it.
    journal: Vec<(Transfer, [f64; 2])>,
}

impl<'a> WholeLots<'a> {
    /// `plan` must meet the demand of `tight`, and state what it loses.
    pub fn new(tight: &'a Instance, plan: &Plan) -> Self {
        let (items, periods) = (tight.items(), tight.periods().len());
        let required = |item| net_requirements(item).map(|(units, _)| units).collect();
        let mut whole = Self {
            instance: tight,
            lots: (0..items.len()).map(|item| plan.route_lots(tight, item)).collect(),
            lost: plan.lost().map_or_else(|| vec![vec![0.0; periods]; items.len()], <[_]>::to_vec),
            required: items.iter().map(required).collect(),
            ahead: plan.lots().to_vec(),
            load: vec![0.0; tight.line_count() * periods + 1],
            now: Checkpoint::default(),
            journal: Vec::new(),
        };
        for item in 0..items.len() {
            let mut ahead = 0.0;
            for t in 0..periods {
                ahead += whole.ahead[item][t] + whole.lost[item][t] - whole.required[item][t];
                whole.ahead[item][t] = ahead;
            }
            for lot in Vec::from_iter(whole.lots_of(item)) {
                let (source, (process_time, setup_time)) =
                    (whole.source(item, lot), whole.times(item, lot));
                whole.load[source] += setup_time + process_time * whole.size(item, lot);
            }
        }
        for source in 0..whole.sources() {
            whole.now.excess += whole.excess(source);
            whole.now.overloaded_sources += usize::from(whole.excess(source) > 0.0);
        }
        whole
    }

    pub fn into_plan(self) -> Plan {
        let plan = Plan::from_routes(self.instance, self.lots);
        let may_lose = self.instance.items().iter().any(|item| item.lost_sale_cost.is_some());
        if may_lose { plan.with_lost(self.lost) } else { plan }
    }

    /// The number of real sources, which is also the index of the one for lost units.
    pub fn sources(&self) -> usize {
        self.load.len() - 1
    }

    pub fn source(&self, item: usize, lot: Lot) -> usize {
        let on_route =
            |route| lot.period * self.instance.line_count() + self.instance.route(item, route).line;
        lot.route.map_or(self.sources(), on_route)
    }

    /// The item's lot on a real source, if its line can make the item.
    pub fn lot_on(&self, item: usize, source: usize) -> Option<Lot> {
        let lines = self.instance.line_count();
        Some(Lot {
            period: source / lines,
            route: Some(self.instance.route_position(item, source % lines)?),
        })
    }

    /// The item's lots in `period` that are not empty.
    pub fn lots_in(&self, item: usize, period: usize) -> impl Iterator<Item = Lot> {
        let routes = (0..self.lots[item].len()).map(Some).chain([None]);
        routes
            .map(move |route| Lot { period, route })
            .filter(move |&lot| self.size(item, lot) > 0.0)
    }

    pub fn lots_of(&self, item: usize) -> impl Iterator<Item = Lot> {
        (0..self.ahead[item].len()).flat_map(move |period| self.lots_in(item, period))
    }

    pub fn size(&self, item: usize, lot: Lot) -> f64 {
        lot.route.map_or(self.lost[item][lot.period], |route| self.lots[item][route][lot.period])
    }

    /// The process time and the setup time.
    pub fn times(&self, item: usize, lot: Lot) -> (f64, f64) {
        let route = lot.route.map(|route| self.instance.route(item, route));
        route.map_or((0.0, 0.0), |route| (route.process_time, route.setup_time))
    }

    fn hours(&self, source: usize) -> Option<Hours> {
        let lines = self.instance.line_count();
        (source < self.sources()).then(|| self.instance.hours(source % lines, source / lines))
    }

    /// Hours left, overtime included; negative if the source is overloaded.
    pub fn room(&self, source: usize) -> f64 {
        let limit = self.hours(source).map_or(f64::INFINITY, |hours| hours.total_capacity());
        limit * (1.0 + LOAD_NOISE) - self.load[source]
    }

    /// Regular hours left; negative if the source is in overtime.
    pub fn regular_room(&self, source: usize) -> f64 {
        self.hours(source).map_or(f64::INFINITY, |hours| hours.capacity) * (1.0 + LOAD_NOISE)
            - self.load[source]
    }

    pub fn excess(&self, source: usize) -> f64 {
        (-self.room(source)).max(0.0)
    }

    /// The most whole units of `item` that can move between the lots with demand still met.
    pub fn movable(&self, item: usize, from: Lot, to: Lot) -> f64 {
        let mut most = if from == to { 0.0 } else { self.size(item, from) };
        if self.instance.items()[item].backlog_cost.is_none() {
            most = (from.period..to.period).map(|t| self.ahead[item][t]).fold(most, f64::min);
        }
        if to.route.is_none() {
            most = most.min(self.required[item][to.period] - self.size(item, to));
        }
        most.floor()
    }

    /// `transfer.units` must be whole, and from one to what is [`movable`](Self::movable).
    pub fn apply(&mut self, transfer: Transfer) {
        let Transfer { item, from, to, units } = transfer;
        self.journal.push((transfer, [from, to].map(|lot| self.load[self.source(item, lot)])));
        self.now.transfers += 1;
        self.charge(item, from, -units, -f64::from(self.size(item, from) == units));
        self.charge(item, to, units, f64::from(self.size(item, to) == 0.0));
        self.now.cost -= self.carrying_cost(transfer);
        self.move_units(transfer);
        self.now.cost += self.carrying_cost(transfer);
    }

    /// Undoes every transfer since `checkpoint`.
    pub fn return_to(&mut self, checkpoint: Checkpoint) {
        while self.journal.len() > checkpoint.transfers
            && let Some((transfer, loads)) = self.journal.pop()
        {
            self.move_units(Transfer { from: transfer.to, to: transfer.from, ..transfer });
            for (lot, load) in [transfer.from, transfer.to].into_iter().zip(loads) {
                let source = self.source(transfer.item, lot);
                self.load[source] = load;
            }
        }
        self.now = checkpoint;
    }

    fn move_units(&mut self, Transfer { item, from, to, units }: Transfer) {
        for (lot, change) in [(from, -units), (to, units)] {
            let row = lot.route.map_or(&mut self.lost[item], |route| &mut self.lots[item][route]);
            row[lot.period] += change;
        }
        let (from, to) = (from.period, to.period);
        let (between, change) = if to < from { (to..from, units) } else { (from..to, -units) };
        self.ahead[item][between].iter_mut().for_each(|ahead| *ahead += change);
    }

    /// The cost of stock and backlog between the two periods of `transfer`.
    fn carrying_cost(&self, Transfer { item, from, to, .. }: Transfer) -> f64 {
        let figures = &self.instance.items()[item];
        let cost = |t: usize| match self.ahead[item][t] {
            ahead if ahead < 0.0 => -ahead * figures.backlog_cost_in(t).unwrap_or(0.0),
            ahead => ahead * figures.holding_cost_in(t),
        };
        (from.period.min(to.period)..from.period.max(to.period)).map(cost).sum()
    }

    /// Adds the cost and the hours of more units and setups in `lot`.
    fn charge(&mut self, item: usize, lot: Lot, units: f64, setups: f64) {
        let source = self.source(item, lot);
        let Some((route, hours)) = lot.route.zip(self.hours(source)) else {
            self.now.cost +=
                units * self.instance.items()[item].lost_sale_cost_in(lot.period).unwrap_or(0.0);
            return;
        };
        let route = self.instance.route(item, route);
        let overtime = |load: f64| (load - hours.capacity).max(0.0);
        let (old_overtime, old_excess) = (overtime(self.load[source]), self.excess(source));
        self.load[source] += route.process_time * units + route.setup_time * setups;
        let (excess, now) = (self.excess(source), &mut self.now);
        now.cost +=
            route.unit_cost_in(lot.period) * units + route.setup_cost_in(lot.period) * setups;
        now.cost += hours.overtime_cost * (overtime(self.load[source]) - old_overtime);
        now.overloaded_sources += usize::from(excess > 0.0);
        now.overloaded_sources -= usize::from(old_excess > 0.0);
        let total = (now.excess + excess - old_excess).max(f64::MIN_POSITIVE);
        now.excess = if now.overloaded_sources == 0 { 0.0 } else { total };
    }
}
