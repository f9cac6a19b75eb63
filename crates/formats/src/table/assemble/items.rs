//! The items, with their figures and the lines that can make them.

use gata_model::figure::{IfAbsent, Measure};
use gata_model::{ByPeriod, Field, Figures as _, Item, ItemLine};

use super::eligibility::Eligibility;
use super::figures::{Entry, Figures};
use super::hours::Defaults;
use super::walk::Dimensions;
use crate::error::{Findings, PLACEHOLDER};
use crate::sheet::CellRef;

pub(super) struct Items<'i, 'a> {
    pub figures: &'i Figures<'a>,
    pub dimensions: Dimensions<'i>,
    pub defaults: Defaults<'i>,
}

impl Items<'_, '_> {
    /// Item `j`, which `place` names.
    pub fn item(&self, j: usize, place: CellRef<'_>, findings: &mut Findings) -> Item {
        let demand = vec![0.0; self.dimensions.calendar.names.len()];
        let mut item = Item::new(&self.dimensions.items.names[j], PLACEHOLDER, PLACEHOLDER, demand);
        item.lines = self.lines(j, place, findings);
        for field in Field::of_item() {
            let own = self
                .value(field, Some(j), None, findings)
                .or_else(|| (self.defaults)(field).map(ByPeriod::Same));
            let is_required =
                field.description().if_absent == IfAbsent::Error && field != Field::Demand;
            // An item needs no figure of its own if its lines have one. The first line's stands in.
            let of_line = || {
                Some(
                    item.lines
                        .as_ref()?
                        .first()?
                        .figure(field)
                        .filter(|_| is_required)?
                        .simplified(),
                )
            };
            match own.or_else(of_line) {
                Some(value) => item.set_figure(field, value),
                None if is_required
                    && item.lines.as_ref().is_none_or(|lines| !lines.is_empty()) =>
                {
                    let owner = self.dimensions.describe([Some(j), None, None]);
                    let entry = self.figures.get(field, Some(j), None);
                    let lack = if entry.is_some() { "is blank" } else { "is not given" };
                    findings.error(
                        entry.map_or(place, |x| x.place),
                        format_args!("{owner}: {field} {lack}, and is required"),
                    );
                }
                None => {}
            }
        }
        item
    }

    /// A blank period has no demand and no safety stock, but a cost left blank is not free.
    fn value(
        &self,
        field: Field,
        item: Option<usize>,
        line: Option<usize>,
        findings: &mut Findings,
    ) -> Option<ByPeriod> {
        let entry = self.figures.get(field, item, line)?;
        if entry.each.is_empty() {
            return entry.same.map(ByPeriod::Same);
        }
        let mut given = entry.each.iter().copied().filter(|value| !value.is_nan());
        let constant = given.next().filter(|&first| {
            entry.is_listed && field != Field::Demand && given.all(|x| x == first)
        });
        let blank = (self.defaults)(field)
            .or(constant)
            .or((field.description().measure != Measure::Money).then_some(0.0));
        let values: Vec<_> = (0..entry.each.len()).map(|t| entry.at(t).or(blank)).collect();
        if let Some(t) = values.iter().position(Option::is_none) {
            let owner = self.dimensions.describe([item, line, Some(t)]);
            findings.error(
                entry.place.row,
                format_args!("{owner}: {field} is missing, though other periods have one"),
            );
        }
        Some(ByPeriod::Each(values.into_iter().map(|value| value.unwrap_or(PLACEHOLDER)).collect()))
    }

    /// The lines that can make item `j`, unless no table tells them apart.
    fn lines(
        &self,
        j: usize,
        place: CellRef<'_>,
        findings: &mut Findings,
    ) -> Option<Vec<ItemLine>> {
        let all = 0..self.dimensions.lines.names.len();
        let on = |field, item, line| self.figures.get(field, item, Some(line));
        let is_given = |field, item| {
            all.clone().any(|m| on(field, item, m).is_some_and(|x: &Entry<'_>| !x.is_blank()))
        };
        let eligible_lines = self.figures.eligible_lines.of_item(j);
        let is_barred = |m| self.figures.barred.contains(&(j, m));
        if eligible_lines.is_none()
            && !all.clone().any(is_barred)
            && !Field::of_route().any(|field| is_given(field, Some(j)) || is_given(field, None))
        {
            return None;
        }
        let has_own = |field| self.figures.get(field, Some(j), None).is_some_and(|x| !x.is_blank());
        let has_times = is_given(Field::ProcessTime, Some(j));
        let mut lines = Vec::new();
        for m in all.clone() {
            let owner = || self.dimensions.describe([Some(j), Some(m), None]);
            let timed = on(Field::ProcessTime, Some(j), m);
            let eligibility = eligible_lines.map(|x| x.get(&m).copied());
            let has_usual_time = has_own(Field::ProcessTime)
                || (self.defaults)(Field::ProcessTime).is_some()
                || on(Field::ProcessTime, None, m).is_some_and(|x| !x.is_blank());
            let can = match (timed.and_then(|x| x.same), eligibility) {
                _ if is_barred(m) => false,
                (Some(0.0), _) | (_, Some(Some(Eligibility::Cannot))) => false,
                (Some(_), Some(None)) => {
                    let cause = "has a process time, but the line is not listed for the item";
                    findings.error(
                        place,
                        format_args!(
                            "ambiguous: {} {cause}; make them agree, or ignore one in a map",
                            owner()
                        ),
                    );
                    false
                }
                (Some(_), _) => true,
                (None, Some(Some(_))) => {
                    has_usual_time && !(has_times && timed.is_some_and(|x| x.is_in_matrix))
                }
                (None, Some(None)) => false,
                (None, None) => !has_times && has_usual_time,
            };
            if !can {
                continue;
            }
            let mut line = ItemLine::new(&self.dimensions.lines.names[m]);
            for field in Field::of_route() {
                let of_line = self.value(field, None, Some(m), findings);
                let own = self.value(field, Some(j), Some(m), findings);
                let is_unstated = own.is_none()
                    && of_line.is_none()
                    && !has_own(field)
                    && is_given(field, Some(j));
                match on(field, Some(j), m)
                    .filter(|x| is_unstated && x.is_in_matrix && field != Field::ProcessTime)
                {
                    Some(blank) if !has_times && eligible_lines.is_none() => {
                        let cause = "is blank, which could mean none, or that the line cannot make the item";
                        findings.error(
                            blank.place,
                            format_args!("{}: {field} {cause}; write 0, or add a routing", owner()),
                        );
                    }
                    Some(blank) => findings.warn(
                        blank.place,
                        format_args!("{}: {field} is blank; taken as zero", owner()),
                    ),
                    None if own.is_none() && of_line.is_some() && has_own(field) => {
                        let cause =
                            "is given both for the item and for the line; ignore one in a map";
                        findings
                            .error(place, format_args!("ambiguous: {}: {field} {cause}", owner()));
                    }
                    None => {}
                }
                if let Some(value) = own.or(of_line) {
                    line.set_figure(field, value);
                }
            }
            lines.push(line);
        }
        if lines.is_empty() {
            let owner = self.dimensions.describe([Some(j), None, None]);
            findings.error(
                place,
                format_args!("no line can make {owner}; give it a process time on one"),
            );
        }
        Some(lines)
    }
}
