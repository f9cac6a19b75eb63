//! `gata check`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::{CostByKind, Evaluation, Instance, PeriodLoad, Violation};
use gata_formats::FORMAT_VERSION;
use gata_report::text::{count, significant};
use serde::Serialize;

use crate::console::{self, harmless};
use crate::exit::{Exit, Failure};
use crate::input::InstanceFlags;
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
        let text = if self.json { verdict.to_json()? } else { verdict.to_text() };
        console::print(text).map_err(Failure::unprintable)?;
        Ok(if verdict.feasible { Exit::Success } else { Exit::Failed })
    }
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
        Self {
            format: FORMAT_VERSION,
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
        }
    }

    fn to_json(&self) -> Result<String, Failure> {
        let json = serde_json::to_string_pretty(self);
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
            other => format!("{} ({amount} units)", other.replace('_', " ")),
        };
        format!("  {}: {fault}\n", place.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use gata::{Item, Period, Plan};

    use super::*;

    #[test]
    fn a_violation_with_no_wording_of_its_own_is_listed_by_its_kind() {
        let primer = Item::new("Primer", 1.0, 1.0, [5.0]);
        let instance = Instance::new("", vec![Period::new("May", 9.0)], vec![primer]).unwrap();
        let plan = Plan::new(vec![vec![5.0]]).with_lost(vec![vec![2.0]]);
        let evaluation = gata::check(&instance, &plan).unwrap();
        let text = Verdict::new(&instance, &evaluation).to_text();
        assert!(text.contains("item Primer, period May: too much lost (2 units)"), "{text}");
    }
}
