//! A checked instance.

use std::path::PathBuf;

use gata::Format;
use gata::internal::FORMULATIONS;
use pyo3::prelude::*;

use crate::errors::failed;
use crate::keywords::choice;

#[pyclass(frozen, module = "gata_solver._native")]
pub struct Instance {
    pub inner: gata::Instance,
}

#[pymethods]
impl Instance {
    #[getter]
    fn name(&self) -> &str {
        self.inner.name()
    }

    /// The number of items, lines and periods.
    #[getter]
    fn size(&self) -> (usize, usize, usize) {
        (self.inner.items().len(), self.inner.line_count(), self.inner.periods().len())
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        py.detach(|| gata::instance_bytes(&self.inner, Format::Json)).map_err(failed)
    }

    fn write(&self, py: Python<'_>, path: PathBuf, formulation: &str) -> PyResult<()> {
        let formulation = choice("formulation", formulation, &FORMULATIONS)?;
        let is_mip = Format::from_path(&path).is_some_and(|format| Format::MIP.contains(&format));
        let write = || match is_mip {
            true => gata::write_mip(path, &self.inner, formulation),
            false => gata::write_instance(path, &self.inner),
        };
        py.detach(write).map_err(failed)
    }
}
