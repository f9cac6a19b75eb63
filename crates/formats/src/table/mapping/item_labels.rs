//! Labels of rows that name an item and a figure at once, such as "Primer demand".

use std::collections::HashMap;

use super::block::{Axis, Catalogue, KeyColumn, Label};
use super::keys::{Keys, SAMPLED_ROWS};
use super::schema::Schema;
use crate::names::folded;
use crate::sheet::{Cell, CellRef, Row, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::heading::INFERRED_RANK;
use crate::table::cell::title::cuts;

pub(crate) struct ItemLabel<'a> {
    pub item: Label<'a>,
    pub heading: Heading,
    /// The rest of the label, which all rows of one figure share.
    pub figure: String,
}

/// The label of each of `rows`, or nothing if none joins a known item to a figure.
pub(crate) fn find<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    rows: &[Row<'a>],
    items: &Catalogue,
) -> Vec<Option<ItemLabel<'a>>> {
    let place_of = |row: Row<'a>| {
        let place = match keys.item {
            Some(i) => schema.column(i).of(row),
            None => row.at(row.cells().find(|x| matches!(x.1, Cell::Text(_)))?.0),
        };
        items.find(&place.text()).is_none().then_some(place)
    };
    let of_known_item = |row: Row<'a>| {
        let place = place_of(row)?;
        let text = place.text();
        let known = cuts(&text).filter(|(_, name)| items.find(name).is_some());
        let (figure, name) = known.max_by_key(|(_, name)| name.len())?;
        let heading = schema.row_heading(Heading::parse(&figure), &text);
        Some(label(place, name, heading, folded(&figure)))
    };
    if !rows.iter().take(SAMPLED_ROWS).any(|&row| of_known_item(row).is_some()) {
        return Vec::new();
    }
    let mut labels: Vec<_> = until_stopped(rows).map(of_known_item).collect();
    let figures: HashMap<_, _> = (labels.iter().flatten())
        .filter(|x| x.heading.field().is_some() && x.heading.rank < INFERRED_RANK)
        .filter(|x| Axis::Item.suits(&x.heading))
        .map(|x| (x.figure.clone(), x.heading))
        .collect();
    if figures.is_empty() {
        return Vec::new();
    }

    // Beside "A demand", "Z demand" names an item too, and must not be lost if that is unknown.
    let of_known_figure = |row: Row<'a>| {
        let place = place_of(row)?;
        cuts(&place.text()).find_map(|(figure, name)| {
            let (figure, &heading) = figures.get_key_value(&folded(&figure))?;
            Some(label(place, name, heading, figure.clone()))
        })
    };
    for (label, &row) in labels.iter_mut().zip(rows).filter(|x| x.0.is_none()) {
        *label = of_known_figure(row).filter(|x| !Heading::parse(&x.item.text).is_total());
    }
    labels
}

fn label<'a>(place: CellRef<'a>, item: &str, heading: Heading, figure: String) -> ItemLabel<'a> {
    ItemLabel { item: Label { place, text: item.to_owned() }, heading, figure }
}

/// The items of `labels`, as if they stood in a column of their own.
pub(crate) fn key_column<'a>(labels: &[Option<ItemLabel<'a>>]) -> Option<KeyColumn<'a>> {
    let column = labels.iter().flatten().next()?.item.place.column;
    let mut key = KeyColumn { column, labels: Vec::new(), of_row: vec![0; labels.len()] };
    for (number, label) in key.of_row.iter_mut().zip(labels) {
        if let Some(label) = label {
            *number = key.labels.len() as u32;
            key.labels.push(label.item.clone());
        }
    }
    Some(key)
}
