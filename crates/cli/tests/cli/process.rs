use crate::{Run, Workspace};

#[test]
fn closed_pipes_lose_nothing() {
    let workspace = Workspace::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    for command in
        ["solve sauces.json -o plan.json", "check sauces.json plan.json", "completions zsh"]
    {
        let pipe = || writer.try_clone().unwrap();
        let status = workspace.command(command).stdout(pipe()).stderr(pipe()).status().unwrap();
        assert_eq!(status.code(), Some(0), "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_on_standard_output_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run =
        Run::new(Workspace::new().command("solve sauces.json").stdout(full).output().unwrap(), 1);
    crate::assert_says(&run.stderr, "standard output: cannot be written");
}
