//! Names as they must be written to be read back exactly, and to stay text in a spreadsheet.

use std::borrow::Cow;
use std::collections::HashSet;

use gata_model::Instance;

use super::discover::FORMAT_LABEL;
use super::heading::{Heading, Meaning};
use super::label::protected;
use super::timeline::{Order, time_order};
use super::when::When;
use crate::names::folded;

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
        let is_keyword = |x: Heading| x.field().is_some() || x.meaning == Meaning::Lot;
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
        let kind = |name: &str| When::parse_any(name).as_ref().map(std::mem::discriminant);
        let is_irregular = time_order(&periods) != Order::AsListed
            || periods.iter().any(|name| kind(name) != kind(periods[0]));
        let is_item_keyword = |x: Heading| x.field().is_some() || x.meaning == Meaning::Total;
        let is_period_keyword =
            |x: Heading| is_irregular || x.is_total() || x.meaning != Meaning::Unknown;
        Self {
            items: list(&items, is_item_keyword),
            periods: list(&periods, is_period_keyword),
            lines: Vec::new(),
        }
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

fn list<'a>(names: &[&'a str], is_keyword: impl Fn(Heading) -> bool) -> Vec<Cow<'a, str>> {
    let mut seen = HashSet::new();
    let have_twins = !names.iter().all(|name| seen.insert(folded(name)));
    let must_be_literal =
        |name| have_twins || name == FORMAT_LABEL || is_keyword(Heading::parse(name));
    names.iter().map(|&name| protected(name, must_be_literal(name))).collect()
}
