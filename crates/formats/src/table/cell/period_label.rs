//! What a period's label says about time.

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

use super::units::TimeUnit;
use super::words::{is_among, words};
use crate::sheet::date_of_serial;

/// Longer text is a note, not a date.
const MAX_LABEL_BYTES: usize = 60;
/// Plain numbers in this range are dates that lost their format: 1982 to 2119.
const SERIALS: std::ops::Range<u32> = 30_000..80_000;
const YEARS: std::ops::Range<u32> = 1_900..2_200;
/// In "Jan 27" the number is a year; in "Jan 11" it is more likely a day.
const FIRST_SHORT_YEAR: u32 = 20;

/// Month names in English, German, French, Spanish, Italian, Dutch, Portuguese, Polish and the
/// Scandinavian languages.
const MONTHS: [&str; 12] = [
    "january januar janvier enero gennaio januari janeiro styczen",
    "february februar fevrier febrero febbraio februari fevereiro luty",
    "march marz maerz mrz mars marzo maart mrt marco marzec marts",
    "april avril abril aprile kwiecien",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho czerwiec",
    "july juli juillet julio luglio julho lipiec",
    "august aout agosto augustus augusti sierpien",
    "september septembre septiembre settembre setembro wrzesien",
    "october oktober octobre octubre ottobre outubro pazdziernik",
    "november novembre noviembre novembro listopad",
    "december dezember decembre diciembre dicembre dezembro desember grudzien",
];
const SEASONS: &str = "spring summer autumn fall winter fruhling sommer herbst printemps ete \
    automne hiver primavera verano otono invierno estate autunno inverno lente zomer herfst";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// Words around a date that do not change it. "FY" is none: a fiscal year may begin in any month.
const FILLERS: &str = "demand forecast qty quantity units pcs sales per of de st nd rd th";

/// How to read `01/02/2027`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
}

pub(crate) const DATE_ORDERS: [DateOrder; 2] = [DateOrder::DayFirst, DateOrder::MonthFirst];

/// A point or a stretch of time. The first field of a month, week or quarter is its year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum PeriodLabel {
    Day(NaiveDate),
    Week(Option<i32>, u32),
    Month(Option<i32>, u32),
    Quarter(Option<i32>, u32),
    /// Such as `3`, `P3` or `Period 3`.
    Ordinal(u32),
}

/// The days from the first up to, but without, the second.
pub(crate) type Span = (NaiveDate, NaiveDate);

impl PeriodLabel {
    pub fn parse(label: &str, order: DateOrder) -> Option<Self> {
        if label.len() > MAX_LABEL_BYTES {
            return None;
        }
        let label = without_time(label.split(['(', '[']).next()?.trim());
        let label = label.strip_suffix(".0").unwrap_or(label);
        let (mut numbers, mut names) = (Vec::new(), Vec::new());
        for word in words(label) {
            match word.parse::<u32>() {
                Ok(number) => numbers.push(number),
                Err(_) if FILLERS.split(' ').any(|x| x == word) || abbreviates(&word, WEEKDAYS) => {
                }
                Err(_) => names.push(word),
            }
        }
        // Nobody writes the month first with dots.
        let order = if label.contains('.') { DateOrder::DayFirst } else { order };
        match &names[..] {
            [] => Self::of_numbers(&numbers, order),
            [name] => Self::of_named(name, &numbers),
            _ => None,
        }
    }

    /// The label's meaning in whichever order of day and month gives it one.
    pub fn parse_any(label: &str) -> Option<Self> {
        DATE_ORDERS.into_iter().find_map(|order| Self::parse(label, order))
    }

    fn of_numbers(numbers: &[u32], order: DateOrder) -> Option<Self> {
        let is_year = |number| YEARS.contains(&number);
        match *numbers {
            [n] if SERIALS.contains(&n) => Some(Self::Day(date_of_serial(n.into())?.date())),
            [n] if is_year(n / 10_000) => day(n / 10_000, n / 100 % 100, n % 100),
            [n] if is_year(n / 100) && month(None, n % 100).is_some() => {
                month(Some(n / 100), n % 100)
            }
            [n] => Some(Self::Ordinal(n)),
            [y, m] | [m, y] if is_year(y) => month(Some(y), m),
            [y, m, d] if is_year(y) => day(y, m, d),
            [d, m, y] if order == DateOrder::DayFirst => day(y, m, d),
            [m, d, y] => day(y, m, d),
            _ => None,
        }
    }

    fn of_named(name: &str, numbers: &[u32]) -> Option<Self> {
        if let Some((m, _)) = (1..).zip(MONTHS).find(|(_, names)| abbreviates(name, names)) {
            return match *numbers {
                [] => month(None, m),
                [y] if y >= FIRST_SHORT_YEAR => month(Some(y), m),
                [y, d] if YEARS.contains(&y) => day(y, m, d),
                [d, y] => day(y, m, d),
                _ => None,
            };
        }
        let (year, n) = match *numbers {
            [n] => (None, n),
            [y, n] | [n, y] if YEARS.contains(&y) => (Some(y), n),
            _ => return None,
        };
        match name {
            "w" | "wk" | "week" | "cw" | "kw" | "woche" | "semaine" | "semana" | "sem"
            | "settimana" | "vecka" | "uge" | "uke" | "tydzien" | "tydz" => {
                Some(Self::Week(year.map(full_year), n))
            }
            "q" | "qtr" | "quarter" if (1..=4).contains(&n) => {
                Some(Self::Quarter(year.map(full_year), n))
            }
            "m" | "month" if year.is_some() => month(year, n),
            "p" | "t" | "m" | "d" | "period" | "periode" | "month" | "day" | "bucket"
            | "periodo" | "monat" | "mois" | "mes" | "mese" | "maand"
                if year.is_none() =>
            {
                Some(Self::Ordinal(n))
            }
            _ => None,
        }
    }

    /// The days of a week, month or quarter whose year is known.
    pub fn span(self) -> Option<Span> {
        let months = |year, first, count| {
            let start = NaiveDate::from_ymd_opt(year, first, 1)?;
            Some((start, start.checked_add_months(Months::new(count))?))
        };
        match self {
            Self::Week(Some(year), week) => {
                let monday = NaiveDate::from_isoywd_opt(year, week, Weekday::Mon)?;
                Some((monday, monday.checked_add_days(Days::new(7))?))
            }
            Self::Month(Some(year), month) => months(year, month, 1),
            Self::Quarter(Some(year), quarter) => months(year, 3 * quarter - 2, 3),
            _ => None,
        }
    }

    /// The day, week, month or quarter that is exactly `span`.
    pub fn of_span(span: Span) -> Option<Self> {
        let (start, week) = (span.0, span.0.iso_week());
        let candidates = [
            Self::Week(Some(week.year()), week.week()),
            Self::Month(Some(start.year()), start.month()),
            Self::Quarter(Some(start.year()), start.month0() / 3 + 1),
        ];
        let is_day = start.succ_opt() == Some(span.1);
        candidates
            .into_iter()
            .find(|x| x.span() == Some(span))
            .or(is_day.then_some(Self::Day(start)))
    }

    pub fn has_year(self) -> bool {
        match self {
            Self::Day(_) => true,
            Self::Week(year, _) | Self::Month(year, _) | Self::Quarter(year, _) => year.is_some(),
            Self::Ordinal(_) => false,
        }
    }

    pub fn length(self) -> Option<TimeUnit> {
        match self {
            Self::Week(..) => Some(TimeUnit::WEEK),
            Self::Month(..) => Some(TimeUnit::MONTH),
            Self::Quarter(..) => Some(TimeUnit::QUARTER),
            Self::Day(_) | Self::Ordinal(_) => None,
        }
    }
}

/// Whether `label` reads as a period, even if it does not say which: "Jan 4", "Week 3 (short)".
pub(crate) fn looks_like_period(label: &str) -> bool {
    let is_month = |word: &String| MONTHS.iter().any(|names| abbreviates(word, names));
    let is_season = || words(label).first().is_some_and(|word| is_among(word, SEASONS));
    PeriodLabel::parse_any(label).is_some()
        || (label.len() <= MAX_LABEL_BYTES && is_season())
        || (label.len() <= MAX_LABEL_BYTES
            && label.contains(|c: char| c.is_ascii_digit())
            && (!label.contains(char::is_alphabetic) || words(label).iter().any(is_month)))
}

fn abbreviates(word: &str, names: &str) -> bool {
    word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word))
}

/// Drops the time from `2027-01-04T08:00:00Z` and `1/4/2027 8:00 AM`.
fn without_time(label: &str) -> &str {
    let before_colon =
        label.split_once(':').map(|x| x.0.trim_end_matches(|c: char| c.is_ascii_digit()));
    before_colon.and_then(|date| date.strip_suffix([' ', 'T', 't'])).unwrap_or(label)
}

fn full_year(year: u32) -> i32 {
    (if year < 100 { 2_000 + year } else { year }).cast_signed()
}

fn is_plausible(year: u32) -> bool {
    year < 100 || YEARS.contains(&year)
}

fn day(year: u32, month: u32, day: u32) -> Option<PeriodLabel> {
    is_plausible(year)
        .then(|| NaiveDate::from_ymd_opt(full_year(year), month, day).map(PeriodLabel::Day))?
}

fn month(year: Option<u32>, month: u32) -> Option<PeriodLabel> {
    let is_valid = (1..=12).contains(&month) && year.is_none_or(is_plausible);
    is_valid.then(|| PeriodLabel::Month(year.map(full_year), month))
}
