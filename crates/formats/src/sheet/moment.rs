//! Dates and durations, as the one text that every kind of workbook gives for them.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike};

const SECONDS_PER_DAY: f64 = 86_400.0;
/// The day after 9999-12-31, as Excel counts.
const END_OF_DATES: f64 = 2_958_466.0;

/// The moment that Excel counts as `serial` days.
pub(crate) fn date_of_serial(serial: f64) -> Option<NaiveDateTime> {
    let epoch = NaiveDate::from_ymd_opt(1899, 12, 30)?.and_time(NaiveTime::MIN);
    let seconds = (serial * SECONDS_PER_DAY).round() as i64;
    (1.0..END_OF_DATES).contains(&serial).then(|| epoch + TimeDelta::seconds(seconds))
}

pub(super) fn date_text(moment: NaiveDateTime) -> String {
    if moment.time() == NaiveTime::MIN { moment.date().to_string() } else { moment.to_string() }
}

/// Such as `36:00` or `0:01:30`. The colon keeps it from passing for a plain number.
pub(super) fn duration_text(days: f64) -> String {
    let sign = if days < 0.0 { "-" } else { "" };
    let seconds = (days.abs() * SECONDS_PER_DAY).round() as u64;
    let clock = format!("{sign}{}:{:02}", seconds / 3_600, seconds / 60 % 60);
    match seconds % 60 {
        0 => clock,
        rest => format!("{clock}:{rest:02}"),
    }
}

/// The text for a date, a time or a duration in the spelling of ISO 8601.
pub(super) fn iso_text(iso: &str) -> String {
    let iso = iso.trim();
    let date = || {
        let (day, rest) = iso.split_at_checked("2027-01-31".len())?;
        // Spreadsheets know no time zones, and show the time as it is written.
        let time = match rest.strip_prefix(['T', ' ']) {
            Some(time) => time.split(['Z', '+', '-']).next()?.parse().ok()?,
            None => NaiveTime::MIN,
        };
        let rounded = (day.parse::<NaiveDate>().ok()?.and_time(time))
            .checked_add_signed(TimeDelta::milliseconds(500))?;
        rounded.with_nanosecond(0).map(date_text)
    };
    date().or_else(|| days_of(iso).map(duration_text)).unwrap_or_else(|| iso.to_owned())
}

/// The length of a duration such as `P1DT2H30M`.
fn days_of(iso: &str) -> Option<f64> {
    let (sign, iso) = iso.strip_prefix('-').map_or((1.0, iso), |rest| (-1.0, rest));
    let (days, time) = iso.strip_prefix('P')?.split_once('T')?;
    let mut seconds = match days {
        "" => 0.0,
        _ => days.strip_suffix('D')?.parse::<f64>().ok()? * SECONDS_PER_DAY,
    };
    for part in time.split_inclusive(['H', 'M', 'S']) {
        let units = [('H', 3_600.0), ('M', 60.0), ('S', 1.0)];
        let (count, unit) = units.into_iter().find_map(|x| Some((part.strip_suffix(x.0)?, x.1)))?;
        seconds += count.parse::<f64>().ok()? * unit;
    }
    Some(sign * seconds / SECONDS_PER_DAY)
}
