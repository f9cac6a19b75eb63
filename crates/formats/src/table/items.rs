//! The table with a row per item.

use std::cmp::Reverse;

use gata_model::limits::{MAX_ITEMS, MIN_PROCESS_TIME, check_size};
use gata_model::{Field, Item};

use super::cells::{Cells, Roll};
use super::columns::{Column, Table, is_quantity, skips_total, warn_unused};
use super::heading::{Heading, Meaning};
use super::label;
use super::periods::figure_label;
use super::units::Units;
use crate::ReadError;
use crate::error::{PLACEHOLDER, quoted};
use crate::names::{Index, Names, folded};
use crate::sheet::{Row, until_stopped};

pub(super) const ITEM_FIELDS: [Field; 6] = [
    Field::ProcessTime,
    Field::HoldingCost,
    Field::SetupTime,
    Field::SetupCost,
    Field::InitialStock,
    Field::SafetyStock,
];
/// The first of [`ITEM_FIELDS`] have no default.
const REQUIRED: usize = 2;
/// Columns of codes and descriptions by which other tables may call an item.
const MAX_ALIAS_COLUMNS: usize = 4;

/// The items' names, to look up what other tables call them.
pub(super) struct Catalogue {
    pub names: Vec<String>,
    by_name: Names,
    by_alias: Index<String>,
}

impl Catalogue {
    pub fn new(names: Vec<String>, aliases: Vec<(String, usize)>) -> Self {
        let by_name = Names::new(names.iter().map(String::as_str));
        Self { names, by_name, by_alias: Index::new(aliases) }
    }

    /// The item that a cell's text names.
    pub fn find(&self, text: &str) -> Option<usize> {
        let name = label::name(text);
        self.by_name.find(name).or_else(|| self.by_alias.get(&folded(name)))
    }
}

/// The items, still without demand, and the row of each.
pub(super) struct ItemList<'a> {
    pub items: Vec<Item>,
    pub rows: Vec<Row<'a>>,
    pub catalogue: Catalogue,
}

struct Layout<'t, 'a> {
    name: &'t Column<'a>,
    /// In the order of [`ITEM_FIELDS`].
    figures: [Option<&'t Column<'a>>; 6],
}

pub(super) fn read<'a>(
    table: &Table<'a>,
    units: &mut Units<'a>,
    cells: &mut Cells<'a>,
) -> Result<ItemList<'a>, ReadError> {
    let layout = Layout::of(table, units, cells)?;
    let last_column = layout.figures.iter().flatten().map(|x| x.spot.column).max().unwrap_or(0);
    let (mut items, mut rows) = (Vec::new(), Vec::new());
    let mut roll = Roll::default();
    let mut past_items = false;
    for row in until_stopped(&table.rows) {
        if !layout.is_item(row, &mut past_items, cells) {
            continue;
        }
        if items.len() == MAX_ITEMS {
            check_size(table.rows.len(), 1)
                .map_err(|cause| cells.findings.too_large(row.sheet, cause))?;
        }
        table.check_width(row, last_column, &mut cells.findings);
        if let Some(name) = roll.admit(layout.name.of(row), "item", cells) {
            items.push(layout.item(row, name, cells));
            rows.push(row);
        }
    }
    if items.is_empty() {
        return Err(cells.findings.fail(table.header, "there are no items beneath this header"));
    }
    let others = table.with_meaning(Meaning::Item).filter(|column| !column.is_taken());
    let aliases = others.take(MAX_ALIAS_COLUMNS).flat_map(|column| {
        let cells = rows.iter().zip(0..).filter_map(|(&row, j)| Some((column.of(row).cell()?, j)));
        cells.map(|(cell, j)| (folded(&cell.text()), j))
    });
    let catalogue =
        Catalogue::new(items.iter().map(|x| x.name.clone()).collect(), aliases.collect());
    Ok(ItemList { items, rows, catalogue })
}

impl<'t, 'a> Layout<'t, 'a> {
    fn of(
        table: &'t Table<'a>,
        units: &mut Units<'a>,
        cells: &mut Cells<'a>,
    ) -> Result<Self, ReadError> {
        let findings = &mut cells.findings;
        let figures = ITEM_FIELDS.map(|field| table.take_field(field, findings));
        for (position, (field, column)) in ITEM_FIELDS.into_iter().zip(figures).enumerate() {
            match column {
                Some(column) => units.record(column.spot, field, column.heading.unit),
                None if position < REQUIRED => {
                    let heading = field.to_string().replace('_', " ");
                    let rate = if position == 0 { " or \"units per hour\"" } else { "" };
                    findings.error(
                        table.header,
                        format!("{field} is missing; add a column {heading:?}{rate}"),
                    );
                }
                None => {}
            }
        }
        for column in table.with_meaning(Meaning::Setup) {
            let cause = "is ambiguous; call the column \"setup time\" or \"setup cost\"";
            findings.error(column.take().spot, format!("{} {cause}", quoted(&column.spot.text())));
        }
        let named = (table.with_meaning(Meaning::Item).take(MAX_ALIAS_COLUMNS)).min_by_key(|x| {
            (!x.has_values, x.heading.rank, Reverse(table.distinct(x)), x.has_quantity)
        });
        let leading =
            || table.columns.iter().take_while(|x| !x.is_taken()).min_by_key(|x| x.has_quantity);
        let name = named.or_else(leading).ok_or_else(|| {
            findings.fail(table.header, "the items have no names; add a column \"item\"")
        })?;
        Ok(Self { name: name.take(), figures })
    }

    /// Tells an item from a total, a capacity row or a note.
    fn is_item(&self, row: Row<'a>, past_items: &mut bool, cells: &mut Cells<'a>) -> bool {
        let is_filled = |column: &Column<'a>| column.of(row).cell().is_some();
        let is_complete = self.figures[..REQUIRED].iter().flatten().all(|x| is_filled(x));
        let has_figures = self.figures.iter().flatten().any(|x| is_filled(x));
        let spot = self.name.label_of(row);
        let heading = Heading::parse(&spot.text());
        let findings = &mut cells.findings;

        if heading.meaning == Meaning::Total {
            if is_complete {
                let (name, kept) = (quoted(&spot.text()), quoted(&format!("'{}", spot.text())));
                findings
                    .warn(spot, format!("{name} is skipped as a total; for an item, write {kept}"));
            }
            false
        } else if is_complete {
            true
        } else if figure_label(row).is_some() {
            *past_items = true;
            false
        } else if !self.figures[0].is_some_and(is_filled) && skips_total(spot, &heading, findings) {
            false
        } else {
            let has_demand = row.cells().any(|x| x.0 > self.name.spot.column && is_quantity(x.1));
            let is_item =
                has_figures || (has_demand && !*past_items && heading.meaning == Meaning::Unknown);
            // A template may number rows that are still empty.
            let is_row_number = !is_filled(self.name) && spot.cell().is_some_and(is_quantity);
            if !is_item && !is_row_number {
                warn_unused(spot, "row", &heading, findings);
            }
            is_item
        }
    }

    fn item(&self, row: Row<'a>, name: String, cells: &mut Cells<'a>) -> Item {
        let shown = quoted(&name);
        let figures: [f64; 6] = std::array::from_fn(|position| {
            let Some(column) = self.figures[position] else { return 0.0 };
            let (spot, field) = (column.of(row), ITEM_FIELDS[position]);
            let is_rate = column.heading.meaning == Meaning::Rate;
            let figure = if is_rate { "output rate".to_owned() } else { field.to_string() };
            let what = format_args!("item {shown}: {figure}");
            let cause = match cells.figure(spot, spot.or_above(), what) {
                None if position < REQUIRED => "is blank, and is required",
                Some(x) if field == Field::ProcessTime && x < MIN_PROCESS_TIME => {
                    "must be above zero"
                }
                Some(rate) if is_rate => return rate.recip(),
                value => return value.unwrap_or(0.0),
            };
            cells.findings.error(spot, format_args!("{what} {cause}"));
            PLACEHOLDER
        });
        let [process_time, holding_cost, setup_time, setup_cost, initial_stock, safety_stock] =
            figures;
        Item::new(name, process_time, holding_cost, [])
            .with_setup_time(setup_time)
            .with_setup_cost(setup_cost)
            .with_initial_stock(initial_stock)
            .with_safety_stock(safety_stock)
    }
}
