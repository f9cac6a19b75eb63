//! Reads a plan from a table, matching items, lines and periods by name.

use gata_model::{Field, Instance, Item, Plan, net_requirements};

use super::assemble::walk::{Dimensions, WalkOptions};
use super::cell::calendar::{Calendar, Dates};
use super::cell::heading::Heading;
use super::cell::number::Readings;
use super::cell::title::TitleMatch;
use super::cell::values::{Cells, with_cells};
use super::cell::vocabulary::Meaning;
use super::layout::discover;
use super::layout::shape::Shape;
use super::mapping::across::KnownNames;
use super::mapping::block::{Axis, Catalogue, Key, Label, Range};
use super::mapping::keys::Keys;
use super::mapping::periods;
use super::mapping::profile::Profile;
use super::mapping::row_kinds::{RowKinds, RowNames};
use super::mapping::schema::Schema;
use super::plan_lines::PlanLines;
use crate::error::{Findings, ReadError, listed};
use crate::map::Map;
use crate::names::folded;
use crate::plan_layout::{BACKLOG_SHEET, LOST_COLUMN, LOST_SHEET, SERVICE_SHEET, SUMMARY_SHEET};
use crate::sheet::{Sheet, until_stopped};

const NO_LOTS: &str = "the file holds no lots; a plan needs columns \"item\", \"period\" and \
    \"lot\", or a sheet \"Lots\" of items by periods";
const LOT_TITLES: &str = "lot plan production";
const OTHER_TITLES: &str = "stock inventory demand forecast order orderline requirement";

/// Units by item and period, and the items and periods that the table has.
struct Quantities {
    values: Vec<Vec<f64>>,
    items_met: Vec<bool>,
    periods_met: Vec<bool>,
}

pub(crate) fn read(file: &str, sheets: &[Sheet], instance: &Instance) -> Result<Plan, ReadError> {
    let items = Catalogue::of(instance.items().iter().map(|item| item.name.clone()).collect());
    let periods = instance.periods().iter().map(|period| period.name.clone()).collect();
    let (lines, calendar) = (Catalogue::of(Vec::new()), Calendar::new(periods, &Dates::default()));
    let dimensions = Dimensions { items: &items, lines: &lines, calendar: &calendar };
    let (map, tables) =
        (Map::default(), discover::tables(sheets, &|_, text| Heading::parse(text), &|_, _| false)?);
    let schemas: Vec<_> = tables.iter().map(|table| Schema::new(table, &map)).collect();
    let names = KnownNames { items: &items, lines: &lines };
    let profiles: Vec<_> = schemas
        .iter()
        .zip(0..)
        .map(|(x, source)| profile(x, source, names, instance, &calendar))
        .collect();

    with_cells(&mut Findings::default(), |cells| {
        let (profile, range) = lots_table(file, &profiles, &calendar, &mut cells.findings)?;
        let table = range.table;
        let line_column = profile.keys.line.map(|i| profile.schema.column(i).place.column);
        let mut by_line = line_column.and_then(|column| PlanLines::of(column, instance));
        let lots = read_quantities(&range, "lot", dimensions, by_line.as_mut(), cells);
        // The columns beside the lots show which decimal mark the spreadsheet saved.
        for (_, cell) in until_stopped(&table.rows).flat_map(|row| row.cells().skip(2)) {
            cells.learn(table.header.sheet, Readings::of(cell));
        }
        let may_lose = instance.items().iter().any(|item| item.lost_sale_cost.is_some());
        let lost = lost_range(&profiles, profile, &calendar).filter(|_| may_lose);
        let lost =
            lost.map(|range| read_quantities(&range, "lost sale", dimensions, None, cells).values);
        cells.findings.checkpoint()?;
        report_omissions(instance, &range, &lots, &mut cells.findings);
        cells.findings.checkpoint()?;

        let plan = match by_line {
            Some(lines) => Plan::from_lines(lines.into_line_lots()),
            None => Plan::new(lots.values),
        };
        Ok(match lost {
            Some(lost) => plan.with_lost(lost),
            None => plan,
        })
    })
}

/// The names of a plan are known, and go before any keyword.
fn profile<'s, 't, 'a>(
    schema: &'s Schema<'t, 'a>,
    source: usize,
    names: KnownNames<'_>,
    instance: &Instance,
    calendar: &Calendar,
) -> Profile<'s, 't, 'a> {
    let mut keys =
        Keys { year: None, measure: None, ..Keys::of(schema, None, names.items, names.lines) };
    if keys.item.is_some() && schema.table.shape != Shape::OrderLines {
        keys.periods.clear();
    }
    keys.line = schema.with_meaning(Meaning::Line).next().filter(|_| {
        instance.line_count() > 1 && schema.sheet().name.as_deref() != Some(LOST_SHEET)
    });
    let is_item = |row| keys.names_item(schema, row, names.items);
    let is_name = |text: &str| {
        calendar.find_name(text).is_some() || instance.line_names().any(|line| line == text)
    };
    let known = RowNames {
        is_item: &is_item,
        is_name: &is_name,
        items: &Catalogue::of(Vec::new()),
        lines: names.lines,
        lists_items: false,
    };
    let kinds = RowKinds::of(schema, &keys, &known);
    Profile::new(schema, source, (keys, kinds), names, false)
}

/// The cells by item and period: those in `column`, or else those beneath the header's names.
fn range<'t, 'a>(
    profile: &Profile<'_, 't, 'a>,
    column: Option<usize>,
    calendar: &Calendar,
    findings: &mut Findings,
) -> Option<Range<'t, 'a>> {
    let rows = profile.kinds.data.as_slice().into();
    let is_list = profile.keys.item.is_some() && !profile.keys.periods.is_empty();
    let mut range = if is_list {
        profile.range(&rows, profile.single(column?), None)
    } else if profile.keys.item.is_some() {
        let columns =
            profile.schema.table.columns.iter().enumerate().filter(|x| !profile.keys.contains(x.0));
        profile.range(&rows, columns.map(|x| Label::at(x.1.place)).collect(), Some(Axis::Period))
    } else {
        let band = profile.bands.iter().find(|band| band.axis == Axis::Item)?;
        profile.range(&rows, band.columns.clone(), Some(Axis::Item))
    };
    range.keys[Axis::Line as usize] = Key::None;
    periods::narrow(&mut range, profile, calendar, findings);
    (range.has(Axis::Period) && !range.columns.is_empty()).then_some(range)
}

fn is_on_sheet(profile: &Profile<'_, '_, '_>, name: &str) -> bool {
    profile.schema.sheet().name.as_deref().is_some_and(|own| folded(own) == folded(name))
}

/// The only visible table whose name claims the lots best.
fn lots_table<'v, 's, 't, 'a>(
    file: &str,
    profiles: &'v [Profile<'s, 't, 'a>],
    calendar: &Calendar,
    findings: &mut Findings,
) -> Result<(&'v Profile<'s, 't, 'a>, Range<'t, 'a>), ReadError> {
    let other_sheets = [SUMMARY_SHEET, BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET];
    let mut candidates = Vec::new();
    for profile in profiles {
        let schema = profile.schema;
        let is_other =
            TitleMatch::of(schema.sheet().name.as_deref().unwrap_or_default(), OTHER_TITLES)
                != TitleMatch::None
                || other_sheets.iter().any(|name| is_on_sheet(profile, name));
        if is_other || schema.table.shape > Shape::OrderLines || schema.table.rows.is_empty() {
            continue;
        }
        // A column called "demand" is no plan, but one called "quantity" may be.
        let quantities = schema
            .with_meaning(Meaning::Figure(Field::Demand))
            .filter(|&i| schema.headings[i].rank > 0);
        let columns: Vec<_> = if schema.has(Meaning::Lot) {
            schema.with_meaning(Meaning::Lot).collect()
        } else {
            quantities.collect()
        };
        let mut remarks = Findings::default();
        if let [_, rival, ..] = columns[..]
            && !profile.keys.periods.is_empty()
        {
            remarks.error(schema.column(rival).place, "two columns give the lots; keep one");
        }
        let priority =
            (!schema.sheet().hidden, TitleMatch::of(&schema.sheet().title(), LOT_TITLES));
        let found = range(profile, columns.first().copied(), calendar, &mut remarks);
        candidates.extend(found.map(|range| (priority, profile, range, remarks)));
    }
    let best = candidates.iter().map(|x| x.0).max();
    let mut candidates = candidates.into_iter().filter(|x| Some(x.0) == best);
    let (_, profile, range, remarks) =
        candidates.next().ok_or_else(|| ReadError::new(file, NO_LOTS))?;
    if let Some(rival) = candidates.next() {
        let cause = format!("this table could give the lots, and so could {}", range.table.header);
        let advice = "remove one, or give only the right one the name \"lots\"";
        return Err(
            findings.fail(rival.2.table.header, format_args!("ambiguous: {cause}; {advice}"))
        );
    }
    findings.extend(&remarks);
    Ok((profile, range))
}

/// The losses: in a column beside the lots, or on a sheet of their own.
fn lost_range<'t, 'a>(
    profiles: &[Profile<'_, 't, 'a>],
    lots: &Profile<'_, 't, 'a>,
    calendar: &Calendar,
) -> Option<Range<'t, 'a>> {
    let headings = [LOST_COLUMN, LOST_SHEET].map(folded);
    let own = profiles.iter().filter(|profile| is_on_sheet(profile, LOST_SHEET));
    let beside =
        Some(lots).filter(|lots| !lots.keys.periods.is_empty() && lots.keys.item.is_some());
    beside.into_iter().chain(own).find_map(|profile| {
        let column = profile
            .schema
            .table
            .columns
            .iter()
            .position(|x| headings.contains(&folded(&x.place.text())));
        range(profile, column, calendar, &mut Findings::default())
    })
}

fn read_quantities<'a>(
    range: &Range<'_, 'a>,
    kind: &str,
    dimensions: Dimensions<'_>,
    mut by_line: Option<&mut PlanLines<'_>>,
    cells: &mut Cells<'a>,
) -> Quantities {
    let (items, periods) = (&dimensions.items.names, &dimensions.calendar.names);
    let mut units = Quantities {
        values: vec![vec![0.0; periods.len()]; items.len()],
        items_met: vec![false; items.len()],
        periods_met: vec![false; periods.len()],
    };
    // Losses have a row for each line that makes the item, and add up.
    let refuses_repeats = by_line.is_none() && (kind == "lot" || range.across().is_some());
    let options = WalkOptions {
        refuses_repeats,
        may_add_up: false,
        allows_blank_line: true,
        noun: "lot of ",
    };
    let unknown = dimensions.walk(range, options, cells, |owners, place, cells| {
        let [Some(j), _, Some(t)] = owners else { return };
        let value = cells
            .lot(place, format_args!("item {:?}, period {:?}: the {kind}", items[j], periods[t]));
        if let (Some(lines), Some(lot)) = (&mut by_line, value) {
            lines.add((j, t), lot, place, cells);
        }
        units.values[j][t] += value.unwrap_or(0.0);
        (units.items_met[j], units.periods_met[t]) = (true, true);
    });
    dimensions.report(&unknown, "is unknown", cells);
    units
}

/// A planner may filter out the rows of zeros, but not an item that has to be made.
fn report_omissions(
    instance: &Instance,
    range: &Range<'_, '_>,
    lots: &Quantities,
    findings: &mut Findings,
) {
    let must_be_made = |item: &Item| {
        item.lost_sale_cost.is_none() && net_requirements(item).any(|(units, _)| units > 0.0)
    };
    let items = instance.items().iter().zip(&lots.items_met);
    let lacking_items = items.filter(|(item, met)| !**met && must_be_made(item));
    let lacking_items: Vec<_> = lacking_items.map(|(item, _)| &*item.name).collect();
    let periods = instance.periods().iter().zip(&lots.periods_met);
    let lacking_periods = periods.filter(|(_, met)| !**met && range.across().is_some());
    let lacking_periods: Vec<_> = lacking_periods.map(|(period, _)| &*period.name).collect();
    for (kind, names) in [("item", lacking_items), ("period", lacking_periods)] {
        if !names.is_empty() {
            let cause = format!("the plan lacks {}", listed(kind, &names));
            findings.error(range.table.header.sheet, cause);
        }
    }
}
