//! Setting up a basis from nothing, and clearing the rounding errors that pivots leave in it.

use super::basis::{Basis, Key, SMALLEST_PIVOT, Slot};
use super::capacity::CapacityColumns;
use super::columns::Columns;
use super::variable::{Tier, Variable};
use crate::bound::pricing::Pricer;
use crate::problem::Problem;
use crate::tools::lanes::{add_scaled, padded};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

/// How far a recomputed value may be outside its bounds.
const WORST_DRIFT: f64 = 1e-6;
/// Pivots between rebuilds: this many, and as many again for every sixteen sources.
const LIFETIME: usize = 256;

impl Basis {
    /// Every item on its cheapest plan at the pricer's last prices.
    pub fn new(pricer: &Pricer, capacity: CapacityColumns) -> Self {
        let (items, sources) = (pricer.problem.items(), pricer.problem.sources());
        let mut columns = Columns::new(pricer.problem);
        let key = |column| Key { column, weight: 1.0, rate: 0.0 };
        let mut keys: Vec<_> = (0..items).map(|item| key(columns.add(pricer, item))).collect();
        keys.push(key(0));
        let mut basis = Self {
            columns,
            capacity,
            keys,
            slots: Vec::new(),
            prices: vec![0.0; padded(sources)],
            inverse: Matrix::filled(sources, padded(sources), 0.0),
            rates: vec![0.0; padded(sources)],
            pivots_since_rebuild: 0,
            work: 0,
        };
        basis.keep_only_keys(pricer.problem);
        basis
    }

    pub fn needs_rebuild(&self) -> bool {
        self.pivots_since_rebuild > LIFETIME + LIFETIME * self.slots.len() / 16
    }

    /// Computes the inverse and the values afresh, and starts over if they have drifted too far.
    #[inline(always)]
    pub fn rebuild(&mut self, problem: &Problem) {
        self.work += self.pivot_work() * self.slots.len() as Work;
        if !self.invert() || !self.recompute_values() {
            self.keep_only_keys(problem);
        }
    }

    #[inline(always)]
    fn invert(&mut self) -> bool {
        self.reset_inverse(1.0);
        let mut placed = vec![None; self.slots.len()];
        for slot in self.slots.clone() {
            self.compute_rates(slot.variable);
            let size = |position: usize| self.rates[position].abs();
            let vacant = (0..placed.len()).filter(|&position| placed[position].is_none());
            let Some(position) = vacant.max_by(|&a, &b| size(a).total_cmp(&size(b))) else { break };
            if size(position) < 1e-3 * SMALLEST_PIVOT {
                return false;
            }
            self.eliminate(position, 0.0);
            placed[position] = Some(slot);
        }
        self.slots = placed.into_iter().flatten().collect();
        true
    }

    fn recompute_values(&mut self) -> bool {
        self.rates.fill(0.0);
        for (source, load) in self.key_load().into_iter().enumerate() {
            add_scaled(
                &mut self.rates,
                self.capacity.resting_hours(source) - load,
                &self.inverse[source],
            );
        }
        self.keys.iter_mut().for_each(|key| key.weight = 1.0);
        for (slot, &value) in self.slots.iter_mut().zip(&self.rates) {
            slot.value = value;
            self.keys[slot.item].weight -= value;
        }
        let fits = |s: &Slot| (s.lower - WORST_DRIFT..=s.upper + WORST_DRIFT).contains(&s.value);
        self.slots.iter().all(fits)
            && self.keys[..self.items()].iter().all(|k| k.weight > -WORST_DRIFT)
    }

    /// The basis in which each source supplies whatever the keys need.
    fn keep_only_keys(&mut self, problem: &Problem) {
        self.columns.spare.extend(self.slots.drain(..).filter_map(|slot| slot.variable.column()));
        self.keys.iter_mut().for_each(|key| key.weight = 1.0);
        for (source, (load, supply)) in
            self.key_load().into_iter().zip(&problem.supplies).enumerate()
        {
            let variable = Variable::Hours { source, tier: Tier::of(load, supply) };
            self.capacity.mark_basic(variable);
            self.slots.push(self.slot(variable, load / self.capacity.unit));
        }
        self.reset_inverse(-1.0);
    }

    fn reset_inverse(&mut self, sign: f64) {
        self.pivots_since_rebuild = 0;
        for (source, row) in self.inverse.rows_mut().enumerate() {
            row.fill(0.0);
            row[source] = sign / self.capacity.unit;
        }
    }

    fn key_load(&self) -> Vec<f64> {
        let mut load = vec![0.0; self.prices.len()];
        for key in &self.keys[..self.items()] {
            add_scaled(&mut load, 1.0, &self.columns.loads[key.column]);
        }
        load.truncate(self.capacity.sources());
        load
    }
}
