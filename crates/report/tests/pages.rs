//! The plan page says what the solution says, in bounded space, and keeps names as text.

use gata_model::{
    CostPoint, Generator, Infeasibility, Instance, Item, ItemHours, Period, Plan, Solution, Status,
    check,
};
use gata_report::{Table, plan_page};

const HOSTILE: &str = "<script>alert(\"x\")</script>";

/// Makes each demand in its own period.
fn lot_for_lot(instance: &Instance) -> Solution {
    let plan = Plan::new(instance.items().iter().map(|item| item.demand.clone()).collect());
    let mut solution = Solution::unknown(instance);
    solution.set_plan(plan.clone(), check(instance, &plan).unwrap());
    solution.convergence.best = vec![CostPoint::new(0.0, solution.cost.unwrap())];
    solution
}

fn plant(item: &str, period: &str) -> Instance {
    let periods =
        vec![Period::new(period, 100.0).with_overtime(50.0, 10.0), Period::new("B", 90.0)];
    let item = Item::new(item, 0.1, 1.0, [1234.0, 0.0]).with_setup_cost(1000.0);
    Instance::new(period, periods, vec![item]).unwrap()
}

fn assert_sound(page: &str) {
    for fault in ["NaN", "inf\"", "inf ", "<script", "src=", "href="] {
        assert!(!page.contains(fault), "the page holds {fault}");
    }
}

#[test]
fn the_answer_comes_first_and_the_gap_is_never_understated() {
    let instance = plant("Primer", "A");
    let mut solution = lot_for_lot(&instance);
    assert!(plan_page(&instance, &solution).contains("a cheaper plan may exist"));

    solution.gap_percent = Some(0.1201);
    let page = plan_page(&instance, &solution);
    assert!(page.contains("within 0.13% of optimal") && !page.contains("is optimal"));
    assert!(page.find("1,234.00").unwrap() < page.find("<h2>").unwrap());
    assert!(page.contains(">1,234</td>") && page.contains("23.4 h"));

    solution.status = Status::Optimal;
    assert!(plan_page(&instance, &solution).contains("This plan is optimal."));
}

#[test]
fn names_stay_text_whatever_the_status() {
    let instance = plant(HOSTILE, HOSTILE);
    let mut part = ItemHours::default();
    part.item = HOSTILE.to_owned();
    let mut why = Infeasibility::default();
    (why.period, why.heaviest_items) = (HOSTILE.to_owned(), vec![part]);
    why.extra_capacity = Some(vec![7.25, 0.0]);
    let mut infeasible = Solution::unknown(&instance);
    (infeasible.status, infeasible.infeasibility) = (Status::Infeasible, Some(why));
    infeasible.reason = Some(HOSTILE.to_owned());
    let mut unknown = Solution::unknown(&instance);
    unknown.excess = Some(vec![3.75, 0.0]);

    for (solution, wanted) in [
        (lot_for_lot(&instance), "meets all demand"),
        (infeasible, "<td class=\"\">7.25<"),
        (unknown, "<td class=\"\">3.75<"),
    ] {
        let page = plan_page(&instance, &solution);
        assert_sound(&page);
        assert!(page.contains("&lt;script&gt;") && page.contains(wanted), "{wanted}");
        assert_eq!(page.contains("No plan can meet"), solution.status == Status::Infeasible);
    }
}

#[test]
fn an_instance_of_zeros_draws_no_nonsense() {
    let items = vec![Item::new("idle", 1.0, 0.0, [0.0])];
    let instance = Instance::new("", vec![Period::new("only", 0.0)], items).unwrap();
    let page = plan_page(&instance, &lot_for_lot(&instance));
    assert_sound(&page);
    assert!(page.contains("costs nothing"));
}

#[test]
fn large_plans_make_pages_of_bounded_size_that_say_what_they_leave_out() {
    for (items, periods, wanted) in [
        (1_000, 52, "Heat map of all 1,000 items"),
        (10_000, 52, "the 20 costliest of 10,000 items"),
        (200, 1_000, "Heat map of the costliest 60 items"),
    ] {
        let instance = Generator::new(items, periods).load(0.3).generate().unwrap();
        let page = plan_page(&instance, &lot_for_lot(&instance));
        assert_sound(&page);
        assert!(page.contains(wanted), "{wanted}");
        assert!(page.len() < 4_000_000, "{} bytes", page.len());
    }
}

#[test]
fn tables_align_on_a_terminal_and_keep_cells_whole_in_markdown() {
    let mut table = Table::new(&["Name"], &["Gap"]);
    table.push(["a|b\n*".to_owned(), "1".to_owned()]);
    assert_eq!(table.to_string(), "Name   Gap\na|b *    1\n");
    assert_eq!(table.to_markdown(), "| Name | Gap |\n| --- | --: |\n| a\\|b \\* | 1 |\n");
}
