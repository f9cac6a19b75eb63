//! Lets a process end at any moment without leaving a draft behind.
//!
//! A file is replaced atomically by writing a draft beside it and renaming that. Whoever has a
//! draft on disk holds a lock, which [`end_between_writes`] waits for.

use std::convert::Infallible;
use std::io;
use std::path::Path;
use std::sync::RwLock;

static DRAFTS: RwLock<()> = RwLock::new(());

/// Writes `path` so that it holds either its old content or all of `bytes`.
///
/// # Errors
/// If the file or its folder cannot be written. The message does not repeat the path.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A pipe or a device is written in place, with no draft, and may block for ever.
    let is_stream = path.metadata().is_ok_and(|metadata| !metadata.is_file());
    let _draft = (!is_stream).then(|| DRAFTS.read());
    gata_formats::write_atomically(path, bytes)
}

/// Tests that [`write_atomically`] can write `path`, by making a draft and removing it.
///
/// # Errors
/// Those of [`write_atomically`].
pub fn ensure_writable(path: &Path) -> io::Result<()> {
    let _draft = DRAFTS.read();
    gata_formats::ensure_writable(path)
}

/// Calls `end_process` once no draft is on disk, and lets no new one begin.
pub fn end_between_writes(end_process: impl FnOnce() -> Infallible) -> ! {
    let _no_drafts = DRAFTS.write();
    match end_process() {}
}
