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
    /// The headings of every table of hours.
    pub const COLUMNS: [&'static str; 7] =
        ["Run", "Setup", "Load", "Capacity", "Used", "Overtime", "Limit"];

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
        let mut table = Table::new(&[title], &Self::COLUMNS);
        for line in lines {
            let mut total = PeriodLoad::default();
            total.run = line.sum(|load| load.run);
            total.setup = line.sum(|load| load.setup);
            total.overtime = line.sum(|load| load.overtime);
            let figures = Self::cells(&total, line.capacity, line.overtime_limit);
            table.push([shorten(line.name, 80).into_owned()].into_iter().chain(figures));
        }
        table
    }

    /// A load against the hours on offer, under the [`COLUMNS`](Self::COLUMNS).
    pub fn cells(load: &PeriodLoad, capacity: f64, overtime_limit: f64) -> [String; 7] {
        [
            amount_or_dash(load.run),
            amount_or_dash(load.setup),
            amount_or_dash(load.total()),
            amount_or_dash(capacity),
            percent_of(load.total(), capacity),
            amount_or_dash(load.overtime),
            amount_or_dash(overtime_limit),
        ]
    }
}
