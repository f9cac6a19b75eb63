//! Best known costs, from a CSV file.

use std::collections::HashMap;
use std::path::Path;

use csv::{ReaderBuilder, StringRecord, Trim};

use crate::Error;
use crate::corpus::{Entry, text};

/// One row of the file.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Known {
    suite: String,
    /// None for an instance that has no plan, or none that is known.
    pub best: Option<f64>,
    /// Whether `best` is optimal, or the instance is proved infeasible.
    pub proven: bool,
}

/// Rows by name. The columns are `name` and `best`, and may be `suite` and `proven`.
#[derive(Debug)]
pub(super) struct Reference {
    pub file: String,
    rows: HashMap<String, Vec<Known>>,
}

impl Reference {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let unreadable = |cause| Error::unreadable(path, cause);
        let mut reader =
            ReaderBuilder::new().trim(Trim::All).from_path(path).map_err(unreadable)?;
        let header = reader.headers().map_err(unreadable)?.clone();
        let column = |title: &str| header.iter().position(|h| h.eq_ignore_ascii_case(title));
        let name_column = column("name").or(column("instance"));
        if name_column.is_none() || column("best").is_none() {
            return Err(Error::input(path.display(), "needs the columns `name` and `best`"));
        }
        let mut rows: HashMap<String, Vec<Known>> = HashMap::new();
        for row in reader.records() {
            let row: StringRecord = row.map_err(unreadable)?;
            let line = row.position().map_or(0, csv::Position::line);
            let fault =
                |cause: String| Error::input(format!("{}, line {line}", path.display()), cause);
            let cell = |column: Option<usize>| column.map_or("", |column| &row[column]);
            let known = Known {
                suite: cell(column("suite")).to_owned(),
                best: cost(cell(column("best"))).map_err(fault)?,
                proven: proven(cell(column("proven"))).map_err(fault)?,
            };
            let name = cell(name_column);
            let namesakes = rows.entry(name.to_owned()).or_default();
            if namesakes.iter().any(|other| other.suite == known.suite) {
                return Err(fault(format!("{name:?} is listed twice")));
            }
            namesakes.push(known);
        }
        Ok(Self { file: text(path.file_name()), rows })
    }

    /// The suite matters only where a name is ambiguous, since users name their own folders.
    pub fn get(&self, entry: &Entry) -> Option<&Known> {
        let namesakes = self.rows.get(&entry.stem)?;
        let is_ambiguous = namesakes.len() > 1 || entry.name != entry.stem;
        namesakes.iter().find(|known| !is_ambiguous || known.suite == entry.suite)
    }
}

fn cost(cell: &str) -> Result<Option<f64>, String> {
    match cell.parse::<f64>() {
        Ok(cost) if cost.is_finite() && cost >= 0.0 => Ok(Some(cost)),
        _ if cell.is_empty() => Ok(None),
        _ => Err(format!("best is {cell:?}, and must be a cost or blank")),
    }
}

fn proven(cell: &str) -> Result<bool, String> {
    match cell.to_lowercase().as_str() {
        "yes" | "true" | "1" | "infeasible" => Ok(true),
        "no" | "false" | "0" | "" => Ok(false),
        _ => Err(format!("proven is {cell:?}, and must be yes, no or infeasible")),
    }
}
