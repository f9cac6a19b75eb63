//! Mutated samples never make a reader panic. `GATA_FUZZ_ROUNDS` sets the mutants per sample.

use std::io::{Cursor, Read, Write};
use std::{env, fs, panic};

use gata_formats::{Map, Reader, parse_plan};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::support::*;

const DEFAULT_ROUNDS: u64 = 40;
const SAMPLES: [&str; 27] = [
    "inputs/plants/lines-matrix.xlsx",
    "inputs/plants/lines-transposed.xlsx",
    "inputs/plants/by-period.xlsx",
    "inputs/plants/shortage.csv",
    "inputs/field/row-per-measure.xlsx",
    "inputs/field/year-column.xlsx",
    "fixtures/format-2/instance.csv",
    "inputs/plant.json",
    "inputs/one-sheet.csv",
    "inputs/european.csv",
    "inputs/bad-stray-number.DAT",
    "inputs/order-lines",
    "inputs/three-tables",
    "inputs/periods-in-rows.xlsx",
    "fixtures/error-cells.xlsx",
    "fixtures/error-cells.xls",
    "fixtures/error-cells.ods",
    "fixtures/merged.xlsx",
    "fixtures/merged.xls",
    "fixtures/merged.ods",
    "fixtures/format-1/plan.json",
    "fixtures/format-1/plan.csv",
    "fixtures/format-1/plan.xlsx",
    "fixtures/format-2/instance.json",
    "fixtures/format-2/plan.json",
    "fixtures/format-2/plan.csv",
    "fixtures/format-2/plan.xlsx",
];
const TOKENS: &str = "\n|\n\n|,|;|\t|\"|'|-|(|/|.|0|1e308|NaN|4294967295|18446744073709551615|Total|Capacity|Item|\
    Line|Figure|Year|Demand_|Scenario|Period|Date|Qty|(min)|Jan|Q4 2199|W53 2027|31/12/99|#REF!|é|[|{|null|&#0;|\0\0\0\0";

fn mutate(bytes: &mut Vec<u8>, random: &mut impl Rng) {
    let tokens: Vec<_> = TOKENS.split('|').collect();
    for _ in 0..random.random_range(1..=4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + (1 << random.random_range(0..8)));
        let word = bytes[start..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let (end, new): (usize, Vec<u8>) = match random.random_range(0..6) {
            0 => (end, Vec::new()),
            1 => (start, bytes[start..end].to_vec()),
            2 => (end, vec![*[0, 1, 0x7f, 0xff].choose(random).unwrap(); end - start]),
            3 => (bytes.len().min(start + 1), vec![random.random()]),
            _ => (start + word, tokens.choose(random).unwrap().bytes().collect()),
        };
        bytes.splice(start..end, new);
    }
}

/// Mutates one part inside an archive, which the checksum would otherwise shield.
fn mutate_part(archive: &[u8], random: &mut impl Rng) -> Vec<u8> {
    let mut source = ZipArchive::new(Cursor::new(archive)).unwrap();
    let mut target = ZipWriter::new(Cursor::new(Vec::new()));
    let victim = random.random_range(0..source.len());
    for index in 0..source.len() {
        let mut part = source.by_index(index).unwrap();
        let mut bytes = Vec::new();
        part.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8_lossy(part.name_raw()).into_owned();
        if index == victim || (name == "content.xml" && random.random()) {
            mutate(&mut bytes, random);
        }
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        target.start_file(name, stored).unwrap();
        target.write_all(&bytes).unwrap();
    }
    target.finish().unwrap().into_inner()
}

/// A file, or the tables of a folder beneath each other.
fn load(sample: &str) -> Vec<u8> {
    let table = |name| fs::read(path(sample).join(name)).unwrap();
    fs::read(path(sample))
        .unwrap_or_else(|_| ["items.csv", "periods.csv", "demand.csv"].map(table).join(&b'\n'))
}

#[test]
fn mutants_are_read_or_refused() {
    let rounds = env::var("GATA_FUZZ_ROUNDS").map_or(DEFAULT_ROUNDS, |x| x.parse().unwrap());
    let mut accepted = 0;
    for sample in SAMPLES {
        let original = load(sample);
        let planned = match sample.contains("format-2") {
            true => "fixtures/format-2/instance.json",
            false => "inputs/awkward-names.json",
        };
        let instance = read(planned).unwrap().instance;
        for seed in 0..rounds {
            let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
            let mut bytes = original.clone();
            if bytes.starts_with(b"PK") && seed % 4 != 0 {
                bytes = mutate_part(&bytes, random);
            } else {
                mutate(&mut bytes, random);
            }
            // The sectors of an XLS file only make sense where they were.
            if sample.ends_with(".xls") {
                bytes.resize(original.len(), 0);
            }
            let read =
                || [parse(&bytes).map(drop), parse_plan("plant", &bytes, &instance).map(drop)];
            let results =
                panic::catch_unwind(read).unwrap_or_else(|_| panic!("{sample}, seed {seed}"));
            for result in results {
                match result {
                    Ok(()) => accepted += 1,
                    Err(error) => assert!(error.to_string().starts_with("plant"), "{error}"),
                }
            }
        }
    }
    assert!(accepted > 0, "no mutant got to the end of a reader");
}

const DOWNTIME_MAP: &str = "[[table]]\nrows = { '* sold' = 'demand', 'Stop *' = 'downtime' }";
const DOWNTIME_EXPORT: &str = "Item,Process time,Holding cost\nA,1,2\nB,3,4\n\n\
    Item,Jan,Feb\nA sold,1,2\nA stock,9,9\nB sold,3,4\n\n\
    Month,Jan,Feb\nCapacity Line 1,50,60\nCapacity Line 2,50,60\nStop Line 2,5,0\n";

#[test]
fn mutant_maps_and_their_tables_are_read_or_refused() {
    let rounds = env::var("GATA_FUZZ_ROUNDS").map_or(DEFAULT_ROUNDS, |x| x.parse().unwrap());
    let mut accepted = [0; 2];
    for seed in 0..20 * rounds {
        let random = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        let samples = [[crate::maps::MAP, crate::maps::EXPORT], [DOWNTIME_MAP, DOWNTIME_EXPORT]];
        let sample = seed as usize / 2 % samples.len();
        let mut files = samples[sample].map(Vec::from);
        mutate(&mut files[seed as usize % 2], random);
        let Ok(map) = Map::parse("map", &String::from_utf8_lossy(&files[0])) else { continue };
        let inspection = Reader::new().map(map).inspect_bytes("export", &files[1]);
        assert!(!inspection.to_string().is_empty());
        assert_eq!(Map::parse("draft", &inspection.draft_map()).err(), None, "seed {seed}");
        accepted[sample] += usize::from(inspection.reading.is_ok());
    }
    assert!(!accepted.contains(&0), "no mutant got to the end of the reader");
}
