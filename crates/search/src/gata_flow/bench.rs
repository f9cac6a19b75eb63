//! The inner loops of `gata-flow`, one at a time, for the benchmarks.

use std::time::Instant;

use gata_islands::{CancelToken, Limits, Monitor, Random};
use gata_model::Instance;
use rand::SeedableRng;

use super::breeding::Child;
use super::burst::Burst;
use super::context::SearchContext;
use super::penalty::Penalty;
use super::settings::FlowSettings;
use crate::bound::SubgradientRoot;
use crate::lots::{Edit, Flow, Grid};
use crate::problem::Problem;
use crate::tools::bits::Pattern;
use crate::tree::{Node, Prover};

/// Calls `measure` with the name of each inner loop, and a function that runs it once.
pub fn flow_kernels(instance: &Instance, mut measure: impl FnMut(&str, &mut dyn FnMut())) {
    let monitor = Monitor::new(Instant::now(), Limits::default(), CancelToken::new(), None);
    let problem = Problem::new(instance);
    let (grid, root) =
        (Grid::new(&problem), SubgradientRoot::new(&problem, &monitor).finish(&monitor));
    let prices = root.master.prices();
    let mut pattern = Pattern::empty(problem.items(), problem.periods());
    root.master.round(&mut pattern);

    let mut pricer = root.pricer.clone();
    measure("price-step", &mut || _ = pricer.evaluate(prices));

    let mut flow = Flow::new(&grid, &monitor);
    let cost = flow.evaluate(&pattern, prices).cost;
    measure("flow-load", &mut || _ = flow.evaluate(&pattern, prices));
    let mut cells = (0..problem.cells()).cycle();
    measure("flow-edit", &mut || {
        let cell = cells.next().unwrap_or_default();
        let edit = Edit { item: cell % problem.items(), first: cell / problem.items(), flips: 1 };
        flow.try_edits(&[edit], cost / problem.cells() as f64);
    });

    let settings = FlowSettings::default();
    let context = SearchContext::new(&grid, &root, &settings, &monitor);
    let (mut burst, mut random) = (Burst::new(&context), Random::seed_from_u64(1));
    let (penalties, length) = (Penalty::new(&context).scaled(1.0), context.burst_work);
    measure("burst", &mut || {
        burst.begin(Child::founder(&context, &mut random), length, &penalties, true);
        burst.advance(length, &mut random);
    });

    if root.has_quick_nodes() {
        let mut prover = Prover::new(&root, &grid, &monitor);
        measure("proof-node", &mut || {
            if prover.open_nodes().len() == 0 {
                prover.push(Node::new(root.pricer.fixings().clone(), root.bound));
            }
            prover.explore(prover.work() + 1, &|| false);
        });
    }
}
