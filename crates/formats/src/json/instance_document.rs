//! An instance as it is written in JSON. Format 2 is format 1 with more keys.

use gata_model::figure::IfAbsent;
use gata_model::{Field, Figures, Instance, Item, ItemLine, Line, Period, Series};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::version::format_of;

#[derive(Serialize)]
pub(super) struct InstanceDocument<'a> {
    format: u32,
    name: &'a str,
    periods: Vec<Entry<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    lines: Vec<Entry<'a>>,
    items: Vec<Entry<'a>>,
}

impl<'a> InstanceDocument<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let period = if instance.lines().is_empty() { Entry::Period } else { Entry::PeriodName };
        Self {
            format: format_of(instance),
            name: instance.name(),
            periods: instance.periods().iter().map(period).collect(),
            lines: instance.lines().iter().map(Entry::Line).collect(),
            items: instance.items().iter().map(Entry::Item).collect(),
        }
    }
}

/// One object of the document.
enum Entry<'a> {
    Period(&'a Period),
    /// A period whose hours the lines hold.
    PeriodName(&'a Period),
    Line(&'a Line),
    Item(&'a Item),
    ItemLines(&'a [ItemLine]),
    ItemLine(&'a ItemLine),
}

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        match *self {
            Self::Period(period) => {
                object.serialize_entry("name", &period.name)?;
                add_figures(&mut object, period, Field::of_line())?;
            }
            Self::PeriodName(period) => object.serialize_entry("name", &period.name)?,
            Self::Line(line) => {
                object.serialize_entry("name", &line.name)?;
                add_figures(&mut object, line, Field::of_line())?;
            }
            Self::Item(item) => {
                object.serialize_entry("name", &item.name)?;
                add_figures(&mut object, item, Field::of_item().filter(|&x| is_needed(item, x)))?;
                if let Some(lines) = &item.lines {
                    object.serialize_entry("lines", &Self::ItemLines(lines))?;
                }
            }
            Self::ItemLines(lines) => {
                for line in lines {
                    object.serialize_entry(&line.line, &Self::ItemLine(line))?;
                }
            }
            Self::ItemLine(line) => add_figures(&mut object, line, Field::of_route())?,
        }
        object.end()
    }
}

/// A figure that format 1 lacks is left out where that says the same.
fn is_needed(item: &Item, field: Field) -> bool {
    let description = field.description();
    description.feature.is_none()
        || description.if_absent != IfAbsent::Zero
        || item.figure(field) != Some(Series::Same(0.0))
}

fn add_figures<M: SerializeMap>(
    object: &mut M,
    holder: &impl Figures,
    fields: impl Iterator<Item = Field>,
) -> Result<(), M::Error> {
    for field in fields {
        match holder.figure(field) {
            Some(Series::Same(value)) => object.serialize_entry(field.key(), &value)?,
            Some(Series::Each(values)) => object.serialize_entry(field.key(), values)?,
            None => {}
        }
    }
    Ok(())
}
