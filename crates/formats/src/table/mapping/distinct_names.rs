//! The names that a row or a column of labels lists.

use super::block::Label;
use crate::error::{Findings, quoted};
use crate::names::folded;
use crate::sheet::CellRef;
use crate::table::cell::label;
use crate::table::cell::values::Cells;
use std::collections::HashMap;

/// The different names among `labels`, and where each first stands. Blank and broken ones are
/// reported, and so are repeated ones if they `must_differ`.
pub(crate) fn distinct_names<'l, 'a: 'l>(
    labels: impl Iterator<Item = &'l Label<'a>>,
    kind: &str,
    must_differ: bool,
    cells: &mut Cells<'a>,
) -> (Vec<String>, Vec<CellRef<'a>>) {
    let mut seen = HashMap::new();
    let (mut names, mut places) = (Vec::new(), Vec::new());
    for label in labels.take_while(|label| !label.place.row.sheet.must_stop_after(1)) {
        let name = label.name();
        let key = if label::is_literal(&label.text) { name.to_owned() } else { folded(name) };
        match seen.get(&key) {
            _ if cells.name(label.place, kind).is_none() => {}
            Some(&first) if must_differ => report_duplicate(
                label.place,
                first,
                &format!("{kind} {}", quoted(name)),
                &mut cells.findings,
            ),
            Some(_) => {}
            None => {
                seen.insert(key, label.place);
                names.push(name.to_owned());
                places.push(label.place);
            }
        }
    }
    (names, places)
}

pub(crate) fn report_duplicate(
    place: CellRef<'_>,
    first: CellRef<'_>,
    what: &str,
    findings: &mut Findings,
) {
    findings.error(place, format_args!("duplicate {what}; it is also in cell {}", first.address()));
}
