//! A first choice of lines for plants with many. Lines that are much alike tie in price, so the
//! bound's plans crowd onto a few of them, and bursts would take long to undo that.

use crate::problem::Problem;
use crate::tools::bits::Pattern;

/// Sets up each item where `has_lot(item, period)` says so. In each period the longest lot goes
/// first, to the line that it leaves with the most hours to spare.
pub(super) fn spread_over_lines(
    problem: &Problem,
    has_lot: impl Fn(usize, usize) -> bool,
) -> Pattern {
    let mut pattern = Pattern::from_fn(problem.routes.len(), problem.periods(), |_, _| false);
    let mut spare: Vec<f64> = problem.supplies.iter().map(|supply| supply.limit).collect();
    let mut unmade = vec![0.0; problem.items()];
    for period in (0..problem.periods()).rev() {
        let mut lots = Vec::new();
        for (item, unmade) in unmade.iter_mut().enumerate() {
            *unmade += problem.demand[(item, period)];
            if has_lot(item, period) {
                lots.push((item, std::mem::take(unmade)));
            }
        }
        lots.sort_by(|a, b| b.1.total_cmp(&a.1));
        for (item, hours) in lots {
            let left_by = |route: usize| {
                let figures = &problem.routes[route];
                spare[problem.source(route, period)] - figures.setup_time - figures.rate * hours
            };
            let choices =
                problem.products[item].routes.clone().map(|route| (route, left_by(route)));
            if let Some((route, left)) = choices.max_by(|a, b| a.1.total_cmp(&b.1)) {
                spare[problem.source(route, period)] = left;
                pattern.set(route, period, true);
            }
        }
    }
    pattern
}
