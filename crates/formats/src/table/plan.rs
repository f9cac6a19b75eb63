//! Reads a plan from a table, matching items and periods by name.

use gata_model::{Instance, Plan, net_requirements};

use super::calendar::{Calendar, Dates};
use super::cells::with_cells;
use super::discover::{self, Shape};
use super::items::Catalogue;
use super::number::Readings;
use super::quantities::{Kind, Layout, Quantities};
use super::roles::{Claim, DEMAND, LOTS, STOCK};
use crate::ReadError;
use crate::error::{Findings, listed};
use crate::sheet::{Sheet, until_stopped};

pub(crate) fn read(file: &str, sheets: &[Sheet], instance: &Instance) -> Result<Plan, ReadError> {
    let items =
        Catalogue::new(instance.items().iter().map(|x| x.name.clone()).collect(), Vec::new());
    let periods = instance.periods().iter().map(|period| period.name.clone()).collect();
    let calendar = Calendar::new(periods, &Dates::default());

    with_cells(&mut Findings::default(), |cells| {
        let tables = discover::tables(sheets)?;
        let holds_other_figures = |sheet: &Sheet| {
            sheet
                .name
                .as_ref()
                .is_some_and(|x| [STOCK, DEMAND].iter().any(|role| role.claim(x) != Claim::None))
        };
        let candidates = (tables.iter())
            .filter(|x| {
                x.shape <= Shape::Lines
                    && !x.rows.is_empty()
                    && !holds_other_figures(x.header.sheet)
            })
            .filter(|x| x.header.sheet.name.as_deref() != Some(crate::tabulate::SUMMARY_SHEET))
            .filter_map(|table| Some((table, Layout::of(table, &items)?)));
        let Some((table, layout)) = LOTS.choose(candidates.collect(), None, &mut cells.findings)?
        else {
            let wanted =
                "columns \"item\", \"period\" and \"lot\", or a sheet \"Lots\" of items by periods";
            return Err(ReadError::new(
                file,
                format!("the file holds no lots; a plan needs {wanted}"),
            ));
        };
        let mut lots = Quantities::new(Kind::Lots, &items, &calendar);
        lots.read(table, layout, cells);
        // The columns beside the lots show which decimal mark the spreadsheet saved.
        for (_, cell) in until_stopped(&table.rows).flat_map(|row| row.cells().skip(2)) {
            cells.learn(table.header.sheet, Readings::of(cell));
        }
        cells.findings.checkpoint()?;

        // A planner may filter out the rows of zeros, but not an item that has to be made.
        let is_needed =
            |x: &(&gata_model::Item, &bool)| !x.1 && net_requirements(x.0).any(|due| due.0 > 0.0);
        let lacking: Vec<_> = instance
            .items()
            .iter()
            .zip(&lots.items_met)
            .filter(is_needed)
            .map(|x| &*x.0.name)
            .collect();
        let [_, mut lacking_periods] = lots.left_out();
        lacking_periods.retain(|_| table.shape != Shape::Lines);
        for (kind, names) in [("item", lacking), ("period", lacking_periods)] {
            if !names.is_empty() {
                cells
                    .findings
                    .error(table.header.sheet, format!("the plan lacks {}", listed(kind, &names)));
            }
        }
        cells.findings.checkpoint().map(|()| Plan::new(lots.values))
    })
}
