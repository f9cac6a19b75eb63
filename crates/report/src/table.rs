//! A table of text that can be shown on a terminal, in Markdown and on a page.

use std::fmt;

use maud::{Markup, Render, html};
use unicode_width::UnicodeWidthStr;

const COLUMN_GAP: &str = "  ";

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

    /// The columns of a terminal that the table takes.
    pub fn width(&self) -> usize {
        let gaps = self.header.len().saturating_sub(1) * COLUMN_GAP.len();
        self.column_widths().iter().sum::<usize>() + gaps
    }

    /// The table in GitHub's Markdown.
    pub fn to_markdown(&self) -> String {
        let line = |row: &Vec<String>| {
            let cells: Vec<_> = row.iter().map(|cell| escape_markdown(cell)).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let alignment = |column| if column < self.label_columns { "---" } else { "--:" };
        let rule: Vec<_> = (0..self.header.len()).map(alignment).collect();
        let body: String = self.rows.iter().map(line).collect();
        format!("{}| {} |\n{body}", line(&self.header), rule.join(" | "))
    }

    fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        std::iter::once(&self.header).chain(&self.rows)
    }

    fn column_widths(&self) -> Vec<usize> {
        let widest = |column: usize| self.lines().map(|row| row[column].width()).max();
        (0..self.header.len()).filter_map(widest).collect()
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
        let widths = self.column_widths();
        for row in self.lines() {
            let mut line = String::new();
            for (column, cell) in row.iter().enumerate() {
                // The formatter's own padding counts characters, and 塗 is two columns wide.
                let padding = " ".repeat(widths[column] - cell.width());
                if column < self.label_columns {
                    line.extend([cell.as_str(), &padding, COLUMN_GAP]);
                } else {
                    line.extend([padding.as_str(), cell, COLUMN_GAP]);
                }
            }
            writeln!(f, "{}", line.trim_end())?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_and_combining_characters_keep_the_columns_aligned() {
        let mut table = Table::new(&["Lots"], &["一月"]);
        table.push(["下塗り".to_owned(), "5".to_owned()]);
        table.push(["Cafe\u{301}".to_owned(), "120".to_owned()]);
        assert_eq!(table.to_string(), "Lots    一月\n下塗り     5\nCafe\u{301}     120\n");
        assert_eq!(table.width(), 12);
    }
}
