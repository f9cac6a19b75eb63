//! `gata check`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::{CostByKind, Evaluation, Instance, LineLots, PeriodLoad, Violation};
use gata_formats::format_of;
use gata_report::Service;
use gata_report::text::{count, significant};
use serde::Serialize;

use crate::console::{self, harmless};
use crate::exit::{Exit, Failure};
use crate::input::InstanceFlags;
use crate::plan_tables;
use crate::plan_text::cost_line;

const AMOUNT_DIGITS: usize = 6;
const EXAMPLES: &str = "\
Examples:
  gata check plant.xlsx plan.xlsx
  gata check plant.xlsx plan.json --capacity 120 --json";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Check {
    #[command(flatten)]
    input: InstanceFlags,
    /// A plan as JSON, CSV or XLSX
    #[arg(value_hint = ValueHint::FilePath)]
    plan: PathBuf,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(&self) -> Result<Exit, Failure> {
        let instance = self.input.read()?;
        let plan = gata::read_plan(&self.plan, &instance)?;
        let evaluation = gata::check(&instance, &plan).map_err(Failure::bad_input)?;
        let verdict = Verdict::new(&instance, &evaluation);
        let text = if self.json {
            verdict.to_json()?
        } else {
            let mut sections = tables(&instance, plan.lots(), &evaluation);
            sections.push(verdict.to_text());
            sections.join("\n")
        };
        console::print(text).map_err(Failure::unprintable)?;
        Ok(if verdict.feasible { Exit::Success } else { Exit::Failed })
    }
}

/// What the lots alone do not tell: the work of several lines, and what is late or lost.
fn tables(instance: &Instance, lots: &[Vec<f64>], evaluation: &Evaluation) -> Vec<String> {
    let mut tables = Vec::new();
    if let Some(line_lots) = &evaluation.line_lots {
        tables.push(plan_tables::lots(instance, lots, Some(line_lots)));
        tables.push(plan_tables::load(instance, &evaluation.line_load));
    }
    // A shortage that breaks the rules is neither late nor lost, and must not pass for on time.
    let is_shortage = |violation: &Violation| matches!(violation, Violation::Shortage { .. });
    if !evaluation.violations.iter().any(is_shortage) {
        tables.extend(plan_tables::shortages(instance, &service(instance, evaluation)));
    }
    tables
}

fn service<'a>(instance: &'a Instance, evaluation: &'a Evaluation) -> Vec<Service<'a>> {
    Service::of_items(instance, evaluation.backlog.as_deref(), evaluation.lost.as_deref())
}

/// Its fields are those of `gata check --json`.
#[derive(Serialize)]
struct Verdict<'a> {
    format: u32,
    instance: &'a str,
    feasible: bool,
    cost: f64,
    cost_by_kind: CostByKind,
    violations: Vec<NamedViolation<'a>>,
    load: &'a [PeriodLoad],
    items: Vec<&'a str>,
    periods: Vec<&'a str>,
    lines: Option<Vec<&'a str>>,
    line_lots: Option<&'a LineLots>,
    line_load: Option<&'a [Vec<PeriodLoad>]>,
    backlog: Option<&'a [Vec<f64>]>,
    lost: Option<&'a [Vec<f64>]>,
    shortages: Vec<Shortage<'a>>,
}

/// What is late and lost of one item.
#[derive(Serialize)]
struct Shortage<'a> {
    item: &'a str,
    late: f64,
    backlog_paid: f64,
    lost: f64,
    lost_paid: f64,
}

/// A violation, with names for positions.
#[derive(Serialize)]
struct NamedViolation<'a> {
    kind: &'static str,
    item: Option<&'a str>,
    /// Only with several lines.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<&'a str>,
    period: &'a str,
    amount: f64,
}

impl<'a> Verdict<'a> {
    fn new(instance: &'a Instance, evaluation: &'a Evaluation) -> Self {
        let has_lines = instance.line_count() > 1;
        let shortage = |Service { item, late, backlog_paid, lost, lost_paid, .. }| Shortage {
            item,
            late,
            backlog_paid,
            lost,
            lost_paid,
        };
        let short = Service::worst_first(&service(instance, evaluation));
        Self {
            format: format_of(instance),
            instance: instance.name(),
            feasible: evaluation.is_feasible(),
            cost: evaluation.cost.total(),
            cost_by_kind: evaluation.cost,
            violations: evaluation
                .violations
                .iter()
                .map(|v| NamedViolation::new(instance, v))
                .collect(),
            load: &evaluation.load,
            items: instance.items().iter().map(|item| &*item.name).collect(),
            periods: instance.periods().iter().map(|period| &*period.name).collect(),
            lines: has_lines.then(|| instance.line_names().collect()),
            line_lots: evaluation.line_lots.as_ref(),
            line_load: has_lines.then_some(&evaluation.line_load),
            backlog: evaluation.backlog.as_deref(),
            lost: evaluation.lost.as_deref(),
            shortages: short.into_iter().map(shortage).collect(),
        }
    }

    fn to_json(&self) -> Result<String, Failure> {
        // Indented, the tables by item and period would take a line for each number.
        let has_tables = self.line_lots.is_some() || self.backlog.or(self.lost).is_some();
        let json = if has_tables {
            serde_json::to_string(self)
        } else {
            serde_json::to_string_pretty(self)
        };
        Ok(json.map_err(Failure::unprintable)? + "\n")
    }

    fn to_text(&self) -> String {
        let headline = match self.violations.len() {
            0 => "The plan is feasible.".to_owned(),
            number => format!("The plan is not feasible: {}.", count(number, "violation")),
        };
        let violations: String = self.violations.iter().map(NamedViolation::to_text).collect();
        format!("{headline}\n{violations}{}\n", cost_line(&self.cost_by_kind))
    }
}

impl<'a> NamedViolation<'a> {
    fn new(instance: &'a Instance, violation: &Violation) -> Self {
        let line = violation.line().filter(|_| instance.line_count() > 1);
        Self {
            kind: violation.kind(),
            item: violation.item().map(|item| &*instance.items()[item].name),
            line: line.map(|line| instance.line_name(line)),
            period: &instance.periods()[violation.period()].name,
            amount: violation.amount(),
        }
    }

    fn to_text(&self) -> String {
        let parts = [("item", self.item), ("line", self.line), ("period", Some(self.period))];
        let place: Vec<_> = parts
            .into_iter()
            .filter_map(|(noun, name)| Some(format!("{noun} {}", harmless(name?))))
            .collect();
        let amount = significant(self.amount, AMOUNT_DIGITS);
        let fault = match self.kind {
            "shortage" => format!("short by {amount} units"),
            "overload" => format!("{amount} hours over capacity and overtime"),
            "wrong_line" => format!("{amount} units on a line that cannot make the item"),
            "too_much_lost" => format!("{amount} more units lost than may be"),
            "owed_at_end" => format!("{amount} units still owed after the last period"),
            other => format!("{} ({amount} units)", other.replace('_', " ")),
        };
        format!("  {}: {fault}\n", place.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_violation_with_no_wording_of_its_own_is_listed_by_its_kind() {
        let violation =
            NamedViolation { kind: "too_old", item: None, line: None, period: "May", amount: 2.0 };
        assert_eq!(violation.to_text(), "  period May: too old (2 units)\n");
    }
}
