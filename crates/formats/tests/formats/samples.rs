//! The sample inputs, and the files that the first release wrote, which must always open.

use std::fs;

use gata_formats::read_plan;

use crate::support::*;

#[test]
fn each_sample_is_the_plant_or_is_refused_with_its_cause() {
    let expected = fs::read_to_string(path("inputs/expected.csv")).unwrap();
    assert_eq!(expected.lines().count(), 16);
    for line in expected.lines().skip(1) {
        let [input, exit, _cost, named] = line.split(',').collect::<Vec<_>>()[..] else { panic!() };
        let result = read(&format!("inputs/{input}"));
        if exit == "2" {
            assert_refused(result, &[input, named]);
            continue;
        }
        let mut reading = result.unwrap();
        assert!(reading.summary.contains(named), "{}", reading.summary);
        assert!(reading.summary.contains("5 items, 6 periods"), "{}", reading.summary);
        assert!(reading.summary.contains("total demand 20280"), "{}", reading.summary);
        let mut items = reading.instance.items().to_vec();
        items.iter_mut().for_each(|item| item.backlog_cost = None);
        if input.starts_with("awkward") {
            items.iter_mut().zip(plant().items()).for_each(|(x, y)| x.name.clone_from(&y.name));
        }
        reading.instance =
            gata_model::Instance::new("", reading.instance.periods().into(), items).unwrap();
        assert_is_plant(&reading);
    }
}

#[test]
fn clean_samples_raise_no_warning() {
    for input in ["plant.json", "one-sheet.csv", "three-tables", "order-lines"] {
        assert_eq!(read(&format!("inputs/{input}")).unwrap().warnings, [""; 0], "{input}");
    }
}

#[test]
fn instances_and_plans_of_format_1_still_open() {
    let instance = read("inputs/awkward-names.json").unwrap().instance;
    for extension in ["json", "csv", "xlsx"] {
        let stored = read(&format!("fixtures/format-1/instance.{extension}")).unwrap().instance;
        assert_eq!((stored.items(), stored.periods()), (instance.items(), instance.periods()));
        let plan = read_plan(path(&format!("fixtures/format-1/plan.{extension}")), &instance);
        assert_eq!(plan.unwrap().lots()[0], [0.0, 590.0, 1230.0, 0.0, 0.0, 710.0]);
    }
}

#[test]
fn a_newer_format_is_refused_before_anything_else() {
    assert_refused(parse(r#"{"format": 3, "machines": []}"#), &["format 3 is newer"]);
    assert_refused(parse(format!("gata format,3\n{}", one_sheet())), &["format 3 is newer"]);
    assert_is_plant(&parse(format!("gata format,1\n{}", one_sheet())).unwrap());
}
