//! Reads an instance from JSON, in format 1 or 2.
//!
//! It walks a parsed tree and does not derive `Deserialize`, which would stop at the first problem
//! and could not say which item has it.

use gata_model::figure::IfAbsent;
use gata_model::limits::{MAX_ROUTE_PERIODS, check_lines, check_size};
use gata_model::{Field, Figures, Instance, Item, ItemLine, Line, Period};

use super::object::Object;
use super::tree::{self, Node};
use crate::error::{Findings, PLACEHOLDER, ReadError, quoted};
use crate::overrides::{Overrides, PERIOD_FIELDS};
use crate::stop::Stop;
use crate::validated::validated;

const INSTANCE_KEYS: &[&str] = &["format", "name", "periods", "lines", "items"];
/// Enough for the largest instance with each of its figures by period.
const MAX_LISTED_NUMBERS: usize = Field::ALL.len() * MAX_ROUTE_PERIODS;

pub(crate) fn read(
    file: &str,
    default_name: &str,
    text: &str,
    overrides: &Overrides,
    stop: &Stop,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let root = tree::parse(file, text, MAX_LISTED_NUMBERS, stop)?;
    root.check_format(file)?;
    if root.get("lots").is_some() {
        return Err(ReadError::new(file, "this is a plan (it has \"lots\"), not an instance"));
    }
    let mut top = Object::open(&root, file.to_owned(), INSTANCE_KEYS, findings);
    let name = top.name().unwrap_or_else(|| default_name.to_owned());
    let lines = top.get("lines").map(|_| top.list("lines"));
    let (Some(periods), Some(items), None | Some(Some(_))) =
        (top.list("periods"), top.list("items"), &lines)
    else {
        return Err(findings.failure());
    };
    let lines = lines.flatten();
    check_limits(periods.len(), lines.as_ref().map_or(1, |lines| lines.len()), &items)
        .map_err(|cause| findings.too_large(file, cause))?;

    let mut reader = Reader { file, overrides, stop, findings, keys: Keys::new() };
    let instance = match lines {
        None => {
            let periods = reader.periods_with_hours(&periods);
            let names: Vec<_> = periods.iter().map(|period| period.name.clone()).collect();
            Instance::new(name, periods, reader.items(&items, &names))
        }
        Some(lines) => {
            let names = reader.period_names(&periods);
            let lines = reader.lines(&lines, &names);
            let items = reader.items(&items, &names);
            Instance::with_lines(name, names, lines, items)
        }
    };
    validated(file, instance, findings)
}

fn check_limits(periods: usize, lines: usize, items: &[Node]) -> Result<(), String> {
    check_size(items.len(), periods)?;
    let routes = |item: &Node| match item.get("lines") {
        Some(Node::Object(entries)) => entries.len(),
        Some(other) => other.entry_count().unwrap_or(1),
        None => lines,
    };
    check_lines(lines, items.iter().map(routes).sum(), periods)
}

/// The keys that each kind of object may have.
struct Keys {
    hours: Vec<&'static str>,
    item: Vec<&'static str>,
    item_line: Vec<&'static str>,
}

impl Keys {
    fn new() -> Self {
        let name = std::iter::once("name");
        Self {
            hours: name.clone().chain(Field::of_line().map(Field::key)).collect(),
            item: name.chain(Field::of_item().map(Field::key)).chain(["lines"]).collect(),
            item_line: Field::of_route().map(Field::key).collect(),
        }
    }
}

struct Reader<'a> {
    file: &'a str,
    overrides: &'a Overrides,
    stop: &'a Stop,
    findings: &'a mut Findings,
    keys: Keys,
}

impl Reader<'_> {
    fn place(&self, kind: &str, position: usize, node: &Node) -> String {
        match node.get("name").and_then(Node::as_name) {
            Some(name) => format!("{}, {kind} {}", self.file, quoted(&name)),
            None => format!("{}, {kind} {}", self.file, position + 1),
        }
    }

    fn periods_with_hours(&mut self, nodes: &[Node]) -> Vec<Period> {
        let period = |(t, node)| {
            let place = self.place("period", t, node);
            let mut object = Object::open(node, place, &self.keys.hours, self.findings);
            let name = object.name_or(t);
            let figures = PERIOD_FIELDS.map(|field| object.number(field.key()));
            self.overrides.period(&name, figures).unwrap_or_else(|field| {
                object.error(&self.overrides.lacking(field));
                Period::new(name, PLACEHOLDER)
            })
        };
        nodes.iter().enumerate().map(period).collect()
    }

    fn period_names(&mut self, nodes: &[Node]) -> Vec<String> {
        let name = |(t, node): (usize, &Node)| {
            for field in Field::of_line().filter(|field| node.get(field.key()).is_some()) {
                let cause = format!("the periods have {field}, which belongs to each of the lines");
                self.findings.error(self.file, cause);
            }
            let place = self.place("period", t, node);
            Object::open(node, place, &self.keys.hours, self.findings).name_or(t)
        };
        nodes.iter().enumerate().map(name).collect()
    }

    fn lines(&mut self, nodes: &[Node], periods: &[String]) -> Vec<Line> {
        let line = |(m, node)| {
            let place = self.place("line", m, node);
            let mut object = Object::open(node, place, &self.keys.hours, self.findings);
            let name = object.name_or(m);
            let figures = PERIOD_FIELDS.map(|field| object.figure(field, periods));
            self.overrides.line(&name, figures).unwrap_or_else(|field| {
                object.error(&self.overrides.lacking(field));
                Line::new(name, PLACEHOLDER)
            })
        };
        nodes.iter().enumerate().map(line).collect()
    }

    fn items(&mut self, nodes: &[Node], periods: &[String]) -> Vec<Item> {
        let mut items = Vec::with_capacity(nodes.len());
        for (j, node) in nodes.iter().enumerate() {
            let item = self.item(j, node, periods);
            let rows = 1 + item.lines.as_ref().map_or(0, Vec::len);
            if self.stop.is_due(rows * (periods.len() + self.keys.item.len())) {
                break;
            }
            items.push(item);
        }
        items
    }

    fn item(&mut self, position: usize, node: &Node, periods: &[String]) -> Item {
        let place = self.place("item", position, node);
        let mut object = Object::open(node, place, &self.keys.item, self.findings);
        let demand = vec![PLACEHOLDER; periods.len()];
        let mut item = Item::new(object.name_or(position), PLACEHOLDER, PLACEHOLDER, demand);
        item.lines = item_lines(&mut object, &self.keys.item_line, periods);
        for field in Field::of_item() {
            if let Some(value) = object.figure(field, periods) {
                item.set_figure(field, value);
            } else if field.description().if_absent == IfAbsent::Error {
                match given_on_every_line(&item, field) {
                    Some(value) => item.set_figure(field, value),
                    None => object.missing(field.key()),
                }
            }
        }
        item
    }
}

/// An object with the figures on each line, or just a list of the lines' names.
fn item_lines(
    item: &mut Object<'_, '_>,
    keys: &[&str],
    periods: &[String],
) -> Option<Vec<ItemLine>> {
    let node = item.get("lines")?;
    let Node::Object(entries) = node else {
        let line = |name: &Node| name.as_name().map(ItemLine::new);
        let lines = node.entries().and_then(|names| names.iter().map(line).collect());
        if lines.is_none() {
            item.wrong("lines", node, "an object with a key for each line, or a list of names");
        }
        return lines;
    };
    let line = |(name, node): &(String, Node)| {
        let place = format!("{}, line {}", item.place, quoted(name));
        let mut object = Object::open(node, place, keys, item.findings);
        let mut line = ItemLine::new(name);
        for field in Field::of_route() {
            if let Some(value) = object.figure(field, periods) {
                line.set_figure(field, value);
            }
        }
        line
    };
    Some(entries.iter().map(line).collect())
}

/// An item needs no figure of its own if all its lines have one. The first line's then stands in.
fn given_on_every_line(item: &Item, field: Field) -> Option<gata_model::ByPeriod> {
    let lines = item.lines.as_deref()?;
    let first = lines.first()?.figure(field)?;
    lines.iter().all(|line| line.figure(field).is_some()).then(|| first.simplified())
}
