//! A folder of tables, as the sheets of one workbook.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use crate::error::{Concern, Findings};
use crate::file::{check_file_size, extension, read_file};
use crate::plan_layout::{LINE_PLAN_HEADER, PLAN_HEADER, SUMMARY_SHEET};
use crate::sheet::{Budget, Sheet, delimited, read_workbook};
use crate::stop::Stop;
use crate::table::{FORMAT_LABEL, is_heading, names_a_table};
use crate::{ReadError, text};

/// A folder with more tables than this is a collection, not an instance.
const MAX_FILES: usize = 100;

pub(crate) fn sheets(
    folder: &Path,
    stop: &Stop,
    findings: &mut Findings,
) -> Result<Vec<Sheet>, ReadError> {
    let too_large = |cause: String| ReadError::too_large(folder.display(), cause);
    let paths = table_files(folder).map_err(|error| ReadError::io(folder.display(), &error))?;
    if paths.is_empty() {
        let cause = "the folder holds no tables, such as items.csv, periods.csv and demand.csv";
        return Err(ReadError::new(folder.display(), cause));
    }
    if paths.len() > MAX_FILES {
        return Err(too_large(format!("{} tables is past the limit of {MAX_FILES}", paths.len())));
    }
    let mut files = Vec::new();
    let mut total_bytes = 0;
    for path in paths {
        let bytes = read_file(&path, stop)?;
        total_bytes += bytes.len() as u64;
        check_file_size(total_bytes).map_err(too_large)?;
        files.push((path, bytes));
    }
    // One guess for all, so that a name is spelt the same in each file.
    let texts = files.iter().filter(|(path, _)| !is_workbook(path));
    let code_page = text::guess_code_page(texts.map(|(_, bytes)| &**bytes));

    let mut sheets = Vec::new();
    let mut budget = Budget::new(stop);
    for (path, bytes) in &files {
        let read = sheets_of(&path.to_string_lossy(), bytes, code_page, &mut budget, findings);
        match read {
            Ok(read) if is_result(&read) => {}
            Ok(read) => sheets.extend(read),
            Err(error) if is_named_as_table(path) || stop.has_fired() => return Err(error),
            Err(error) => findings.warn_of(Concern::Omission, error, "this file is not used"),
        }
    }
    Ok(sheets)
}

fn sheets_of(
    file: &str,
    bytes: &[u8],
    code_page: &'static Encoding,
    budget: &mut Budget,
    findings: &mut Findings,
) -> Result<Vec<Sheet>, ReadError> {
    if let Some(sheets) = read_workbook(file, bytes, budget, findings)? {
        return Ok(sheets);
    }
    let decoded =
        text::decode(bytes, Some(code_page)).map_err(|cause| ReadError::new(file, cause))?;
    decoded.warn_if_assumed(file, findings);
    Ok(vec![delimited::read(file, decoded.content(), is_heading, budget)?])
}

/// Whether writing `output` would replace `input`, or a table in the folder `input`, under any name.
pub fn would_overwrite(output: impl AsRef<Path>, input: impl AsRef<Path>) -> bool {
    let Ok(output) = output.as_ref().canonicalize() else { return false };
    let is_output = |path: &Path| path.canonicalize().is_ok_and(|path| path == output);
    let tables = || table_files(input.as_ref()).unwrap_or_default();
    is_output(input.as_ref())
        || tables().iter().any(|table| is_output(table) && !is_saved_result(table))
}

/// Text tables and workbooks, but for the plans that were saved beside them.
fn table_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let is_table = |path: &PathBuf| {
        let is_hidden =
            path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(['.', '~']));
        let is_text = ["csv", "tsv", "tab", "txt"].contains(&&*extension(path));
        let is_candidate = is_text || is_workbook(path);
        is_candidate && !is_hidden && !path.is_dir() && !is_plan(path)
    };
    let mut paths: Vec<_> =
        fs::read_dir(folder)?.flatten().map(|entry| entry.path()).filter(is_table).collect();
    paths.sort();
    Ok(paths)
}

fn is_plan(path: &Path) -> bool {
    let headers = [PLAN_HEADER.join(","), LINE_PLAN_HEADER.join(",")];
    let mut start = Vec::new();
    let length = (headers[1].len() + '\u{feff}'.len_utf8()) as u64;
    path.is_file()
        && File::open(path).and_then(|file| file.take(length).read_to_end(&mut start)).is_ok()
        && headers.iter().any(|header| String::from_utf8_lossy(&start).contains(header))
}

/// Whether the sheets are those of a workbook that a solve wrote.
fn is_result(sheets: &[Sheet]) -> bool {
    let Some(first) = sheets.first().filter(|x| x.name.as_deref() == Some(SUMMARY_SHEET)) else {
        return false;
    };
    first.rows().any(|row| row.at(0).text() == FORMAT_LABEL)
}

fn is_saved_result(path: &Path) -> bool {
    let stop = Stop::default();
    let sheets = |bytes: Vec<u8>| {
        read_workbook("", &bytes, &mut Budget::new(&stop), &mut Findings::default())
    };
    is_workbook(path)
        && read_file(path, &stop)
            .and_then(sheets)
            .is_ok_and(|sheets| is_result(&sheets.unwrap_or_default()))
}

fn is_workbook(path: &Path) -> bool {
    ["xlsx", "xlsm", "xls", "ods"].contains(&&*extension(path))
}

fn is_named_as_table(path: &Path) -> bool {
    names_a_table(&path.file_stem().unwrap_or_default().to_string_lossy())
}
