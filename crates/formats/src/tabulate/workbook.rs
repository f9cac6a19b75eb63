//! Excel workbooks. Names are stored as text and quantities as numbers; there are no formulas.

use gata_model::{Instance, Solution};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::summary::{self, Words};
use super::{SUMMARY_SHEET, Value, instance_rows, row};
use crate::table::protect::Labels;

/// Column widths, in characters.
const WIDTHS: std::ops::RangeInclusive<usize> = 9..=60;
const HEADER_FILL: u32 = 0x00e8_eef4;
/// A number this close to a whole one is shown as one.
const SHOWN_PRECISION: f64 = 0.005;

pub(crate) fn instance(instance: &Instance) -> Result<Vec<u8>, XlsxError> {
    let labels = Labels::of_instance(instance);
    let mut workbook = Workbook::new();
    let style = Style { whole: Format::new(), fraction: Format::new(), ..Style::table() };
    style.fill(workbook.add_worksheet().set_name("Instance")?, instance_rows(instance, &labels))?;
    workbook.save_to_buffer()
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let words = Words::of(solution);
    Style::list().fill(
        workbook.add_worksheet().set_name(SUMMARY_SHEET)?,
        summary::summary(solution, &words),
    )?;
    if let (Some(lots), Some(stock)) = (&solution.lots, &solution.stock) {
        let (labels, style) = (Labels::of_plan(instance), Style::table());
        for (name, values) in [("Lots", lots), ("Stock", stock)] {
            let header = std::iter::once("Item").chain(labels.periods.iter().map(|x| &**x));
            let rows =
                labels.items.iter().zip(values).map(|(name, x)| row(name, x.iter().copied()));
            let rows = std::iter::once(header.map(Value::Text).collect()).chain(rows);
            style.fill(workbook.add_worksheet().set_name(name)?, rows)?;
        }
        let hours = Style { whole: style.fraction.clone(), ..style };
        hours.fill(
            workbook.add_worksheet().set_name("Capacity")?,
            summary::capacity(instance, solution),
        )?;
    }
    workbook.save_to_buffer()
}

struct Style {
    /// The formats of a frozen header's first cell and of its others.
    header: Option<[Format; 2]>,
    name: Format,
    text: Format,
    whole: Format,
    fraction: Format,
}

impl Style {
    fn table() -> Self {
        // The text format keeps a name such as =1+1 or 007 as it is when its cell is edited.
        let text = Format::new().set_num_format("@");
        let corner = text
            .clone()
            .set_bold()
            .set_background_color(HEADER_FILL)
            .set_border_bottom(FormatBorder::Thin);
        Self {
            header: Some([corner.clone(), corner.set_align(FormatAlign::Right)]),
            name: text.clone(),
            text,
            whole: Format::new().set_num_format("#,##0"),
            fraction: Format::new().set_num_format("#,##0.00"),
        }
    }

    fn list() -> Self {
        let Self { whole, fraction, .. } = Self::table();
        let left = |format: Format| format.set_align(FormatAlign::Left);
        Self {
            header: None,
            name: Format::new().set_bold().set_align(FormatAlign::Top),
            text: Format::new().set_text_wrap(),
            whole: left(whole),
            fraction: left(fraction),
        }
    }

    fn fill<'a>(
        &self,
        sheet: &mut Worksheet,
        rows: impl IntoIterator<Item = Vec<Value<'a>>>,
    ) -> Result<(), XlsxError> {
        let mut widths = Vec::new();
        for (row, values) in (0..).zip(rows) {
            widths.resize(widths.len().max(values.len()), 0);
            for ((column, value), width) in (0..).zip(values).zip(&mut widths) {
                *width = self.write(sheet, (row, column), value)?.max(*width);
            }
        }
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(
                column,
                (width + 2).clamp(*WIDTHS.start(), *WIDTHS.end()) as f64,
            )?;
        }
        if self.header.is_some() {
            sheet
                .set_freeze_panes(1, 1)?
                .set_repeat_rows(0, 0)?
                .set_repeat_columns(0, 0)?
                .set_landscape();
        }
        Ok(())
    }

    /// Writes a cell, and gives the characters that it takes to show.
    fn write(
        &self,
        sheet: &mut Worksheet,
        (row, column): (u32, u16),
        value: Value<'_>,
    ) -> Result<usize, XlsxError> {
        match value {
            Value::Blank => Ok(0),
            Value::Text(text) => {
                let format = match (&self.header, row, column) {
                    (Some(header), 0, _) => &header[usize::from(column > 0)],
                    (_, _, 0) => &self.name,
                    _ => &self.text,
                };
                sheet.write_string_with_format(row, column, text, format)?;
                Ok(text.chars().count())
            }
            Value::Number(number) => {
                let is_whole = number == 0.0
                    || (number >= 1.0 && (number - number.round()).abs() < SHOWN_PRECISION);
                sheet.write_number_with_format(
                    row,
                    column,
                    number,
                    if is_whole { &self.whole } else { &self.fraction },
                )?;
                let digits = (number.abs() as u64).checked_ilog10().unwrap_or(0) as usize + 1;
                Ok(digits + digits / 3 + ".00".len())
            }
        }
    }
}
