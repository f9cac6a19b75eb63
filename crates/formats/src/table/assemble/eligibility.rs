//! Which lines the tables allow for each item.

use super::walk::{Dimensions, WalkOptions};
use crate::error::quoted;
use crate::map::Mark;
use crate::names::folded;
use crate::table::cell::mark::{says_no, says_yes};
use crate::table::cell::number::Readings;
use crate::table::cell::values::Cells;
use crate::table::mapping::block::Key;
use crate::table::mapping::block::{KeyColumn, Range};
use crate::table::mapping::schema::Schema;
use std::collections::HashMap;

/// Whether a line can make an item.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Eligibility {
    Can,
    Cannot,
    /// The two stand in one row.
    Paired,
}

/// By item, the lines of which any table speaks for it.
#[derive(Default)]
pub(super) struct EligibleLines(HashMap<usize, HashMap<usize, Eligibility>>);

impl EligibleLines {
    pub fn of_item(&self, item: usize) -> Option<&HashMap<usize, Eligibility>> {
        self.0.get(&item)
    }

    pub fn read<'a>(
        &mut self,
        range: &Range<'_, 'a>,
        schema: &Schema<'_, 'a>,
        dimensions: Dimensions<'_>,
        cells: &mut Cells<'a>,
    ) {
        match (&range.columns[..], &range.keys) {
            ([], [Key::Down(items), Key::Down(lines), _]) => {
                self.read_pairs(range, [items, lines], dimensions, cells)
            }
            _ => self.read_marks(range, schema, dimensions, cells),
        }
    }

    /// Reads rows that each name an item and one or more of its lines.
    fn read_pairs<'a>(
        &mut self,
        range: &Range<'_, 'a>,
        [items, lines]: [&KeyColumn<'a>; 2],
        dimensions: Dimensions<'_>,
        cells: &mut Cells<'a>,
    ) {
        let (mut unknown, mut nameless) = (Vec::new(), None);
        for &record in range.rows.iter().take_while(|record| !record.0.must_stop()) {
            let (label, item) =
                (lines.label(record), dimensions.items.find(&items.label(record).text));
            if items.label(record).text.is_empty() && dimensions.lines.find(&label.text).is_some() {
                nameless = nameless.or(Some(items.label(record)));
            }
            let Some(item) = item.filter(|_| !label.text.is_empty()) else { continue };
            let several = || {
                label.text.split([',', ';', '/', '+']).map(|x| dimensions.lines.find(x)).collect()
            };
            let Some(found) =
                dimensions.lines.find(&label.text).map(|line| vec![line]).or_else(several)
            else {
                unknown.push(label);
                continue;
            };
            for line in found {
                self.0.entry(item).or_default().entry(line).or_insert(Eligibility::Paired);
            }
        }
        unknown.sort_by_key(|label| label.place.row.number());
        unknown.dedup_by_key(|label| label.place.row.number());
        dimensions.report(&[Vec::from_iter(nameless), unknown, Vec::new()], "", cells);
    }

    /// Reads cells that each say yes or no.
    fn read_marks<'a>(
        &mut self,
        range: &Range<'_, 'a>,
        schema: &Schema<'_, 'a>,
        dimensions: Dimensions<'_>,
        cells: &mut Cells<'a>,
    ) {
        let options = WalkOptions {
            refuses_repeats: true,
            may_add_up: false,
            allows_blank_line: false,
            noun: "",
        };
        let unknown = dimensions.walk(range, options, cells, |owners, place, cells| {
            let [Some(item), Some(line), _] = owners else { return };
            let text = folded(&place.text());
            let number = match schema.mark(place) {
                Some(Mark::Number(number)) => Some(number),
                Some(Mark::Blank | Mark::Cannot) => Some(0.0),
                None => place.cell().and_then(|cell| Readings::of(cell).any()),
            };
            let can = number.map_or_else(|| says_yes(&text), |number| number != 0.0);
            if !can && number.is_none() && !text.is_empty() && !says_no(&text) {
                let cause = "is neither yes nor no; write 1 or 0";
                cells.findings.error(place, format_args!("{} {cause}", quoted(&text)));
            }
            let eligibility = if can { Eligibility::Can } else { Eligibility::Cannot };
            self.0.entry(item).or_default().insert(line, eligibility);
        });
        dimensions.report(&unknown, "", cells);
    }
}
