//! The unfamiliar heading that most likely stands in the way of a required figure.

use gata_model::Field;

use super::cell::heading::Heading;
use super::cell::number::is_quantity;
use super::cell::period_label::looks_like_period;
use super::cell::rewording::translated;
use super::cell::title::TitleMatch;
use super::cell::vocabulary::Meaning;
use super::cell::words::{canonical, words};
use super::mapping::keys::SAMPLED_ROWS;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::schema::heading_text;
use super::near_miss::speaks_of_setup;
use crate::error::{Findings, listed, quoted};
use crate::hint::entry;
use crate::sheet::CellRef;

/// Words for what an item is worth, which is not what it costs to hold.
const WORTH_WORDS: &str =
    "price value revenue margin standard std preis wert prix valeur precio valor prezzo";

/// A column or a row that may be what is lacking.
struct Candidate<'a> {
    source: usize,
    kind: &'static str,
    place: CellRef<'a>,
    text: String,
    role: &'static str,
}

/// Names the candidates for each of the `lacking` figures, with the lines of a map for the first.
pub(super) fn report(mapping: &Mapping<'_, '_, '_>, lacking: &[Field], findings: &mut Findings) {
    let profiles = || mapping.profiles.iter().filter(|x| !x.schema.is_ignored);
    let mut named: Vec<(usize, String)> = Vec::new();
    for &field in lacking {
        // Without the items no figure is read, though its heading is there.
        let is_there = |x: &Profile<'_, '_, '_>| {
            x.schema.has_field(field)
                || x.kinds.measures.iter().any(|x| x.evidence.heading.gives(field))
        };
        if mapping.items.names.is_empty() && (field == Field::Demand || profiles().any(is_there)) {
            continue;
        }
        let mut all: Vec<_> = profiles().flat_map(|x| unknown_keys(x, mapping, field)).collect();
        if all.is_empty() {
            all.extend(profiles().flat_map(|x| unknown_figures(x, mapping, field)));
            all.retain(|x| {
                TitleMatch::of(&x.text, WORTH_WORDS) == TitleMatch::None
                    || sounds_like(&x.text, Field::Capacity)
            });
            all.retain(|x| !speaks_of_setup(&x.text));
            if all.iter().any(|x| sounds_like(&x.text, field)) {
                all.retain(|x| sounds_like(&x.text, field));
            }
            // What is per unit, per period or per hour is the likelier.
            all.sort_by_key(|x| !words(&x.text).iter().any(|word| word == "per"));
        }
        all.retain(|x| !named.iter().any(|(source, text)| *source == x.source && *text == x.text));
        let Some((first, others)) = all.split_first() else { continue };
        let Candidate { source, kind, place, text, role } = first;
        let lines =
            mapping.profiles[*source].schema.hint(&[entry(&format!("{kind}s"), text, role)]);
        let others: Vec<_> = others.iter().map(|x| &*x.text).collect();
        let rest = match others.is_empty() {
            true => String::new(),
            false => format!(", or the same for {}", listed("heading", &others)),
        };
        findings.error(
            place,
            format_args!("{kind} {} is unfamiliar; if it gives the {role}, add to a map the lines {lines}{rest}", quoted(text)),
        );
        named.push((*source, text.clone()));
    }
}

fn column<'a>(profile: &Profile<'_, '_, 'a>, i: usize, role: &'static str) -> Candidate<'a> {
    let column = profile.schema.column(i);
    Candidate {
        source: profile.source,
        kind: "column",
        place: column.place,
        text: heading_text(column),
        role,
    }
}

fn open_columns(profile: &Profile<'_, '_, '_>) -> impl Iterator<Item = usize> {
    (0..profile.schema.headings.len()).filter(|&i| {
        is_open(&profile.schema.headings[i])
            && !profile.keys.contains(i)
            && !looks_like_period(&profile.schema.column(i).place.text())
    })
}

fn is_open(heading: &Heading) -> bool {
    matches!(heading.meaning, Meaning::Unknown | Meaning::Remark) && !heading.is_total()
}

/// Where a table has the figure, the columns that could say whose each number is.
fn unknown_keys<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
    field: Field,
) -> Vec<Candidate<'a>> {
    let (schema, keys) = (profile.schema, &profile.keys);
    if !schema.has_field(field) && schema.subject_field() != Some(field) {
        return Vec::new();
    }
    let holds = |i: usize, test: &dyn Fn(&str) -> bool| {
        let rows = &schema.table.rows[..schema.table.rows.len().min(SAMPLED_ROWS)];
        2 * rows.iter().filter(|&&row| test(&schema.column(i).of(row).text())).count() > rows.len()
    };
    let needs_period = matches!(field, Field::Demand | Field::Capacity)
        && keys.periods.is_empty()
        && !schema.table.has_periods_across();
    let needs_item = field != Field::Capacity && keys.item.is_none();
    let calendar = mapping.periods.as_ref().map(|x| &x.calendar.names[..]).unwrap_or_default();
    let role = |i: usize| {
        let is_period = |text: &str| {
            calendar.iter().any(|x| x == text)
                || (looks_like_period(text) && !schema.column(i).has_quantity)
        };
        if needs_item && holds(i, &|text| mapping.items.find(text).is_some()) {
            Some("item")
        } else {
            (needs_period && holds(i, &is_period)).then_some("period")
        }
    };
    open_columns(profile).filter_map(|i| Some(column(profile, i, role(i)?))).collect()
}

/// Unfamiliar numbers in a table that has the keys which the figure needs.
fn unknown_figures<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
    field: Field,
) -> Vec<Candidate<'a>> {
    let (schema, keys) = (profile.schema, &profile.keys);
    let has_items = profile.lists_items
        || profile.names_any(&mapping.items)
        || (mapping.items.names.is_empty() && keys.item.is_some());
    let has_row_of = |test: fn(Field) -> bool| {
        profile.kinds.measures.iter().any(|x| x.evidence.heading.field().is_some_and(test))
    };
    let (in_columns, in_rows) = match field {
        Field::Demand => (has_items && !keys.periods.is_empty(), false),
        Field::Capacity => {
            let is_down = !has_items && (keys.line.is_some() || !keys.periods.is_empty());
            (is_down, !is_down && !has_items && schema.table.has_periods_across())
        }
        _ => (has_items, !has_items && has_row_of(|x| Field::of_item().any(|own| own == x))),
    };
    let role = |text: &str| {
        if field == Field::ProcessTime && is_per_time(text) { "rate" } else { field.key() }
    };
    let columns = open_columns(profile)
        .filter(|&i| in_columns && schema.column(i).has_quantity)
        .map(|i| column(profile, i, role(&schema.column(i).place.text())));
    let rows = schema
        .table
        .rows
        .iter()
        .take(SAMPLED_ROWS)
        .filter(|row| in_rows && row.cells().any(|x| is_quantity(x.1)));
    let rows = rows.filter_map(|row| row.first()).filter_map(|place| {
        let text = place.text().into_owned();
        (text.contains(char::is_alphabetic)
            && is_open(&schema.row_heading(Heading::parse(&text), &text)))
        .then(|| Candidate { source: profile.source, kind: "row", place, role: role(&text), text })
    });
    columns.chain(rows).collect()
}

fn is_per_time(text: &str) -> bool {
    words(text).windows(2).any(|pair| pair[0] == "per" && canonical(&pair[1]) == "time")
}

/// Whether `text` has a word or a unit that suits the figure.
fn sounds_like(text: &str, field: Field) -> bool {
    let says = |term| words(text).iter().any(|word| translated(canonical(word)) == Some(term));
    let is_money = says("money") || says("cost");
    match field {
        Field::HoldingCost => is_money,
        Field::Demand => !is_money,
        _ => says("time") && !is_money,
    }
}
