//! The columns that say which item, line, period or figure a row is about.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashMap;

use gata_model::Field;

use super::block::{Catalogue, KeyColumn, Label, is_hours};
use super::sketch::{LABEL_CELLS, Sketch};
use crate::sheet::{CellRef, Row};
use crate::table::cell::heading::Heading;
use crate::table::cell::label;
use crate::table::cell::period_label::{PeriodLabel, looks_like_period};
use crate::table::cell::title::{Claim, Subject};
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::{is_among, words};
use crate::table::layout::shape::Shape;

/// Rows from which a column is recognised by what it holds.
pub(crate) const SAMPLED_ROWS: usize = 50;
/// Columns of one meaning that are compared with each other.
pub(crate) const MAX_RIVALS: usize = 4;
const WEEK_WORDS: &str = "week wk cw kw woche kalenderwoche semaine semana settimana vecka uge uke";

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

    /// `item` is the column of items, if that is settled already.
    pub fn of(
        sketch: &Sketch<'_, '_>,
        item: Option<usize>,
        items: &Catalogue,
        lines: &Catalogue,
    ) -> Self {
        let mut keys = Self {
            item: item.or_else(|| item_column(sketch, items)),
            line: first_with(sketch, Meaning::Line),
            periods: period_columns(sketch),
            year: first_with(sketch, Meaning::Year),
            measure: first_with(sketch, Meaning::Measure).filter(|&i| !describes_items(sketch, i)),
        };
        if keys.measure.is_none() {
            keys.measure =
                keys.open(sketch, SAMPLED_ROWS).find(|&i| holds_measures(sketch, i, &keys));
        }
        if keys.line.is_none() {
            let names_lines = |&i: &usize| {
                !sketch.column(i).has_quantity && is_mostly(sketch, i, |x| lines.find(x).is_some())
            };
            keys.line = keys.open(sketch, LABEL_CELLS).find(names_lines);
        }
        keys.name_leading_column(sketch);
        keys
    }

    /// Whether `row` names one of `items`.
    pub fn names_item<'a>(&self, sketch: &Sketch<'_, 'a>, row: Row<'a>, items: &Catalogue) -> bool {
        self.item.is_some_and(|i| items.find(&sketch.column(i).of(row).or_above().text()).is_some())
    }

    /// Among the first `count` columns, those whose heading leaves open what they hold.
    fn open(&self, sketch: &Sketch<'_, '_>, count: usize) -> std::vec::IntoIter<usize> {
        let is_open = |&i: &usize| is_vague(sketch, i) && !self.contains(i);
        (0..sketch.headings.len().min(count)).filter(is_open).collect::<Vec<_>>().into_iter()
    }

    /// A first column of labels under an unfamiliar heading is what the table's figures call for.
    fn name_leading_column(&mut self, sketch: &Sketch<'_, '_>) {
        let before_figures = sketch.headings.iter().take_while(|x| !x.gives_figure()).count();
        let leading = self.open(sketch, before_figures.clamp(1, LABEL_CELLS));
        let Some(i) = leading.min_by_key(|&i| sketch.column(i).has_quantity) else { return };
        let column = sketch.column(i);
        let is_blank = column.place.cell().is_none();
        let has_periods_across =
            sketch.table.columns.iter().any(|x| looks_like_period(&x.place.text()));
        let has_keys = self.item.or(self.line).is_some() || !self.periods.is_empty();
        // Bare numbers under an unfamiliar heading could as well count machines.
        let is_called_time = column.place.text().eq_ignore_ascii_case("t")
            || sketch.claim("period calendar week month") != Claim::None;
        let is_counter = !has_keys
            && (is_blank || is_called_time || sketch.headings[i].meaning == Meaning::Index);
        let is_numeric =
            column.has_quantity || is_mostly(sketch, i, |text| text.parse::<f64>().is_ok());
        let is_dated = is_mostly(sketch, i, looks_like_period) && (!is_numeric || is_counter);
        if self.periods.is_empty() && is_dated && !has_periods_across {
            return self.periods.push(i);
        }
        if has_keys || is_numeric || is_mostly(sketch, i, |text| names_figure(sketch, text)) {
            return;
        }
        match sketch.subject_field() {
            _ if Field::of_line().any(|field| sketch.has_field(field)) && !has_periods_across => {
                self.periods.push(i)
            }
            Some(field) if is_hours(field) && has_periods_across => {
                let has_own_row = sample(sketch, i).any(|text| {
                    Heading::parse(&text).field() == Some(field) && Heading::parse(&text).rank == 0
                });
                self.line = Some(i)
                    .filter(|_| !has_own_row && (is_blank || sketch.headings[i].gives_figure()));
            }
            Some(Field::Demand) if has_periods_across => self.item = Some(i),
            Some(Field::Demand) => self.periods.push(i),
            _ => {}
        }
    }
}

fn is_vague(sketch: &Sketch<'_, '_>, i: usize) -> bool {
    let column = sketch.column(i);
    let is_corner = i == 0 && !column.has_quantity && sketch.headings[i].gives_figure();
    let is_vague = matches!(
        sketch.headings[i].meaning,
        Meaning::Unknown | Meaning::Remark | Meaning::Index | Meaning::Unsupported(_)
    );
    column.has_values && (is_corner || is_vague) && !looks_like_period(&column.place.text())
}

fn first_with(sketch: &Sketch<'_, '_>, meaning: Meaning) -> Option<usize> {
    let filled = sketch.with_meaning(meaning).filter(|&i| sketch.column(i).has_values);
    filled.min_by_key(|&i| (!sketch.headings[i].is_mapped, sketch.column(i).has_quantity))
}

fn sample<'a>(sketch: &Sketch<'_, 'a>, i: usize) -> impl Iterator<Item = Cow<'a, str>> {
    let rows = sketch.table.rows.iter().take(SAMPLED_ROWS);
    rows.filter_map(move |&row| Some(sketch.column(i).of(row).cell()?.text()))
}

fn is_mostly(sketch: &Sketch<'_, '_>, i: usize, test: impl Fn(&str) -> bool) -> bool {
    2 * sample(sketch, i).filter(|text| test(text)).count() > sample(sketch, i).count()
}

fn names_figure(sketch: &Sketch<'_, '_>, text: &str) -> bool {
    sketch.row_heading(Heading::parse(text), text).field().is_some()
}

/// Whether a column such as "Attribute" is a remark beside the items' own figures.
fn describes_items(sketch: &Sketch<'_, '_>, i: usize) -> bool {
    let is_remark = |text: &str| Subject::of(text).is_none() && !names_figure(sketch, text);
    !sketch.headings[i].is_mapped
        && sketch.has_field(Field::ProcessTime)
        && sketch.has_field(Field::HoldingCost)
        && sample(sketch, i).all(|text| is_remark(&text))
}

/// Whether a column such as "Type" says which figure each of an item's rows gives.
fn holds_measures(sketch: &Sketch<'_, '_>, i: usize, keys: &Keys) -> bool {
    let is_figure = |text: &str| {
        let subject = Subject::of(text).filter(|_| words(text).len() <= LABEL_CELLS);
        sketch.row_heading(subject.map(|x| x.heading).unwrap_or_default(), text).field().is_some()
    };
    let repeats = |key| sketch.table.distinct(sketch.column(key)) < sketch.table.rows.len();
    let is_filled = 4 * sample(sketch, i).count() >= 3 * sketch.table.rows.len().min(SAMPLED_ROWS);
    !sketch.column(i).has_quantity
        && is_filled
        && sketch.table.shape != Shape::Items
        && sample(sketch, i).any(|text| is_figure(&text))
        && keys.item.or(keys.line).is_some_and(repeats)
}

/// The column that names most of `items`.
fn item_column(sketch: &Sketch<'_, '_>, items: &Catalogue) -> Option<usize> {
    let matches = |i: usize| sample(sketch, i).filter(|text| items.find(text).is_some()).count();
    let headed = sketch.with_meaning(Meaning::Item).take(SAMPLED_ROWS);
    let headed = headed.min_by_key(|&i| (!sketch.headings[i].is_mapped, Reverse(matches(i))));
    let across =
        sketch.table.columns.iter().filter(|x| items.find(&x.place.text()).is_some()).count();
    let gives_hours =
        sketch.table.shape == Shape::Periods || sketch.subject_field().is_some_and(is_hours);
    let unheaded = (0..sketch.headings.len().min(LABEL_CELLS))
        .filter(|&i| is_vague(sketch, i) && !gives_hours && matches(i) > across)
        .min_by_key(|&i| Reverse(matches(i)));
    match headed {
        Some(i) if matches(i) > 0 || sketch.headings[i].is_mapped => Some(i),
        _ => unheaded
            .or(headed.filter(|&i| across == 0 && !gives_hours && sketch.column(i).has_values)),
    }
}

/// The columns whose heading says most surely that they give the period.
fn period_columns(sketch: &Sketch<'_, '_>) -> Vec<usize> {
    let all = sketch.with_meaning(Meaning::Period).chain(sketch.with_meaning(Meaning::PeriodEnd));
    let standing = |i: usize| {
        let heading = &sketch.headings[i];
        (!heading.is_mapped, heading.meaning == Meaning::PeriodEnd, heading.rank)
    };
    // The corner of a table whose periods run across may say "Month" too, and so may a remark.
    let across = sketch.table.columns.iter().filter(|x| looks_like_period(&x.place.text())).count();
    let has_figure_columns = sketch.headings.iter().any(Heading::gives_figure);
    let is_aside = |i| {
        let lists_figures =
            !has_figure_columns && sample(sketch, i).any(|x| names_figure(sketch, &x));
        let is_remark = across > 1 && sketch.has(Meaning::Item) && !sketch.has_field(Field::Demand);
        !sketch.headings[i].is_mapped
            && (is_remark || (lists_figures && !is_mostly(sketch, i, looks_like_period)))
    };
    let filled: Vec<_> =
        all.take(SAMPLED_ROWS).filter(|&i| sketch.column(i).has_values && !is_aside(i)).collect();
    let best = filled.iter().map(|&i| standing(i)).min();
    let mut best: Vec<_> =
        filled.into_iter().filter(|&i| Some(standing(i)) == best).take(MAX_RIVALS).collect();
    best.sort_by_cached_key(|&i| {
        let column = sketch.column(i);
        (Reverse(sketch.table.distinct(column)), is_dated(sketch, i), column.has_quantity)
    });
    best
}

pub(crate) fn is_dated(sketch: &Sketch<'_, '_>, i: usize) -> bool {
    let first = sample(sketch, i).next();
    matches!(first.and_then(|text| PeriodLabel::parse_any(&text)), Some(PeriodLabel::Day(_)))
}

/// Lists the labels beneath `heading`. With `carries`, a blank has the label above it, as in a pivot
/// table. Each label is joined to the row's entry beneath `years`, whose blanks always carry.
pub(crate) fn key_column<'a>(
    rows: &[Row<'a>],
    heading: CellRef<'a>,
    carries: bool,
    years: Option<CellRef<'a>>,
) -> KeyColumn<'a> {
    let column = heading.column;
    let mut numbers: HashMap<(Cow<'a, str>, Cow<'a, str>), u32> = HashMap::new();
    let mut key = KeyColumn { column, labels: Vec::new(), of_row: Vec::with_capacity(rows.len()) };
    let mut year = Cow::Borrowed("");
    let mut dated = Vec::new();
    for row in rows {
        let place = row.at(column).or_above();
        if let Some(cell) = years.and_then(|years| row.at(years.column).cell()) {
            year = cell.text();
        }
        let above = key.of_row.last().copied().filter(|_| carries && place.cell().is_none());
        let number = above.unwrap_or_else(|| {
            *numbers.entry((place.text(), year.clone())).or_insert_with(|| {
                key.labels.push(Label::at(place));
                dated.extend(years.map(|_| year.clone()));
                key.labels.len() as u32 - 1
            })
        });
        key.of_row.push(number);
    }
    let says = |list| words(&heading.text()).iter().any(|word| is_among(word, list));
    let passes_twelve = || key.labels.iter().any(|x| x.text.parse().is_ok_and(|n: u32| n > 12));
    let letter = if says("quarter quartal trimestre") {
        "Q"
    } else if says(WEEK_WORDS) || passes_twelve() {
        "W"
    } else {
        ""
    };
    let is_fiscal = years.is_some_and(|x| x.text().to_lowercase().starts_with('f'));
    for (label, year) in key.labels.iter_mut().zip(dated) {
        label.text = with_year(&label.text, &year, letter, is_fiscal);
    }
    key
}

/// `2027-03` of 3 and 2027, and `Mar 2027` of Mar. `letter` marks a bare number as a week or a quarter.
pub(crate) fn with_year(text: &str, year: &str, letter: &str, is_fiscal: bool) -> String {
    let name = label::name(text);
    match PeriodLabel::parse_any(name) {
        _ if name.is_empty() || year.is_empty() => text.to_owned(),
        Some(meaning) if meaning.has_year() => text.to_owned(),
        // A fiscal year may begin in any month, so its periods stay as they are listed.
        _ if is_fiscal => format!("FY{} {name}", year.trim_start_matches("FY")),
        Some(PeriodLabel::Ordinal(n)) if letter == "Q" => format!("{year}-Q{n}"),
        Some(PeriodLabel::Ordinal(n)) => format!("{year}-{letter}{n:02}"),
        _ => format!("{name} {year}"),
    }
}
