//! Solving, and the result.

use std::path::{Path, PathBuf};

use gata::internal::{ensure_writable, format_among};
use gata::{Format, Progress};
use pyo3::exceptions::{PyBaseException, PyOSError};
use pyo3::prelude::*;

use crate::background;
use crate::errors::{bad_input, failed};
use crate::instance::Instance;
use crate::options::Options;
use crate::source::Source;

#[pyclass(frozen, module = "gata_solver._native")]
pub struct Solution {
    inner: gata::Solution,
    instance: Py<Instance>,
}

#[pymethods]
impl Solution {
    /// Restores a result from its JSON.
    #[new]
    fn new(instance: Py<Instance>, json: &[u8]) -> PyResult<Self> {
        Ok(Self { inner: serde_json::from_slice(json).map_err(bad_input)?, instance })
    }

    fn to_bytes(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        let instance = &self.instance.get().inner;
        py.detach(|| gata::solution_bytes(instance, &self.inner, format.parse()?)).map_err(failed)
    }

    fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let instance = &self.instance.get().inner;
        py.detach(|| gata::write_solution(path, instance, &self.inner)).map_err(failed)
    }
}

/// The result, and the exception that ended the solve early, if one did. `listener` gets the
/// fields of the progress, and stops the solve by returning true. `outputs` are given time.
#[pyfunction]
pub fn solve(
    instance: Bound<'_, Instance>,
    options: &Options,
    warnings: Vec<String>,
    start: Option<Source>,
    outputs: Vec<PathBuf>,
    listener: Option<Bound<'_, PyAny>>,
) -> PyResult<(Solution, Option<Py<PyBaseException>>)> {
    let (py, problem) = (instance.py(), &instance.get().inner);
    let formats = outputs.iter().filter_map(Format::from_path);
    let reserve = formats.map(|format| format.writing_time(problem)).sum();
    let mut settings = options.inner.clone().time_reserve(reserve);
    if let Some(start) = start {
        settings = settings.start(start.plan(py, problem, Some(options))?);
    }

    let is_watched = listener.is_some();
    let tell = |Progress { seconds, cost, lower_bound, generations, .. }| {
        if let Some(listener) = listener.as_ref().filter(|_| !options.cancel.is_cancelled())
            && listener.call1((seconds, cost, lower_bound, generations))?.is_truthy()?
        {
            options.cancel.cancel();
        }
        Ok(())
    };
    let (solution, exception) = background::run(py, &options.cancel, tell, |mailbox| {
        if is_watched {
            settings = settings.on_progress(move |progress| mailbox.post(progress));
        }
        gata::solve(problem, &settings)
    })?;

    let mut inner = solution.map_err(failed)?;
    inner.warnings = warnings;
    let exception = exception.map(|exception| exception.into_value(py));
    Ok((Solution { inner, instance: instance.unbind() }, exception))
}

pub fn check_output(path: &Path, inputs: &[PathBuf]) -> PyResult<()> {
    let shown = path.display();
    if let Some(input) = inputs.iter().find(|input| gata::would_overwrite(path, input)) {
        let input = input.display();
        return Err(bad_input(format!("{shown}: would overwrite the input {input}")));
    }
    format_among(path, Format::SOLUTION).map_err(failed)?;
    ensure_writable(path)
        .map_err(|cause| PyOSError::new_err(format!("{shown}: cannot be written: {cause}")))
}
