//! A production plan: what is made, on which line, and what is given up.

use crate::instance::Instance;
use crate::limits::{MAX_NUMBER, MAX_PERIODS};
use crate::line_lots::LineLots;

/// One lot may cover the safety stock and every period's demand.
const MAX_LOT: f64 = MAX_NUMBER * (MAX_PERIODS + 1) as f64;

/// Units to make of each item in each period. It need not be feasible.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    lots: Vec<Vec<f64>>,
    line_lots: Option<LineLots>,
    lost: Option<Vec<Vec<f64>>>,
}

/// Lots that cannot be a plan for an instance: the wrong shape, or not quantities.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidPlan(String);

impl Plan {
    /// Takes `lots[item][period]`, in the instance's order. That is enough as long as each item
    /// that is made has only one line to be made on.
    pub fn new(lots: Vec<Vec<f64>>) -> Self {
        Self { lots, line_lots: None, lost: None }
    }

    /// Takes the lots of each line.
    pub fn from_lines(line_lots: LineLots) -> Self {
        Self { lots: line_lots.totals(), line_lots: Some(line_lots), lost: None }
    }

    /// Takes `lots[item][route][period]`, in the order of [`Instance::routes`].
    ///
    /// # Panics
    /// If `lots` has another shape.
    pub fn from_routes(instance: &Instance, lots: Vec<Vec<Vec<f64>>>) -> Self {
        let items = instance.items().len();
        let fits = |(j, rows): (usize, &Vec<Vec<f64>>)| rows.len() == instance.routes(j).len();
        assert!(lots.len() == items && lots.iter().enumerate().all(fits), "a row for each route");
        if instance.line_count() == 1 {
            return Self::new(lots.into_iter().flatten().collect());
        }
        let mut table = LineLots::new(instance.line_count(), items, instance.periods().len());
        for (item, rows) in lots.into_iter().enumerate() {
            for (route, row) in instance.routes(item).zip(rows) {
                table.set(route.line, item, row);
            }
        }
        Self::from_lines(table)
    }

    /// States `lost[item][period]`: the units of each period's net requirement that are never made.
    ///
    /// Without this, [`check`](crate::check) takes a shortfall as lost at once for an item with
    /// only a lost-sale cost, and what is still owed at the end for one that may also be late.
    #[must_use]
    pub fn with_lost(self, lost: Vec<Vec<f64>>) -> Self {
        Self { lost: Some(lost), ..self }
    }

    /// The lots, as `lots[item][period]`, summed over the lines.
    pub fn lots(&self) -> &[Vec<f64>] {
        &self.lots
    }

    /// Gives the lots back, summed over the lines.
    pub fn into_lots(self) -> Vec<Vec<f64>> {
        self.lots
    }

    /// The lots of each line, if the plan states them.
    pub fn line_lots(&self) -> Option<&LineLots> {
        self.line_lots.as_ref()
    }

    /// `lost[item][period]`, if the plan states it. [`Evaluation::lost`](crate::Evaluation::lost)
    /// has it in any case.
    pub fn lost(&self) -> Option<&[Vec<f64>]> {
        self.lost.as_deref()
    }

    /// The lots of `item` as `lots[route][period]`, in the order of [`Instance::routes`]. Lots on a
    /// line that cannot make the item are left out. The plan must be [valid](Self::validate).
    pub fn route_lots(&self, instance: &Instance, item: usize) -> Vec<Vec<f64>> {
        let mut rows = vec![vec![0.0; instance.periods().len()]; instance.routes(item).len()];
        for (line, lots) in self.lots_by_line(instance, item) {
            if let Some(position) = instance.route_position(item, line) {
                rows[position].copy_from_slice(lots);
            }
        }
        rows
    }

    /// The lines that make `item`, in order, each with its lots. A line that makes none of it may
    /// be left out. The plan must be [valid](Self::validate).
    pub fn lots_by_line(
        &self,
        instance: &Instance,
        item: usize,
    ) -> impl Iterator<Item = (usize, &[f64])> {
        let on_only_route =
            self.line_lots.is_none().then(|| (instance.route(item, 0).line, &*self.lots[item]));
        self.line_lots.iter().flat_map(move |table| table.of_item(item)).chain(on_only_route)
    }

    /// Tests that there is one lot, not negative, per item and period of `instance`, and that it is
    /// clear which line makes it.
    ///
    /// # Errors
    /// Names the first row or lot that is wrong.
    pub fn validate(&self, instance: &Instance) -> Result<(), InvalidPlan> {
        match &self.line_lots {
            Some(table) => validate_lines(instance, table)?,
            None => {
                validate_table(instance, &self.lots, "lot")?;
                self.validate_only_routes(instance)?;
            }
        }
        self.lost.as_ref().map_or(Ok(()), |lost| validate_table(instance, lost, "lost sale"))
    }

    fn validate_only_routes(&self, instance: &Instance) -> Result<(), InvalidPlan> {
        for (j, (item, lots)) in instance.items().iter().zip(&self.lots).enumerate() {
            if instance.routes(j).len() > 1 && lots.iter().any(|&lot| lot > 0.0) {
                return Err(InvalidPlan(format!(
                    "item {:?}: several lines can make it, and the plan does not say which does",
                    item.name
                )));
            }
        }
        Ok(())
    }
}

fn validate_lines(instance: &Instance, table: &LineLots) -> Result<(), InvalidPlan> {
    let (lines, items, periods) = table.size();
    validate_count("lines", lines, instance.line_count())?;
    validate_count("items", items, instance.items().len())?;
    validate_count("periods", periods, instance.periods().len())?;
    for (j, item) in instance.items().iter().enumerate() {
        for (line, lots) in table.of_item(j) {
            validate_row(instance, lots, "lot").map_err(|cause| {
                let line = instance.line_name(line);
                InvalidPlan(format!("item {:?}, line {line:?}{cause}", item.name))
            })?;
        }
    }
    Ok(())
}

fn validate_table(instance: &Instance, rows: &[Vec<f64>], noun: &str) -> Result<(), InvalidPlan> {
    validate_count("items", rows.len(), instance.items().len())?;
    for (item, row) in instance.items().iter().zip(rows) {
        validate_row(instance, row, noun)
            .map_err(|cause| InvalidPlan(format!("item {:?}{cause}", item.name)))?;
    }
    Ok(())
}

fn validate_count(noun: &str, found: usize, wanted: usize) -> Result<(), InvalidPlan> {
    if found != wanted {
        return Err(InvalidPlan(format!("the plan has {found} {noun}, the instance {wanted}")));
    }
    Ok(())
}

/// Fails with the end of a message that begins with the row's name.
fn validate_row(instance: &Instance, row: &[f64], noun: &str) -> Result<(), String> {
    let periods = instance.periods();
    if row.len() != periods.len() {
        return Err(format!(": {} {noun}s for {} periods", row.len(), periods.len()));
    }
    let is_quantity = |units: f64| (0.0..=MAX_LOT).contains(&units);
    // A pass with no early exit runs on vectors, and nearly every row is sound.
    if row.iter().fold(true, |is_sound, &units| is_sound & is_quantity(units)) {
        return Ok(());
    }
    match row.iter().position(|&units| !is_quantity(units)) {
        Some(t) => Err(format!(
            ", period {:?}: the {noun} is {}, and must be from 0 to {MAX_LOT:e}",
            periods[t].name, row[t]
        )),
        None => Ok(()),
    }
}
