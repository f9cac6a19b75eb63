//! The hours that each line works, over the whole horizon.

use gata_model::{Instance, PeriodLoad};

use crate::Table;
use crate::text::{amount_or_dash, percent_of, shorten};

/// One line's hours, summed over the periods.
#[derive(Debug, Clone, Copy)]
pub struct LineUse<'a> {
    /// The line's position in the instance.
    pub line: usize,
    /// Its name.
    pub name: &'a str,
    /// Its load in each period.
    pub by_period: &'a [PeriodLoad],
    /// Its regular hours.
    pub capacity: f64,
    overtime_limit: f64,
}

impl<'a> LineUse<'a> {
    /// The use of each line, from `line_load[line][period]`.
    pub fn of_lines(instance: &'a Instance, line_load: &'a [Vec<PeriodLoad>]) -> Vec<Self> {
        let of_line = |(line, by_period): (usize, &'a Vec<PeriodLoad>)| {
            let offered = || (0..by_period.len()).map(|t| instance.hours(line, t));
            Self {
                line,
                name: instance.line_name(line),
                by_period,
                capacity: offered().map(|hours| hours.capacity).sum(),
                overtime_limit: offered().map(|hours| hours.overtime_capacity).sum(),
            }
        };
        line_load.iter().enumerate().map(of_line).collect()
    }

    /// The sum of one kind of `hours`.
    pub fn sum(&self, hours: fn(&PeriodLoad) -> f64) -> f64 {
        self.by_period.iter().map(hours).sum()
    }

    /// A row for each of `lines`. `title` heads the names.
    pub fn table(title: &str, lines: &[Self]) -> Table {
        let columns = ["Run", "Setup", "Load", "Capacity", "Used", "Overtime", "Limit"];
        let mut table = Table::new(&[title], &columns);
        for line in lines {
            let load = line.sum(PeriodLoad::total);
            table.push([
                shorten(line.name, 80).into_owned(),
                amount_or_dash(line.sum(|load| load.run)),
                amount_or_dash(line.sum(|load| load.setup)),
                amount_or_dash(load),
                amount_or_dash(line.capacity),
                percent_of(load, line.capacity),
                amount_or_dash(line.sum(|load| load.overtime)),
                amount_or_dash(line.overtime_limit),
            ]);
        }
        table
    }
}
