//! A table: a header row, what its columns mean, and the rows beneath.

use std::collections::{BTreeMap, HashSet};

use super::rows::{omits_trailing_blanks, take_unlabelled_total};
use super::shape::Shape;
use super::stored::{has_hours, is_added_total, is_first_period, is_stored};
use super::subheading::{completes, group, joined, joined_figure, spanning};
use crate::error::Findings;
use crate::sheet::{Cell, CellRef, Row, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::{has_number, is_quantity};
use crate::table::cell::period_label::looks_like_period;

/// Rows above a header among which its title is looked for.
const TITLE_ROWS: usize = 4;

pub(crate) struct Table<'a> {
    pub shape: Shape,
    pub header: Row<'a>,
    /// The row above the lowest headings, whose cells may each span several columns.
    pub upper_header: Option<Row<'a>>,
    /// The row of units beneath the headings.
    pub units: Option<Row<'a>>,
    /// Every column that has a heading or a value, from left to right.
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<Row<'a>>,
    /// Titles and loose figures above the header.
    pub preamble: Vec<Row<'a>>,
    pub unlabelled_total: Option<Row<'a>>,
    /// Whether it is laid out as gata stores an instance.
    pub is_stored: bool,
    /// Whether it has the columns of the table above, and names the same things in its rows.
    pub is_sequel: bool,
    omits_trailing_blanks: bool,
}

pub(crate) struct Column<'a> {
    /// The heading's cell, which may be blank.
    pub place: CellRef<'a>,
    /// The upper half of a heading in two rows.
    pub above: Option<CellRef<'a>>,
    /// The cell of the upper header that it stands under, whatever that says.
    pub group: Option<CellRef<'a>>,
    pub heading: Heading,
    /// How many rows have a value in it.
    pub value_count: usize,
    /// Whether it holds a number other than zero.
    pub has_quantity: bool,
    /// Whether it is a period of a stored table, whatever its heading could mean.
    pub is_stored_period: bool,
}

impl<'a> Column<'a> {
    fn new(place: CellRef<'a>, units: Option<Row<'a>>) -> Self {
        let heading = match units.and_then(|row| row.at(place.column).cell()) {
            Some(unit) => Heading::parse(&format!("{} ({})", place.text(), unit.text())),
            None => Heading::parse(&place.text()),
        };
        Self {
            place,
            above: None,
            group: None,
            heading,
            value_count: 0,
            has_quantity: false,
            is_stored_period: false,
        }
    }

    /// Reads the heading with what spans it. Unless the header `is_split`, that may be a mere note.
    fn join(&mut self, upper: Row<'a>, is_split: bool) {
        self.above = is_split.then(|| spanning(self.place, upper)).flatten();
        let both = self.above.map(|above| joined(above, self.place));
        self.heading = both.or_else(|| joined_figure(self.place, upper)).unwrap_or(self.heading);
    }

    pub fn has_values(&self) -> bool {
        self.value_count > 0
    }

    pub fn of(&self, row: Row<'a>) -> CellRef<'a> {
        row.at(self.place.column)
    }

    /// The column's cell, or the first of a row that leaves it blank, where "Total" may stand.
    pub fn label_of(&self, row: Row<'a>) -> CellRef<'a> {
        let first = row.cells().next().filter(|_| self.of(row).cell().is_none());
        first.map_or(self.of(row), |cell| row.at(cell.0))
    }
}

/// The heading of a blank `place` may be merged down from the row `above`, or was before a CSV was saved.
fn merged_down<'a>(place: CellRef<'a>, above: Option<Row<'a>>) -> CellRef<'a> {
    let upper = above.filter(|&row| row.cells().len() > 1 && !has_number(row));
    let is_figure = |x: &CellRef<'a>| Heading::parse(&x.text()).gives_figure();
    upper.map(|row| row.at(place.column)).filter(is_figure).unwrap_or(place.or_above())
}

fn mark_stored_periods(columns: &mut [Column<'_>], rows: &[Row<'_>]) {
    if columns.iter().any(|x| is_first_period(&x.place.text())) {
        return;
    }
    for column in columns.iter_mut().filter(|x| has_hours(x.place.column, rows)) {
        let (place, text) = (column.place, column.place.text());
        if !is_added_total(&text) && place.cell().is_some() {
            (column.heading, column.is_stored_period) = (Heading::default(), true);
        }
    }
}

impl<'a> Table<'a> {
    /// `headers` are one or two rows, of which the lower has the last word.
    pub fn new(
        shape: Shape,
        headers: &[Row<'a>],
        units: Option<Row<'a>>,
        mut rows: Vec<Row<'a>>,
        preamble: Vec<Row<'a>>,
    ) -> Self {
        let header = headers[0];
        let places = headers.iter().flat_map(|row| row.cells().map(|cell| row.at(cell.0)));
        let mut columns: BTreeMap<_, _> =
            places.map(|place| (place.column, Column::new(place, units))).collect();
        let above = preamble.last().copied().filter(|row| row.number() + 1 == header.number());
        for (index, cell) in until_stopped(&rows).flat_map(Row::cells) {
            let unheaded = || Column::new(merged_down(header.at(index), above), None);
            let column = columns.entry(index).or_insert_with(unheaded);
            column.value_count += 1;
            column.has_quantity = column.has_quantity || is_quantity(cell);
        }

        let unlabelled_total = take_unlabelled_total(&mut rows);
        let omits_trailing_blanks = omits_trailing_blanks(header, &rows);
        let mut columns: Vec<_> = columns.into_values().collect();
        let upper_header = if headers.len() > 1 { Some(header) } else { above };
        let is_split = matches!(*headers, [upper, lower] if completes(upper, lower));
        if let Some(upper) = upper_header.filter(|_| units.is_none()) {
            columns.iter_mut().for_each(|column| column.join(upper, is_split));
        }
        if let Some(upper) = upper_header {
            let first = columns.first().map_or(0, |column| column.place.column);
            columns.iter_mut().for_each(|column| column.group = group(column.place, upper, first));
        }
        let is_stored = is_stored(header, &rows);
        if is_stored {
            mark_stored_periods(&mut columns, &rows);
        }
        Self {
            is_stored,
            is_sequel: false,
            shape,
            header,
            upper_header,
            units,
            columns,
            rows,
            preamble,
            unlabelled_total,
            omits_trailing_blanks,
        }
    }

    /// The lone texts above the header, the nearest first.
    pub fn titles(&self) -> impl Iterator<Item = CellRef<'a>> {
        let lone = self.preamble.iter().rev().take(TITLE_ROWS).filter(|row| row.cells().len() == 1);
        lone.flat_map(|&row| row.cells().map(move |cell| row.at(cell.0)))
    }

    /// Whether some heading looks like a period.
    pub fn has_periods_across(&self) -> bool {
        self.columns.iter().any(|x| looks_like_period(&x.place.text()))
    }

    /// Whether its sheet has rows that are not its own.
    pub fn shares_sheet(&self) -> bool {
        const HEADER_ROWS: usize = 2;
        self.header.sheet.rows().len() > self.preamble.len() + HEADER_ROWS + self.rows.len()
    }

    /// How many different names a column holds.
    pub fn distinct(&self, column: &Column<'a>) -> usize {
        let cells = until_stopped(&self.rows).filter_map(|row| column.of(row).cell());
        cells.map(Cell::text).collect::<HashSet<_>>().len()
    }

    /// Reports a line of text that has too few or too many fields: its values may have shifted.
    pub fn check_width(&self, row: Row<'a>, last_column: u32, findings: &mut Findings) {
        let (Some(fields), Some(wanted)) = (row.fields(), self.header.fields()) else { return };
        if fields <= last_column && self.omits_trailing_blanks {
            findings.warn(
                self.header,
                "some lines beneath are short; their last cells are taken as blank",
            );
        } else if fields <= last_column
            || row.cells().next_back().is_some_and(|cell| cell.0 >= wanted)
        {
            let header = self.header.number() + 1;
            let advice = if fields < wanted {
                "keep the separators of blank cells"
            } else {
                "put quotes around a name or a number that holds the separator"
            };
            let cause = format!("{fields} fields, where the header in row {header} has {wanted}");
            findings.error(row, format_args!("{cause}; {advice}"));
        }
    }
}
