//! Sample data, and ways to read text as if it were a file.

use std::fs;
use std::path::{Path, PathBuf};

use gata_formats::{
    Map, Overrides, ReadError, Reader, Reading, Table, parse_instance, read_instance,
};
use gata_model::{Instance, Plan, Solution, check, net_requirements};

/// Two items, for tests that vary the other tables.
pub const ITEMS: &str = "item,process time,holding cost\nA,1,2\nB,3,4\n";
pub const PERIODS: &str = "period,capacity\nJan,100\nFeb,200\n";
pub const DEMAND: &str = "item,Jan,Feb\nA,1,2\nB,3,4\n";

pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(relative)
}

pub fn read(relative: &str) -> Result<Reading, ReadError> {
    read_instance(path(relative), &Overrides::new())
}

pub fn plant() -> Instance {
    read("inputs/plant.json").unwrap().instance
}

pub fn one_sheet() -> String {
    fs::read_to_string(path("inputs/one-sheet.csv")).unwrap()
}

pub fn parse(bytes: impl AsRef<[u8]>) -> Result<Reading, ReadError> {
    parse_instance("plant", bytes.as_ref(), &Overrides::new())
}

pub fn folder_with(files: &[(&str, &str)], overrides: &Overrides) -> Result<Reading, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    read_instance(folder.path(), overrides)
}

pub fn tables(items: &str, periods: &str, demand: &str) -> Result<Reading, ReadError> {
    let files = [("items.csv", items), ("periods.csv", periods), ("demand.csv", demand)];
    folder_with(&files, &Overrides::new())
}

/// A workbook of these sheets, whose cells commas part, read under the text of a map.
pub fn mapped(sheets: &[(&str, &str)], map: &str) -> Result<Reading, ReadError> {
    let tables: Vec<_> = sheets
        .iter()
        .map(|(name, rows)| Table::new(*name, rows.lines().map(|line| line.split(','))))
        .collect();
    Reader::new().map(Map::parse("map.toml", map)?).read_tables("book", &tables)
}

pub fn book(sheets: &[(&str, &str)]) -> Result<Reading, ReadError> {
    mapped(sheets, "")
}

#[track_caller]
pub fn demand(reading: Result<Reading, ReadError>) -> Vec<Vec<f64>> {
    reading.unwrap().instance.items().iter().map(|item| item.demand.clone()).collect()
}

/// The plant's items and capacities, whatever the periods are called.
#[track_caller]
pub fn assert_is_plant(reading: &Reading) {
    let figures = |instance: &Instance| -> Vec<_> {
        instance
            .periods()
            .iter()
            .map(|x| (x.capacity, x.overtime_capacity, x.overtime_cost))
            .collect()
    };
    assert_eq!(reading.instance.items(), plant().items());
    assert_eq!(figures(&reading.instance), figures(&plant()));
}

#[track_caller]
fn assert_mentions(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in:\n{text}");
    }
}

#[track_caller]
pub fn assert_refused<T: std::fmt::Debug>(result: Result<T, ReadError>, phrases: &[&str]) {
    assert_mentions(&result.unwrap_err().to_string(), phrases);
}

#[track_caller]
pub fn assert_warns(reading: &Reading, phrases: &[&str]) {
    assert_mentions(&reading.warnings.join("\n"), phrases);
}

#[track_caller]
pub fn assert_has_lines(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.lines().any(|x| x.trim() == *line), "{line:?} is not in:\n{text}");
    }
}

/// Each demand made in its own period.
pub fn lot_for_lot(instance: &Instance) -> Solution {
    let lots = instance.items().iter().map(|item| net_requirements(item).map(|x| x.0).collect());
    solution_with(instance, Plan::new(lots.collect()))
}

/// A result with `plan`, whose violations are waived so that any instance has one.
pub fn solution_with(instance: &Instance, plan: Plan) -> Solution {
    let mut evaluation = check(instance, &plan).unwrap();
    evaluation.violations.clear();
    let mut solution = Solution::unknown(instance);
    solution.set_plan(plan, evaluation);
    solution
}

pub fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

pub const LINES: &str = "line,capacity\nL1,100\nL2,200";

/// The lines of each item with their process times, such as `A: L1 1, L2 2; B: L2 3`.
#[track_caller]
pub fn routes(reading: Result<Reading, ReadError>) -> String {
    let of_item = |item: &gata_model::Item| {
        let time = |x: &gata_model::ItemLine| x.process_time.unwrap_or(item.process_time);
        let lines: Vec<_> =
            item.lines.iter().flatten().map(|x| format!("{} {}", x.line, time(x))).collect();
        format!("{}: {}", item.name, lines.join(", "))
    };
    reading.unwrap().instance.items().iter().map(of_item).collect::<Vec<_>>().join("; ")
}

/// Items A and B on lines L1 and L2, with one more sheet.
pub fn with_lines(name: &str, rows: &str, map: &str) -> Result<Reading, ReadError> {
    let items = "item,holding cost\nA,1\nB,2";
    mapped(&[("Items", items), ("Lines", LINES), ("Demand", DEMAND), (name, rows)], map)
}

/// The usual three tables, of which `sheets` replace those of the same name.
pub fn varied(sheets: &[(&str, &str)], map: &str) -> Result<Reading, ReadError> {
    let mut all = vec![("Items", ITEMS), ("Periods", PERIODS), ("Demand", DEMAND)];
    all.retain(|usual| sheets.iter().all(|sheet| sheet.0 != usual.0));
    mapped(&[&all, sheets].concat(), map)
}

/// The first run of lines in backticks that begins with `[[table]]`.
fn hint(problem: &str) -> Option<String> {
    let run = &problem[problem.find("`[[table]]`")? + 1..];
    Some(run.replace("` `", "\n").split('`').next()?.to_owned() + "\n")
}

/// Pastes the hints of all problems at the end of `map`.
#[track_caller]
pub fn with_hints(sheets: &[(&str, &str)], map: &str) -> Reading {
    let refusal = varied(sheets, map).unwrap_err();
    let hints: String = refusal.problems().filter_map(hint).collect();
    varied(sheets, &format!("{map}\n{hints}")).unwrap_or_else(|x| panic!("{refusal}\n{hints}\n{x}"))
}

/// One figure of each item.
#[track_caller]
pub fn of_items(reading: &Reading, figure: fn(&gata_model::Item) -> f64) -> Vec<f64> {
    reading.instance.items().iter().map(figure).collect()
}

/// The regular and the overtime hours of each period.
pub fn hours(reading: &Reading) -> Vec<[f64; 2]> {
    reading.instance.periods().iter().map(|x| [x.capacity, x.overtime_capacity]).collect()
}
