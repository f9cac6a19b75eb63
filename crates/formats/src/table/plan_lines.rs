//! The column of a plan that says which line makes each row's lots.

use std::collections::BTreeMap;

use gata_model::{Instance, LineLots};

use super::cells::Cells;
use super::columns::Table;
use super::label;
use crate::error::quoted;
use crate::names::{Names, folded, suggestion};
use crate::sheet::Spot;

const HEADINGS: [&str; 6] =
    ["line", "production line", "machine", "resource", "work center", "work centre"];

/// The lots that have been read so far, by line.
pub(super) struct PlanLines<'k> {
    instance: &'k Instance,
    names: Names,
    column: u32,
    /// By item and line.
    rows: BTreeMap<(usize, usize), LineRow>,
}

struct LineRow {
    lots: Vec<f64>,
    /// The number of the row that gave each lot, from 1; zero if none has.
    given_in: Vec<u32>,
}

impl<'k> PlanLines<'k> {
    /// Takes the column of lines, if `table` has one and `instance` has several lines.
    pub fn of(table: &Table<'_>, instance: &'k Instance) -> Option<Self> {
        if instance.line_count() == 1 {
            return None;
        }
        let column = table.columns.iter().find(|x| HEADINGS.contains(&&*folded(&x.spot.text())))?;
        let names = Names::new(instance.line_names());
        Some(Self { instance, names, column: column.take().spot.column, rows: BTreeMap::new() })
    }

    /// Records the lot at `spot`, of item `j` in period `t`, for the line that its row names.
    pub fn add(&mut self, (j, t): (usize, usize), lot: f64, spot: Spot<'_>, cells: &mut Cells<'_>) {
        if lot == 0.0 || cells.findings.is_full() {
            return;
        }
        let Some(line) = self.line(j, spot.row.at(self.column).or_above(), cells) else { return };
        let periods = self.instance.periods();
        let row = self.rows.entry((j, line)).or_insert_with(|| LineRow {
            lots: vec![0.0; periods.len()],
            given_in: vec![0; periods.len()],
        });
        row.lots[t] = lot;
        let first = std::mem::replace(&mut row.given_in[t], spot.row.number() + 1);
        if first > 0 {
            let item = quoted(&self.instance.items()[j].name);
            let (line, period) = (quoted(self.instance.line_name(line)), quoted(&periods[t].name));
            let what = format!("lot of item {item} on line {line} in period {period}");
            cells.findings.error(spot, format_args!("duplicate {what}; it is also in row {first}"));
        }
    }

    /// The line at `spot`, unless it is reported as wrong. An item's only line may go unsaid.
    fn line(&self, j: usize, spot: Spot<'_>, cells: &mut Cells<'_>) -> Option<usize> {
        if spot.cell().is_none() && self.instance.routes(j).len() == 1 {
            return Some(self.instance.route(j, 0).line);
        }
        self.names.find(label::name(&spot.text())).or_else(|| {
            let name = cells.name(spot, "line")?;
            let help = suggestion(&name, self.instance.line_names());
            cells.findings.error(spot, format_args!("unknown line {}{help}", quoted(&name)));
            None
        })
    }

    pub fn into_line_lots(self) -> LineLots {
        let instance = self.instance;
        let mut table =
            LineLots::new(instance.line_count(), instance.items().len(), instance.periods().len());
        for ((item, line), row) in self.rows {
            table.set(line, item, row.lots);
        }
        table
    }
}
