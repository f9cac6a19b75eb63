//! The two formulations. Both work on demand net of opening and safety stock.

use gata_model::limits::MAX_CELLS;
use gata_model::{Field, Figures, Instance, Item, Route, Series, net_requirements};

use super::program::{Domain, Limit, Name, Program};
use crate::format::Formulation;

/// The facility-location form grows with the square of the horizon. This many shares fill about
/// a gigabyte.
const MAX_SHARES: usize = MAX_CELLS;

pub(crate) fn program(instance: &Instance, formulation: Formulation) -> Result<Program, String> {
    if formulation == Formulation::FacilityLocation {
        check_shares(instance)?;
    }
    let mut builder = Builder {
        instance,
        program: Program::default(),
        loads: vec![vec![Vec::new(); instance.periods().len()]; instance.line_count()],
    };
    let mut constant = 0.0;
    for (j, item) in instance.items().iter().enumerate() {
        let (due, stock): (Vec<f64>, Vec<f64>) = net_requirements(item).unzip();
        constant += match &item.holding_cost_by_period {
            None => item.holding_cost * stock.iter().sum::<f64>(),
            Some(costs) => costs.iter().zip(&stock).map(|(cost, units)| cost * units).sum(),
        };
        let horizon = useful_periods(item, &due);
        let routes: Vec<_> = instance.routes(j).map(|x| builder.setups(j, x, horizon)).collect();
        match formulation {
            Formulation::Textbook => builder.lots_and_stock(j, &due[..horizon], &routes),
            Formulation::FacilityLocation => builder.shares(j, &due[..horizon], &routes),
        }
    }
    builder.capacities();
    builder.program.variable(Name::new("constant", []), constant, Domain::One);
    Ok(builder.program)
}

/// Making an item after its last requirement only costs, unless it may be late.
fn useful_periods(item: &Item, due: &[f64]) -> usize {
    match due.iter().rposition(|&units| units > 0.0) {
        None => 0,
        Some(_) if item.backlog_cost.is_some() => due.len(),
        Some(last) => last + 1,
    }
}

/// How many periods, from the first, can serve the requirement of period `t`.
fn serving_periods(item: &Item, t: usize) -> usize {
    if item.backlog_cost.is_some() { item.demand.len() } else { t + 1 }
}

fn check_shares(instance: &Instance) -> Result<(), String> {
    let mut shares = 0;
    for (j, item) in instance.items().iter().enumerate() {
        let due = net_requirements(item).enumerate().filter(|(_, (units, _))| *units > 0.0);
        let on_each_line: usize = due.map(|(t, _)| serving_periods(item, t)).sum();
        shares += on_each_line * instance.routes(j).len();
    }
    if shares > MAX_SHARES {
        return Err(format!(
            "the facility-location form would have {shares} variables, past the limit of \
             {MAX_SHARES}; use the textbook form"
        ));
    }
    Ok(())
}

/// What it costs to hold or to owe `units` that are due in period `t`, by the period of making.
fn waiting_costs(item: &Item, t: usize, units: f64) -> Vec<f64> {
    let mut costs = vec![0.0; serving_periods(item, t)];
    let holding = item.figure(Field::HoldingCost).unwrap_or(Series::Same(0.0));
    for s in (0..t).rev() {
        costs[s] = match holding {
            // A product has no rounding error to pile up.
            Series::Same(cost) => cost * units * (t - s) as f64,
            Series::Each(by_period) => costs[s + 1] + by_period[s] * units,
        };
    }
    if let Some(backlog) = &item.backlog_cost {
        for s in t + 1..costs.len() {
            costs[s] = costs[s - 1] + backlog.at(s - 1) * units;
        }
    }
    costs
}

/// A route, and its setup variable in each period.
struct RouteSetups<'a> {
    route: Route<'a>,
    setups: Vec<usize>,
}

struct Builder<'a> {
    instance: &'a Instance,
    program: Program,
    /// The terms of the hours of each line and period.
    loads: Vec<Vec<Vec<(usize, f64)>>>,
}

impl<'a> Builder<'a> {
    /// A name that gives the line only if there are several.
    fn name(
        &self,
        word: &'static str,
        item: Option<usize>,
        line: usize,
        periods: &[usize],
    ) -> Name {
        let line = (self.instance.line_count() > 1).then_some(line);
        Name::new(word, item.into_iter().chain(line).chain(periods.iter().copied()))
    }

    fn setups(&mut self, j: usize, route: Route<'a>, horizon: usize) -> RouteSetups<'a> {
        let setup = |t| {
            let name = self.name("setup", Some(j), route.line, &[t]);
            let setup = self.program.variable(name, route.setup_cost_in(t), Domain::Binary);
            self.loads[route.line][t].push((setup, route.setup_time));
            setup
        };
        RouteSetups { route, setups: (0..horizon).map(setup).collect() }
    }

    fn lots_and_stock(&mut self, j: usize, due: &[f64], routes: &[RouteSetups<'_>]) {
        let item = &self.instance.items()[j];
        // Summed from the end, since subtracting from the total would leave rounding error.
        let mut remaining = due.to_vec();
        (1..due.len()).rev().for_each(|t| remaining[t - 1] += remaining[t]);
        let mut from_earlier = Vec::new();
        for t in 0..due.len() {
            let lots: Vec<_> = routes.iter().map(|x| self.lot(j, &x.route, t)).collect();
            let mut balance: Vec<_> = lots.iter().map(|&lot| (lot, 1.0)).collect();

            let mut variable =
                |word, cost, domain| self.program.variable(Name::new(word, [j, t]), cost, domain);
            let carried = variable("carried", item.holding_cost_in(t), Domain::NotNegative);
            let mut to_later = vec![(carried, 1.0)];
            if let Some(cost) = item.backlog_cost_in(t).filter(|_| t + 1 < due.len()) {
                to_later.push((variable("owed", cost, Domain::NotNegative), -1.0));
            }
            if let Some(cost) = item.lost_sale_cost_in(t).filter(|_| due[t] > 0.0) {
                balance.push((variable("lost", cost, Domain::UpTo(due[t])), 1.0));
            }
            balance.extend(to_later.iter().map(|&(variable, sign)| (variable, -sign)));
            balance.extend(std::mem::replace(&mut from_earlier, to_later));
            self.program.constrain(Name::new("balance", [j, t]), balance, Limit::Exactly(due[t]));

            let servable = if item.backlog_cost.is_some() { remaining[0] } else { remaining[t] };
            for (RouteSetups { route, setups }, lot) in routes.iter().zip(lots) {
                let hours = self.instance.hours(route.line, t).total_capacity() - route.setup_time;
                let largest_lot = servable.min(hours.max(0.0) / route.process_time);
                let name = self.name("link", Some(j), route.line, &[t]);
                let link = vec![(lot, 1.0), (setups[t], -largest_lot)];
                self.program.constrain(name, link, Limit::AtMost(0.0));
            }
        }
    }

    fn lot(&mut self, j: usize, route: &Route<'_>, t: usize) -> usize {
        let name = self.name("lot", Some(j), route.line, &[t]);
        let lot = self.program.variable(name, route.unit_cost_in(t), Domain::NotNegative);
        self.loads[route.line][t].push((lot, route.process_time));
        lot
    }

    /// A share is the part of period t's requirement that one line makes in period s.
    fn shares(&mut self, j: usize, due: &[f64], routes: &[RouteSetups<'_>]) {
        let item = &self.instance.items()[j];
        for (t, &units) in due.iter().enumerate().filter(|(_, units)| **units > 0.0) {
            let waiting = waiting_costs(item, t, units);
            let mut whole = Vec::new();
            for RouteSetups { route, setups } in routes {
                for (s, (&setup, waiting)) in setups.iter().zip(&waiting).enumerate() {
                    let name = self.name("share", Some(j), route.line, &[s, t]);
                    let cost = waiting + route.unit_cost_in(s) * units;
                    let share = self.program.variable(name, cost, Domain::NotNegative);
                    let name = self.name("link", Some(j), route.line, &[s, t]);
                    let link = vec![(share, 1.0), (setup, -1.0)];
                    self.program.constrain(name, link, Limit::AtMost(0.0));
                    self.loads[route.line][s].push((share, route.process_time * units));
                    whole.push((share, 1.0));
                }
            }
            if let Some(cost) = item.lost_sale_cost_in(t) {
                let name = Name::new("lost_share", [j, t]);
                whole.push((self.program.variable(name, cost * units, Domain::NotNegative), 1.0));
            }
            self.program.constrain(Name::new("demand", [j, t]), whole, Limit::Exactly(1.0));
        }
    }

    fn capacities(&mut self) {
        for (line, loads) in std::mem::take(&mut self.loads).into_iter().enumerate() {
            for (t, mut load) in loads.into_iter().enumerate() {
                let hours = self.instance.hours(line, t);
                let name = self.name("overtime", None, line, &[t]);
                let limit = Domain::UpTo(hours.overtime_capacity);
                load.push((self.program.variable(name, hours.overtime_cost, limit), -1.0));
                let name = self.name("capacity", None, line, &[t]);
                self.program.constrain(name, load, Limit::AtMost(hours.capacity));
            }
        }
    }
}
