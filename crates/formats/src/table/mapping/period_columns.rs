//! Tells the columns that are periods from subtotals and remarks beside them.

use super::block::{Label, Range};
use super::schema::Schema;
use crate::error::{Findings, listed};
use crate::sheet::Row;
use crate::table::cell::calendar::Calendar;
use crate::table::cell::heading::Heading;
use crate::table::cell::label;
use crate::table::cell::number::{is_number, is_quantity, magnitude};
use crate::table::cell::period_label::{PeriodLabel, looks_like_period};
use crate::table::cell::title::speaks_of_other;
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::{canonical, is_among, words};
use crate::table::layout::rows::TOTAL_ROUNDING;

/// Rows in which a column must be the sum of those before it to count as a subtotal.
const SUBTOTAL_ROWS: usize = 10;
/// A year of weeks is the longest run that a subtotal sums.
const SUBTOTAL_COLUMNS: usize = 53;
/// A heading up to this long could be the short name of a month in some language.
const SHORT_NAME_BYTES: usize = 4;

fn is_unexplained(label: &Label<'_>) -> bool {
    Heading::parse(&label.text).meaning == Meaning::Unknown
}

/// Whether a column such as "Last year" or "Budget" stands beside the periods, and is none of them.
fn is_for_comparison(heading: &str) -> bool {
    const YARDSTICKS: &str = "budget target ytd ly py goal";
    let all = words(heading);
    let terms: Vec<_> = all.iter().map(|word| canonical(word)).collect();
    Heading::parse(heading).meaning == Meaning::Remark
        || terms.iter().any(|term| is_among(term, YARDSTICKS))
        || (speaks_of_other(&terms) && !terms.contains(&"remaining"))
}

fn is_filled(range: &Range<'_, '_>, label: &Label<'_>) -> bool {
    range.rows.iter().any(|row| row.0.at(label.place.column).cell().is_some_and(is_quantity))
}

/// For a range that says what the periods are, keeps the columns that show themselves to be one:
/// by their name, by the map, or by having hours. A doubtful one is reported.
pub(crate) fn keep_evident(
    range: &mut Range<'_, '_>,
    schema: &Schema<'_, '_>,
    gives_hours: bool,
    findings: &mut Findings,
) {
    let is_mapped = |x: &Label<'_>| schema.rules.iter().any(|rule| rule.periods.matches(&x.text));
    if range.columns.iter().any(is_mapped) {
        return range.columns.retain(is_mapped);
    }
    let all = std::mem::take(&mut range.columns);
    let stem = |x: &Label<'_>| x.name().trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let is_numbered = |i: usize| {
        let is_alike = |other: Option<&Label<'_>>| other.is_some_and(|x| stem(x) == stem(&all[i]));
        stem(&all[i]) != all[i].name() && (is_alike(all.get(i + 1)) || is_alike(all[..i].last()))
    };
    let has_usual = all.iter().any(|x| looks_like_period(x.name()));
    // Beside the hours of several lines, any figure of a line may stand.
    let hours_show_periods = gives_hours && (!has_usual || range.rows.len() == 1);
    let has_hours = |x: &Label<'_>| {
        let is_remark = has_usual && is_for_comparison(&x.text);
        hours_show_periods
            && !is_remark
            && range.rows.iter().any(|row| row.0.at(x.place.column).cell().is_some_and(is_number))
    };
    let is_sure: Vec<_> = (all.iter().enumerate())
        .map(|(i, x)| {
            looks_like_period(x.name())
                || label::is_literal(&x.text)
                || has_hours(x)
                || (!has_usual && is_numbered(i))
        })
        .collect();
    let (first, last) = (is_sure.iter().position(|&x| x), is_sure.iter().rposition(|&x| x));
    let leaves_no_name = leaves_no_name(&all);
    let (mut kept, mut doubtful) = (Vec::new(), Vec::new());
    let mut has_subtotals = false;
    for (i, column) in all.iter().enumerate() {
        let is_between = Some(i) > first && Some(i) < last;
        let touches = |other: usize| all[other].place.column.abs_diff(column.place.column) == 1;
        let is_short =
            column.text.len() <= SHORT_NAME_BYTES || column.text.contains(char::is_numeric);
        let is_at_edge = (last.is_none_or(|last| i > last && touches(last))
            || (is_short && first.is_some_and(touches)))
            && (!leaves_no_name || column.text.contains(char::is_numeric));
        if is_subtotal(range, column, &kept) && (has_subtotals || !continues(&all[i..], &kept)) {
            has_subtotals = true;
        } else if is_sure[i] {
            kept.push(column.clone());
        } else if (is_between || is_at_edge) && is_filled(range, column) && is_unexplained(column) {
            doubtful.push(column);
        }
    }
    if let Some(first) = doubtful.first() {
        let names = listed("column", &doubtful.iter().map(|x| x.name()).collect::<Vec<_>>());
        let advice = "in a map, list the periods under `periods`, or ignore what is none";
        findings.error(
            first.place,
            format_args!("ambiguous: {names} could be a period or not; {advice}"),
        );
    }
    range.columns = kept;
}

/// Whether a further period could not be called by a mere word: all have a year, or the name of
/// every month is known already.
fn leaves_no_name(columns: &[Label<'_>]) -> bool {
    let periods: Vec<_> = columns.iter().filter_map(|x| PeriodLabel::parse_any(x.name())).collect();
    let has_month = |month| periods.contains(&PeriodLabel::Month(None, month));
    (periods.len() > 1 && periods.iter().all(|x| x.has_year())) || (1..=12).all(has_month)
}

/// Whether `rest` begins with the quarter after the months `before`, and no month follows.
fn continues(rest: &[Label<'_>], before: &[Label<'_>]) -> bool {
    let meaning = |x: &Label<'_>| PeriodLabel::parse_any(x.name());
    let is_next = match (before.last().and_then(meaning), meaning(&rest[0])) {
        (Some(PeriodLabel::Month(_, month)), Some(PeriodLabel::Quarter(_, quarter))) => {
            month % 12 == 3 * (quarter - 1)
        }
        _ => false,
    };
    is_next && !rest.iter().any(|x| matches!(meaning(x), Some(PeriodLabel::Month(..))))
}

/// The position of a quarter or a year that follows one of its own months.
pub(crate) fn overlap(names: &[String]) -> Option<usize> {
    let meanings: Vec<_> = names.iter().map(|name| PeriodLabel::parse_any(name)).collect();
    (1..names.len()).find(|&t| match (meanings[t - 1], meanings[t]) {
        (Some(PeriodLabel::Month(a, month)), Some(PeriodLabel::Quarter(b, quarter))) => {
            month.div_ceil(3) == quarter && (a == b || a.and(b).is_none())
        }
        (Some(PeriodLabel::Month(own, _)), Some(PeriodLabel::Ordinal(year @ 1_900..))) => {
            own.is_none_or(|own| own.cast_unsigned() == year)
        }
        _ => false,
    })
}

/// Keeps the columns that are among the periods, and those that look as if they should be.
pub(crate) fn keep_known(range: &mut Range<'_, '_>, calendar: &Calendar) {
    let all = std::mem::take(&mut range.columns);
    let labels: Vec<_> = all.iter().map(|x| (x.place, x.name())).collect();
    let found = calendar.locate(&labels, &mut Findings::default());
    let lacks_a_period =
        !calendar.has_usual_names() || found.iter().flatten().count() < calendar.names.len();
    let (first, last) =
        (found.iter().position(Option::is_some), found.iter().rposition(Option::is_some));
    let mut kept = Vec::new();
    for (i, column) in all.iter().enumerate() {
        let is_placed = Some(i) > first && (lacks_a_period || Some(i) < last);
        let is_suspect = || {
            (looks_like_period(column.name()) || (is_placed && is_unexplained(column)))
                && is_filled(range, column)
        };
        if found[i].is_some() || (is_suspect() && !is_subtotal(range, column, &kept)) {
            kept.push(column.clone());
        }
    }
    range.columns = kept;
}

/// Whether a column such as "Q1" or "2027" merely sums the finer periods before it.
fn is_subtotal(range: &Range<'_, '_>, column: &Label<'_>, before: &[Label<'_>]) -> bool {
    let is_fine = |x: &Label<'_>| {
        matches!(
            PeriodLabel::parse_any(&x.text),
            Some(PeriodLabel::Day(_) | PeriodLabel::Week(..) | PeriodLabel::Month(..))
        )
    };
    let is_coarser = |x: &Label<'_>| !is_fine(x) && !label::is_literal(&x.text);
    if !is_coarser(column) || !before.last().is_some_and(is_fine) {
        return false;
    }
    let value = |x: &Label<'_>, row: Row<'_>| {
        row.at(x.place.column).cell().and_then(magnitude).unwrap_or(0.0)
    };
    let gives_figure = |row: &Row<'_>| {
        row.cells().next().is_some_and(|x| Heading::parse(&x.1.text()).field().is_some())
    };
    let rows = range.table.rows.iter().copied().filter(|&row| value(column, row) > 0.0);
    let mut rows: Vec<_> = rows.take(SUBTOTAL_ROWS).collect();
    if !rows.iter().all(gives_figure) {
        rows.retain(|row| !gives_figure(row));
    }
    let sums_last = |count: usize| {
        rows.iter().all(|&row| {
            let sum: f64 = before[before.len() - count..].iter().map(|x| value(x, row)).sum();
            (sum - value(column, row)).abs() <= TOTAL_ROUNDING * sum
        })
    };
    !rows.is_empty() && (2..=before.len().min(SUBTOTAL_COLUMNS)).any(sums_last)
}
