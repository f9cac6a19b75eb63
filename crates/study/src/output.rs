//! The folder that a study writes to.

use std::path::{Path, PathBuf};

use gata::internal::{ensure_writable, write_atomically};
use gata_formats::would_overwrite;
use serde::{Serialize, Serializer};

use crate::Error;
use crate::summary::Summary;

pub(crate) struct OutFolder(PathBuf);

impl OutFolder {
    /// Makes the folder, and tests that `files` can be written there and are none of `inputs`.
    pub fn prepare(path: &Path, files: &[&str], inputs: &[PathBuf]) -> Result<Self, Error> {
        std::fs::create_dir_all(path).map_err(Error::unwritable(path))?;
        for file in files.iter().map(|file| path.join(file)) {
            if inputs.iter().any(|input| input.is_file() && would_overwrite(&file, input)) {
                return Err(Error::input(file.display(), "is an input; choose another --out"));
            }
            ensure_writable(&file).map_err(Error::unwritable(&file))?;
        }
        Ok(Self(path.to_owned()))
    }

    pub fn write(&self, file: &str, bytes: impl AsRef<[u8]>) -> Result<(), Error> {
        let path = self.0.join(file);
        write_atomically(&path, bytes.as_ref()).map_err(Error::unwritable(&path))
    }

    /// A header from the names of the fields, then a line for each row.
    pub fn write_csv<R: Serialize>(
        &self,
        file: &str,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<(), Error> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in rows {
            writer.serialize(row).expect("rows are flat, and memory takes any write");
        }
        self.write(file, writer.into_inner().expect("memory takes any write"))
    }

    /// Writes the summary as Markdown and as a page, and gives it back for the terminal.
    pub fn publish(&self, summary: &Summary, markdown: &str, page: &str) -> Result<String, Error> {
        self.write(markdown, summary.to_markdown())?;
        self.write(page, summary.to_html())?;
        Ok(format!("{summary}\nPlots are in {}\n", self.0.join(page).display()))
    }
}

/// A user's text in a CSV cell, where a spreadsheet must not take it for a formula.
pub(crate) struct Text<'a>(pub &'a str);

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let is_formula = self.0.starts_with(['=', '+', '-', '@', '\t', '\r']);
        serializer.collect_str(&format_args!("{}{}", if is_formula { "'" } else { "" }, self.0))
    }
}
