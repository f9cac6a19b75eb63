//! Excel keeps dates, times and padded codes as plain numbers; only the cell's format tells.

use std::collections::HashMap;

use super::Cell;
use super::builder::Builder;
use super::moment::{date_of_serial, date_text, duration_text};

/// Workbooks from old Macs count from 1904, this many days later.
const DAYS_TO_1904: f64 = 1_462.0;

/// How a number is shown, where that changes what it means.
#[derive(Debug, Clone, Copy, PartialEq)]
enum NumberKind {
    Plain,
    Date,
    /// With days and hours, as a moment or a long duration is.
    DateAndTime,
    Time,
    Percent,
    /// With leading zeros, to this many digits.
    Padded(usize),
}

/// The number formats of a workbook's cell styles.
#[derive(Debug, Default)]
pub(super) struct Styles {
    custom: HashMap<u64, NumberKind>,
    /// The format of each style.
    styles: Vec<u64>,
    pub counts_from_1904: bool,
}

impl Styles {
    pub fn add_format(&mut self, id: u64, code: &str) {
        self.custom.insert(id, classify(code));
    }

    pub fn add_style(&mut self, format_id: u64) {
        self.styles.push(format_id);
    }

    /// Whether the style shows a number as a date, a time or a duration.
    pub fn is_time(&self, style: u64) -> bool {
        matches!(self.shown(style), NumberKind::Date | NumberKind::DateAndTime | NumberKind::Time)
    }

    fn shown(&self, style: u64) -> NumberKind {
        let Some(id) = self.styles.get(style as usize) else { return NumberKind::Plain };
        // The built-in formats from 27 on are East Asian and Thai. Some are a date in one
        // language and a time in another.
        self.custom.get(id).copied().unwrap_or(match id {
            9 | 10 | 67 | 68 => NumberKind::Percent,
            14..=17 | 27..=31 | 36 | 50 | 51 | 54 | 57 | 58 | 71..=74 | 81 => NumberKind::Date,
            22 | 34 | 35 | 52 | 53 | 55 | 56 | 77 => NumberKind::DateAndTime,
            18..=21 | 32 | 33 | 45..=47 | 75 | 76 | 78..=80 => NumberKind::Time,
            _ => NumberKind::Plain,
        })
    }

    /// Adds `number` to a sheet as what `style` shows it to be.
    pub fn push(
        &self,
        builder: &mut Builder<'_>,
        (row, column): (u64, u64),
        style: u64,
        number: f64,
    ) -> Result<(), String> {
        let date = || {
            let offset = if self.counts_from_1904 { DAYS_TO_1904 } else { 0.0 };
            date_of_serial(number + offset).map(date_text)
        };
        let text = match self.shown(style) {
            NumberKind::Date => date(),
            NumberKind::DateAndTime if number >= 1.0 || number == 0.0 => date(),
            NumberKind::DateAndTime | NumberKind::Time => Some(duration_text(number)),
            NumberKind::Percent => Some(percent_text(number)),
            NumberKind::Padded(width) if number.fract() == 0.0 => Some(format!("{number:0width$}")),
            _ => None,
        };
        builder.push(row, column, text.as_deref().map_or(Cell::Number(number), Cell::Text))
    }
}

pub(super) fn percent_text(share: f64) -> String {
    format!("{}%", (share * 100.0) as f32)
}

/// One of the parts of a format code that semicolons divide, without its literal text.
#[derive(Default)]
struct Section {
    symbols: String,
    /// It counts hours, minutes or seconds without starting anew, as `[h]` does.
    is_elapsed: bool,
    has_condition: bool,
}

/// The first section is for positive numbers, unless conditions choose among them.
fn classify(code: &str) -> NumberKind {
    let sections = sections(code);
    let count = if sections[0].has_condition { sections.len() } else { 1 };
    let mut shown = sections[..count].iter().map(Section::shown);
    shown.find(|&shown| shown != NumberKind::Plain).unwrap_or(NumberKind::Plain)
}

fn sections(code: &str) -> Vec<Section> {
    let (mut sections, mut section) = (Vec::new(), Section::default());
    let mut characters = code.chars().map(|c| c.to_ascii_lowercase());
    while let Some(c) = characters.next() {
        match c {
            '"' => drop(characters.find(|&c| c == '"')),
            '\\' | '_' | '*' => drop(characters.next()),
            // Brackets may also hold a colour, a currency or a language.
            '[' => {
                let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                let is_time = !inside.is_empty() && inside.chars().all(|c| "hms".contains(c));
                section.is_elapsed |= is_time || ["$-f400", "$-x-systime"].contains(&&*inside);
                section.has_condition |= inside.starts_with(['<', '>', '=']);
            }
            ';' => sections.push(std::mem::take(&mut section)),
            // Zeros after the seconds are their fraction, and no sign of a plain number.
            '0' if section.symbols.trim_end_matches(['.', ',']).ends_with('s')
                && section.symbols.chars().all(|c| !c.is_alphabetic() || "ymdhs".contains(c)) => {}
            _ => section.symbols.push(c),
        }
    }
    sections.push(section);
    sections
}

impl Section {
    fn shown(&self) -> NumberKind {
        let symbols = &self.symbols;
        // Letters beside digits are a unit that its writer did not put in quotes.
        let is_number = symbols.contains(['0', '#', '?', '@']);
        let has_time = symbols.contains(['h', 's']);
        let has_day = symbols.contains(['y', 'd']) || symbols.contains("mmm");
        let is_padded = symbols.bytes().all(|symbol| symbol == b'0');
        if self.is_elapsed {
            NumberKind::Time
        } else if symbols.contains("general") || symbols.contains("standard") {
            NumberKind::Plain
        } else if has_time && (!is_number || symbols.contains(':')) {
            if has_day { NumberKind::DateAndTime } else { NumberKind::Time }
        } else if !is_number && has_day {
            NumberKind::Date
        } else if !is_number && symbols.contains('m') {
            NumberKind::DateAndTime
        } else if symbols.contains('%') {
            NumberKind::Percent
        } else if is_padded && (2..=usize::from(u8::MAX)).contains(&symbols.len()) {
            NumberKind::Padded(symbols.len())
        } else {
            NumberKind::Plain
        }
    }
}
