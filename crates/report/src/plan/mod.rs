//! The report on one solve.

mod answer;
mod convergence;
mod cost;
mod demand;
mod grid;
mod lines;
mod load;
mod lots;
mod no_plan;
mod service;
mod stock;
mod view;
mod warnings;

use gata_model::{Instance, Solution, StopReason};
use maud::{Markup, html};

use crate::page::{document, facts, section};
use crate::text::{count, duration, fixed};
use view::View;

/// A page on `solution`, which is a result for `instance`: the plan, or why there is none.
///
/// Its size is bounded. A large instance shows its costliest items, and says so.
pub fn plan_page(instance: &Instance, solution: &Solution) -> String {
    let body = html! {
        (warnings::warnings(&solution.warnings))
        @match View::new(instance, solution) {
            Some(view) => {
                (answer::answer(&view, solution))
                (load::load(&view))
                (lines::lines(&view))
                (lots::lots(&view))
                (service::service(&view))
                (stock::stock(&view))
                (cost::cost(&view))
            }
            None => (no_plan::no_plan(instance, solution)),
        }
        (convergence::convergence(solution))
        (run(solution))
    };
    let items = count(instance.items().len(), "item");
    let periods = count(instance.periods().len(), "period");
    let size = match instance.line_count() {
        1 => format!("{items} over {periods}"),
        lines => format!("{items} on {} over {periods}", count(lines, "line")),
    };
    document("Production plan", instance.name(), &size, &body)
}

fn run(solution: &Solution) -> Markup {
    let stopped_by = match solution.stopped_by {
        StopReason::Proof => "a proof".to_owned(),
        StopReason::Stall => "the method's own rule".to_owned(),
        StopReason::TimeLimit => "the time limit".to_owned(),
        StopReason::Generations => "the generation limit".to_owned(),
        StopReason::Target => "reaching the target cost".to_owned(),
        StopReason::Gap => "reaching the wanted gap".to_owned(),
        StopReason::Interrupt => "an interrupt".to_owned(),
        other => other.to_string(),
    };
    let pairs = [
        ("Method", solution.method.clone()),
        ("Stopped by", stopped_by),
        ("Time", duration(solution.seconds)),
        ("Plan found after", solution.best_found_at.map_or("–".to_owned(), duration)),
        ("Seed", solution.seed.to_string()),
        ("Islands", solution.islands.to_string()),
        ("Threads", solution.threads.to_string()),
        ("Generations", fixed(solution.work.generations as f64, 0)),
        ("Moves", fixed(solution.work.moves as f64, 0)),
        ("Proof nodes", fixed(solution.work.nodes as f64, 0)),
    ];
    section("This run", "", facts(&pairs))
}
