//! The runtime, driven by islands that only mix numbers.

use std::time::Instant;

use gata_islands::{
    Archipelago, CancelToken, Errand, Goals, Island, Migration, Monitor, Random, Steward, Stop,
    Topology, Voyage, streams,
};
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

fn monitor(goals: Goals) -> Monitor {
    Monitor::new(Instant::now(), goals, CancelToken::new(), None)
}

fn generations(limit: u64) -> Monitor {
    monitor(Goals { generations: Some(limit), ..Goals::default() })
}

fn sail<'a>(
    monitor: &'a Monitor,
    steward: &mut impl Steward<Mixer<'a>>,
    (topology, migration): (Topology, Migration),
    (count, threads): (usize, usize),
) -> (Vec<Mixer<'a>>, Voyage) {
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
    let voyage = pool.install(|| archipelago.run(&mut islands, steward, monitor));
    (islands, voyage)
}

const TOPOLOGIES: [Topology; 4] =
    [Topology::Ring, Topology::Full, Topology::Random, Topology::None];
const MODES: [Migration; 2] = [Migration::Sync, Migration::Async];

#[test]
fn synchronous_runs_repeat_on_any_number_of_threads() {
    for topology in TOPOLOGIES {
        let states = |threads| -> Vec<u64> {
            let monitor = generations(50);
            let (islands, _) = sail(&monitor, &mut (), (topology, Migration::Sync), (7, threads));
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
        let (islands, voyage) = sail(&monitor, &mut (), (topology, mode), (16, 1));
        assert!(islands.iter().all(|island| island.generations == 10));
        assert_eq!((voyage.stop, voyage.epochs), (Stop::Generations, 3));
        assert_eq!(voyage.task_seconds.len(), 3);
    }
}

#[test]
fn migrants_follow_the_topology() {
    let heard = |topology| -> Vec<Vec<usize>> {
        let monitor = generations(8);
        let (islands, _) = sail(&monitor, &mut (), (topology, Migration::Sync), (3, 2));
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
        let stop =
            |monitor: &Monitor| sail(monitor, &mut (), (Topology::Ring, mode), (3, 2)).1.stop;
        let none = Goals::default();
        assert_eq!(stop(&monitor(Goals { target: Some(990.0), ..none })), Stop::Target);
        assert_eq!(
            stop(&monitor(Goals { deadline: Some(Instant::now()), ..none })),
            Stop::TimeLimit
        );

        let gap = monitor(Goals { gap_percent: Some(1.0), ..none });
        gap.report_bound(900.0);
        assert_eq!(stop(&gap), Stop::Gap);

        let cancel = CancelToken::new();
        cancel.cancel();
        assert_eq!(stop(&Monitor::new(Instant::now(), none, cancel, None)), Stop::Interrupt);
    }
}

struct Impatient;

impl<I: Island> Steward<I> for Impatient {
    type Errand = ();

    fn patience(&self) -> u64 {
        3
    }
}

#[test]
fn short_epochs_leave_migration_as_it_was() {
    let (plain, hurried) = (generations(20), generations(20));
    let (expected, _) = sail(&plain, &mut (), (Topology::Ring, Migration::Sync), (3, 2));
    let (found, voyage) = sail(&hurried, &mut Impatient, (Topology::Ring, Migration::Sync), (3, 2));
    assert_eq!(voyage.epochs, 10);
    assert!(found.iter().zip(&expected).all(|(a, b)| a.state == b.state));
}

struct Chore(bool);

impl Errand for Chore {
    fn run(&mut self) {
        self.0 = true;
    }
}

struct Foreman {
    chores_done: usize,
}

impl<I: Island> Steward<I> for Foreman {
    type Errand = Chore;

    fn brief(&mut self, _: usize, _: &mut I, _: u64) -> Option<Chore> {
        Some(Chore(false))
    }

    fn debrief(&mut self, _: usize, _: &mut I, chore: Option<Chore>) {
        self.chores_done += usize::from(chore.unwrap().0);
    }

    fn verdict(&mut self) -> Option<Stop> {
        (self.chores_done >= 12).then_some(Stop::Proof)
    }
}

#[test]
fn errands_come_back_done_and_the_steward_can_end_the_run() {
    for mode in MODES {
        let monitor = generations(1000);
        let mut foreman = Foreman { chores_done: 0 };
        let (_, voyage) = sail(&monitor, &mut foreman, (Topology::Ring, mode), (3, 2));
        assert_eq!(voyage.stop, Stop::Proof);
        assert!((12..15).contains(&foreman.chores_done));
    }
}

#[test]
fn a_long_history_is_thinned_but_keeps_its_ends() {
    let monitor = generations(900);
    sail(&monitor, &mut (), (Topology::None, Migration::Sync), (1, 1));
    let history = monitor.into_history();
    let costs: Vec<_> = history.best.points().iter().map(|point| point.1).collect();
    assert!(costs.len() < 300);
    assert_eq!((costs[0], costs[costs.len() - 1]), (999.0, 100.0));
}
