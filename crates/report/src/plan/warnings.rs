//! What reading the instance warned of. It comes first, since the plan may be for other data than
//! the reader thinks.

use maud::{Markup, html};

use crate::page::folded;
use crate::text::{count, shorten};

const MOST_OPEN: usize = 5;
const MOST_LISTED: usize = 200;
const LONGEST_WARNING: usize = 600;

pub(super) fn warnings(warnings: &[String]) -> Markup {
    let listed = &warnings[..warnings.len().min(MOST_LISTED)];
    let (open, further) = listed.split_at(listed.len().min(MOST_OPEN));
    let list = |warnings: &[String]| {
        html! { ul { @for warning in warnings { li { (shorten(warning, LONGEST_WARNING)) } } } }
    };
    html! {
        @if !warnings.is_empty() {
            .verdict.open {
                strong { "Reading the instance gave " (count(warnings.len(), "warning")) "." }
                (list(open))
                @if !further.is_empty() {
                    (folded(&format!("The next {}", further.len()), list(further)))
                }
            }
        }
    }
}
