//! The labels in a column of items, lines or periods.

use super::block::{KeyColumn, Label};
use super::outline::Outline;
use crate::sheet::{CellRef, Row};
use crate::table::cell::label;
use crate::table::cell::period_label::PeriodLabel;
use crate::table::cell::words::{is_among, words};
use std::borrow::Cow;
use std::collections::HashMap;

const WEEK_WORDS: &str = "week wk cw kw woche kalenderwoche semaine semana settimana vecka uge uke";

/// Lists the labels beneath `heading`. With `carries`, every blank has the label above it, and not
/// only those of `outline`. Each label is joined to the row's entry beneath `years`, whose blanks always carry.
pub(crate) fn key_column<'a>(
    rows: &[Row<'a>],
    heading: CellRef<'a>,
    outline: &Outline<'a>,
    carries: bool,
    years: Option<CellRef<'a>>,
) -> KeyColumn<'a> {
    let column = heading.column;
    let mut numbers: HashMap<(Cow<'a, str>, Cow<'a, str>), u32> = HashMap::new();
    let mut key = KeyColumn { column, labels: Vec::new(), of_row: Vec::with_capacity(rows.len()) };
    let mut year = Cow::Borrowed("");
    let mut dated = Vec::new();
    for row in rows {
        let place = outline.cell(*row);
        if let Some(cell) = years.and_then(|years| row.at(years.column).cell()) {
            year = cell.text();
        }
        let above = key.of_row.last().copied().filter(|_| carries && place.cell().is_none());
        let number = above.unwrap_or_else(|| {
            *numbers.entry((place.text(), year.clone())).or_insert_with(|| {
                key.labels.push(Label::at(place));
                dated.extend(years.map(|_| year.clone()));
                key.labels.len() as u32 - 1
            })
        });
        key.of_row.push(number);
    }
    let says = |list| words(&heading.text()).iter().any(|word| is_among(word, list));
    let passes_twelve = || key.labels.iter().any(|x| x.text.parse().is_ok_and(|n: u32| n > 12));
    let letter = if says("quarter quartal trimestre") {
        "Q"
    } else if says(WEEK_WORDS) || passes_twelve() {
        "W"
    } else {
        ""
    };
    let is_fiscal = years.is_some_and(|x| x.text().to_lowercase().starts_with('f'));
    for (label, year) in key.labels.iter_mut().zip(dated) {
        label.text = with_year(&label.text, &year, letter, is_fiscal);
    }
    key
}

/// `2027-03` of 3 and 2027, and `Mar 2027` of Mar. `letter` marks a bare number as a week or a quarter.
pub(crate) fn with_year(text: &str, year: &str, letter: &str, is_fiscal: bool) -> String {
    let name = label::name(text);
    match PeriodLabel::parse_any(name) {
        _ if name.is_empty() || year.is_empty() => text.to_owned(),
        Some(meaning) if meaning.has_year() => text.to_owned(),
        // A fiscal year may begin in any month, so its periods stay as they are listed.
        _ if is_fiscal => format!("FY{} {name}", year.trim_start_matches("FY")),
        Some(PeriodLabel::Ordinal(n)) if letter == "Q" => format!("{year}-Q{n}"),
        Some(PeriodLabel::Ordinal(n)) => format!("{year}-{letter}{n:02}"),
        _ => format!("{name} {year}"),
    }
}
