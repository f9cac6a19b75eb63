//! Plans after a planner has edited them.

use gata_formats::{Format, ReadError, parse_plan, solution_bytes};
use gata_model::{Instance, Item, Period, Solution};

use crate::support::*;

const LOTS: [[f64; 2]; 2] = [[1.125, 0.0], [1200.0, 4.0]];

fn instance() -> Instance {
    let periods = ["2027-01-01", "2027-02-01"].map(|name| Period::new(name, 9e3));
    let items = ["007", "Żółć"].map(|name| Item::new(name, 1.0, 1.0, [1.0, 0.0]));
    Instance::new("x", periods.into(), items.into()).unwrap()
}

fn lots(bytes: impl AsRef<[u8]>) -> Result<Vec<Vec<f64>>, ReadError> {
    parse_plan("plan", bytes.as_ref(), &instance()).map(gata_model::Plan::into_lots)
}

#[test]
fn a_plan_survives_sorting_filtering_and_another_locale() {
    let text = "item;period;lot;stock\nŻółć;01.02.2027;4;0\n7;01.01.2027;1,125;0,125\nŻółć;01.01.2027;1.200;0\n";
    assert_eq!(lots(encoding_rs::WINDOWS_1250.encode(text).0).unwrap(), LOTS);
    let grid = "Item\t2/1/2027\t1/1/2027\tTotal\nżółć\t4\t1200\t1204\n007\t\t1.1250\t1.125\n";
    assert_eq!(lots(utf16(grid)).unwrap(), LOTS);
}

#[test]
fn json_needs_only_lots_and_goes_by_names_if_it_has_them() {
    assert_eq!(lots(r#"{"lots": [[1.125, 0], [1200, 4]]}"#).unwrap(), LOTS);
    let named = r#"{"items": ["Żółć", "007"], "periods": ["2027-02-01", "2027-01-01"],
                    "lots": [[4, 1200], [0, 1.125]], "note": "edited"}"#;
    assert_eq!(lots(named).unwrap(), LOTS);
    assert_refused(
        lots(named.replace("\"007", "\"008")),
        &["no item \"008\"", "lacks item \"007\""],
    );
    assert_refused(lots(r#"{"lots": [[1, 0], [1]]}"#), &["Żółć", "1 lot for 2 periods"]);
    assert_refused(lots(r#"{"lots": [[1, 0], [1, -4]]}"#), &["Żółć", "-4"]);
    assert_refused(lots(r#"{"format": 3, "lots": []}"#), &["newer"]);
}

#[test]
fn a_slip_in_an_edited_plan_is_named() {
    for (line, cause) in [
        ("Zolc,2027-01-01,1", "unknown item \"Zolc\""),
        ("Żółć,2027-03-01,1", "\"2027-03-01\" is unknown"),
        ("Żółć,2027-01-01,lots", "C3"),
        ("Żółć,2027-01-01,-1", "negative"),
        ("007,2027-01-01,2", "duplicate lot"),
        ("", "lacks item \"Żółć\""),
    ] {
        assert_refused(lots(format!("item,period,lot\n007,2027-01-01,1\n{line}\n")), &[cause]);
    }
    assert_refused(lots(one_sheet()), &["holds no lots"]);
}

#[test]
fn a_result_without_a_plan_is_not_read_as_one() {
    for format in [Format::Json, Format::Csv, Format::Xlsx] {
        let bytes = solution_bytes(&instance(), &Solution::unknown(&instance()), format).unwrap();
        assert_refused(lots(bytes), &["no lots"]);
    }
}

#[test]
fn no_field_of_a_csv_plan_is_a_formula() {
    let instance = read("inputs/awkward-names.json").unwrap().instance;
    let bytes = solution_bytes(&instance, &lot_for_lot(&instance), Format::Csv).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains("\n'=1+1,Feb,590,1390,100\n"), "{text}");
    assert!(!text.lines().any(|line| line.starts_with(['=', '@', '-', '+'])), "{text}");
}

#[test]
fn a_plan_survives_being_opened_in_the_wrong_encoding() {
    let solution = lot_for_lot(&plant());
    let bytes = solution_bytes(&plant(), &solution, Format::Csv).unwrap();
    let garbled = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0;
    assert!(garbled.starts_with("ï»¿item") && garbled.contains("CrÃ¨me"));
    assert_eq!(parse_plan("plan", garbled.as_bytes(), &plant()).ok(), solution.plan());
}
