//! Text with fields separated by commas, semicolons, tabs or bars.
//!
//! The `csv` crate drops blank lines, which part one table from the next, and lets a quote that is
//! never closed swallow the rest of the file.

use std::borrow::Cow;

use super::builder::{Budget, Builder, refusal};
use super::{Cell, Sheet};
use crate::ReadError;

/// In rising order of preference, since a comma may also be a decimal mark.
const SEPARATORS: [u8; 4] = [b'|', b',', b';', b'\t'];
/// The separator is chosen from this many fields at the start of the file.
const SAMPLED_FIELDS: usize = 400;

/// Splits `text` at the separator under which `is_heading` holds most often.
pub(crate) fn read(
    file: &str,
    text: &str,
    is_heading: impl Fn(&str) -> bool,
    budget: &mut Budget,
) -> Result<Sheet, ReadError> {
    let declared = declared_separator(text);
    let likeliest = || SEPARATORS.into_iter().max_by_key(|&x| fit(text, x, &is_heading));
    let separator = declared.or_else(likeliest).unwrap_or(b',');
    fill(file, text, separator, declared.is_some(), budget).map_err(|cause| refusal(file, cause))
}

fn fill(
    file: &str,
    text: &str,
    separator: u8,
    skip_first_line: bool,
    budget: &mut Budget,
) -> Result<Sheet, String> {
    let filled = text
        .as_bytes()
        .split(|&x| x == separator || x == b'\n')
        .take_while(|_| !budget.stop.is_due(1))
        .filter(|x| !x.is_empty());
    budget.check_room(filled.count() as u64)?;
    let mut builder = Builder::new(file, None, budget)?;
    builder.sheet.separator = Some(separator.into());
    let mut fields = Fields { rest: Some(text), separator };
    let (mut row, mut column) = (0, 0);
    while let Some((field, ends_line)) =
        fields.next().map_err(|cause| format!("row {}: {cause}", row + 1))?
    {
        if row > 0 || !skip_first_line {
            builder.push(row, column, Cell::Text(&field))?;
        }
        column += 1;
        if ends_line {
            builder.end_line(row, column);
            (row, column) = (row + 1, 0);
        }
    }
    Ok(builder.sheet)
}

/// Excel obeys a first line such as `sep=;`.
fn declared_separator(text: &str) -> Option<u8> {
    let rest = text.trim_start_matches('"').as_bytes().split_at_checked(4)?;
    rest.1
        .first()
        .copied()
        .filter(|x| rest.0.eq_ignore_ascii_case(b"sep=") && SEPARATORS.contains(x))
}

/// Headings that share their line with other fields, then lines as long as the line before.
fn fit(text: &str, separator: u8, is_heading: impl Fn(&str) -> bool) -> (usize, usize) {
    let mut fields = Fields { rest: Some(text), separator };
    let (mut headings, mut even_lines, mut width, mut last_width) = (0, 0, 0, 0);
    for _ in 0..SAMPLED_FIELDS {
        let Ok(Some((field, ends_line))) = fields.next() else { break };
        width += 1;
        let is_split = !field.contains(['\t', ';', '|']) && (width > 1 || !ends_line);
        headings += usize::from(is_split && is_heading(&field));
        if ends_line {
            even_lines += if width > 1 && width == last_width { width } else { 0 };
            (last_width, width) = (width, 0);
        }
    }
    (headings, if last_width == 0 { width } else { even_lines })
}

struct Fields<'a> {
    rest: Option<&'a str>,
    separator: u8,
}

impl<'a> Fields<'a> {
    /// The next field, and whether it is the last of its line.
    fn next(&mut self) -> Result<Option<(Cow<'a, str>, bool)>, &'static str> {
        let Some(text) = self.rest else { return Ok(None) };
        let (quoted, text) = match text.trim_start_matches(' ').strip_prefix('"') {
            Some(inside) => split_quoted(inside).map(|(field, rest)| (Some(field), rest))?,
            None => (None, text),
        };
        let ends_field = |byte| byte == self.separator || byte == b'\n' || byte == b'\r';
        let (bare, rest) = text.split_at(text.bytes().position(ends_field).unwrap_or(text.len()));
        // Python on Windows ends lines with CR CR LF unless it is told otherwise.
        let ending = ["\r\n", "\r\r\n"].into_iter().find(|x| rest.starts_with(x));
        self.rest = rest.get(ending.map_or(1, str::len)..);
        let field = match quoted {
            None => bare.into(),
            Some(field) if bare.trim().is_empty() => field,
            Some(field) if field.contains(['\n', '\r']) => return Err(UNCLOSED),
            Some(field) => format!("\"{field}\"{bare}").into(),
        };
        Ok(Some((field, rest.as_bytes().first() != Some(&self.separator))))
    }
}

const UNCLOSED: &str = "a double quote opens a field and is never closed";

/// Splits at the closing quote. A doubled quote stands for one.
fn split_quoted(text: &str) -> Result<(Cow<'_, str>, &str), &'static str> {
    let mut end = text.find('"').ok_or(UNCLOSED)?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"').ok_or(UNCLOSED)?;
    }
    let field = &text[..end];
    let field = if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() };
    Ok((field, &text[end + 1..]))
}
