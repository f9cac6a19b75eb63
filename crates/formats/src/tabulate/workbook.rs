//! Excel workbooks. Names are stored as text and quantities as numbers; there are no formulas.

use std::io;

use gata_model::{Instance, Solution};

use super::instance_rows::{tables, version};
use super::plan_rows::{by_item, by_route, capacity, service};
use super::summary::{Words, summary};
use super::xlsx::Workbook;
use super::xlsx_sheet::SheetStyle;
use crate::plan_layout::{BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET, SUMMARY_SHEET};
use crate::table::protect::Labels;

pub(crate) fn instance(instance: &Instance) -> io::Result<Vec<u8>> {
    let labels = Labels::of_instance(instance);
    let mut workbook = Workbook::new();
    for table in tables(instance, &labels) {
        workbook.add_sheet(table.name, SheetStyle::Figures, table.rows)?;
    }
    if let Some(row) = version(instance) {
        workbook.add_sheet("Format", SheetStyle::List, std::iter::once(row))?;
    }
    workbook.finish()
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> io::Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let words = Words::of(solution);
    workbook.add_sheet(SUMMARY_SHEET, SheetStyle::List, summary(instance, solution, &words))?;
    let (Some(lots), Some(stock)) = (&solution.lots, &solution.stock) else {
        return workbook.finish();
    };
    let labels = &Labels::of_plan(instance);
    // The lots stand in one place only, so that there is no doubt which to edit.
    match &solution.line_lots {
        Some(lots) => {
            workbook.add_sheet("Lots", SheetStyle::Routes, by_route(instance, labels, lots))?
        }
        None => workbook.add_sheet(
            "Lots",
            SheetStyle::Units,
            by_item(instance, labels, lots, |_| true),
        )?,
    }
    workbook.add_sheet("Stock", SheetStyle::Units, by_item(instance, labels, stock, |_| true))?;
    if let Some(backlog) = &solution.backlog {
        let rows = by_item(instance, labels, backlog, |item| item.backlog_cost.is_some());
        workbook.add_sheet(BACKLOG_SHEET, SheetStyle::Units, rows)?;
    }
    if let Some(lost) = &solution.lost {
        let rows = by_item(instance, labels, lost, |item| item.lost_sale_cost.is_some());
        workbook.add_sheet(LOST_SHEET, SheetStyle::Units, rows)?;
    }
    if solution.backlog.is_some() || solution.lost.is_some() {
        workbook.add_sheet(SERVICE_SHEET, SheetStyle::Units, service(instance, solution))?;
    }
    workbook.add_sheet("Capacity", SheetStyle::Hours, capacity(instance, solution))?;
    workbook.finish()
}
