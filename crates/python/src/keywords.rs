//! Python's keyword arguments, passed on to gata's builders.

use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::bad_input;

pub struct Keywords<'a, 'py>(pub &'a Bound<'py, PyDict>);

impl<'py> Keywords<'_, 'py> {
    /// The value of a keyword, unless it is absent or `None`. An error names the keyword.
    pub fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)?.filter(|value| !value.is_none()) else {
            return Ok(None);
        };
        value.extract().map(Some).map_err(|error: T::Error| {
            let (error, py): (PyErr, _) = (error.into(), value.py());
            if error.is_instance_of::<PyTypeError>(py) {
                PyTypeError::new_err(format!("{name}: {}", error.value(py)))
            } else {
                bad_input(format!("{name} is {value}, which is out of range"))
            }
        })
    }

    /// The TOML for a keyword whose value was a dict, and is now JSON under another name.
    pub fn toml(&self, name: &str) -> PyResult<Option<String>> {
        let Some(json) = self.get::<String>(&format!("{name}_json"))? else { return Ok(None) };
        let table: toml::Table =
            serde_json::from_str(&json).map_err(|cause| bad_input(format!("{name}: {cause}")))?;
        Ok(Some(table.to_string()))
    }

    /// Calls `set` on `builder` if the keyword is given.
    pub fn apply<B, T: FromPyObjectOwned<'py>>(
        &self,
        builder: B,
        name: &str,
        set: impl FnOnce(B, T) -> B,
    ) -> PyResult<B> {
        Ok(match self.get(name)? {
            Some(value) => set(builder, value),
            None => builder,
        })
    }

    /// The same for a keyword that names one of a few choices.
    pub fn choose<B, T: Copy>(
        &self,
        builder: B,
        name: &str,
        choices: &[(&str, T)],
        set: impl FnOnce(B, T) -> B,
    ) -> PyResult<B> {
        Ok(match self.get::<String>(name)? {
            Some(text) => set(builder, choice(name, &text, choices)?),
            None => builder,
        })
    }
}

pub fn choice<T: Copy>(name: &str, text: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == text).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        bad_input(format!("{name} is {text:?}, and must be one of {}", names.join(", ")))
    })
}
