//! Finds the period that a label names, or that contains a date.

use chrono::Datelike;

use super::period_label::{DATE_ORDERS, DateOrder, PeriodLabel, Span, looks_like_period};
use super::timeline::{parse_all, spans};
use super::units::TimeUnit;
use crate::error::{Findings, quoted};
use crate::names::{Index, Names};
use crate::sheet::CellRef;

/// The periods of an instance, in time order.
pub(crate) struct Calendar {
    pub names: Vec<String>,
    by_name: Names,
    /// The periods' place in time, for each order of day and month in which it can be read.
    datings: Vec<Dating>,
}

/// Columns that date the periods, beside their names or in place of them.
#[derive(Default)]
pub(crate) struct Dates {
    pub starts: Option<Vec<String>>,
    pub ends: Option<Vec<String>>,
}

struct Dating {
    order: DateOrder,
    meanings: Vec<Option<PeriodLabel>>,
    by_meaning: Index<PeriodLabel>,
    /// Empty unless all periods are dated.
    spans: Vec<Span>,
}

/// The period of each label under one reading of the dates.
struct Attempt {
    order: DateOrder,
    periods: Vec<Option<usize>>,
    /// Labels that name their period rather than merely fall into it.
    named: usize,
}

impl Calendar {
    pub fn new(names: Vec<String>, dates: &Dates) -> Self {
        let mut datings: Vec<_> = DATE_ORDERS.map(|x| Dating::new(&names, dates, x)).into();
        let sense =
            |dating: &Dating| (dating.meanings.iter().flatten().count(), dating.spans.len());
        let best = datings.iter().map(sense).max();
        datings.retain(|dating| Some(sense(dating)) == best);
        Self { by_name: Names::new(names.iter().map(String::as_str)), names, datings }
    }

    pub fn find_name(&self, name: &str) -> Option<usize> {
        self.by_name.find(name)
    }

    /// Whether the periods are called as periods usually are, so that other headings stand out.
    pub fn has_usual_names(&self) -> bool {
        self.names.iter().all(|name| looks_like_period(name))
    }

    /// How long every period is, if that is known.
    pub fn period_length(&self) -> Option<TimeUnit> {
        let mut lengths =
            self.datings.iter().flat_map(|x| (0..self.names.len()).map(|t| x.length(t)));
        let first = lengths.next()??;
        lengths.all(|length| length == Some(first)).then_some(first)
    }

    /// The period of each label. Dates such as 01/02/2027 are read in the only order of day and
    /// month that fits, and are reported if both do.
    pub fn locate(
        &self,
        labels: &[(CellRef<'_>, &str)],
        findings: &mut Findings,
    ) -> Vec<Option<usize>> {
        let by_name: Vec<_> = labels.iter().map(|x| self.find_name(x.1)).collect();
        if by_name.iter().all(Option::is_some) {
            return by_name;
        }
        let readings = DATE_ORDERS
            .map(|x| labels.iter().map(|y| PeriodLabel::parse(y.1, x)).collect::<Vec<_>>());
        let sense = readings.each_ref().map(|meanings| meanings.iter().flatten().count());
        let mut attempts = Vec::new();
        for (i, order) in
            DATE_ORDERS.into_iter().enumerate().filter(|x| sense[x.0] >= sense[1 - x.0])
        {
            let dating = self.datings.iter().find(|x| x.order == order).unwrap_or(&self.datings[0]);
            attempts.push(dating.attempt(order, &readings[i], &by_name));
        }
        let found = |attempt: &Attempt| attempt.periods.iter().flatten().count();
        let fit = |attempt: &Attempt| (found(attempt), attempt.named == found(attempt));
        attempts.sort_by_key(|attempt| std::cmp::Reverse(fit(attempt)));
        if let [best, other] = &attempts[..]
            && let Some(i) = (0..labels.len()).find(|&i| best.periods[i] != other.periods[i])
        {
            let (place, date) = (labels[i].0, quoted(labels[i].1));
            if fit(best) == fit(other) {
                let cause = "is ambiguous: day or month first? Write dates as YYYY-MM-DD";
                findings.error(place, format_args!("the date {date} {cause}"));
            } else {
                let first = if best.order == DateOrder::DayFirst { "day" } else { "month" };
                let note = format!("are read with the {first} first, which fits the periods");
                findings.warn(place, format_args!("dates such as {date} {note}"));
            }
        }
        attempts.swap_remove(0).periods
    }
}

impl Dating {
    fn new(names: &[String], dates: &Dates, order: DateOrder) -> Self {
        let meanings: Vec<_> = names.iter().map(|name| PeriodLabel::parse(name, order)).collect();
        let spans_of = |labels: &[String], close| spans(&parse_all(labels, order)?, close);
        let opened = dates.starts.as_ref().and_then(|labels| spans_of(labels, false));
        let closed = dates.ends.as_ref().and_then(|labels| spans_of(labels, true));
        let spans = match (opened, closed) {
            (Some(opened), Some(closed)) => {
                opened.iter().zip(closed).map(|(a, b)| (a.0, b.1)).collect()
            }
            (opened, closed) => {
                opened.or(closed).or_else(|| spans_of(names, false)).unwrap_or_default()
            }
        };
        let mut keys = Vec::new();
        for (t, &meaning) in meanings.iter().enumerate() {
            for meaning in
                meaning.into_iter().chain(spans.get(t).and_then(|&span| PeriodLabel::of_span(span)))
            {
                keys.extend(aliases(meaning, t).into_iter().map(|alias| (alias, t)));
            }
        }
        Self { order, meanings, by_meaning: Index::new(keys), spans }
    }

    fn length(&self, t: usize) -> Option<TimeUnit> {
        let of_span = |&(start, end): &Span| match (end - start).num_days() {
            1 => Some(TimeUnit::DAY),
            7 => Some(TimeUnit::WEEK),
            28..=31 => Some(TimeUnit::MONTH),
            89..=92 => Some(TimeUnit::QUARTER),
            _ => None,
        };
        self.meanings[t].and_then(PeriodLabel::length).or_else(|| of_span(self.spans.get(t)?))
    }

    fn attempt(
        &self,
        order: DateOrder,
        meanings: &[Option<PeriodLabel>],
        by_name: &[Option<usize>],
    ) -> Attempt {
        let mut attempt = Attempt { order, periods: Vec::new(), named: 0 };
        let mut first_year = None;
        for (&meaning, &by_name) in meanings.iter().zip(by_name) {
            let named = by_name.or_else(|| self.by_meaning.get(&meaning?));
            let period = named.or_else(|| self.containing(meaning?, &mut first_year));
            let opens_month = self.spans.is_empty()
                && matches!(meaning, Some(PeriodLabel::Day(x)) if x.day() == 1);
            attempt.named += usize::from(named.is_some() || (period.is_some() && opens_month));
            attempt.periods.push(period);
        }
        attempt
    }

    /// Periods such as "Jan" name no year, so all dates must agree on `first_year`.
    fn containing(&self, meaning: PeriodLabel, first_year: &mut Option<i32>) -> Option<usize> {
        let (year, yearless) = match meaning {
            PeriodLabel::Day(day) if !self.spans.is_empty() => {
                let t = self.spans.partition_point(|span| span.1 <= day);
                return (self.spans.get(t)?.0 <= day).then_some(t);
            }
            PeriodLabel::Day(day) => (day.year(), PeriodLabel::Month(None, day.month())),
            PeriodLabel::Month(Some(year), month) => (year, PeriodLabel::Month(None, month)),
            PeriodLabel::Week(Some(year), week) => (year, PeriodLabel::Week(None, week)),
            _ => return None,
        };
        let t = self.by_meaning.get(&yearless).filter(|&t| self.meanings[t] == Some(yearless))?;
        let year = year - i32::from(self.meanings[t] < self.meanings[0]);
        (self.spans.is_empty() && *first_year.get_or_insert(year) == year).then_some(t)
    }
}

/// The ways to refer to the period at position `t` whose label means `meaning`.
fn aliases(meaning: PeriodLabel, t: usize) -> Vec<PeriodLabel> {
    match meaning {
        PeriodLabel::Week(_, n) | PeriodLabel::Ordinal(n) => {
            vec![meaning, PeriodLabel::Week(None, n), PeriodLabel::Ordinal(n)]
        }
        PeriodLabel::Month(_, n) if n as usize == t + 1 => {
            vec![meaning, PeriodLabel::Month(None, n), PeriodLabel::Ordinal(n)]
        }
        PeriodLabel::Month(_, n) => vec![meaning, PeriodLabel::Month(None, n)],
        PeriodLabel::Quarter(_, n) => vec![meaning, PeriodLabel::Quarter(None, n)],
        PeriodLabel::Day(_) => vec![meaning],
    }
}
