//! The figures that one table offers.

use std::rc::Rc;

use gata_model::Field;
use gata_model::figure::Owner;

use super::across::Band;
use super::block::{
    Axis, Block, Evidence, Key, KeyColumn, Range, Record, Repeats, Sign, is_amount, is_hours,
};
use super::profile::Profile;
use super::row_kinds::FigureRows;
use super::stated_units::with_units;
use crate::error::Findings;
use crate::table::cell::heading::Heading;
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::{ROUTING_TITLES, TitleMatch};
use crate::table::cell::vocabulary::Meaning;

impl<'t, 'a> Profile<'_, 't, 'a> {
    /// Every block for which the table has evidence. `findings` are for a table that is used.
    pub fn blocks(&self, findings: &mut Findings) -> Vec<Block<'t, 'a>> {
        let data: Rc<[_]> = self.kinds.data.as_slice().into();
        // With a column of figures, the items' own columns repeat in each of their rows.
        let measured = self
            .kinds
            .measures
            .iter()
            .flat_map(|x| &x.rows)
            .filter(|_| self.keys.measure.is_some());
        let every_row: Rc<[_]> = data.iter().chain(measured).copied().collect();
        let values = self.value_column();
        let mut blocks = Vec::new();
        for i in self.figure_columns(findings).into_iter().filter(|&i| Some(i) != values) {
            blocks.extend(
                self.block(self.range(&every_row, self.single(i), None), self.column_evidence(i)),
            );
        }
        for band in self.bands.iter().filter(|_| values.is_none()) {
            let evidence = band
                .evidence
                .clone()
                .or_else(|| Some(with_units(self.band_evidence(band)?, band, self.schema.table)));
            let range = self.range(&data, band.columns.clone(), Some(band.axis));
            blocks.extend(evidence.and_then(|evidence| self.block(range, evidence)));
        }
        if let (Some(i), Some(subject)) = (values, &self.schema.subject) {
            blocks.extend(self.block(self.range(&data, self.single(i), None), subject.clone()));
        }
        blocks.extend(self.kinds.measures.iter().filter_map(|x| self.measure_block(x, values)));

        let is_routing = (self.lists_items
            && !self.schema.has_field(Field::Demand)
            && self.keys.measure.is_none())
            || self.schema.title_match(ROUTING_TITLES) != TitleMatch::None
            || self.schema.subject.as_ref().is_some_and(|x| x.heading.meaning == Meaning::Allowed)
            || blocks.iter().any(|x| x.gives(Field::ProcessTime));
        let has_eligibility = blocks.iter().any(|block| block.field().is_none());
        if let Some(line) = self.keys.line.filter(|_| is_routing && !has_eligibility) {
            let heading = Heading { meaning: Meaning::Allowed, ..Heading::default() };
            let evidence =
                Evidence::of_cell(heading, Sign::Heading, self.schema.column(line).place);
            blocks.extend(self.block(self.range(&data, Vec::new(), None), evidence));
        }
        blocks
    }

    fn measure_block(
        &self,
        measure: &FigureRows<'a>,
        values: Option<usize>,
    ) -> Option<Block<'t, 'a>> {
        let rows: Rc<[_]> = measure.rows.as_slice().into();
        let is_filled = |band: &&Band<'a>| {
            band.columns
                .iter()
                .any(|x| rows.iter().any(|row| row.0.at(x.place.column).cell().is_some()))
        };
        let band = self.bands.iter().filter(is_filled).max_by_key(|band| band.columns.len());
        let mut range = match (values, band) {
            (Some(i), _) => self.range(&rows, self.single(i), None),
            (None, Some(band)) => self.range(&rows, band.columns.clone(), Some(band.axis)),
            (None, None) => return None,
        };
        for key in &mut range.keys {
            // The label of a row of hours stands where other rows have their item or period.
            let is_void = |x: &KeyColumn<'a>| {
                x.column == measure.label.column
                    || rows.iter().all(|&row| x.label(row).text.is_empty())
            };
            if matches!(key, Key::Down(column) if is_void(column)) {
                *key = Key::None;
            }
        }
        if let Some(items) = self.kinds.items_in_labels.as_ref().filter(|_| measure.names_items) {
            range.keys[Axis::Item as usize] = Key::Down(Rc::clone(items));
        }
        if let Some(line) = &measure.line {
            range.keys[Axis::Line as usize] = Key::Named(line.clone());
        }
        if measure.evidence.heading.field() == Some(Field::InitialStock)
            && measure.evidence.heading.rank == 0
            && range.across() == Some(Axis::Period)
        {
            // The opening stock of later periods follows from the plan.
            let first = range.columns.iter().find(|x| looks_like_period(&x.text))?.clone();
            (range.columns, range.keys[Axis::Period as usize]) = (vec![first], Key::None);
        }
        // The first row of a list of names and values may have passed for a header.
        let is_list = matches!(&range.columns[..], [only] if only.place.cell().is_some_and(is_number))
            && self.keys.item.or(self.keys.line).is_none()
            && self.schema.headings[0].meaning != Meaning::Period;
        let is_beside = |row: &Record<'a>| {
            row.0.cells().len() <= 3
                && !range
                    .columns
                    .iter()
                    .any(|x| row.0.at(x.place.column).cell().is_some_and(is_number))
        };
        if self.keys.measure.is_none() && (is_list || rows.iter().all(is_beside)) {
            return None;
        }
        let mut block = self.block(range, measure.evidence.clone())?;
        if block.repeats == Repeats::MustAgree && !block.range.has(Axis::Item) {
            block.repeats = Repeats::Refused;
        }
        Some(block)
    }

    /// The block, if the range has the keys that its figure needs. Keys that it does not are dropped.
    fn block(&self, mut range: Range<'t, 'a>, evidence: Evidence) -> Option<Block<'t, 'a>> {
        let heading = evidence.heading;
        let is_demand = heading.field() == Some(Field::Demand);
        let is_complete = match heading.field().map(|field| field.description().owner) {
            Some(Owner::Line) => range.has(Axis::Line) || range.has(Axis::Period),
            Some(Owner::Route) => {
                range.has(Axis::Item) || (range.has(Axis::Line) && heading.rank == 0)
            }
            Some(Owner::Item) => range.has(Axis::Item) && (!is_demand || range.has(Axis::Period)),
            None => heading.gives_figure() && range.has(Axis::Item) && range.has(Axis::Line),
        };
        // "Stock" in a row for each period is a balance, and not what there is at the start.
        let is_balance = range.has(Axis::Period)
            && !Axis::Period.suits(&heading)
            && (heading.rank > 0 || evidence.sign != Sign::Heading);
        let is_vague_hours =
            range.has(Axis::Item) && heading.field() == Some(Field::Capacity) && heading.rank > 0;
        let is_misfit =
            range.rows.is_empty() || range.across().is_some_and(|axis| !axis.suits(&heading));
        // The cost on an order is that order's, and no figure of the item.
        let is_of_order = !is_demand
            && !heading.is_mapped
            && !self.lists_items
            && range.has(Axis::Item)
            && range.has(Axis::Period)
            && self.schema.has(Meaning::Share)
            && evidence.sign == Sign::Heading;
        if !is_complete || is_of_order || is_balance || is_vague_hours || is_misfit {
            return None;
        }

        // With one row for each item, its figures hold on whichever lines the row names.
        let is_one_row_each = || range.labels(Axis::Item).len() == range.rows.len();
        if self.lists_items
            && self.keys.line.is_some()
            && heading.field().is_some_and(|x| !is_hours(x))
            && is_one_row_each()
        {
            range.keys[Axis::Line as usize] = Key::None;
        }
        let mut is_finer = false;
        for axis in Axis::ALL.into_iter().filter(|&axis| !axis.suits(&heading)) {
            is_finer |= range.has(axis);
            range.keys[axis as usize] = Key::None;
        }
        let has_other_rows = self.lists_items
            || self.schema.has_field(Field::Demand) && range.has(Axis::Item)
            || (self.keys.measure.is_some() && evidence.sign == Sign::Heading);
        let repeats = match is_demand {
            true if range.across().is_none()
                || self.schema.has(Meaning::Share)
                || self.schema.adds_up() =>
            {
                Repeats::AddUp
            }
            true => Repeats::Refused,
            false if is_finer || has_other_rows || heading.field().is_none() => Repeats::MustAgree,
            // A list of stoppages may have several in one period.
            false if heading.is_downtime() && matches!(range.key(Axis::Period), Key::Down(_)) => {
                Repeats::AddUp
            }
            false if heading.field().is_some_and(is_amount) && self.schema.adds_up() => {
                Repeats::AddUp
            }
            false => Repeats::Refused,
        };
        Some(Block {
            range,
            evidence,
            source: self.source,
            repeats,
            scale: None,
            factors: Vec::new(),
        })
    }
}
