//! What each table and column was taken for: as an inspection, and as warnings of the rest.

use std::collections::{HashMap, HashSet};

use super::cell::label;
use super::cell::number::has_number;
use super::cell::title::{downtime_advice, is_description};
use super::cell::vocabulary::Meaning;
use super::column_roles::column_roles;
use super::layout::discover::states_wider_format;
use super::loose_rows::loose_rows;
use super::mapping::block::{Axis, Block, Repeats, Sign};
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::row_kinds::warn_of_row;
use super::mapping::schema::{heading_text, is_for_sheet};
use super::mapping::settings::Setting;
use super::unused::{concern_of_column, concern_of_table, why_passed_over, why_unused};
use crate::error::{Concern, Findings, quoted};
use crate::inspection::{ColumnUse, FigureUse, SheetUse, TableUse};
use crate::map::Map;
use crate::sheet::{Row, Sheet, column_letters};

/// Describes each sheet, and warns of whatever had no part in the instance.
pub(super) fn describe(
    sheets: &[Sheet],
    mapping: &Mapping<'_, '_, '_>,
    map: &Map,
    findings: &mut Findings,
) -> Vec<SheetUse> {
    let describe = |sheet: &Sheet| {
        let profiles = mapping.profiles.iter().filter(|x| std::ptr::eq(x.schema.sheet(), sheet));
        let settings: Vec<_> =
            mapping.settings.iter().filter(|x| std::ptr::eq(x.value.row.sheet, sheet)).collect();
        let has_table_in_use = profiles.clone().any(|profile| mapping.uses(profile.source));
        let is_ignored =
            map.rules.iter().any(|x| x.ignore && x.with.is_none() && is_for_sheet(x, sheet));
        let kind = if sheet.name.is_some() { "sheet" } else { "file" };
        let is_empty = sheet.rows().len() == usize::from(states_wider_format(sheet));
        let is_passed_over = !has_table_in_use && !is_ignored && !is_empty;
        if is_passed_over && settings.is_empty() {
            let why = profiles
                .clone()
                .next()
                .map(|x| format!(": {}", why_unused(x, mapping)))
                .unwrap_or_default();
            let concern = profiles.clone().map(|x| concern_of_table(x, mapping)).min();
            findings.warn_of(
                concern.unwrap_or(Concern::Harmless),
                sheet,
                format_args!("this {kind} is not used{why}"),
            );
        } else if is_passed_over
            && settings.len() < sheet.rows().filter(|&row| has_number(row)).count()
        {
            findings.warn_of(
                Concern::Omission,
                sheet,
                format_args!("the rest of this {kind} is not used"),
            );
        }
        let setting = |x: &&Setting<'_>| FigureUse {
            figure: x.field.key().to_owned(),
            cells: x.value.address(),
            by: Vec::new(),
            reason: x.evidence.reason(),
            scale: x.scale,
        };
        SheetUse {
            file: sheet.file.clone(),
            name: sheet.title().into_owned(),
            in_workbook: sheet.name.is_some(),
            hidden: sheet.hidden,
            used: has_table_in_use || !settings.is_empty(),
            tables: profiles
                .map(|profile| table(profile, mapping, has_table_in_use, findings))
                .collect(),
            settings: settings.iter().map(setting).collect(),
        }
    };
    sheets.iter().map(describe).collect()
}

fn table<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
    is_sheet_used: bool,
    findings: &mut Findings,
) -> TableUse {
    let (schema, table) = (profile.schema, profile.schema.table);
    let blocks: Vec<_> =
        mapping.blocks.iter().filter(|block| block.source == profile.source).collect();
    let used = mapping.uses(profile.source);
    let mut roles = if used {
        column_roles(profile, &blocks, mapping, findings.has_errors())
    } else {
        HashMap::new()
    };
    let first_read =
        table.columns.iter().position(|x| roles.contains_key(&x.place.column)).unwrap_or(0);
    let mut columns = Vec::new();
    for (i, (column, heading)) in table.columns.iter().zip(&schema.headings).enumerate() {
        let (taken_for, reason) = match roles.remove(&column.place.column) {
            Some((role, reason)) => (Some(role), reason),
            None => {
                let is_blank = column.place.cell().is_none();
                let may_stop = matches!(heading.meaning, Meaning::Setup | Meaning::Shortage);
                let is_plain =
                    matches!(heading.meaning, Meaning::Index | Meaning::Total | Meaning::Ignored)
                        || heading.meaning == Meaning::Line && !column.has_values()
                        || (!column.has_quantity && is_description(&column.place.text()))
                        || (may_stop && findings.has_errors())
                        || (is_blank && i < first_read && column.has_quantity);
                let text = column.place.text();
                let why = why_passed_over(
                    label::name(&text),
                    heading,
                    column.has_quantity,
                    findings.wants_warnings(),
                );
                let concern = concern_of_column(heading, column.has_quantity);
                if used && !is_plain && is_blank {
                    findings.warn_of(
                        concern,
                        column.place,
                        "this column has no heading, and is not used",
                    );
                } else if used && !is_plain {
                    findings.warn_of(
                        concern,
                        column.place,
                        format_args!("column {} is not used: {why}", quoted(label::name(&text))),
                    );
                }
                (
                    None,
                    if is_plain && !column.has_values() { "it is empty".to_owned() } else { why },
                )
            }
        };
        columns.push(ColumnUse {
            column: column_letters(column.place.column),
            heading: heading_text(column),
            taken_for,
            reason,
        });
    }

    let gives_settings = mapping.settings.iter().any(|x| table.rows.contains(&x.value.row));
    let reason = if used {
        String::new()
    } else if gives_settings {
        "it lists single values".to_owned()
    } else {
        why_unused(profile, mapping)
    };
    if is_sheet_used {
        loose_rows(profile, mapping).into_iter().for_each(|label| warn_of_row(label, findings));
    }
    if used {
        warn_of_rows(profile, &blocks, mapping, findings);
    } else if is_sheet_used
        && !schema.is_ignored
        && !gives_settings
        && table.columns.iter().any(|x| x.has_quantity)
    {
        findings.warn_of(
            concern_of_table(profile, mapping),
            table.header,
            format_args!("the table that begins here is not used: {reason}"),
        );
    }
    let (first, last) = (&table.columns[0], &table.columns[table.columns.len() - 1]);
    let cells = format!(
        "{}:{}",
        table.header.at(first.place.column).address(),
        table.rows.last().unwrap_or(&table.header).at(last.place.column).address()
    );
    let title = table.titles().next().map(|title| title.text().into_owned());
    TableUse {
        cells,
        title,
        used,
        reason,
        figures: blocks.iter().map(|block| figure(block)).collect(),
        columns,
    }
}

fn figure(block: &Block<'_, '_>) -> FigureUse {
    let range = &block.range;
    let columns = || range.columns.iter().map(|x| x.place.column);
    let rows = || range.rows.iter().map(|record| record.0.number() + 1);
    let (top, bottom) = (rows().min().unwrap_or(0), rows().max().unwrap_or(0));
    let cells = match columns().min().zip(columns().max()) {
        Some((left, right)) => {
            format!("{}{top}:{}{bottom}", column_letters(left), column_letters(right))
        }
        None => format!("{top}:{bottom}"),
    };
    let by =
        Axis::ALL.into_iter().filter(|&axis| range.has(axis)).map(|axis| axis.noun().to_owned());
    let sums = match block.repeats {
        Repeats::AddUp => "; rows that differ only in other columns add up",
        _ => "",
    };
    FigureUse {
        figure: block.role().to_owned(),
        cells,
        by: by.collect(),
        reason: block.factors.iter().fold(block.evidence.reason() + sums, |reason, factor| {
            let verb = if factor.divides { "divided" } else { "multiplied" };
            format!("{reason}; it is {verb} by {}", quoted(&factor.heading.text()))
        }),
        scale: block.scale,
    }
}

fn warn_of_rows(
    profile: &Profile<'_, '_, '_>,
    blocks: &[&Block<'_, '_>],
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    if let Some(row) = profile.schema.table.unlabelled_total {
        findings.warn(row, "this row has no name, and is skipped as the total of those above");
    }
    let read: HashSet<_> = blocks
        .iter()
        .filter(|x| x.evidence.sign == Sign::RowLabel)
        .map(|x| &x.evidence.place)
        .collect();
    for measure in profile.kinds.measures.iter().filter(|x| !read.contains(&x.evidence.place)) {
        if !mapping.settings.iter().any(|setting| setting.value.row == measure.label.row) {
            let (name, advice) =
                (quoted(&measure.evidence.text), downtime_advice(&measure.evidence.text));
            match measure.rows.len() {
                0 => {}
                1 => findings.warn_of(
                    Concern::Omission,
                    measure.label,
                    format_args!("row {name} is not used{advice}"),
                ),
                _ if measure.names_items => findings.warn_of(
                    Concern::Omission,
                    measure.label,
                    format_args!("the rows like {name} are not used"),
                ),
                _ => findings.warn_of(
                    Concern::Omission,
                    measure.label,
                    format_args!("the rows {name} are not used{advice}"),
                ),
            }
        }
    }
    mapping.unread_data(profile).filter_map(Row::first).for_each(|x| warn_of_row(x, findings));
}
