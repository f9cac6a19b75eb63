use crate::{Workspace, assert_says};

#[test]
fn an_unwritable_output_is_reported_before_anything_else() {
    let workspace = Workspace::new();
    std::fs::create_dir(workspace.path("folder.json")).unwrap();
    for out in ["missing/plan.json", "folder.json"] {
        let run = workspace.run(&format!("solve sauces.json --out fine.json --out {out}"), 1);
        assert_says(&run.stderr, &format!("{out}: cannot be written"));
        assert!(run.stdout.is_empty() && !workspace.path("fine.json").exists());
    }
}

#[test]
fn no_input_is_overwritten() {
    let workspace = Workspace::new();
    workspace.run("solve sauces.json --out plan.json", 0);
    std::fs::create_dir(workspace.path("tables")).unwrap();
    workspace.write("tables/items.csv", "item");
    let contents =
        || ["sauces.json", "plan.json", "tables/items.csv"].map(|name| workspace.read(name));
    let before = contents();
    for command in [
        "solve sauces.json --out ./sauces.json",
        "solve sauces.json --start sauces.json --out tables/../sauces.json",
        "solve tables --out tables/items.csv",
        "convert sauces.json --capacity 1 --out sauces.json",
    ] {
        assert_says(&workspace.run(command, 2).stderr, "would overwrite the input");
    }
    assert_eq!(contents(), before);
}

#[test]
fn a_plan_is_updated_in_place_but_never_replaced_by_no_plan() {
    let workspace = Workspace::new();
    workspace.run("solve sauces.json --generations 1 --capacity 9000 --out plan.csv", 0);
    workspace.run("check sauces.json plan.csv", 1);
    let update = "solve sauces.json --generations 1 --start plan.csv --out ./plan.csv";
    workspace.run(update, 0);
    workspace.run("check sauces.json plan.csv", 0);

    let before = workspace.read("plan.csv");
    assert_says(&workspace.run(&format!("{update} --capacity 1"), 3).stderr, "left as it was");
    assert_eq!(workspace.read("plan.csv"), before);
}

#[cfg(unix)]
#[test]
fn no_input_is_overwritten_through_a_link() {
    let workspace = Workspace::new();
    std::os::unix::fs::symlink("sauces.json", workspace.path("link.json")).unwrap();
    for command in ["solve sauces.json --out link.json", "solve link.json --out sauces.json"] {
        assert_says(&workspace.run(command, 2).stderr, "would overwrite the input");
    }
}

#[test]
fn bad_input_leaves_an_earlier_plan_as_it_was() {
    let workspace = Workspace::new();
    workspace.write("plan.json", "earlier");
    workspace.run("solve sauces.json --threads 0 --out plan.json", 2);
    assert_eq!(workspace.read("plan.json"), "earlier");
}
