//! A JSON object of an instance, read key by key with each problem reported.

use std::borrow::Cow;

use gata_model::figure::Shape;
use gata_model::{ByPeriod, Field};

use super::tree::Node;
use crate::error::{Findings, PLACEHOLDER, quoted};
use crate::names::suggestion;

/// An object whose keys have been checked.
pub(super) struct Object<'a, 'f> {
    node: &'a Node,
    pub place: String,
    pub findings: &'f mut Findings,
}

impl<'a, 'f> Object<'a, 'f> {
    pub fn open(node: &'a Node, place: String, keys: &[&str], findings: &'f mut Findings) -> Self {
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

    pub fn get(&self, key: &str) -> Option<&'a Node> {
        self.node.get(key)
    }

    pub fn name(&mut self) -> Option<String> {
        let node = self.get("name")?;
        let name = node.as_name();
        if name.is_none() {
            self.wrong("name", node, "text");
        }
        name
    }

    /// The object's name, or else its position counted from 1.
    pub fn name_or(&mut self, position: usize) -> String {
        self.name().unwrap_or_else(|| (position + 1).to_string())
    }

    /// The value of `key`, with a placeholder for one that is reported as wrong.
    pub fn number(&mut self, key: &str) -> Option<f64> {
        match self.get(key)? {
            Node::Number(number) => Some(*number),
            other => {
                self.wrong(key, other, "a number");
                Some(PLACEHOLDER)
            }
        }
    }

    /// The figure in any shape that it may have, with placeholders for what is reported as wrong.
    pub fn figure(&mut self, field: Field, periods: &[String]) -> Option<ByPeriod> {
        let key = field.key();
        Some(match (field.description().shape, self.get(key)?) {
            (Shape::Single, _) | (Shape::Either, Node::Number(_)) => self.number(key)?.into(),
            (_, Node::Numbers(values)) => values.to_vec().into(),
            (_, Node::List(entries)) => self.numbers(key, entries, periods).into(),
            (shape, other) => {
                let wanted = if shape == Shape::List { "a list" } else { "a number or a list" };
                self.wrong(key, other, wanted);
                PLACEHOLDER.into()
            }
        })
    }

    fn numbers(&mut self, key: &str, entries: &[Node], periods: &[String]) -> Vec<f64> {
        let value = |(t, node): (usize, &Node)| match (node, periods.get(t)) {
            (Node::Number(number), _) => *number,
            (_, None) => PLACEHOLDER,
            (_, Some(period)) => {
                self.wrong(&format!("{key} in period {}", quoted(period)), node, "a number");
                PLACEHOLDER
            }
        };
        entries.iter().enumerate().map(value).collect()
    }

    /// A list that must be there.
    pub fn list(&mut self, key: &str) -> Option<Cow<'a, [Node]>> {
        let Some(node) = self.get(key) else {
            self.missing(key);
            return None;
        };
        let entries = node.entries();
        if entries.is_none() {
            self.wrong(key, node, "a list");
        }
        entries
    }

    /// Reports that `key` is missing, unless this has been reported as no object at all.
    pub fn missing(&mut self, key: &str) {
        if matches!(self.node, Node::Object(_)) {
            self.error(&format!("{key} is missing"));
        }
    }

    pub fn wrong(&mut self, what: &str, found: &Node, wanted: &str) {
        self.error(&format!("{what} is {found}, and must be {wanted}"));
    }

    pub fn error(&mut self, cause: &str) {
        self.findings.error(&self.place, cause);
    }
}
