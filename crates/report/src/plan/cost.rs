//! Where the cost comes from.

use maud::{Markup, html};

use super::view::View;
use crate::chart::{Key, legend};
use crate::page::section;
use crate::text::{fixed, money, shorten};

const MOST_LISTED_ITEMS: usize = 10;
const HOLDING: &str = "fill c2";
const SETUP: &str = "fill pale";

pub(super) fn cost(view: &View) -> Markup {
    let total = view.cost.total();
    if total <= 0.0 {
        return section("Cost", "This plan costs nothing.", "");
    }
    let kinds = [
        ("Holding", HOLDING, view.cost.holding),
        ("Setups", SETUP, view.cost.setup),
        ("Overtime", "fill c1", view.cost.overtime),
    ];
    let labels = kinds.map(|(kind, _, cost)| {
        format!("{kind} {} ({}%)", money(cost), fixed(100.0 * cost / total, 0))
    });
    let keys: Vec<_> = labels.iter().zip(kinds).map(|(label, k)| Key::Block(label, k.1)).collect();
    let mut rows = view.costliest(MOST_LISTED_ITEMS);
    rows.retain(|row| row.cost() > 0.0);
    let body = html! {
        (legend(&keys))
        .share.whole { @for (_, class, cost) in kinds { (part(class, cost / total)) } }
        @if let Some(costliest) = rows.first() {
            .wide { table {
                thead { tr {
                    th .label { "Costliest items" } th {}
                    th { "Holding" } th { "Setups" } th { "Share of total" }
                } }
                tbody { @for row in &rows { tr {
                    td .label { (shorten(&row.item.name, 80)) }
                    td .bar { .share {
                        (part(HOLDING, row.holding_cost / costliest.cost()))
                        (part(SETUP, row.setup_cost / costliest.cost()))
                    } }
                    td { (money(row.holding_cost)) }
                    td { (money(row.setup_cost)) }
                    td { (fixed(100.0 * row.cost() / total, 1)) "%" }
                } } }
            } }
        }
    };
    section("Cost", "By kind, then by item. Overtime belongs to periods, not to items.", body)
}

fn part(class: &str, share: f64) -> Markup {
    html! { i class=(class) style={ "width:" (format!("{:.2}%", 100.0 * share)) } {} }
}
