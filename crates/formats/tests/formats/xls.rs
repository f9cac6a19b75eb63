//! The many ways in which XLS can say the same thing.

use std::io::{Cursor, Write};

use gata_formats::{ReadError, Reading};

use crate::support::*;

const EMPTY_TEXT: [u8; 8] = [3, 0, 0, 0, 0, 0, 0xff, 0xff];
const TEXT_FOLLOWS: [u8; 8] = [0, 0, 0, 0, 0, 0, 0xff, 0xff];
const CALCULATE_ON_LOAD: u8 = 2;
/// `D2*2`.
const PRODUCT: &[u8] = &[0x44, 1, 0, 3, 0xc0, 0x1e, 2, 0, 0x05];
/// `ABS(D2)`.
const CALL: &[u8] = &[0x44, 1, 0, 3, 0xc0, 0x41, 24, 0];
/// `""`.
const NO_TEXT: &[u8] = &[0x17, 0, 0];

fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let data = parts.concat();
    [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), &data[..]].concat()
}

/// A formula in the second row.
fn formula(kind: u16, column: u8, result: [u8; 8], flags: u8, tokens: &[u8]) -> Vec<u8> {
    let middle = [flags, 0, 0, 0, 0, 0, tokens.len() as u8, 0];
    record(kind, &[&[1, 0, column, 0, 0, 0], &result, &middle, tokens])
}

/// The records of a workbook whose cell E2, the second demand, is left to `last`.
fn stream(version: u8, globals: &[u8], last: &[u8]) -> Vec<u8> {
    let flags: &[u8] = if version == 6 { &[0] } else { &[] };
    let begin = |kind| record(0x0809, &[&[0, version, kind], &[0; 13]]);
    let end = record(0x000a, &[]);
    let listing = |offset: u32| record(0x0085, &[&offset.to_le_bytes(), &[0, 0, 1], flags, b"S"]);
    let head = |offset| [&begin(5), globals, &listing(offset), &end].concat();
    let mut bytes = [head(head(0).len() as u32), begin(0x10)].concat();
    let rows = ["Item,Process time,Holding cost,Jan,Feb", "Crème,1,2,100", "Capacity,,,900,900"];
    for (row, line) in (0..).zip(rows) {
        for (column, field) in (0..).zip(line.split(',')) {
            let (place, text) =
                ([row, 0, column, 0, 0, 0], encoding_rs::WINDOWS_1252.encode(field).0);
            bytes.extend(match field.parse::<f64>() {
                Ok(number) => record(0x0203, &[&place, &number.to_le_bytes()]),
                Err(_) => record(0x0204, &[&place, &[text.len() as u8, 0], flags, &text]),
            });
        }
    }
    [&bytes, last, &end].concat()
}

fn contained(name: &str, stream: &[u8]) -> Vec<u8> {
    let file = cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()));
    let mut file = file.unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

fn with(last: &[u8]) -> Result<Reading, ReadError> {
    parse(contained("Workbook", &stream(6, &[], last)))
}

#[test]
fn the_records_are_found_in_any_container() {
    let records = stream(6, &[], &[]);
    let mut short = contained("Workbook", &records);
    short.truncate(short.len() - 1);
    for file in [contained("Book", &records), contained("WORKBOOK", &records), short, records] {
        assert_eq!(demand(parse(file)), [[100.0, 0.0]]);
    }
}

#[test]
fn excel_95_is_read_in_its_code_page() {
    for (code_page, name) in [(1252_u16, "Crème"), (1250, "Crčme")] {
        let records = stream(5, &record(0x0042, &[&code_page.to_le_bytes()]), &[]);
        assert_eq!(parse(contained("Book", &records)).unwrap().instance.items()[0].name, name);
    }
}

#[test]
fn the_stated_count_of_shared_strings_does_not_matter() {
    let label = record(0x00fd, &[&[1, 0, 4, 0, 0, 0, 0, 0, 0, 0]]);
    for count in [0, 1, 9] {
        let strings = record(0x00fc, &[&[count, 0, 0, 0, count, 0, 0, 0, 3, 0, 0], b"200", &[5]]);
        assert_eq!(demand(parse(stream(6, &strings, &label))), [[100.0, 200.0]]);
    }
    assert_refused(with(&label), &["damaged"]);
}

#[test]
fn a_formula_is_known_by_each_of_its_record_numbers() {
    for kind in [0x0006, 0x0206, 0x0406] {
        assert_eq!(demand(with(&formula(kind, 4, 7_f64.to_le_bytes(), 0, CALL))), [[100.0, 7.0]]);
    }
}

#[test]
fn no_formula_without_a_result_reads_as_zero() {
    for (result, flags) in [(EMPTY_TEXT, 0), ([0; 8], CALCULATE_ON_LOAD)] {
        let reading = with(&formula(6, 4, result, flags, PRODUCT));
        assert_warns(reading.as_ref().unwrap(), &["cell E2", "formula", "was calculated"]);
        assert_eq!(demand(reading), [[100.0, 200.0]]);
        assert_refused(with(&formula(6, 4, result, flags, CALL)), &["E2", "no stored result"]);
    }
    assert_refused(with(&formula(6, 4, TEXT_FOLLOWS, 0, CALL)), &["E2", "no stored result"]);
    assert_warns(&with(&formula(6, 4, EMPTY_TEXT, 0, NO_TEXT)).unwrap(), &["E2", "taken as blank"]);
}

#[test]
fn another_result_shows_that_the_formulas_were_calculated() {
    for (result, flags) in [(EMPTY_TEXT, 0), ([0; 8], CALCULATE_ON_LOAD)] {
        let other = formula(6, 3, 100_f64.to_le_bytes(), flags, CALL);
        let reading = with(&[other, formula(6, 4, result, flags, CALL)].concat());
        assert_eq!(reading.as_ref().unwrap().warnings, [""; 0]);
        assert_eq!(demand(reading), [[100.0, 0.0]]);
    }
}

#[test]
fn no_changed_byte_of_a_formula_causes_a_panic() {
    let sound = formula(6, 4, EMPTY_TEXT, 0, PRODUCT);
    let mut refusals = 0;
    for position in 0..sound.len() {
        for byte in [0, 1, 3, 6, 7, 0x13, 0x1f, 0x24, 0xff] {
            let mut changed = sound.clone();
            changed[position] = byte;
            refusals += usize::from(parse(stream(6, &[], &changed)).is_err());
        }
    }
    assert!(refusals > sound.len());
}
