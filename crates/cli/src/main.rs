//! The `gata` binary.

fn main() -> std::process::ExitCode {
    gata_cli::run(std::env::args_os()).into()
}
