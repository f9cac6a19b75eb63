use std::time::Duration;

use gata::{CancelToken, Method, Plan, Status, StopReason};

use crate::{checked_cost, feasible_cost, generated, repeatable};

#[test]
fn no_method_returns_worse_than_a_feasible_start() {
    let instance = generated(6, 6);
    let start = gata::solve(&instance, &repeatable()).unwrap().plan().unwrap();
    let cancelled = CancelToken::new();
    cancelled.cancel();
    for &method in Method::ALL {
        let options = repeatable().method(method).start(start.clone()).generations(1);
        let out_of_time = options.clone().time_limit(Duration::ZERO);
        for options in [options.clone().cancel_token(cancelled.clone()), out_of_time, options] {
            let solution = gata::solve(&instance, &options).unwrap();
            assert!(checked_cost(&instance, &solution) <= feasible_cost(&instance, &start));
        }
    }
}

#[test]
fn a_start_that_meets_the_target_ends_every_method() {
    let instance = generated(6, 6);
    let best = gata::solve(&instance, &repeatable()).unwrap();
    let options = repeatable().start(best.plan().unwrap()).target(best.cost.unwrap());
    for &method in &Method::ALL[1..] {
        let solution = gata::solve(&instance, &options.clone().method(method)).unwrap();
        assert_eq!(solution.stopped_by, StopReason::Target, "{method}");
    }
}

#[test]
fn a_start_that_meets_no_demand_is_repaired() {
    let instance = generated(6, 6);
    let options = repeatable().start(Plan::new(vec![vec![0.0; 6]; 6]));
    assert_eq!(gata::solve(&instance, &options).unwrap().status, Status::Optimal);
}

#[test]
fn a_start_of_the_wrong_shape_is_an_error() {
    let options = repeatable().start(Plan::new(vec![vec![0.0; 6]; 5]));
    let error = gata::solve(&generated(6, 6), &options).unwrap_err();
    assert_eq!(error.to_string(), "the start: the plan has 5 items, the instance 6");
}
