//! The columns that say which item, line, period or figure a row is about.

use std::borrow::Cow;
use std::cmp::Reverse;

use gata_model::Field;

use super::block::{Catalogue, is_hours};
use super::schema::{LABEL_CELLS, Schema};
use crate::sheet::Row;
use crate::table::cell::heading::Heading;
use crate::table::cell::period_label::{PeriodLabel, looks_like_period};
use crate::table::cell::title::{Subject, TitleMatch};
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::words;
use crate::table::layout::shape::Shape;

/// Rows from which a column is recognised by what it holds.
pub(crate) const SAMPLED_ROWS: usize = 50;
/// Columns of one meaning that are compared with each other.
pub(crate) const MAX_RIVALS: usize = 4;

/// Positions among a table's columns.
#[derive(Clone, Default)]
pub(crate) struct Keys {
    pub item: Option<usize>,
    pub line: Option<usize>,
    /// Those that could give the period equally well, the likeliest first.
    pub periods: Vec<usize>,
    pub year: Option<usize>,
    pub measure: Option<usize>,
}

impl Keys {
    pub fn contains(&self, position: usize) -> bool {
        [self.item, self.line, self.year, self.measure].contains(&Some(position))
            || self.periods.contains(&position)
    }

    /// The columns that tell the rows apart.
    pub fn down(&self) -> impl Iterator<Item = usize> {
        [self.item, self.line, self.periods.first().copied(), self.measure].into_iter().flatten()
    }

    /// `item` is the column of items, if that is settled already.
    pub fn of(
        schema: &Schema<'_, '_>,
        item: Option<usize>,
        items: &Catalogue,
        lines: &Catalogue,
    ) -> Self {
        let mut keys = Self {
            item: item.or_else(|| item_column(schema, items)),
            line: first_with(schema, Meaning::Line),
            periods: period_columns(schema),
            year: first_with(schema, Meaning::Year),
            measure: first_with(schema, Meaning::Measure).filter(|&i| !describes_items(schema, i)),
        };
        if keys.measure.is_none() {
            keys.measure =
                keys.open(schema, SAMPLED_ROWS).find(|&i| holds_measures(schema, i, &keys));
        }
        if keys.line.is_none() {
            let names_lines = |&i: &usize| {
                !schema.column(i).has_quantity && is_mostly(schema, i, |x| lines.find(x).is_some())
            };
            keys.line = keys.open(schema, LABEL_CELLS).find(names_lines);
        }
        keys.name_leading_column(schema);
        keys
    }

    /// Whether `row` names one of `items`.
    pub fn names_item<'a>(&self, schema: &Schema<'_, 'a>, row: Row<'a>, items: &Catalogue) -> bool {
        self.item.is_some_and(|i| items.find(&schema.column(i).of(row).or_above().text()).is_some())
    }

    /// Among the first `count` columns, those whose heading leaves open what they hold.
    fn open(&self, schema: &Schema<'_, '_>, count: usize) -> std::vec::IntoIter<usize> {
        let is_open = |&i: &usize| is_vague(schema, i) && !self.contains(i);
        (0..schema.headings.len().min(count)).filter(is_open).collect::<Vec<_>>().into_iter()
    }

    /// A first column of labels under an unfamiliar heading is what the table's figures call for.
    fn name_leading_column(&mut self, schema: &Schema<'_, '_>) {
        let before_figures = schema.headings.iter().take_while(|x| !x.gives_figure()).count();
        let leading = self.open(schema, before_figures.clamp(1, LABEL_CELLS));
        let Some(i) = leading.min_by_key(|&i| schema.column(i).has_quantity) else { return };
        let column = schema.column(i);
        let is_blank = column.place.cell().is_none();
        let has_periods_across = schema.table.has_periods_across();
        let has_keys = self.item.or(self.line).is_some() || !self.periods.is_empty();
        // Bare numbers under an unfamiliar heading could as well count machines.
        let is_called_time = column.place.text().eq_ignore_ascii_case("t")
            || schema.title_match("period calendar week month") != TitleMatch::None;
        let is_counter = !has_keys
            && (is_blank || is_called_time || schema.headings[i].meaning == Meaning::Index);
        let is_numeric =
            column.has_quantity || is_mostly(schema, i, |text| text.parse::<f64>().is_ok());
        let is_dated = is_mostly(schema, i, looks_like_period) && (!is_numeric || is_counter);
        // With one row for each item, "D01" or "P2" is more likely the code of a planner or a plant.
        let is_code = |item| {
            !schema.has_field(Field::Demand)
                && schema.subject_field() != Some(Field::Demand)
                && schema.table.distinct(schema.column(item)) >= schema.column(item).value_count
        };
        if self.periods.is_empty()
            && is_dated
            && !has_periods_across
            && !self.item.is_some_and(is_code)
        {
            return self.periods.push(i);
        }
        if has_keys || is_numeric || is_mostly(schema, i, |text| names_figure(schema, text)) {
            return;
        }
        match schema.subject_field() {
            _ if Field::of_line().any(|field| schema.has_field(field)) && !has_periods_across => {
                self.periods.push(i)
            }
            Some(field) if is_hours(field) && has_periods_across => {
                let has_own_row = sample(schema, i).any(|text| {
                    Heading::parse(&text).field() == Some(field) && Heading::parse(&text).rank == 0
                });
                self.line = Some(i)
                    .filter(|_| !has_own_row && (is_blank || schema.headings[i].gives_figure()));
            }
            Some(Field::Demand) if has_periods_across => self.item = Some(i),
            Some(Field::Demand) => self.periods.push(i),
            _ => {}
        }
    }
}

fn is_vague(schema: &Schema<'_, '_>, i: usize) -> bool {
    let column = schema.column(i);
    let is_corner = i == 0 && !column.has_quantity && schema.headings[i].gives_figure();
    let is_vague = matches!(
        schema.headings[i].meaning,
        Meaning::Unknown | Meaning::Remark | Meaning::Index | Meaning::Unsupported(_)
    );
    column.has_values() && (is_corner || is_vague) && !looks_like_period(&column.place.text())
}

fn first_with(schema: &Schema<'_, '_>, meaning: Meaning) -> Option<usize> {
    let filled = schema.with_meaning(meaning).filter(|&i| schema.column(i).has_values());
    filled.min_by_key(|&i| (!schema.headings[i].is_mapped, schema.column(i).has_quantity))
}

fn sample<'a>(schema: &Schema<'_, 'a>, i: usize) -> impl Iterator<Item = Cow<'a, str>> {
    let rows = schema.table.rows.iter().take(SAMPLED_ROWS);
    rows.filter_map(move |&row| Some(schema.column(i).of(row).cell()?.text()))
}

fn is_mostly(schema: &Schema<'_, '_>, i: usize, test: impl Fn(&str) -> bool) -> bool {
    2 * sample(schema, i).filter(|text| test(text)).count() > sample(schema, i).count()
}

fn names_figure(schema: &Schema<'_, '_>, text: &str) -> bool {
    schema.row_heading(Heading::parse(text), text).field().is_some()
}

/// Whether a column such as "Attribute" is a remark beside the items' own figures.
fn describes_items(schema: &Schema<'_, '_>, i: usize) -> bool {
    let is_remark = |text: &str| Subject::of(text).is_none() && !names_figure(schema, text);
    !schema.headings[i].is_mapped
        && schema.has_field(Field::ProcessTime)
        && schema.has_field(Field::HoldingCost)
        && sample(schema, i).all(|text| is_remark(&text))
}

/// Whether a column such as "Type" says which figure each of an item's rows gives.
fn holds_measures(schema: &Schema<'_, '_>, i: usize, keys: &Keys) -> bool {
    let is_figure = |text: &str| {
        let subject = Subject::of(text).filter(|_| words(text).len() <= LABEL_CELLS);
        let field =
            schema.row_heading(subject.map(|x| x.heading).unwrap_or_default(), text).field();
        // Beside a column of stock, "Unrestricted" is a kind of it.
        field.is_some_and(|x| x != Field::InitialStock || !schema.has_field(x))
    };
    let repeats = |key| schema.table.distinct(schema.column(key)) < schema.table.rows.len();
    let is_filled = 4 * sample(schema, i).count() >= 3 * schema.table.rows.len().min(SAMPLED_ROWS);
    !schema.column(i).has_quantity
        && is_filled
        && schema.table.shape != Shape::Items
        && sample(schema, i).any(|text| is_figure(&text))
        && keys.item.or(keys.line).is_some_and(repeats)
}

/// The column that names most of `items`.
fn item_column(schema: &Schema<'_, '_>, items: &Catalogue) -> Option<usize> {
    let matches = |i: usize| sample(schema, i).filter(|text| items.find(text).is_some()).count();
    let headed = schema.with_meaning(Meaning::Item).take(SAMPLED_ROWS);
    let headed = headed.min_by_key(|&i| (!schema.headings[i].is_mapped, Reverse(matches(i))));
    let across =
        schema.table.columns.iter().filter(|x| items.find(&x.place.text()).is_some()).count();
    let gives_hours =
        schema.table.shape == Shape::Periods || schema.subject_field().is_some_and(is_hours);
    let unheaded = (0..schema.headings.len().min(LABEL_CELLS))
        .filter(|&i| is_vague(schema, i) && !gives_hours && matches(i) > across)
        .min_by_key(|&i| Reverse(matches(i)));
    match headed {
        Some(i) if matches(i) > 0 || schema.headings[i].is_mapped => Some(i),
        _ => unheaded
            .or(headed.filter(|&i| across == 0 && !gives_hours && schema.column(i).has_values())),
    }
}

/// The columns whose heading says most surely that they give the period.
fn period_columns(schema: &Schema<'_, '_>) -> Vec<usize> {
    let all = schema.with_meaning(Meaning::Period).chain(schema.with_meaning(Meaning::PeriodEnd));
    let priority = |i: usize| {
        let heading = &schema.headings[i];
        (!heading.is_mapped, heading.meaning == Meaning::PeriodEnd, heading.rank)
    };
    // The corner of a table whose periods run across may say "Month" too, and so may a remark.
    let across = schema.table.columns.iter().filter(|x| looks_like_period(&x.place.text())).count();
    let has_figure_columns = schema.headings.iter().any(Heading::gives_figure);
    let is_aside = |i| {
        let lists_figures =
            !has_figure_columns && sample(schema, i).any(|x| names_figure(schema, &x));
        let is_remark = across > 1 && schema.has(Meaning::Item) && !schema.has_field(Field::Demand);
        !schema.headings[i].is_mapped
            && (is_remark || (lists_figures && !is_mostly(schema, i, looks_like_period)))
    };
    let filled: Vec<_> =
        all.take(SAMPLED_ROWS).filter(|&i| schema.column(i).has_values() && !is_aside(i)).collect();
    let best = filled.iter().map(|&i| priority(i)).min();
    let mut best: Vec<_> =
        filled.into_iter().filter(|&i| Some(priority(i)) == best).take(MAX_RIVALS).collect();
    best.sort_by_cached_key(|&i| {
        let column = schema.column(i);
        let counts_days = column.has_quantity && column.place.text().eq_ignore_ascii_case("days");
        (
            counts_days,
            Reverse(schema.table.distinct(column)),
            is_dated(schema, i),
            column.has_quantity,
        )
    });
    best
}

pub(crate) fn is_dated(schema: &Schema<'_, '_>, i: usize) -> bool {
    let first = sample(schema, i).next();
    matches!(first.and_then(|text| PeriodLabel::parse_any(&text)), Some(PeriodLabel::Day(_)))
}
