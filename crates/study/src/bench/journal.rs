//! The record on disk: files of JSON lines that only ever grow.
//!
//! A line is written whole and ends in a newline, so a killed process leaves at worst one last line
//! without its newline. Readers pass over that line, and the next writer cuts it off.

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::record::{Record, Run, Setup};
use super::shard::Shard;
use crate::Error;
use crate::corpus::{list, text};

const FORMAT: u64 = 1;
const LINE_START: &[u8] = br#"{"format":"#;

#[derive(Serialize, Deserialize)]
struct Line<S, R> {
    format: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    setup: Option<S>,
    #[serde(skip_serializing_if = "Option::is_none")]
    run: Option<R>,
}

/// A record file, which no other journal can open until this is dropped or its process dies.
pub(super) struct Journal {
    path: PathBuf,
    file: File,
    _lock: File,
}

impl Journal {
    /// Opens the file of `shard` in `folder`, and reads it into `record`.
    pub fn open(folder: &Path, shard: Option<Shard>, record: &mut Record) -> Result<Self, Error> {
        let path = folder.join(shard.map_or("runs.jsonl".to_owned(), Shard::file_name));
        let lock = lock(&path)?;
        let file = OpenOptions::new().read(true).append(true).create(true).open(&path);
        let mut file = file.map_err(Error::unwritable(&path))?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).map_err(|cause| Error::unreadable(&path, cause))?;
        let whole = parse(&path, &bytes, record)?;
        if whole < bytes.len() {
            // Windows does not let a handle that appends truncate.
            let file = OpenOptions::new().write(true).open(&path);
            file.and_then(|file| file.set_len(whole as u64)).map_err(Error::unwritable(&path))?;
        }
        Ok(Self { path, file, _lock: lock })
    }

    /// Reads the other record files of the folder into `record`.
    pub fn read_neighbours(&self, folder: &Path, record: &mut Record) -> Result<(), Error> {
        let others = record_files(folder)?.into_iter().filter(|path| *path != self.path);
        others.into_iter().try_for_each(|path| read(&path, record))
    }

    pub fn append_setup(&mut self, setup: &Setup) -> Result<(), Error> {
        self.append(&Line { format: FORMAT, setup: Some(setup), run: None })
    }

    pub fn append_run(&mut self, run: &Run) -> Result<(), Error> {
        self.append(&Line { format: FORMAT, setup: None, run: Some(run) })
    }

    /// Waits until the disk has what was appended.
    pub fn sync(&self) -> Result<(), Error> {
        self.file.sync_data().map_err(Error::unwritable(&self.path))
    }

    fn append(&mut self, line: &Line<&Setup, &Run>) -> Result<(), Error> {
        let mut bytes = serde_json::to_vec(line).expect("every key is a string");
        bytes.push(b'\n');
        self.file.write_all(&bytes).map_err(Error::unwritable(&self.path))
    }
}

/// Locks an empty file beside `record`. On Windows a lock on the record itself would keep other
/// shards from reading it. The file stays: were it removed, two processes could each lock their own.
fn lock(record: &Path) -> Result<File, Error> {
    let path = record.with_file_name(format!(".{}.lock", text(record.file_name())));
    let file = OpenOptions::new().write(true).create(true).truncate(false).open(&path);
    let file = file.map_err(Error::unwritable(&path))?;
    // Some cluster file systems have no locks. There, each shard still has a record of its own.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        let cause = "another bench is writing here; wait for it, or choose another --out";
        return Err(Error::input(record.display(), cause));
    }
    Ok(file)
}

pub(super) fn record_files(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let is_record = |name: &str| name.starts_with("runs") && name.ends_with(".jsonl");
    Ok(list(folder)?.into_iter().filter(|path| is_record(&text(path.file_name()))).collect())
}

pub(super) fn read(path: &Path, record: &mut Record) -> Result<(), Error> {
    if path.exists() && !path.is_file() {
        return Err(Error::input(path.display(), "is not a regular file"));
    }
    let bytes = std::fs::read(path).map_err(|cause| Error::unreadable(path, cause))?;
    parse(path, &bytes, record).map(drop)
}

/// Gives the length of the lines that are whole.
fn parse(path: &Path, bytes: &[u8], record: &mut Record) -> Result<usize, Error> {
    let mut whole = 0;
    for (index, line) in bytes.split_inclusive(|&byte| byte == b'\n').enumerate() {
        if is_torn(line) {
            break;
        }
        let place = format_args!("{}, line {}", path.display(), index + 1);
        parse_line(line, record).map_err(|cause| Error::input(place, cause))?;
        whole += line.len();
    }
    Ok(whole)
}

/// A power cut may leave zeros in place of the last bytes. Other text is not ours to cut off.
fn is_torn(line: &[u8]) -> bool {
    let is_ours = line.iter().zip(LINE_START).all(|(found, ours)| found == ours || *found == 0);
    is_ours && !line.ends_with(b"\n")
}

fn parse_line(line: &[u8], record: &mut Record) -> Result<(), String> {
    use serde::de::IgnoredAny;
    let broken = |cause| format!("is not a line of a bench record ({cause})");
    let Line::<IgnoredAny, IgnoredAny> { format, .. } =
        serde_json::from_slice(line).map_err(broken)?;
    if format > FORMAT {
        return Err(format!(
            "format {format} is newer than this gata reads ({FORMAT}); upgrade gata"
        ));
    }
    let Line::<Setup, Run> { setup, run, .. } = serde_json::from_slice(line).map_err(broken)?;
    if let Some(setup) = setup {
        let refusal = |conflict| format!("other settings than the records read before: {conflict}");
        record.admit(setup).map_err(refusal)?;
    }
    if let Some(run) = run {
        if record.setups.is_empty() {
            return Err("a run comes before any line that gives its settings".to_owned());
        }
        record.add(run);
    }
    Ok(())
}
