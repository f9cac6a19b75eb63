//! The formats that are written.

use std::fmt;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use gata_model::Instance;

use crate::error::{Error, ErrorKind};

/// Writing is given this many times what it took at 5,000 x 52, for slower and busier machines.
const WRITING_TIME_MARGIN: u32 = 4;

/// A file format. It prints as, and parses from, its extension without the dot.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// JSON, for instances and solutions.
    Json,
    /// Comma-separated values in UTF-8, for instances and solutions.
    Csv,
    /// An Excel workbook, for instances and solutions.
    Xlsx,
    /// A report on a solution, as one page that loads nothing else.
    Html,
    /// Free-form MPS, for a mixed-integer program.
    Mps,
    /// CPLEX LP, for a mixed-integer program.
    Lp,
}

impl Format {
    /// The formats that hold an instance.
    pub const INSTANCE: &[Self] = &[Self::Json, Self::Csv, Self::Xlsx];
    /// The formats that hold a solution.
    pub const SOLUTION: &[Self] = &[Self::Json, Self::Csv, Self::Xlsx, Self::Html];
    /// The formats that hold a mixed-integer program.
    pub const MIP: &[Self] = &[Self::Mps, Self::Lp];

    /// The format that the extension of `path` names, in any case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// A generous estimate of the time that writing a solution of `instance` takes, for
    /// [`Options::time_reserve`](crate::Options::time_reserve).
    pub fn writing_time(self, instance: &Instance) -> Duration {
        let (items, lines) = (instance.items(), instance.line_count());
        let may_be_late = items.iter().any(|item| item.backlog_cost.is_some());
        let may_be_lost = items.iter().any(|item| item.lost_sale_cost.is_some());
        // Each has a row of lots, one of stock, and one for each kind of shortage.
        let item_rows = items.len() * (2 + usize::from(may_be_late) + usize::from(may_be_lost));
        let further_routes = instance.route_count() - items.len();
        let several_lines = if lines > 1 { lines } else { 0 };

        let nanoseconds_per_period = match self {
            // `line_lots` has every item on every line, and is mostly zeros.
            Self::Json => 40 * item_rows + several_lines * (35 * items.len() + 300),
            Self::Html => 60 * item_rows + 5 * further_routes + 1_000 * several_lines,
            Self::Csv => 175 * item_rows + 20 * further_routes,
            Self::Xlsx => 350 * item_rows + 350 * further_routes + 3_500 * several_lines,
            Self::Mps | Self::Lp => 0,
        };
        let nanoseconds = nanoseconds_per_period as u64 * instance.periods().len() as u64;
        Duration::from_nanos(nanoseconds) * WRITING_TIME_MARGIN
    }

    /// The extensions of `formats`, as in `.json, .csv or .xlsx`.
    pub(crate) fn list(formats: &[Self]) -> String {
        let mut extensions: Vec<_> = formats.iter().map(|format| format!(".{format}")).collect();
        let last = extensions.pop().unwrap_or_default();
        if extensions.is_empty() { last } else { format!("{} or {last}", extensions.join(", ")) }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Html => "html",
            Self::Mps => "mps",
            Self::Lp => "lp",
        })
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(extension: &str) -> Result<Self, Error> {
        match extension.to_ascii_lowercase().as_str() {
            "json" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            "xlsx" => Ok(Self::Xlsx),
            "html" | "htm" => Ok(Self::Html),
            "mps" => Ok(Self::Mps),
            "lp" => Ok(Self::Lp),
            _ => {
                let message = format!("{extension:?} is not a format that gata writes");
                Err(Error::new(ErrorKind::UnsupportedFormat, message))
            }
        }
    }
}

/// A way to state an instance as a mixed-integer program. All have the same optimal cost.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formulation {
    /// Lots, stock and setups: small, with a weak relaxation.
    #[default]
    Textbook,
    /// The share of each demand made in each earlier period: larger, with a strong relaxation.
    FacilityLocation,
}
