//! Whole lots that always meet demand, with their cost and overload kept up as units are moved.

use gata_model::{Instance, Plan};

/// Loads are sums that are updated many times, and an exact fit must still count as a fit.
const LOAD_NOISE: f64 = 1e-11;

/// Makes `units` of `item` in period `to` instead of `from`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Transfer {
    pub item: usize,
    pub from: usize,
    pub to: usize,
    pub units: f64,
}

/// The totals at one moment, and where the journal then ended.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Checkpoint {
    /// The change in cost since the start.
    pub cost: f64,
    /// Hours past capacity and overtime, over all periods; exactly zero if there are none.
    pub excess: f64,
    overloaded_periods: usize,
    transfers: usize,
}

pub(super) struct WholeLots<'a> {
    pub instance: &'a Instance,
    pub lots: Vec<Vec<f64>>,
    /// Units made ahead of demand at the end of each period; never negative.
    pub ahead: Vec<Vec<f64>>,
    pub load: Vec<f64>,
    pub now: Checkpoint,
    /// Each transfer, with the loads of its two periods before it.
    journal: Vec<(Transfer, [f64; 2])>,
}

impl<'a> WholeLots<'a> {
    /// `plan` must meet the demand of `tight`, which is net of stock.
    pub fn new(tight: &'a Instance, plan: Plan) -> Self {
        let lots = plan.into_lots();
        let mut load = vec![0.0; tight.periods().len()];
        let mut ahead = lots.clone();
        for (item, row) in tight.items().iter().zip(&mut ahead) {
            let mut stock = 0.0;
            for (t, cell) in row.iter_mut().enumerate() {
                if *cell > 0.0 {
                    load[t] += item.setup_time + item.process_time * *cell;
                }
                stock += *cell - item.demand[t];
                *cell = stock;
            }
        }
        let (now, journal) = Default::default();
        let mut whole = Self { instance: tight, lots, ahead, load, now, journal };
        for t in 0..whole.load.len() {
            whole.now.excess += whole.excess(t);
            whole.now.overloaded_periods += usize::from(whole.excess(t) > 0.0);
        }
        whole
    }

    pub fn into_plan(self) -> Plan {
        Plan::new(self.lots)
    }

    /// Hours left in `period`, overtime included; negative if it is overloaded.
    pub fn room(&self, period: usize) -> f64 {
        self.instance.periods()[period].total_capacity() * (1.0 + LOAD_NOISE) - self.load[period]
    }

    /// Regular hours left in `period`; negative if it is in overtime.
    pub fn regular_room(&self, period: usize) -> f64 {
        self.instance.periods()[period].capacity * (1.0 + LOAD_NOISE) - self.load[period]
    }

    pub fn excess(&self, period: usize) -> f64 {
        (-self.room(period)).max(0.0)
    }

    /// The most units of `item` that can move between the periods with demand still met.
    pub fn movable(&self, item: usize, from: usize, to: usize) -> f64 {
        (from..to).map(|t| self.ahead[item][t]).fold(self.lots[item][from], f64::min)
    }

    /// `transfer.units` must be whole, and from one to what is [`movable`](Self::movable).
    pub fn apply(&mut self, transfer: Transfer) {
        let Transfer { item: j, from, to, units } = transfer;
        let item = &self.instance.items()[j];
        self.journal.push((transfer, [self.load[from], self.load[to]]));
        self.now.transfers += 1;
        let closes = f64::from(self.lots[j][from] == units);
        let opens = f64::from(self.lots[j][to] == 0.0);
        self.now.cost += item.setup_cost * (opens - closes);
        self.now.cost += item.holding_cost * units * (from as f64 - to as f64);
        self.add_load(from, -item.process_time * units - item.setup_time * closes);
        self.add_load(to, item.process_time * units + item.setup_time * opens);
        self.move_units(transfer);
    }

    /// Undoes every transfer since `checkpoint`.
    pub fn return_to(&mut self, checkpoint: Checkpoint) {
        while self.journal.len() > checkpoint.transfers
            && let Some((transfer, loads)) = self.journal.pop()
        {
            self.move_units(Transfer { from: transfer.to, to: transfer.from, ..transfer });
            [self.load[transfer.from], self.load[transfer.to]] = loads;
        }
        self.now = checkpoint;
    }

    fn move_units(&mut self, Transfer { item, from, to, units }: Transfer) {
        self.lots[item][from] -= units;
        self.lots[item][to] += units;
        let (between, change) = if to < from { (to..from, units) } else { (from..to, -units) };
        self.ahead[item][between].iter_mut().for_each(|stock| *stock += change);
    }

    fn add_load(&mut self, t: usize, hours: f64) {
        let period = &self.instance.periods()[t];
        let overtime = |load: f64| (load - period.capacity).max(0.0);
        let (old_overtime, old_excess) = (overtime(self.load[t]), self.excess(t));
        self.load[t] += hours;
        let (excess, now) = (self.excess(t), &mut self.now);
        now.cost += period.overtime_cost * (overtime(self.load[t]) - old_overtime);
        now.overloaded_periods += usize::from(excess > 0.0);
        now.overloaded_periods -= usize::from(old_excess > 0.0);
        let total = (now.excess + excess - old_excess).max(f64::MIN_POSITIVE);
        now.excess = if now.overloaded_periods == 0 { 0.0 } else { total };
    }
}
