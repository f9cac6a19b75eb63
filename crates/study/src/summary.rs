//! The results of a study, said once and shown on a terminal, in Markdown and as a page.

use std::fmt;

use gata_report::page::{document, facts, section};
use gata_report::text::fixed;
use gata_report::{Table, escape_markdown};
use maud::{Markup, html};

pub(crate) struct Summary {
    pub kind: &'static str,
    pub title: String,
    pub subtitle: String,
    /// What a reader must know before trusting the figures.
    pub cautions: Vec<String>,
    pub parts: Vec<Part>,
    /// Machine, version and settings.
    pub setup: Vec<(String, String)>,
}

/// A section. Without a table it appears on the page alone.
pub(crate) struct Part {
    pub title: String,
    pub note: String,
    pub table: Option<Table>,
    pub plots: Markup,
}

impl Part {
    pub fn table(title: impl Into<String>, note: impl Into<String>, table: Table) -> Self {
        Self { table: Some(table), ..Self::plots(title, note, html! {}) }
    }

    pub fn plots(title: impl Into<String>, note: impl Into<String>, plots: Markup) -> Self {
        Self { title: title.into(), note: note.into(), table: None, plots }
    }
}

/// A figure in a table, or a dash where there is none.
pub(crate) fn figure(value: Option<f64>, decimals: usize) -> String {
    or_dash(value, |value| fixed(value, decimals))
}

pub(crate) fn or_dash(value: Option<f64>, show: impl Fn(f64) -> String) -> String {
    value.filter(|value| value.is_finite()).map_or("–".to_owned(), show)
}

impl Summary {
    pub fn to_html(&self) -> String {
        let setup: Vec<_> = self.setup.iter().map(|(k, v)| (k.as_str(), v.clone())).collect();
        let body = html! {
            @for caution in &self.cautions { p .verdict.open { (caution) } }
            @for part in &self.parts {
                @let content = html! { @if let Some(table) = &part.table { (table) } (part.plots) };
                (section(&part.title, &part.note, content))
            }
            (section("Setup", "", facts(&setup)))
        };
        document(self.kind, &self.title, &self.subtitle, &body)
    }

    pub fn to_markdown(&self) -> String {
        let plain = escape_markdown;
        let mut blocks = vec![format!("# {}: {}\n", self.kind, plain(&self.title))];
        blocks.push(plain(&self.subtitle) + "\n");
        blocks.extend(self.cautions.iter().map(|caution| format!("> {}\n", plain(caution))));
        for (part, table) in self.tables() {
            let (title, note) = (plain(&part.title), plain(&part.note));
            blocks.push(format!("## {title}\n\n{note}\n\n{}", table.to_markdown()));
        }
        let setup = self.setup.iter().map(|(k, v)| format!("- {}: {}\n", plain(k), plain(v)));
        blocks.push(format!("## Setup\n\n{}", setup.collect::<String>()));
        blocks.join("\n")
    }

    fn tables(&self) -> impl Iterator<Item = (&Part, &Table)> {
        self.parts.iter().filter_map(|part| Some((part, part.table.as_ref()?)))
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |text: &str| text.replace(char::is_control, " ");
        writeln!(f, "{}", line(&self.subtitle))?;
        for (part, table) in self.tables() {
            write!(f, "\n{}\n{table}", line(&part.title))?;
        }
        self.cautions.iter().try_for_each(|caution| writeln!(f, "\nNote: {}", line(caution)))
    }
}
