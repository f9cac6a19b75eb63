//! What one cell means.

pub(super) mod calendar;
mod dated;
mod figure_phrases;
pub(super) mod heading;
pub(super) mod label;
mod label_phrases;
pub(crate) mod mark;
mod meaning;
pub(super) mod number;
pub(super) mod period_label;
pub(super) mod rewording;
pub(super) mod timeline;
pub(super) mod title;
mod unit_words;
pub(super) mod units;
pub(super) mod values;
pub(super) mod vocabulary;
pub(super) mod words;
