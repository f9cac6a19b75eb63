//! Reading one item's cheapest plan out of its block.

use super::block::{Block, NO_LOT};
use crate::problem::Problem;
use crate::tools::bits::{WORD, ones};
use crate::tools::lanes::LANES;

impl Block {
    /// Adds the hours of the item's plan to `load`, adds its lots to the forced `setups`, and returns
    /// its cost without the price of hours.
    pub(super) fn trace(
        &self,
        problem: &Problem,
        item: usize,
        load: &mut [f64],
        setups: &mut [u64],
    ) -> f64 {
        let (lane, ranks) = (item % LANES, self.ranks::<false>());
        let first_route = problem.products[item].routes.start;
        let words = problem.periods().div_ceil(WORD);
        let mut cost = 0.0;
        let mut end = problem.periods();
        while end > 0 {
            let lot = self.stages[end - 1].lot.0[lane];
            if lot == NO_LOT {
                end -= 1;
                cost += self.period_costs[end].loss.0[lane];
                continue;
            }
            let lot = lot as usize;
            let (period, route) = (lot / ranks, first_route + lot % ranks);
            let start = self.lot_costs[lot].first.0[lane] as usize;
            let (output, unit_cost) =
                (self.output::<false>(lot, &[]).0[lane], problem.unit_cost.at(route, period));
            let mut made = 0.0;
            let mut serve = |t: usize, carrying: f64| {
                let (demand, loss) = (problem.demand[(item, t)], self.period_costs[t].loss.0[lane]);
                if demand * (output + carrying) < loss {
                    made += demand;
                    cost += demand * (unit_cost + carrying);
                } else {
                    cost += loss;
                }
            };
            let (mut held, mut owed) = (0.0, 0.0);
            for t in period..end {
                serve(t, held);
                held += problem.holding_cost.at(item, t);
            }
            for t in (start..period).rev() {
                owed += problem.backlog_cost.at(item, t);
                serve(t, owed);
            }
            setups[lot % ranks * words + period / WORD] |= u64::from(made > 0.0) << (period % WORD);
            load[problem.source(route, period)] += made * problem.routes[route].rate;
            end = start;
        }
        for (index, &word) in setups.iter().enumerate() {
            let route = first_route + index / words;
            for period in ones(word).map(|bit| index % words * WORD + bit) {
                load[problem.source(route, period)] += problem.routes[route].setup_time;
                cost += problem.setup_cost.at(route, period);
            }
        }
        cost
    }

    /// The same for a plain problem. It walks back without branches, as where lots begin is a coin
    /// toss to the predictor.
    #[inline]
    pub(super) fn trace_plain(
        &self,
        problem: &Problem,
        item: usize,
        load: &mut [f64],
        setups: &mut [u64],
    ) -> f64 {
        let (demand, setup_time) = (&problem.demand[item], problem.routes[item].setup_time);
        let (stages, load) = (&self.stages[..demand.len()], &mut load[..demand.len()]);
        let (mut stock, mut held, mut count, mut lot) = (0.0, 0.0, 0.0, usize::MAX);
        for t in (0..demand.len()).rev() {
            held += stock;
            let ends_a_lot = stock == 0.0;
            lot = if ends_a_lot { stages[t].lot.0[item % LANES] as i32 as usize } else { lot };
            stock += demand[t];
            let word = &mut setups[t / WORD];
            let produces = (lot == t) & (stock > 0.0);
            *word |= u64::from(produces) << (t % WORD);
            let is_set_up = f64::from((*word >> (t % WORD) & 1) as u8);
            let made = stock * f64::from(u8::from(produces));
            load[t] += made + is_set_up * setup_time;
            count += is_set_up;
            stock -= made;
        }
        problem.holding_cost.at(item, 0) * held + problem.setup_cost.at(item, 0) * count
    }
}
