use std::time::{Duration, Instant};

use gata::{CancelToken, ErrorKind, Options, Plan, Status, StopReason};

use crate::{checked_cost, generated, repeatable};

#[test]
fn parameters_out_of_range_are_errors() {
    for (options, message) in [
        (Options::new().threads(0), "threads is 0, and must be at least 1"),
        (Options::new().threads(100_000), "threads is 100000, and must be at most 1024"),
        (Options::new().islands(0), "islands is 0, and must be at least 1"),
        (Options::new().generations(0), "generations is 0, and must be at least 1"),
        (Options::new().target(f64::NAN), "target is NaN, and must be at least 0"),
        (Options::new().gap_percent(-1.0), "gap is -1, and must be at least 0"),
        (Options::new().islands(1_000), "1000 items by 52 periods allow at most 961"),
    ] {
        let error = gata::solve(&generated(1_000, 52), &options).unwrap_err().to_string();
        assert!(error.ends_with(message), "{error}");
    }
}

#[test]
fn default_islands_shrink_to_what_memory_allows() {
    let config = Options::new().threads(1_000).effective_config(&generated(1_000, 52)).unwrap();
    assert!(config.contains("count = 961"), "{config}");
}

#[test]
fn limits_too_large_for_the_clock_are_no_limits() {
    let options = repeatable().time_limit(Duration::MAX).time_reserve(Duration::MAX);
    let solution = gata::solve(&generated(4, 6), &options.generations(u64::MAX)).unwrap();
    assert_eq!(solution.status, Status::Optimal);
}

#[test]
fn each_rule_is_named_when_it_ends_the_search() {
    let instance = generated(14, 24);
    for (options, reason) in [
        (repeatable().generations(2), StopReason::Generations),
        (repeatable().target(1e12), StopReason::Target),
        (repeatable().gap_percent(90.0), StopReason::Gap),
    ] {
        let solution = gata::solve(&instance, &options).unwrap();
        assert_eq!((solution.status, solution.stopped_by), (Status::Feasible, reason));
        assert!(solution.lower_bound.unwrap() < checked_cost(&instance, &solution));
    }
}

#[test]
fn the_time_limit_counts_from_the_start_of_the_clock() {
    let earlier = Instant::now() - Duration::from_secs(2);
    let options = repeatable().clock_start(earlier).time_limit(Duration::from_secs(2));
    let solution = gata::solve(&generated(14, 24), &options).unwrap();
    assert_eq!((solution.stopped_by, solution.work.generations), (StopReason::TimeLimit, 0));
    assert!(solution.seconds >= 2.0);
}

#[test]
fn cancelling_keeps_the_plan_that_was_announced() {
    let (instance, token) = (generated(14, 24), CancelToken::new());
    let options = repeatable().generations(u64::MAX).cancel_token(token.clone());
    let options = options.on_progress(move |progress| {
        if progress.cost.is_some() {
            token.cancel();
        }
    });
    let solution = gata::solve(&instance, &options).unwrap();
    assert_eq!(solution.stopped_by, StopReason::Interrupt);
    let last_point = solution.convergence.best.last().unwrap();
    assert_eq!(last_point.cost, checked_cost(&instance, &solution));
}

#[test]
fn the_global_thread_pool_is_left_alone() {
    gata::solve(&generated(14, 6), &Options::new().threads(2)).unwrap();
    // This fails once anything in the process has used that pool.
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
}

#[test]
fn errors_have_kinds_and_name_no_flags() {
    for (options, kind) in [
        (Options::new().gap_percent(101.0), ErrorKind::InvalidOption),
        (Options::new().islands(1_000), ErrorKind::TooLarge),
        (Options::new().start(Plan::new(vec![vec![1.0]])), ErrorKind::InvalidPlan),
    ] {
        let error = gata::solve(&generated(1_000, 52), &options).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
}
