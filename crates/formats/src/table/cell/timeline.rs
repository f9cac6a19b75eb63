//! The order of a list of periods in time, and the days that each of them covers.

use std::mem::discriminant;

use chrono::{Datelike, Months, NaiveDate, TimeDelta};

use super::period_label::{DATE_ORDERS, DateOrder, PeriodLabel, Span};

/// The last numbers of months, days and weeks, after which numbered periods start again.
const CYCLE_ENDS: [u32; 10] = [12, 13, 28, 29, 30, 31, 50, 51, 52, 53];

/// What the labels of a list of periods say about its order.
#[derive(Debug, PartialEq)]
pub(crate) enum Order {
    /// It is in time order, or the labels say nothing about time.
    AsListed,
    /// It is not; these are the positions in time order.
    Sorted(Vec<usize>),
    /// It is not, and the labels do not say what is.
    Unclear,
}

/// Each label's meaning, if all have one.
pub(crate) fn parse_all(labels: &[impl AsRef<str>], order: DateOrder) -> Option<Vec<PeriodLabel>> {
    labels.iter().map(|label| PeriodLabel::parse(label.as_ref(), order)).collect()
}

pub(crate) fn time_order(labels: &[&str]) -> Order {
    let readings = DATE_ORDERS.into_iter().filter_map(|order| parse_all(labels, order));
    let mut orders: Vec<_> = readings.map(|meanings| order_of(&meanings)).collect();
    orders.dedup();
    if orders.contains(&Order::AsListed) {
        Order::AsListed
    } else if orders.len() > 1 {
        Order::Unclear
    } else {
        orders.pop().unwrap_or(Order::AsListed)
    }
}

fn order_of(meanings: &[PeriodLabel]) -> Order {
    let kind = |meaning: &PeriodLabel| (discriminant(meaning), meaning.has_year());
    if meanings.is_sorted() && meanings.iter().all(|x| kind(x) == kind(&meanings[0])) {
        return Order::AsListed;
    }
    let runs: Vec<_> = meanings.chunk_by(|a, b| kind(a) == kind(b)).collect();
    // Months and quarters cannot be sorted among each other, but each run must be in order.
    if runs.len() > 1 {
        let is_ordered = runs.iter().all(|run| order_of(run) == Order::AsListed);
        return if is_ordered { Order::AsListed } else { Order::Unclear };
    }
    let mut positions: Vec<_> = (0..meanings.len()).collect();
    positions.sort_by_key(|&position| meanings[position]);
    let counts: Option<Vec<u32>> = (positions.iter())
        .map(|&position| match meanings[position] {
            PeriodLabel::Week(None, n)
            | PeriodLabel::Month(None, n)
            | PeriodLabel::Quarter(None, n)
            | PeriodLabel::Ordinal(n) => Some(n),
            PeriodLabel::Month(Some(year), month) => Some(12 * year.cast_unsigned() + month),
            _ => None,
        })
        .collect();
    let Some(counts) = counts else { return Order::Sorted(positions) };

    let cycle = match meanings[0] {
        PeriodLabel::Month(None, _) => Some(12),
        PeriodLabel::Quarter(..) => Some(4),
        _ => None,
    };
    let (lowest, highest) = (counts[0], counts[counts.len() - 1]);
    let may_wrap = match (cycle, meanings[0]) {
        // No step from one period to the next skips half a year.
        (Some(cycle), _) => {
            let mut listed = counts.clone();
            positions.iter().zip(&counts).for_each(|(&position, &count)| listed[position] = count);
            listed.windows(2).all(|pair| 2 * ((pair[1] + cycle - pair[0]) % cycle) <= cycle)
        }
        (_, PeriodLabel::Week(..) | PeriodLabel::Ordinal(_)) => CYCLE_ENDS.contains(&highest),
        _ => false,
    };
    let descents = meanings.windows(2).filter(|pair| pair[1] < pair[0]).count();
    let holes: Vec<_> = (1..counts.len()).filter(|&i| counts[i] - counts[i - 1] != 1).collect();
    match holes[..] {
        // November, December, January.
        _ if may_wrap && descents == 1 && meanings[meanings.len() - 1] < meanings[0] => {
            Order::AsListed
        }
        // Twelve months in disorder could begin with any of them.
        [] if cycle != Some(counts.len() as u32) => Order::Sorted(positions),
        [hole] if lowest == 1 && Some(highest) == cycle => {
            positions.rotate_left(hole);
            Order::Sorted(positions)
        }
        _ => Order::Unclear,
    }
}

/// The days of each period, if the labels are dated and in order.
///
/// A date opens its period, unless `dates_close` or all dates end a month.
pub(crate) fn spans(meanings: &[PeriodLabel], dates_close: bool) -> Option<Vec<Span>> {
    let as_day =
        |meaning: &PeriodLabel| if let PeriodLabel::Day(day) = meaning { Some(*day) } else { None };
    let spans: Vec<Span> = match meanings.iter().map(as_day).collect::<Option<Vec<_>>>() {
        Some(days) => {
            let next_days: Vec<_> = days.iter().map(NaiveDate::succ_opt).collect::<Option<_>>()?;
            if dates_close || next_days.iter().all(|day| day.day() == 1) {
                let backwards: Vec<_> = next_days.into_iter().rev().collect();
                reach(&backwards, -1)?.into_iter().rev().map(|(end, start)| (start, end)).collect()
            } else {
                reach(&days, 1)?
            }
        }
        None => meanings.iter().map(|meaning| meaning.span()).collect::<Option<_>>()?,
    };
    let is_ordered = spans.iter().all(|x| x.0 < x.1) && spans.windows(2).all(|x| x[0].1 <= x[1].0);
    is_ordered.then_some(spans)
}

/// Each boundary and the far side of its period, going forwards (1) or backwards (-1) in time.
///
/// A period reaches to the next boundary, except in a regular calendar with holes: where March is
/// missing, February must not take its orders.
fn reach(bounds: &[NaiveDate], direction: i32) -> Option<Vec<Span>> {
    let first = bounds.first()?;
    let is_monthly =
        bounds.iter().all(|x| x.day() == first.day()) && (bounds.len() > 1 || first.day() == 1);
    let count = |x: NaiveDate| {
        if is_monthly { 12 * x.year() + x.month().cast_signed() } else { x.num_days_from_ce() }
    };
    let gaps: Vec<_> = bounds.windows(2).map(|x| (count(x[1]) - count(x[0])) * direction).collect();
    let step = gaps.iter().copied().min().unwrap_or(1);
    if step <= 0 {
        return None;
    }
    let is_regular = gaps.iter().all(|gap| gap % step == 0)
        && 2 * gaps.iter().filter(|&&gap| gap == step).count() >= gaps.len();
    let far_side = |(i, &bound): (usize, &NaiveDate)| {
        let length = if is_regular { step } else { *gaps.get(i).or(gaps.last())? };
        let months = Months::new(length.cast_unsigned());
        let side = match (is_monthly, direction) {
            (true, 1) => bound.checked_add_months(months),
            (true, _) => bound.checked_sub_months(months),
            (false, _) => bound.checked_add_signed(TimeDelta::days((length * direction).into())),
        };
        Some((bound, side?))
    };
    bounds.iter().enumerate().map(far_side).collect()
}

/// Whether sorted labels leave no period out: consecutive numbers, days, weeks or months.
pub(crate) fn is_unbroken(labels: &[String]) -> bool {
    let follows = |pair: &[PeriodLabel]| match *pair {
        [PeriodLabel::Ordinal(a), PeriodLabel::Ordinal(b)]
        | [PeriodLabel::Week(None, a), PeriodLabel::Week(None, b)]
        | [PeriodLabel::Month(None, a), PeriodLabel::Month(None, b)] => a.checked_add(1) == Some(b),
        _ => false,
    };
    let is_calendar = |spans: Vec<Span>| {
        let is_usual = |span: &Span| matches!((span.1 - span.0).num_days(), 1 | 7 | 28..=31);
        spans.iter().all(is_usual) && spans.windows(2).all(|pair| pair[0].1 == pair[1].0)
    };
    let mut readings = DATE_ORDERS.into_iter().filter_map(|order| parse_all(labels, order));
    readings.any(|meanings| {
        meanings.windows(2).all(follows) || spans(&meanings, false).is_some_and(is_calendar)
    })
}
