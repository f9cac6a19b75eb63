//! Where the cost comes from.

use gata_model::CostByKind;
use maud::{Markup, html};

use super::view::View;
use crate::chart::{Key, legend};
use crate::page::section;
use crate::text::{fixed, money, shorten};

const MOST_LISTED_ITEMS: usize = 10;

/// A kind of cost.
struct Kind {
    label: &'static str,
    class: &'static str,
    paid: fn(&CostByKind) -> f64,
    /// Whether it is listed even if nothing is paid.
    is_basic: bool,
}

const OF_ITEMS: [Kind; 5] = [
    Kind { label: "Holding", class: "fill c2", paid: |cost| cost.holding, is_basic: true },
    Kind { label: "Setups", class: "fill pale", paid: |cost| cost.setup, is_basic: true },
    Kind { label: "Production", class: "fill c0", paid: |cost| cost.production, is_basic: false },
    Kind { label: "Backlog", class: "fill c4", paid: |cost| cost.backlog, is_basic: false },
    Kind { label: "Lost sales", class: "fill c3", paid: |cost| cost.lost_sales, is_basic: false },
];
const OVERTIME: Kind =
    Kind { label: "Overtime", class: "fill c1", paid: |cost| cost.overtime, is_basic: true };

pub(super) fn cost(view: &View) -> Markup {
    let total = view.cost.total();
    if total <= 0.0 {
        return section("Cost", "This plan costs nothing.", "");
    }
    let paid = |kind: &Kind| (kind.paid)(&view.cost);
    let of_items: Vec<_> =
        OF_ITEMS.iter().filter(|kind| kind.is_basic || paid(kind) > 0.0).collect();
    let kinds = [&of_items[..], &[&OVERTIME]].concat();
    let label = |kind: &&Kind| {
        format!("{} {} ({}%)", kind.label, money(paid(kind)), fixed(100.0 * paid(kind) / total, 0))
    };
    let labels: Vec<_> = kinds.iter().map(label).collect();
    let keys: Vec<_> =
        labels.iter().zip(&kinds).map(|(label, kind)| Key::Block(label, kind.class)).collect();
    let mut rows = view.costliest(MOST_LISTED_ITEMS);
    rows.retain(|row| row.cost.total() > 0.0);
    let body = html! {
        (legend(&keys))
        .share.whole { (parts(&kinds, &view.cost, total)) }
        @if let Some(costliest) = rows.first() {
            .wide { table {
                thead { tr {
                    th .label { "Costliest items" } th {}
                    @for kind in &of_items { th { (kind.label) } }
                    th { "Share of total" }
                } }
                tbody { @for row in &rows { tr {
                    td .label { (shorten(&row.item.name, 80)) }
                    td .bar { .share { (parts(&of_items, &row.cost, costliest.cost.total())) } }
                    @for kind in &of_items { td { (money((kind.paid)(&row.cost))) } }
                    td { (fixed(100.0 * row.cost.total() / total, 1)) "%" }
                } } }
            } }
        }
    };
    section("Cost", "By kind, then by item. Overtime belongs to periods, not to items.", body)
}

/// A bar's parts, as shares of `whole`.
fn parts(kinds: &[&Kind], cost: &CostByKind, whole: f64) -> Markup {
    html! {
        @for kind in kinds {
            i class=(kind.class) style=(format!("width:{:.2}%", 100.0 * (kind.paid)(cost) / whole)) {}
        }
    }
}
