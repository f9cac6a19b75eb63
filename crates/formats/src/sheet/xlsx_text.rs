//! The text of XLSX cells and shared strings.

use super::archive::Xml;

/// Gathers a cell's value, and apart from it the runs of its text without Japanese reading aids.
#[derive(Default)]
pub(super) struct Content {
    pub value: String,
    pub text: String,
    /// Whether there is a value or a text, be it empty.
    pub is_stored: bool,
    in_value: bool,
    in_text: bool,
    in_reading_aid: bool,
}

impl Content {
    pub fn clear(&mut self) {
        self.value.clear();
        self.text.clear();
        self.is_stored = false;
    }

    pub fn follow(&mut self, step: &Xml<'_>) {
        match step {
            Xml::Open("v", _) => (self.in_value, self.is_stored) = (true, true),
            Xml::Close("v") => self.in_value = false,
            Xml::Open("t", _) => (self.in_text, self.is_stored) = (!self.in_reading_aid, true),
            Xml::Close("t") => self.in_text = false,
            Xml::Open("rPh", _) => self.in_reading_aid = true,
            Xml::Close("rPh") => self.in_reading_aid = false,
            Xml::Text(text) if self.in_value => self.value.push_str(text),
            Xml::Text(text) if self.in_text => self.text.push_str(text),
            _ => {}
        }
    }
}

/// Excel writes a unit of UTF-16 that XML forbids as `_x000D_`, so some characters take two.
pub(super) fn unescaped(mut text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some(start) = text.find("_x") {
        result.push_str(&text[..start]);
        text = &text[start..];
        let mut units = Vec::new();
        while let Some((unit, rest)) = split_escape(text) {
            units.push(unit);
            text = rest;
        }
        if units.is_empty() {
            result.push('_');
            text = &text[1..];
        }
        result.push_str(&String::from_utf16_lossy(&units));
    }
    result + text
}

fn split_escape(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.strip_prefix("_x")?.split_at_checked(4)?;
    let unit = u16::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    Some((unit, rest.strip_prefix('_')?))
}
