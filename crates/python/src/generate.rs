//! Random instances.

use gata::{Generator, LineKind};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::bad_input;
use crate::instance::Instance;
use crate::keywords::Keywords;

const LINE_KINDS: [(&str, LineKind); 3] = [
    ("identical", LineKind::Identical),
    ("own-speeds", LineKind::OwnSpeeds),
    ("own-rates", LineKind::OwnRates),
];

#[pyfunction]
pub fn generate(py: Python<'_>, keywords: &Bound<'_, PyDict>) -> PyResult<Instance> {
    let given = Keywords(keywords);
    let (items, periods) = (given.get("items")?, given.get("periods")?);
    let mut recipe = Generator::new(items.unwrap_or(0), periods.unwrap_or(0));
    recipe = given.apply(recipe, "load", Generator::load)?;
    recipe = given.apply(recipe, "setup_share", Generator::setup_share)?;
    recipe = given.apply(recipe, "demand_spread", Generator::demand_spread)?;
    recipe = given.apply(recipe, "seed", Generator::seed)?;
    recipe = given.apply(recipe, "lines", Generator::lines)?;
    recipe = given.choose(recipe, "line_kind", &LINE_KINDS, Generator::line_kind)?;
    recipe = given.apply(recipe, "backlog", Generator::backlog)?;
    recipe = given.apply(recipe, "lost_sales", Generator::lost_sales)?;
    recipe = given.apply(recipe, "figures_by_period", Generator::figures_by_period)?;
    Ok(Instance { inner: py.detach(|| recipe.generate()).map_err(bad_input)? })
}
