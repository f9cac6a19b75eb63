//! The figures that one table offers.

use std::collections::HashSet;
use std::rc::Rc;

use gata_model::Field;
use gata_model::figure::{self, Owner};

use super::across::Band;
use super::block::{Axis, Block, Evidence, Key, KeyColumn, Range, Record, Repeats, Sign, is_hours};
use super::lines::counts_no_hours;
use super::row_kinds::Measure;
use super::survey::Survey;
use crate::error::{Findings, quoted};
use crate::table::cell::heading::{Heading, is_unit};
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::{Claim, ROUTING_TITLES, is_neutral};
use crate::table::cell::vocabulary::Meaning;

impl<'t, 'a> Survey<'_, 't, 'a> {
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
            let evidence = band.evidence.clone().or_else(|| self.band_evidence(band));
            let range = self.range(&data, band.columns.clone(), Some(band.axis));
            blocks.extend(evidence.and_then(|evidence| self.block(range, evidence)));
        }
        if let (Some(i), Some(subject)) = (values, &self.sketch.subject) {
            blocks.extend(self.block(self.range(&data, self.single(i), None), subject.clone()));
        }
        blocks.extend(self.kinds.measures.iter().filter_map(|x| self.measure_block(x, values)));

        let is_routing = (self.lists_items
            && !self.sketch.has_field(Field::Demand)
            && self.keys.measure.is_none())
            || self.sketch.claim(ROUTING_TITLES) != Claim::None
            || self.sketch.subject.as_ref().is_some_and(|x| x.heading.meaning == Meaning::Allowed)
            || blocks.iter().any(|x| x.gives(Field::ProcessTime));
        let has_verdicts = blocks.iter().any(|block| block.field().is_none());
        if let Some(line) = self.keys.line.filter(|_| is_routing && !has_verdicts) {
            let heading = Heading { meaning: Meaning::Allowed, ..Heading::default() };
            let evidence =
                Evidence::of_cell(heading, Sign::Heading, self.sketch.column(line).place);
            blocks.extend(self.block(self.range(&data, Vec::new(), None), evidence));
        }
        blocks
    }

    /// The best column for each figure. A second that is as good, or an unclear one, is reported.
    fn figure_columns(&self, findings: &mut Findings) -> Vec<usize> {
        let (sketch, headings) = (self.sketch, &self.sketch.headings);
        let banded: HashSet<_> =
            self.bands.iter().flat_map(|x| &x.columns).map(|x| x.place.column).collect();
        let is_free =
            |&i: &usize| !self.keys.contains(i) && !banded.contains(&sketch.column(i).place.column);
        let is_text = |i: usize| !sketch.column(i).has_quantity && (i == 0 || headings[i].rank > 1);
        let standing =
            |i: usize| (!headings[i].is_mapped, !sketch.column(i).has_values, headings[i].rank);
        let name = |i: usize| quoted(&sketch.column(i).place.text());
        let mut free: Vec<_> = (0..headings.len()).filter(is_free).collect();
        free.sort_by_key(|&i| standing(i));
        let mut best: Vec<usize> = Vec::new();
        for i in free {
            let place = sketch.column(i).place;
            if let Some(choices) = unclear(headings[i].meaning).filter(|_| self.keys.item.is_some())
            {
                findings.error(
                    place,
                    format_args!("{} is ambiguous; call the column {choices}", name(i)),
                );
            } else if headings[i].gives_figure() && !is_text(i) {
                match best.iter().find(|&&other| headings[other].field() == headings[i].field()) {
                    None => best.push(i),
                    Some(_) if headings[i].is_mapped && sketch.adds_up() => best.push(i),
                    Some(&other) if standing(other) == standing(i) => {
                        let what = headings[i].field().map_or("lines", Field::key);
                        let cause =
                            format!("columns {} and {} both give the {what}", name(other), name(i));
                        findings.error(place, cause + "; keep one, or ignore one in a map");
                    }
                    Some(_) => {}
                }
            }
        }
        best.sort_unstable();
        best
    }

    /// A column such as "Value" or "Quantity", which holds whatever the rows or the title name.
    fn value_column(&self) -> Option<usize> {
        let sketch = self.sketch;
        let subject = sketch.subject.as_ref().filter(|x| {
            x.heading.gives_figure()
                && !x.heading.field().is_some_and(|field| sketch.has_field(field))
        });
        let by_measure = self.keys.measure.is_some();
        let counts_units = by_measure
            || sketch
                .subject_field()
                .is_some_and(|x| x.description().measure == figure::Measure::Units);
        let text = |i: usize| sketch.column(i).place.text().to_lowercase();
        let is_general = |&i: &usize| {
            let heading = &sketch.headings[i];
            heading.field() == Some(Field::Demand)
                && heading.rank > 0
                && !text(i).contains("forecast")
                && (heading.rank > 2 || counts_units)
        };
        let mut numeric = (0..sketch.headings.len()).filter(|&i| {
            sketch.column(i).has_quantity && !self.keys.contains(i) && !sketch.headings[i].is_mapped
        });
        let is_banded = self.bands.iter().any(|x| {
            x.axis != Axis::Period || x.columns.iter().any(|x| looks_like_period(&x.text))
        });
        if is_banded || (subject.is_none() && !by_measure) {
            return None;
        }
        // A table that is named for a figure and has one column of numbers has it there.
        numeric.clone().find(is_general).or_else(|| {
            let only = numeric.next().filter(|_| numeric.next().is_none())?;
            let subject = subject.filter(|x| x.claim == Claim::Named && !by_measure)?;
            (is_unit(&text(only)) || text(only) == "cost" || subject.sign == Sign::Map)
                .then_some(only)
        })
    }

    fn column_evidence(&self, i: usize) -> Evidence {
        let mut evidence =
            Evidence::of_cell(self.sketch.headings[i], Sign::Heading, self.sketch.column(i).place);
        if evidence.heading.field() == Some(Field::Demand) && !evidence.heading.is_mapped {
            // "Quantity" could count anything, so the table's name has a say.
            evidence.claim = Claim::None;
            match &self.sketch.subject {
                Some(subject) if subject.heading.field() == Some(Field::Demand) => {
                    evidence.claim = subject.claim;
                    evidence.heading.is_mapped = subject.heading.is_mapped;
                    evidence.heading.unit.quantity =
                        evidence.heading.unit.quantity.or(subject.heading.unit.quantity);
                }
                Some(subject)
                    if evidence.heading.rank > 0
                        && !subject.heading.field().is_some_and(|x| self.sketch.has_field(x))
                        && !self.lists_items =>
                {
                    evidence.heading.meaning = Meaning::Remark
                }
                _ => {}
            }
        }
        evidence
    }

    /// What a band without a word of its own gives in the rows of data.
    fn band_evidence(&self, band: &Band<'a>) -> Option<Evidence> {
        let sketch = self.sketch;
        let has_items = self.keys.item.is_some() || band.axis == Axis::Item;
        let suits = |x: &&Evidence| {
            x.heading.gives_figure()
                && band.axis.suits(&x.heading)
                && (!has_items || Axis::Item.suits(&x.heading))
                && !x
                    .heading
                    .field()
                    .is_some_and(|field| sketch.has_field(field) && field != Field::Demand)
        };
        let demand = |sign, claim| {
            let heading = Heading { meaning: Meaning::Figure(Field::Demand), ..Heading::default() };
            Evidence {
                heading,
                sign,
                claim,
                text: "this table".to_owned(),
                place: sketch.table.header.to_string(),
            }
        };
        let has_figures =
            sketch.has_field(Field::HoldingCost) || sketch.has_field(Field::ProcessTime);
        let is_template = self.lists_items && has_figures && band.axis == Axis::Period;
        let has_hours = sketch.has_field(Field::Capacity)
            || self
                .kinds
                .measures
                .iter()
                .any(|x| x.evidence.heading.field() == Some(Field::Capacity));
        // A sheet's name says nothing of this table if other tables stand there too.
        let shares_sheet =
            sketch.sheet().rows().len() > sketch.table.preamble.len() + sketch.table.rows.len() + 2;
        let is_unnamed = sketch.subject.is_none()
            && sketch.table.titles().next().is_none()
            && (is_neutral(&sketch.sheet().title()) || shares_sheet);
        // Beside a row that is labelled with the figure, the others are its working.
        let has_own_row = |x: &Evidence| {
            x.heading.field().is_some_and(is_hours)
                && self.kinds.measures.iter().any(|row| {
                    row.evidence.heading.field() == x.heading.field() && row.line.is_none()
                })
        };
        let is_lone_working = matches!(self.kinds.data[..], [(row, _)] if row.cells().next().is_some_and(|x| counts_no_hours(&x.1.text())));
        match sketch.subject.as_ref().filter(suits) {
            Some(x) if self.keys.line.is_none() && band.axis == Axis::Period && has_own_row(x) => {
                None
            }
            Some(x) if x.heading.field().is_some_and(is_hours) && is_lone_working => None,
            Some(x) if !is_template => Some(x.clone()),
            Some(x) if x.claim == Claim::Named || x.heading.field() == Some(Field::Demand) => {
                Some(Evidence { claim: Claim::Named, ..x.clone() })
            }
            _ if is_template => Some(demand(Sign::Template, Claim::Named)),
            _ if band.axis == Axis::Line => None,
            _ if has_hours && has_items => Some(demand(Sign::Template, Claim::None)),
            _ => is_unnamed.then(|| demand(Sign::Unnamed, Claim::None)),
        }
    }

    fn measure_block(&self, measure: &Measure<'a>, values: Option<usize>) -> Option<Block<'t, 'a>> {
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
            && self.sketch.headings[0].meaning != Meaning::Period;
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
            && range.has(Axis::Period)
            && self.sketch.has(Meaning::Share)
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
            || self.sketch.has_field(Field::Demand) && range.has(Axis::Item)
            || (self.keys.measure.is_some() && evidence.sign == Sign::Heading);
        let is_amount = matches!(
            heading.field(),
            Some(
                Field::InitialStock
                    | Field::SafetyStock
                    | Field::Capacity
                    | Field::OvertimeCapacity
            )
        );
        let repeats = match is_demand {
            true if range.across().is_none()
                || self.sketch.has(Meaning::Share)
                || self.sketch.adds_up() =>
            {
                Repeats::AddUp
            }
            true => Repeats::Refused,
            false if is_finer || has_other_rows || heading.field().is_none() => Repeats::MustAgree,
            false if is_amount && self.sketch.adds_up() => Repeats::AddUp,
            false => Repeats::Refused,
        };
        Some(Block { range, evidence, source: self.source, repeats, scale: None })
    }
}

/// The headings of which an unclear one could mean either.
pub(crate) fn unclear(meaning: Meaning) -> Option<&'static str> {
    match meaning {
        Meaning::Setup => Some("\"setup time\" or \"setup cost\", or say which in a map"),
        Meaning::Shortage => Some("\"backlog cost\" or \"lost sale cost\", or say which in a map"),
        _ => None,
    }
}
