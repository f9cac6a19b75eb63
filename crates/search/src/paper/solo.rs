//! The island of the methods that do not migrate and that end after a set number of generations.

use gata_islands::Island;

use super::searcher::Searcher;

/// A method whose runs have a fixed length.
pub(super) trait Course: Send {
    /// Generations in a run.
    fn length(&self) -> u64;

    /// Does the generation that follows `age` others of its run; at zero, a new run begins.
    /// Returns `None` if it was told to stop.
    fn generation(&mut self, searcher: &mut Searcher, age: u64) -> Option<()>;
}

/// Does one run of a [`Course`], or one after another until a limit.
pub(super) struct Solo<'a, C> {
    searcher: Searcher<'a>,
    course: C,
    generations: u64,
}

impl<'a, C> Solo<'a, C> {
    pub(super) fn new(searcher: Searcher<'a>, course: impl FnOnce(&Searcher<'a>) -> C) -> Self {
        Self { course: course(&searcher), searcher, generations: 0 }
    }
}

impl<C: Course> Island for Solo<'_, C> {
    type Migrant = ();

    fn immigrate(&mut self, _migrants: Vec<()>) {}

    fn generation(&mut self) {
        let age = self.generations % self.course.length();
        self.course.generation(&mut self.searcher, age);
        self.generations += 1;
    }

    fn emigrant(&mut self) -> Option<()> {
        None
    }

    fn is_done(&self) -> bool {
        self.searcher.job.stop_on_stall && self.generations >= self.course.length()
    }
}

impl<'a, C> From<Solo<'a, C>> for Searcher<'a> {
    fn from(island: Solo<'a, C>) -> Self {
        island.searcher
    }
}
