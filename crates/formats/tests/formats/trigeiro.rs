//! Trigeiro's text format.

use crate::support::*;

/// 17 items and 2 periods; item j's demand in period t is 100 t + j.
fn sample() -> String {
    let demand = |items: std::ops::RangeInclusive<u32>| -> String {
        let line =
            |t: u32| items.clone().map(|j| format!(" {}", 100 * t + j)).collect::<String>() + "\n";
        [1, 2].map(line).concat()
    };
    let items = " 1.00 2.00 30. 400.\n".repeat(17);
    format!("17 2\n1\n900\n{items}{}{}\n  Bi hi su su\n", demand(1..=15), demand(16..=17))
}

#[test]
fn demand_comes_in_blocks_of_fifteen_items() {
    for text in [sample(), sample().replace(' ', "\t").replace('\n', "\r\n")] {
        let instance = parse(text).unwrap().instance;
        let item = gata_model::Item::new("16", 1.0, 2.0, [116.0, 216.0]);
        assert_eq!(instance.items()[15], item.with_setup_time(30.0).with_setup_cost(400.0));
        assert_eq!(instance.items()[14].demand, [115.0, 215.0]);
        assert_eq!(instance.periods()[1].capacity, 900.0);
    }
}

#[test]
fn numbers_are_counted_line_by_line() {
    assert_refused(parse(sample().replace(" 115", " 115 1")), &["line 21", "found 16"]);
    assert_refused(parse(sample().replace(" 217", " -217")), &["line 24", "negative"]);
    assert_refused(parse(sample().replace(" 217", " 217\n1 2")), &["line 25", "more numbers"]);
    assert_refused(parse(sample().replace("17 2", "17 2 1")), &["line 1", "found 3"]);
    assert_refused(parse("2 3\n1\n400\n"), &["line 3", "the file ends"]);
}
