//! Reads that are stopped, and the kinds of errors.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use gata_formats::{
    Format, Overrides, ReadError, ReadErrorKind, Reader, decode_text, instance_bytes,
    solution_bytes,
};
use gata_model::Generator;

use crate::support::*;

/// Cancels `read` later and later until it ends first, and gives the checks that it was allowed.
fn cancel_everywhere<T: PartialEq>(read: impl Fn(&Reader) -> Result<T, ReadError>) -> usize {
    let whole = read(&Reader::new()).unwrap();
    let mut allowed = 0;
    loop {
        let asked = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&asked);
        let is_cancelled = move || counter.fetch_add(1, Ordering::Relaxed) == allowed;
        match read(&Reader::new().cancel_when(is_cancelled)) {
            Err(error) => assert_eq!(error.kind(), ReadErrorKind::Stopped),
            Ok(read) => {
                assert!(read == whole && asked.load(Ordering::Relaxed) <= allowed);
                return allowed;
            }
        }
        allowed = 2 * allowed + 1;
    }
}

#[test]
fn a_cancelled_read_never_gives_part_of_its_input() {
    let instance = Generator::new(110, 40).generate().unwrap();
    for format in [Format::Json, Format::Csv, Format::Xlsx] {
        let bytes = instance_bytes(&instance, format).unwrap();
        assert!(cancel_everywhere(|reader| reader.parse_instance("x", &bytes)) > 1);
        let bytes = solution_bytes(&instance, &lot_for_lot(&instance), format).unwrap();
        assert!(cancel_everywhere(|reader| reader.parse_plan("x", &bytes, &instance)) > 1);
    }
    let trigeiro = format!("1 1000\n1\n99\n1 1 1 1\n{}", "5\n".repeat(1_000));
    assert!(cancel_everywhere(|reader| reader.parse_instance("x", trigeiro.as_bytes())) > 1);
}

#[test]
fn a_past_deadline_stops_every_kind_of_input() {
    let reader = Reader::new().deadline(Instant::now());
    for input in ["inputs/three-tables", "fixtures/plant.ods", "fixtures/plant.xls"] {
        assert_eq!(reader.read_instance(path(input)).unwrap_err().kind(), ReadErrorKind::Stopped);
    }
}

#[test]
fn errors_have_kinds() {
    let negative = Reader::new().overrides(Overrides::new().capacity(-1.0));
    for (result, kind) in [
        (read("none.csv"), ReadErrorKind::Io(io::ErrorKind::NotFound)),
        (parse("100000 1000\n"), ReadErrorKind::TooLarge),
        (parse(r#"{"format": 99}"#), ReadErrorKind::NewerFormat),
        (parse(format!("gata format,99\n{ITEMS}")), ReadErrorKind::NewerFormat),
        (read("inputs/bad-text-cell.csv"), ReadErrorKind::Invalid),
        (negative.read_instance(path("inputs/plant.json")), ReadErrorKind::InvalidOverride),
    ] {
        assert_eq!(result.unwrap_err().kind(), kind);
    }
}

#[test]
fn other_text_is_decoded_as_instances_are() {
    let text = "# Größe für Öl\nseed = 3\n";
    assert_eq!(decode_text("x", &utf16(text)).unwrap(), text);
    assert_eq!(decode_text("x", &encoding_rs::WINDOWS_1252.encode(text).0).unwrap(), text);
    assert_refused(decode_text("x", b"a\0\0\0b"), &["x: ", "NUL"]);
}
