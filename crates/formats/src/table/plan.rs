//! Reads a plan from a table, matching items, lines and periods by name.

use gata_model::{Instance, Item, Plan, net_requirements};

use super::calendar::{Calendar, Dates};
use super::cells::{Cells, with_cells};
use super::columns::Table;
use super::discover::{self, Shape};
use super::items::Catalogue;
use super::lines::lost_column;
use super::number::Readings;
use super::plan_lines::PlanLines;
use super::quantities::{Kind, Layout, Quantities};
use super::roles::{Claim, DEMAND, LOTS, STOCK};
use crate::error::{Findings, ReadError, listed};
use crate::names::folded;
use crate::plan_layout::{BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET, SUMMARY_SHEET};
use crate::sheet::{Sheet, until_stopped};

const NO_LOTS: &str = "the file holds no lots; a plan needs columns \"item\", \"period\" and \
    \"lot\", or a sheet \"Lots\" of items by periods";

pub(crate) fn read(file: &str, sheets: &[Sheet], instance: &Instance) -> Result<Plan, ReadError> {
    let names = instance.items().iter().map(|item| item.name.clone()).collect();
    let items = Catalogue::new(names, Vec::new());
    let periods = instance.periods().iter().map(|period| period.name.clone()).collect();
    let calendar = Calendar::new(periods, &Dates::default());

    with_cells(&mut Findings::default(), |cells| {
        let tables = discover::tables(sheets)?;
        let candidates = (tables.iter().filter(|table| may_hold_lots(table)))
            .filter_map(|table| Some((table, Layout::of(table, &items)?)));
        let Some((table, layout)) = LOTS.choose(candidates.collect(), None, &mut cells.findings)?
        else {
            return Err(ReadError::new(file, NO_LOTS));
        };
        let mut lots = Quantities::new(Kind::Lots, &items, &calendar);
        lots.by_line = PlanLines::of(table, instance);
        lots.read(table, layout, cells);
        // The columns beside the lots show which decimal mark the spreadsheet saved.
        for (_, cell) in until_stopped(&table.rows).flat_map(|row| row.cells().skip(2)) {
            cells.learn(table.header.sheet, Readings::of(cell));
        }
        let may_lose = instance.items().iter().any(|item| item.lost_sale_cost.is_some());
        let lost = lost_table(&tables, (table, layout), &items).filter(|_| may_lose).map(|found| {
            let mut lost = Quantities::new(Kind::Lost, &items, &calendar);
            lost.read(found.0, found.1, cells);
            lost.values
        });
        cells.findings.checkpoint()?;
        report_omissions(instance, table, &lots, cells);
        cells.findings.checkpoint()?;

        let plan = match lots.by_line {
            Some(lines) => Plan::from_lines(lines.into_line_lots()),
            None => Plan::new(lots.values),
        };
        Ok(match lost {
            Some(lost) => plan.with_lost(lost),
            None => plan,
        })
    })
}

fn is_on_sheet(table: &Table<'_>, name: &str) -> bool {
    table.header.sheet.name.as_deref().is_some_and(|own| folded(own) == folded(name))
}

fn may_hold_lots(table: &Table<'_>) -> bool {
    let sheet = table.header.sheet.name.as_deref().unwrap_or_default();
    let other_sheets = [SUMMARY_SHEET, BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET];
    table.shape <= Shape::Lines
        && !table.rows.is_empty()
        && [STOCK, DEMAND].iter().all(|role| role.claim(sheet) == Claim::None)
        && !other_sheets.iter().any(|name| is_on_sheet(table, name))
}

/// The table that states the losses: that of the lots if it has such a column, or their own sheet's.
fn lost_table<'t, 'a>(
    tables: &'t [Table<'a>],
    lots: (&'t Table<'a>, Layout<'t, 'a>),
    items: &Catalogue,
) -> Option<(&'t Table<'a>, Layout<'t, 'a>)> {
    if matches!(lots.1, Layout::Lines(_)) && lost_column(lots.0).is_some() {
        return Some(lots);
    }
    let mut own = tables.iter().filter(|table| is_on_sheet(table, LOST_SHEET));
    own.find_map(|table| Some((table, Layout::of(table, items)?)))
}

/// A planner may filter out the rows of zeros, but not an item that has to be made.
fn report_omissions(
    instance: &Instance,
    table: &Table<'_>,
    lots: &Quantities<'_>,
    cells: &mut Cells<'_>,
) {
    let must_be_made = |item: &Item| {
        item.lost_sale_cost.is_none() && net_requirements(item).any(|(units, _)| units > 0.0)
    };
    let items = instance.items().iter().zip(&lots.items_met);
    let lacking_items = items.filter(|(item, met)| !**met && must_be_made(item));
    let lacking_items: Vec<_> = lacking_items.map(|(item, _)| &*item.name).collect();
    let [_, mut lacking_periods] = lots.left_out();
    lacking_periods.retain(|_| table.shape != Shape::Lines);
    for (kind, names) in [("item", lacking_items), ("period", lacking_periods)] {
        if !names.is_empty() {
            let cause = format!("the plan lacks {}", listed(kind, &names));
            cells.findings.error(table.header.sheet, cause);
        }
    }
}
