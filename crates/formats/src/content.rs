//! Recognises what a file holds, by its content.

use std::path::Path;

use encoding_rs::Encoding;

use crate::error::{Findings, ReadError};
use crate::file::{check_file_size, extension};
use crate::sheet::{Budget, Sheet, delimited, read_workbook};
use crate::stop::Stop;
use crate::text::{self, Decoded};
use crate::{json, table, trigeiro};

pub(crate) enum Content<'a> {
    Json(Decoded<'a>),
    Trigeiro(Decoded<'a>),
    Sheets(Vec<Sheet>),
}

impl<'a> Content<'a> {
    /// `code_page` is for text that is not Unicode, and is guessed if it is not given.
    pub fn of(
        file: &str,
        bytes: &'a [u8],
        code_page: Option<&'static Encoding>,
        stop: &Stop,
        findings: &mut Findings,
    ) -> Result<Self, ReadError> {
        check_file_size(bytes.len() as u64).map_err(|cause| ReadError::too_large(file, cause))?;
        let mut budget = Budget::new(stop);
        if let Some(sheets) = read_workbook(file, bytes, &mut budget, findings)? {
            return Ok(Self::Sheets(sheets));
        }
        let decoded =
            text::decode(bytes, code_page).map_err(|cause| ReadError::new(file, cause))?;
        decoded.warn_if_assumed(file, findings);
        let text = decoded.content();
        if text.trim().is_empty() {
            Err(ReadError::new(file, "the file is empty"))
        } else if trigeiro::recognise(text) {
            Ok(Self::Trigeiro(decoded))
        } else if json::recognise(text) || extension(Path::new(file)) == "json" {
            Ok(Self::Json(decoded))
        } else if text.trim_start().starts_with('<') {
            Err(ReadError::new(
                file,
                "this is HTML or XML; open it in a spreadsheet and save it as XLSX or CSV",
            ))
        } else {
            Ok(Self::Sheets(vec![delimited::read(file, text, table::is_heading, &mut budget)?]))
        }
    }
}
