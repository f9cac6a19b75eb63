//! What a study tells its caller, as it runs and when it ends.

/// Hears how a study is going.
pub trait Observer {
    /// `done` of `total` runs are finished, and `next` is starting.
    fn progress(&mut self, done: usize, total: usize, next: &str);

    /// Something that the user should know, and that does not end the study.
    fn warn(&mut self, message: &str);
}

/// How a study ended.
#[derive(Debug, Clone)]
pub struct Outcome {
    /// The results, for a terminal.
    pub text: String,
    /// Why the results cannot be taken as final, if they cannot.
    pub failure: Option<String>,
}
