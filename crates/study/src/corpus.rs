//! The instances of a study: finding them, naming them, and telling whether they have changed.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use gata::{CancelToken, Instance, Overrides, ReadErrorKind, Reader};
use serde::{Deserialize, Serialize};

use crate::fingerprint::fingerprint;
use crate::{Error, Observer};

/// What lies beside instances in a folder. All else is tried, as Trigeiro's files have any name.
const OTHER_EXTENSIONS: [&str; 10] =
    ["html", "jsonl", "lp", "md", "mps", "pdf", "png", "py", "sh", "toml"];
const OTHER_STEMS: [&str; 3] = ["license", "readme", "reference"];
/// A folder with one of these holds a study's results.
const RESULT_FILES: [&str; 2] = ["runs.jsonl", "scale-runs.csv"];

/// An instance as a record knows it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    /// Unique in a study: the stem, or more of the path where stems collide.
    pub name: String,
    pub stem: String,
    /// The name of the folder that it lies in.
    pub suite: String,
    /// A hash of its numbers; none if it could not be read.
    pub fingerprint: Option<String>,
}

/// A reader that applies `overrides` and `map`, and stops when the study is cancelled.
pub(crate) fn reader(
    overrides: &Overrides,
    map: Option<&gata::Map>,
    cancel: &CancelToken,
) -> Reader {
    let cancel = cancel.clone();
    let reader = map.cloned().map_or_else(Reader::new, |map| Reader::new().map(map));
    reader.overrides(overrides.clone()).cancel_when(move || cancel.is_cancelled())
}

pub(crate) struct Source {
    pub path: PathBuf,
    pub entry: Entry,
}

impl Source {
    /// Instances are read again for their runs, since together they may not fit in memory.
    pub fn load(&self, reader: &Reader) -> Result<Instance, Error> {
        let instance = reader.read_instance(&self.path)?.instance;
        if Some(fingerprint(&instance)) != self.entry.fingerprint {
            return Err(Error::input(self.path.display(), "has changed since the study began"));
        }
        Ok(instance)
    }
}

/// Reads every instance in `inputs`, and warns of the bad ones. They come in order of name.
pub(crate) fn gather(
    inputs: &[PathBuf],
    out: &Path,
    reader: &Reader,
    observer: &mut dyn Observer,
) -> Result<Vec<Source>, Error> {
    let mut walk = Walk { out: out.canonicalize().ok(), reader, seen: BTreeMap::new() };
    for input in inputs {
        let real = input.canonicalize().map_err(|cause| Error::unreadable(input, cause))?;
        if walk.out.as_ref() == Some(&real) {
            return Err(Error::input(input.display(), "holds instances; choose another --out"));
        }
        walk.visit(input)?;
    }
    let mut sources = named(walk.seen.into_values().flatten().collect());
    for source in &mut sources {
        match reader.read_instance(&source.path) {
            Ok(reading) => {
                reading.warnings.iter().for_each(|warning| observer.warn(warning));
                source.entry.fingerprint = Some(fingerprint(&reading.instance));
            }
            Err(cause) if cause.kind() == ReadErrorKind::Stopped => return Err(Error::Interrupted),
            Err(cause) => observer.warn(&format!("skipped {cause}")),
        }
    }
    if sources.iter().all(|source| source.entry.fingerprint.is_none()) {
        let places: Vec<_> = inputs.iter().map(|input| input.display().to_string()).collect();
        return Err(Error::input(places.join(", "), "no instance that can be read"));
    }
    Ok(sources)
}

struct Walk<'a> {
    out: Option<PathBuf>,
    reader: &'a Reader,
    /// By real path, so that links neither loop nor double; with the path as given, if an instance.
    seen: BTreeMap<PathBuf, Option<PathBuf>>,
}

impl Walk<'_> {
    /// Whether the files of a folder are the tables of one instance, good or bad.
    fn holds_tables(&self, folder: &Path, children: &[PathBuf]) -> bool {
        let holds = |stem: &str| children.iter().any(|child| lower(child.file_stem()) == stem);
        let reads = |path: &Path| self.reader.read_instance(path).is_ok();
        (holds("demand") && holds("items"))
            || (reads(folder) && !children.iter().any(|child| reads(child)))
    }

    fn visit(&mut self, path: &Path) -> Result<(), Error> {
        let real = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if self.seen.contains_key(&real) || self.out.as_ref() == Some(&real) {
            return Ok(());
        }
        let children = if path.is_dir() { list(path)? } else { Vec::new() };
        let is_instance = !path.is_dir() || self.holds_tables(path, &children);
        self.seen.insert(real, is_instance.then(|| path.to_owned()));
        if is_instance {
            return Ok(());
        }
        children.iter().filter(|child| !is_other(child)).try_for_each(|child| self.visit(child))
    }
}

/// The paths in `folder`, in order.
pub(crate) fn list(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let paths = std::fs::read_dir(folder).and_then(|all| all.map(|e| Ok(e?.path())).collect());
    let mut paths: Vec<_> = paths.map_err(|cause| Error::unreadable(folder, cause))?;
    paths.sort();
    Ok(paths)
}

fn is_other(path: &Path) -> bool {
    lower(path.file_name()).starts_with(['.', '~'])
        || OTHER_EXTENSIONS.contains(&lower(path.extension()).as_str())
        || (path.is_file() && OTHER_STEMS.contains(&lower(path.file_stem()).as_str()))
        || RESULT_FILES.iter().any(|file| path.join(file).exists())
}

pub(crate) fn text(part: Option<&OsStr>) -> String {
    part.unwrap_or_default().to_string_lossy().into_owned()
}

fn lower(part: Option<&OsStr>) -> String {
    text(part).to_lowercase()
}

fn named(paths: Vec<PathBuf>) -> Vec<Source> {
    let source = |path: PathBuf| {
        let full = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        let stem = text(if path.is_dir() { full.file_name() } else { full.file_stem() });
        let suite = text(full.parent().and_then(Path::file_name));
        Source { entry: Entry { name: stem.clone(), stem, suite, fingerprint: None }, path }
    };
    let mut sources: Vec<_> = paths.into_iter().map(source).collect();
    lengthen_shared_names(&mut sources, |s| format!("{}/{}", s.entry.suite, s.entry.stem));
    lengthen_shared_names(&mut sources, |s| s.path.display().to_string());
    sources.sort_by(|a, b| a.entry.name.cmp(&b.entry.name));
    sources
}

fn lengthen_shared_names(sources: &mut [Source], longer: fn(&Source) -> String) {
    let mut uses = HashMap::new();
    for source in sources.iter() {
        *uses.entry(source.entry.name.clone()).or_insert(0) += 1;
    }
    for source in sources.iter_mut().filter(|source| uses[&source.entry.name] > 1) {
        source.entry.name = longer(source);
    }
}
