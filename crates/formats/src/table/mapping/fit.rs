//! Whether an input still has all that a map names.

use super::schema::{Schema, heading_text, is_for_sheet};
use crate::error::{Concern, Findings, quoted};
use crate::map::{Map, Role, Rule};
use crate::names::suggestion;
use crate::pattern::Pattern;
use crate::sheet::{Sheet, until_stopped};

/// Reports each name that is gone. If it was only to be ignored, a warning is enough.
pub(crate) fn check(
    map: &Map,
    sheets: &[Sheet],
    schemas: &[Schema<'_, '_>],
    findings: &mut Findings,
) {
    schemas.iter().filter(|x| !x.is_ignored).for_each(|x| check_overlap(map, x, findings));
    for rule in &map.rules {
        let covered: Vec<_> = schemas.iter().filter(|schema| schema.follows(rule)).collect();
        let mut misfit = |kind: &str, name: &Pattern, known: &[String], is_harmless: bool| {
            let help = suggestion(&name.written, known.iter().map(String::as_str));
            let place = covered.first().map_or(String::new(), |x| format!(" in {}", x.sheet()));
            let cause = format!("there is no {kind} {}{place}{help}", quoted(&name.written));
            match is_harmless {
                true => findings.warn_of(Concern::Harmless, &map.file, cause),
                false => findings.error(&map.file, format_args!("the map does not fit: {cause}")),
            }
        };
        if covered.is_empty() {
            let titles: Vec<_> = sheets.iter().map(|sheet| sheet.title().into_owned()).collect();
            match (&rule.sheet, &rule.with, sheets.iter().any(|x| is_for_sheet(rule, x))) {
                (Some(name), _, false) => misfit("sheet or file", name, &titles, rule.ignore),
                (_, Some(name), _) => misfit("table with", name, &[], rule.ignore),
                _ => {}
            }
            continue;
        }
        let columns = || covered.iter().flat_map(|x| &x.table.columns);
        let groups = columns().filter_map(|x| Some(x.group?.text().into_owned()));
        let headings: Vec<_> = columns().map(heading_text).chain(groups).collect();
        let others = (rule.keep.keys().chain(rule.drop.keys()))
            .chain(&rule.periods.0)
            .chain(&rule.lines.0)
            .chain(rule.factors().map(|x| x.1));
        let named = rule.columns.iter().map(|(name, role)| (name, *role == Role::IGNORE));
        for (name, is_harmless) in named.chain(others.map(|name| (name, false))) {
            if !headings.iter().any(|heading| name.matches(heading)) {
                misfit("column", name, &headings, is_harmless);
            }
        }
        let rows =
            || covered.iter().flat_map(|x| x.sheet().rows()).take_while(|row| !row.must_stop());
        for (name, role) in &rule.rows {
            if !rows().any(|row| row.cells().any(|cell| name.matches(&cell.1.text()))) {
                misfit("row", name, &[], *role == Role::IGNORE);
            }
        }
        for (name, values) in &rule.keep {
            let columns: Vec<_> = covered.iter().filter_map(|x| x.find_column(name)).collect();
            let occurs = |value: &Pattern| {
                rows().any(|row| columns.iter().any(|x| value.matches(&x.of(row).text())))
            };
            let absent: Vec<_> =
                values.0.iter().filter(|x| !columns.is_empty() && !occurs(x)).collect();
            for value in &absent {
                misfit(
                    &format!("row whose {} is", quoted(&name.written)),
                    value,
                    &[],
                    absent.len() < values.0.len(),
                );
            }
        }
    }
}

/// All blocks that select a table hold for all its rows, so they must not contradict each other.
fn check_overlap(map: &Map, schema: &Schema<'_, '_>, findings: &mut Findings) {
    let rules = &schema.rules;
    let has_filter =
        |rule: &&&Rule| rule.keep.keys().any(|name| schema.find_column(name).is_some());
    let scales = || rules.iter().flat_map(|rule| &rule.scale);
    let cause = if rules.iter().filter(has_filter).count() > 1
        && !until_stopped(&schema.table.rows)
            .any(schema.filter(|i| move |row| schema.column(i).of(row).or_above()))
    {
        "no row passes the `keep` of them all".to_owned()
    } else if let Some((role, _)) = scales().find(|a| scales().any(|b| a.0 == b.0 && a.1 != b.1)) {
        format!("they scale {} differently", role.0)
    } else {
        return;
    };
    let advice = "for a factor that differs by row, use `multiply` or `divide`";
    let place = schema.sheet();
    findings.error(
        &map.file,
        format_args!("several [[table]] blocks hold together for {place}, and {cause}; {advice}"),
    );
}
