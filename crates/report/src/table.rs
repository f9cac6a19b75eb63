//! A table of text that can be shown on a terminal, in Markdown and on a page.

use std::fmt;

use maud::{Markup, Render, html};

/// Columns of labels, aligned left, then columns of figures, aligned right.
#[derive(Debug, Clone)]
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    label_columns: usize,
}

impl Table {
    /// A table with no rows.
    pub fn new(labels: &[&str], figures: &[&str]) -> Self {
        let header = labels.iter().chain(figures).map(|&title| title.to_owned()).collect();
        Self { header, rows: Vec::new(), label_columns: labels.len() }
    }

    /// Adds a row with one cell for each column.
    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let row: Vec<_> = cells.into_iter().map(|c| c.replace(char::is_control, " ")).collect();
        assert_eq!(row.len(), self.header.len(), "a row has one cell for each column");
        self.rows.push(row);
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The table in GitHub's Markdown.
    pub fn to_markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let escaped = |row: &Vec<String>| line(row.iter().map(|c| escape_markdown(c)).collect());
        let rule = |column| if column < self.label_columns { "---" } else { "--:" }.to_owned();
        let head = escaped(&self.header) + &line((0..self.header.len()).map(rule).collect());
        head + &self.rows.iter().map(escaped).collect::<String>()
    }
}

/// `text` as Markdown that reads the same.
pub fn escape_markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if r"\`*_[]<>|&~".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || std::iter::once(&self.header).chain(&self.rows);
        let width = |column: usize| lines().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..self.header.len()).filter_map(width).collect();
        for row in lines() {
            let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
                if column < self.label_columns {
                    format!("{cell:<width$}")
                } else {
                    format!("{cell:>width$}")
                }
            });
            writeln!(f, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }
}

impl Render for Table {
    fn render(&self) -> Markup {
        let is_label = |column| column < self.label_columns;
        html! {
            .wide { table {
                thead { tr { @for (column, title) in self.header.iter().enumerate() {
                    th .label[is_label(column)] { (title) }
                } } }
                tbody { @for row in &self.rows {
                    tr { @for (column, cell) in row.iter().enumerate() {
                        td .label[is_label(column)] { (cell) }
                    } }
                } }
            } }
        }
    }
}
