//! Slow and plain answers for the tests, sharing nothing with the search.

use gata_model::{ByPeriod, Field, Figures, Instance, Item, ItemLine, Line, Period, Series};
use rand::seq::IndexedRandom;
use rand::{Rng, RngCore};

use super::linear_program::LinearProgram;

/// A small instance in whole numbers, often tight, tied, free or idle somewhere.
pub fn random_instance(items: usize, periods: usize, random: &mut impl Rng) -> Instance {
    let mut pick = |values: &[f64]| *values.choose(random).unwrap();
    let items: Vec<_> = (0..items)
        .map(|j| {
            let demand: Vec<_> =
                (0..periods).map(|_| pick(&[0., 0., 3., 5., 5., 8., 13.])).collect();
            Item::new(j.to_string(), pick(&[1., 1., 2., 3.]), pick(&[0., 1., 1., 2., 5.]), demand)
                .with_setup_time(pick(&[0., 2., 4., 4., 9.]))
                .with_setup_cost(pick(&[0., 0., 0., 6., 25.]))
                .with_initial_stock(pick(&[0., 0., 6., 15.]))
                .with_safety_stock(pick(&[0., 0., 0., 2.]))
        })
        .collect();
    let hours = |item: &Item| item.process_time * item.demand.iter().sum::<f64>() / periods as f64;
    let mean: f64 = items.iter().map(|item| hours(item) + 0.6 * item.setup_time).sum();
    let mean = mean * pick(&[0.8, 1.0, 1.1, 1.4]);
    let periods = (0..periods).map(|t| {
        let capacity = (mean * pick(&[0., 0.7, 0.9, 1., 1., 1., 1., 1.1, 1.2, 1.5])).round();
        let overtime = (mean * pick(&[0., 0.1, 0.3])).round();
        Period::new(t.to_string(), capacity).with_overtime(overtime, pick(&[0., 1., 3., 8.]))
    });
    Instance::new("random", periods.collect(), items).unwrap()
}

/// The same with every feature mixed in: lines that are alike or not, shortages that may be free,
/// and figures by period.
pub fn random_plant(items: usize, lines: usize, periods: usize, random: &mut impl Rng) -> Instance {
    let plain = random_instance(items, periods, random);
    let are_alike = random.random_bool(0.4);
    let figure = |values: &[f64], random: &mut dyn RngCore| match random.random_bool(0.3) {
        true => ByPeriod::Each((0..periods).map(|_| *values.choose(random).unwrap()).collect()),
        false => ByPeriod::Same(*values.choose(random).unwrap()),
    };
    let names: Vec<_> = (0..lines).map(|line| line.to_string()).collect();
    let mut items = plain.items().to_vec();
    for item in &mut items {
        for (field, chance, values) in [
            (Field::BacklogCost, 0.4, &[0., 1., 2., 7.][..]),
            (Field::LostSaleCost, 0.3, &[0., 3., 9., 40.]),
            (Field::UnitCost, 0.2, &[0., 1., 4.]),
            (Field::HoldingCost, 0.3, &[0., 1., 3.]),
            (Field::SetupCost, 0.3, &[0., 6., 25.]),
            (Field::SafetyStock, 0.2, &[0., 2., 6.]),
        ] {
            if random.random_bool(chance) {
                item.set_figure(field, figure(values, random));
            }
        }
        if !are_alike {
            let count = random.random_range(1..=lines).max(random.random_range(1..=lines));
            let able: Vec<_> = names.choose_multiple(random, count).collect();
            let own = |name| {
                let line = ItemLine::new(name)
                    .with_process_time(*[1., 1.5, 2., 3.].choose(random).unwrap());
                line.with_setup_time(*[0., 2., 4.].choose(random).unwrap())
                    .with_unit_cost(figure(&[0., 0., 1.], random))
            };
            item.lines = Some(able.into_iter().map(own).collect());
        }
    }
    let line = |name: &String| {
        let share =
            if are_alike { 1.0 } else { *[0.5, 1.0, 1.5].choose(random).unwrap() } / lines as f64;
        let each = |of: &dyn Fn(&Period) -> f64| Vec::from_iter(plain.periods().iter().map(of));
        Line::new(name, each(&|period| (period.capacity * share).ceil())).with_overtime(
            each(&|period| (period.overtime_capacity * share).round()),
            each(&|period| period.overtime_cost),
        )
    };
    let lines = names.iter().map(line).collect();
    Instance::with_lines("plant", plain.periods().iter().map(|period| &period.name), lines, items)
        .unwrap()
}

/// The same instance counted in other units; every cost is `money` times what it was.
pub fn rescaled(instance: &Instance, units: f64, hours: f64, money: f64) -> Instance {
    let rescale = |field, series: Series| {
        let factor = match field {
            Field::ProcessTime => hours / units,
            Field::SetupTime => hours,
            Field::SetupCost => money,
            Field::InitialStock | Field::SafetyStock | Field::Demand => units,
            _ => money / units,
        };
        Some(match series {
            Series::Same(value) => ByPeriod::Same(value * factor),
            Series::Each(values) => {
                ByPeriod::Each(values.iter().map(|value| value * factor).collect())
            }
        })
    };
    let items = instance.with_changed_items(|_, item| {
        item.change_figures(rescale);
        item.lines.iter_mut().flatten().for_each(|line| line.change_figures(rescale));
    });
    let all = items.unwrap().with_changed_hours(|_, _, line| {
        line.capacity *= hours;
        line.overtime_capacity *= hours;
        line.overtime_cost *= money / hours;
    });
    all.unwrap()
}

/// The least cost over all patterns, or `None` if none is feasible. For a dozen cells or so.
pub fn optimum(instance: &Instance) -> Option<f64> {
    optimum_given(instance, |_, _, _| None)
}

/// The same among the patterns that have each setup as `decided(item, line, period)` says, if it does.
pub fn optimum_given(
    instance: &Instance,
    decided: impl Fn(usize, usize, usize) -> Option<bool>,
) -> Option<f64> {
    let (periods, lines) = (instance.periods().len(), instance.line_count());
    let mut best = f64::INFINITY;
    let cell = |cell: usize| {
        let (item, line, t) = (cell / periods / lines, cell / periods % lines, cell % periods);
        instance.route_position(item, line).map_or(Some(false), |_| decided(item, line, t))
    };
    let mut open: Vec<_> = (0..instance.items().len() * lines * periods).map(cell).collect();
    enumerate(instance, &mut open, &mut best);
    best.is_finite().then_some(best)
}

/// Setups that are not yet decided are free, so the cost is a bound on all that follows.
fn enumerate(instance: &Instance, decided: &mut [Option<bool>], best: &mut f64) {
    let (periods, lines) = (instance.periods().len(), instance.line_count());
    let setup = |item: usize, line: usize, t: usize| decided[(item * lines + line) * periods + t];
    let Some(cost) = least_cost(instance, setup, None).filter(|cost| cost < best) else { return };
    let Some(cell) = decided.iter().position(Option::is_none) else {
        *best = cost;
        return;
    };
    for choice in [Some(false), Some(true), None] {
        decided[cell] = choice;
        if choice.is_some() {
            enumerate(instance, decided, best);
        }
    }
}

/// The least cost with exactly the setups `set_up(item, line, period)` paid for, on an instance in
/// small numbers. Hours past the limit cost `penalty`, or are not allowed.
pub fn cost_of_setups(
    instance: &Instance,
    set_up: impl Fn(usize, usize, usize) -> bool,
    penalty: Option<f64>,
) -> Option<f64> {
    least_cost(instance, |item, line, t| Some(set_up(item, line, t)), penalty)
}

fn least_cost(
    instance: &Instance,
    set_up: impl Fn(usize, usize, usize) -> Option<bool>,
    penalty: Option<f64>,
) -> Option<f64> {
    let periods = instance.periods().len();
    let (mut program, mut constant) = (LinearProgram::default(), 0.0);
    for line in 0..instance.line_count() {
        for t in 0..periods {
            let row = program.equation(instance.hours(line, t).capacity);
            program.variable(0.0, &[(row, 1.0)]);
            penalty.inspect(|&penalty| program.variable(penalty, &[(row, -1.0)]));
        }
    }
    for row in 0..instance.line_count() * periods {
        let hours = instance.hours(row / periods, row % periods);
        program.bounded_variable(hours.overtime_cost, (row, -1.0), hours.overtime_capacity);
    }
    for (j, item) in instance.items().iter().enumerate() {
        let mut stock = item.initial_stock;
        for t in 0..periods {
            let required = (item.demand[t] + item.safety_stock_in(t) - stock).max(0.0);
            stock += required - item.demand[t];
            constant += item.holding_cost_in(t) * stock;
            let balance = program.equation(required);
            if t + 1 < periods {
                let next = balance + 1 + usize::from(item.lost_sale_cost.is_some());
                program.variable(item.holding_cost_in(t), &[(balance, -1.0), (next, 1.0)]);
                item.backlog_cost_in(t)
                    .inspect(|&cost| program.variable(cost, &[(balance, 1.0), (next, -1.0)]));
            }
            item.lost_sale_cost_in(t)
                .inspect(|&cost| program.bounded_variable(cost, (balance, 1.0), required));
            for route in instance.routes(j).filter(|route| set_up(j, route.line, t) != Some(false))
            {
                let hours = route.line * periods + t;
                program.variable(
                    route.unit_cost_in(t),
                    &[(balance, 1.0), (hours, route.process_time)],
                );
                if set_up(j, route.line, t) == Some(true) {
                    constant += route.setup_cost_in(t);
                    program.right_sides[hours] -= route.setup_time;
                }
            }
        }
    }
    Some(constant + program.minimum()?)
}
