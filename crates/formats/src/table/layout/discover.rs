//! Finds the tables in a sheet by their header rows, wherever they begin.

use super::shape::{Glossary, Shape, counts_up, lists_periods, lists_units, shape};
use super::stacked::{Seam, partings};
use super::subheading::{completes, subdivides};
use super::table::Table;
use crate::ReadError;
use crate::sheet::{Cell, Row, Sheet};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::{Readings, has_number, is_number};
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::Subject;
use crate::table::cell::vocabulary::Meaning;
use crate::version::check_version;

/// A row that begins with this states the version of a table's format, which is 1 without it.
pub(crate) const FORMAT_LABEL: &str = "gata format";
/// Rows at the top of a sheet, each of which may be a header. Further down, one follows a gap.
const OPENING_ROWS: usize = 50;
/// Tables looked for in a sheet; the last one takes the remaining rows.
const MAX_TABLES: usize = 20;
const MAX_TITLE_ROWS: usize = 3;

/// A table whose rows are still being gathered.
struct Draft<'a> {
    shape: Shape,
    headers: Vec<Row<'a>>,
    units: Option<Row<'a>>,
    rows: Vec<Row<'a>>,
    preamble: Vec<Row<'a>>,
    seams: Vec<Seam<'a>>,
    is_sequel: bool,
}

pub(crate) fn tables<'a>(
    sheets: &'a [Sheet],
    glossary: Glossary<'_>,
) -> Result<Vec<Table<'a>>, ReadError> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let drafts = drafts(sheet, glossary)?.into_iter().flat_map(|x| x.stacked(glossary));
        tables.extend(drafts.flat_map(|x| x.side_by_side(glossary)).map(Draft::into_table));
    }
    Ok(tables)
}

fn drafts<'a>(sheet: &'a Sheet, glossary: Glossary<'_>) -> Result<Vec<Draft<'a>>, ReadError> {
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
        let has_room = drafts.len() < MAX_TABLES;
        let may_be_header = (after_gap || position < OPENING_ROWS) && has_room;
        let Some(current) = drafts.last_mut() else {
            match shape(row, glossary) {
                Some(shape) => drafts.push(Draft::new(shape, row, std::mem::take(&mut preamble))),
                None => preamble.push(row),
            }
            continue;
        };
        let is_titled = after_gap && current.titles().iter().any(|&row| is_title(row));
        if current.is_repeated_by(row) && !is_titled {
            if after_gap {
                current.note_seam(Some(row));
            }
            continue;
        }
        if !after_gap && current.is_continued_by(row) {
            current.headers.push(row);
            continue;
        }
        if !after_gap
            && current.shape != Shape::Unknown
            && current.rows.is_empty()
            && lists_units(row, glossary)
        {
            current.units = Some(row);
            continue;
        }
        if !after_gap
            && current.is_bare()
            && (completes(current.headers[0], row) || subdivides(current.headers[0], row))
        {
            current.headers.push(row);
            continue;
        }
        let beneath_title = || {
            shape(row, glossary).filter(|&x| is_titled && (x > Shape::Unknown || !has_number(row)))
        };
        let begun = || current.is_ended_by(row, after_gap, glossary).or_else(beneath_title);
        let beneath_upper =
            (!after_gap && has_room).then(|| current.lower_header(row, glossary)).flatten();
        match beneath_upper.or_else(|| may_be_header.then(begun).flatten()) {
            Some(shape) => {
                let upper = beneath_upper.and_then(|_| current.rows.pop());
                let mut own = current.rows.split_off(current.rows.len() - current.titles().len());
                own.extend(upper);
                current.seams.retain(|seam| seam.body < current.rows.len());
                let titles = drafts.pop_if(|x| x.is_loose());
                let titles = titles.map(|x| [x.preamble, x.headers, x.rows].concat());
                drafts.push(Draft::new(shape, row, [titles.unwrap_or_default(), own].concat()));
            }
            None => {
                if after_gap && row.cells().len() > 1 && !current.titles().is_empty() {
                    current.note_seam(None);
                }
                current.rows.push(row);
            }
        }
    }
    Ok(drafts)
}

/// Whether the sheet says that it is in a format later than the first.
pub(crate) fn states_wider_format(sheet: &Sheet) -> bool {
    sheet.rows().next().is_some_and(|row| stated_format(row) > Some(1.0))
}

fn stated_format(row: Row<'_>) -> Option<f64> {
    let mut cells = row.cells().map(|cell| cell.1);
    let is_stated = cells.len() == 2 && cells.next() == Some(Cell::Text(FORMAT_LABEL));
    Readings::of(cells.next().filter(|_| is_stated)?).any()
}

fn states_format(row: Row<'_>) -> Result<bool, ReadError> {
    stated_format(row).map_or(Ok(false), |version| check_version(row, version).map(|()| true))
}

/// Whether the row is a lone text that says what the numbers beneath it are.
fn is_title(row: Row<'_>) -> bool {
    row.cells().len() == 1 && row.cells().all(|cell| Subject::of(&cell.1.text()).is_some())
}

impl<'a> Draft<'a> {
    fn new(shape: Shape, header: Row<'a>, preamble: Vec<Row<'a>>) -> Self {
        let (rows, seams) = (Vec::new(), Vec::new());
        Self { shape, headers: vec![header], units: None, rows, preamble, seams, is_sequel: false }
    }

    fn into_table(self) -> Table<'a> {
        let mut table = Table::new(self.shape, &self.headers, self.units, self.rows, self.preamble);
        table.is_sequel = self.is_sequel;
        table
    }

    /// Notes that a block may begin with the next row, beneath the titles that came last.
    fn note_seam(&mut self, header: Option<Row<'a>>) {
        let body = self.rows.len();
        let titles = body - self.titles().len();
        if self.shape != Shape::Unknown
            && titles > 0
            && self.seams.last().is_none_or(|x| x.body < titles)
        {
            self.seams.push(Seam { titles, body, header });
        }
    }

    /// The tables that stand beneath each other in this one.
    fn stacked(mut self, glossary: Glossary<'_>) -> Vec<Self> {
        let mut seams = std::mem::take(&mut self.seams);
        // Orders may repeat an item and a date, so only a title and a header together part them.
        let is_list = self.shape == Shape::OrderLines;
        seams.retain(|x| {
            !is_list || x.header.is_some() && x.has_own_title(&self.rows, &self.preamble)
        });
        let mut parts = Vec::new();
        for seam in
            partings(self.headers[0], &self.rows, &seams, glossary).iter().take(MAX_TABLES).rev()
        {
            let mut rows = self.rows.split_off(seam.body);
            let titles = self.rows.split_off(seam.titles);
            let mut headers = self.headers.clone();
            headers[0] = seam.header.unwrap_or(headers[0]);
            if headers.len() > 1 && rows.first().is_some_and(|x| x.cells().eq(headers[1].cells())) {
                headers[1] = rows.remove(0);
            }
            let sequel = Self::new(self.shape, headers[0], titles);
            parts.push(Self { headers, units: self.units, rows, is_sequel: true, ..sequel });
        }
        parts.push(self);
        parts.reverse();
        parts
    }

    /// The shape of `row`, if it has the key's heading and the row before it the upper headings.
    fn lower_header(&self, row: Row<'a>, glossary: Glossary<'_>) -> Option<Shape> {
        let upper = match self.rows[..] {
            [] if self.headers.len() == 1 => self.headers[0],
            [.., before, last]
                if before.number() + 1 < last.number() || before.cells().len() == 1 =>
            {
                last
            }
            _ => return None,
        };
        let key = row.first().filter(|key| upper.first().is_some_and(|x| key.column < x.column))?;
        let heading = glossary(row.sheet, &key.text());
        let is_key = matches!(heading.meaning, Meaning::Item | Meaning::Line | Meaning::Period);
        let is_header = !has_number(row)
            || (self.rows.is_empty()
                && !has_number(upper)
                && !lists_periods(upper)
                && upper.cells().len() + 2 < row.cells().len());
        (is_key && is_header).then(|| shape(row, glossary)).flatten()
    }

    /// Whether these rows are no table, but what stands above the next.
    fn is_loose(&self) -> bool {
        let has_title = self.preamble.last().is_some_and(|&row| is_title(row));
        self.rows.is_empty() || (self.shape == Shape::Unknown && !has_title)
    }

    /// The last rows, if they are lone texts that a gap parts from the rest.
    fn titles(&self) -> &[Row<'a>] {
        let is_lone = |row: &&Row<'a>| row.cells().len() == 1 && !has_number(**row);
        let lone = self.rows.iter().rev().take(MAX_TITLE_ROWS).take_while(is_lone).count();
        let is_parted = |&i: &usize| i > 0 && self.rows[i - 1].number() + 1 < self.rows[i].number();
        let first = (self.rows.len() - lone..self.rows.len()).find(is_parted);
        &self.rows[first.unwrap_or(self.rows.len())..]
    }

    /// The tables that stand beside each other in this one, parted by blank columns.
    fn side_by_side(self, glossary: Glossary<'_>) -> Vec<Self> {
        let mut parts = vec![self];
        while parts.len() < MAX_TABLES
            && let Some(right) = parts.last_mut().and_then(|last| last.split_off(glossary))
        {
            parts.push(right);
        }
        parts
    }

    /// Cuts off a table of another shape that begins with its own column of items or periods.
    fn split_off(&mut self, glossary: Glossary<'_>) -> Option<Self> {
        let (header, first_row) = (self.headers[0], *self.rows.first()?);
        let pairs = header.cells().zip(header.cells().skip(1));
        let mut starts = pairs.filter_map(|((before, _), (column, cell))| {
            let is_key = || {
                matches!(
                    glossary(header.sheet, &cell.text()).meaning,
                    Meaning::Item | Meaning::Period | Meaning::Line
                )
            };
            (before + 1 < column && (is_key() || self.has_own_length(column))).then_some(column)
        });
        let column = starts.next().filter(|&column| first_row.at(column).cell().is_some())?;
        let [left, right] = header.split_at(column).map(|part| shape(part?, glossary));
        let (left, right) = (left?, right.unwrap_or(Shape::Unknown));
        let key =
            |part: Option<Row<'a>>| Some(Heading::parse(&part?.cells().next()?.1.text()).meaning);
        let [left_key, right_key] = header.split_at(column).map(key);
        let is_titled =
            self.preamble.last().is_some_and(|row| row.split_at(column)[1].is_some_and(is_title));
        let is_apart = is_titled || self.has_own_length(column);
        let is_parted = self.rows.iter().all(|row| row.at(column - 1).cell().is_none());
        let is_list = |shape| shape >= Shape::Periods;
        let differs = (left != right || left_key == right_key) && (is_list(left) || is_list(right));
        if !is_parted || left == Shape::Unknown || !(differs || is_apart) {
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
                seams: Vec::new(),
                is_sequel: self.is_sequel,
            }
        });
        *self = left;
        Some(right)
    }

    /// Whether what begins at `column` is a list that runs on beneath the last row to its left.
    fn has_own_length(&self, column: u32) -> bool {
        self.rows.last().is_some_and(|row| row.split_at(column)[0].is_none())
            && !looks_like_period(&self.headers[0].at(column).text())
    }

    /// Printed reports repeat their header on every page.
    fn is_repeated_by(&self, row: Row<'a>) -> bool {
        self.shape != Shape::Unknown && row.cells().eq(self.headers[0].cells())
    }

    /// Whether there is one row of known headings, and nothing beneath it yet.
    fn is_bare(&self) -> bool {
        self.shape != Shape::Unknown && self.rows.is_empty() && self.headers.len() == 1
    }

    /// Whether `row` lists the periods beneath a heading such as "Demand".
    fn is_continued_by(&self, row: Row<'a>) -> bool {
        let first_column = |row: Row<'a>| row.cells().next().map(|cell| cell.0);
        self.is_bare()
            && first_column(row) > first_column(self.headers[0])
            && row.cells().next().is_some_and(|cell| looks_like_period(&cell.1.text()))
            && lists_periods(row)
    }

    /// The shape of the table that `row` begins, if it begins one.
    fn is_ended_by(&self, row: Row<'a>, after_gap: bool, glossary: Glossary<'_>) -> Option<Shape> {
        let has_numbers = has_number(row);
        // A row of data may hold a word such as "Materials". Numbers in a header count periods.
        let is_established = self.shape > Shape::Grid
            || (self.shape == Shape::Grid
                && self.rows.last().is_some_and(|&last| has_number(last)));
        if is_established
            && has_numbers
            && !(after_gap && counts_up(row.cells().map(|x| x.1).filter(|&x| is_number(x))))
        {
            return shape(row, glossary).filter(|&shape| after_gap && shape >= Shape::Items);
        }
        let is_wider =
            self.shape <= Shape::Grid && row.cells().len() > self.headers[0].cells().len();
        shape(row, glossary).filter(|&shape| match shape {
            Shape::Unknown => self.shape == Shape::Unknown && is_wider && !has_numbers,
            Shape::Grid => after_gap || is_wider || self.shape == Shape::Unknown,
            _ => true,
        })
    }
}
