//! Writes instances and results as JSON, with a line for each item.

use std::io::{self, Write};

use gata_model::{Instance, Solution};
use serde::Serialize;
use serde_json::ser::Formatter;

use super::instance_document::InstanceDocument;
use super::result_document::ResultDocument;
use crate::version::format_of;

/// Whole numbers below this are exact, and are written without `.0`.
const WHOLE_LIMIT: f64 = 1e15;

pub(crate) fn instance(instance: &Instance) -> io::Result<Vec<u8>> {
    document(InstanceDocument::new(instance))
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> io::Result<Vec<u8>> {
    document(ResultDocument::new(format_of(instance), solution))
}

fn document(content: impl Serialize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut serializer = serde_json::Serializer::with_formatter(&mut bytes, RowPerLine::default());
    content.serialize(&mut serializer)?;
    bytes.push(b'\n');
    Ok(bytes)
}

/// Gives a line to each top-level key, and to each list or object in a top-level list.
#[derive(Default)]
struct RowPerLine {
    depth: usize,
    /// The next value is an entry of a top-level list.
    at_entry: bool,
    /// The open top-level list has entries on lines of their own.
    has_rows: bool,
}

impl RowPerLine {
    fn open<W: Write + ?Sized>(&mut self, out: &mut W, bracket: &[u8]) -> io::Result<()> {
        if self.at_entry && !self.has_rows {
            self.has_rows = true;
            out.write_all(b"\n    ")?;
        }
        self.at_entry = false;
        self.depth += 1;
        out.write_all(bracket)
    }
}

impl Formatter for RowPerLine {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        if value.abs() < WHOLE_LIMIT && value as i64 as f64 == value {
            self.write_i64(out, value as i64)
        } else {
            serde_json::ser::CompactFormatter.write_f64(out, value)
        }
    }

    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"[")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.at_entry = self.depth == 2;
        match (first, self.at_entry && self.has_rows) {
            (true, _) => Ok(()),
            (false, true) => out.write_all(b",\n    "),
            (false, false) => out.write_all(b", "),
        }
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        self.at_entry = false;
        let ends_rows = self.depth == 1 && std::mem::take(&mut self.has_rows);
        out.write_all(if ends_rows { b"\n  ]" } else { b"]" })
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.open(out, b"{")
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(match (self.depth, first) {
            (1, true) => b"\n  ",
            (1, false) => b",\n  ",
            (_, true) => b"",
            (_, false) => b", ",
        })
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }
}
