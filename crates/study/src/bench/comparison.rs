//! Paired tests between every two contenders.
//!
//! The unit is the instance, with the mean over its seeds: runs on one instance are not independent,
//! and counting each would overstate the evidence. A bench of one instance is paired by seed.

use std::collections::BTreeMap;

use super::score::{ContenderRuns, EQUAL_PERCENT, ScoredRun};
use crate::stats::{holm, mean, paired_t, wilcoxon};

pub(super) struct Comparison<'a> {
    pub first: &'a str,
    pub second: &'a str,
    /// The first's deviation less the second's, for each unit. Infinite where one of them ended
    /// more often with no plan, which ranks below any plan.
    pub differences: Vec<f64>,
    /// Both p-values are corrected for the number of comparisons.
    pub t_test: Option<f64>,
    pub wilcoxon: Option<f64>,
}

impl Comparison<'_> {
    pub fn finite_differences(&self) -> Vec<f64> {
        self.differences.iter().copied().filter(|difference| difference.is_finite()).collect()
    }
}

pub(super) fn compare<'a>(contenders: &[ContenderRuns<'a>], by_seed: bool) -> Vec<Comparison<'a>> {
    let mut all = Vec::new();
    for (index, first) in contenders.iter().enumerate() {
        for second in &contenders[index + 1..] {
            let differences = differences(first, second, by_seed);
            let (first, second) = (first.name, second.name);
            all.push(Comparison { first, second, differences, t_test: None, wilcoxon: None });
        }
    }
    let t_tests: Vec<_> = all.iter().map(|pair| paired_t(&pair.finite_differences())).collect();
    let rank_tests: Vec<_> = all.iter().map(|pair| wilcoxon(&pair.differences)).collect();
    for (pair, p_values) in all.iter_mut().zip(holm(&t_tests).into_iter().zip(holm(&rank_tests))) {
        (pair.t_test, pair.wilcoxon) = p_values;
    }
    all
}

fn differences(first: &ContenderRuns, second: &ContenderRuns, by_seed: bool) -> Vec<f64> {
    let key = |scored: &ScoredRun| (scored.run.instance.clone(), scored.run.seed);
    let theirs: BTreeMap<_, _> = second.runs.iter().map(|scored| (key(scored), scored)).collect();
    let pairs: Vec<_> =
        first.runs.iter().filter_map(|ours| Some((ours, *theirs.get(&key(ours))?))).collect();
    let units =
        pairs.chunk_by(|(one, _), (next, _)| !by_seed && one.run.instance == next.run.instance);
    units.filter_map(difference).collect()
}

/// None if neither has a plan to compare.
fn difference(pairs: &[(&ScoredRun, &ScoredRun)]) -> Option<f64> {
    let ours: Vec<_> = pairs.iter().filter_map(|pair| pair.0.deviation).collect();
    let theirs: Vec<_> = pairs.iter().filter_map(|pair| pair.1.deviation).collect();
    if ours.len() != theirs.len() {
        return Some(f64::INFINITY.copysign(theirs.len() as f64 - ours.len() as f64));
    }
    let difference = mean(&ours)? - mean(&theirs)?;
    if difference.abs() <= EQUAL_PERCENT {
        return Some(0.0);
    }
    (!difference.is_nan()).then_some(difference)
}
