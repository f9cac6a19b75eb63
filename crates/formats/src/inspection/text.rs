//! An inspection as a report for the terminal.

use std::fmt::{self, Display, Formatter};

use super::{FigureUse, Inspection, TableUse};
use crate::error::quoted;

impl Display for Inspection {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for sheet in &self.sheets {
            let state = match (sheet.used, sheet.hidden) {
                (true, false) => "",
                (true, true) => " (hidden)",
                (false, false) => " (not used)",
                (false, true) => " (hidden, not used)",
            };
            writeln!(f, "{}{state}", sheet.place())?;
            for setting in &sheet.settings {
                writeln!(f, "  one value for all: {setting}")?;
            }
            for table in &sheet.tables {
                write_table(table, f)?;
            }
            writeln!(f)?;
        }
        for warning in &self.warnings {
            writeln!(f, "warning: {warning}")?;
        }
        match &self.reading {
            Ok(reading) => writeln!(f, "{}", reading.summary),
            Err(error) => {
                error.problems().try_for_each(|problem| writeln!(f, "problem: {problem}"))
            }
        }
    }
}

impl Display for FigureUse {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.figure)?;
        if !self.by.is_empty() {
            write!(f, " by {}", self.by.join(" and "))?;
        }
        write!(f, " in {}", self.cells)?;
        if let Some(scale) = self.scale {
            write!(f, ", times {scale}")?;
        }
        write!(f, ", since {}", self.reason)
    }
}

fn write_table(table: &TableUse, f: &mut Formatter<'_>) -> fmt::Result {
    let title = table.title.as_ref().map_or(String::new(), |title| format!(" {}", quoted(title)));
    let verdict =
        if table.used { String::new() } else { format!(" is not read as one: {}", table.reason) };
    writeln!(f, "  table {}{title}{verdict}", table.cells)?;
    for figure in &table.figures {
        writeln!(f, "    gives {figure}")?;
    }
    // A run of periods takes one line.
    let runs = table.columns.chunk_by(|a, b| {
        a.taken_for.is_some() && (&a.taken_for, &a.reason) == (&b.taken_for, &b.reason)
    });
    for run in runs {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let (letters, headings) = match run.len() {
            1 => (first.column.clone(), quoted(&first.heading)),
            _ => (
                format!("{}-{}", first.column, last.column),
                format!("{} to {}", quoted(&first.heading), quoted(&last.heading)),
            ),
        };
        match &first.taken_for {
            _ if !table.used => writeln!(f, "      {letters:<6}{headings}")?,
            Some(role) => writeln!(f, "      {letters:<6}{headings:<28} {role}: {}", first.reason)?,
            None => writeln!(f, "      {letters:<6}{headings:<28} not used: {}", first.reason)?,
        }
    }
    Ok(())
}
