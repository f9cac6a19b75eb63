//! A plan's lots, hours and shortages as tables for a terminal. One that would not fit gives way
//! to a summary.

use std::io::stdout;

use gata::{Instance, LineLots, PeriodLoad};
use gata_report::text::{amount, amount_or_dash, count};
use gata_report::{LineUse, Service, Table};
use terminal_size::{Width, terminal_size_of};

use crate::console::{harmless, harmless_lines};

const MAX_ROWS: usize = 60;
/// The rows that stand for a list of items that is too long.
const SUMMARY_ROWS: usize = 10;
/// Columns of text, where standard output is no terminal.
const FILE_WIDTH: usize = 200;

/// Lots by item and period, and by line if there are several.
pub fn lots(instance: &Instance, lots: &[Vec<f64>], line_lots: Option<&LineLots>) -> String {
    let mut rows = Vec::new();
    for (j, item) in instance.items().iter().enumerate() {
        let Some(line_lots) = line_lots else {
            rows.push((vec![&*item.name], &*lots[j]));
            continue;
        };
        let on_line = |(line, lots)| (vec![&*item.name, instance.line_name(line)], lots);
        rows.extend(line_lots.of_item(j).map(on_line));
        if line_lots.of_item(j).next().is_none() {
            rows.push((vec![&*item.name, "-"], &*lots[j]));
        }
    }
    let labels: &[&str] = if line_lots.is_some() { &["Lots", "Line"] } else { &["Lots"] };
    by_period(instance, labels, &rows).unwrap_or_else(|| {
        let made = || rows.iter().flat_map(|row| row.1).filter(|&&lot| lot > 0.0);
        let lines = line_lots.map(|_| format!(" on {}", count(instance.line_count(), "line")));
        format!(
            "{} of {}{} over {}, {} units in all.\n\
             The table would not fit here; solve writes it with --out plan.xlsx, .csv or .html.\n",
            count(made().count(), "lot"),
            count(lots.len(), "item"),
            lines.unwrap_or_default(),
            count(instance.periods().len(), "period"),
            amount(made().sum()),
        )
    })
}

/// Rows of labels, then a figure for each period. `None` if they would not fit.
fn by_period(instance: &Instance, labels: &[&str], rows: &[(Vec<&str>, &[f64])]) -> Option<String> {
    if rows.len() > MAX_ROWS {
        return None;
    }
    let periods: Vec<_> = instance.periods().iter().map(|period| harmless(&period.name)).collect();
    let titles: Vec<_> = periods.iter().map(String::as_str).collect();
    let mut table = Table::new(labels, &titles);
    for (names, values) in rows {
        let names = names.iter().map(|name| harmless(name));
        table.push(names.chain(values.iter().copied().map(amount_or_dash)));
    }
    let room = terminal_size_of(stdout()).map_or(FILE_WIDTH, |(Width(width), _)| width.into());
    (table.width() <= room).then(|| table.to_string())
}

/// `line_load[line][period]` against the hours on offer, in as much detail as fits.
pub fn load(instance: &Instance, line_load: &[Vec<PeriodLoad>]) -> String {
    let lines = LineUse::of_lines(instance, line_load);
    if lines.len() * instance.periods().len() <= MAX_ROWS {
        load_by_period(instance, &lines)
    } else if (2..=MAX_ROWS).contains(&lines.len()) {
        harmless_lines(LineUse::table("Hours", &lines))
    } else {
        load_summary(instance, &lines)
    }
}

fn load_by_period(instance: &Instance, lines: &[LineUse]) -> String {
    let has_lines = lines.len() > 1;
    let labels: &[&str] = if has_lines { &["Hours", "Period"] } else { &["Hours"] };
    let mut table = Table::new(labels, &LineUse::COLUMNS);
    for line in lines {
        for (t, (period, load)) in instance.periods().iter().zip(line.by_period).enumerate() {
            let hours = instance.hours(line.line, t);
            let name = has_lines.then(|| harmless(line.name));
            let figures = LineUse::cells(load, hours.capacity, hours.overtime_capacity);
            table.push(name.into_iter().chain([harmless(&period.name)]).chain(figures));
        }
    }
    table.to_string()
}

fn load_summary(instance: &Instance, lines: &[LineUse]) -> String {
    let sum =
        |hours: fn(&PeriodLoad) -> f64| amount(lines.iter().map(|line| line.sum(hours)).sum());
    let has_overtime = |&t: &usize| lines.iter().any(|line| line.by_period[t].overtime > 0.0);
    format!(
        "Hours: {} run and {} setup, against a capacity of {}; {} of overtime, in {}.\n",
        sum(|load| load.run),
        sum(|load| load.setup),
        amount(lines.iter().map(|line| line.capacity).sum()),
        sum(|load| load.overtime),
        count((0..instance.periods().len()).filter(has_overtime).count(), "period"),
    )
}

/// What is late or lost, when, and at what cost. Nothing, unless the instance allows either.
pub fn shortages(instance: &Instance, service: &[Service]) -> Vec<String> {
    if service.is_empty() {
        return Vec::new();
    }
    let short = Service::worst_first(service);
    if short.is_empty() {
        return vec!["Nothing is late or lost.\n".to_owned()];
    }
    let mut rows = Vec::new();
    for item in &short {
        for (kind, units) in [("owed", item.owed_by_period), ("lost", item.lost_by_period)] {
            if units.iter().any(|&units| units > 0.0) {
                rows.push((vec![item.item, kind], units));
            }
        }
    }
    let when = by_period(instance, &["Short", "Units"], &rows);

    let listed = if short.len() <= MAX_ROWS { &short[..] } else { &short[..SUMMARY_ROWS] };
    let total = Service::total(service);
    let mut costs = harmless_lines(Service::table("Service", listed, Some(&total)));
    if listed.len() < short.len() {
        let all = count(short.len(), "item");
        costs += &format!("These are the {SUMMARY_ROWS} costliest of {all} that are short.\n");
    }
    when.into_iter().chain([costs]).collect()
}
