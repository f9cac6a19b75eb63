//! Reading and writing, with nothing but the public API.

use std::fs;

use gata::{CancelToken, ErrorKind, Format, Formulation, Options, Overrides, ReadErrorKind};
use tempfile::TempDir;

use crate::{feasible_cost, generated, repeatable};

#[test]
fn instances_and_plans_read_back_from_bytes_and_from_files() {
    let folder = TempDir::new().unwrap();
    let instance = generated(4, 6);
    let solution = gata::solve(&instance, &repeatable()).unwrap();
    for &format in Format::INSTANCE {
        let name = format!("plant.{format}");
        let path = folder.path().join(&name);

        gata::write_instance(&path, &instance).unwrap();
        let bytes = gata::instance_bytes(&instance, format).unwrap();
        let from_file = gata::read_instance(&path, &Overrides::new());
        for reading in [from_file, gata::parse_instance(&name, &bytes, &Overrides::new())] {
            assert_eq!(reading.unwrap().instance.items(), instance.items(), "{format}");
        }

        gata::write_solution(&path, &instance, &solution).unwrap();
        let bytes = gata::solution_bytes(&instance, &solution, format).unwrap();
        for plan in [gata::read_plan(&path, &instance), gata::parse_plan(&name, &bytes, &instance)]
        {
            let cost = feasible_cost(&instance, &plan.unwrap());
            assert!((cost - solution.cost.unwrap()).abs() <= 1e-9 * cost, "{format}");
        }
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), Format::INSTANCE.len(), "no draft is left");
}

#[test]
fn reports_and_mips_are_written_by_extension() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    let instance = generated(50, 3);
    let solution = gata::solve(&instance, &repeatable().generations(1)).unwrap();

    gata::write_solution(path("plan.HTM"), &instance, &solution).unwrap();
    let page = fs::read_to_string(path("plan.HTM")).unwrap();
    assert!(page.contains("costliest of 50 items") && !page.contains("--out"));

    for (name, last_line) in [("model.mps", "ENDATA"), ("model.lp", "END")] {
        let text = |formulation| {
            gata::write_mip(path(name), &instance, formulation).unwrap();
            fs::read_to_string(path(name)).unwrap()
        };
        let textbook = text(Formulation::Textbook);
        assert_eq!(textbook.lines().last().unwrap().to_uppercase(), last_line);
        assert_ne!(text(Formulation::FacilityLocation), textbook);
    }
}

#[test]
fn what_cannot_be_written_has_a_kind_and_leaves_the_file_alone() {
    use ErrorKind::{InvalidPlan, UnsupportedFormat, Unwritable};

    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("old.csv"), "old").unwrap();
    let instance = generated(2, 3);
    let solution = gata::solve(&instance, &repeatable()).unwrap();
    let mut ragged = solution.clone();
    ragged.lots.as_mut().unwrap()[1].pop();

    for (result, kind) in [
        (gata::write_instance(path("plant.pdf"), &instance), UnsupportedFormat),
        (gata::instance_bytes(&instance, Format::Html).map(drop), UnsupportedFormat),
        (gata::solution_bytes(&instance, &solution, Format::Lp).map(drop), UnsupportedFormat),
        (gata::write_mip(path("old.csv"), &instance, Formulation::Textbook), UnsupportedFormat),
        (gata::write_solution(path("old.csv"), &generated(3, 3), &solution), InvalidPlan),
        (gata::write_solution(path("old.csv"), &instance, &ragged), InvalidPlan),
        (gata::write_instance(path("absent/plant.json"), &instance), Unwritable),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
    assert_eq!(fs::read_to_string(path("old.csv")).unwrap(), "old");
}

#[test]
fn cancelling_a_solve_stops_its_reader() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("plant.json");
    gata::write_instance(&path, &generated(2, 3)).unwrap();
    let cancel = CancelToken::new();
    let reader = Options::new().cancel_token(cancel.clone()).reader_for(&path).unwrap();
    assert!(reader.read_instance(&path).is_ok());
    cancel.cancel();
    assert_eq!(reader.read_instance(&path).unwrap_err().kind(), ReadErrorKind::Stopped);
}
