//! Excel workbooks. Names are stored as text and quantities as numbers; there are no formulas.

use std::io;

use gata_model::{Instance, Solution};

use super::summary::{self, Words};
use super::value::{Value, row};
use super::xlsx::{Look, Workbook};
use super::{SUMMARY_SHEET, instance_rows};
use crate::table::protect::Labels;

pub(crate) fn instance(instance: &Instance) -> io::Result<Vec<u8>> {
    let labels = Labels::of_instance(instance);
    let mut workbook = Workbook::new();
    workbook.add_sheet("Instance", Look::Figures, instance_rows(instance, &labels))?;
    workbook.finish()
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> io::Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let words = Words::of(solution);
    workbook.add_sheet(SUMMARY_SHEET, Look::List, summary::summary(solution, &words))?;
    if let (Some(lots), Some(stock)) = (&solution.lots, &solution.stock) {
        let labels = Labels::of_plan(instance);
        for (name, values) in [("Lots", lots), ("Stock", stock)] {
            let header = std::iter::once("Item").chain(labels.periods.iter().map(|x| &**x));
            let rows =
                labels.items.iter().zip(values).map(|(name, x)| row(name, x.iter().copied()));
            let rows = std::iter::once(header.map(Value::Text).collect()).chain(rows);
            workbook.add_sheet(name, Look::Units, rows)?;
        }
        workbook.add_sheet("Capacity", Look::Hours, summary::capacity(instance, solution))?;
    }
    workbook.finish()
}
