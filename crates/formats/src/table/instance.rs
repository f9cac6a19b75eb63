//! Puts an instance together from the tables in some sheets.

use gata_model::limits::check_size;
use gata_model::{Field, Instance, Period};

use super::calendar::Calendar;
use super::cells::{Cells, with_cells};
use super::columns::{Table, warn_unused};
use super::discover::{self, Shape, has_number};
use super::heading::{Heading, Meaning};
use super::items::{self, Catalogue, ItemList};
use super::periods::{self, Entry};
use super::quantities::{Kind, Layout, Quantities};
use super::roles::{self, Claim, DEMAND, ITEMS, PERIODS};
use super::units::Units;
use super::when::{When, looks_like_period};
use super::{grid, label, lines};
use crate::error::{Findings, listed};
use crate::overrides::{PERIOD_FIELDS, lacking};
use crate::read::validated;
use crate::sheet::{Sheet, Spot};
use crate::{Overrides, ReadError};

/// Where the demand is: beside the items (`None`), or in a table of its own layout.
type DemandTable<'t, 'a> = (&'t Table<'a>, Option<Layout<'t, 'a>>);

pub(crate) fn read(
    file: &str,
    name: &str,
    sheets: &[Sheet],
    overrides: &Overrides,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let (periods, items) = with_cells(findings, |cells| {
        let tables = discover::tables(sheets)?;
        let mut reader =
            Reader { file, tables: &tables, overrides, units: Units::default(), cells };
        let (home, mut list) = reader.items()?;
        let capacity = reader.capacity_table(home, &list.catalogue)?;
        let demand = reader.demand_table(home, capacity, &list.catalogue)?;
        let (periods, calendar) = reader.periods(capacity, demand, &list.catalogue)?;
        reader.demand(demand, &mut list, &calendar)?;
        reader.units.check(calendar.period_length(), &mut reader.cells.findings);
        reader.warn_of_unused_figures(capacity, &list.catalogue);
        roles::warn_of_unused(sheets, &tables, &mut cells.findings);
        cells.findings.checkpoint().map(|()| (periods, list.items))
    })?;
    validated(file, name, periods, items, findings)
}

struct Reader<'t, 'a> {
    file: &'t str,
    tables: &'t [Table<'a>],
    overrides: &'t Overrides,
    units: Units<'a>,
    cells: &'t mut Cells<'a>,
}

impl<'t, 'a> Reader<'t, 'a> {
    fn items(&mut self) -> Result<(&'t Table<'a>, ItemList<'a>), ReadError> {
        let required = |x: &Table<'a>| {
            [Field::ProcessTime, Field::HoldingCost].map(|field| x.has_field(field))
        };
        let shaped = || self.tables.iter().filter(|table| table.shape == Shape::Items);
        let any_complete = shaped().any(|table| required(table) == [true; 2]);
        let candidates =
            shaped().filter(|x| !any_complete || required(x) == [true; 2]).map(|x| (x, ()));
        let Some((table, ())) =
            ITEMS.choose(candidates.collect(), None, &mut self.cells.findings)?
        else {
            return Err(self.cells.findings.fail(
                self.file,
                "no table of items was found: it needs a header row with \"item\", \"process time\" \
                 (or \"units per hour\") and \"holding cost\". For separate files of items, periods \
                 and demand, name their folder",
            ));
        };
        Ok((table, items::read(table, &mut self.units, self.cells)?))
    }

    /// The table with the capacity or, if none has it, with the overtime.
    fn capacity_table(
        &mut self,
        home: &Table<'a>,
        items: &Catalogue,
    ) -> Result<Option<&'t Table<'a>>, ReadError> {
        // A note may begin with "Capacity" too, but has no numbers.
        let standing = |table: &Table<'a>| match table.shape {
            Shape::Periods => {
                let first = PERIOD_FIELDS.iter().position(|&field| table.has_field(field))?;
                Some((!table.rows.iter().any(|&row| has_number(row)), first))
            }
            Shape::Lines => None,
            _ => {
                periods::figure_rows(table, items).iter().map(|x| (!has_number(x.0.row), x.2)).min()
            }
        };
        let mut candidates: Vec<_> =
            self.tables.iter().filter_map(|x| Some((x, standing(x)?))).collect();
        let best = candidates.iter().map(|x| x.1).min();
        candidates.retain(|x| {
            Some(x.1) == best
                && (!x.1.0
                    || std::ptr::eq(x.0, home)
                    || PERIODS.claim(&x.0.header.sheet.title()) != Claim::None)
        });
        Ok(PERIODS.choose(candidates, Some(home), &mut self.cells.findings)?.map(|x| x.0))
    }

    fn demand_table(
        &mut self,
        home: &'t Table<'a>,
        capacity: Option<&Table<'a>>,
        items: &Catalogue,
    ) -> Result<DemandTable<'t, 'a>, ReadError> {
        let has_capacity = |table| capacity.is_some_and(|capacity| std::ptr::eq(capacity, table));
        let (mut sure, mut possible) = (Vec::new(), Vec::new());
        for table in self.tables {
            let layout = match Layout::of(table, items) {
                _ if std::ptr::eq(table, home) => None,
                Some(layout) if table.shape != Shape::Items && !is_plan(table) => Some(layout),
                _ => continue,
            };
            let is_usual = |spot: Spot<'a>| looks_like_period(label::name(&spot.text()));
            let has_periods = match layout {
                Some(Layout::Lines(_)) => true,
                Some(Layout::PeriodsInRows(key)) => {
                    table.rows.iter().any(|&row| is_usual(key.of(row)))
                }
                _ => {
                    has_capacity(table)
                        || table.columns.iter().any(|x| !x.is_taken() && is_usual(x.spot))
                }
            };
            let is_titled =
                layout.is_some() && DEMAND.claim(&table.header.sheet.title()) != Claim::None;
            let names_item = layout.is_none_or(|layout| layout.names_an_item(table, items));
            if (has_periods && (names_item || is_titled)) || (is_titled && names_item) {
                sure.push((table, layout));
            } else if layout.is_some() && (names_item || has_periods) {
                possible.push((table, layout));
            }
        }
        let findings = &mut self.cells.findings;
        let chosen =
            DEMAND.choose(if sure.is_empty() { possible } else { sure }, Some(home), findings)?;
        let beside_items = (!grid::period_columns(home, None).is_empty()).then_some((home, None));
        let is_alone = self.tables.iter().all(|x| std::ptr::eq(x, home) || has_capacity(x));
        chosen.or(beside_items.filter(|_| is_alone)).ok_or_else(|| {
            findings.fail(
                self.file,
                "no demand was found: give a column per period beside the items, a table of items \
                 by periods, or order lines with \"item\", \"period\" or \"date\", and \"quantity\"",
            )
        })
    }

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
        let entries = match layout.filter(|_| capacity.is_none()) {
            Some(Layout::Lines(_)) if self.overrides.get(Field::Capacity).is_none() => {
                return Err(findings.fail(self.file, lacking(Field::Capacity)));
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
        periods::read(table, entries, self.overrides, self.cells)
    }

    fn demand(
        &mut self,
        (table, layout): DemandTable<'t, 'a>,
        list: &mut ItemList<'a>,
        calendar: &Calendar,
    ) -> Result<(), ReadError> {
        check_size(list.items.len(), calendar.names.len())
            .map_err(|x| self.cells.findings.fail(self.file, x))?;
        let mut demand = Quantities::new(Kind::Demand, &list.catalogue, calendar);
        if let Some(layout) = layout {
            demand.read(table, layout, self.cells);
        } else {
            let periods = demand.match_period_columns(table, self.cells);
            for row in list.rows.iter().copied().enumerate() {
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

    /// Capacity rows in a table of items or demand, where another table gave the periods.
    fn warn_of_unused_figures(&mut self, capacity: Option<&Table<'a>>, items: &Catalogue) {
        let is_other = |x: &&Table<'a>| capacity.is_some_and(|y| !std::ptr::eq(*x, y));
        for table in
            self.tables.iter().filter(is_other).filter(|x| x.is_used() && x.shape != Shape::Lines)
        {
            for (spot, heading, _) in periods::figure_rows(table, items) {
                warn_unused(spot, "row", &heading, &mut self.cells.findings);
            }
        }
    }
}

/// A plan that was saved into the instance's folder also has a column of demand.
fn is_plan(table: &Table<'_>) -> bool {
    table.with_meaning(Meaning::Lot).next().is_some() && table.has_field(Field::InitialStock)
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
    check_size(1, spots.len()).map_err(|cause| findings.fail(table.header.sheet, cause))?;
    let labels: Vec<_> = spots.iter().map(|spot| spot.text().into_owned()).collect();
    if !super::timeline::is_unbroken(&labels) {
        let cause = "the lines do not show what the periods are; add a table of periods";
        return Err(findings.fail(table.header, cause));
    }
    Ok(spots.into_iter().map(Entry::bare).collect())
}
