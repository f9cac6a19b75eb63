//! Columns of Python's numbers and strings, as tables for the reader.

use gata::{Cell, Table};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

/// A table's name, and its columns with their headings.
pub type Columns<'py> = (String, Vec<Bound<'py, PyList>>);

pub fn table((name, columns): Columns<'_>) -> PyResult<Table> {
    let height = columns.iter().map(|column| column.len()).max().unwrap_or(0);
    let mut rows: Vec<_> = (0..height).map(|_| Vec::with_capacity(columns.len())).collect();
    for column in &columns {
        for (row, value) in rows.iter_mut().zip(column) {
            row.push(cell(&value)?);
        }
    }
    Ok(Table::new(name, rows))
}

fn cell(value: &Bound<'_, PyAny>) -> PyResult<Cell> {
    Ok(if value.is_none() {
        Cell::Empty
    } else if let Ok(text) = value.cast::<PyString>() {
        Cell::Text(text.to_string_lossy().into_owned())
    } else {
        Cell::Number(value.extract()?)
    })
}
