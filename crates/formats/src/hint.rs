//! Lines of a map that a message suggests.

use std::fmt::Write;

use crate::sheet::Sheet;

/// A `[[table]]` block for `sheet` that ends in `lines`, each in backticks. It is whole, so that it
/// works at the end of any map.
pub(crate) fn table_block(sheet: &Sheet, lines: &[impl AsRef<str>]) -> String {
    let mut block = format!("`[[table]]` `sheet = {}`", toml_string(&sheet.title()));
    for line in lines {
        let _ = write!(block, " `{}`", line.as_ref());
    }
    block
}

/// Such as `keep = { "Plant" = "Leeds" }`.
pub(crate) fn entry(key: &str, name: &str, value: &str) -> String {
    format!("{key} = {{ {} = {} }}", toml_string(name), toml_string(value))
}

/// The whole of `text` as a TOML string.
pub(crate) fn toml_string(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007F")
}
