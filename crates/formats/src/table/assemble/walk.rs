//! Goes through the cells of a range, and says whose each is.

use std::collections::{HashMap, HashSet};

use super::duplicates;
use crate::error::{Concern, listed, quoted};
use crate::names::suggestion;
use crate::sheet::CellRef;
use crate::table::cell::calendar::Calendar;
use crate::table::cell::label;
use crate::table::cell::number::is_quantity;
use crate::table::cell::values::Cells;
use crate::table::mapping::block::{Axis, Catalogue, Key, Label, Range};
use crate::table::mapping::distinct_names::report_duplicate;

/// Unknown names of one kind that get a message each; more get one between them.
const UNKNOWN_NAMES_SHOWN: usize = 3;

/// The positions of a cell's item, line and period, as far as it has them.
pub(crate) type Owners = [Option<usize>; 3];

/// The names that a range is read against.
#[derive(Clone, Copy)]
pub(crate) struct Dimensions<'k> {
    pub items: &'k Catalogue,
    pub lines: &'k Catalogue,
    pub calendar: &'k Calendar,
}

/// By axis, the labels that name nothing known and yet have numbers.
pub(crate) type Unknown<'r, 'a> = [Vec<&'r Label<'a>>; 3];

#[derive(Clone, Copy)]
pub(crate) struct WalkOptions {
    /// Whether two rows or two columns for the same thing are reported.
    pub refuses_repeats: bool,
    /// Whether a map could make such rows add up.
    pub may_add_up: bool,
    /// Whether a row may leave its line blank, and then speaks of all lines.
    pub allows_blank_line: bool,
    /// What a repeat is called, such as `lot of `.
    pub noun: &'static str,
}

impl Dimensions<'_> {
    pub fn names(&self, axis: Axis) -> &[String] {
        [&self.items.names, &self.lines.names, &self.calendar.names][axis as usize]
    }

    /// Such as `item "A", period "Jan"`.
    pub fn describe(&self, owners: Owners) -> String {
        let named = |axis: Axis| {
            Some(format!("{} {}", axis.noun(), quoted(&self.names(axis)[owners[axis as usize]?])))
        };
        Axis::ALL.into_iter().filter_map(named).collect::<Vec<_>>().join(", ")
    }

    /// Each label along `axis` by its number, and the position that it names.
    fn resolve<'r, 'a>(
        &self,
        range: &'r Range<'_, 'a>,
        axis: Axis,
        cells: &mut Cells<'a>,
    ) -> Vec<Option<(&'r Label<'a>, Option<usize>)>> {
        let labels = range.labels(axis);
        let positions = match axis {
            Axis::Item => labels.iter().map(|x| self.items.find(&x.1.text)).collect(),
            Axis::Line => labels.iter().map(|x| self.lines.find(&x.1.text)).collect(),
            Axis::Period => {
                let names: Vec<_> = labels.iter().map(|x| (x.1.place, x.1.name())).collect();
                self.calendar.locate(&names, &mut cells.findings)
            }
        };
        let mut resolved = vec![None; labels.iter().map(|x| x.0 + 1).max().unwrap_or(0)];
        for ((number, label), position) in labels.into_iter().zip(positions) {
            resolved[number] = Some((label, position));
        }
        resolved
    }

    /// Calls `visit` with each cell of `range` whose owners are known, blank ones too.
    pub fn walk<'r, 'a>(
        &self,
        range: &'r Range<'_, 'a>,
        options: WalkOptions,
        cells: &mut Cells<'a>,
        mut visit: impl FnMut(Owners, CellRef<'a>, &mut Cells<'a>),
    ) -> Unknown<'r, 'a> {
        let resolved = Axis::ALL.map(|axis| self.resolve(range, axis, cells));
        let mut is_reported = resolved.each_ref().map(|labels| vec![false; labels.len()]);
        let mut unknown = Unknown::default();
        let key_columns = range
            .keys
            .iter()
            .filter_map(|key| if let Key::Down(key) = key { Some(key.column) } else { None });
        let last_column =
            key_columns.chain(range.columns.iter().map(|x| x.place.column)).max().unwrap_or(0);
        let across = range.across();
        let repeated = across
            .map(|axis| self.repeated_columns(&resolved[axis as usize], axis, cells))
            .unwrap_or_default();
        let mut first_rows = HashMap::new();

        for &record in range.rows.iter().take_while(|record| !record.0.must_stop()) {
            let row = record.0;
            let mut is_checked = false;
            for (k, column) in range.columns.iter().enumerate().filter(|x| !repeated.contains(&x.0))
            {
                let place = row.at(column.place.column);
                let mut owners = Owners::default();
                let mut is_known = true;
                for axis in Axis::ALL {
                    let Some(number) = range.label_of(axis, record, k) else { continue };
                    let Some((label, position)) = resolved[axis as usize][number] else { continue };
                    owners[axis as usize] = position;
                    if position.is_some()
                        || (axis == Axis::Line
                            && options.allows_blank_line
                            && label.text.is_empty())
                    {
                        continue;
                    }
                    is_known = false;
                    // Beside a line, even a zero or a word says whether the line can be used.
                    let is_mark = axis == Axis::Item
                        && range.has(Axis::Line)
                        && range.across().is_none()
                        && row.cells().len() > 1;
                    let is_lost = place.cell().is_some_and(|x| {
                        is_quantity(x)
                            || label::fault(&x.text()).is_some()
                            || (is_mark && label.text.is_empty())
                    });
                    if is_lost && !std::mem::replace(&mut is_reported[axis as usize][number], true)
                    {
                        unknown[axis as usize].push(label);
                    }
                }
                if !is_known {
                    continue;
                }
                if !std::mem::replace(&mut is_checked, true) {
                    range.table.check_width(row, last_column, &mut cells.findings);
                    let mut own = owners;
                    across.inspect(|&axis| own[axis as usize] = None);
                    let start = row.at(row.cells().next().map_or(0, |cell| cell.0));
                    if options.refuses_repeats
                        && let Some(first) = first_rows.insert(own, start)
                    {
                        let what = if own == Owners::default() {
                            "row".to_owned()
                        } else {
                            format!("{}{}", options.noun, self.describe(own))
                        };
                        let advice = match options.noun.is_empty() && !cells.findings.is_full() {
                            true => duplicates::advice(range, [first.row, row], options.may_add_up),
                            false => String::new(),
                        };
                        cells.findings.error(
                            start,
                            format_args!(
                                "duplicate {what}; it is also in cell {}{advice}",
                                first.address()
                            ),
                        );
                        break;
                    }
                }
                visit(owners, place, cells);
            }
            if !is_checked
                && row.cells().len() == 1
                && let Some((column, cell)) = row.cells().next().filter(|x| !is_quantity(x.1))
            {
                cells.findings.warn_of(
                    Concern::Harmless,
                    row.at(column),
                    format_args!("row {} is not used", quoted(&cell.text())),
                );
            }
        }
        unknown
    }

    /// Reports the columns that name what an earlier one does, and gives their numbers.
    fn repeated_columns<'a>(
        &self,
        columns: &[Option<(&Label<'a>, Option<usize>)>],
        axis: Axis,
        cells: &mut Cells<'a>,
    ) -> HashSet<usize> {
        let mut firsts = HashMap::new();
        let known = columns.iter().enumerate().filter_map(|(k, &x)| Some((k, x?.0.place, x?.1?)));
        let repeated = known.filter_map(|(k, place, position)| {
            let first = firsts.insert(position, place)?;
            let what = format!("{} {}", axis.noun(), quoted(&self.names(axis)[position]));
            report_duplicate(place, first, &what, &mut cells.findings);
            Some(k)
        });
        repeated.collect()
    }

    /// `of_period` says what is wrong with an unknown period.
    pub fn report<'a>(&self, unknown: &Unknown<'_, 'a>, of_period: &str, cells: &mut Cells<'a>) {
        for (axis, labels) in Axis::ALL.into_iter().zip(unknown) {
            let (noun, known) = (axis.noun(), self.names(axis));
            let shown = if labels.len() > UNKNOWN_NAMES_SHOWN { 1 } else { labels.len() };
            for label in &labels[..shown] {
                if cells.name(label.place, noun).is_none() {
                    continue;
                }
                let name = quoted(label.name());
                let mut cause = match known {
                    [first, .., last] | [first @ last] if axis == Axis::Period => format!(
                        "period {name} {of_period}; the periods are {} to {}",
                        quoted(first),
                        quoted(last)
                    ),
                    _ => format!(
                        "unknown {noun} {name}{}",
                        suggestion(label.name(), known.iter().map(String::as_str))
                    ),
                };
                if shown < labels.len() {
                    let others: Vec<_> = labels[1..].iter().map(|label| label.name()).collect();
                    cause += &format!("; the same goes for {}", listed(noun, &others));
                }
                cells.findings.error(label.place, cause);
            }
        }
    }
}
