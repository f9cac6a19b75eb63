//! Speed-up on cores that the machine does not have, from the task times of a run on one thread.
//!
//! The model knows scheduling and serial work. It knows nothing of memory bandwidth, shared caches
//! or clock rates, so it errs on the hopeful side.

use gata::Migration;

use super::design::{Design, Study};
use super::measure::serial_fraction;
use super::trial::{Measurements, Trial};
use crate::stats::median;

pub(super) const CORES: [usize; 7] = [1, 2, 4, 8, 16, 32, 64];

/// Where one thread's time went.
pub(super) struct Profile {
    /// `tasks[epoch][island]`. Islands that never wait for each other make one long epoch.
    tasks: Vec<Vec<f64>>,
    /// Seconds between tasks, which are serial and grow with the islands.
    between: f64,
    /// Seconds before the first epoch and after the last, and the share of them that is serial.
    outside: f64,
    outside_serial: f64,
}

impl Profile {
    pub fn new(measurements: &Measurements, design: &Design, migration: Migration) -> Option<Self> {
        let repeats = |threads| measurements.repeats(design, Study::Strong, migration, threads);
        let mut alone = repeats(1);
        alone.sort_by(|a, b| a.solution.seconds.total_cmp(&b.solution.seconds));
        let median_run = alone.get(alone.len().saturating_sub(1) / 2)?;
        let timing = &median_run.solution.timing;
        let mut tasks: Vec<_> = timing.epochs.iter().map(|epoch| epoch.islands.clone()).collect();
        let recorded: f64 = tasks.iter().flatten().sum();
        if recorded <= 0.0 {
            return None;
        }
        // Very long runs record only their first epochs, which then stand for all.
        for task in tasks.iter_mut().flatten() {
            *task *= timing.busy_seconds / recorded;
        }
        if migration == Migration::Async {
            let total = |island: usize| tasks.iter().map(|epoch| epoch[island]).sum();
            tasks = vec![(0..tasks[0].len()).map(total).collect()];
        }

        let outside_of = |trials: &[&Trial]| {
            median(trials.iter().map(|t| t.solution.seconds - t.solution.timing.island_seconds))
        };
        let outside = outside_of(&alone)?.max(0.0);
        let threads = *design.threads.iter().rfind(|&&threads| threads <= design.cores)?;
        let measured = outside_of(&repeats(threads)).map(|seconds| outside / seconds);
        let serial = measured.and_then(|speedup| serial_fraction(speedup, threads as f64));
        Some(Self {
            tasks,
            between: (timing.island_seconds - timing.busy_seconds).max(0.0),
            outside,
            outside_serial: serial.filter(|s| s.is_finite()).map_or(1.0, |s| s.clamp(0.0, 1.0)),
        })
    }

    /// The speed-up with the islands that were measured. It cannot go far past their number.
    pub fn same_islands(&self, cores: usize) -> f64 {
        let seconds = |cores| {
            let epochs: f64 = self.tasks.iter().map(|tasks| makespan(tasks, cores)).sum();
            self.outside_on(cores) + self.between + epochs
        };
        seconds(1) / seconds(cores)
    }

    /// The speed-up with an island for each core, against one core that runs them all. Each epoch
    /// then lasts as long as the slowest of that many tasks, which vary as the recorded ones did.
    pub fn island_per_core(&self, cores: usize) -> Option<f64> {
        let islands = self.tasks[0].len() as f64;
        if islands < 2.0 {
            return None;
        }
        let one_island = self.tasks.iter().flatten().sum::<f64>() / islands;
        let between = self.between / islands * cores as f64;
        let alone = self.outside + between + one_island * cores as f64;
        Some(alone / (self.outside_on(cores) + between + one_island * self.slowest_of(cores)))
    }

    fn outside_on(&self, cores: usize) -> f64 {
        self.outside * (self.outside_serial + (1.0 - self.outside_serial) / cores as f64)
    }

    /// The expected longest of `draws` tasks, in units of their epoch's mean.
    fn slowest_of(&self, draws: usize) -> f64 {
        let mut ratios = Vec::new();
        for tasks in &self.tasks {
            let (count, total) = (tasks.len() as f64, tasks.iter().sum::<f64>());
            // A few tasks lie closer to their own mean than to the true one.
            let widening = (count / (count - 1.0)).sqrt();
            let ratio = |task: &f64| (1.0 + widening * (task * count / total - 1.0), total);
            ratios.extend(tasks.iter().filter(|_| total > 0.0).map(ratio));
        }
        ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
        let all_weight: f64 = ratios.iter().map(|&(_, weight)| weight).sum();
        // If one draw is at most x with probability p, so is the longest of n with probability p^n.
        let mut below = 0.0_f64;
        let mut expected = 0.0;
        for (ratio, weight) in ratios {
            let at_most = below + weight / all_weight;
            expected += ratio * (at_most.powi(draws as i32) - below.powi(draws as i32));
            below = at_most;
        }
        expected
    }
}

/// How long `tasks` take if each goes to the core that is free first.
fn makespan(tasks: &[f64], cores: usize) -> f64 {
    let mut busy_until = vec![0.0_f64; cores];
    for task in tasks {
        let first_free = busy_until.iter_mut().min_by(|a, b| a.total_cmp(b));
        *first_free.expect("there is a core") += task;
    }
    busy_until.into_iter().fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(tasks: &[f64], outside: f64) -> Profile {
        Profile { tasks: vec![tasks.to_vec(); 3], between: 0.0, outside, outside_serial: 1.0 }
    }

    #[test]
    fn equal_tasks_scale_up_to_the_number_of_islands() {
        let even = profile(&[1.0; 4], 0.0);
        assert_eq!(
            CORES.map(|cores| even.same_islands(cores)),
            [1.0, 2.0, 4.0, 4.0, 4.0, 4.0, 4.0]
        );
        assert!((even.island_per_core(64).unwrap() - 64.0).abs() < 1e-9);
    }

    #[test]
    fn serial_work_and_a_slow_island_hold_the_rest_back() {
        assert_eq!(profile(&[1.0; 4], 3.0).same_islands(64), 2.5);
        let uneven = profile(&[3.0, 1.0], 0.0);
        assert_eq!(uneven.same_islands(2), 4.0 / 3.0);
        assert!((uneven.island_per_core(1).unwrap() - 1.0).abs() < 1e-9);
        let slowest = 1.0 + 0.5 * 2f64.sqrt();
        assert!((uneven.island_per_core(64).unwrap() - 64.0 / slowest).abs() < 1e-6);
    }
}
