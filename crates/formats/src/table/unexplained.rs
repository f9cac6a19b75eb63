//! Numbers among the data of which nothing says what they are. Leaving them out would be a guess.

use super::cell::title::TitleMatch;
use super::cell::vocabulary::{DOWNTIME_WORDS, Meaning};
use super::layout::shape::counts_up;
use super::mapping::across::is_total;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::schema::heading_text;
use crate::error::{Findings, quoted};
use crate::hint::toml_string;

pub(super) fn check(mapping: &Mapping<'_, '_, '_>, findings: &mut Findings) {
    for profile in mapping.profiles.iter().filter(|x| !x.schema.is_ignored) {
        if mapping.uses(profile.source) {
            check_unheaded(profile, mapping, findings);
        } else {
            check_sequel(profile, mapping, findings);
        }
    }
}

/// Columns without a heading may be the rest of a header that was not understood.
fn check_unheaded(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    let (schema, table) = (profile.schema, profile.schema.table);
    let mut names = Vec::new();
    let mut place = None;
    let mut is_inside = false;
    for (i, column) in table.columns.iter().enumerate() {
        let number = column.place.column;
        // What a blank column parts from the headings is someone's working.
        is_inside = column.place.cell().is_some()
            || (is_inside && table.columns[i - 1].place.column + 1 == number);
        let is_read = || {
            let mut blocks = mapping.blocks.iter().filter(|x| x.source == profile.source);
            blocks.any(|x| x.range.columns.iter().any(|x| x.place.column == number))
        };
        if column.place.cell().is_none()
            && is_inside
            && column.has_quantity
            && 2 * column.value_count > profile.kinds.data.len().max(2)
            && schema.headings[i].meaning == Meaning::Unknown
            && !(profile.keys.contains(i) || schema.is_filtered(i) || is_read())
            && !counts_up(table.rows.iter().filter_map(|&row| column.of(row).cell()))
            && !is_total(schema, i)
        {
            names.push(heading_text(column));
            place = place.or(Some(column.place));
        }
    }
    let Some(place) = place else { return };
    let entries: Vec<_> =
        names.iter().map(|x| format!("{} = \"ignore\"", toml_string(x))).collect();
    let lines = schema.hint(&[format!("columns = {{ {} }}", entries.join(", "))]);
    let names = names.join(", ");
    findings.error(
        place,
        format_args!("ambiguous: the table has numbers with no heading, in {names}; write a heading, or add to a map the lines {lines}, or the same with a figure"),
    );
}

/// A block beneath a table in use could be more of its figure, or any other.
fn check_sequel(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    let schema = profile.schema;
    let is_beneath_used = || {
        let above = &mapping.profiles[..profile.source];
        above
            .iter()
            .any(|x| std::ptr::eq(x.schema.sheet(), schema.sheet()) && mapping.uses(x.source))
    };
    if schema.is_unexplained_sequel()
        && let Some(title) = schema.table.titles().next()
        && TitleMatch::of(&title.text(), DOWNTIME_WORDS) == TitleMatch::None
        && is_beneath_used()
    {
        let lines = schema.hint(&["ignore = true"]);
        findings.error(
            title,
            format_args!(
                "ambiguous: {} heads a table of its own, and names no figure that gata knows; add to \
                 a map the lines {lines}, or end them in `figure = \"...\"` instead; to \
                 sum it with the table above, give both `add = true`",
                quoted(&title.text())
            ),
        );
    }
}
