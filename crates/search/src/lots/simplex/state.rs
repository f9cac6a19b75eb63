//! The basis, the changes that keep it consistent, and the journal that takes them back.

use gata_islands::Monitor;

use super::network::Network;
use crate::lots::edit::Checkpoint;
use crate::lots::grid::Grid;
use crate::lots::poll::Poll;
use crate::lots::window::Window;
use crate::problem::Supply;
use crate::tools::bits::Pattern;
use crate::tools::work::{self, Work};

pub(super) const NO_PARENT: u32 = u32::MAX;
/// A load may miss its mark by this share of the source's hours.
const LOAD_TOLERANCE: f64 = 1e-11;

/// Where a source stands on its supply curve. At `Spare`, `Overtime` and `Overload` the price is
/// given and the load has a range; in between it is the other way round.
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Tier {
    #[default]
    Spare,
    AtRegular,
    Overtime,
    AtLimit,
    Overload,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub demand: u32,
    pub cell: u32,
    /// The part of the demand that is made here.
    pub hours: f64,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Source {
    pub price: f64,
    pub load: f64,
    pub tier: Tier,
    pub link: Option<Link>,
}

/// Where a demand is met.
#[derive(Debug, Clone, Copy)]
pub(super) struct Assignment {
    pub key: u32,
    /// The number of links that share it, and their hours. The key makes the rest.
    pub links: u32,
    pub shared: f64,
}

#[derive(Default)]
pub(super) struct Journal {
    /// Loading has no way back, and would note too much.
    pub is_open: bool,
    pub sources: Vec<(u32, Source, u32)>,
    pub assignments: Vec<(u32, Assignment)>,
    pub setups: Vec<u32>,
}

pub(crate) struct Simplex<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) network: Network,
    pub(super) supplies: &'a [Supply],
    pub penalties: Vec<f64>,
    pub pattern: Pattern,
    pub item_pattern: Pattern,
    /// With one more at the end, for lost sales.
    pub(super) sources: Vec<Source>,
    pub(super) parents: Vec<u32>,
    pub(super) assignments: Vec<Assignment>,
    /// By cell: the number of keys and links there.
    pub(super) users: Vec<u32>,
    /// The cells that are set up, for each item by period, and for each source.
    pub(super) setups_of_item: Vec<Vec<u32>>,
    pub(super) setups_on_source: Vec<Vec<u32>>,
    /// Sources whose load or link may be out of bounds, and cells that may be idle.
    pub(super) unsettled: Vec<u32>,
    pub(super) maybe_idle: Vec<u32>,
    /// Scratch: the tree whose prices move, and how fast each does; zero outside the tree.
    pub(super) tree: Vec<u32>,
    pub(super) slopes: Vec<f64>,
    /// Scratch: for each source, the last walk towards a root that passed it.
    pub(super) visited_by: Vec<u64>,
    pub(super) walks: u64,
    /// Scratch: the cells that a trial flips, and the demands that it gives new keys.
    pub(super) flips: Vec<u32>,
    pub(super) switches: Vec<(u32, u32)>,
    pub(super) journal: Journal,
    pub(super) poll: Poll<'a>,
    pub cost: f64,
    pub work: Work,
}

impl<'a> Simplex<'a> {
    pub fn new(grid: &'a Grid<'a>, window: &Window, monitor: &'a Monitor) -> Self {
        let (problem, periods) = (grid.exact, window.periods.len());
        let (network, sources) = (Network::new(grid, window), periods * problem.lines);
        let unassigned = Assignment { key: network.lost() as u32, links: 0, shared: 0.0 };
        Self {
            grid,
            supplies: &grid.supplies[problem.sources_in(&window.periods)],
            penalties: vec![grid.highest_penalty; sources],
            pattern: Pattern::empty(problem.routes.len(), periods),
            item_pattern: Pattern::empty(problem.items(), periods),
            sources: vec![Source::default(); sources + 1],
            parents: vec![NO_PARENT; sources + 1],
            assignments: vec![unassigned; network.demands.len()],
            users: vec![0; network.cells.len()],
            setups_of_item: vec![Vec::new(); problem.items()],
            setups_on_source: vec![Vec::new(); sources],
            unsettled: Vec::new(),
            maybe_idle: Vec::new(),
            tree: Vec::new(),
            slopes: vec![0.0; sources + 1],
            visited_by: vec![0; sources + 1],
            walks: 0,
            flips: Vec::new(),
            switches: Vec::new(),
            journal: Journal::default(),
            poll: Poll::new(monitor),
            cost: 0.0,
            work: work::LOAD_CELL * network.cells.len() as Work,
            network,
        }
    }

    /// What an hour of `demand` costs from `cell` at the current prices.
    #[inline(always)]
    pub(super) fn priced_delivery(&self, demand: usize, cell: usize) -> f64 {
        let made = &self.network.cells[cell];
        self.network.delivery_cost(demand, cell)
            + made.rate * self.sources[made.source as usize].price
    }

    #[inline(always)]
    pub(super) fn priced_setup(&self, cell: usize) -> f64 {
        let made = &self.network.cells[cell];
        let period = self.network.periods.start + made.period as usize;
        self.grid.exact.priced_setup(
            made.route as usize,
            period,
            self.sources[made.source as usize].price,
        )
    }

    #[inline(always)]
    pub(super) fn is_set_up(&self, cell: usize) -> bool {
        let made = &self.network.cells[cell];
        self.pattern.get(made.route as usize, made.period as usize)
    }

    #[inline(always)]
    pub(super) fn key_of(&self, demand: usize) -> usize {
        self.assignments[demand].key as usize
    }

    #[inline(always)]
    pub(super) fn source_of(&self, cell: usize) -> usize {
        self.network.cells[cell].source as usize
    }

    /// The part of `demand` that its key makes.
    #[inline(always)]
    pub(super) fn key_hours(&self, demand: usize) -> f64 {
        self.network.demands[demand].hours - self.assignments[demand].shared
    }

    /// The least and the most load that fit the source's tier.
    #[inline(always)]
    pub(super) fn load_range(&self, source: usize) -> (f64, f64) {
        let Supply { regular, limit, .. } = self.supplies[source];
        match self.sources[source].tier {
            Tier::Spare => (f64::NEG_INFINITY, regular),
            Tier::AtRegular => (regular, regular),
            Tier::Overtime => (regular, limit),
            Tier::AtLimit => (limit, limit),
            Tier::Overload => (limit, f64::INFINITY),
        }
    }

    #[inline(always)]
    pub(super) fn tolerance(&self, source: usize) -> f64 {
        self.grid.dust.max(LOAD_TOLERANCE * self.supplies[source].limit)
    }

    /// The sources whose links share `demand`.
    pub(super) fn sharers(&self, demand: usize) -> impl Iterator<Item = usize> {
        let parent = self.source_of(self.key_of(demand)) as u32;
        let children = self.parents.iter().enumerate().filter(move |&(_, &other)| other == parent);
        let shares = move |&source: &usize| {
            self.sources[source].link.is_some_and(|link| link.demand as usize == demand)
        };
        children
            .map(|(source, _)| source)
            .filter(shares)
            .take(self.assignments[demand].links as usize)
    }

    /// Notes the source in the journal, and lends it to be changed in all but its link's cell.
    #[inline(always)]
    pub(super) fn source_mut(&mut self, source: usize) -> &mut Source {
        if self.journal.is_open {
            self.journal.sources.push((source as u32, self.sources[source], self.parents[source]));
        }
        self.work += work::SIMPLEX_WRITE;
        &mut self.sources[source]
    }

    /// The same for an assignment, in all but its key.
    #[inline(always)]
    pub(super) fn assignment_mut(&mut self, demand: usize) -> &mut Assignment {
        if self.journal.is_open {
            self.journal.assignments.push((demand as u32, self.assignments[demand]));
        }
        self.work += work::SIMPLEX_WRITE;
        &mut self.assignments[demand]
    }

    /// Adds the load of `hours` of output in `cell`.
    #[inline(always)]
    pub(super) fn add_output(&mut self, cell: usize, hours: f64) {
        let made = self.network.cells[cell];
        self.source_mut(made.source as usize).load += made.rate * hours;
    }

    /// Changes the key, and no load.
    #[inline(always)]
    pub(super) fn set_key(&mut self, demand: usize, cell: usize) {
        let old = std::mem::replace(&mut self.assignment_mut(demand).key, cell as u32);
        self.users[cell] += 1;
        self.release(old);
    }

    /// Gives a source with no link a share of a demand. It changes no load.
    pub(super) fn attach(&mut self, demand: usize, cell: usize, hours: f64) {
        let source = self.source_of(cell);
        self.source_mut(source).link =
            Some(Link { demand: demand as u32, cell: cell as u32, hours });
        self.parents[source] = self.source_of(self.key_of(demand)) as u32;
        self.users[cell] += 1;
        let assignment = self.assignment_mut(demand);
        assignment.links += 1;
        assignment.shared += hours;
        self.unsettled.push(source as u32);
    }

    /// Takes the source's link away, which makes it a root. It changes no load.
    pub(super) fn detach(&mut self, source: usize) -> Option<Link> {
        let link = self.source_mut(source).link.take()?;
        self.parents[source] = NO_PARENT;
        self.release(link.cell);
        let assignment = self.assignment_mut(link.demand as usize);
        assignment.links -= 1;
        assignment.shared =
            if assignment.links == 0 { 0.0 } else { assignment.shared - link.hours };
        self.unsettled.push(source as u32);
        Some(link)
    }

    #[inline(always)]
    fn release(&mut self, cell: u32) {
        self.users[cell as usize] -= 1;
        if self.users[cell as usize] == 0 && cell as usize != self.network.lost() {
            self.maybe_idle.push(cell);
        }
    }

    pub(super) fn toggle_setup(&mut self, cell: usize) {
        let made = self.network.cells[cell];
        let setup_time = self.grid.exact.routes[made.route as usize].setup_time;
        let is_set_up = self.flip_setup(cell);
        self.source_mut(made.source as usize).load +=
            if is_set_up { setup_time } else { -setup_time };
        if is_set_up {
            self.maybe_idle.push(cell as u32);
        }
        if self.journal.is_open {
            self.journal.setups.push(cell as u32);
        }
    }

    fn flip_setup(&mut self, cell: usize) -> bool {
        let (cells, made) = (&self.network.cells, self.network.cells[cell]);
        let is_set_up = !self.is_set_up(cell);
        let of_item = &mut self.setups_of_item[made.item as usize];
        let on_source = &mut self.setups_on_source[made.source as usize];
        let period_of = |cell: &u32| cells[*cell as usize].period;
        if is_set_up {
            of_item.insert(
                of_item.partition_point(|other| period_of(other) <= made.period),
                cell as u32,
            );
            on_source.push(cell as u32);
        } else {
            of_item.retain(|&other| other as usize != cell);
            on_source.retain(|&other| other as usize != cell);
        }
        let has_any = is_set_up || of_item.iter().any(|other| period_of(other) == made.period);
        self.item_pattern.set(made.item as usize, made.period as usize, has_any);
        self.pattern.set(made.route as usize, made.period as usize, is_set_up);
        self.work += 4 * work::SIMPLEX_WRITE + (of_item.len() + on_source.len()) as Work;
        is_set_up
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            lots: self.journal.assignments.len(),
            setups: self.journal.setups.len(),
            prices: self.journal.sources.len(),
            cost: self.cost,
        }
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for (source, old, parent) in self.journal.sources.drain(checkpoint.prices..).rev() {
            let newer = std::mem::replace(&mut self.sources[source as usize], old);
            self.parents[source as usize] = parent;
            old.link.inspect(|link| self.users[link.cell as usize] += 1);
            newer.link.inspect(|link| self.users[link.cell as usize] -= 1);
        }
        for (demand, old) in self.journal.assignments.drain(checkpoint.lots..).rev() {
            let newer = std::mem::replace(&mut self.assignments[demand as usize], old);
            self.users[old.key as usize] += 1;
            self.users[newer.key as usize] -= 1;
        }
        while self.journal.setups.len() > checkpoint.setups
            && let Some(cell) = self.journal.setups.pop()
        {
            self.flip_setup(cell as usize);
        }
        self.cost = checkpoint.cost;
        self.unsettled.clear();
        self.maybe_idle.clear();
    }
}
