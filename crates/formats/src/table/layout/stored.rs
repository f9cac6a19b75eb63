//! The table that gata stores, whose names must read back whatever words gata learns later.

use crate::sheet::Row;
use crate::table::cell::heading::Heading;
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::PeriodLabel;
use crate::table::cell::words::{canonical, is_among, words};

const HEADINGS: [&str; 7] = [
    "Item",
    "Process time",
    "Setup time",
    "Holding cost",
    "Setup cost",
    "Initial stock",
    "Safety stock",
];
const LAST_ROWS: [&str; 3] = ["Capacity", "Overtime capacity", "Overtime cost"];
/// The totals that the first release knew. It marked a name that was one of them.
const FIRST_TOTALS: &str = "grandtotal sumofdemand overall all allitems allproducts average avg \
    mean ytd fullyear annual gesamt gesamtergebnis totale totaal somme \
    suma σ";
/// The words by which it knew a subtotal.
const FIRST_TOTAL_WORDS: &str = "total subtotal sum summe";
/// The words by which it knew a period, whole or cut short.
const FIRST_PERIOD_WORDS: &str = "january januar janvier enero gennaio januari janeiro february februar \
    fevrier febrero febbraio februari fevereiro march marz maerz mrz mars \
    marzo maart mrt marco april avril abril aprile may mai mayo maggio mei \
    maio july juli juillet julio luglio julho september septembre septiembre \
    settembre setembro w wk week cw kw woche semaine semana q qtr quarter m \
    month \
    p t d period periode day bucket";

/// Whether a table has the first headings and the last rows of a stored one.
pub(super) fn is_stored(header: Row<'_>, rows: &[Row<'_>]) -> bool {
    let last = &rows[rows.len().saturating_sub(LAST_ROWS.len())..];
    header.cells().take(HEADINGS.len()).map(|cell| cell.1.text()).eq(HEADINGS)
        && last.iter().map(|row| row.at(0).text()).eq(LAST_ROWS)
}

/// Whether a column of a stored table has all the hours that a period has.
pub(super) fn has_hours(column: u32, rows: &[Row<'_>]) -> bool {
    rows.iter().rev().take(LAST_ROWS.len()).all(|row| row.at(column).cell().is_some_and(is_number))
}

/// Whether `text` in a stored table is a total that a user has added, and not a name.
pub(crate) fn is_added_total(text: &str) -> bool {
    let all = words(text);
    let has_first_word = all.iter().any(|word| is_among(canonical(word), FIRST_TOTAL_WORDS));
    (has_first_word && Heading::parse(text).mentions_total) || is_among(&all.concat(), FIRST_TOTALS)
}

/// Whether the first release knew `label` for a period. It marked every period's name if these were
/// out of order, or mixed with other names.
pub(crate) fn is_first_period(label: &str) -> bool {
    let is_known = |word: &String| {
        let is_short_for = |known: &str| known == word || word.len() > 2 && known.starts_with(word);
        word.parse::<u32>().is_ok() || FIRST_PERIOD_WORDS.split(' ').any(is_short_for)
    };
    let name = label.split(['(', '[', ':']).next().unwrap_or(label);
    PeriodLabel::parse_any(label).is_some() && words(name).iter().all(is_known)
}
