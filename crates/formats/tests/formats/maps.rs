//! Maps, and the inspections from which they are drafted.

use gata_formats::{Map, ReadError, Reader, Reading};
use gata_model::Item;

use crate::support::*;

pub const EXPORT: &str = "Kode,MinEach,Lager (t)\nA,30,2\nB,60,0\n\n\
    Kode,Fall,Uge nr,Antal\nA,base,1,5\nA,high,1,9\nA,base,2,6\nB,base,2,7\n";
pub const MAP: &str = r#"
[[table]]
columns = { Kode = "item", MinEach = "process_time", "Lager*" = "initial_stock" }

[[table]]
with = "Antal"
columns = { "Uge nr" = "period", Antal = "demand" }
keep = { Fall = "base" }

[scale]
process_time = "1/60"
initial_stock = 1000

[values]
holding_cost = 0.5
capacity = 40
"#;

fn export(text: &str, map: &str) -> Result<Reading, ReadError> {
    Reader::new().map(Map::parse("map.toml", map)?).parse_instance("export", text.as_bytes())
}

#[test]
fn a_map_names_filters_scales_and_supplies() {
    let reading = export(EXPORT, MAP).unwrap();
    let expected = Item::new("A", 0.5, 0.5, [5.0, 6.0]).with_initial_stock(2_000.0);
    assert_eq!((&reading.instance.items()[0], &reading.warnings), (&expected, &Vec::new()));
    assert_eq!(reading.instance.periods()[1].capacity, 40.0);
}

#[test]
fn a_map_survives_added_rows_and_columns() {
    let next: String = EXPORT
        .lines()
        .map(|x| if x.is_empty() { "\n".to_owned() } else { format!("x,{x}\n") })
        .collect();
    assert_eq!(demand(export(&format!("Week 9\n{next}x,B,base,3,8\n"), MAP))[1], [0.0, 7.0, 8.0]);
}

#[test]
fn a_map_that_no_longer_fits_says_so() {
    assert_refused(
        export(&EXPORT.replace("MinEach", "MinsEach"), MAP),
        &["no column \"MinEach\"", "did you mean"],
    );
    assert_refused(
        export(&EXPORT.replace("base", "Basis"), MAP),
        &["no row whose \"Fall\" is \"base\""],
    );
    assert_refused(export(EXPORT, &MAP.replace("with", "sheet")), &["no sheet or file \"Antal\""]);
    assert_refused(
        export(EXPORT, &MAP.replace("initial_stock = ", "setup_time = ")),
        &["scales setup_time"],
    );
}

#[test]
fn a_slip_in_a_map_is_named_with_its_line() {
    for (map, phrases) in [
        ("[[table]]\nfigur = 1", ["line 2", "figur"]),
        ("[values]\n\nholding_cots = 1", ["line 3", "did you mean \"holding_cost\""]),
        ("[scale]\ndemand = \"1/0\"", ["line 2", "the number"]),
        ("format = 2\nnew = 1", ["map.toml", "newer"]),
    ] {
        assert_refused(Map::parse("map.toml", map), &phrases);
    }
}

#[test]
fn a_map_chooses_among_tables_or_adds_them_up() {
    let sheets = [
        ("Items", ITEMS),
        ("Periods", PERIODS),
        ("North", DEMAND),
        ("Nord", "item,Jan,Feb\nA,5,5\nTest,1,1"),
    ];
    let with = |map: &str| demand(mapped(&sheets, &format!("[[table]]\nfigure = 'demand'\n{map}")));
    assert_eq!(with("sheet = 'north'")[0], [1.0, 2.0]);
    assert_eq!(with("sheet = 'Nor*'\nadd = true\nrows.Test = 'ignore'")[0], [6.0, 7.0]);
    let free = [("Plan", "item,process time,holding cost,Peak,Lull,Pack\nA,1,1,5,6,7\nHrs,,,8,9")];
    let reading = mapped(&free, "[[table]]\nperiods = ['Peak', 'Lull']\nrows.Hrs = 'capacity'");
    assert_eq!(demand(reading), [[5.0, 6.0]]);
}

#[test]
fn an_inspection_shows_what_was_understood_of_a_file_that_is_refused() {
    let inspection = Reader::new().inspect(path("inputs/field/no-items-message"));
    assert!(inspection.reading.is_err());
    let text = inspection.to_string();
    for phrase in ["gives capacity by period in B2:B4", "\"HrsEach\"", "process_time is missing"] {
        assert!(text.contains(phrase), "{text}");
    }
}

#[test]
fn a_drafted_map_changes_nothing() {
    for input in
        ["one-sheet.csv", "plants/lines-long", "plants/lines-matrix.xlsx", "field/side-list.xlsx"]
    {
        let input = path(&format!("inputs/{input}"));
        let inspection = Reader::new().inspect(&input);
        let map = Map::parse("draft", &inspection.draft_map()).unwrap();
        assert_eq!(Reader::new().map(map).read_instance(&input), inspection.reading);
    }
}

fn with_setup(heading: &str, value: &str, factor: &str) -> Result<Reading, ReadError> {
    let text =
        format!("Item,Hours per unit,{heading},Holding cost,Jan\nA,1,{value},1,5\nCapacity,,,,40");
    export(&text, &format!("[scale]\nsetup_time = {factor}"))
}

#[test]
fn a_conversion_that_the_export_no_longer_needs_stops_the_run() {
    let in_minutes = with_setup("Setup (min)", "90", "\"1/60\"").unwrap();
    assert_eq!(in_minutes.instance.items()[0].setup_time, 1.5);
    assert_refused(with_setup("Setup (h)", "1.5", "\"1/60\""), &["C1", "the map does not fit"]);
}

#[test]
fn durations_are_read_only_where_the_map_vouches_for_hours() {
    let reading = with_setup("Setup time", "1:30", "1").unwrap();
    assert_eq!(reading.instance.items()[0].setup_time, 1.5);
    assert_refused(with_setup("Setup time", "1:30", "\"1/60\""), &["C2", "not a number"]);
    assert_refused(with_setup("Setup time", "1:75", "1"), &["C2", "not a number"]);
}

#[test]
fn a_map_reads_labels_that_name_an_item_and_a_figure() {
    let rows = ",Jan,Feb\nA sold,1,2\nA made,9,9\nB sold,3,4";
    let with = |rows: &str| {
        let sheets = [("Items", ITEMS), ("Periods", PERIODS), ("North", rows)];
        mapped(&sheets, "[[table]]\nrows.'* sold' = 'demand'")
    };
    assert_eq!(demand(with(rows)), [[1.0, 2.0], [3.0, 4.0]]);
    assert_refused(with(&format!("{rows}\nZ sold,1,1")), &["A5", "unknown item \"Z\""]);
}

#[test]
fn adding_up_does_not_count_blocked_stock_or_cancelled_orders() {
    for column in ["Status", "Stock type"] {
        let stock = format!("item,{column},on hand\nA,Unrestricted,10\nA,Blocked,15\nA,Free,1");
        let with = |rule: &str| {
            let sheets =
                [("Items", ITEMS), ("Periods", PERIODS), ("Demand", DEMAND), ("Stock", &stock)];
            mapped(&sheets, &format!("[[table]]\nsheet = 'Stock'\nadd = true\n{rule}"))
        };
        let stock = |rule: String| with(&rule).unwrap().instance.items()[0].initial_stock;
        assert_refused(with(""), &["B1", "\"Blocked\"", "drop"]);
        assert_eq!(stock(format!("drop.'{column}' = 'Blocked'")), 11.0);
        assert_eq!(stock(format!("columns.'{column}' = 'ignore'")), 26.0);
    }
    let orders = "item,month,qty,status\nA,Jan,1,open\nA,Jan,2,Cancelled";
    let sheets = [("Items", ITEMS), ("Periods", PERIODS), ("Orders", orders)];
    assert_refused(mapped(&sheets, "[[table]]\nsheet = 'Orders'\nadd = true"), &["Cancelled"]);
}
