//! Rows beneath a table that are no part of it, such as "Checked by AB" or "Exchange rate, 1.17".

use super::block::Record;
use super::keys::Keys;
use super::schema::Schema;
use crate::sheet::Row;
use crate::table::cell::number::has_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::TitleMatch;

/// Rows at the end of a table among which a footer is looked for.
const MAX_FOOTER_ROWS: usize = 20;

/// Whether `label` is such as "Revision" or "Page", whose number is about the document.
fn is_stamp(label: &str) -> bool {
    const STAMPS: &str = "revision rev version issue page seite pagina versione versie wersja";
    TitleMatch::of(label, STAMPS) == TitleMatch::Named
}

/// How many of `records` are left without the footer, which a gap parts from them.
pub(super) fn start<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    records: &[Record<'a>],
    is_item: &dyn Fn(Row<'a>) -> bool,
) -> usize {
    let has_only_periods = keys.item.or(keys.line).or(keys.measure).is_none();
    let periods = keys.periods.first().filter(|_| has_only_periods).map(|&i| schema.column(i));
    let is_dated = |row| periods.is_some_and(|x| looks_like_period(&x.of(row).text()));
    let is_footer = |start: usize| {
        let (body, rest) = records.split_at(start);
        let last = body[start - 1].0;
        // Beneath months or weeks, a name and a number are a remark and no further period.
        let is_remark = |row: Row<'a>| {
            let is_undated = || !is_dated(row) && body.iter().all(|x| is_dated(x.0));
            row.cells().len() == 2
                && (is_undated() || row.first().is_some_and(|x| is_stamp(&x.text())))
        };
        last.number() + 1 < rest[0].0.number()
            && has_number(last)
            && rest.iter().all(|&(row, _)| !is_item(row) && (!has_number(row) || is_remark(row)))
    };
    let first = records.len().saturating_sub(MAX_FOOTER_ROWS).max(1);
    (first..records.len()).find(|&start| is_footer(start)).unwrap_or(records.len())
}
