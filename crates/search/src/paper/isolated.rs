//! The island of the methods that do not migrate: the annealing runs, IAOP and IGA.

use gata_islands::Island;

use super::context::IslandContext;

/// A method whose runs end by a rule of their own, and can be started again.
pub(super) trait RestartableSearch: Send {
    /// Does the generation that follows `age` others of its run; at zero, a new run begins.
    /// Returns `None` if it was told to stop.
    fn generation(&mut self, context: &mut IslandContext, age: u64) -> Option<()>;

    /// Whether a run that has done `age` generations is over.
    fn is_finished(&self, age: u64) -> bool;
}

/// Does one run of a search, or one after another until a limit.
pub(super) struct IsolatedIsland<'a, S> {
    context: IslandContext<'a>,
    search: S,
    /// Generations in the current run.
    age: u64,
}

impl<'a, S> IsolatedIsland<'a, S> {
    pub(super) fn new(
        context: IslandContext<'a>,
        search: impl FnOnce(&IslandContext<'a>) -> S,
    ) -> Self {
        Self { search: search(&context), context, age: 0 }
    }
}

impl<S: RestartableSearch> Island for IsolatedIsland<'_, S> {
    type Migrant = ();

    fn immigrate(&mut self, _migrants: Vec<()>) {}

    fn generation(&mut self) {
        if self.search.is_finished(self.age) {
            self.age = 0;
        }
        self.search.generation(&mut self.context, self.age);
        self.age += 1;
    }

    fn emigrant(&mut self) -> Option<()> {
        None
    }

    fn is_done(&self) -> bool {
        self.context.job.stop_on_stall && self.search.is_finished(self.age)
    }
}

impl<'a, S> From<IsolatedIsland<'a, S>> for IslandContext<'a> {
    fn from(island: IsolatedIsland<'a, S>) -> Self {
        island.context
    }
}
