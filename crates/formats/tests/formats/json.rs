//! Instances as JSON.

use gata_formats::{Format, Overrides, parse_instance, solution_bytes};

use crate::support::*;

fn document(period: &str, item: &str) -> String {
    format!(r#"{{"periods": [{{{period}}}], "items": [{{"name": "A", {item}}}]}}"#)
}

const PERIOD: &str = r#""capacity": 5"#;
const ITEM: &str = r#""process_time": 1, "holding_cost": 2, "demand": [3]"#;

#[test]
fn what_is_left_out_takes_its_default() {
    for bytes in [document(PERIOD, ITEM).into_bytes(), utf16(&document(PERIOD, ITEM))] {
        let instance = parse(bytes).unwrap().instance;
        assert_eq!(instance.name(), "plant");
        assert_eq!(instance.periods(), [gata_model::Period::new("1", 5.0)]);
        assert_eq!(instance.items(), [gata_model::Item::new("A", 1.0, 2.0, [3.0])]);
    }
}

#[test]
fn a_fault_is_named_with_its_item() {
    for (old, new, cause) in [
        ("[3]", "[NaN]", "NaN is not a number"),
        ("[3]", "[-3]", "must not be negative"),
        ("[3]", "[3, 4]", "2 values for 1 period"),
        ("[3]", "[null]", "demand in period \"1\" is null"),
        ("[3]", "[1e999]", "out of range"),
        ("[3]", "[3], \"demand\": [3]", "duplicate key"),
        ("[3]", "[3], \"setup_tiem\": 1", "did you mean \"setup_time\""),
        (": 1", ": 0", "above zero"),
        (": 2", ": \"2\"", "holding_cost is the text \"2\""),
        ("\"holding_cost\": 2,", "", "holding_cost is missing"),
    ] {
        assert_refused(
            parse(document(PERIOD, &ITEM.replace(old, new))),
            &["plant", "\"A\"", cause],
        );
    }
}

#[test]
fn overtime_needs_a_cost_from_the_file_or_from_an_override() {
    let text = document(r#""overtime_capacity": 2"#, ITEM);
    let with = |overrides| parse_instance("x", text.as_bytes(), &overrides);
    assert_refused(with(Overrides::new()), &["capacity is missing", "the capacity override"]);
    assert_refused(with(Overrides::new().called("-c", "-o", "-p")), &["or with -c"]);
    assert_refused(with(Overrides::new().capacity(9.0)), &["overtime_cost is missing"]);
    assert_refused(
        with(Overrides::new().capacity(f64::NAN)),
        &["capacity override", "not a number"],
    );
    let reading = with(Overrides::new().capacity(9.0).overtime_cost(0.5)).unwrap();
    assert_eq!(
        reading.instance.periods(),
        [gata_model::Period::new("1", 9.0).with_overtime(2.0, 0.5)]
    );
}

#[test]
fn a_result_opens_with_its_format_and_has_a_line_of_lots_per_item() {
    let solution = lot_for_lot(&plant());
    let text =
        String::from_utf8(solution_bytes(&plant(), &solution, Format::Json).unwrap()).unwrap();
    assert!(text.starts_with("{\n  \"format\": 1,\n"), "{text}");
    assert!(text.contains("\"lots\": [\n    [0, 590, 1230, 0, 0, 710],\n"), "{text}");
    assert_eq!(serde_json::from_str::<gata_model::Solution>(&text).unwrap(), solution);
    assert_refused(parse(text), &["this is a plan"]);
}
