//! The top of the page: the cost, and how far from optimal it is at most.

use gata_model::{Solution, Status};
use maud::{Markup, html};

use super::view::View;
use crate::page::tile;
use crate::text::{amount, count, fixed, money, significant};

pub(super) fn answer(view: &View, solution: &Solution) -> Markup {
    let cost = view.cost.total();
    let (tone, verdict, detail, gap) = match (solution.status, solution.gap_percent) {
        (Status::Optimal, _) => {
            let detail = "It meets all demand, and it is proved that no plan is cheaper.";
            ("good", "This plan is optimal.".to_owned(), detail.to_owned(), "0%".to_owned())
        }
        (_, Some(percent)) => {
            let gap = format!("{}%", significant(rounded_up(percent), 2));
            let saving = money(cost * percent / 100.0);
            let detail = format!("It meets all demand, and no plan saves more than {saving}.");
            ("fair", format!("This plan is within {gap} of optimal."), detail, gap)
        }
        (_, None) => {
            let detail = "This run gave no lower bound, so a cheaper plan may exist.";
            ("fair", "This plan meets all demand.".to_owned(), detail.to_owned(), "–".to_owned())
        }
    };
    let bound = solution.lower_bound.map(|bound| format!("lower bound {}", money(bound)));
    let lots = if solution.whole_units { "in whole units" } else { "over the whole horizon" };
    let overtime: f64 = view.load.iter().map(|load| load.overtime).sum();
    let late = view.load.iter().filter(|load| load.overtime > 0.0).count();
    let late = format!("in {late} of {}", count(view.periods.len(), "period"));
    let setups: usize = view.rows.iter().map(|row| row.setups).sum();
    let setup_hours: f64 = view.load.iter().map(|load| load.setup).sum();
    html! {
        p .verdict.(tone) { strong { (verdict) } " " (detail) }
        .tiles {
            (tile("Total cost", &money(cost), lots))
            (tile("From optimal, at most", &gap, bound.as_deref().unwrap_or("no lower bound")))
            (tile("Overtime", &format!("{} h", amount(overtime)), &late))
            (tile("Setups", &fixed(setups as f64, 0), &format!("taking {} h", amount(setup_hours))))
        }
    }
}

/// Up to two significant digits, so that "at most" stays true.
fn rounded_up(value: f64) -> f64 {
    if value <= 0.0 {
        return 0.0;
    }
    let unit = 10f64.powf(value.log10().floor() - 1.0);
    (value / unit - 1e-9).ceil() * unit
}
