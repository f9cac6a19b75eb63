//! Solves with several lines, backlog and lost sales.

use gata::{
    ErrorKind, Generator, Instance, Item, ItemLine, Line, LineKind, Method, Period, Status,
};

use crate::{checked_cost, repeatable};

/// Only line B can make Glaze, and in the first two periods it has 60 of the 85 hours that it takes.
fn short_on_one_line(glaze: impl Fn(Item) -> Item) -> Instance {
    let lines =
        vec![Line::new("A", 100.0), Line::new("B", [30.0, 30.0, 90.0]), Line::new("C", 100.0)];
    let only_on_b = Item::new("Glaze", 1.0, 1.0, [0.0, 80.0, 0.0]).with_lines([ItemLine::new("B")]);
    let anywhere = Item::new("Primer", 1.0, 1.0, [50.0; 3]);
    Instance::with_lines(
        "",
        ["Jan", "Feb", "Mar"],
        lines,
        vec![glaze(only_on_b.with_setup_time(5.0)), anywhere],
    )
    .unwrap()
}

#[test]
fn the_line_that_is_short_is_named_with_two_remedies() {
    let solution = gata::solve(&short_on_one_line(|item| item), &repeatable()).unwrap();
    let facts = solution.infeasibility.unwrap();
    assert_eq!((&*facts.period, facts.lines), ("Feb", vec!["B".to_owned()]));
    assert_eq!((facts.hours_needed, facts.hours_available), (85.0, 60.0));
    // With a setup in each of the two periods, 30 hours are lacking.
    let extra = facts.line_extra_capacity.unwrap();
    assert_eq!(extra.iter().map(|line| line.iter().sum()).collect::<Vec<f64>>(), [0.0, 30.0, 0.0]);
    assert_eq!(facts.equal_extra_capacity, Some(15.0));
    let reason = solution.reason.unwrap();
    assert!(
        reason.contains("15 more hours in every period on line B")
            && reason.contains("backlog cost"),
        "{reason}"
    );
}

#[test]
fn what_may_be_late_or_lost_is_no_reason_for_infeasibility() {
    let cost = |glaze: &dyn Fn(Item) -> Item| {
        let instance = short_on_one_line(glaze);
        let solution = gata::solve(&instance, &repeatable()).unwrap();
        assert_eq!(solution.status, Status::Optimal);
        checked_cost(&instance, &solution)
    };
    // 25 units are held for a period, and 30 are late or lost.
    assert!((cost(&|item| item.with_backlog_cost(2.0)) - 85.0).abs() < 1e-6);
    assert!((cost(&|item| item.with_lost_sale_cost(7.0)) - 235.0).abs() < 1e-6);
}

#[test]
fn the_explanation_counts_only_demand_that_is_firm() {
    let periods = ["1", "2", "3"].map(|name| Period::new(name, 10.0)).to_vec();
    let item = |name| Item::new(name, 1.0, 1.0, [8.0, 17.0, 0.0]);
    let items = vec![
        item("Firm"),
        item("Late").with_backlog_cost(1.0),
        item("Lost").with_lost_sale_cost(1.0),
    ];
    let solution = gata::solve(&Instance::new("", periods, items).unwrap(), &repeatable()).unwrap();
    let facts = solution.infeasibility.unwrap();
    assert_eq!((&*facts.period, facts.hours_needed, facts.heaviest_items.len()), ("2", 25.0, 1));
    // What is late still has to be made by the end: 50 hours in three periods.
    assert_eq!(facts.equal_extra_capacity, Some(6.67));
}

#[test]
fn lines_whose_hours_add_up_but_do_not_fit_are_found_by_search() {
    let lines = ["A", "B", "C"].map(|name| Line::new(name, 10.0)).to_vec();
    let item = |name| {
        Item::new(name, 1.0, 1.0, [0.5])
            .with_setup_time(6.0)
            .with_lines(["A", "C"].map(ItemLine::new))
    };
    let instance =
        Instance::with_lines("", ["1"], lines, ["X", "Y", "Z"].map(item).to_vec()).unwrap();
    let facts = gata::solve(&instance, &repeatable()).unwrap().infeasibility.unwrap();
    assert_eq!(facts.lines, ["A", "C"]);
    assert!(facts.hours_needed < facts.hours_available);
}

#[test]
fn the_papers_methods_name_what_they_cannot_model() {
    for &method in &Method::ALL[1..] {
        let error =
            gata::solve(&short_on_one_line(|item| item), &repeatable().method(method)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnsupportedFeature);
        assert!(error.to_string().contains("several lines"), "{error}");
    }
}

/// A generated plant with every feature, in turn with the seed.
pub fn mixed_plant(items: usize, periods: usize, seed: u64) -> Instance {
    let kinds = [LineKind::Identical, LineKind::OwnSpeeds, LineKind::OwnRates];
    let recipe = Generator::new(items, periods).seed(seed).load(1.2).lines(1 + seed as usize % 3);
    let recipe =
        recipe.line_kind(kinds[seed as usize / 3 % 3]).figures_by_period(seed.is_multiple_of(4));
    recipe.backlog(seed.is_multiple_of(2)).lost_sales(seed % 5 < 2).generate().unwrap()
}

#[test]
fn whole_units_cost_little_more_and_a_start_is_never_made_worse() {
    for seed in 1..=18 {
        let (instance, options) = (mixed_plant(4, 5, seed), repeatable().generations(20));
        let fractional = gata::solve(&instance, &options).unwrap();
        let whole = gata::solve(&instance, &options.clone().whole_units(true)).unwrap();
        let (cost, plan) = (checked_cost(&instance, &whole), whole.plan().unwrap());
        for item in 0..4 {
            assert!(plan.route_lots(&instance, item).concat().iter().all(|lot| lot.fract() == 0.0));
        }
        assert!(cost >= fractional.lower_bound.unwrap() * (1.0 - 1e-9), "seed {seed}");
        assert!(
            cost <= 1.03 * fractional.cost.unwrap() + 10.0,
            "seed {seed}: {cost} {:?}",
            fractional.cost
        );
        let again =
            gata::solve(&instance, &repeatable().generations(1).proof(false).start(plan)).unwrap();
        assert!(checked_cost(&instance, &again) <= cost);
    }
}

#[test]
fn many_identical_lines_have_a_plan_from_the_first_generation() {
    let plant = gata::Generator::new(100, 26).lines(30).generate().unwrap();
    let any_plan = crate::repeatable().islands(1).generations(1).target(1e12);
    let solution = gata::solve(&plant, &any_plan).unwrap();
    assert!(gata::check(&plant, &solution.plan().unwrap()).unwrap().is_feasible());
}

/// Two setups take all the hours of line A in period 4, where any price is then as good as another.
/// The optimum is HiGHS's.
#[test]
fn setups_that_fill_a_line_exactly_do_not_spoil_the_proof() {
    let lines = vec![
        Line::new("A", [0.04, 0.05, 0.04, 0.03, 0.03])
            .with_overtime([0.01, 0.01, 0.01, 0.01, 0.0], [0.002, 0.002, 0.002, 0.0, 0.002]),
        Line::new("B", [0.07, 0.04, 0.07, 0.08, 0.05])
            .with_overtime([0.02, 0.01, 0.02, 0.02, 0.01], [0.001, 0.001, 0.001, 0.0, 0.002]),
    ];
    let item = |name| {
        let on = |line, hours| ItemLine::new(line).with_process_time(hours);
        Item::new(name, 2.0, 0.0, [0.02, 0.02, 0.04, 0.02, 0.02])
            .with_setup_time(0.02)
            .with_initial_stock(0.06)
            .with_lost_sale_cost([0.006, 0.006, 0.009, 0.006, 0.006])
            .with_lines([on("A", 1.6), on("B", 4.0)])
    };
    let periods = ["1", "2", "3", "4", "5"];
    let instance = Instance::with_lines("", periods, lines, vec![item("X"), item("Y")]).unwrap();
    let solution = gata::solve(&instance, &repeatable()).unwrap();
    assert!((checked_cost(&instance, &solution) / 4e-6 - 1.0).abs() < 1e-6);
    assert_eq!(solution.status, Status::Optimal);
}
