//! The files named by `--out`.

use std::path::{Path, PathBuf};

use gata::Format;
use gata::internal::{ensure_writable, format_among};
use gata_formats::would_overwrite;

use crate::exit::Failure;

/// A file that is known to be writable and to be none of the inputs.
pub struct Output {
    pub path: PathBuf,
    pub format: Format,
}

impl Output {
    /// Tests every path before any work is done.
    pub fn prepare_all(
        paths: &[PathBuf],
        inputs: &[&Path],
        formats: &[Format],
    ) -> Result<Vec<Self>, Failure> {
        paths.iter().map(|path| Self::prepare(path, inputs, formats)).collect()
    }

    fn prepare(path: &Path, inputs: &[&Path], formats: &[Format]) -> Result<Self, Failure> {
        if let Some(input) = inputs.iter().find(|input| would_overwrite(path, input)) {
            return Err(Failure::bad_input(format!(
                "--out {}: would overwrite the input {}; use another name",
                path.display(),
                input.display()
            )));
        }
        let format = format_among(path, formats)
            .map_err(|error| Failure::bad_input(format!("--out {error}")))?;
        ensure_writable(path).map_err(|cause| Failure::unwritable(path.display(), cause))?;
        Ok(Self { path: path.to_owned(), format })
    }
}
