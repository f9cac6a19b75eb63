//! The hours of the periods or of the lines.

use gata_model::{Field, Line, Period};

use super::downtime::Downtime;
use super::figures::Figures;
use super::walk::Dimensions;
use crate::Overrides;
use crate::error::{Findings, PLACEHOLDER};
use crate::overrides::PERIOD_FIELDS;

/// The value of a figure wherever no table has one.
pub(super) type Defaults<'d> = &'d dyn Fn(Field) -> Option<f64>;

pub(super) struct Hours<'h, 'a> {
    pub file: &'h str,
    pub figures: &'h Figures<'a>,
    pub downtime: &'h Downtime<'a>,
    pub dimensions: Dimensions<'h>,
    pub defaults: Defaults<'h>,
    pub overrides: &'h Overrides,
}

impl Hours<'_, '_> {
    /// The periods with the hours of `line`, or of the whole plant.
    pub fn periods(&self, line: Option<usize>, findings: &mut Findings) -> Vec<Period> {
        let entries = PERIOD_FIELDS.map(|field| {
            self.figures.get(field, None, line).or_else(|| self.figures.get(field, None, None))
        });
        let names = &self.dimensions.calendar.names;
        if let Some(overtime) = entries[1].filter(|x| x.is_listed || !x.each.is_empty())
            && names.len() > 1
            && overtime.at(0) > Some(0.0)
            && (1..names.len()).all(|t| overtime.at(t).is_none())
        {
            findings
                .warn(overtime.place, "only this period has overtime, since a blank means none");
        }
        let mut is_reported = false;
        let period = |(t, name): (usize, &String)| {
            let mut figures = std::array::from_fn(|i| {
                entries[i]
                    .and_then(|entry| entry.at(t))
                    .or_else(|| (self.defaults)(PERIOD_FIELDS[i]))
            });
            figures[0] = figures[0]
                .map(|hours| self.downtime.taken_off(hours, (line, t), self.dimensions, findings));
            self.overrides.period(name, figures).unwrap_or_else(|field| {
                let (owner, lacking) = (
                    self.dimensions.describe([None, line, Some(t)]),
                    self.overrides.lacking(field),
                );
                match entries[if field == Field::Capacity { 0 } else { 2 }] {
                    _ if std::mem::replace(&mut is_reported, true) => {}
                    Some(entry) => {
                        findings.error(entry.place.row.sheet, format_args!("{owner}: {lacking}"))
                    }
                    None => findings.error(self.file, lacking),
                }
                Period::new(name, PLACEHOLDER)
            })
        };
        names.iter().enumerate().map(period).collect()
    }

    pub fn lines(&self, findings: &mut Findings) -> Vec<Line> {
        let names = &self.dimensions.lines.names;
        let overtime = self.figures.get(Field::OvertimeCapacity, None, None);
        if let Some(entry) = overtime.filter(|_| names.len() > 1) {
            findings
                .warn(entry.place, "this overtime names no line, and is taken for each of them");
        }
        let line = |(m, name)| {
            let periods = self.periods(Some(m), findings);
            let list = |figure: fn(&Period) -> f64| periods.iter().map(figure).collect::<Vec<_>>();
            Line::new(name, list(|x| x.capacity))
                .with_overtime(list(|x| x.overtime_capacity), list(|x| x.overtime_cost))
        };
        names.iter().enumerate().map(line).collect()
    }
}
