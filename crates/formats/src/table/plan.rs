//! Reads a plan from a table, matching items, lines and periods by name.

use gata_model::{Field, Instance, Item, Plan, net_requirements};

use super::assemble::walk::{Roster, Rules};
use super::cell::calendar::{Calendar, Dates};
use super::cell::heading::Heading;
use super::cell::number::Readings;
use super::cell::title::Claim;
use super::cell::values::{Cells, with_cells};
use super::cell::vocabulary::Meaning;
use super::layout::discover;
use super::layout::shape::Shape;
use super::mapping::across::Names;
use super::mapping::block::{Axis, Catalogue, Key, Label, Range};
use super::mapping::keys::Keys;
use super::mapping::periods;
use super::mapping::row_kinds::{Known, RowKinds};
use super::mapping::sketch::Sketch;
use super::mapping::survey::Survey;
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
struct Units {
    values: Vec<Vec<f64>>,
    items_met: Vec<bool>,
    periods_met: Vec<bool>,
}

pub(crate) fn read(file: &str, sheets: &[Sheet], instance: &Instance) -> Result<Plan, ReadError> {
    let items = Catalogue::of(instance.items().iter().map(|item| item.name.clone()).collect());
    let periods = instance.periods().iter().map(|period| period.name.clone()).collect();
    let (lines, calendar) = (Catalogue::of(Vec::new()), Calendar::new(periods, &Dates::default()));
    let roster = Roster { items: &items, lines: &lines, calendar: &calendar };
    let (map, tables) =
        (Map::default(), discover::tables(sheets, &|_, text| Heading::parse(text))?);
    let sketches: Vec<_> = tables.iter().map(|table| Sketch::new(table, &map)).collect();
    let names = Names { items: &items, lines: &lines };
    let surveys: Vec<_> = sketches
        .iter()
        .zip(0..)
        .map(|(x, source)| survey(x, source, names, instance, &calendar))
        .collect();

    with_cells(&mut Findings::default(), |cells| {
        let (survey, range) = lots_table(file, &surveys, &calendar, &mut cells.findings)?;
        let table = range.table;
        let line_column = survey.keys.line.map(|i| survey.sketch.column(i).place.column);
        let mut by_line = line_column.and_then(|column| PlanLines::of(column, instance));
        let lots = read_units(&range, "lot", roster, by_line.as_mut(), cells);
        // The columns beside the lots show which decimal mark the spreadsheet saved.
        for (_, cell) in until_stopped(&table.rows).flat_map(|row| row.cells().skip(2)) {
            cells.learn(table.header.sheet, Readings::of(cell));
        }
        let may_lose = instance.items().iter().any(|item| item.lost_sale_cost.is_some());
        let lost = lost_range(&surveys, survey, &calendar).filter(|_| may_lose);
        let lost = lost.map(|range| read_units(&range, "lost sale", roster, None, cells).values);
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
fn survey<'s, 't, 'a>(
    sketch: &'s Sketch<'t, 'a>,
    source: usize,
    names: Names<'_>,
    instance: &Instance,
    calendar: &Calendar,
) -> Survey<'s, 't, 'a> {
    let mut keys =
        Keys { year: None, measure: None, ..Keys::of(sketch, None, names.items, names.lines) };
    if keys.item.is_some() && sketch.table.shape != Shape::Lines {
        keys.periods.clear();
    }
    keys.line = sketch.with_meaning(Meaning::Line).next().filter(|_| {
        instance.line_count() > 1 && sketch.sheet().name.as_deref() != Some(LOST_SHEET)
    });
    let is_item = |row| keys.names_item(sketch, row, names.items);
    let is_name = |text: &str| {
        calendar.find_name(text).is_some() || instance.line_names().any(|line| line == text)
    };
    let known = Known {
        is_item: &is_item,
        is_name: &is_name,
        items: &Catalogue::of(Vec::new()),
        lines: names.lines,
        lists_items: false,
    };
    let kinds = RowKinds::of(sketch, &keys, &known);
    Survey::new(sketch, source, (keys, kinds), names, false)
}

/// The cells by item and period: those in `column`, or else those beneath the header's names.
fn range<'t, 'a>(
    survey: &Survey<'_, 't, 'a>,
    column: Option<usize>,
    calendar: &Calendar,
    findings: &mut Findings,
) -> Option<Range<'t, 'a>> {
    let rows = survey.kinds.data.as_slice().into();
    let is_list = survey.keys.item.is_some() && !survey.keys.periods.is_empty();
    let mut range = if is_list {
        survey.range(&rows, survey.single(column?), None)
    } else if survey.keys.item.is_some() {
        let columns =
            survey.sketch.table.columns.iter().enumerate().filter(|x| !survey.keys.contains(x.0));
        survey.range(&rows, columns.map(|x| Label::at(x.1.place)).collect(), Some(Axis::Period))
    } else {
        let band = survey.bands.iter().find(|band| band.axis == Axis::Item)?;
        survey.range(&rows, band.columns.clone(), Some(Axis::Item))
    };
    range.keys[Axis::Line as usize] = Key::None;
    periods::narrow(&mut range, survey, calendar, findings);
    (range.has(Axis::Period) && !range.columns.is_empty()).then_some(range)
}

fn is_on_sheet(survey: &Survey<'_, '_, '_>, name: &str) -> bool {
    survey.sketch.sheet().name.as_deref().is_some_and(|own| folded(own) == folded(name))
}

/// The only visible table whose name claims the lots best.
fn lots_table<'v, 's, 't, 'a>(
    file: &str,
    surveys: &'v [Survey<'s, 't, 'a>],
    calendar: &Calendar,
    findings: &mut Findings,
) -> Result<(&'v Survey<'s, 't, 'a>, Range<'t, 'a>), ReadError> {
    let other_sheets = [SUMMARY_SHEET, BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET];
    let mut candidates = Vec::new();
    for survey in surveys {
        let sketch = survey.sketch;
        let is_other = Claim::of(sketch.sheet().name.as_deref().unwrap_or_default(), OTHER_TITLES)
            != Claim::None
            || other_sheets.iter().any(|name| is_on_sheet(survey, name));
        if is_other || sketch.table.shape > Shape::Lines || sketch.table.rows.is_empty() {
            continue;
        }
        // A column called "demand" is no plan, but one called "quantity" may be.
        let quantities = sketch
            .with_meaning(Meaning::Figure(Field::Demand))
            .filter(|&i| sketch.headings[i].rank > 0);
        let columns: Vec<_> = if sketch.has(Meaning::Lot) {
            sketch.with_meaning(Meaning::Lot).collect()
        } else {
            quantities.collect()
        };
        let mut remarks = Findings::default();
        if let [_, rival, ..] = columns[..]
            && !survey.keys.periods.is_empty()
        {
            remarks.error(sketch.column(rival).place, "two columns give the lots; keep one");
        }
        let standing = (!sketch.sheet().hidden, Claim::of(&sketch.sheet().title(), LOT_TITLES));
        let found = range(survey, columns.first().copied(), calendar, &mut remarks);
        candidates.extend(found.map(|range| (standing, survey, range, remarks)));
    }
    let best = candidates.iter().map(|x| x.0).max();
    let mut candidates = candidates.into_iter().filter(|x| Some(x.0) == best);
    let (_, survey, range, remarks) =
        candidates.next().ok_or_else(|| ReadError::new(file, NO_LOTS))?;
    if let Some(rival) = candidates.next() {
        let cause = format!("this table could give the lots, and so could {}", range.table.header);
        let advice = "remove one, or give only the right one the name \"lots\"";
        return Err(
            findings.fail(rival.2.table.header, format_args!("ambiguous: {cause}; {advice}"))
        );
    }
    findings.extend(&remarks);
    Ok((survey, range))
}

/// The losses: in a column beside the lots, or on a sheet of their own.
fn lost_range<'t, 'a>(
    surveys: &[Survey<'_, 't, 'a>],
    lots: &Survey<'_, 't, 'a>,
    calendar: &Calendar,
) -> Option<Range<'t, 'a>> {
    let headings = [LOST_COLUMN, LOST_SHEET].map(folded);
    let own = surveys.iter().filter(|survey| is_on_sheet(survey, LOST_SHEET));
    let beside =
        Some(lots).filter(|lots| !lots.keys.periods.is_empty() && lots.keys.item.is_some());
    beside.into_iter().chain(own).find_map(|survey| {
        let column = survey
            .sketch
            .table
            .columns
            .iter()
            .position(|x| headings.contains(&folded(&x.place.text())));
        range(survey, column, calendar, &mut Findings::default())
    })
}

fn read_units<'a>(
    range: &Range<'_, 'a>,
    kind: &str,
    roster: Roster<'_>,
    mut by_line: Option<&mut PlanLines<'_>>,
    cells: &mut Cells<'a>,
) -> Units {
    let (items, periods) = (&roster.items.names, &roster.calendar.names);
    let mut units = Units {
        values: vec![vec![0.0; periods.len()]; items.len()],
        items_met: vec![false; items.len()],
        periods_met: vec![false; periods.len()],
    };
    // Losses have a row for each line that makes the item, and add up.
    let refuses_repeats = by_line.is_none() && (kind == "lot" || range.across().is_some());
    let rules = Rules { refuses_repeats, allows_blank_line: true, noun: "lot of " };
    let unknown = roster.walk(range, rules, cells, |owners, place, cells| {
        let [Some(j), _, Some(t)] = owners else { return };
        let value = cells
            .lot(place, format_args!("item {:?}, period {:?}: the {kind}", items[j], periods[t]));
        if let (Some(lines), Some(lot)) = (&mut by_line, value) {
            lines.add((j, t), lot, place, cells);
        }
        units.values[j][t] += value.unwrap_or(0.0);
        (units.items_met[j], units.periods_met[t]) = (true, true);
    });
    roster.report(&unknown, "is unknown", cells);
    units
}

/// A planner may filter out the rows of zeros, but not an item that has to be made.
fn report_omissions(
    instance: &Instance,
    range: &Range<'_, '_>,
    lots: &Units,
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
