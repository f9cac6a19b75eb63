//! Standard output and error. Unlike `println!`, nothing here panics when a pipe is closed.

use std::io::{self, ErrorKind, Write};

use crate::exit::Failure;

/// Writes a result. A reader that has seen enough and left, such as `head`, is no failure.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::unwritable("standard output", error))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub fn note(line: &str) {
    raw_note(&(harmless(line) + "\n"));
}

/// Writes to standard error, whose own failure there is nowhere to report.
pub fn raw_note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// `text` with a space for each character that could steer a terminal or reorder what it shows.
pub fn harmless(text: &str) -> String {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || reorders(c), " ")
}
