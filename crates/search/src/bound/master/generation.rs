//! The rounds of column generation: price, add the plans that pay, and pivot.

use super::basis::{Basis, NEGLIGIBLE};
use super::capacity::CapacityColumns;
use super::variable::Variable;
use crate::bound::pricing::Pricer;
use crate::tools::lanes::{LANES, dot, vectorised};
use crate::tools::work::{self, Work};

/// The relative gap at which the linear program counts as solved.
const SOLVED: f64 = 2e-8;
/// A reduced cost must be this far below zero, relative to the terms that it is made of.
const PRICING_TOLERANCE: f64 = 1e-11;
/// New columns are compared with each other this many at a time.
const SHORTLIST: usize = 16;
const MOST_PIVOTS_PER_VARIABLE: usize = 4;
const BOX_GROWTH: f64 = 2.0;
/// What a forbidden plan is first charged, in box radii for a typical demand.
const FIRST_SURCHARGE: f64 = 0.7;
const SURCHARGE_GROWTH: f64 = 4.0;
/// Prices that make all hours worth this many times the cutoff are at the end of `f64` precision.
const WIDEST_BOX: f64 = 1e13;

/// How far to solve.
pub(crate) struct Effort<'a> {
    /// Stop as soon as the bound reaches this.
    pub cutoff: f64,
    /// Stop once the optimum is known to this share of its distance from the cutoff.
    pub accuracy: f64,
    /// How far prices may move in the first round.
    pub radius: f64,
    pub rounds: usize,
    /// Told the best bound and the work so far, now and then; `false` ends the solve.
    pub carry_on: &'a dyn Fn(f64, Work) -> bool,
}

/// What a solve established.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Relaxation {
    pub bound: f64,
    /// The cost of the mix, if it is feasible. The optimum lies between the two.
    pub objective: Option<f64>,
}

impl Relaxation {
    /// The best guess at the optimum.
    pub fn estimate(&self) -> f64 {
        self.objective.map_or(self.bound, |objective| 0.5 * (objective + self.bound))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Master {
    pub(super) basis: Basis,
    /// The prices that gave the best bound in the last solve.
    centre: Vec<f64>,
    /// Scratch: the columns of this round that are outside the basis.
    candidates: Vec<usize>,
}

impl Master {
    /// A master that starts from `prices`. Every item must have a plan under the pricer's fixings.
    pub fn new(pricer: &mut Pricer, prices: &[f64]) -> Self {
        pricer.evaluate(prices);
        let mut basis = Basis::new(pricer, CapacityColumns::new(pricer.problem));
        basis.prices[..prices.len()].copy_from_slice(prices);
        Self { basis, centre: prices.to_vec(), candidates: Vec::new() }
    }

    /// As `clone_from`, without allocating.
    pub fn copy_from(&mut self, source: &Self) {
        self.basis.copy_from(&source.basis);
        self.centre.clone_from(&source.centre);
    }

    pub fn prices(&self) -> &[f64] {
        &self.centre
    }

    /// About how much memory a copy takes.
    pub fn bytes(&self) -> usize {
        size_of_val(self.basis.columns.loads.values()) * 2
    }

    /// Solves under the pricer's fixings, which must include those of every earlier solve.
    pub fn solve(&mut self, pricer: &mut Pricer, effort: &Effort) -> Relaxation {
        let found = solve(self, pricer, effort);
        pricer.work += std::mem::take(&mut self.basis.work);
        found
    }

    #[inline(always)]
    fn generate_columns(&mut self, pricer: &mut Pricer, effort: &Effort) -> Relaxation {
        let problem = pricer.problem;
        let widest = WIDEST_BOX * effort.cutoff / problem.total_hours;
        let mut found = Relaxation { bound: f64::NEG_INFINITY, objective: None };
        let mut radius = effort.radius;
        for round in 0..=effort.rounds {
            let bound = pricer.evaluate(&self.basis.prices);
            let has_improved = bound >= found.bound;
            if has_improved {
                found.bound = bound;
                self.centre.copy_from_slice(pricer.prices());
            }
            if found.bound >= effort.cutoff {
                return Relaxation { objective: None, ..found };
            }
            let is_allowed = self.charge_forbidden_columns(pricer, radius);
            found.objective = if is_allowed { self.basis.objective(problem) } else { None };
            if let Some(objective) = found.objective {
                let distance = (effort.cutoff - objective).min(objective);
                if objective - found.bound <= (SOLVED * objective).max(effort.accuracy * distance) {
                    break;
                }
            }
            let work = pricer.work + self.basis.work;
            if round == effort.rounds || radius > widest || !(effort.carry_on)(found.bound, work) {
                break;
            }

            self.collect_candidates(pricer);
            let is_stuck = self.candidates.is_empty();
            let is_feasible = found.objective.is_some();
            if round > 0 && self.basis.capacity.is_confining(&self.basis.prices, is_feasible) {
                radius *= if has_improved || is_stuck { BOX_GROWTH } else { 1.0 };
            } else if round > 0 && is_stuck && is_allowed {
                break;
            }
            if self.basis.needs_rebuild() {
                self.basis.rebuild(problem);
            }
            self.basis.capacity.set_box(&self.centre, radius);
            self.basis.recompute_prices();
            self.pivot(radius, &|work| (effort.carry_on)(found.bound, pricer.work + work));
        }
        found
    }

    /// Makes the plans that break the fixings dearer. Returns whether none of them has any weight.
    #[inline(always)]
    fn charge_forbidden_columns(&mut self, pricer: &Pricer, radius: f64) -> bool {
        let Basis { columns, keys, slots, prices, capacity, .. } = &mut self.basis;
        let keys = keys[..keys.len() - 1].iter().map(|key| (key.column, key.weight));
        let others = slots.iter().filter_map(|slot| Some((slot.variable.column()?, slot.value)));
        let mut is_allowed = true;
        for (column, weight) in keys.chain(others) {
            let header = &mut columns.headers[column];
            let routes = pricer.problem.products[header.item].routes.clone();
            if weight <= NEGLIGIBLE || pricer.fixings().allow(routes, columns.setups.row(column)) {
                continue;
            }
            is_allowed = false;
            let advantage =
                pricer.item_cost(header.item) - header.cost - dot(prices, &columns.loads[column]);
            let least = advantage.max(0.0) + FIRST_SURCHARGE * radius * capacity.unit;
            header.surcharge = least.max(SURCHARGE_GROWTH * header.surcharge);
        }
        is_allowed
    }

    /// Takes the cheapest plan of each item whose key costs more.
    #[inline(always)]
    fn collect_candidates(&mut self, pricer: &Pricer) {
        let Basis { columns, keys, prices, work, .. } = &mut self.basis;
        for (item, key) in keys[..keys.len() - 1].iter().enumerate() {
            let key_cost = columns.headers[key.column].charged_cost()
                + dot(prices, &columns.loads[key.column]);
            if pricer.item_cost(item) < key_cost * (1.0 - PRICING_TOLERANCE) {
                self.candidates.push(columns.add(pricer, item));
            }
        }
        *work += work::COLUMN_CELL * (self.candidates.len() * prices.len()) as Work;
        *work += work::PIVOT_ROW * (keys.len() + prices.len()) as Work;
    }

    /// Optimises over the basis, the sources' hours, and one shortlist of candidates after another.
    #[inline(always)]
    fn pivot(&mut self, radius: f64, carry_on: &dyn Fn(Work) -> bool) {
        let highest_price = self.centre.iter().copied().fold(0.0, f64::max) + radius;
        loop {
            let shortlist = self.candidates.len().saturating_sub(SHORTLIST);
            // Degenerate pivots could go round in a circle.
            for _ in 0..MOST_PIVOTS_PER_VARIABLE * (SHORTLIST + self.centre.len()) {
                if !self.pivot_once(shortlist, PRICING_TOLERANCE * highest_price) {
                    break;
                }
            }
            let done = if carry_on(self.basis.work) { shortlist } else { 0 };
            self.basis.columns.spare.extend(self.candidates.drain(done..));
            if self.candidates.is_empty() {
                return;
            }
        }
    }

    /// Brings in the best offer of hours, or else the best candidate from position `shortlist` on.
    /// Returns `false` if none gains more than `tolerance` an hour.
    #[inline(always)]
    fn pivot_once(&mut self, shortlist: usize, tolerance: f64) -> bool {
        let Self { basis, candidates, .. } = self;
        if let Some((hours, sign, reduced_cost)) =
            basis.capacity.best_offer(&basis.prices, tolerance)
        {
            let left = basis.enter(hours, sign, reduced_cost);
            basis.columns.spare.extend(left);
            return true;
        }
        let (mut best, mut least) = (None, -tolerance * basis.capacity.unit);
        for (position, &column) in candidates.iter().enumerate().skip(shortlist) {
            let reduced_cost = basis.reduced_cost(column);
            if reduced_cost < least {
                (best, least) = (Some(position), reduced_cost);
            }
        }
        let vectors = (candidates.len() - shortlist) * (basis.prices.len() / LANES + 2);
        basis.work += work::PIVOT_BLOCK * vectors as Work;
        let Some(position) = best else { return false };
        match basis.enter(Variable::Plan { column: candidates[position] }, 1.0, least) {
            Some(left) => candidates[position] = left,
            None => _ = candidates.swap_remove(position),
        }
        true
    }
}

vectorised! {
    fn solve(master: &mut Master, pricer: &mut Pricer, effort: &Effort) -> Relaxation {
        master.generate_columns(pricer, effort)
    }
}
