//! What each column of a table that is in use was taken for.

use super::cell::heading::Heading;
use super::cell::vocabulary::Meaning;
use super::mapping::block::{Axis, Block, Key, Sign};
use super::mapping::keys::is_dated;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::row_kinds::unit_column;
use std::collections::HashMap;

/// By column, what it was taken for and why. A scenario or a status has a part only in a refusal.
pub(super) fn column_roles(
    profile: &Profile<'_, '_, '_>,
    blocks: &[&Block<'_, '_>],
    mapping: &Mapping<'_, '_, '_>,
    has_errors: bool,
) -> HashMap<u32, (String, String)> {
    let schema = profile.schema;
    let mut roles = HashMap::new();
    let mut key = |i: usize, role: &str| {
        let reason = match schema.headings[i] {
            Heading { is_mapped: true, .. } => "the map says so",
            Heading {
                meaning: Meaning::Unknown | Meaning::Remark | Meaning::Index | Meaning::Figure(_),
                ..
            } => "its cells show it",
            _ => "the heading says so",
        };
        roles.insert(schema.column(i).place.column, (role.to_owned(), reason.to_owned()));
    };
    let lists_periods = mapping.periods.as_ref().is_some_and(|x| x.source == profile.source)
        && profile.keys.item.is_none();
    let is_key = |axis, i: usize| {
        blocks.iter().any(|x| matches!(x.range.key(axis), Key::Down(key) if key.column == schema.column(i).place.column))
    };
    let labels: Vec<_> = profile.kinds.measures.iter().map(|x| x.label.column).collect();
    let units = unit_column(schema);
    for (i, heading) in schema.headings.iter().enumerate() {
        let column = schema.column(i).place.column;
        let is_date = |meaning| lists_periods && heading.meaning == meaning && is_dated(schema, i);
        let role = if Some(i) == profile.keys.item {
            "item"
        } else if is_key(Axis::Line, i) {
            "line"
        } else if is_key(Axis::Period, i)
            || is_date(Meaning::Period)
            || (lists_periods && profile.keys.periods.first() == Some(&i))
        {
            "period"
        } else if is_date(Meaning::PeriodEnd) {
            "period_end"
        } else if Some(i) == profile.keys.year {
            "year"
        } else if Some(i) == profile.keys.measure || labels.contains(&column) {
            "figure"
        } else if Some(i) == units {
            "unit"
        } else if blocks.iter().flat_map(|x| &x.factors).any(|x| x.heading.column == column) {
            "factor"
        } else if schema.is_filtered(i) {
            "filter"
        } else if heading.meaning == Meaning::Scenario && has_errors {
            "scenario"
        } else if heading.meaning == Meaning::Status && has_errors {
            "status"
        } else {
            continue;
        };
        key(i, role);
    }
    for block in blocks.iter().rev() {
        let is_by_row = block.evidence.sign == Sign::RowLabel;
        let role = match block.range.across() {
            Some(axis) if is_by_row => format!("numbers by {}", axis.noun()),
            Some(axis) => format!("{} by {}", block.role(), axis.noun()),
            None if is_by_row => "numbers".to_owned(),
            None => block.role().to_owned(),
        };
        let reason = if is_by_row {
            "each row's label names its figure".to_owned()
        } else {
            block.evidence.reason()
        };
        roles.extend(
            block.range.columns.iter().map(|x| (x.place.column, (role.clone(), reason.clone()))),
        );
    }
    roles
}
