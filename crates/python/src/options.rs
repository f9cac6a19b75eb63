//! The keywords of `solve`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use gata::internal::{MIGRATIONS, TOPOLOGIES};
use gata::{CancelToken, Config, Method};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{bad_input, failed};
use crate::instance::Instance;
use crate::keywords::Keywords;

/// The options of one solve. Its clock starts when they are made.
#[pyclass(frozen, module = "gata_solver._native")]
pub struct Options {
    pub inner: gata::Options,
    pub cancel: CancelToken,
}

#[pymethods]
impl Options {
    #[new]
    fn new(keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        use gata::Options;

        let (given, cancel) = (Keywords(keywords), CancelToken::new());
        let methods: Vec<_> = Method::ALL.iter().map(|&method| (method.name(), method)).collect();
        let mut inner = Options::new().clock_start(Instant::now()).cancel_token(cancel.clone());
        inner = given.choose(inner, "method", &methods, Options::method)?;
        inner = given.choose(inner, "topology", &TOPOLOGIES, Options::topology)?;
        inner = given.choose(inner, "migration", &MIGRATIONS, Options::migration)?;
        inner = given.apply(inner, "seed", Options::seed)?;
        inner = given.apply(inner, "threads", Options::threads)?;
        inner = given.apply(inner, "islands", Options::islands)?;
        inner = given.apply(inner, "generations", Options::generations)?;
        inner = given.apply(inner, "gap", Options::gap_percent)?;
        inner = given.apply(inner, "target", Options::target)?;
        inner = given.apply(inner, "whole_units", Options::whole_units)?;
        inner = given.apply(inner, "no_proof", |inner, is_off: bool| inner.proof(!is_off))?;
        if let Some(seconds) = given.get("time_limit")? {
            inner = inner.time_limit(duration(seconds)?);
        }
        if let Some(path) = given.get::<PathBuf>("config")? {
            inner = inner.config(Config::read(path).map_err(failed)?);
        }
        if let Some(toml) = given.toml("config")? {
            inner = inner.config(Config::from_toml(&toml).map_err(failed)?);
        }
        Ok(Self { inner, cancel })
    }

    fn effective_config(&self, instance: &Instance) -> PyResult<String> {
        self.inner.effective_config(&instance.inner).map_err(failed)
    }
}

fn duration(seconds: f64) -> PyResult<Duration> {
    if seconds >= 0.0 {
        return Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    Err(bad_input(format!("time_limit is {seconds}, and must be zero or more seconds")))
}
