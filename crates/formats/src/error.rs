//! What went wrong with an input, and what is worth a warning.

use std::{fmt, io};

/// A file that is wrong throughout would otherwise yield millions of messages.
const MESSAGES_KEPT: usize = 50;
/// Of the problems in one range of cells.
const LIKE_MESSAGES_KEPT: usize = 5;
/// Characters of a user's text that a message repeats.
const QUOTE_LENGTH: usize = 60;
/// Names that a message lists before it counts the rest.
const NAMES_LISTED: usize = 5;
/// Stands in for a value that was reported as wrong, so that it is not reported again.
pub(crate) const PLACEHOLDER: f64 = 1.0;

/// Why an input cannot be used, for a program to act on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file or folder could not be opened or read, for the system's reason given.
    Io(io::ErrorKind),
    /// The input is past a size limit.
    TooLarge,
    /// The file was written by a later release.
    NewerFormat,
    /// The content is damaged, incomplete, ambiguous or out of range.
    Invalid,
    /// One of the [`Overrides`](crate::Overrides) is out of range.
    InvalidOverride,
    /// The deadline passed, or the read was cancelled. The input may be sound.
    Stopped,
}

/// An input that cannot be used. It prints as one line per problem.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ReadError {
    kind: ReadErrorKind,
    problems: Vec<String>,
}

impl ReadError {
    pub(crate) fn new(place: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { kind: ReadErrorKind::Invalid, problems: vec![format!("{place}: {cause}")] }
    }

    pub(crate) fn io(place: impl fmt::Display, error: &io::Error) -> Self {
        Self::new(place, format!("cannot be read: {error}"))
            .of_kind(ReadErrorKind::Io(error.kind()))
    }

    pub(crate) fn too_large(place: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(place, cause).of_kind(ReadErrorKind::TooLarge)
    }

    pub(crate) fn of_kind(self, kind: ReadErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// The kind of the problem that ended the read.
    pub fn kind(&self) -> ReadErrorKind {
        self.kind
    }

    /// Each problem, naming the file, the place in it and the cause.
    pub fn problems(&self) -> impl Iterator<Item = &str> {
        self.problems.iter().map(String::as_str)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.problems.join("\n"))
    }
}

impl std::error::Error for ReadError {}

/// How likely a warning is to mean a wrong plan. Warnings are listed in this order.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Concern {
    /// Numbers that may bear on the plan are left out.
    Omission,
    /// Something was read in one of several possible ways.
    Assumption,
    /// The plan would be the same in any case.
    Harmless,
}

/// Collects problems and warnings, so that a user can mend a file in one go.
#[derive(Debug, Clone, Default)]
pub(crate) struct Findings {
    errors: Messages,
    /// By [`Concern`], so that many harmless ones cannot crowd out one that matters.
    warnings: [Messages; 3],
}

impl Findings {
    pub fn error(&mut self, place: impl fmt::Display, cause: impl fmt::Display) {
        self.errors.push(place, cause);
    }

    pub fn warn(&mut self, place: impl fmt::Display, cause: impl fmt::Display) {
        self.warn_of(Concern::Assumption, place, cause);
    }

    pub fn warn_of(
        &mut self,
        concern: Concern,
        place: impl fmt::Display,
        cause: impl fmt::Display,
    ) {
        self.warnings[concern as usize].push(place, cause);
    }

    /// Takes over what was found apart.
    pub fn extend(&mut self, other: &Self) {
        self.errors.extend(&other.errors);
        self.warnings.iter_mut().zip(&other.warnings).for_each(|(own, other)| own.extend(other));
    }

    pub fn error_count(&self) -> usize {
        self.errors.kept.len() + self.errors.dropped
    }

    /// Keeps the first few of the problems found since there were `before`, and counts the rest.
    /// A column that is wrong throughout has one cause.
    pub fn condense(&mut self, before: usize, place: impl fmt::Display) {
        let shown = before + LIKE_MESSAGES_KEPT;
        let more = self.error_count().saturating_sub(shown);
        if more > 1 && shown < MESSAGES_KEPT {
            self.errors.kept.truncate(shown);
            self.errors.dropped = 0;
            self.error(place, format_args!("and {more} more problems like these"));
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.kept.is_empty()
    }

    /// Whether further problems would only be counted, and so deserve no costly wording.
    pub fn is_full(&self) -> bool {
        self.errors.kept.len() == MESSAGES_KEPT
    }

    /// Whether another warning would be shown rather than counted.
    pub fn wants_warnings(&self) -> bool {
        self.warnings.iter().map(|x| x.kept.len()).sum::<usize>() < MESSAGES_KEPT
    }

    /// Fails with the problems found so far, if there are any.
    pub fn checkpoint(&self) -> Result<(), ReadError> {
        if self.has_errors() { Err(self.failure()) } else { Ok(()) }
    }

    /// Adds a problem that reading cannot go past, and gives all of them.
    pub fn fail(&mut self, place: impl fmt::Display, cause: impl fmt::Display) -> ReadError {
        // It must be shown, however many came before.
        if self.is_full() {
            self.errors.kept.pop();
            self.errors.dropped += 1;
        }
        self.error(place, cause);
        self.failure()
    }

    /// Fails because a size limit is passed.
    pub fn too_large(&mut self, place: impl fmt::Display, cause: impl fmt::Display) -> ReadError {
        self.fail(place, cause).of_kind(ReadErrorKind::TooLarge)
    }

    pub fn failure(&self) -> ReadError {
        ReadError { kind: ReadErrorKind::Invalid, problems: self.errors.lines("problems") }
    }

    pub fn warnings(&self) -> Vec<String> {
        let mut all = Messages::default();
        self.warnings.iter().for_each(|some| all.extend(some));
        all.lines("warnings")
    }
}

#[derive(Debug, Clone, Default)]
struct Messages {
    kept: Vec<String>,
    dropped: usize,
}

impl Messages {
    fn push(&mut self, place: impl fmt::Display, cause: impl fmt::Display) {
        if self.kept.len() == MESSAGES_KEPT {
            self.dropped += 1;
            return;
        }
        self.keep(format!("{place}: {cause}"));
    }

    fn extend(&mut self, other: &Self) {
        other.kept.iter().for_each(|message| self.keep(message.clone()));
        self.dropped += other.dropped;
    }

    fn keep(&mut self, message: String) {
        if self.kept.len() == MESSAGES_KEPT {
            self.dropped += 1;
        } else if !self.kept.contains(&message) {
            self.kept.push(message);
        }
    }

    fn lines(&self, kind: &str) -> Vec<String> {
        let more = (self.dropped > 0).then(|| format!("and {} more {kind}", self.dropped));
        self.kept.iter().cloned().chain(more).collect()
    }
}

/// A user's text in quotes, cut short and with control characters escaped.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTE_LENGTH) {
        Some((end, _)) => format!("{:?}", format!("{}...", &text[..end])),
        None => format!("{text:?}"),
    }
}

/// `1 item`, `2 items`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `item "A"`, or `7 items ("A", "B", "C", "D", "E", ...)`.
pub(crate) fn listed(noun: &str, names: &[&str]) -> String {
    let shown: Vec<_> = names.iter().take(NAMES_LISTED).map(|name| quoted(name)).collect();
    let more = if names.len() > NAMES_LISTED { ", ..." } else { "" };
    match &shown[..] {
        [name] => format!("{noun} {name}"),
        _ => format!("{} ({}{more})", counted(names.len(), noun), shown.join(", ")),
    }
}
