//! Puts an instance together from the tables in some sheets.

use gata_model::limits::check_size;
use gata_model::{Field, Instance, Period};

use super::calendar::Calendar;
use super::cells::{Cells, with_cells};
use super::columns::{Table, warn_unused};
use super::discover::{self, Shape};
use super::heading::{Heading, Meaning};
use super::items::{self, Catalogue, ItemList};
use super::periods::{self, Entry};
use super::quantities::{Kind, Layout, Quantities};
use super::sources::{self, DemandTable, Sources};
use super::units::Units;
use super::when::When;
use super::{grid, lines, roles, settings, timeline};
use crate::error::{Findings, listed};
use crate::sheet::{Sheet, Spot, until_stopped};
use crate::validated::validated;
use crate::{Overrides, ReadError};

pub(crate) fn read(
    file: &str,
    name: &str,
    sheets: &[Sheet],
    overrides: &Overrides,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let (periods, items) = with_cells(findings, |cells| {
        let tables = discover::tables(sheets)?;
        let mut units = Units::default();
        let home = sources::items_table(file, &tables, &mut cells.findings)?;
        let mut list = items::read(home, &mut units, cells)?;
        let sources = Sources { tables: &tables, home, items: &list.catalogue };
        let capacity = sources.capacity_table(&mut cells.findings)?;
        let demand = sources.demand_table(file, capacity, &mut cells.findings)?;

        let settings = Vec::new();
        let mut reader =
            Reader { file, sheets, tables: &tables, overrides, settings, units, cells };
        let (periods, calendar) = reader.periods(capacity, demand, &list.catalogue)?;
        reader.demand(demand, &mut list, &calendar)?;
        reader.units.check(calendar.period_length(), &mut reader.cells.findings);
        reader.warn_of_unused_figures(capacity, &list.catalogue);
        roles::warn_of_unused(sheets, &tables, &reader.settings, &mut reader.cells.findings);
        cells.findings.checkpoint().map(|()| (periods, list.items))
    })?;
    validated(file, Instance::new(name, periods, items), findings)
}

struct Reader<'t, 'a> {
    file: &'t str,
    sheets: &'a [Sheet],
    tables: &'t [Table<'a>],
    overrides: &'t Overrides,
    /// The cells that gave a figure for all periods.
    settings: Vec<Spot<'a>>,
    units: Units<'a>,
    cells: &'t mut Cells<'a>,
}

impl<'t, 'a> Reader<'t, 'a> {
    fn periods(
        &mut self,
        capacity: Option<&'t Table<'a>>,
        (demand, layout): DemandTable<'t, 'a>,
        items: &Catalogue,
    ) -> Result<(Vec<Period>, Calendar), ReadError> {
        let (table, findings) = (capacity.unwrap_or(demand), &mut self.cells.findings);
        if let Some(Layout::ItemsInRows(key)) = layout {
            key.take();
        }
        let mut entries = match layout.filter(|_| capacity.is_none()) {
            Some(Layout::Lines(_)) if self.overrides.get(Field::Capacity).is_none() => {
                return Err(findings.fail(self.file, self.overrides.lacking(Field::Capacity)));
            }
            Some(Layout::Lines(_)) => periods_of_lines(table, findings)?,
            Some(Layout::PeriodsInRows(_)) => periods::down(table, &mut self.units, findings)?,
            _ if table.shape == Shape::Periods => periods::down(table, &mut self.units, findings)?,
            _ => periods::across(table, items, &mut self.units, findings),
        };
        if table.shape != Shape::Periods && !std::ptr::eq(table, demand) {
            table.columns[0].take();
            for column in grid::period_columns(table, None) {
                column.take();
            }
        }
        let sheets = settings::sheets(self.sheets, self.tables);
        self.settings =
            settings::supply(&mut entries, &sheets, self.overrides, &mut self.units, findings);
        periods::read(table, entries, self.overrides, self.cells)
    }

    fn demand(
        &mut self,
        (table, layout): DemandTable<'t, 'a>,
        list: &mut ItemList<'a>,
        calendar: &Calendar,
    ) -> Result<(), ReadError> {
        check_size(list.items.len(), calendar.names.len())
            .map_err(|x| self.cells.findings.too_large(self.file, x))?;
        let mut demand = Quantities::new(Kind::Demand, &list.catalogue, calendar);
        if let Some(layout) = layout {
            demand.read(table, layout, self.cells);
        } else {
            let periods = demand.match_period_columns(table, self.cells);
            for row in until_stopped(&list.rows).enumerate() {
                demand.read_item_row(table, row, &periods, self.cells);
            }
        }
        for column in table.with_meaning(Meaning::Figure(Field::Demand)).filter(|x| x.is_taken()) {
            self.units.record(column.spot, Field::Demand, column.heading.unit);
        }

        let (sheet, findings) = (table.header.sheet, &mut self.cells.findings);
        if !demand.items_met.contains(&true) && !findings.has_errors() {
            findings
                .error(table.header, "this table gives no demand for any of the items and periods");
        }
        for (kind, names) in ["item", "period"].into_iter().zip(demand.left_out()) {
            if !names.is_empty() {
                findings.warn(
                    sheet,
                    format!("no demand is listed for {}; taken as zero", listed(kind, &names)),
                );
            }
        }
        list.items.iter_mut().zip(demand.values).for_each(|(item, values)| item.demand = values);
        Ok(())
    }

    /// Rows such as "Capacity" in a table whose columns are not the periods that were read.
    fn warn_of_unused_figures(&mut self, capacity: Option<&Table<'a>>, items: &Catalogue) {
        let is_other = |x: &&Table<'a>| {
            capacity.is_some_and(|y| !std::ptr::eq(*x, y)) || x.shape == Shape::Periods
        };
        for table in
            self.tables.iter().filter(is_other).filter(|x| x.is_used() && x.shape != Shape::Lines)
        {
            for (spot, heading, _) in periods::figure_rows(table, items) {
                let is_period = table.shape == Shape::Periods && !settings::is_setting(spot.row);
                if !is_period && !self.settings.iter().any(|value| value.row == spot.row) {
                    warn_unused(spot, "row", &heading, &mut self.cells.findings);
                }
            }
        }
    }
}

/// With no table of periods, each label on an order line is one, if they form a calendar.
fn periods_of_lines<'a>(
    table: &Table<'a>,
    findings: &mut Findings,
) -> Result<Vec<Entry<'a>>, ReadError> {
    let column = lines::period_columns(table).first().copied();
    let mut spots = column.map(|x| lines::distinct_labels(&table.rows, x).0).unwrap_or_default();
    spots.retain(|spot| spot.cell().is_some() && !Heading::parse(&spot.text()).is_total());
    spots.sort_by_cached_key(|spot| When::parse_any(&spot.text()));
    check_size(1, spots.len()).map_err(|cause| findings.too_large(table.header.sheet, cause))?;
    let labels: Vec<_> = spots.iter().map(|spot| spot.text().into_owned()).collect();
    if !timeline::is_unbroken(&labels) {
        let cause = "the lines do not show what the periods are; add a table of periods";
        return Err(findings.fail(table.header, cause));
    }
    Ok(spots.into_iter().map(Entry::bare).collect())
}
