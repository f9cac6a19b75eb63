//! Numbers among the data of which nothing says what they are. Leaving them out would be a guess.

use super::cell::title::TitleMatch;
use super::cell::vocabulary::{DOWNTIME_WORDS, Meaning};
use super::layout::shape::counts_up;
use super::mapping::across::is_total;
use super::mapping::block::Axis;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::schema::heading_text;
use crate::error::{Findings, listed, quoted};
use crate::hint::toml_string;

pub(super) fn check(mapping: &Mapping<'_, '_, '_>, findings: &mut Findings) {
    for profile in mapping.profiles.iter().filter(|x| !x.schema.is_ignored) {
        if mapping.uses(profile.source) {
            check_unheaded(profile, mapping, findings);
            check_named_lines(profile, mapping, findings);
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
    let is_unread = mapping.is_unread(profile);
    let mut names = Vec::new();
    let mut place = None;
    let mut is_inside = false;
    for (i, column) in table.columns.iter().enumerate() {
        let number = column.place.column;
        // What a blank column parts from the headings is someone's working.
        is_inside = column.place.cell().is_some()
            || (is_inside && table.columns[i - 1].place.column + 1 == number);
        if column.place.cell().is_none()
            && is_inside
            && column.has_quantity
            && 2 * column.value_count > profile.kinds.data.len().max(2)
            && schema.headings[i].meaning == Meaning::Unknown
            && is_unread(i)
            && !counts_up(table.rows.iter().filter_map(|&row| column.of(row).cell()))
            && !is_total(schema, i)
        {
            names.push(heading_text(column));
            place = place.or(Some(column.place));
        }
    }
    // One such column cannot be a figure by line or by period, and only gets a warning.
    let may_be_spanned = names.len() > 1 || !mapping.lines.names.is_empty();
    let Some(place) = place.filter(|_| may_be_spanned || lacks_a_period(profile, mapping)) else {
        return;
    };
    let entries: Vec<_> =
        names.iter().map(|x| format!("{} = \"ignore\"", toml_string(x))).collect();
    let lines = schema.hint(&[format!("columns = {{ {} }}", entries.join(", "))]);
    let names = names.join(", ");
    findings.error(
        place,
        format_args!("ambiguous: the table has numbers with no heading, in {names}; write a heading, or add to a map the lines {lines}, or the same with a figure"),
    );
}

/// Whether the periods that run across the table leave out one of the plan's.
fn lacks_a_period(profile: &Profile<'_, '_, '_>, mapping: &Mapping<'_, '_, '_>) -> bool {
    let periods = mapping.periods.as_ref().map_or(0, |x| x.calendar.names.len());
    let mut blocks = mapping.blocks.iter().filter(|x| x.source == profile.source);
    blocks.any(|x| x.range.across() == Some(Axis::Period) && x.range.columns.len() < periods)
}

/// Beside the items, a column that is headed by one of the plant's lines says something of it.
fn check_named_lines(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    let schema = profile.schema;
    let is_unread = mapping.is_unread(profile);
    let is_lost = |&i: &usize| {
        let column = schema.column(i);
        column.has_values()
            && column.group.is_none()
            && !(schema.headings[i].is_mapped || schema.headings[i].gives_figure())
            && mapping.lines.find(&column.place.text()).is_some()
            && is_unread(i)
    };
    let lost: Vec<_> =
        (0..schema.headings.len()).filter(is_lost).map(|i| schema.column(i)).collect();
    let Some(first) = lost.first().filter(|_| profile.keys.item.is_some()) else { return };
    let names: Vec<_> = lost.iter().map(|column| heading_text(column)).collect();
    let (lines, other) = (schema.hint(&["figure = \"rate\""]), "or another figure or \"allowed\"");
    findings.error(
        first.place,
        format_args!(
            "ambiguous: nothing says what stands under {}; add to a map lines such as {lines}, \
             {other}, or ignore the columns",
            listed("line", &names.iter().map(String::as_str).collect::<Vec<_>>())
        ),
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
