//! Standard output and error. Unlike `println!`, nothing here panics when a pipe is closed.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// Writes a result. It is no failure that the reader has left, as `head` does once it has seen
/// enough, or that the terminal has been closed.
pub fn print(bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe || is_closed_terminal(&error) => Ok(()),
        result => result,
    }
}

/// A terminal that has gone away fails with the same code as a broken disk, but is a device.
#[cfg(unix)]
fn is_closed_terminal(error: &io::Error) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    const EIO: i32 = 5;
    let stdout = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from);
    let metadata = stdout.and_then(|file| file.metadata());
    let is_device = metadata.is_ok_and(|metadata| metadata.file_type().is_char_device());
    is_device && error.raw_os_error() == Some(EIO)
}

#[cfg(not(unix))]
fn is_closed_terminal(_: &io::Error) -> bool {
    false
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

/// The same for text of several lines, whose breaks stay.
pub fn harmless_lines(text: impl Display) -> String {
    text.to_string().lines().map(|line| harmless(line) + "\n").collect()
}
