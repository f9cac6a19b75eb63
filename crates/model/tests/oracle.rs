//! The checker against a plain statement of the costs, in whole numbers so that both are exact.

use gata_model::{Instance, Item, ItemLine, Line, LineLots, Plan, check, net_requirements};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const PERIODS: usize = 4;
type Row = [f64; PERIODS];

struct PlainLine {
    capacity: Row,
    overtime_capacity: Row,
    overtime_cost: Row,
}

struct PlainRoute {
    process_time: f64,
    setup_time: f64,
    setup_cost: Row,
    unit_cost: Row,
}

struct PlainItem {
    demand: Row,
    initial_stock: f64,
    safety_stock: Row,
    holding_cost: Row,
    backlog_cost: Option<Row>,
    lost_sale_cost: Option<Row>,
    /// By line.
    routes: Vec<Option<PlainRoute>>,
    /// By line.
    lots: Vec<Row>,
    lost: Row,
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn up_to(&mut self, most: u32) -> f64 {
        self.0.random_range(0..=most).into()
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.0.random_bool(probability)
    }

    fn row(&mut self, most: u32) -> Row {
        if self.chance(0.4) {
            [self.up_to(most); PERIODS]
        } else {
            [most; PERIODS].map(|x| self.up_to(x))
        }
    }

    fn route(&mut self) -> PlainRoute {
        PlainRoute {
            process_time: 1.0 + self.up_to(1),
            setup_time: self.up_to(3),
            setup_cost: self.row(9),
            unit_cost: self.row(2),
        }
    }

    fn item(&mut self, lines: usize) -> PlainItem {
        let home = self.0.random_range(0..lines);
        let routes: Vec<_> =
            (0..lines).map(|m| (m == home || self.chance(0.5)).then(|| self.route())).collect();
        let lost_sale_cost = self.chance(0.5).then(|| self.row(9));
        let is_losing = self.chance(if lost_sale_cost.is_some() { 0.6 } else { 0.03 });
        let mut lots = vec![[0.0; PERIODS]; lines];
        for (lots, route) in lots.iter_mut().zip(&routes) {
            if route.is_some() || self.chance(0.03) {
                *lots = self.row(14);
            }
        }
        PlainItem {
            demand: self.row(7),
            initial_stock: self.up_to(5),
            safety_stock: self.row(4),
            holding_cost: self.row(3),
            backlog_cost: self.chance(0.5).then(|| self.row(4)),
            lost_sale_cost,
            routes,
            lots,
            lost: if is_losing { self.row(1) } else { [0.0; PERIODS] },
        }
    }
}

/// The net requirement of each period, and the stock that it leaves.
fn netted(item: &PlainItem) -> Vec<(f64, f64)> {
    let mut stock = item.initial_stock;
    let net = |t: usize| {
        let required = (item.demand[t] + item.safety_stock[t] - stock).max(0.0);
        stock += required - item.demand[t];
        (required, stock)
    };
    (0..PERIODS).map(net).collect()
}

/// Holding, setup, overtime, production, backlog and lost sales; or nothing if a rule is broken.
fn costs(lines: &[PlainLine], items: &[PlainItem]) -> Option<[f64; 6]> {
    let [mut holding, mut setup, mut overtime, mut production, mut backlog, mut lost] = [0.0; 6];
    let mut load = vec![[0.0; PERIODS]; lines.len()];
    for item in items {
        let mut ahead = 0.0;
        for (t, (required, base)) in netted(item).into_iter().enumerate() {
            for (m, lots) in item.lots.iter().enumerate().filter(|(_, lots)| lots[t] > 0.0) {
                let route = item.routes[m].as_ref()?;
                setup += route.setup_cost[t];
                production += route.unit_cost[t] * lots[t];
                load[m][t] += route.setup_time + route.process_time * lots[t];
                ahead += lots[t];
            }
            if item.lost[t] > 0.0 {
                lost += item.lost_sale_cost.filter(|_| item.lost[t] <= required)?[t] * item.lost[t];
            }
            ahead += item.lost[t] - required;
            holding += item.holding_cost[t] * (base + ahead.max(0.0));
            if ahead < 0.0 {
                backlog -= item.backlog_cost.filter(|_| t + 1 < PERIODS)?[t] * ahead;
            }
        }
    }
    for (line, load) in lines.iter().zip(load) {
        for (t, hours) in load.into_iter().enumerate() {
            let extra = (hours - line.capacity[t]).max(0.0);
            if extra > line.overtime_capacity[t] {
                return None;
            }
            overtime += extra * line.overtime_cost[t];
        }
    }
    Some([holding, setup, overtime, production, backlog, lost])
}

fn instance(lines: &[PlainLine], items: &[PlainItem]) -> Instance {
    let line = |(m, plain): (usize, &PlainLine)| {
        Line::new(m.to_string(), plain.capacity)
            .with_overtime(plain.overtime_capacity, plain.overtime_cost)
    };
    let route = |(m, plain): (usize, &Option<PlainRoute>)| {
        let plain = plain.as_ref()?;
        let route = ItemLine::new(m.to_string())
            .with_process_time(plain.process_time)
            .with_setup_time(plain.setup_time)
            .with_setup_cost(plain.setup_cost);
        Some(route.with_unit_cost(plain.unit_cost))
    };
    let item = |(j, plain): (usize, &PlainItem)| {
        let mut item = Item::new(j.to_string(), 99.0, 99.0, plain.demand)
            .with_initial_stock(plain.initial_stock)
            .with_safety_stock_by_period(plain.safety_stock)
            .with_holding_cost_by_period(plain.holding_cost)
            .with_lines(plain.routes.iter().enumerate().rev().filter_map(route));
        item.backlog_cost = plain.backlog_cost.map(Into::into);
        item.lost_sale_cost = plain.lost_sale_cost.map(Into::into);
        item
    };
    let lines = lines.iter().enumerate().map(line).collect();
    let items = items.iter().enumerate().map(item).collect();
    Instance::with_lines("x", (0..PERIODS).map(|t| t.to_string()), lines, items).unwrap()
}

#[test]
fn the_checker_agrees_with_the_definition() {
    let (mut feasible, mut late, mut losing) = (0, 0, 0);
    for seed in 0..4_000 {
        let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
        let line = |_| PlainLine {
            capacity: dice.row(30).map(|hours| hours + 15.0),
            overtime_capacity: dice.row(30),
            overtime_cost: dice.row(5),
        };
        let lines: Vec<_> = (0..=seed % 3).map(line).collect();
        let mut items: Vec<_> = (0..=seed % 2).map(|_| dice.item(lines.len())).collect();
        let instance = instance(&lines, &items);
        let mut table = LineLots::new(lines.len(), items.len(), PERIODS);
        for (j, item) in items.iter().enumerate() {
            assert_eq!(net_requirements(&instance.items()[j]).collect::<Vec<_>>(), netted(item));
            item.lots.iter().enumerate().for_each(|(m, lots)| table.set(m, j, lots.to_vec()));
        }

        let mut plan = Plan::from_lines(table);
        let states_losses = dice.chance(0.6);
        if states_losses {
            plan = plan.with_lost(items.iter().map(|item| item.lost.to_vec()).collect());
        }
        let found = check(&instance, &plan).unwrap();
        if !states_losses {
            for (j, item) in items.iter_mut().enumerate() {
                item.lost = std::array::from_fn(|t| found.lost.as_ref().map_or(0.0, |x| x[j][t]));
                let is_short =
                    found.violations.iter().any(|x| x.item() == Some(j) && x.line().is_none());
                assert!(!(is_short && item.lost_sale_cost.is_some()), "seed {seed}");
            }
        }
        let x = found.cost;
        let kinds = [x.holding, x.setup, x.overtime, x.production, x.backlog, x.lost_sales];
        assert_eq!(found.is_feasible().then_some(kinds), costs(&lines, &items), "seed {seed}");
        if found.is_feasible() {
            assert_eq!(x.total(), kinds.iter().sum::<f64>());
            feasible += 1;
            late += usize::from(x.backlog > 0.0);
            losing += usize::from(x.lost_sales > 0.0);
        }
    }
    assert!(
        (1_000..3_000).contains(&feasible) && late > 100 && losing > 100,
        "{feasible} {late} {losing}"
    );
}
