//! Pages on plans with several lines, backlog and lost sales.

use gata_model::{
    Generator, Infeasibility, Instance, Item, ItemLine, Line, LineKind, LineLots, Plan, Solution,
    Status, check, net_requirements,
};
use gata_report::{Service, plan_page};

const HOSTILE: &str = "<b>B";

fn plant() -> Instance {
    let lines = vec![Line::new("A", 30.0).with_overtime(10.0, 2.0), Line::new(HOSTILE, 20.0)];
    let primer = Item::new("Primer", 1.0, 1.0, [70.0, 10.0, 0.0])
        .with_setup_cost_by_period([100.0, 200.0, 300.0])
        .with_backlog_cost([3.0, 5.0, 7.0])
        .with_lost_sale_cost(11.0)
        .with_lines([ItemLine::new("A"), ItemLine::new(HOSTILE).with_unit_cost(0.5)]);
    Instance::with_lines("paint", ["May", "June", "July"], lines, vec![primer]).unwrap()
}

fn solution(instance: &Instance, plan: Plan) -> Solution {
    let mut solution = Solution::unknown(instance);
    solution.set_plan(plan.clone(), check(instance, &plan).unwrap());
    solution
}

/// Of May's 70 units, 4 are lost and 12 wait until July, with June's 10.
fn late_plan(instance: &Instance) -> Solution {
    let mut lots = LineLots::new(2, 1, 3);
    lots.set(0, 0, vec![34.0, 0.0, 22.0]);
    lots.set(1, 0, vec![20.0, 0.0, 0.0]);
    solution(instance, Plan::from_lines(lots).with_lost(vec![vec![4.0, 0.0, 0.0]]))
}

/// The page's words, with a space for each tag.
fn words(page: &str) -> String {
    assert!(!page.contains("NaN") && !page.contains(HOSTILE));
    let texts = page.split('<').filter_map(|part| Some(part.split_once('>')?.1));
    texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(page: &str, phrases: &[&str]) {
    let words = words(page);
    for phrase in phrases {
        assert!(words.contains(phrase), "{phrase:?} is not in: {words}");
    }
}

#[test]
fn a_unit_that_waits_for_two_periods_is_late_once_and_paid_for_twice() {
    let instance = plant();
    let solution = late_plan(&instance);
    let service =
        Service::of_items(&instance, solution.backlog.as_deref(), solution.lost.as_deref())[0];
    assert_eq!((service.late, service.backlog_paid), (22.0, 12.0 * 3.0 + 22.0 * 5.0));
    assert_eq!((service.lost, service.lost_paid), (4.0, 44.0));
    assert_eq!(service.backlog_paid, solution.cost_by_kind.unwrap().backlog);
    assert_eq!(service.on_time(), "67.5%");
}

#[test]
fn the_page_says_which_line_makes_what_and_what_is_short() {
    let instance = plant();
    let mut solution = late_plan(&instance);
    solution.warnings = vec![format!("column {HOSTILE} is not used")];
    let page = plan_page(&instance, &solution);
    assert_says(
        &page,
        &[
            "delivers 22 units late and loses 4",
            "Primer 54 A: 34 &lt;b&gt;B: 20 22 A",
            "A 56 - 56 90 62% 4 30",
            "Primer 80 67.5% 22 146.00 4 44.00",
            "Primer 0.00 500.00 10.00 146.00 44.00",
            "Setups 3",
        ],
    );
    assert!(!page.contains("meets all demand"));
    assert!(page.find("is not used").unwrap() < page.find("units late").unwrap());
}

#[test]
fn an_infeasible_page_names_the_short_line_and_both_remedies() {
    let instance = plant();
    let mut why = Infeasibility::default();
    why.lines = vec![HOSTILE.to_owned()];
    why.equal_extra_capacity = Some(2.5);
    why.extra_capacity = Some(vec![0.0, 7.25, 0.0]);
    why.line_extra_capacity = Some(vec![vec![0.0; 3], vec![0.0, 7.25, 0.0]]);
    let mut solution = Solution::unknown(&instance);
    (solution.status, solution.infeasibility) = (Status::Infeasible, Some(why));
    assert_says(
        &plan_page(&instance, &solution),
        &["Short of hours &lt;b&gt;B", "+2.5 h in every period", "&lt;b&gt;B June 20 7.25"],
    );
}

#[test]
fn many_lines_and_items_make_a_page_of_bounded_size() {
    for (items, lines, periods) in [(3_000, 100, 26), (300, 300, 200)] {
        let generator = Generator::new(items, periods).lines(lines).line_kind(LineKind::OwnRates);
        let instance = generator.backlog(true).lost_sales(true).generate().unwrap();
        let instance = instance.with_changed_hours(|_, _, hours| hours.capacity *= 99.0).unwrap();
        // Every second period is served late, and the last is lost.
        let mut lots = LineLots::new(lines, items, periods);
        for (j, item) in instance.items().iter().enumerate() {
            let due: Vec<_> = net_requirements(item).map(|(units, _)| units).collect();
            let made =
                |t: usize| if t % 2 == 1 && t + 1 < periods { due[t - 1] + due[t] } else { 0.0 };
            lots.set(instance.route(j, 0).line, j, (0..periods).map(made).collect());
        }
        let page = plan_page(&instance, &solution(&instance, Plan::from_lines(lots)));
        assert_says(&page, &["The busiest lines come first", "Those that cost most come first"]);
        assert!(page.len() < 5_000_000, "{} bytes", page.len());
    }
}
