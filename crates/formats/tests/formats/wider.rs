//! Files with several lines, shortage costs and figures by period.

use std::fs;

use gata_formats::{
    Format, Formulation, ModelFormat, Overrides, ReadError, ReadErrorKind, instance_bytes,
    model_bytes, parse_instance, parse_plan, read_plan, solution_bytes,
};
use gata_model::{
    CostPoint, Generator, Infeasibility, Instance, Item, ItemHours, ItemLine, Line, LineKind, Plan,
    Solution, Violation, check, net_requirements,
};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::round_trip::NAMES;
use crate::support::*;

const STORED: &str = "fixtures/format-2/instance.json";
const FORMATS: [Format; 3] = [Format::Json, Format::Csv, Format::Xlsx];

fn paint() -> Instance {
    read(STORED).unwrap().instance
}

fn paint_text() -> String {
    fs::read_to_string(path(STORED)).unwrap()
}

/// The stored plan. Primer is on both lines in February, 8 of it are late, and 3 thinner are lost.
fn paint_plan() -> Plan {
    let primer = vec![vec![10.0, 30.0, 28.0], vec![0.0, 12.0, 0.0]];
    let thinner = vec![vec![0.0; 3], vec![0.0, 0.0, 4.0]];
    let lost = vec![vec![0.0; 3], vec![0.0; 3], vec![0.0, 3.0, 0.0]];
    Plan::from_routes(&paint(), vec![primer, vec![vec![16.0, 0.0, 0.0]], thinner]).with_lost(lost)
}

fn text_of(instance: &Instance, solution: &Solution, format: Format) -> String {
    String::from_utf8(solution_bytes(instance, solution, format).unwrap()).unwrap()
}

fn plan(text: &str) -> Result<Plan, ReadError> {
    parse_plan("plan", text.as_bytes(), &paint())
}

#[test]
fn the_stored_files_of_format_2_still_open() {
    assert_eq!(instance_bytes(&paint(), Format::Json).unwrap(), paint_text().as_bytes());
    for name in ["plan.json", "plan.csv", "plan.xlsx"] {
        let stored = read_plan(path("fixtures/format-2").join(name), &paint());
        assert_eq!(stored, Ok(paint_plan()), "{name}");
    }
    let found = check(&paint(), &paint_plan()).unwrap();
    let x = found.cost;
    let kinds = [x.holding, x.setup, x.overtime, x.production, x.backlog, x.lost_sales];
    assert_eq!((found.is_feasible(), kinds), (true, [9.0, 42.0, 8.0, 19.0, 12.0, 6.0]));
}

#[test]
fn a_fault_in_format_2_is_named_with_its_place() {
    for (old, new, causes) in [
        (r#""lines": {"B": {}}"#, r#""lines": {"C": {}}"#, ["line \"C\"", "no such line"]),
        (r#""lines": {"B": {}}"#, r#""lines": {}"#, ["Varnish", "lines is empty"]),
        (r#""lines": {"B": {}}"#, r#""lines": "B""#, ["Varnish", "lines is the text"]),
        (r#"{"B": {}}"#, r#"{"B": null}"#, ["line \"B\"", "found null"]),
        (r#"{"B": {}}"#, r#"{"B": {"demand": 1}}"#, ["line \"B\"", "unknown key \"demand\""]),
        (r#"{"B": {}}"#, r#"{"B": {}, "B": {}}"#, ["Varnish", "duplicate key"]),
        ("[4, 5, 6]", "[4, 5]", ["line \"B\"", "setup_cost has 2 values for 3 periods"]),
        ("[9, 9, 8]", "[9, null, 8]", ["Primer", "lost_sale_cost in period \"Feb\" is null"]),
        ("[40, 30, 40]", "[40, -1, 40]", ["line \"A\", period \"Feb\"", "negative"]),
        (r#""setup_time": 3"#, r#""setup_time": [3, 3, 3]"#, ["Varnish", "must be a number"]),
        (r#", "overtime_cost": [3, 4, 3]"#, "", ["line \"A\"", "overtime_cost is missing"]),
        (r#""Jan"}"#, r#""Jan", "capacity": 1}"#, ["capacity", "belongs to each of the lines"]),
        (r#""Primer", "process_time": 1,"#, r#""Primer","#, ["Primer", "process_time is missing"]),
    ] {
        assert_refused(parse(paint_text().replace(old, new)), &causes);
    }
}

#[test]
fn an_item_may_list_its_lines_by_name_or_leave_its_rate_to_them() {
    let listed = paint_text().replace(r#"{"B": {}}"#, r#"["B"]"#);
    assert_eq!(parse(listed).unwrap().instance, paint());
    let moved = paint_text()
        .replace(r#""process_time": 0.5, "#, "")
        .replace(r#"{"B": {}}"#, r#"{"B": {"process_time": 0.5}}"#);
    assert!(parse(moved).unwrap().instance.routes(1).eq(paint().routes(1)));
}

#[test]
fn overrides_set_every_line() {
    let overrides = Overrides::new().capacity(7.0).overtime_capacity(2.0).overtime_cost(5.0);
    let reading = parse_instance("x", paint_text().as_bytes(), &overrides).unwrap();
    let lines = ["A", "B"].map(|name| Line::new(name, 7.0).with_overtime(2.0, 5.0));
    assert_eq!(reading.instance.lines(), lines);
    assert!(reading.summary.contains("3 items, 2 lines, 3 periods"), "{}", reading.summary);
}

#[test]
fn too_many_pairs_are_refused_before_they_are_built() {
    let list = |count| vec!["{}"; count].join(",");
    let (periods, lines, items) = (list(100), list(100), list(401));
    let text = format!(r#"{{"periods": [{periods}], "lines": [{lines}], "items": [{items}]}}"#);
    let error = parse(text).unwrap_err();
    assert_eq!((error.kind(), error.problems().count()), (ReadErrorKind::TooLarge, 1));
}

#[test]
fn a_csv_plan_says_which_line_makes_what_and_what_shortage_costs() {
    let text = text_of(&paint(), &solution_with(&paint(), paint_plan()), Format::Csv);
    assert_eq!(text, fs::read_to_string(path("fixtures/format-2/plan.csv")).unwrap());
    assert!(text.contains("\nPrimer,Feb,A,30,48,4,8,12,0,0\nPrimer,Feb,B,12,,,,,,\n"), "{text}");
    assert!(text.contains("\nThinner,Feb,,0,3,0,0,0,3,6\n"), "{text}");
}

#[test]
fn an_edited_plan_goes_by_its_lines() {
    let grid = "Item;Machine;Mar;Feb;Jan\nprimer;b;;12;\nPrimer;A;28;30;10\nVarnish;;;;16\nThinner;B;4;;\n";
    assert_eq!(check(&paint(), &plan(grid).unwrap()), check(&paint(), &paint_plan()));

    let moved = check(&paint(), &plan(&grid.replace("Varnish;", "Varnish;A")).unwrap()).unwrap();
    assert!(matches!(moved.violations[..], [Violation::WrongLine { item: 1, line: 0, .. }]));
    for (old, new, cause) in [
        ("primer;b", "primer;C", "unknown line \"C\""),
        ("primer;b", "primer;", "the line's name is blank"),
        ("primer;b", "primer;A", "duplicate lot of item \"Primer\" on line \"A\""),
    ] {
        assert_refused(plan(&grid.replace(old, new)), &[cause]);
    }
    assert_refused(plan("item,period,lot\nPrimer,Jan,5\nVarnish,Jan,5\n"), &["does not say which"]);
}

#[test]
fn a_json_plan_goes_by_its_lines_and_must_agree_with_itself() {
    let swapped = r#"{"lines": ["B", "A"], "line_lots": [
        [[0, 12, 0], [16, 0, 0], [0, 0, 4]], [[10, 30, 28], [0, 0, 0], [0, 0, 0]]]}"#;
    assert_eq!(plan(swapped).unwrap().line_lots(), paint_plan().line_lots());
    let totals = r#"{"lots": [[10, 40, 28], [16, 0, 0], [0, 0, 4]], "lines"#;
    assert_refused(
        plan(&swapped.replace(r#"{"lines"#, totals)),
        &["\"Feb\"", "40 and line_lots 42"],
    );
    assert_refused(
        plan(&swapped.replace("[0, 12, 0]", "[0, 12]")),
        &["line \"B\", item \"Primer\""],
    );
    assert_refused(plan(&swapped.replace("12", "-12")), &["line \"B\", period \"Feb\"", "-12"]);
    assert_refused(plan(r#"{"line_lots": [[]]}"#), &["each of 2 lines"]);
}

#[test]
fn the_result_document_holds_every_field_of_a_solution() {
    let mut facts = Infeasibility::default();
    facts.heaviest_items = vec![ItemHours::default()];
    facts.lines = vec!["A".to_owned()];
    let mut solution = solution_with(&paint(), paint_plan());
    solution.infeasibility = Some(facts);
    solution.warnings = vec!["a column is not used".to_owned()];
    solution.convergence.best = vec![CostPoint::new(0.5, 96.0)];
    solution.set_excess(&check(&paint(), &paint_plan()).unwrap());

    let text = text_of(&paint(), &solution, Format::Json);
    assert_eq!(serde_json::from_str::<Solution>(&text).unwrap(), solution);
    let keys = |json: &str| {
        let mut keys: Vec<_> =
            json.split("\":").filter_map(|x| x.rsplit('"').next()).map(str::to_owned).collect();
        keys.pop();
        keys.retain(|key| key != "format");
        keys
    };
    assert_eq!(keys(&text), keys(&serde_json::to_string(&solution).unwrap()));
    assert!(text.starts_with("{\n  \"format\": 2,\n"), "{text}");
}

/// A generated instance with awkward names, in which only some items may be short.
fn awkward(seed: u64, random: &mut impl Rng) -> Instance {
    let pool: Vec<_> = NAMES.split('¦').chain(["Line", "Lost", "Cost"]).collect();
    let [items, lines, periods]: [Vec<&str>; 3] = std::array::from_fn(|_| {
        let count = random.random_range(1..=4);
        pool.choose_multiple(random, count).copied().collect()
    });
    let recipe = Generator::new(items.len(), periods.len()).seed(seed).lines(lines.len());
    let recipe = recipe.line_kind(LineKind::OwnRates).backlog(true).lost_sales(true);
    let drawn = recipe.figures_by_period(random.random()).generate().unwrap();
    let item = |(j, (item, name)): (usize, (&Item, &&str))| {
        let route =
            |x: gata_model::Route<'_>| ItemLine::new(lines[x.line]).with_setup_time(x.setup_time);
        let mut item = item.clone().with_lines(drawn.routes(j).map(route));
        item.name = (*name).to_owned();
        item.backlog_cost.take_if(|_| random.random());
        item.lost_sale_cost.take_if(|_| random.random());
        item
    };
    let items = drawn.items().iter().zip(&items).enumerate().map(item).collect();
    let lines = lines.iter().map(|&name| Line::new(name, 1e3)).collect();
    Instance::with_lines("plant", periods, lines, items).unwrap()
}

#[test]
fn wider_instances_and_their_plans_read_back_exactly() {
    for seed in 0..240 {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let instance = awkward(seed, random);
        for format in [Format::Json, FORMATS[1 + seed as usize % 2]] {
            let bytes = instance_bytes(&instance, format).unwrap();
            let text = String::from_utf8_lossy(
                &bytes[..if format == Format::Csv { bytes.len() } else { 0 }],
            );
            let read = parse(&bytes).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}"));
            assert_eq!(read.warnings, [""; 0], "seed {seed}\n{text}");
            assert!(read.instance == instance, "seed {seed}\n{text}");
        }

        let mut lots = Vec::new();
        for (j, item) in instance.items().iter().enumerate() {
            let mut lot =
                |(due, _)| if random.random() { due * random.random::<f64>() } else { 0.0 };
            lots.push(
                instance
                    .routes(j)
                    .map(|_| net_requirements(item).map(&mut lot).collect())
                    .collect(),
            );
        }
        let solution = solution_with(&instance, Plan::from_routes(&instance, lots));
        let bytes = solution_bytes(&instance, &solution, FORMATS[seed as usize % 3]).unwrap();
        let read = parse_plan("plan", &bytes, &instance);
        assert_eq!(read, Ok(solution.plan().unwrap()), "seed {seed}: {instance:?}");
    }
}

#[test]
fn both_forms_of_the_mip_have_lines_backlog_and_losses() {
    let model =
        |form| String::from_utf8(model_bytes(&paint(), ModelFormat::Mps, form).unwrap()).unwrap();
    assert_has_lines(
        &model(Formulation::Textbook),
        &[
            "* line 2 is B",
            "lot_1_2_3 capacity_2_3 2",
            "setup_1_2_3 cost 6",
            "setup_1_2_3 link_1_2_3 -12",
            "owed_1_2 balance_1_2 1",
            "owed_1_2 balance_1_3 -1",
            "UP BOUND lost_1_2 50",
            "constant cost 3",
        ],
    );
    // February's 50 units of primer: held a month on A, a month late on B, and lost.
    assert_has_lines(
        &model(Formulation::FacilityLocation),
        &["share_1_1_1_2 cost 25", "share_1_2_3_2 cost 87.5", "lost_share_1_2 cost 450"],
    );
}

#[test]
fn the_example_has_three_lines_and_backlog() {
    let reading = read("../../../examples/drinks.json").unwrap();
    assert_eq!((reading.instance.line_count(), reading.warnings.len()), (3, 0));
    assert!(reading.instance.features().contains(&gata_model::Feature::Backlog));
}
