//! The checker, validation and the generator, on cases worked out on paper.

use gata_model::{
    Field, Generator, Instance, Item, Period, Place, Plan, Recipe, Violation, check,
    net_requirements,
};

fn plant() -> Instance {
    let periods = vec![Period::new("Jan", 20.0).with_overtime(5.0, 3.0), Period::new("Feb", 20.0)];
    let item = Item::new("Primer", 2.0, 0.5, [6.0, 8.0])
        .with_setup_time(4.0)
        .with_setup_cost(7.0)
        .with_initial_stock(3.0)
        .with_safety_stock(1.0);
    Instance::new("plant", periods, vec![item]).unwrap()
}

#[test]
fn a_feasible_plan_is_costed_by_kind() {
    let found = check(&plant(), &Plan::new(vec![vec![10.0, 2.0]])).unwrap();
    assert!(found.is_feasible());
    assert_eq!(found.stock, [[7.0, 1.0]]);
    assert_eq!((found.cost.holding, found.cost.setup, found.cost.overtime), (4.0, 14.0, 12.0));
}

#[test]
fn violations_name_their_place_and_amount() {
    let found = check(&plant(), &Plan::new(vec![vec![11.0, 0.0]])).unwrap();
    assert!(matches!(
        found.violations[..],
        [
            Violation::Shortage { item: 0, period: 1, amount: 1.0, .. },
            Violation::Overload { period: 0, amount: 1.0, .. }
        ]
    ));
}

#[test]
fn a_shortage_is_seen_at_any_scale() {
    for (demand, lot) in [(1e-9, 0.99e-9), (1e11, 1e11 - 1.0)] {
        let item = Item::new("A", 1.0, 1.0, [demand]);
        let instance = Instance::new("", vec![Period::new("1", 1e12)], vec![item]).unwrap();
        assert!(!check(&instance, &Plan::new(vec![vec![lot]])).unwrap().is_feasible());
        assert!(check(&instance, &Plan::new(vec![vec![demand]])).unwrap().is_feasible());
    }
}

#[test]
fn lots_that_are_not_a_plan_are_refused() {
    for lots in [vec![], vec![vec![1.0]], vec![vec![1.0, -1.0]], vec![vec![f64::NAN, 1.0]]] {
        assert!(check(&plant(), &Plan::new(lots)).is_err());
    }
}

#[test]
fn validation_lists_every_fault() {
    let items = vec![Item::new("A", 0.0, 1.0, [-4.0]), Item::new("A", 1.0, 1e-300, [1.0, 2.0])];
    let error = Instance::new("", vec![Period::new("Jan", 1e16)], items).unwrap_err();
    let places: Vec<_> = error.faults.iter().map(|x| (x.place, x.field, x.period)).collect();
    assert_eq!(
        places,
        [
            (Place::Item(1), None, None),
            (Place::Period(0), Some(Field::Capacity), None),
            (Place::Item(0), Some(Field::ProcessTime), None),
            (Place::Item(0), Some(Field::Demand), Some(0)),
            (Place::Item(1), Some(Field::HoldingCost), None),
            (Place::Item(1), Some(Field::Demand), None),
        ]
    );
    assert!(error.to_string().contains(r#"item "A", period "Jan": demand is -4"#));
}

#[test]
fn rounding_error_is_not_a_requirement() {
    let item = Item::new("A", 1.0, 1.0, [0.1, 0.2, 5.0]).with_initial_stock(0.3);
    let net: Vec<_> = net_requirements(&item).map(|(units, _)| units).collect();
    assert_eq!(net, [0.0, 0.0, 5.0]);

    for (stock, demand, net) in [(770605839.8, 770605846.9, 7.1), (1e15 - 40.0, 1e15, 40.0)] {
        let item = Item::new("A", 1.0, 1.0, [demand]).with_initial_stock(stock);
        assert_eq!(net_requirements(&item).next(), Some((net, 0.0)));
    }
}

#[test]
fn the_generator_repeats_and_meets_its_load() {
    let recipe = Generator::new(30, 24).load(0.8).seed(7);
    let instance = recipe.generate().unwrap();
    assert_eq!(instance, recipe.generate().unwrap());
    assert_ne!(instance.items(), recipe.seed(8).generate().unwrap().items());

    let lot_for_lot = Plan::new(instance.items().iter().map(|item| item.demand.clone()).collect());
    let used: f64 = check(&instance, &lot_for_lot).unwrap().load.iter().map(|l| l.total()).sum();
    let regular: f64 = instance.periods().iter().map(|period| period.capacity).sum();
    assert!((used / regular - 0.8).abs() < 0.02);
}

#[test]
fn the_seasonal_recipe_peaks_late_and_prices_overtime_by_holding() {
    for seed in 0..20 {
        let generator = Generator::new(14, 6).recipe(Recipe::Seasonal).seed(seed);
        let instance = generator.demand_spread(0.0).overtime_ratio(8.0).generate().unwrap();
        let total = |t: usize, per_unit: fn(&Item) -> f64| -> f64 {
            instance.items().iter().map(|item| per_unit(item) * item.demand[t]).sum()
        };
        let run: Vec<f64> = (0..6).map(|t| total(t, |item| item.process_time)).collect();
        let peak = (0..6).max_by(|&a, &b| run[a].total_cmp(&run[b])).unwrap();
        assert!(peak >= 3, "{run:?}");
        let mean_run = run.iter().sum::<f64>() / 6.0;
        let mean_holding = (0..6).map(|t| total(t, |item| item.holding_cost)).sum::<f64>() / 6.0;
        for period in instance.periods() {
            assert_eq!(period.capacity, mean_run.ceil());
            assert_eq!(period.overtime_capacity, (period.capacity / 2.0).ceil());
            assert!((period.overtime_cost - 8.0 * mean_holding / mean_run).abs() < 0.01);
        }
    }
}

#[test]
fn the_generator_refuses_before_it_allocates() {
    assert!(Generator::new(usize::MAX, usize::MAX).generate().is_err());
    assert!(Generator::new(3, 3).load(f64::NAN).generate().is_err());
}
