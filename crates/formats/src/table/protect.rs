//! Names as they must be written to be read back exactly, and to stay text in a spreadsheet.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use gata_model::Instance;

use super::cell::heading::Heading;
use super::cell::label::protected;
use super::cell::period_label::PeriodLabel;
use super::cell::timeline::{Order, time_order};
use super::cell::vocabulary::Meaning;
use super::layout::discover::FORMAT_LABEL;
use super::mapping::lines::is_working;
use crate::names::folded;
use crate::version::{FORMAT_VERSION, format_of};

/// Excel shows a longer number with an exponent, and saves what it shows.
const MAX_PLAIN_DIGITS: usize = 11;
const TRUTHS: &str = "true false wahr falsch vrai faux verdadero verdadeiro vero falso waar onwaar";

/// The text of the cells that name the items, the periods and the lines.
pub(crate) struct Labels<'a> {
    pub items: Vec<Cow<'a, str>>,
    pub periods: Vec<Cow<'a, str>>,
    /// None unless there are several.
    pub lines: Vec<Cow<'a, str>>,
}

impl<'a> Labels<'a> {
    /// For a plan, whose reader knows the names and looks for them before any keyword.
    pub fn of_plan(instance: &'a Instance) -> Self {
        let item = |name: &'a String| protected(name, name == FORMAT_LABEL);
        let is_keyword = |x: Heading| {
            x.field().is_some() || matches!(x.meaning, Meaning::Lot | Meaning::Measure)
        };
        let period = |name: &'a String| protected(name, is_keyword(Heading::parse(name)));
        let lines = instance.line_names().filter(|_| instance.line_count() > 1);
        Self {
            items: instance.items().iter().map(|x| item(&x.name)).collect(),
            periods: instance.periods().iter().map(|x| period(&x.name)).collect(),
            lines: lines.map(|name| protected(name, false)).collect(),
        }
    }

    /// For an instance, where a name could pass for a keyword, a retyping or a slip of order.
    pub fn of_instance(instance: &'a Instance) -> Self {
        let items: Vec<_> = instance.items().iter().map(|item| &*item.name).collect();
        let periods: Vec<_> = instance.periods().iter().map(|period| &*period.name).collect();
        let kind = |name: &str| PeriodLabel::parse_any(name).as_ref().map(std::mem::discriminant);
        let is_irregular = time_order(&periods) != Order::AsListed
            || periods.iter().any(|name| kind(name) != kind(periods[0]));
        // Rows of a routing may hold nothing but names, and must not pass for a header.
        let is_wider = format_of(instance) > FORMAT_VERSION;
        let is_item_keyword = |x: Heading| {
            x.field().is_some() || x.is_total() || (is_wider && x.meaning != Meaning::Unknown)
        };
        let lines: Vec<_> = instance.lines().iter().map(|line| &*line.name).collect();
        let is_irregular = is_irregular
            || (is_wider && !periods.iter().all(|name| PeriodLabel::parse_any(name).is_some()));
        let is_period_keyword =
            |x: Heading| is_irregular || x.is_total() || x.meaning != Meaning::Unknown;
        Self {
            items: list(&items, is_item_keyword),
            periods: list(&periods, is_period_keyword),
            lines: (list(&lines, is_item_keyword).into_iter().zip(&lines))
                .map(|(label, name)| if is_working(name) { protected(name, true) } else { label })
                .collect(),
        }
    }

    /// A spreadsheet that opens CSV takes `10.10`, `12E3` or `MAR1` for a number or a date, and
    /// saves it as another. Periods are left to be dates, which match in any spelling.
    pub fn without_numbers(mut self) -> Self {
        protect_codes(&mut self.items, is_retyped);
        protect_codes(&mut self.lines, is_retyped);
        self
    }

    /// The same for the periods of a plan, such as `2027.10`.
    pub fn without_numbered_periods(mut self) -> Self {
        protect_codes(&mut self.periods, |name| name.replace(',', ".").parse::<f64>().is_ok());
        self
    }

    /// A spreadsheet that opens CSV runs a field that begins like a formula.
    pub fn without_formulas(mut self) -> Self {
        for label in self.items.iter_mut().chain(&mut self.periods).chain(&mut self.lines) {
            if label.starts_with(['=', '+', '-', '@']) {
                label.to_mut().insert(0, '\'');
            }
        }
        self
    }
}

/// Short whole numbers stay as they are, for scripts' sake. They lose only their leading zeros,
/// and are found without them unless two then look alike.
fn protect_codes(labels: &mut [Cow<'_, str>], is_at_risk: impl Fn(&str) -> bool) {
    let whole = |label: &str| {
        let is_short = label.len() <= MAX_PLAIN_DIGITS && label.bytes().all(|x| x.is_ascii_digit());
        label.parse::<u64>().ok().filter(|_| is_short)
    };
    let mut counts = HashMap::new();
    for number in labels.iter().filter_map(|label| whole(label)) {
        *counts.entry(number).or_insert(0) += 1;
    }
    for label in labels.iter_mut().filter(|label| !label.starts_with('\'')) {
        if whole(label).map_or_else(|| is_at_risk(label), |number| counts[&number] > 1) {
            label.to_mut().insert(0, '\'');
        }
    }
}

/// Whether a spreadsheet in some language takes the text for a number, a date, a time or a truth.
fn is_retyped(name: &str) -> bool {
    let name = name.to_lowercase();
    if !name.contains(char::is_numeric) {
        return TRUTHS.split(' ').any(|truth| truth == name);
    }
    let parts = |is_part: fn(char) -> bool| -> Vec<_> {
        name.split(|c| !is_part(c)).filter(|part| !part.is_empty()).collect()
    };
    let (words, numbers) = (parts(char::is_alphabetic), parts(char::is_numeric));
    let could_be_date = numbers.len() <= 3 && numbers.iter().all(|digits| digits.len() <= 4);
    let is_month_number = |digits: &&str| matches!(digits.parse(), Ok(1..=12));
    match words[..] {
        // Most part numbers with dashes, such as 4711-250, are safe.
        [] if numbers.len() > 1 && name.contains(['-', '/']) && !name.contains([':', ' ']) => {
            could_be_date && numbers.iter().any(is_month_number)
        }
        [] => true,
        ["e"] => name.replace(',', ".").parse::<f64>().is_ok(),
        ["am" | "pm"] => name.ends_with('m'),
        ["a" | "p"] => name.ends_with(" a") || name.ends_with(" p"),
        [word] => {
            could_be_date && matches!(PeriodLabel::parse_any(word), Some(PeriodLabel::Month(..)))
        }
        _ => false,
    }
}

fn list<'a>(names: &[&'a str], is_keyword: impl Fn(Heading) -> bool) -> Vec<Cow<'a, str>> {
    let mut seen = HashSet::new();
    let have_twins = !names.iter().all(|name| seen.insert(folded(name)));
    let must_be_literal =
        |name| have_twins || name == FORMAT_LABEL || is_keyword(Heading::parse(name));
    names.iter().map(|&name| protected(name, must_be_literal(name))).collect()
}
