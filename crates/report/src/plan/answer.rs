//! The top of the page: the cost, and how far from optimal it is at most.

use gata_model::{Solution, Status};
use maud::{Markup, html};

use super::view::View;
use crate::Service;
use crate::page::tile;
use crate::text::{amount, count, fixed, money, significant};

pub(super) fn answer(view: &View, solution: &Solution) -> Markup {
    let cost = view.cost.total();
    let service = Service::total(&view.service);
    let delivers = delivery(&service);
    let (tone, verdict, detail, gap) = match (solution.status, solution.gap_percent) {
        (Status::Optimal, _) => {
            let detail = format!("It {delivers}, and it is proved that no plan is cheaper.");
            ("good", "This plan is optimal.".to_owned(), detail, "0%".to_owned())
        }
        (_, Some(percent)) => {
            let gap = format!("{}%", significant(rounded_up(percent), 2));
            let saving = money(cost * percent / 100.0);
            let detail = format!("It {delivers}, and no plan saves more than {saving}.");
            ("fair", format!("This plan is within {gap} of optimal."), detail, gap)
        }
        (_, None) => {
            let detail = "This run gave no lower bound, so a cheaper plan may exist.";
            ("fair", format!("This plan {delivers}."), detail.to_owned(), "–".to_owned())
        }
    };
    let bound = solution.lower_bound.map(|bound| format!("lower bound {}", money(bound)));
    let lots = if solution.whole_units { "in whole units" } else { "over the whole horizon" };
    let overtime: f64 = view.load.iter().map(|load| load.overtime).sum();
    let periods = view.load.iter().filter(|load| load.overtime > 0.0).count();
    let periods = format!("in {periods} of {}", count(view.periods.len(), "period"));
    let setups: usize = view.rows.iter().map(|row| row.setups).sum();
    let setup_hours: f64 = view.load.iter().map(|load| load.setup).sum();
    html! {
        p .verdict.(tone) { strong { (verdict) } " " (detail) }
        .tiles {
            (tile("Total cost", &money(cost), lots))
            (tile("From optimal, at most", &gap, bound.as_deref().unwrap_or("no lower bound")))
            @if !view.service.is_empty() {
                (tile("On time", &service.on_time(), "of the units required"))
            }
            (tile("Overtime", &format!("{} h", amount(overtime)), &periods))
            (tile("Setups", &fixed(setups as f64, 0), &format!("taking {} h", amount(setup_hours))))
        }
    }
}

/// What the plan does for the demand, as the rest of a sentence.
fn delivery(service: &Service) -> String {
    let (late, lost) = (amount(service.late), amount(service.lost));
    match (service.late > 0.0, service.lost > 0.0) {
        (false, false) => "meets all demand".to_owned(),
        (true, false) => format!("delivers {late} units late"),
        (false, true) => format!("loses {lost} units of sales"),
        (true, true) => format!("delivers {late} units late and loses {lost}"),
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
