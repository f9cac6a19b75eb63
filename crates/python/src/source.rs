//! Reading instances and plans, from wherever Python has them.

use std::path::PathBuf;

use gata::{CancelToken, Map, Overrides, Plan, ReadError, Reader};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::background::run_to_end;
use crate::errors::{failed, unreadable};
use crate::instance::Instance;
use crate::keywords::Keywords;
use crate::options::Options;
use crate::tables::{Columns, table};

/// Content of this size is read in a millisecond, too soon for a thread of its own to be of use.
const SMALL_BYTES: usize = 64 << 10;

#[derive(FromPyObject)]
pub enum Source {
    /// What messages call the content, and the content.
    Content(String, PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    /// Reads so that Ctrl-C stops it, and for a file also the time limit of `options`.
    fn read<T: Send>(
        &self,
        py: Python<'_>,
        options: Option<&Options>,
        read: impl FnOnce(Reader) -> Result<T, ReadError> + Send,
    ) -> PyResult<T> {
        match (self, options) {
            (Self::Content(_, bytes), _) if bytes.len() <= SMALL_BYTES => {
                read(Reader::new()).map_err(unreadable)
            }
            (Self::Path(path), Some(options)) => {
                let reader = options.inner.reader_for(path).map_err(failed)?;
                run_to_end(py, &options.cancel, || read(reader))?.map_err(unreadable)
            }
            _ => read_interruptibly(py, read),
        }
    }

    pub fn plan(
        &self,
        py: Python<'_>,
        instance: &gata::Instance,
        options: Option<&Options>,
    ) -> PyResult<Plan> {
        self.read(py, options, |reader| match self {
            Self::Content(name, bytes) => reader.parse_plan(name, bytes, instance),
            Self::Path(path) => reader.read_plan(path, instance),
        })
    }
}

/// An instance, and the warnings of reading it.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    source: Source,
    keywords: &Bound<'_, PyDict>,
    options: Option<&Options>,
) -> PyResult<(Instance, Vec<String>)> {
    let prepare = preparation(keywords)?;
    let reading = source.read(py, options, |reader| {
        let reader = prepare(reader);
        match &source {
            Source::Content(name, bytes) => reader.parse_instance(name, bytes),
            Source::Path(path) => reader.read_instance(path),
        }
    })?;
    Ok((Instance { inner: reading.instance }, reading.warnings))
}

/// The same from tables.
#[pyfunction]
pub fn read_tables(
    py: Python<'_>,
    tables: Vec<Columns<'_>>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Instance, Vec<String>)> {
    let prepare = preparation(keywords)?;
    let tables = tables.into_iter().map(table).collect::<PyResult<Vec<_>>>()?;
    let read = |reader| prepare(reader).read_tables("tables", &tables);
    let reading = read_interruptibly(py, read)?;
    Ok((Instance { inner: reading.instance }, reading.warnings))
}

/// What gives a reader the map and the what-if figures among the keywords.
fn preparation(keywords: &Bound<'_, PyDict>) -> PyResult<impl FnOnce(Reader) -> Reader + use<>> {
    let given = Keywords(keywords);
    let mut overrides =
        Overrides::new().called("capacity=", "overtime_capacity=", "overtime_cost=");
    overrides = given.apply(overrides, "capacity", Overrides::capacity)?;
    overrides = given.apply(overrides, "overtime_capacity", Overrides::overtime_capacity)?;
    overrides = given.apply(overrides, "overtime_cost", Overrides::overtime_cost)?;

    let map = match given.toml("map")? {
        Some(toml) => Some(Map::parse("map", &toml)),
        None => given.get::<PathBuf>("map")?.map(Map::read),
    };
    let map = map.transpose().map_err(unreadable)?;
    Ok(|reader: Reader| map.into_iter().fold(reader.overrides(overrides), Reader::map))
}

fn read_interruptibly<T: Send>(
    py: Python<'_>,
    read: impl FnOnce(Reader) -> Result<T, ReadError> + Send,
) -> PyResult<T> {
    let cancel = CancelToken::new();
    let watched = cancel.clone();
    let reader = Reader::new().cancel_when(move || watched.is_cancelled());
    run_to_end(py, &cancel, || read(reader))?.map_err(unreadable)
}
