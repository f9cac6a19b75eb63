//! Finds the tables in a sheet by their header rows, wherever they begin.

use gata_model::Field;

use super::columns::Table;
use super::heading::{Heading, Meaning, is_unit};
use super::items::ITEM_FIELDS;
use super::number::Readings;
use super::when::looks_like_period;
use crate::ReadError;
use crate::overrides::PERIOD_FIELDS;
use crate::sheet::{Cell, Row, Sheet};
use crate::version::check_version;

/// A row that begins with this states the version of a table's format, which is 1 without it.
pub(crate) const FORMAT_LABEL: &str = "gata format";
/// Rows at the top of a sheet, each of which may be a header. Further down, one follows a gap.
const OPENING_ROWS: usize = 50;
/// Tables looked for in a sheet; the last one takes the remaining rows.
const MAX_TABLES: usize = 20;
/// The cells at the start of a row among which its label is looked for.
pub(super) const LABEL_CELLS: usize = 3;

/// What a header row shows a table to be, from least to most certain.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Shape {
    /// Any row of several cells; perhaps only a title.
    Unknown,
    /// Items one way and periods the other.
    Grid,
    /// A row per item, period and quantity.
    Lines,
    /// A row per period, with its capacity.
    Periods,
    /// A row per item, with its times and costs.
    Items,
}

struct Draft<'a> {
    shape: Shape,
    headers: Vec<Row<'a>>,
    units: Option<Row<'a>>,
    rows: Vec<Row<'a>>,
    preamble: Vec<Row<'a>>,
}

pub(super) fn tables(sheets: &[Sheet]) -> Result<Vec<Table<'_>>, ReadError> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let drafts = drafts(sheet)?.into_iter().flat_map(Draft::side_by_side);
        tables.extend(drafts.map(|x| Table::new(x.shape, &x.headers, x.units, x.rows, x.preamble)));
    }
    Ok(tables)
}

fn drafts(sheet: &Sheet) -> Result<Vec<Draft<'_>>, ReadError> {
    let mut drafts: Vec<Draft<'_>> = Vec::new();
    let mut preamble = Vec::new();
    let mut previous: Option<Row<'_>> = None;
    for (position, row) in sheet.rows().take_while(|row| !row.must_stop()).enumerate() {
        if states_format(row)? {
            continue;
        }
        let after_gap = previous
            .replace(row)
            .is_none_or(|x| x.number() + 1 < row.number() || x.cells().len() == 1);
        let may_be_header = (after_gap || position < OPENING_ROWS) && drafts.len() < MAX_TABLES;
        let Some(current) = drafts.last_mut() else {
            match shape(row) {
                Some(shape) => drafts.push(Draft::new(shape, row, std::mem::take(&mut preamble))),
                None => preamble.push(row),
            }
            continue;
        };
        if current.is_repeated_by(row) {
            continue;
        }
        if !after_gap && current.is_continued_by(row) {
            current.headers.push(row);
            continue;
        }
        if !after_gap
            && current.shape != Shape::Unknown
            && current.rows.is_empty()
            && lists_units(row)
        {
            current.units = Some(row);
            continue;
        }
        match may_be_header.then(|| current.is_ended_by(row, after_gap)).flatten() {
            Some(shape) => {
                let titles = drafts.pop_if(|x| x.shape == Shape::Unknown || x.rows.is_empty());
                let titles = titles.map(|x| [x.preamble, x.headers, x.rows].concat());
                drafts.push(Draft::new(shape, row, titles.unwrap_or_default()));
            }
            None => current.rows.push(row),
        }
    }
    Ok(drafts)
}

fn states_format(row: Row<'_>) -> Result<bool, ReadError> {
    let mut cells = row.cells().map(|cell| cell.1);
    if cells.len() != 2 || cells.next() != Some(Cell::Text(FORMAT_LABEL)) {
        return Ok(false);
    }
    let Some(version) = cells.next().and_then(|x| Readings::of(x).any()) else { return Ok(false) };
    check_version(row, version).map(|()| true)
}

impl<'a> Draft<'a> {
    fn new(shape: Shape, header: Row<'a>, preamble: Vec<Row<'a>>) -> Self {
        Self { shape, headers: vec![header], units: None, rows: Vec::new(), preamble }
    }

    /// The tables that stand beside each other in this one, parted by blank columns.
    fn side_by_side(self) -> Vec<Self> {
        let mut parts = vec![self];
        while parts.len() < MAX_TABLES
            && let Some(right) = parts.last_mut().and_then(Self::split_off)
        {
            parts.push(right);
        }
        parts
    }

    /// Cuts off a table of another shape that begins with its own column of items or periods.
    fn split_off(&mut self) -> Option<Self> {
        let (header, first_row) = (self.headers[0], *self.rows.first()?);
        let pairs = header.cells().zip(header.cells().skip(1));
        let mut starts = pairs.filter_map(|((before, _), (column, cell))| {
            let is_key =
                || matches!(Heading::parse(&cell.text()).meaning, Meaning::Item | Meaning::Period);
            (before + 1 < column && is_key()).then_some(column)
        });
        let column = starts.next().filter(|&column| first_row.at(column).cell().is_some())?;
        let [left, right] = header.split_at(column).map(|part| shape(part?));
        let (left, right) = (left?, right?);
        let is_parted = self.rows.iter().all(|row| row.at(column - 1).cell().is_none());
        let is_list = |shape| shape >= Shape::Periods;
        if !is_parted
            || left == right
            || left == Shape::Unknown
            || !(is_list(left) || is_list(right))
        {
            return None;
        }
        let [left, right] = [(0, left), (1, right)].map(|(side, shape)| {
            let part = |row: &Row<'a>| row.split_at(column)[side];
            let parts = |rows: &[Row<'a>]| rows.iter().filter_map(part).collect();
            Self {
                shape,
                headers: parts(&self.headers),
                units: self.units.as_ref().and_then(part),
                rows: parts(&self.rows),
                preamble: parts(&self.preamble),
            }
        });
        *self = left;
        Some(right)
    }

    /// Printed reports repeat their header on every page.
    fn is_repeated_by(&self, row: Row<'a>) -> bool {
        self.shape != Shape::Unknown && row.cells().eq(self.headers[0].cells())
    }

    /// Whether `row` lists the periods beneath a heading such as "Demand".
    fn is_continued_by(&self, row: Row<'a>) -> bool {
        let first_column = |row: Row<'a>| row.cells().next().map(|cell| cell.0);
        self.shape != Shape::Unknown
            && self.rows.is_empty()
            && self.headers.len() == 1
            && first_column(row) > first_column(self.headers[0])
            && row.cells().next().is_some_and(|cell| looks_like_period(&cell.1.text()))
            && lists_periods(row)
    }

    /// The shape of the table that `row` begins, if it begins one.
    fn is_ended_by(&self, row: Row<'a>, after_gap: bool) -> Option<Shape> {
        let has_numbers = has_number(row);
        // A row of data may hold a word such as "Materials". Numbers in a header count periods.
        let is_established = self.shape > Shape::Grid
            || (self.shape == Shape::Grid
                && self.rows.last().is_some_and(|&last| has_number(last)));
        if is_established
            && has_numbers
            && !(after_gap && counts_up(row.cells().map(|x| x.1).filter(|&x| is_number(x))))
        {
            return shape(row).filter(|&shape| after_gap && shape == Shape::Items);
        }
        let is_wider =
            self.shape <= Shape::Grid && row.cells().len() > self.headers[0].cells().len();
        shape(row).filter(|&shape| match shape {
            Shape::Unknown => self.shape == Shape::Unknown && is_wider && !has_numbers,
            Shape::Grid => after_gap || is_wider || self.shape == Shape::Unknown,
            _ => true,
        })
    }
}

/// What a table would be if `row` were its header.
fn shape(row: Row<'_>) -> Option<Shape> {
    let headings: Vec<_> = row.cells().map(|cell| Heading::parse(&cell.1.text())).collect();
    let has = |meaning| headings.iter().any(|heading| heading.meaning == meaning);
    let gives = |field| headings.iter().any(|heading| heading.field() == Some(field));
    let count = |fields: &[Field]| fields.iter().filter(|&&field| gives(field)).count();
    let required = count(&[Field::ProcessTime, Field::HoldingCost]);
    let (has_item, has_period) =
        (has(Meaning::Item), has(Meaning::Period) || has(Meaning::PeriodEnd));
    let has_quantity = gives(Field::Demand) || has(Meaning::Lot);
    let opens_with_figure = headings[0].field().is_some_and(|field| PERIOD_FIELDS.contains(&field));

    if headings.len() < 2 || (opens_with_figure && !has_period && has_number(row)) {
        None
    } else if required == 2 {
        Some(Shape::Items)
    } else if has_item && has_period && has_quantity && !lists_periods(row) {
        Some(Shape::Lines)
    } else if has_item && (required == 1 || count(&ITEM_FIELDS) >= 2) {
        Some(Shape::Items)
    } else if count(&PERIOD_FIELDS) > 0 && (has_period || !(has_number(row) || lists_periods(row)))
    {
        Some(Shape::Periods)
    } else if has_item || has_period || lists_periods(row) {
        Some(Shape::Grid)
    } else {
        Some(Shape::Unknown)
    }
}

fn is_number(cell: Cell<'_>) -> bool {
    Readings::of(cell).any().is_some()
}

pub(super) fn has_number(row: Row<'_>) -> bool {
    row.cells().any(|cell| is_number(cell.1))
}

/// Whether the cells are numbers such as 1, 2, 3.
fn counts_up<'a>(cells: impl Iterator<Item = Cell<'a>>) -> bool {
    let numbers: Option<Vec<_>> = cells.map(|cell| Readings::of(cell).any()).collect();
    numbers.is_some_and(|x| x.len() >= 2 && x.windows(2).all(|pair| pair[0] + 1.0 == pair[1]))
}

/// Whether the row is mostly names of periods, or counts them with no name before.
fn lists_periods(row: Row<'_>) -> bool {
    if has_number(row) {
        return counts_up(row.cells().map(|cell| cell.1));
    }
    let periods = row.cells().filter(|cell| looks_like_period(&cell.1.text())).count();
    periods >= 2 && 2 * periods > row.cells().len()
}

/// Whether the row gives the units of the headings above it.
fn lists_units(row: Row<'_>) -> bool {
    row.cells().all(|cell| is_unit(&cell.1.text())) && shape(row) < Some(Shape::Grid)
}
