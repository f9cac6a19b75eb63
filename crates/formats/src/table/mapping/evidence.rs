//! What shows which figure a column or a band of columns gives.

use std::collections::HashSet;

use gata_model::{Field, figure};

use super::across::Band;
use super::block::{Axis, Evidence, Sign, is_hours};
use super::lines::counts_no_hours;
use super::profile::Profile;
use crate::error::{Findings, quoted};
use crate::table::cell::heading::{Heading, is_unit};
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::{TitleMatch, is_neutral, names_a_place};
use crate::table::cell::vocabulary::{DOWNTIME_WORDS, Meaning};

impl<'a> Profile<'_, '_, 'a> {
    /// The best column for each figure. A second that is as good, or an unclear one, is reported.
    pub(super) fn figure_columns(&self, findings: &mut Findings) -> Vec<usize> {
        let (schema, headings) = (self.schema, &self.schema.headings);
        let banded: HashSet<_> =
            self.bands.iter().flat_map(|x| &x.columns).map(|x| x.place.column).collect();
        let is_free =
            |&i: &usize| !self.keys.contains(i) && !banded.contains(&schema.column(i).place.column);
        let is_text = |i: usize| !schema.column(i).has_quantity && (i == 0 || headings[i].rank > 1);
        let priority =
            |i: usize| (!headings[i].is_mapped, !schema.column(i).has_values(), headings[i].rank);
        let name = |i: usize| quoted(&schema.column(i).place.text());
        let mut free: Vec<_> = (0..headings.len()).filter(is_free).collect();
        free.sort_by_key(|&i| priority(i));
        let mut best: Vec<usize> = Vec::new();
        for i in free {
            let place = schema.column(i).place;
            let could_count = self.keys.item.is_some() && schema.column(i).has_values();
            if let Some(choices) = unclear(headings[i].meaning).filter(|_| could_count) {
                findings.error(
                    place,
                    format_args!("{} is ambiguous; call the column {choices}", name(i)),
                );
            } else if headings[i].gives_figure() && !is_text(i) {
                let is_rival = |other: &&usize| {
                    !headings[i].is_downtime()
                        && !headings[**other].is_downtime()
                        && headings[**other].field() == headings[i].field()
                };
                match best.iter().find(is_rival) {
                    None => best.push(i),
                    Some(_) if headings[i].is_mapped && schema.adds_up() => best.push(i),
                    Some(&other) if priority(other) == priority(i) => {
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
    pub(super) fn value_column(&self) -> Option<usize> {
        let schema = self.schema;
        let subject = schema.subject.as_ref().filter(|x| {
            x.heading.gives_figure()
                && !x.heading.field().is_some_and(|field| schema.has_field(field))
        });
        let by_measure = self.keys.measure.is_some();
        let counts_units = by_measure
            || schema
                .subject_field()
                .is_some_and(|x| x.description().measure == figure::Measure::Units);
        let text = |i: usize| schema.column(i).place.text().to_lowercase();
        let is_general = |&i: &usize| {
            let heading = &schema.headings[i];
            heading.field() == Some(Field::Demand)
                && heading.rank > 0
                && !text(i).contains("forecast")
                && (heading.rank > 2 || counts_units)
        };
        let mut numeric = (0..schema.headings.len()).filter(|&i| {
            schema.column(i).has_quantity && !self.keys.contains(i) && !schema.headings[i].is_mapped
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
            let subject = subject.filter(|x| x.title_match == TitleMatch::Named && !by_measure)?;
            (is_unit(&text(only)) || text(only) == "cost" || subject.sign == Sign::Map)
                .then_some(only)
        })
    }

    pub(super) fn column_evidence(&self, i: usize) -> Evidence {
        let mut evidence =
            Evidence::of_cell(self.schema.headings[i], Sign::Heading, self.schema.column(i).place);
        if evidence.heading.field() == Some(Field::Demand) && !evidence.heading.is_mapped {
            // "Quantity" could count anything, so the table's name has a say.
            evidence.title_match = TitleMatch::None;
            match &self.schema.subject {
                Some(subject) if subject.heading.field() == Some(Field::Demand) => {
                    evidence.title_match = subject.title_match;
                    evidence.heading.is_mapped = subject.heading.is_mapped;
                    evidence.heading.unit.quantity =
                        evidence.heading.unit.quantity.or(subject.heading.unit.quantity);
                }
                Some(subject)
                    if evidence.heading.rank > 0
                        && !subject.heading.field().is_some_and(|x| self.schema.has_field(x))
                        && !self.lists_items =>
                {
                    evidence.heading.meaning = Meaning::Remark
                }
                _ => {}
            }
        }
        // Plain "Hours" in a table of stoppages are no capacity.
        if evidence.heading.gives(Field::Capacity) && evidence.heading.rank > 0 {
            if self.schema.subject.as_ref().is_some_and(|x| x.heading.is_downtime()) {
                evidence.heading.meaning = Meaning::Downtime;
                evidence.heading.is_mapped = true;
                evidence.heading.rank = 0;
            } else if self.schema.title_match(DOWNTIME_WORDS) == TitleMatch::Named {
                evidence.heading.meaning = Meaning::Remark;
            }
        }
        evidence
    }

    /// What a band without a word of its own gives in the rows of data.
    pub(super) fn band_evidence(&self, band: &Band<'a>) -> Option<Evidence> {
        let schema = self.schema;
        let has_items = self.keys.item.is_some() || band.axis == Axis::Item;
        let suits = |x: &&Evidence| {
            x.heading.gives_figure()
                && band.axis.suits(&x.heading)
                && (!has_items || Axis::Item.suits(&x.heading))
                && !x
                    .heading
                    .field()
                    .is_some_and(|field| schema.has_field(field) && field != Field::Demand)
        };
        let demand = |sign, title_match| {
            let heading = Heading { meaning: Meaning::Figure(Field::Demand), ..Heading::default() };
            Evidence::new(heading, sign, title_match, "this table", schema.table.header)
        };
        let has_figures =
            schema.has_field(Field::HoldingCost) || schema.has_field(Field::ProcessTime);
        let is_template = self.lists_items && has_figures && band.axis == Axis::Period;
        let has_hours = schema.has_field(Field::Capacity)
            || self.kinds.measures.iter().any(|x| x.evidence.heading.gives(Field::Capacity));
        // A sheet's name says nothing of this table if other tables stand there too.
        let is_unnamed = schema.subject.is_none()
            && schema.table.titles().all(|title| names_a_place(&title.text()))
            && (is_neutral(&schema.sheet().title()) || schema.table.shares_sheet());
        // Beside a row that is labelled with the figure, the others are its working.
        let has_own_row = |x: &Evidence| {
            x.heading.field().is_some_and(is_hours)
                && self.kinds.measures.iter().any(|row| {
                    row.evidence.heading.meaning == x.heading.meaning && row.line.is_none()
                })
        };
        let is_lone_working = matches!(self.kinds.data[..], [(row, _)] if row.cells().next().is_some_and(|x| counts_no_hours(&x.1.text())));
        match schema.subject.as_ref().filter(suits) {
            Some(x) if self.keys.line.is_none() && band.axis == Axis::Period && has_own_row(x) => {
                None
            }
            Some(x) if x.heading.field().is_some_and(is_hours) && is_lone_working => None,
            Some(x) if !is_template => Some(x.clone()),
            Some(x)
                if x.title_match == TitleMatch::Named
                    || x.heading.field() == Some(Field::Demand) =>
            {
                Some(Evidence { title_match: TitleMatch::Named, ..x.clone() })
            }
            _ if is_template => Some(demand(Sign::Template, TitleMatch::Named)),
            _ if band.axis == Axis::Line => None,
            _ if has_hours && has_items => Some(demand(Sign::Template, TitleMatch::None)),
            _ => is_unnamed.then(|| demand(Sign::Unnamed, TitleMatch::None)),
        }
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
