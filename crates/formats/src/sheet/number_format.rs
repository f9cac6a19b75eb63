//! Excel keeps dates, times and padded codes as plain numbers; only the cell's format tells.

use std::collections::HashMap;

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::Cell;
use super::builder::Builder;

const SECONDS_PER_DAY: f64 = 86_400.0;
/// The day after 9999-12-31, as Excel counts.
const END_OF_DATES: f64 = 2_958_466.0;
/// Workbooks from old Macs count from 1904, this many days later.
const DAYS_TO_1904: f64 = 1_462.0;

/// How a number is shown, where that changes what it means.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Shown {
    Plain,
    Date,
    Time,
    Percent,
    /// With leading zeros, to this many digits.
    Padded(usize),
}

/// The number formats of a workbook's cell styles.
#[derive(Debug, Default)]
pub(super) struct Styles {
    custom: HashMap<u64, Shown>,
    styles: Vec<Shown>,
    pub counts_from_1904: bool,
}

impl Styles {
    pub fn add_format(&mut self, id: u64, code: &str) {
        self.custom.insert(id, classify(code));
    }

    pub fn add_style(&mut self, format_id: u64) {
        self.styles.push(self.custom.get(&format_id).copied().unwrap_or(match format_id {
            9 | 10 => Shown::Percent,
            14..=17 | 22 | 27..=31 | 34..=36 | 50..=58 => Shown::Date,
            18..=21 | 32 | 33 | 45..=47 => Shown::Time,
            _ => Shown::Plain,
        }));
    }

    /// Adds `number` to a sheet as what `style` shows it to be.
    pub fn push(
        &self,
        builder: &mut Builder<'_>,
        (row, column): (u64, u64),
        style: u64,
        number: f64,
    ) -> Result<(), String> {
        let text = match self.styles.get(style as usize) {
            Some(Shown::Date) => {
                let offset = if self.counts_from_1904 { DAYS_TO_1904 } else { 0.0 };
                date_of_serial(number + offset).map(date_text)
            }
            Some(Shown::Time) => {
                let minutes = (number * SECONDS_PER_DAY / 60.0).round();
                Some(format!("{}:{:02}", (minutes / 60.0).floor(), minutes % 60.0))
            }
            Some(Shown::Percent) => Some(format!("{}%", (number * 100.0) as f32)),
            Some(&Shown::Padded(width)) if number.fract() == 0.0 => {
                Some(format!("{number:0width$}"))
            }
            _ => None,
        };
        builder.push(row, column, text.as_deref().map_or(Cell::Number(number), Cell::Text))
    }
}

fn classify(code: &str) -> Shown {
    let mut symbols = String::new();
    let mut characters = code.chars().map(|c| c.to_ascii_lowercase());
    while let Some(c) = characters.next() {
        match c {
            '"' => drop(characters.find(|&c| c == '"')),
            '\\' | '_' | '*' => drop(characters.next()),
            // Brackets hold a colour, a currency, or elapsed time such as [h].
            '[' => {
                let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                if inside.chars().all(|c| "hms".contains(c)) {
                    symbols.push('h');
                }
            }
            ';' => break,
            _ => symbols.push(c),
        }
    }
    let has_digits = symbols.contains(['0', '#']);
    if symbols.contains("general") || symbols.contains("standard") {
        Shown::Plain
    } else if !has_digits && (symbols.contains(['y', 'd']) || symbols.contains("mmm")) {
        Shown::Date
    } else if symbols.contains(':') && symbols.contains(['h', 's']) || symbols == "h" {
        Shown::Time
    } else if symbols.contains('%') {
        Shown::Percent
    } else if (2..=usize::from(u8::MAX)).contains(&symbols.len())
        && symbols.bytes().all(|x| x == b'0')
    {
        Shown::Padded(symbols.len())
    } else {
        Shown::Plain
    }
}

/// The moment that Excel counts as `serial` days.
pub(crate) fn date_of_serial(serial: f64) -> Option<NaiveDateTime> {
    let epoch = NaiveDate::from_ymd_opt(1899, 12, 30)?.and_time(NaiveTime::MIN);
    let seconds = (serial * SECONDS_PER_DAY).round() as i64;
    (1.0..END_OF_DATES).contains(&serial).then(|| epoch + TimeDelta::seconds(seconds))
}

fn date_text(moment: NaiveDateTime) -> String {
    if moment.time() == NaiveTime::MIN { moment.date().to_string() } else { moment.to_string() }
}
