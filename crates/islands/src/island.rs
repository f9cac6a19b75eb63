//! What the runtime asks of a method.

use gata_model::StopReason;

/// One population, or any other search that advances in generations.
pub trait Island: Send {
    /// What travels between islands. It is cloned for each destination.
    type Migrant: Clone + Send;

    /// Takes in the migrants that have arrived, in sender order. Never called with none.
    fn immigrate(&mut self, migrants: Vec<Self::Migrant>);

    /// Runs one generation. A long one must poll [`Monitor::should_stop`](crate::Monitor::should_stop).
    fn generation(&mut self);

    /// The migrant to send at the end of an epoch, if there is one.
    fn emigrant(&mut self) -> Option<Self::Migrant>;

    /// What to add to the time of the epoch just run, for work that the island handed to other
    /// threads, less the time that it waited for them.
    fn take_delegated_seconds(&mut self) -> f64 {
        0.0
    }

    /// Whether the island has ended by its own rule. Once all have, the run ends as a stall.
    fn is_done(&self) -> bool {
        false
    }
}

/// Further work for an epoch, which runs as a task of its own beside an island.
pub trait SideTask: Send {
    /// Does the work. A long one must poll [`Monitor::should_stop`](crate::Monitor::should_stop).
    fn run(&mut self);
}

impl SideTask for () {
    fn run(&mut self) {}
}

/// The part of a method that looks across islands. Its calls never overlap, and with synchronous
/// migration they come in island order, so what it decides is repeatable.
pub trait Coordinator<I: Island>: Send {
    /// Work that runs beside the islands; `()` if there is none.
    type SideTask: SideTask;

    /// With synchronous migration, whether an island begins its next epoch as soon as it and the
    /// islands before it have ended this one. That spares most of the waiting, and still repeats.
    ///
    /// When the coordinator ends such a run, it never sees the epochs that are under way. So it must
    /// hold the result itself, and test the target and the gap in [`Coordinator::stop_reason`].
    const LETS_ISLANDS_RUN_AHEAD: bool = false;

    /// The most generations that may pass before the coordinator sees the islands again. If that is
    /// fewer than lie between migrations, some epochs end with none.
    fn sync_interval(&self) -> u64 {
        u64::MAX
    }

    /// Called before an island's epoch, which is to last `_generations`.
    fn before_epoch(
        &mut self,
        _index: usize,
        _island: &mut I,
        _generations: u64,
    ) -> Option<Self::SideTask> {
        None
    }

    /// Called after an island's epoch, with the side task that [`Coordinator::before_epoch`] gave out.
    fn after_epoch(&mut self, _index: usize, _island: &mut I, _side_task: Option<Self::SideTask>) {}

    /// Whether the method's own rules end the run. It is asked after each round of epochs, or where
    /// islands run ahead, after each [`Coordinator::after_epoch`].
    fn stop_reason(&mut self) -> Option<StopReason> {
        None
    }
}

/// No coordinator: the run ends at a limit, or when every island is done.
impl<I: Island> Coordinator<I> for () {
    type SideTask = ();
}
