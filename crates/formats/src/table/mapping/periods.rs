//! Which periods there are, and in what order.

use gata_model::Field;
use gata_model::limits::check_size;

use super::block::{Axis, Block, Key, Label, Range};
use super::distinct_names::distinct_names;
use super::keys::is_dated;
use super::period_columns;
use super::profile::Profile;
use super::schema::Schema;
use crate::ReadError;
use crate::error::{Findings, quoted};
use crate::sheet::CellRef;
use crate::table::cell::calendar::{Calendar, Dates};
use crate::table::cell::heading::{Heading, INFERRED_RANK};
use crate::table::cell::label;
use crate::table::cell::period_label::{PeriodLabel, looks_like_period};
use crate::table::cell::timeline::{Order, is_unbroken, time_order};
use crate::table::cell::title::{PERIOD_TITLES, TitleMatch};
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;

pub(crate) struct Periods {
    pub calendar: Calendar,
    /// The table that lists them.
    pub source: usize,
}

/// Takes the periods from the capacity, or else the overtime, a plain list or the demand, and
/// narrows every block to the columns that are among them.
pub(crate) fn settle<'t, 'a>(
    blocks: &mut Vec<Block<'t, 'a>>,
    profiles: &[Profile<'_, 't, 'a>],
    cells: &mut Cells<'a>,
) -> Result<Option<Periods>, ReadError> {
    let Some(periods) = list(blocks, profiles, None, cells)? else { return Ok(None) };
    for block in blocks.iter_mut() {
        narrow(&mut block.range, &profiles[block.source], &periods.calendar, &mut cells.findings);
    }
    blocks.retain(|block| block.range.across().is_none() || !block.range.columns.is_empty());
    Ok(Some(periods))
}

pub(crate) fn narrow<'a>(
    range: &mut Range<'_, 'a>,
    profile: &Profile<'_, '_, 'a>,
    calendar: &Calendar,
    findings: &mut Findings,
) {
    match range.key(Axis::Period) {
        Key::Across => period_columns::keep_known(range, calendar),
        Key::Down(_) if profile.keys.periods.len() > 1 => {
            choose_column(range, profile, calendar, findings)
        }
        _ => {}
    }
}

/// `fallback` is the table to take for a plain list of periods, though its name does not say so.
fn list<'t, 'a>(
    blocks: &mut [Block<'t, 'a>],
    profiles: &[Profile<'_, 't, 'a>],
    fallback: Option<usize>,
    cells: &mut Cells<'a>,
) -> Result<Option<Periods>, ReadError> {
    let by_period = |x: &Block<'_, '_>, field| x.gives(field) && x.range.has(Axis::Period);
    let field = Field::of_line()
        .chain([Field::Demand])
        .find(|&field| blocks.iter().any(|x| by_period(x, field)));
    let Some(field) = field else { return Ok(None) };
    let is_order_list = |x: &Block<'_, '_>| x.gives(Field::Demand) && x.range.across().is_none();
    let has_only_periods = |x: &Profile<'_, 't, 'a>| {
        !x.schema.is_ignored && x.keys.item.or(x.keys.line).is_none() && !x.keys.periods.is_empty()
    };
    let is_plain_list = |x: &&Profile<'_, 't, 'a>| {
        has_only_periods(x)
            && (x.schema.title_match(PERIOD_TITLES) == TitleMatch::Named
                || fallback == Some(x.source))
    };
    let mut ranges = Vec::new();
    let mut are_orders = field == Field::Demand && blocks.iter().any(is_order_list);
    if let Some(profile) = profiles.iter().find(is_plain_list).filter(|_| are_orders) {
        ranges.push((
            profile.range(&profile.kinds.data.as_slice().into(), Vec::new(), None),
            profile,
        ));
        are_orders = false;
    } else {
        for block in blocks.iter_mut().filter(|x| by_period(x, field)) {
            let profile = &profiles[block.source];
            if block.range.across() == Some(Axis::Period) {
                period_columns::keep_evident(
                    &mut block.range,
                    profile.schema,
                    field != Field::Demand,
                    &mut cells.findings,
                );
            }
            ranges.push((block.range.clone(), profile));
        }
    }
    let (first, profile) = &ranges[0];
    let header = first.table.header;
    let is_note = |x: &Label<'a>| x.place.row.cells().len() == 1 && !looks_like_period(&x.text);
    let labels = ranges.iter().flat_map(|x| x.0.labels(Axis::Period)).map(|x| x.1);
    let mut labels: Vec<_> =
        labels.filter(|x| !(is_note(x) || (are_orders && x.text.is_empty()))).collect();
    if are_orders {
        labels.sort_by_cached_key(|x| PeriodLabel::parse_any(&x.text));
    }
    let (names, places) = distinct_names(labels.into_iter(), "period", false, cells);
    if names.is_empty() {
        return Ok(None);
    }
    check_size(1, names.len()).map_err(|cause| cells.findings.too_large(header.sheet, cause))?;
    if are_orders && !is_unbroken(&names) {
        // A list of holidays has dates too, but leaves gaps.
        let is_calendar = |x: &&Profile<'_, 't, 'a>| {
            let Key::Down(key) = &x.down[Axis::Period as usize] else { return false };
            let names = || x.kinds.data.iter().map(|&row| key.label(row).name().to_owned());
            has_only_periods(x)
                && !x.schema.sheet().hidden
                && x.kinds.data.len() > 1
                && is_unbroken(&names().collect::<Vec<_>>())
        };
        if let ([only], None) =
            (&profiles.iter().filter(is_calendar).collect::<Vec<_>>()[..], fallback)
        {
            cells.findings.warn(only.schema.table.header, "the periods are taken from this table");
            return list(blocks, profiles, Some(only.source), cells);
        }
        let cause = "the orders' dates do not show what the periods are; add a table of periods";
        cells.findings.error(header, cause);
        return Ok(None);
    }
    let has_dates = matches!(first.key(Axis::Period), Key::Down(_))
        && !are_orders
        && ranges.iter().all(|x| x.1.source == profile.source);
    let calendar = in_order(names, places, profile.schema, has_dates, &mut cells.findings);
    Ok(Some(Periods { calendar, source: profile.source }))
}

/// With `has_dates`, other columns of the periods' rows may say when each starts and ends.
fn in_order<'a>(
    mut names: Vec<String>,
    mut places: Vec<CellRef<'a>>,
    schema: &Schema<'_, 'a>,
    has_dates: bool,
    findings: &mut Findings,
) -> Calendar {
    let dates = |meaning, places: &[CellRef<'a>]| -> Option<Vec<_>> {
        // The day on which a row was entered says nothing of when its period is.
        let times_period =
            |&i: &usize| is_dated(schema, i) && schema.headings[i].rank < INFERRED_RANK;
        let i = schema.with_meaning(meaning).find(|i| has_dates && times_period(i))?;
        Some(places.iter().map(|x| schema.column(i).of(x.row).text().into_owned()).collect())
    };
    let header = schema.table.header;
    for column in schema.table.columns.iter().filter(|x| x.is_stored_period) {
        if Heading::parse(&column.place.text()).is_total() {
            findings.warn(
                column.place,
                "this column is taken for a period; if it is a total, call it \"Total\"",
            );
        }
    }
    if !places.iter().any(|place| label::is_literal(&place.text())) {
        let timed = dates(Meaning::Period, &places).unwrap_or_else(|| names.clone());
        match time_order(&timed.iter().map(String::as_str).collect::<Vec<_>>()) {
            Order::AsListed => {}
            _ if schema.table.columns.iter().any(|column| column.is_stored_period) => {
                findings
                    .warn(header, "the periods seem out of time order, and are taken as listed");
            }
            Order::Sorted(order) => {
                (names, places) = order.into_iter().map(|t| (names[t].clone(), places[t])).unzip();
                findings.warn(header, "the periods are not in time order, and were sorted");
            }
            Order::Unclear => findings.error(
                header,
                "the periods are not in time order, and it is ambiguous which comes first; sort \
                 them, or put an apostrophe before a name to keep this order",
            ),
        }
        if let Some(t) = period_columns::overlap(&names) {
            let cause = "is ambiguous: it covers the months before it, as a period or their total";
            findings.error(
                places[t],
                format_args!("{} {cause}; remove it, or ignore it in a map", quoted(&names[t])),
            );
        }
    }
    Calendar::new(
        names,
        &Dates {
            starts: dates(Meaning::Period, &places),
            ends: dates(Meaning::PeriodEnd, &places),
        },
    )
}

/// Of several columns of dates, takes the one that places most rows, and reports an equal rival.
fn choose_column<'a>(
    range: &mut Range<'_, 'a>,
    profile: &Profile<'_, '_, 'a>,
    calendar: &Calendar,
    findings: &mut Findings,
) {
    let placed = |&i: &usize| {
        let key = profile.key(Axis::Period, i);
        let Key::Down(column) = &key else { return None };
        let labels: Vec<_> = column.labels.iter().map(|x| (x.place, x.name())).collect();
        let found = calendar.locate(&labels, &mut Findings::default());
        let periods: Vec<_> =
            range.rows.iter().map(|x| found[column.of_row[x.1] as usize]).collect();
        Some((periods.iter().filter(|t| t.is_none()).count(), periods, i, key))
    };
    let mut readings: Vec<_> = profile.keys.periods.iter().filter_map(placed).collect();
    readings.sort_by_key(|reading| reading.0);
    let (unplaced, periods, best, key) = readings.remove(0);
    let name = |i| quoted(&profile.schema.column(i).place.text());
    for rival in
        readings.iter().filter(|x| x.0 == unplaced && x.1 != periods && range.has(Axis::Item))
    {
        let cause =
            format!("columns {} and {} put orders in different periods", name(best), name(rival.2));
        findings.error(
            profile.schema.column(rival.2).place,
            format_args!("ambiguous: {cause}; keep one"),
        );
    }
    range.keys[Axis::Period as usize] = key;
}
