//! The two formulations. Both work on demand net of opening and safety stock.

use gata_model::limits::MAX_CELLS;
use gata_model::{Instance, Item, net_requirements};

use super::{Domain, Limit, Name, Program};
use crate::Formulation;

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
        loads: vec![Vec::new(); instance.periods().len()],
    };
    let mut constant = 0.0;
    for (j, item) in instance.items().iter().enumerate() {
        let (due, stock): (Vec<f64>, Vec<f64>) = net_requirements(item).unzip();
        constant += item.holding_cost * stock.iter().sum::<f64>();
        let setups = builder.setups(j, item, &due);
        match formulation {
            Formulation::Textbook => builder.lots_and_stock(j, item, &due[..setups.len()], &setups),
            Formulation::FacilityLocation => builder.shares(j, item, &due, &setups),
        }
    }
    let Builder { mut program, loads, .. } = builder;
    for (t, (period, mut load)) in instance.periods().iter().zip(loads).enumerate() {
        let limit = Domain::UpTo(period.overtime_capacity);
        load.push((
            program.variable(Name::new("overtime", [t]), period.overtime_cost, limit),
            -1.0,
        ));
        program.constrain(Name::new("capacity", [t]), load, Limit::AtMost(period.capacity));
    }
    program.variable(Name::new("constant", []), constant, Domain::One);
    Ok(program)
}

fn check_shares(instance: &Instance) -> Result<(), String> {
    let due = instance.items().iter().flat_map(|item| (1..).zip(net_requirements(item)));
    let shares: usize = due.filter(|(_, (due, _))| *due > 0.0).map(|(periods, _)| periods).sum();
    if shares > MAX_SHARES {
        return Err(format!(
            "the facility-location form would have {shares} variables, past the limit of \
             {MAX_SHARES}; use the textbook form"
        ));
    }
    Ok(())
}

struct Builder<'a> {
    instance: &'a Instance,
    program: Program,
    /// The terms of each period's hours.
    loads: Vec<Vec<(usize, f64)>>,
}

impl Builder<'_> {
    /// A binary for each period up to the item's last demand; making any later only costs.
    fn setups(&mut self, j: usize, item: &Item, due: &[f64]) -> Vec<usize> {
        let periods = due.iter().rposition(|&due| due > 0.0).map_or(0, |last| last + 1);
        let setup = |t| {
            let setup =
                self.program.variable(Name::new("setup", [j, t]), item.setup_cost, Domain::Binary);
            self.loads[t].push((setup, item.setup_time));
            setup
        };
        (0..periods).map(setup).collect()
    }

    fn lots_and_stock(&mut self, j: usize, item: &Item, due: &[f64], setups: &[usize]) {
        // Summed from the end, since subtracting from the total would leave rounding error.
        let mut remaining = due.to_vec();
        (1..due.len()).rev().for_each(|t| remaining[t - 1] += remaining[t]);
        let mut carried_in = None;
        for (t, &setup) in setups.iter().enumerate() {
            let program = &mut self.program;
            let lot = program.variable(Name::new("lot", [j, t]), 0.0, Domain::NotNegative);
            let carried = program.variable(
                Name::new("carried", [j, t]),
                item.holding_cost,
                Domain::NotNegative,
            );
            let mut balance = vec![(lot, 1.0), (carried, -1.0)];
            balance.extend(carried_in.replace(carried).map(|stock| (stock, 1.0)));
            program.constrain(Name::new("balance", [j, t]), balance, Limit::Exactly(due[t]));

            let hours = (self.instance.periods()[t].total_capacity() - item.setup_time).max(0.0);
            let largest_lot = remaining[t].min(hours / item.process_time);
            program.constrain(
                Name::new("link", [j, t]),
                vec![(lot, 1.0), (setup, -largest_lot)],
                Limit::AtMost(0.0),
            );
            self.loads[t].push((lot, item.process_time));
        }
    }

    /// `share_j_s_t` is the part of period t's demand that is made in period s.
    fn shares(&mut self, j: usize, item: &Item, due: &[f64], setups: &[usize]) {
        for (t, &due) in due.iter().enumerate().filter(|(_, due)| **due > 0.0) {
            let mut whole = Vec::new();
            for (s, &setup) in setups[..=t].iter().enumerate() {
                let holding = item.holding_cost * due * (t - s) as f64;
                let share = self.program.variable(
                    Name::new("share", [j, s, t]),
                    holding,
                    Domain::NotNegative,
                );
                let link = vec![(share, 1.0), (setup, -1.0)];
                self.program.constrain(Name::new("link", [j, s, t]), link, Limit::AtMost(0.0));
                self.loads[s].push((share, item.process_time * due));
                whole.push((share, 1.0));
            }
            self.program.constrain(Name::new("demand", [j, t]), whole, Limit::Exactly(1.0));
        }
    }
}
