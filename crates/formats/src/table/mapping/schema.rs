//! A table under the map's rules: what its headings and its title say, before any name is known.

use gata_model::Field;

use super::block::{Evidence, Sign};
use crate::hint::{table_block, toml_string};
use crate::map::{Map, Mark, Role, Rule};
use crate::pattern::Pattern;
use crate::sheet::{CellRef, Row, Sheet, column_letters};
use crate::table::cell::heading::Heading;
use crate::table::cell::title::{Subject, TitleMatch, is_neutral};
use crate::table::cell::vocabulary::Meaning;
use crate::table::layout::table::{Column, Table};

/// The cells at the start of a row among which its label is looked for.
pub(crate) const LABEL_CELLS: usize = 3;

pub(crate) struct Schema<'t, 'a> {
    pub table: &'t Table<'a>,
    pub rules: Vec<&'t Rule>,
    /// Those of the table's columns.
    pub headings: Vec<Heading>,
    /// What the table as a whole is said to be.
    pub subject: Option<Evidence>,
    pub is_ignored: bool,
}

impl<'t, 'a> Schema<'t, 'a> {
    pub fn new(table: &'t Table<'a>, map: &'t Map) -> Self {
        let rules: Vec<_> = map.rules.iter().filter(|rule| covers(rule, table)).collect();
        let heading = |column: &Column<'a>| {
            let (text, own) = (heading_text(column), column.heading);
            // A unit cost stays one, but a "Base quantity" that divides a time is no demand.
            let is_mere_factor = rules.iter().flat_map(|x| x.factors()).any(|x| x.1.matches(&text))
                && own.field().is_none_or(|field| {
                    field == Field::Demand || own.rank > 0 || own.unit.is_scaled
                });
            let own = if is_mere_factor { as_role(own, Role::IGNORE) } else { own };
            mapped(own, &text, rules.iter().flat_map(|rule| &rule.columns))
        };
        let headings = table.columns.iter().map(heading).collect();
        let subject = subject(table, &rules);
        let is_ignored = rules.iter().any(|rule| rule.ignore);
        Self { table, rules, headings, subject, is_ignored }
    }

    pub fn sheet(&self) -> &'a Sheet {
        self.table.header.sheet
    }

    pub fn column(&self, position: usize) -> &'t Column<'a> {
        &self.table.columns[position]
    }

    /// The positions of the columns that have this meaning.
    pub fn with_meaning(&self, meaning: Meaning) -> impl Iterator<Item = usize> + Clone {
        (0..self.headings.len()).filter(move |&i| self.headings[i].meaning == meaning)
    }

    pub fn has(&self, meaning: Meaning) -> bool {
        self.with_meaning(meaning).next().is_some()
    }

    pub fn has_field(&self, field: Field) -> bool {
        self.headings.iter().any(|heading| heading.gives(field))
    }

    pub fn subject_field(&self) -> Option<Field> {
        self.subject.as_ref()?.heading.field()
    }

    /// How well the title or the sheet's name claims the subject of the words in `list`.
    pub fn title_match(&self, list: &str) -> TitleMatch {
        let titles = self.table.titles().map(|title| TitleMatch::of(&title.text(), list));
        titles.fold(TitleMatch::of(&self.sheet().title(), list), TitleMatch::max)
    }

    /// Whether the map says what any part of the table gives.
    pub fn is_mapped(&self) -> bool {
        self.rules.iter().any(|rule| rule.figure.is_some())
            || self.headings.iter().any(|heading| heading.is_mapped && heading.gives_figure())
    }

    pub fn adds_up(&self) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.add && (rule.with.is_some() || !self.is_unexplained_sequel()))
    }

    /// Whether it repeats the table above under a title that says nothing known.
    pub fn is_unexplained_sequel(&self) -> bool {
        self.table.is_sequel && self.subject.is_none() && self.table.titles().next().is_some()
    }

    /// A block of a map that selects this table and ends in `lines`.
    pub fn hint(&self, lines: &[impl AsRef<str>]) -> String {
        let table = self.table;
        let title = table.titles().next().filter(|_| table.is_sequel || table.shares_sheet());
        let with = title.map(|title| format!("with = {}", toml_string(&title.text())));
        let lines: Vec<_> =
            with.as_deref().into_iter().chain(lines.iter().map(AsRef::as_ref)).collect();
        table_block(self.sheet(), &lines)
    }

    /// What the map says of `text` above some columns, or else `own`.
    pub fn upper_heading(&self, own: Heading, text: &str) -> Heading {
        mapped(own, text, self.rules.iter().flat_map(|rule| rule.columns.iter().chain(&rule.rows)))
    }

    pub fn follows(&self, rule: &Rule) -> bool {
        self.rules.iter().any(|own| std::ptr::eq(*own, rule))
    }

    /// What the map says of the row labelled `text`, or else `own`.
    pub fn row_heading(&self, own: Heading, text: &str) -> Heading {
        mapped(own, text, self.rules.iter().flat_map(|rule| &rule.rows))
    }

    /// What the map says that the text at `place` stands for.
    pub fn mark(&self, place: CellRef<'_>) -> Option<Mark> {
        let mut marks = self.rules.iter().flat_map(|rule| &rule.cells);
        marks.find(|x| x.0.is(&place.text())).map(|x| *x.1)
    }

    pub fn find_column(&self, name: &Pattern) -> Option<&'t Column<'a>> {
        self.position(name).map(|i| self.column(i))
    }

    fn position(&self, name: &Pattern) -> Option<usize> {
        self.table.columns.iter().position(|column| name.matches(&heading_text(column)))
    }

    /// Whether the map keeps or drops rows by column `i`.
    pub fn is_filtered(&self, i: usize) -> bool {
        let mut names = self.rules.iter().flat_map(|rule| rule.keep.keys().chain(rule.drop.keys()));
        names.any(|name| name.matches(&heading_text(self.column(i))))
    }

    /// A test of whether the map lets a row count. `reader` gives the way to read a column of rows.
    pub fn filter<R: Fn(Row<'a>) -> CellRef<'a>>(
        &self,
        reader: impl Fn(usize) -> R,
    ) -> impl Fn(Row<'a>) -> bool {
        let mut tests = Vec::new();
        for rule in &self.rules {
            for (filters, wanted) in [(&rule.keep, true), (&rule.drop, false)] {
                tests.extend(
                    filters.iter().filter_map(|x| Some((reader(self.position(x.0)?), x.1, wanted))),
                );
            }
        }
        move |row| {
            tests.iter().all(|(cell, values, wanted)| values.matches(&cell(row).text()) == *wanted)
        }
    }
}

/// A column's heading, from both its rows if it has two, or `column D` if it has none.
pub(crate) fn heading_text(column: &Column<'_>) -> String {
    match (column.place.cell(), column.above) {
        (Some(cell), Some(above)) => format!("{} {}", above.text(), cell.text()),
        (Some(cell), None) => cell.text().into_owned(),
        (None, _) => format!("column {}", column_letters(column.place.column)),
    }
}

/// `own`, unless one of `names` says otherwise of `text`. A plain name goes before one with `*`.
pub(crate) fn mapped<'m>(
    own: Heading,
    text: &str,
    names: impl Iterator<Item = (&'m Pattern, &'m Role)>,
) -> Heading {
    let found = names.filter(|x| x.0.matches(text)).min_by_key(|x| x.0.written.contains('*'));
    found.map_or(own, |(_, &role)| as_role(own, role))
}

fn as_role(own: Heading, role: Role) -> Heading {
    let meaning = match role.0 {
        "rate" => Meaning::Rate,
        "downtime" => Meaning::Downtime,
        "allowed" => Meaning::Allowed,
        "item" => Meaning::Item,
        "line" => Meaning::Line,
        "period" => Meaning::Period,
        "period_end" => Meaning::PeriodEnd,
        "year" => Meaning::Year,
        "figure" => Meaning::Measure,
        _ => role.field().map_or(Meaning::Ignored, Meaning::Figure),
    };
    Heading { meaning, rank: 0, unit: own.unit, mentions_total: false, is_mapped: true }
}

/// A sheet goes by its own name, by that of its file, or by both as `file.xlsx/Sheet`.
pub(crate) fn is_for_sheet(rule: &Rule, sheet: &Sheet) -> bool {
    rule.sheet.as_ref().is_none_or(|name| {
        let (file, title) = (sheet.file_name(), sheet.title());
        let is_both = name.written.contains('/') && name.matches(&format!("{file}/{title}"));
        let is_file = name.written.contains('.') && name.matches(&file);
        name.matches(&title) || is_file || is_both
    })
}

fn covers(rule: &Rule, table: &Table<'_>) -> bool {
    let mut texts = table.titles().chain(table.columns.iter().map(|column| column.place));
    is_for_sheet(rule, table.header.sheet)
        && rule.with.as_ref().is_none_or(|name| texts.any(|place| name.matches(&place.text())))
}

/// The map goes first, then the table's corner and titles, then the names of its sheet and file.
fn subject(table: &Table<'_>, rules: &[&Rule]) -> Option<Evidence> {
    let sheet = table.header.sheet;
    let of_text = |text: &str, sign, place: String| {
        let Subject { heading, title_match } = Subject::of(text)?;
        Some(Evidence::new(heading, sign, title_match, text, place))
    };
    let corner = table.columns.first().filter(|x| !x.has_quantity && x.heading.gives_figure());
    let titles = corner.map(|column| column.place).into_iter().chain(table.titles());
    let titles = titles.filter_map(|x| of_text(&x.text(), Sign::Title, x.to_string()));
    let of_file = || of_text(&sheet.file_stem(), Sign::SheetName, sheet.to_string());
    let of_sheet = of_text(&sheet.title(), Sign::SheetName, sheet.to_string())
        .or_else(|| is_neutral(&sheet.title()).then(of_file)?)
        // The sheet's name is spent on the table above.
        .filter(|_| !table.is_sequel || table.titles().next().is_none());
    // "Production plan 2027" or "Last updated in May" may head any sheet, whatever it holds.
    let is_banner = |title: &Evidence| {
        let text = title.text.to_lowercase();
        let is_on_named_sheet = of_sheet.as_ref().is_some_and(|x| x.heading.gives_figure());
        // "Capacity planning" is a task, whereas "Capacity plan" may well be the table.
        let is_other_task = text.contains("planning")
            && !table.shares_sheet()
            && of_sheet.as_ref().is_some_and(|x| x.heading.meaning != title.heading.meaning);
        is_on_named_sheet
            && (!title.heading.gives_figure() || is_other_task)
            && ["plan", "update"].iter().any(|x| text.contains(x))
    };
    let title = titles.into_iter().find(|title| !is_banner(title));
    let own = match (title, of_sheet) {
        (Some(title), Some(sheet)) if title.heading.meaning == sheet.heading.meaning => {
            Some(Evidence { title_match: title.title_match.max(sheet.title_match), ..title })
        }
        (title, sheet) => title.or(sheet),
    };
    let Some(role) = rules.iter().find_map(|rule| rule.figure) else { return own };
    let text = own.as_ref().map_or_else(|| sheet.title().into_owned(), |own| own.text.clone());
    let heading = as_role(own.map_or_else(|| Heading::parse(&text), |own| own.heading), role);
    Some(Evidence::new(heading, Sign::Map, TitleMatch::Named, &text, sheet))
}
