//! A table whose rows are still being gathered, and how a row ends or continues it.

use super::shape::{Glossary, Shape, counts_up, lists_periods, shape};
use super::stacked::Seam;
use super::table::Table;
use crate::sheet::Row;
use crate::table::cell::number::{has_number, is_number};
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::Subject;
use crate::table::cell::vocabulary::Meaning;

/// Tables looked for in a sheet; the last one takes the remaining rows.
pub(super) const MAX_TABLES: usize = 20;
const MAX_TITLE_ROWS: usize = 3;

pub(super) struct Draft<'a> {
    pub shape: Shape,
    pub headers: Vec<Row<'a>>,
    pub units: Option<Row<'a>>,
    pub rows: Vec<Row<'a>>,
    pub preamble: Vec<Row<'a>>,
    pub seams: Vec<Seam<'a>>,
    pub is_sequel: bool,
}

/// Whether the row is a lone text that says what the numbers beneath it are.
pub(super) fn is_title(row: Row<'_>) -> bool {
    row.cells().len() == 1 && row.cells().all(|cell| Subject::of(&cell.1.text()).is_some())
}

impl<'a> Draft<'a> {
    pub fn new(shape: Shape, header: Row<'a>, preamble: Vec<Row<'a>>) -> Self {
        let (rows, seams) = (Vec::new(), Vec::new());
        Self { shape, headers: vec![header], units: None, rows, preamble, seams, is_sequel: false }
    }

    pub fn into_table(self) -> Table<'a> {
        let mut table = Table::new(self.shape, &self.headers, self.units, self.rows, self.preamble);
        table.is_sequel = self.is_sequel;
        table
    }

    /// Whether it has the columns of `other` but for the corner, and begins with one of its names.
    pub fn repeats(&self, other: &Self) -> bool {
        let name = |row: &Row<'a>| row.cells().next();
        let is_named_again = || {
            self.rows
                .first()
                .is_some_and(|first| other.rows.iter().any(|row| name(row) == name(first)))
        };
        let [own, above] = [self, other].map(|x| x.headers[0].cells().skip(1));
        self.shape == Shape::Grid && own.eq(above) && is_named_again()
    }

    /// Notes that a block may begin with the next row, beneath the titles that came last.
    pub fn note_seam(&mut self, header: Option<Row<'a>>) {
        let body = self.rows.len();
        let titles = body - self.titles().len();
        if self.shape != Shape::Unknown
            && titles > 0
            && self.seams.last().is_none_or(|x| x.body < titles)
        {
            self.seams.push(Seam { titles, body, header, is_picked: false });
        }
    }

    /// The shape of `row`, if it has the key's heading and the row before it the upper headings.
    pub fn lower_header(&self, row: Row<'a>, glossary: Glossary<'_>) -> Option<Shape> {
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
    pub fn is_loose(&self) -> bool {
        let has_title = self.preamble.last().is_some_and(|&row| is_title(row));
        self.rows.is_empty() || (self.shape == Shape::Unknown && !has_title)
    }

    /// The last rows, if they are lone texts that a gap parts from the rest.
    pub fn titles(&self) -> &[Row<'a>] {
        let is_lone = |row: &&Row<'a>| row.cells().len() == 1 && !has_number(**row);
        let lone = self.rows.iter().rev().take(MAX_TITLE_ROWS).take_while(is_lone).count();
        let is_parted = |&i: &usize| i > 0 && self.rows[i - 1].number() + 1 < self.rows[i].number();
        let first = (self.rows.len() - lone..self.rows.len()).find(is_parted);
        &self.rows[first.unwrap_or(self.rows.len())..]
    }

    /// Printed reports repeat their header on every page.
    pub fn is_repeated_by(&self, row: Row<'a>) -> bool {
        self.shape != Shape::Unknown && row.cells().eq(self.headers[0].cells())
    }

    /// Whether there is one row of known headings, and nothing beneath it yet.
    pub fn is_bare(&self) -> bool {
        self.shape != Shape::Unknown && self.rows.is_empty() && self.headers.len() == 1
    }

    /// Whether `row` lists the periods beneath a heading such as "Demand".
    pub fn is_continued_by(&self, row: Row<'a>) -> bool {
        let first_column = |row: Row<'a>| row.cells().next().map(|cell| cell.0);
        self.is_bare()
            && first_column(row) > first_column(self.headers[0])
            && row.cells().next().is_some_and(|cell| looks_like_period(&cell.1.text()))
            && lists_periods(row)
    }

    /// The shape of the table that `row` begins, if it begins one.
    pub fn is_ended_by(
        &self,
        row: Row<'a>,
        after_gap: bool,
        glossary: Glossary<'_>,
    ) -> Option<Shape> {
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
