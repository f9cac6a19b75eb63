//! Excel workbooks. Names are stored as text and quantities as numbers; there are no formulas.

use std::io;

use gata_model::{Instance, Solution};

use super::instance_rows::{tables, version};
use super::plan_rows::{by_item, by_route, capacity, service};
use super::summary::{Words, summary};
use super::xlsx::Workbook;
use super::xlsx_sheet::Look;
use crate::plan_layout::{BACKLOG_SHEET, LOST_SHEET, SERVICE_SHEET, SUMMARY_SHEET};
use crate::table::protect::Labels;

pub(crate) fn instance(instance: &Instance) -> io::Result<Vec<u8>> {
    let labels = Labels::of_instance(instance);
    let mut workbook = Workbook::new();
    for table in tables(instance, &labels) {
        workbook.add_sheet(table.name, Look::Figures, table.rows)?;
    }
    if let Some(row) = version(instance) {
        workbook.add_sheet("Format", Look::List, std::iter::once(row))?;
    }
    workbook.finish()
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> io::Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let words = Words::of(solution);
    workbook.add_sheet(SUMMARY_SHEET, Look::List, summary(instance, solution, &words))?;
    let (Some(lots), Some(stock)) = (&solution.lots, &solution.stock) else {
        return workbook.finish();
    };
    let labels = &Labels::of_plan(instance);
    // The lots stand in one place only, so that there is no doubt which to edit.
    match &solution.line_lots {
        Some(lots) => workbook.add_sheet("Lots", Look::Routes, by_route(instance, labels, lots))?,
        None => {
            workbook.add_sheet("Lots", Look::Units, by_item(instance, labels, lots, |_| true))?
        }
    }
    workbook.add_sheet("Stock", Look::Units, by_item(instance, labels, stock, |_| true))?;
    if let Some(backlog) = &solution.backlog {
        let rows = by_item(instance, labels, backlog, |item| item.backlog_cost.is_some());
        workbook.add_sheet(BACKLOG_SHEET, Look::Units, rows)?;
    }
    if let Some(lost) = &solution.lost {
        let rows = by_item(instance, labels, lost, |item| item.lost_sale_cost.is_some());
        workbook.add_sheet(LOST_SHEET, Look::Units, rows)?;
    }
    if solution.backlog.is_some() || solution.lost.is_some() {
        workbook.add_sheet(SERVICE_SHEET, Look::Units, service(instance, solution))?;
    }
    workbook.add_sheet("Capacity", Look::Hours, capacity(instance, solution))?;
    workbook.finish()
}
