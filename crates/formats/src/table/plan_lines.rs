//! The column of a plan that says which line makes each row's lots.

use std::collections::BTreeMap;

use gata_model::{Instance, LineLots};

use super::cell::label;
use super::cell::values::Cells;
use crate::error::quoted;
use crate::names::{Names, suggestion};
use crate::sheet::CellRef;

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
    /// For a plan whose `column` names the lines, unless `instance` has only one.
    pub fn of(column: u32, instance: &'k Instance) -> Option<Self> {
        let names = Names::new(instance.line_names());
        (instance.line_count() > 1).then(|| Self { instance, names, column, rows: BTreeMap::new() })
    }

    /// Records the lot at `place`, of item `j` in period `t`, for the line that its row names.
    pub fn add(
        &mut self,
        (j, t): (usize, usize),
        lot: f64,
        place: CellRef<'_>,
        cells: &mut Cells<'_>,
    ) {
        if lot == 0.0 || cells.findings.is_full() {
            return;
        }
        let Some(line) = self.line(j, place.row.at(self.column).or_above(), cells) else { return };
        let periods = self.instance.periods();
        let row = self.rows.entry((j, line)).or_insert_with(|| LineRow {
            lots: vec![0.0; periods.len()],
            given_in: vec![0; periods.len()],
        });
        row.lots[t] = lot;
        let first = std::mem::replace(&mut row.given_in[t], place.row.number() + 1);
        if first > 0 {
            let item = quoted(&self.instance.items()[j].name);
            let (line, period) = (quoted(self.instance.line_name(line)), quoted(&periods[t].name));
            let what = format!("lot of item {item} on line {line} in period {period}");
            cells
                .findings
                .error(place, format_args!("duplicate {what}; it is also in row {first}"));
        }
    }

    /// The line at `place`, unless it is reported as wrong. An item's only line may go unsaid.
    fn line(&self, j: usize, place: CellRef<'_>, cells: &mut Cells<'_>) -> Option<usize> {
        if place.cell().is_none() && self.instance.routes(j).len() == 1 {
            return Some(self.instance.route(j, 0).line);
        }
        self.names.find(label::name(&place.text())).or_else(|| {
            let name = cells.name(place, "line")?;
            let help = suggestion(&name, self.instance.line_names());
            cells.findings.error(place, format_args!("unknown line {}{help}", quoted(&name)));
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
