//! The names in a plan's tables that its writers and its readers agree on.

/// The columns of a CSV plan, and those with which one for several lines begins.
pub(crate) const PLAN_HEADER: [&str; 5] = ["item", "period", "lot", "demand", "stock"];
pub(crate) const LINE_PLAN_HEADER: [&str; 6] = ["item", "period", "line", "lot", "demand", "stock"];
/// The column of a CSV plan with the units that are lost.
pub(crate) const LOST_COLUMN: &str = "lost";

pub(crate) const SUMMARY_SHEET: &str = "Summary";
pub(crate) const BACKLOG_SHEET: &str = "Backlog";
pub(crate) const LOST_SHEET: &str = "Lost sales";
pub(crate) const SERVICE_SHEET: &str = "Service";
