//! Reads an instance from JSON.

use gata_model::limits::check_size;
use gata_model::{Instance, Item, Period};

use super::tree::{self, INSTANCE_VALUES, Node};
use crate::error::{Findings, PLACEHOLDER, quoted};
use crate::names::suggestion;
use crate::stop::Stop;
use crate::validated::validated;
use crate::{Overrides, ReadError};

const INSTANCE_KEYS: &[&str] = &["format", "name", "periods", "items"];
const PERIOD_KEYS: &[&str] = &["name", "capacity", "overtime_capacity", "overtime_cost"];
const ITEM_KEYS: &[&str] = &[
    "name",
    "process_time",
    "setup_time",
    "holding_cost",
    "setup_cost",
    "initial_stock",
    "safety_stock",
    "demand",
];

pub(crate) fn read(
    file: &str,
    default_name: &str,
    text: &str,
    overrides: &Overrides,
    stop: &Stop,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let root = tree::parse(file, text, INSTANCE_VALUES, stop)?;
    root.check_format(file)?;
    if root.get("lots").is_some() {
        return Err(ReadError::new(file, "this is a plan (it has \"lots\"), not an instance"));
    }
    let mut top = Object::open(&root, file.to_owned(), INSTANCE_KEYS, findings);
    let name = top.name().unwrap_or_else(|| default_name.to_owned());
    let (Some(periods), Some(items)) = (top.list("periods"), top.list("items")) else {
        return Err(findings.failure());
    };
    check_size(items.len(), periods.len()).map_err(|cause| findings.too_large(file, cause))?;

    let periods: Vec<_> = (periods.iter().enumerate())
        .map(|(t, node)| {
            Object::open(node, place(file, "period", t, node), PERIOD_KEYS, findings)
                .period(t, overrides)
        })
        .collect();
    let items = (items.iter().enumerate())
        .take_while(|_| !stop.is_due(periods.len() + ITEM_KEYS.len()))
        .map(|(j, node)| {
            Object::open(node, place(file, "item", j, node), ITEM_KEYS, findings).item(j, &periods)
        })
        .collect();
    validated(file, &name, periods, items, findings)
}

fn place(file: &str, kind: &str, position: usize, node: &Node) -> String {
    match node.get("name").and_then(Node::as_name) {
        Some(name) => format!("{file}, {kind} {}", quoted(&name)),
        None => format!("{file}, {kind} {}", position + 1),
    }
}

/// A JSON object whose keys have been checked.
struct Object<'a, 'f> {
    node: &'a Node,
    place: String,
    findings: &'f mut Findings,
}

impl<'a, 'f> Object<'a, 'f> {
    fn open(node: &'a Node, place: String, keys: &[&str], findings: &'f mut Findings) -> Self {
        let mut object = Self { node, place, findings };
        let Node::Object(entries) = node else {
            object.error(&format!("expected an object with {}, found {node}", keys.join(", ")));
            return object;
        };
        for (key, _) in entries.iter().filter(|(key, _)| !keys.contains(&&**key)) {
            if object.findings.is_full() {
                break;
            }
            let mut help = suggestion(key, keys.iter().copied());
            if help.is_empty() {
                help = format!("; the keys are {}", keys.join(", "));
            }
            object.error(&format!("unknown key {}{help}", quoted(key)));
        }
        object
    }

    fn period(mut self, position: usize, overrides: &Overrides) -> Period {
        let name = self.name().unwrap_or_else(|| (position + 1).to_string());
        let figures = ["capacity", "overtime_capacity", "overtime_cost"].map(|x| self.number(x));
        overrides.period(&name, figures).unwrap_or_else(|field| {
            self.error(&overrides.lacking(field));
            Period::new(name, PLACEHOLDER)
        })
    }

    fn item(mut self, position: usize, periods: &[Period]) -> Item {
        let name = self.name().unwrap_or_else(|| (position + 1).to_string());
        let process_time = self.required_number("process_time");
        let holding_cost = self.required_number("holding_cost");
        Item::new(name, process_time, holding_cost, self.demand(periods))
            .with_setup_time(self.number("setup_time").unwrap_or(0.0))
            .with_setup_cost(self.number("setup_cost").unwrap_or(0.0))
            .with_initial_stock(self.number("initial_stock").unwrap_or(0.0))
            .with_safety_stock(self.number("safety_stock").unwrap_or(0.0))
    }

    fn demand(&mut self, periods: &[Period]) -> Vec<f64> {
        let Some(list) = self.list("demand") else { return vec![PLACEHOLDER; periods.len()] };
        let value = |(t, node): (usize, &Node)| match (node, periods.get(t)) {
            (Node::Number(demand), _) => *demand,
            (_, None) => PLACEHOLDER,
            (_, Some(period)) => {
                self.wrong(&format!("demand in period {}", quoted(&period.name)), node, "a number");
                PLACEHOLDER
            }
        };
        list.iter().enumerate().map(value).collect()
    }

    fn name(&mut self) -> Option<String> {
        let node = self.node.get("name")?;
        let name = node.as_name();
        if name.is_none() {
            self.wrong("name", node, "text");
        }
        name
    }

    fn number(&mut self, key: &str) -> Option<f64> {
        match self.node.get(key)? {
            Node::Number(number) => Some(*number),
            other => {
                self.wrong(key, other, "a number");
                Some(PLACEHOLDER)
            }
        }
    }

    fn required_number(&mut self, key: &str) -> f64 {
        self.require(key).and_then(|_| self.number(key)).unwrap_or(PLACEHOLDER)
    }

    fn list(&mut self, key: &str) -> Option<&'a [Node]> {
        match self.require(key)? {
            Node::List(list) => Some(list),
            other => {
                self.wrong(key, other, "a list");
                None
            }
        }
    }

    fn require(&mut self, key: &str) -> Option<&'a Node> {
        let value = self.node.get(key);
        if value.is_none() && matches!(self.node, Node::Object(_)) {
            self.error(&format!("{key} is missing"));
        }
        value
    }

    fn wrong(&mut self, what: &str, found: &Node, wanted: &str) {
        self.error(&format!("{what} is {found}, and must be {wanted}"));
    }

    fn error(&mut self, cause: &str) {
        self.findings.error(&self.place, cause);
    }
}
