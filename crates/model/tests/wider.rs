//! Several lines, shortage and figures by period.

use gata_model::{
    Feature, Field, Figures, Generator, Instance, Item, ItemLine, Line, LineKind, LineLots, Period,
    Plan, Series, Violation, check, fingerprint_numbers, limits, net_requirements,
};

fn primer() -> Item {
    Item::new("Primer", 1.0, 0.5, [4.0, 6.0, 5.0]).with_setup_time(2.0).with_setup_cost(7.0)
}

/// Line A cannot make the primer, and B is slower at it than C.
fn plant(item: Item) -> Instance {
    let lines = vec![
        Line::new("A", 50.0),
        Line::new("B", [10.0, 10.0, 0.0]).with_overtime(4.0, 3.0),
        Line::new("C", 20.0).with_overtime(12.0, 1.0),
    ];
    let routes =
        [ItemLine::new("C"), ItemLine::new("B").with_process_time(2.0).with_unit_cost(1.0)];
    Instance::with_lines("plant", ["Jan", "Feb", "Mar"], lines, vec![item.with_lines(routes)])
        .unwrap()
}

fn on_line_c(instance: &Instance, lots: [f64; 3]) -> Plan {
    Plan::from_routes(instance, vec![vec![vec![0.0; 3], lots.into()]])
}

#[test]
fn views_resolve_lines_and_routes() {
    let plant = plant(primer());
    let routes: Vec<_> =
        plant.routes(0).map(|x| (x.line, x.process_time, x.unit_cost_in(2))).collect();
    assert_eq!(routes, [(1, 2.0, 1.0), (2, 1.0, 0.0)]);
    assert_eq!([0, 1, 2].map(|line| plant.route_position(0, line)), [None, Some(0), Some(1)]);
    assert_eq!(plant.hours(1, 2).total_capacity(), 4.0);
    assert_eq!(plant.periods()[0], Period::new("Jan", 80.0).with_overtime(16.0, 1.5));
    assert_eq!(plant.features(), [Feature::SeveralLines, Feature::UnitCosts]);
}

#[test]
fn one_line_and_even_lists_use_no_feature() {
    let item = primer()
        .with_holding_cost_by_period([2.0; 3])
        .with_lines([ItemLine::new("A").with_setup_time(9.0)]);
    let lines = vec![Line::new("A", [1.0, 2.0, 3.0])];
    let listed = Instance::with_lines("x", ["1", "2", "3"], lines, vec![item]).unwrap();
    assert_eq!(listed.features(), []);
    let expected = [3., 1., 0., 0., 2., 0., 0., 3., 0., 0., 1., 9., 2., 7., 0., 0., 4., 6., 5.];
    assert_eq!(fingerprint_numbers(&listed), expected);
}

#[test]
fn every_figure_can_be_set_and_changes_the_fingerprint() {
    let plant = plant(primer());
    let mut seen = vec![fingerprint_numbers(&plant)];
    let mut assert_is_new = |changed: Instance| {
        let numbers = fingerprint_numbers(&changed);
        assert!(!seen.contains(&numbers));
        seen.push(numbers);
    };
    for field in Field::of_item() {
        let changed = plant.with_changed_items(|_, item| item.set_figure(field, 77.0.into()));
        assert_is_new(changed.unwrap());
    }
    for field in Field::of_route() {
        let changed = plant.with_changed_items(|_, item| {
            item.lines.as_mut().unwrap()[0].set_figure(field, 77.0.into());
        });
        assert_is_new(changed.unwrap());
    }
    for field in Field::of_line() {
        let mut lines = plant.lines().to_vec();
        lines[0].set_figure(field, 77.0.into());
        assert_eq!(lines[0].figure(field), Some(Series::Same(77.0)));
        let items = plant.items().to_vec();
        assert_is_new(Instance::with_lines("x", ["1", "2", "3"], lines, items).unwrap());
    }
}

#[test]
fn derived_instances_keep_all_else() {
    let item =
        primer().with_backlog_cost([1.0, 2.0, 3.0]).with_safety_stock_by_period([1.0, 1.0, 9.0]);
    let plant = plant(item);
    let shorter = plant.first_periods(2);
    assert_eq!(shorter.items()[0].backlog_cost, Some([1.0, 2.0].into()));
    assert_eq!((shorter.items()[0].safety_stock, shorter.hours(1, 1)), (1.0, plant.hours(1, 1)));

    let free = plant.without_costs();
    let found = check(
        &free,
        &Plan::from_routes(&free, vec![vec![vec![0.0, 6.0, 0.0], vec![0.0, 0.0, 18.0]]]),
    );
    assert_eq!(found.map(|x| (x.is_feasible(), x.cost.total())), Ok((true, 0.0)));

    let wider = plant.with_changed_hours(|line, t, hours| hours.capacity += (10 * line + t) as f64);
    assert_eq!(wider.as_ref().map(|x| x.hours(1, 2).capacity), Ok(12.0));
    assert_eq!(wider.unwrap().items(), plant.items());
    assert!(plant.with_changed_hours(|_, _, hours| hours.capacity = -1.0).is_err());
}

#[test]
fn faults_name_the_item_the_line_and_the_period() {
    let routes = [
        ItemLine::new("A").with_unit_cost([1.0, -1.0, 1.0]),
        ItemLine::new("A").with_process_time(0.0),
        ItemLine::new("Z"),
    ];
    let lone = Item::new("Lone", 1.0, 1.0, [0.0; 3]).with_lines([]).with_backlog_cost([1.0]);
    let lines = vec![Line::new("A", [1.0, 1.0, f64::NAN]), Line::new("A", 1.0)];
    let items = vec![primer().with_lines(routes), lone];
    let text = Instance::with_lines("x", ["1", "2", "3"], lines, items).unwrap_err().to_string();
    for fault in [
        r#"line "A": name is used twice"#,
        r#"line "A", period "3": capacity is not a number"#,
        r#"item "Primer", line "A", period "2": unit_cost is -1"#,
        r#"item "Primer", line "A": the line is listed twice"#,
        r#"item "Primer", line "A": process_time must be above zero"#,
        r#"item "Primer", line "Z": the instance has no such line"#,
        r#"item "Lone": backlog_cost has 1 values for 3 periods"#,
        r#"item "Lone": lines is empty"#,
    ] {
        assert!(text.contains(fault), "{fault} is not in:\n{text}");
    }
}

#[test]
fn the_limit_counts_the_pairs_that_exist() {
    let recipe = Generator::new(500, 20).lines(limits::MAX_LINES);
    assert!(recipe.generate().unwrap_err().to_string().contains("item-line-periods"));
    assert!(
        recipe.clone().line_kind(LineKind::OwnRates).generate().unwrap().route_count() <= 2_500
    );
    assert!(recipe.lines(usize::MAX).generate().unwrap_err().to_string().contains("lines is past"));
}

#[test]
fn a_changing_safety_stock_is_netted_in_decimals() {
    let item = Item::new("A", 1.0, 1.0, [0.1, 0.2, 0.1, 0.3])
        .with_safety_stock_by_period([0.3, 0.1, 0.3, 0.0]);
    let net: Vec<_> = net_requirements(&item).collect();
    assert_eq!(net, [(0.4, 0.3), (0.0, 0.1), (0.3, 0.3), (0.0, 0.0)]);
}

#[test]
fn each_rule_has_its_violation() {
    let plant = plant(primer().with_backlog_cost(1.0).with_lost_sale_cost(9.0));
    let mut lots = LineLots::new(3, 1, 3);
    lots.set(0, 0, vec![1.0, 0.0, 0.0]);
    lots.set(1, 0, vec![0.0, 0.0, 2.0]);
    let plan = Plan::from_lines(lots).with_lost(vec![vec![5.0, 0.0, 0.0]]);
    assert!(matches!(
        check(&plant, &plan).unwrap().violations[..],
        [
            Violation::WrongLine { item: 0, line: 0, period: 0, amount: 1.0, .. },
            Violation::TooMuchLost { item: 0, period: 0, amount: 1.0, .. },
            Violation::OwedAtEnd { item: 0, amount: 7.0, .. },
            Violation::Overload { line: 1, period: 2, amount: 2.0, .. },
        ]
    ));
    let unclear = check(&plant, &Plan::new(vec![vec![15.0, 0.0, 0.0]]));
    assert!(unclear.unwrap_err().to_string().contains("does not say which"));
}

#[test]
fn losses_that_a_plan_leaves_unsaid_are_implied() {
    let only_lost = plant(primer().with_lost_sale_cost(9.0));
    let found = check(&only_lost, &on_line_c(&only_lost, [0.0, 8.0, 0.0])).unwrap();
    assert!(found.is_feasible());
    assert_eq!((found.lost, found.cost.lost_sales), (Some(vec![vec![4.0, 0.0, 3.0]]), 63.0));

    let both = plant(primer().with_lost_sale_cost(9.0).with_backlog_cost(1.0));
    let found = check(&both, &on_line_c(&both, [0.0, 8.0, 0.0])).unwrap();
    assert!(found.is_feasible());
    assert_eq!(found.lost, Some(vec![vec![0.0, 2.0, 5.0]]));
    assert_eq!(found.backlog, Some(vec![vec![4.0, 0.0, 0.0]]));
}

/// Each item goes to the line that it leaves least busy, and each line is filled from the end.
fn plan_backwards(instance: &Instance) -> Plan {
    let (lines, periods) = (instance.line_count(), instance.periods().len());
    let mut busy = vec![0.0; lines];
    let mut jobs = vec![Vec::new(); lines];
    for (j, item) in instance.items().iter().enumerate() {
        let due: Vec<f64> = net_requirements(item).map(|(units, _)| units).collect();
        let total: f64 = due.iter().sum();
        let after = |x: &gata_model::Route<'_>| busy[x.line] + x.process_time * total;
        let route = instance.routes(j).min_by(|a, b| after(a).total_cmp(&after(b))).unwrap();
        due.iter().for_each(|units| busy[route.line] += route.process_time * units);
        jobs[route.line].push((j, route, due));
    }
    let mut table = LineLots::new(lines, instance.items().len(), periods);
    for (line, jobs) in jobs.into_iter().enumerate() {
        let setups: f64 = jobs.iter().map(|job| job.1.setup_time).sum();
        let mut free: Vec<_> =
            (0..periods).map(|t| instance.hours(line, t).total_capacity() - setups).collect();
        for (j, route, due) in jobs {
            let mut lots = vec![0.0; periods];
            let mut open = 0.0;
            for t in (0..periods).rev() {
                open += due[t];
                lots[t] = f64::min(open, free[t].max(0.0) / route.process_time);
                open -= lots[t];
                free[t] -= lots[t] * route.process_time;
            }
            table.set(line, j, lots);
        }
    }
    Plan::from_lines(table).with_lost(vec![vec![0.0; periods]; instance.items().len()])
}

#[test]
fn every_generated_instance_has_a_plan() {
    let kinds = [LineKind::Identical, LineKind::OwnSpeeds, LineKind::OwnRates];
    for seed in 0..180 {
        let recipe = Generator::new(1 + seed % 7, 6)
            .seed(seed as u64)
            .load(2.0)
            .lines(1 + seed % 5)
            .line_kind(kinds[seed % 3])
            .lost_sales(seed % 2 == 0)
            .figures_by_period(seed % 4 < 2);
        let instance = recipe.generate().unwrap();
        let found = check(&instance, &plan_backwards(&instance)).unwrap();
        assert_eq!(found.violations, [], "seed {seed}");

        let late = recipe.backlog(true).generate().unwrap();
        assert!(late.features().contains(&Feature::Backlog));
        assert_eq!(late.items()[0].demand, instance.items()[0].demand);
    }
}
