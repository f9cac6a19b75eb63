//! Two-sided tests of whether paired differences centre on zero.

use statrs::function::beta::beta_reg;
use statrs::function::erf::erfc;

use super::descriptive::{mean, standard_deviation};

/// Past this many differences, the normal approximation stands in for the exact distribution.
const MOST_EXACT: usize = 50;

/// The p-value of Student's paired t-test.
pub(crate) fn paired_t(differences: &[f64]) -> Option<f64> {
    let (mean, deviation) = (mean(differences)?, standard_deviation(differences)?);
    if mean == 0.0 {
        return Some(1.0);
    }
    let count = differences.len() as f64;
    let (t, freedom) = (mean / deviation * count.sqrt(), count - 1.0);
    (!t.is_nan()).then(|| beta_reg(freedom / 2.0, 0.5, freedom / (freedom + t * t)))
}

/// The p-value of Wilcoxon's signed-rank test. Zeros are left out, and ties share their mean rank.
pub(crate) fn wilcoxon(differences: &[f64]) -> Option<f64> {
    if differences.len() < 2 {
        return None;
    }
    let mut sorted: Vec<_> = differences.iter().copied().filter(|&d| d != 0.0).collect();
    sorted.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    // Ranks are doubled, which keeps the mean rank of a tie whole.
    let mut ranks = Vec::with_capacity(sorted.len());
    for tie in sorted.chunk_by(|a, b| a.abs() == b.abs()) {
        ranks.resize(ranks.len() + tie.len(), 2 * ranks.len() + tie.len() + 1);
    }
    let total: usize = ranks.iter().sum();
    let positive: usize = ranks.iter().zip(&sorted).filter(|(_, d)| **d > 0.0).map(|r| r.0).sum();
    let smaller = positive.min(total - positive);
    if ranks.len() <= MOST_EXACT {
        return Some((2.0 * chance_of_at_most(smaller, &ranks)).min(1.0));
    }
    let variance: f64 = ranks.iter().map(|&rank| (rank as f64).powi(2) / 4.0).sum();
    Some(erfc((total as f64 / 2.0 - smaller as f64) / (2.0 * variance).sqrt()))
}

/// The chance that the ranks picked by a fair coin add up to `most` or less.
fn chance_of_at_most(most: usize, ranks: &[usize]) -> f64 {
    let mut chances = vec![0.0; most + 1];
    chances[0] = 1.0;
    for &rank in ranks {
        for sum in (0..=most).rev() {
            let picked = sum.checked_sub(rank).map_or(0.0, |rest| chances[rest]);
            chances[sum] = (chances[sum] + picked) / 2.0;
        }
    }
    chances.iter().sum()
}

/// Holm's step-down correction of a family of p-values.
pub(crate) fn holm(p_values: &[Option<f64>]) -> Vec<Option<f64>> {
    let mut known: Vec<_> =
        p_values.iter().enumerate().filter_map(|(i, p)| Some((i, (*p)?))).collect();
    known.sort_by(|a, b| a.1.total_cmp(&b.1));
    let mut corrected = vec![None; p_values.len()];
    let mut so_far = 0.0;
    for (rank, &(index, p)) in known.iter().enumerate() {
        so_far = (p * (known.len() - rank) as f64).clamp(so_far, 1.0);
        corrected[index] = Some(so_far);
    }
    corrected
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::median;

    /// The expected values are those of SciPy 1.17.1 and NumPy, with their default methods:
    /// `ttest_1samp(d, 0)`, `wilcoxon(d)`, `std(d, ddof=1)` and `median(d)`.
    #[test]
    fn the_statistics_agree_with_scipy() {
        let plain = vec![0.8, -0.3, 1.9, 2.4, -1.1, 0.5, 3.2, 1.4, 0.9, -0.2, 2.0];
        let tied = [1, -1, 2, 2, 0, 3, -2, 1, 4, 0, 2, 5].map(f64::from).to_vec();
        let many_tied = (0..80).map(|k| f64::from(k * 37 % 23 - 9)).collect();
        let most_exact = (1..=50).map(|k| f64::from(if k % 4 == 1 { -k } else { k })).collect();
        for (sample, expected) in [
            (plain, [0.02261252680372846, 0.0322265625, 1.2879158639939463, 0.9]),
            (tied, [0.03349437815559434, 0.046875, 2.0207259421636903, 1.5]),
            (many_tied, [0.0205853880179235, 0.02688835357211165, 6.718527189417091, 2.0]),
            (most_exact, [0.0017974140949950485, 0.0021224348550905603, 26.769042430633583, 17.0]),
        ] {
            let (deviation, median) = (standard_deviation(&sample), median(sample.clone()));
            let found = [paired_t(&sample), wilcoxon(&sample), deviation, median];
            for (found, expected) in found.into_iter().zip(expected) {
                assert!((found.unwrap() / expected - 1.0).abs() < 1e-8, "{found:?} {expected}");
            }
        }
    }

    #[test]
    fn samples_without_spread_give_plain_answers() {
        assert_eq!((paired_t(&[1.0]), wilcoxon(&[1.0])), (None, None));
        assert_eq!((paired_t(&[0.0; 5]), wilcoxon(&[0.0; 5])), (Some(1.0), Some(1.0)));
        assert_eq!((paired_t(&[2.0; 5]), wilcoxon(&[2.0; 5])), (Some(0.0), Some(2.0 / 32.0)));
        assert_eq!(wilcoxon(&[f64::INFINITY; 4]), Some(2.0 / 16.0));
    }

    #[test]
    fn holm_scales_by_rank_and_keeps_the_order() {
        let found = holm(&[Some(0.75), None, Some(0.125), Some(0.0625), Some(0.15625)]);
        assert_eq!(found, [Some(0.75), None, Some(0.375), Some(0.25), Some(0.375)]);
    }
}
