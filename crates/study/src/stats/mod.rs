//! Descriptive statistics and paired tests. What too few values leave undefined is `None`.

mod descriptive;
mod paired;

pub(crate) use descriptive::{Spread, mean, median, standard_deviation};
pub(crate) use paired::{holm, paired_t, wilcoxon};
