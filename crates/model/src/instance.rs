//! The data of a lot-sizing problem, and the views of it that a solver works from.

use std::collections::{BTreeSet, HashMap};

use crate::figure::{Feature, Field, IfAbsent, Measure, Shape};
use crate::hours::{Hours, Line, Period};
use crate::item::Item;
use crate::route::Route;
use crate::series::{ByPeriod, Figures, Series};
use crate::validate::{InvalidInstance, validate};

/// The name of the line in an instance that lists none.
const ONLY_LINE: &str = "1";

/// A problem whose data are known to be well formed. It may still have no feasible plan.
///
/// Items, lines and periods are given by their positions, from zero; a method panics on a position
/// that the instance does not have. An instance that lists no lines has one.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    name: String,
    periods: Vec<Period>,
    lines: Vec<Line>,
    items: Vec<Item>,
    /// For each item, the positions of the lines that it lists, rising like the list itself.
    listed_lines: Vec<Vec<usize>>,
}

impl Instance {
    /// Validates the data of a plant with one line, whose hours the periods hold.
    ///
    /// # Errors
    /// Lists the empty or repeated names, the numbers that are negative, NaN or too large, and the
    /// lists of the wrong length; or says that the instance is empty or too large.
    pub fn new(
        name: impl Into<String>,
        periods: Vec<Period>,
        items: Vec<Item>,
    ) -> Result<Self, InvalidInstance> {
        Self::build(name.into(), periods, Vec::new(), items)
    }

    /// Validates the data of a plant whose lines hold the hours. `periods` are names.
    ///
    /// # Errors
    /// Those of [`Instance::new`], and the lines that an item lists and the plant lacks.
    pub fn with_lines(
        name: impl Into<String>,
        periods: impl IntoIterator<Item = impl Into<String>>,
        lines: Vec<Line>,
        items: Vec<Item>,
    ) -> Result<Self, InvalidInstance> {
        if lines.is_empty() {
            return Err(InvalidInstance::whole("the instance has no lines".to_owned()));
        }
        let periods = periods.into_iter().map(|name| Period::new(name, 0.0)).collect();
        Self::build(name.into(), periods, lines, items)
    }

    fn build(
        name: String,
        periods: Vec<Period>,
        lines: Vec<Line>,
        items: Vec<Item>,
    ) -> Result<Self, InvalidInstance> {
        validate(&periods, &lines, &items)?;
        Ok(Self { name, periods, lines, items, listed_lines: Vec::new() }.normalised())
    }

    /// Gives equal problems one form, so that an instance uses no feature that it does not need.
    fn normalised(mut self) -> Self {
        for line in &mut self.lines {
            line.change_figures(simplified);
        }
        if !self.lines.is_empty() {
            for (t, period) in self.periods.iter_mut().enumerate() {
                period.set_hours(Hours::total(&self.lines, t));
            }
        }
        let names = self.lines.iter().map(|line| &*line.name);
        let positions: HashMap<&str, usize> = names.zip(0..).collect();
        self.listed_lines = self.items.iter_mut().map(|item| normalise(item, &positions)).collect();
        self
    }

    /// The name shown in results.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The periods, in time order; at least one.
    pub fn periods(&self) -> &[Period] {
        &self.periods
    }

    /// The items; at least one.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The lines as they were listed; none if the periods hold the hours.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// The number of lines; at least one.
    #[inline]
    pub fn line_count(&self) -> usize {
        self.lines.len().max(1)
    }

    /// The name of `line`, which is `1` if the instance lists no lines.
    pub fn line_name(&self, line: usize) -> &str {
        if self.lines.is_empty() { ONLY_LINE } else { &self.lines[line].name }
    }

    /// The names of the lines, in order.
    pub fn line_names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.line_count()).map(|line| self.line_name(line))
    }

    /// What `line` offers in `period`.
    #[inline]
    pub fn hours(&self, line: usize, period: usize) -> Hours {
        if self.lines.is_empty() {
            self.periods[period].hours()
        } else {
            self.lines[line].hours(period)
        }
    }

    /// The ways to make `item`, in the order of their lines; at least one.
    #[inline]
    pub fn routes(&self, item: usize) -> impl ExactSizeIterator<Item = Route<'_>> + Clone {
        let count = self.items[item].lines.as_ref().map_or(self.line_count(), Vec::len);
        (0..count).map(move |position| self.route(item, position))
    }

    /// The route at `position` among the [`routes`](Self::routes) of `item`.
    #[inline]
    pub fn route(&self, item: usize, position: usize) -> Route<'_> {
        let own = &self.items[item];
        let usual = Route {
            line: position,
            process_time: own.process_time,
            setup_time: own.setup_time,
            setup_cost: own.setup_costs(),
            unit_cost: own.unit_cost.series(),
        };
        let Some(lines) = &own.lines else { return usual };
        let here = &lines[position];
        Route {
            line: self.listed_lines[item][position],
            process_time: here.process_time.unwrap_or(usual.process_time),
            setup_time: here.setup_time.unwrap_or(usual.setup_time),
            setup_cost: here.setup_cost.as_ref().map_or(usual.setup_cost, ByPeriod::series),
            unit_cost: here.unit_cost.as_ref().map_or(usual.unit_cost, ByPeriod::series),
        }
    }

    /// The position of `line` among the routes of `item`, if it can make the item.
    #[inline]
    pub fn route_position(&self, item: usize, line: usize) -> Option<usize> {
        match self.items[item].lines {
            Some(_) => self.listed_lines[item].binary_search(&line).ok(),
            None => (line < self.line_count()).then_some(line),
        }
    }

    /// The number of pairs of an item and a line that can make it.
    pub fn route_count(&self) -> usize {
        (0..self.items.len()).map(|item| self.routes(item).len()).sum()
    }

    /// What the instance uses beyond format 1. With none, the single numbers of the items and the
    /// periods are all there is to it.
    pub fn features(&self) -> Vec<Feature> {
        let mut features = BTreeSet::new();
        if self.line_count() > 1 {
            features.insert(Feature::SeveralLines);
        }
        for item in &self.items {
            add_features(item, &mut features);
            for line in item.lines.iter().flatten() {
                add_features(line, &mut features);
            }
        }
        features.into_iter().collect()
    }

    /// The instance cut to its first `count` periods, at whose end nothing may be owed.
    ///
    /// # Panics
    /// If `count` is zero or past the number of periods.
    #[must_use]
    pub fn first_periods(&self, count: usize) -> Self {
        assert!((1..=self.periods.len()).contains(&count), "no horizon of {count} periods");
        let mut shorter = self.clone();
        shorter.periods.truncate(count);
        shorter.with_figures(|_, series| Some(series.first_periods(count)))
    }

    /// The instance in which every plan is free. What may be late or lost still may.
    #[must_use]
    pub fn without_costs(&self) -> Self {
        self.clone().with_figures(|field, _| {
            (field.description().measure == Measure::Money).then_some(ByPeriod::Same(0.0))
        })
    }

    /// The instance after `change(line, period, hours)` for each line and period.
    ///
    /// # Errors
    /// If the new hours are not valid.
    pub fn with_changed_hours(
        &self,
        mut change: impl FnMut(usize, usize, &mut Hours),
    ) -> Result<Self, InvalidInstance> {
        let mut periods = self.periods.clone();
        let mut lines = self.lines.clone();
        for line in 0..self.line_count() {
            let mut hours: Vec<_> = (0..periods.len()).map(|t| self.hours(line, t)).collect();
            for (t, hours) in hours.iter_mut().enumerate() {
                change(line, t, hours);
            }
            match lines.get_mut(line) {
                Some(line) => *line = Line::of_hours(&line.name, &hours),
                None => periods.iter_mut().zip(hours).for_each(|(period, x)| period.set_hours(x)),
            }
        }
        Self::build(self.name.clone(), periods, lines, self.items.clone())
    }

    /// The instance after `change(position, item)` for each item.
    ///
    /// # Errors
    /// If the new items are not valid.
    pub fn with_changed_items(
        &self,
        mut change: impl FnMut(usize, &mut Item),
    ) -> Result<Self, InvalidInstance> {
        let mut items = self.items.clone();
        for (position, item) in items.iter_mut().enumerate() {
            change(position, item);
        }
        Self::build(self.name.clone(), self.periods.clone(), self.lines.clone(), items)
    }

    /// Changes figures wherever they stand. `change` must keep them valid.
    fn with_figures(mut self, change: impl Fn(Field, Series<'_>) -> Option<ByPeriod>) -> Self {
        for period in &mut self.periods {
            period.change_figures(&change);
        }
        for line in &mut self.lines {
            line.change_figures(&change);
        }
        for item in &mut self.items {
            item.change_figures(&change);
            for line in item.lines.iter_mut().flatten() {
                line.change_figures(&change);
            }
        }
        self.normalised()
    }
}

/// A list whose values are all equal becomes one number.
fn simplified(field: Field, series: Series<'_>) -> Option<ByPeriod> {
    let may_shrink =
        matches!(series, Series::Each(_)) && field.description().shape == Shape::Either;
    may_shrink.then(|| series.simplified())
}

/// Sorts the item's lines and gives their positions. The figures on an only line become the item's.
fn normalise(item: &mut Item, positions: &HashMap<&str, usize>) -> Vec<usize> {
    item.change_figures(simplified);
    let Some(mut lines) = item.lines.take() else { return Vec::new() };
    if positions.len() == 1 {
        for field in Field::of_route() {
            if let Some(series) = lines[0].figure(field) {
                item.set_figure(field, series.simplified());
            }
        }
        return Vec::new();
    }
    lines.sort_by_cached_key(|line| positions[&*line.line]);
    for line in &mut lines {
        line.change_figures(simplified);
    }
    item.lines.insert(lines).iter().map(|line| positions[&*line.line]).collect()
}

fn add_features(holder: &impl Figures, features: &mut BTreeSet<Feature>) {
    for field in Field::of_item() {
        let Some(series) = holder.figure(field) else { continue };
        let description = field.description();
        if description.if_absent != IfAbsent::Zero || series != Series::Same(0.0) {
            features.extend(description.feature);
        }
        if description.shape == Shape::Either && matches!(series, Series::Each(_)) {
            features.insert(Feature::FiguresByPeriod);
        }
    }
}
