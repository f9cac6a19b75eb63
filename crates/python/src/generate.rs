//! Random instances.

use gata::Generator;
use gata::internal::{LINE_KINDS, RECIPES};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::bad_input;
use crate::instance::Instance;
use crate::keywords::Keywords;

#[pyfunction]
pub fn generate(py: Python<'_>, keywords: &Bound<'_, PyDict>) -> PyResult<Instance> {
    let given = Keywords(keywords);
    let (items, periods) = (given.get("items")?, given.get("periods")?);
    let mut generator = Generator::new(items.unwrap_or(0), periods.unwrap_or(0));
    generator = given.choose(generator, "recipe", &RECIPES, Generator::recipe)?;
    generator = given.apply(generator, "load", Generator::load)?;
    generator = given.apply(generator, "setup_share", Generator::setup_share)?;
    generator = given.apply(generator, "demand_spread", Generator::demand_spread)?;
    generator = given.apply(generator, "season_swing", Generator::season_swing)?;
    generator = given.apply(generator, "overtime_ratio", Generator::overtime_ratio)?;
    generator = given.apply(generator, "seed", Generator::seed)?;
    generator = given.apply(generator, "lines", Generator::lines)?;
    generator = given.choose(generator, "line_kind", &LINE_KINDS, Generator::line_kind)?;
    generator = given.apply(generator, "backlog", Generator::backlog)?;
    generator = given.apply(generator, "lost_sales", Generator::lost_sales)?;
    generator = given.apply(generator, "figures_by_period", Generator::figures_by_period)?;
    Ok(Instance { inner: py.detach(|| generator.generate()).map_err(bad_input)? })
}
