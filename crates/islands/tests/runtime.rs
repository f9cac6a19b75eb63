//! The runtime, driven by islands that only mix numbers.

use std::sync::{Arc, OnceLock, mpsc};
use std::time::{Duration, Instant};

use gata_islands::{
    Archipelago, CancelToken, Coordinator, Island, Limits, Migration, Monitor, Progress, Random,
    RunStatistics, SideTask, Topology, streams,
};
use gata_model::StopReason;
use rand::Rng;

/// Its state depends on every migrant and on their order. Its cost falls by one each generation.
struct Mixer<'a> {
    index: usize,
    monitor: &'a Monitor,
    random: Random,
    state: u64,
    generations: u64,
    heard_from: Vec<usize>,
}

impl Island for Mixer<'_> {
    type Migrant = (usize, u64);

    fn immigrate(&mut self, migrants: Vec<Self::Migrant>) {
        for (sender, state) in migrants {
            self.heard_from.push(sender);
            self.state = self.state.rotate_left(7) ^ state;
        }
    }

    fn generation(&mut self) {
        self.state = self.state.wrapping_mul(31).wrapping_add(self.random.random());
        self.generations += 1;
        self.monitor.report_cost(Some(self.index), 1000.0 - self.generations as f64);
    }

    fn emigrant(&mut self) -> Option<Self::Migrant> {
        Some((self.index, self.state))
    }
}

fn monitor(limits: Limits) -> Monitor {
    Monitor::new(Instant::now(), limits, CancelToken::new(), None)
}

fn generations(limit: u64) -> Monitor {
    monitor(Limits { generations: Some(limit), ..Limits::default() })
}

fn run_islands<'a>(
    monitor: &'a Monitor,
    coordinator: &mut impl Coordinator<Mixer<'a>>,
    (topology, migration): (Topology, Migration),
    (count, threads): (usize, usize),
) -> (Vec<Mixer<'a>>, RunStatistics) {
    let new = |(index, random)| Mixer {
        index,
        monitor,
        random,
        state: 0,
        generations: 0,
        heard_from: Vec::new(),
    };
    let mut islands: Vec<_> = (0..count).zip(streams(1)).map(new).collect();
    let archipelago = Archipelago { topology, migration, generations_per_epoch: 4, seed: 1 };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let statistics = pool.install(|| archipelago.run(&mut islands, coordinator, monitor));
    (islands, statistics)
}

const TOPOLOGIES: [Topology; 4] =
    [Topology::Ring, Topology::Full, Topology::Random, Topology::None];
const MODES: [Migration; 2] = [Migration::Sync, Migration::Async];

#[test]
fn synchronous_runs_repeat_on_any_number_of_threads() {
    for topology in TOPOLOGIES {
        let states = |threads| -> Vec<u64> {
            let monitor = generations(50);
            let (islands, _) =
                run_islands(&monitor, &mut (), (topology, Migration::Sync), (7, threads));
            islands.iter().map(|island| island.state).collect()
        };
        assert_eq!(states(1), states(2));
        assert_eq!(states(1), states(5));
    }
}

#[test]
fn sixteen_islands_finish_their_generations_on_one_thread() {
    for (topology, mode) in TOPOLOGIES.into_iter().flat_map(|t| MODES.map(|mode| (t, mode))) {
        let monitor = generations(10);
        let (islands, statistics) = run_islands(&monitor, &mut (), (topology, mode), (16, 1));
        assert!(islands.iter().all(|island| island.generations == 10));
        assert_eq!((statistics.stop, statistics.epochs), (StopReason::Generations, 3));
        assert_eq!(statistics.timing.epochs.len(), 3);
    }
}

#[test]
fn migrants_follow_the_topology() {
    let heard = |topology| -> Vec<Vec<usize>> {
        let monitor = generations(8);
        let (islands, _) = run_islands(&monitor, &mut (), (topology, Migration::Sync), (3, 2));
        islands.into_iter().map(|island| island.heard_from).collect()
    };
    assert_eq!(heard(Topology::Ring), [[2], [0], [1]]);
    assert_eq!(heard(Topology::Full), [[1, 2], [0, 2], [0, 1]]);
    assert!(heard(Topology::None).concat().is_empty());
    let random = heard(Topology::Random);
    assert_eq!(random.concat().len(), 3);
    assert!(random.iter().enumerate().all(|(index, senders)| !senders.contains(&index)));
}

#[test]
fn each_goal_ends_the_run() {
    for mode in MODES {
        let stop = |monitor: &Monitor| {
            run_islands(monitor, &mut (), (Topology::Ring, mode), (3, 2)).1.stop
        };
        let none = Limits::default();
        assert_eq!(stop(&monitor(Limits { target: Some(990.0), ..none })), StopReason::Target);
        assert_eq!(stop(&monitor(Limits { time_limit: Some(0.0), ..none })), StopReason::TimeLimit);

        let gap = monitor(Limits { gap: Some(1.0), ..none });
        gap.report_bound(900.0);
        assert_eq!(stop(&gap), StopReason::Gap);

        let cancel = CancelToken::new();
        cancel.cancel();
        assert_eq!(stop(&Monitor::new(Instant::now(), none, cancel, None)), StopReason::Interrupt);
    }
}

struct ShortEpochs;

impl<I: Island> Coordinator<I> for ShortEpochs {
    type SideTask = ();

    fn sync_interval(&self) -> u64 {
        3
    }
}

#[test]
fn short_epochs_leave_migration_as_it_was() {
    let (plain, hurried) = (generations(20), generations(20));
    let (expected, _) = run_islands(&plain, &mut (), (Topology::Ring, Migration::Sync), (3, 2));
    let (found, statistics) =
        run_islands(&hurried, &mut ShortEpochs, (Topology::Ring, Migration::Sync), (3, 2));
    assert_eq!(statistics.epochs, 10);
    assert!(found.iter().zip(&expected).all(|(a, b)| a.state == b.state));
}

struct Task(bool);

impl SideTask for Task {
    fn run(&mut self) {
        self.0 = true;
    }
}

struct TaskCounter {
    tasks_done: usize,
}

impl<I: Island> Coordinator<I> for TaskCounter {
    type SideTask = Task;

    fn before_epoch(&mut self, _: usize, _: &mut I, _: u64) -> Option<Task> {
        Some(Task(false))
    }

    fn after_epoch(&mut self, _: usize, _: &mut I, task: Option<Task>) {
        self.tasks_done += usize::from(task.unwrap().0);
    }

    fn stop_reason(&mut self) -> Option<StopReason> {
        (self.tasks_done >= 12).then_some(StopReason::Proof)
    }
}

#[test]
fn side_tasks_come_back_done_and_the_coordinator_can_end_the_run() {
    for mode in MODES {
        let monitor = generations(1000);
        let mut counter = TaskCounter { tasks_done: 0 };
        let (_, statistics) = run_islands(&monitor, &mut counter, (Topology::Ring, mode), (3, 2));
        assert_eq!(statistics.stop, StopReason::Proof);
        assert!((12..15).contains(&counter.tasks_done));
    }
}

/// Sleeps for a while, so that tasks end in no fixed order, and then is done.
struct Nap {
    island: usize,
    microseconds: u64,
}

impl SideTask for Nap {
    fn run(&mut self) {
        std::thread::sleep(Duration::from_micros(std::mem::take(&mut self.microseconds)));
    }
}

/// Lets islands run ahead, and notes each one's index and state as it sees them.
#[derive(Default)]
struct Usher {
    seen: Vec<(usize, u64)>,
    naps_under_way: usize,
}

impl Coordinator<Mixer<'_>> for Usher {
    type SideTask = Nap;

    const LETS_ISLANDS_RUN_AHEAD: bool = true;

    fn before_epoch(&mut self, island: usize, mixer: &mut Mixer, _: u64) -> Option<Nap> {
        let microseconds = mixer.random.random_range(0..600);
        self.naps_under_way += usize::from(microseconds > 200);
        (microseconds > 200).then_some(Nap { island, microseconds })
    }

    fn after_epoch(&mut self, island: usize, mixer: &mut Mixer, nap: Option<Nap>) {
        if let Some(nap) = nap {
            assert_eq!((nap.island, nap.microseconds), (island, 0));
            self.naps_under_way -= 1;
        }
        self.seen.push((island, mixer.state));
    }
}

#[test]
fn islands_that_run_ahead_are_seen_in_turn_and_each_with_its_finished_side_task() {
    let seen = |threads| {
        let (monitor, mut usher) = (generations(80), Usher::default());
        run_islands(&monitor, &mut usher, (Topology::Full, Migration::Sync), (3, threads));
        assert_eq!(usher.naps_under_way, 0);
        usher.seen
    };
    let expected = seen(1);
    assert!(expected.iter().map(|&(island, _)| island).eq([0, 1, 2].repeat(20)));
    assert_eq!(seen(2), expected);
    assert_eq!(seen(6), expected);
}

#[test]
fn a_long_history_is_thinned_but_keeps_its_ends() {
    let monitor = generations(900);
    run_islands(&monitor, &mut (), (Topology::None, Migration::Sync), (1, 1));
    let convergence = monitor.into_convergence();
    let costs: Vec<_> = convergence.best.iter().map(|point| point.cost).collect();
    assert!(costs.len() < 300);
    assert_eq!((costs[0], costs[costs.len() - 1]), (999.0, 100.0));
}

#[test]
fn a_listener_may_use_the_monitor_and_hears_the_latest_news() {
    static MONITOR: OnceLock<Monitor> = OnceLock::new();
    let (sender, heard) = mpsc::channel();
    let listener = move |progress: &Progress| {
        // Under the monitor's lock, this would never return.
        MONITOR.get().unwrap().report_bound(1.0);
        sender.send((progress.cost, progress.lower_bound)).unwrap();
    };
    let listener = Arc::new(listener);
    let new =
        || Monitor::new(Instant::now(), Limits::default(), CancelToken::new(), Some(listener));
    MONITOR.get_or_init(new).report_cost(None, 5.0);
    assert_eq!(Vec::from_iter(heard.try_iter()), [(Some(5.0), None), (Some(5.0), Some(1.0))]);
}
