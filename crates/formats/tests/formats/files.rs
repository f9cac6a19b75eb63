//! Replacing files without loss or litter.

use std::fs;

use gata_formats::{ensure_writable, would_overwrite, write_atomically};

#[test]
fn testing_a_path_leaves_nothing_behind() {
    let folder = tempfile::tempdir().unwrap();
    ensure_writable(folder.path().join("plan.json")).unwrap();
    let missing = ensure_writable(folder.path().join("nowhere/plan.json")).unwrap_err();
    assert!(missing.to_string().contains("does not exist"));
    assert!(ensure_writable(folder.path()).unwrap_err().to_string().contains("folder"));
    assert!(ensure_writable(folder.path().join("x".repeat(300))).is_err());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn an_input_is_recognised_under_another_path() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("items.csv");
    write_atomically(&input, b"item").unwrap();
    assert!(would_overwrite(folder.path().join("./items.csv"), &input));
    assert!(would_overwrite(&input, &folder));
    assert!(!would_overwrite(folder.path().join("plan.csv"), &folder));
    // A second run may replace the plan that the first saved beside the tables.
    write_atomically(folder.path().join("plan.json"), b"{}").unwrap();
    write_atomically(folder.path().join("plan.csv"), b"item,period,lot,demand,stock\n").unwrap();
    assert!(!would_overwrite(folder.path().join("plan.json"), &folder));
    assert!(!would_overwrite(folder.path().join("plan.csv"), &folder));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("plan.json"), folder.path().join("latest.json"));
    symlink("plan.json", &link).unwrap();
    write_atomically(&link, b"old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}
