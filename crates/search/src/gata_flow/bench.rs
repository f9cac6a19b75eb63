//! The inner loops of `gata-flow`, one at a time, for the benchmarks.

use gata_islands::{Monitor, Random};
use gata_model::Instance;
use rand::SeedableRng;

use super::burst::Burst;
use super::context::SearchContext;
use super::penalty::Penalty;
use super::settings::FlowSettings;
use crate::bound::SubgradientRoot;
use crate::lots::{Edit, Grid, LotSolver, Window};
use crate::problem::Problem;
use crate::tree::{Node, Prover};

/// Calls `measure` with the name of each inner loop, and a function that runs it once.
pub fn flow_kernels(instance: &Instance, mut measure: impl FnMut(&str, &mut dyn FnMut())) {
    let (monitor, problem) = (Monitor::default(), Problem::new(instance));
    let (grid, root) =
        (Grid::new(&problem), SubgradientRoot::new(&problem, &monitor).finish(&monitor));
    let (prices, window) = (root.prices(), Window::whole(&grid));
    let mut random = Random::seed_from_u64(1);
    let pattern = root.sample(&mut random);

    let mut pricer = root.pricer.clone();
    measure("price-step", &mut || _ = pricer.evaluate(prices));

    let mut solver = LotSolver::new(&grid, &window, &monitor);
    let cost = solver.evaluate(&pattern, prices).cost;
    measure("flow-load", &mut || _ = solver.evaluate(&pattern, prices));
    let (mut cells, routes) = ((0..problem.cells()).cycle(), problem.routes.len());
    let loaded = solver.checkpoint();
    measure("flow-edit", &mut || {
        let cell = cells.next().unwrap_or_default();
        let edit = Edit { row: cell % routes, first: cell / routes, flips: 1 };
        solver.try_edits(&[edit], cost / problem.cells() as f64);
        solver.roll_back(loaded);
    });

    let settings = FlowSettings::default();
    let context = SearchContext::new(&grid, &root, &settings, &monitor);
    let penalties = Penalty::new(&context).scaled(0..problem.sources(), 1.0);
    measure("burst", &mut || {
        let mut burst = Burst::new(&context, &window, Some(settings.guide_leeway));
        burst.load(&root.sample(&mut random), prices, &penalties);
        burst.anneal(0..problem.periods(), settings.founder_temperature, 1.0, &mut random);
    });

    if let Some(master) = root.quick_master() {
        let mut prover = Prover::new(&root, master, &grid, &monitor);
        measure("proof-node", &mut || {
            if !prover.has_open_nodes() {
                prover.push(Node::new(root.pricer.fixings().clone(), root.bound));
            }
            prover.explore(prover.work() + 1);
        });
    }
}
