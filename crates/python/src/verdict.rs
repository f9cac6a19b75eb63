//! Checking a plan.

use gata::Violation;
use pyo3::prelude::*;
use serde_json::json;

use crate::errors::bad_input;
use crate::instance::Instance;
use crate::source::Source;

/// The verdict on a plan as JSON, with names for positions.
#[pyfunction]
pub fn check(py: Python<'_>, instance: &Instance, plan: Source) -> PyResult<String> {
    let instance = &instance.inner;
    let plan = plan.plan(py, instance, None)?;
    py.detach(|| {
        let evaluation = gata::check(instance, &plan).map_err(bad_input)?;
        let has_lines = instance.line_count() > 1;
        let named = |violation: &Violation| {
            json!({
                "kind": violation.kind(),
                "item": violation.item().map(|item| &instance.items()[item].name),
                "line": violation.line().filter(|_| has_lines).map(|x| instance.line_name(x)),
                "period": instance.periods()[violation.period()].name,
                "amount": violation.amount(),
            })
        };
        let verdict = json!({
            "feasible": evaluation.is_feasible(),
            "cost": evaluation.cost.total(),
            "cost_by_kind": evaluation.cost,
            "violations": evaluation.violations.iter().map(named).collect::<Vec<_>>(),
            "stock": evaluation.stock,
            "backlog": evaluation.backlog,
            "lost": evaluation.lost,
            "load": evaluation.load,
            "line_load": has_lines.then_some(&evaluation.line_load),
        });
        Ok(verdict.to_string())
    })
}
