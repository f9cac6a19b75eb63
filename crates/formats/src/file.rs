//! Reading files within limits, and replacing them without loss.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::error::{ReadError, ReadErrorKind};
use crate::stop::Stop;

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 256 << 20;
/// A file is read in pieces of this size, between which the read can be stopped.
const PIECE_BYTES: u64 = 4 << 20;
/// Symbolic links followed before a loop is assumed; Linux's own limit.
const MAX_LINKS: usize = 40;

pub(crate) fn check_file_size(bytes: u64) -> Result<(), String> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let (size, limit) = (bytes.div_ceil(1 << 20), MAX_FILE_BYTES >> 20);
    Err(format!("the file is too large: {size} MiB is past the limit of {limit} MiB"))
}

pub(crate) fn read_file(path: &Path, stop: &Stop) -> Result<Vec<u8>, ReadError> {
    let unreadable = |error| ReadError::io(path.display(), &error);
    // Asked before opening, since opening a pipe waits for a writer.
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        let (what, kind) = match metadata.is_dir() {
            true => ("a folder", io::ErrorKind::IsADirectory),
            false => ("a pipe or a device", io::ErrorKind::InvalidInput),
        };
        let error = ReadError::new(path.display(), format!("is {what}, not a regular file"));
        return Err(error.of_kind(ReadErrorKind::Io(kind)));
    }
    check_file_size(metadata.len()).map_err(|cause| ReadError::too_large(path.display(), cause))?;
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    let mut file = File::open(path).map_err(unreadable)?.take(MAX_FILE_BYTES + 1);
    loop {
        let length = file.by_ref().take(PIECE_BYTES).read_to_end(&mut bytes).map_err(unreadable)?;
        stop.check(length).map_err(|cause| ReadError::new(path.display(), cause))?;
        if length == 0 {
            return Ok(bytes);
        }
    }
}

/// The extension in lower case, or nothing.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Writes `path` so that it holds either its old content or all of `bytes`, whatever happens.
///
/// A symbolic link is followed, and a replaced file keeps its permissions. A pipe or a device
/// cannot be replaced, and is written in place.
///
/// # Errors
/// If the file or its folder cannot be written. The message does not repeat the path.
pub fn write_atomically(path: impl AsRef<Path>, bytes: &[u8]) -> io::Result<()> {
    let path = path.as_ref();
    if is_stream(path) {
        return OpenOptions::new().write(true).open(path)?.write_all(bytes);
    }
    let (target, mut draft) = draft_for(path)?;
    draft.as_file_mut().write_all(bytes)?;
    if let Ok(replaced) = fs::metadata(&target) {
        draft.as_file().set_permissions(replaced.permissions())?;
        // Without this, a power cut could keep the rename and lose both old and new content.
        draft.as_file().sync_data()?;
    }
    draft.persist(target).map(drop).map_err(|failure| failure.error)
}

/// Tests that [`write_atomically`] can write `path`, and leaves nothing behind.
///
/// # Errors
/// Those of [`write_atomically`].
pub fn ensure_writable(path: impl AsRef<Path>) -> io::Result<()> {
    let path = path.as_ref();
    if is_stream(path) { Ok(()) } else { draft_for(path).map(drop) }
}

fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// The file that `path` stands for, and an empty file beside it that deletes itself when dropped.
fn draft_for(path: &Path) -> io::Result<(PathBuf, NamedTempFile)> {
    let target = follow_links(path)?;
    if target.is_dir() || target.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    // A rename would replace a read-only file, which its owner has asked to keep.
    match OpenOptions::new().write(true).open(&target) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let folder = target.parent().filter(|x| !x.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.exists() {
        let cause = format!("the folder {} does not exist", folder.display());
        return Err(io::Error::new(io::ErrorKind::NotFound, cause));
    }
    // Created by hand, because the library's own files are readable by their owner alone.
    let draft =
        tempfile::Builder::new().prefix(".gata-").make_in(folder, |x| File::create_new(x))?;
    Ok((target, draft))
}

/// Unlike `canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
