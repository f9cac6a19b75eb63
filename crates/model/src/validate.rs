//! What makes instance data well formed. Faults carry their place, so readers can point at a cell.

use std::collections::HashSet;
use std::fmt;

use crate::figure::Field;
use crate::hours::{Line, Period};
use crate::item::Item;
use crate::limits::{MIN_PROCESS_TIME, check_lines, check_number, check_size};
use crate::route::ItemLine;
use crate::series::{Figures, Series};

/// A file that is wrong throughout would otherwise yield millions of faults.
const MAX_FAULTS: usize = 1_000;
const FAULTS_SHOWN: usize = 20;

/// What in an instance has a fault. Positions count from zero.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The instance as a whole.
    Instance,
    /// The item at this position.
    Item(usize),
    /// The period at this position.
    Period(usize),
    /// The line at this position.
    Line(usize),
    /// An item (first), and an entry (second) of its list of lines.
    ItemLine(usize, usize),
}

/// One thing wrong with instance data.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// What has the fault.
    pub place: Place,
    /// The figure, if the fault lies in one.
    pub field: Option<Field>,
    /// The period, if the fault lies in one value of a list.
    pub period: Option<usize>,
    /// A sentence that names the place and the cause.
    pub message: String,
}

/// Instance data that are not well formed. It prints as one line per fault.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct InvalidInstance {
    /// At least one fault, and at most the first thousand.
    #[doc(hidden)]
    pub faults: Vec<Fault>,
}

impl InvalidInstance {
    pub(crate) fn whole(message: String) -> Self {
        Self { faults: vec![Fault { place: Place::Instance, field: None, period: None, message }] }
    }
}

impl fmt::Display for InvalidInstance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown: Vec<_> = self.faults.iter().take(FAULTS_SHOWN).map(|x| &*x.message).collect();
        f.write_str(&shown.join("\n"))?;
        if self.faults.len() > FAULTS_SHOWN {
            f.write_str("\nand more")?;
        }
        Ok(())
    }
}

/// With no `lines`, the periods hold the hours.
pub(crate) fn validate(
    periods: &[Period],
    lines: &[Line],
    items: &[Item],
) -> Result<(), InvalidInstance> {
    if items.is_empty() || periods.is_empty() {
        let missing = if items.is_empty() { "items" } else { "periods" };
        return Err(InvalidInstance::whole(format!("the instance has no {missing}")));
    }
    check_size(items.len(), periods.len()).map_err(InvalidInstance::whole)?;
    let routes = |item: &Item| item.lines.as_ref().map_or(lines.len().max(1), Vec::len);
    check_lines(lines.len(), items.iter().map(routes).sum(), periods.len())
        .map_err(InvalidInstance::whole)?;

    let mut validator = Validator { periods, lines, items, faults: Vec::new() };
    validator.names(periods.iter().map(|period| &*period.name), Place::Period);
    let line_names = validator.names(lines.iter().map(|line| &*line.name), Place::Line);
    validator.names(items.iter().map(|item| &*item.name), Place::Item);
    if lines.is_empty() {
        for (t, period) in periods.iter().enumerate() {
            validator.figures(Place::Period(t), period);
        }
    }
    for (m, line) in lines.iter().enumerate() {
        validator.figures(Place::Line(m), line);
    }
    for (j, item) in items.iter().enumerate() {
        validator.figures(Place::Item(j), item);
        if let Some(listed) = &item.lines {
            validator.item_lines(j, listed, &line_names);
        }
    }
    if validator.faults.is_empty() {
        Ok(())
    } else {
        Err(InvalidInstance { faults: validator.faults })
    }
}

struct Validator<'a> {
    periods: &'a [Period],
    lines: &'a [Line],
    items: &'a [Item],
    faults: Vec<Fault>,
}

impl<'a> Validator<'a> {
    fn names(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        place: fn(usize) -> Place,
    ) -> HashSet<&'a str> {
        let mut seen = HashSet::with_capacity(names.size_hint().0);
        for (position, name) in names.enumerate() {
            if name.trim().is_empty() {
                self.fault(place(position), None, None, "name is blank");
            } else if !seen.insert(name) {
                self.fault(place(position), None, None, "name is used twice");
            }
        }
        seen
    }

    fn item_lines(&mut self, j: usize, listed: &[ItemLine], known: &HashSet<&str>) {
        if listed.is_empty() {
            let cause =
                "lines is empty; list at least one, or leave it out if every line can make it";
            self.fault(Place::Item(j), None, None, cause);
        }
        let mut seen = HashSet::with_capacity(listed.len());
        for (position, line) in listed.iter().enumerate() {
            let place = Place::ItemLine(j, position);
            if !known.contains(&*line.line) {
                self.fault(place, None, None, "the instance has no such line");
            } else if !seen.insert(&line.line) {
                self.fault(place, None, None, "the line is listed twice");
            }
            self.figures(place, line);
        }
    }

    fn figures(&mut self, place: Place, holder: &impl Figures) {
        for &field in Field::ALL {
            match holder.figure(field) {
                None => {}
                Some(Series::Same(value)) => self.number(place, field, value),
                Some(Series::Each(values)) if values.len() == self.periods.len() => {
                    for (t, &value) in values.iter().enumerate() {
                        if let Err(cause) = check_number(value) {
                            self.fault(place, Some(field), Some(t), &cause);
                        }
                    }
                }
                Some(Series::Each(values)) => {
                    let (found, wanted) = (values.len(), self.periods.len());
                    let cause = format!("has {found} values for {wanted} periods");
                    self.fault(place, Some(field), None, &cause);
                }
            }
        }
    }

    fn number(&mut self, place: Place, field: Field, value: f64) {
        if field == Field::ProcessTime && (0.0..MIN_PROCESS_TIME).contains(&value) {
            let cause = format!("must be above zero (at least {MIN_PROCESS_TIME:e})");
            self.fault(place, Some(field), None, &cause);
        } else if let Err(cause) = check_number(value) {
            self.fault(place, Some(field), None, &cause);
        }
    }

    #[cold]
    fn fault(&mut self, place: Place, field: Option<Field>, period: Option<usize>, cause: &str) {
        if self.faults.len() == MAX_FAULTS {
            return;
        }
        let mut message = self.describe(place);
        if let Some(t) = period {
            message += &format!(", {}", self.describe(Place::Period(t)));
        }
        message += &match field {
            Some(field) => format!(": {field} {cause}"),
            None => format!(": {cause}"),
        };
        self.faults.push(Fault { place, field, period, message });
    }

    fn describe(&self, place: Place) -> String {
        match place {
            Place::Instance => "the instance".to_owned(),
            Place::Item(j) => label("item", j, &self.items[j].name),
            Place::Period(t) => label("period", t, &self.periods[t].name),
            Place::Line(m) => label("line", m, &self.lines[m].name),
            Place::ItemLine(j, position) => {
                let listed = self.items[j].lines.as_deref().unwrap_or_default();
                format!("{}, line {:?}", self.describe(Place::Item(j)), listed[position].line)
            }
        }
    }
}

fn label(kind: &str, position: usize, name: &str) -> String {
    if name.trim().is_empty() {
        format!("{kind} {}", position + 1)
    } else {
        format!("{kind} {name:?}")
    }
}
