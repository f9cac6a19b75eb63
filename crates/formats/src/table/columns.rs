//! A table: a header row, what its columns mean, and the rows beneath.

use std::cell::Cell as Flag;
use std::collections::{BTreeMap, HashSet};

use gata_model::Field;

use super::discover::Shape;
use super::heading::{Heading, Meaning};
use super::label;
use super::number::Readings;
use super::rows::{omits_trailing_blanks, take_unlabelled_total};
use super::vocabulary::PHRASES;
use crate::error::{Findings, quoted};
use crate::names::suggestion;
use crate::sheet::{Cell, Row, Spot, until_stopped};

pub(super) struct Table<'a> {
    pub shape: Shape,
    pub header: Row<'a>,
    /// Every column that has a heading or a value, from left to right.
    pub columns: Vec<Column<'a>>,
    pub rows: Vec<Row<'a>>,
    /// Titles and loose figures above the header.
    pub preamble: Vec<Row<'a>>,
    unlabelled_total: Option<Row<'a>>,
    omits_trailing_blanks: bool,
}

pub(super) struct Column<'a> {
    /// The heading's cell, which may be blank.
    pub spot: Spot<'a>,
    pub heading: Heading,
    pub has_values: bool,
    /// Whether it holds a number other than zero.
    pub has_quantity: bool,
    used: Flag<bool>,
}

impl<'a> Column<'a> {
    fn new(spot: Spot<'a>, units: Option<Row<'a>>) -> Self {
        let heading = match units.and_then(|row| row.at(spot.column).cell()) {
            Some(unit) => Heading::parse(&format!("{} ({})", spot.text(), unit.text())),
            None => Heading::parse(&spot.text()),
        };
        Self { spot, heading, has_values: false, has_quantity: false, used: Flag::new(false) }
    }

    pub fn of(&self, row: Row<'a>) -> Spot<'a> {
        row.at(self.spot.column)
    }

    /// The column's cell, or the first of a row that leaves it blank, where "Total" may stand.
    pub fn label_of(&self, row: Row<'a>) -> Spot<'a> {
        let first = row.cells().next().filter(|_| self.of(row).cell().is_none());
        first.map_or(self.of(row), |cell| row.at(cell.0))
    }

    /// Notes that the column is read, so that it gets no warning and no second use.
    pub fn take(&self) -> &Self {
        self.used.set(true);
        self
    }

    pub fn is_taken(&self) -> bool {
        self.used.get()
    }
}

pub(super) fn is_quantity(cell: Cell<'_>) -> bool {
    Readings::of(cell).any().is_some_and(|number| number != 0.0)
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
        let spots = headers.iter().flat_map(|row| row.cells().map(|cell| row.at(cell.0)));
        let mut columns: BTreeMap<_, _> =
            spots.map(|spot| (spot.column, Column::new(spot, units))).collect();
        for (index, cell) in until_stopped(&rows).flat_map(Row::cells) {
            let column =
                columns.entry(index).or_insert_with(|| Column::new(header.at(index), None));
            column.has_values = true;
            column.has_quantity = column.has_quantity || is_quantity(cell);
        }
        let unlabelled_total = take_unlabelled_total(&mut rows);
        let omits_trailing_blanks = omits_trailing_blanks(header, &rows);
        let columns = columns.into_values().collect();
        Self { shape, header, columns, rows, preamble, unlabelled_total, omits_trailing_blanks }
    }

    pub fn is_used(&self) -> bool {
        self.columns.iter().any(Column::is_taken)
    }

    pub fn with_meaning(&self, meaning: Meaning) -> impl Iterator<Item = &Column<'a>> + Clone {
        self.columns.iter().filter(move |column| column.heading.meaning == meaning)
    }

    pub fn has_field(&self, field: Field) -> bool {
        self.columns.iter().any(|column| column.heading.field() == Some(field))
    }

    /// Takes the column that gives `field`, and reports another with as good a claim.
    pub fn take_field(&self, field: Field, findings: &mut Findings) -> Option<&Column<'a>> {
        let claims = self.columns.iter().filter(|column| column.heading.field() == Some(field));
        take_best(claims, field, findings)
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

    /// Warns of each column that was not read, but for totals and row numbers.
    pub fn warn_of_unused_columns(&self, findings: &mut Findings) {
        if let Some(row) = self.unlabelled_total {
            findings.warn(row, "this row has no name, and is skipped as the total of those above");
        }
        let first_used = self.columns.iter().position(Column::is_taken).unwrap_or(0);
        for (position, column) in self.columns.iter().enumerate().filter(|x| !x.1.is_taken()) {
            let is_blank = column.spot.cell().is_none();
            let is_index = column.heading.meaning == Meaning::Index
                || (is_blank && position < first_used && column.has_quantity);
            if !is_index && column.heading.meaning != Meaning::Total {
                warn_unused(column.spot, "column", &column.heading, findings);
            }
        }
    }
}

/// Takes the column of the best rank, and reports any other of that rank.
pub(super) fn take_best<'t, 'a>(
    claims: impl Iterator<Item = &'t Column<'a>> + Clone,
    what: impl std::fmt::Display,
    findings: &mut Findings,
) -> Option<&'t Column<'a>> {
    let standing = |column: &Column<'_>| (!column.has_values, column.heading.rank);
    let best = claims.clone().min_by_key(|column| standing(column))?;
    for rival in
        claims.filter(|x| x.spot.column != best.spot.column && standing(x) == standing(best))
    {
        let (name, other) = (quoted(&rival.spot.text()), quoted(&best.spot.text()));
        let cause = format!("columns {other} and {name} both give the {what}; keep one");
        findings.error(rival.take().spot, cause);
    }
    Some(best.take())
}

/// Whether the row labelled at `spot` is a total. "Total care" could be meant as an item,
/// so only a plain "Total" passes without a word.
pub(super) fn skips_total(spot: Spot<'_>, heading: &Heading, findings: &mut Findings) -> bool {
    if heading.mentions_total && heading.meaning != Meaning::Total {
        findings.warn(spot, format_args!("{} is skipped as a total", quoted(&spot.text())));
    }
    heading.is_total()
}

/// `kind` is "column" or "row", and `spot` its heading.
pub(super) fn warn_unused(spot: Spot<'_>, kind: &str, heading: &Heading, findings: &mut Findings) {
    let text = spot.text();
    let name = label::name(&text);
    if name.is_empty() {
        return findings.warn(spot, format_args!("this {kind} has no heading, and is not used"));
    }
    let figures = PHRASES.iter().filter(|(meaning, _)| matches!(meaning, Meaning::Figure(_)));
    let help = match heading.meaning {
        Meaning::Unsupported(topic) => format!(": the plan ignores {topic}"),
        Meaning::Unknown if findings.wants_warnings() => {
            suggestion(name, figures.filter_map(|(_, groups)| groups[0].split(',').next()))
        }
        _ => String::new(),
    };
    findings.warn(spot, format_args!("{kind} {} is not used{help}", quoted(name)));
}
