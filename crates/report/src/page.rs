//! The frame of a page, and its blocks.

use maud::{DOCTYPE, Markup, PreEscaped, Render, html};

const STYLE: &str = include_str!("style.css");
const NOTHING_FROM_OUTSIDE: &str = "default-src 'none'; style-src 'unsafe-inline'";

/// A whole document. `kind` says what sort of page it is.
pub fn document(kind: &str, title: &str, subtitle: &str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(NOTHING_FROM_OUTSIDE);
                title { (title) " · " (kind) }
                style { (PreEscaped(STYLE)) }
            }
            body { main {
                header { p .kind { (kind) } h1 { (title) } p .note { (subtitle) } }
                (body)
                footer { "Made by gata " (env!("CARGO_PKG_VERSION")) }
            } }
        }
    };
    page.into_string()
}

/// A titled part of a page, with a `note` on how to read it.
pub fn section(title: &str, note: &str, body: impl Render) -> Markup {
    html! { section { h2 { (title) } @if !note.is_empty() { p .note { (note) } } (body) } }
}

/// Content that stays folded, on paper too, until the reader opens it.
pub fn folded(summary: &str, body: impl Render) -> Markup {
    html! { details { summary { (summary) } (body) } }
}

/// A headline figure. Put a few in a `.tiles`.
pub fn tile(label: &str, value: &str, remark: &str) -> Markup {
    html! { .tile { span { (label) } strong { (value) } small { (remark) } } }
}

/// Pairs of name and value.
pub fn facts(pairs: &[(&str, String)]) -> Markup {
    html! { dl { @for (name, value) in pairs { div { dt { (name) } dd { (value) } } } } }
}
