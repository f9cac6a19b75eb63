//! How much of each item's demand is met late, or never.

use gata_model::{Instance, Item, net_requirements};

use crate::Table;
use crate::text::{amount, amount_or_dash, fixed, money, shorten};

/// What a plan delivers late and loses of one item, over the whole horizon.
#[derive(Debug, Clone, Copy)]
pub struct Service<'a> {
    /// The item's name.
    pub item: &'a str,
    /// Its net requirement: the demand, less the opening stock and plus the safety stock.
    pub required: f64,
    /// Units that are not there in their own period, and are not lost.
    pub late: f64,
    /// Units that are never made.
    pub lost: f64,
    /// What is paid for backlog.
    pub backlog_paid: f64,
    /// What is paid for lost sales.
    pub lost_paid: f64,
    /// Units owed at the end of each period. Empty if no item may be late.
    pub owed_by_period: &'a [f64],
    /// Units lost in each period. Empty if no item's sales may be lost.
    pub lost_by_period: &'a [f64],
}

impl<'a> Service<'a> {
    /// The service of each item, from the checker's tables. Empty if nothing may be late or lost.
    pub fn of_items(
        instance: &'a Instance,
        backlog: Option<&'a [Vec<f64>]>,
        lost: Option<&'a [Vec<f64>]>,
    ) -> Vec<Self> {
        if backlog.is_none() && lost.is_none() {
            return Vec::new();
        }
        let row = |table: Option<&'a [Vec<f64>]>, j: usize| table.map_or(&[][..], |rows| &rows[j]);
        let items = instance.items().iter().enumerate();
        items.map(|(j, item)| Self::new(item, row(backlog, j), row(lost, j))).collect()
    }

    fn new(item: &'a Item, owed_by_period: &'a [f64], lost_by_period: &'a [f64]) -> Self {
        let mut service = Self {
            item: &item.name,
            required: 0.0,
            late: 0.0,
            lost: 0.0,
            backlog_paid: 0.0,
            lost_paid: 0.0,
            owed_by_period,
            lost_by_period,
        };
        for (t, (required, _)) in net_requirements(item).enumerate() {
            let owed = owed_by_period.get(t).copied().unwrap_or(0.0);
            let lost = lost_by_period.get(t).copied().unwrap_or(0.0);
            service.required += required;
            // The oldest requirement is served first. So this period's is the first to be owed,
            // and a unit that waits for several periods counts once.
            service.late += owed.min(required - lost).max(0.0);
            service.lost += lost;
            service.lost_paid += lost * item.lost_sale_cost_in(t).unwrap_or(0.0);
            // What is owed after the last period is a violation, and has no price.
            if t + 1 < item.demand.len() {
                service.backlog_paid += owed * item.backlog_cost_in(t).unwrap_or(0.0);
            }
        }
        service
    }

    /// The sums over `items`, under the name "All items".
    pub fn total(items: &[Self]) -> Self {
        let sum = |figure: fn(&Self) -> f64| items.iter().map(figure).sum();
        Self {
            item: "All items",
            required: sum(|service| service.required),
            late: sum(|service| service.late),
            lost: sum(|service| service.lost),
            backlog_paid: sum(|service| service.backlog_paid),
            lost_paid: sum(|service| service.lost_paid),
            owed_by_period: &[],
            lost_by_period: &[],
        }
    }

    /// Those of `items` that are short, costliest first, and then by units.
    pub fn worst_first(items: &[Self]) -> Vec<Self> {
        let mut short: Vec<_> = items.iter().copied().filter(Self::is_short).collect();
        let paid = |service: &Self| service.backlog_paid + service.lost_paid;
        let units = |service: &Self| service.late + service.lost;
        short.sort_by(|a, b| paid(b).total_cmp(&paid(a)).then(units(b).total_cmp(&units(a))));
        short
    }

    /// Whether anything is late or lost.
    pub fn is_short(&self) -> bool {
        self.late > 0.0 || self.lost > 0.0
    }

    /// The share that is on time, as a percentage. It reads 100% only if nothing is short.
    pub fn on_time(&self) -> String {
        if !self.is_short() {
            return "100%".to_owned();
        }
        let percent = 100.0 * (1.0 - (self.late + self.lost) / self.required);
        fixed(percent.clamp(0.0, 99.9), 1) + "%"
    }

    /// A row for each of `items`, then one for `total`. `title` heads the names.
    pub fn table(title: &str, items: &[Self], total: Option<&Self>) -> Table {
        let columns =
            ["Required", "On time", "Units late", "Backlog cost", "Units lost", "Lost-sale cost"];
        let paid = |units: f64, cost: f64| if units > 0.0 { money(cost) } else { "-".to_owned() };
        let mut table = Table::new(&[title], &columns);
        for service in items.iter().chain(total) {
            table.push([
                shorten(service.item, 80).into_owned(),
                amount(service.required),
                service.on_time(),
                amount_or_dash(service.late),
                paid(service.late, service.backlog_paid),
                amount_or_dash(service.lost),
                paid(service.lost, service.lost_paid),
            ]);
        }
        table
    }
}
