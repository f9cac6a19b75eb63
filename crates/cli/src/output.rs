//! The files named by `--out`.

use std::io;
use std::path::{Path, PathBuf};

use gata_formats::{ensure_writable, would_overwrite, write_atomically};

use crate::exit::Failure;

/// A file that is known to be writable and to be none of the inputs.
pub struct Output<F> {
    path: PathBuf,
    pub format: F,
}

impl<F: Copy> Output<F> {
    /// Tests every path before any work is done. `extensions` lists what `format_of` knows.
    pub fn prepare(
        paths: &[PathBuf],
        inputs: &[&Path],
        format_of: impl Fn(&Path) -> Option<F>,
        extensions: &str,
    ) -> Result<Vec<Self>, Failure> {
        let prepare = |path: &PathBuf| {
            let refuse = |cause| Failure::bad_input(format!("--out {}: {cause}", path.display()));
            if let Some(input) = inputs.iter().find(|input| would_overwrite(path, input)) {
                let input = input.display();
                return Err(refuse(format!("would overwrite the input {input}; use another name")));
            }
            let format = format_of(path)
                .ok_or_else(|| refuse(format!("the name must end in {extensions}")))?;
            ensure_writable(path).map_err(|cause| Failure::unwritable(path.display(), cause))?;
            Ok(Self { path: path.clone(), format })
        };
        paths.iter().map(prepare).collect()
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn write(&self, content: impl FnOnce(F) -> io::Result<Vec<u8>>) -> Result<(), Failure> {
        content(self.format)
            .and_then(|bytes| write_atomically(&self.path, &bytes))
            .map_err(|cause| Failure::unwritable(self.path.display(), cause))
    }
}
