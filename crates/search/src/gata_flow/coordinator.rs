//! Between epochs: passes the best plan between islands and proof, shares out the work among them,
//! and decides when to stop.

use gata_islands::{Coordinator, SideTask};
use gata_model::StopReason;

use super::context::SearchContext;
use super::island::FlowIsland;
use crate::lots::Schedule;
use crate::problem::proves;
use crate::tools::work::Work;
use crate::tree::{ProofSettings, Tree, TreeTask};
use crate::window_bound::WindowBound;

/// Up to this many cells, a proof is usually over before threads have paid for themselves.
const TINY_CELLS: usize = 120;
const OPENING_BURSTS: f64 = 2.0;
const OPENING_PROOF_WORK: Work = 4_000_000;
/// Provers trade subtrees, the windows start a step, and a closed tree is noticed, only between
/// epochs. So while the tree gets most of the work, epochs are this short.
const PROVING_GENERATIONS: u64 = 1;
/// A plan has to be better by this share to count as progress.
const PROGRESS: f64 = 1e-5;
/// The stall rule waits for this many bursts on each island, within these limits of work.
const PATIENCE_BURSTS: Work = 2_500;
const LEAST_PATIENCE: Work = 300_000_000;
const MOST_PATIENCE: Work = 2_000_000_000;
/// The plan counts as settled after this many bursts of all islands without progress, or after this
/// much work of theirs in any case. From then on, most work goes to the bound.
const SETTLED_BURSTS: Work = 800;
const SETTLED_WORK: Work = 3_300_000_000;
/// The windows' work, as a multiple of the islands': before the plan has settled, and after.
const EARLY_WINDOW_RATIO: f64 = 0.05;
const LATE_WINDOW_RATIO: f64 = 7.0;
/// On a shorter horizon, windows cut it up too finely to help a tree that may close.
const LEAST_PERIODS_BESIDE_TREE: usize = 10;
/// The tree starts again when the windows have cut its open setups to this share.
const RESTART_SHARE: f64 = 0.7;
/// With more routes than this, even a window of one period is too large to solve exactly.
const MOST_WINDOW_ROUTES: usize = 300;

/// What runs beside an island.
pub(super) struct ProofTask<'a> {
    tree: Option<TreeTask<'a>>,
    /// With the best plan. Its windows spread over all threads.
    windows: Option<(Box<WindowBound<'a>>, Schedule)>,
}

impl SideTask for ProofTask<'_> {
    fn run(&mut self) {
        self.tree.iter_mut().for_each(SideTask::run);
        if let Some((windows, best)) = &mut self.windows {
            windows.step(best.cost, &best.pattern);
        }
    }
}

pub(super) struct FlowCoordinator<'a> {
    context: &'a SearchContext<'a>,
    settings: &'a ProofSettings,
    pub tree: Tree<'a>,
    /// Made when first needed, and away while it works.
    windows: Option<Box<WindowBound<'a>>>,
    windows_are_away: bool,
    window_bound: f64,
    window_work: Work,
    /// The setups that were left to decide when the tree last started.
    open_setups: usize,
    /// The work that the windows have been entitled to so far.
    window_allowance: Work,
    pub best: Option<Schedule>,
    /// By island, as of its last epoch.
    pub moves: Vec<u64>,
    stop_on_stall: bool,
    /// The work of all islands so far.
    island_work: Work,
    /// The last plan that counted as progress.
    milestone: Milestone,
}

struct Milestone {
    island_work: Work,
    window_work: Work,
    overload: f64,
    cost: f64,
}

impl<'a> FlowCoordinator<'a> {
    pub fn new(
        context: &'a SearchContext<'a>,
        settings: &'a ProofSettings,
        islands: usize,
        stop_on_stall: bool,
    ) -> Self {
        Self {
            context,
            settings,
            tree: Tree::new(context.root, context.grid, settings, context.monitor, islands),
            windows: None,
            windows_are_away: false,
            window_bound: context.root.bound,
            window_work: 0,
            open_setups: context.grid.exact.cells() - context.root.pricer.fixings().count(),
            window_allowance: 0,
            best: None,
            moves: vec![0; islands],
            stop_on_stall,
            island_work: 0,
            milestone: Milestone {
                island_work: 0,
                window_work: 0,
                overload: f64::INFINITY,
                cost: f64::INFINITY,
            },
        }
    }

    /// Before the first epoch, on a tiny instance: a few moves for a good plan, and then the tree.
    /// If that does not end the solve, it leaves subtrees for all provers to start on.
    pub fn open_on_one_thread(&mut self, first: &mut FlowIsland<'a>) -> Option<StopReason> {
        let mut task = ProofTask { tree: None, windows: None };
        if self.context.grid.exact.cells() <= TINY_CELLS {
            first.open(OPENING_BURSTS);
            self.after_epoch(0, first, None);
            task.tree = self.tree.begin_task(0, OPENING_PROOF_WORK);
            task.run();
        }
        self.after_epoch(0, first, Some(task));
        self.proof().or_else(|| self.context.monitor.stop_reason())
    }

    /// No plan costs less.
    pub fn bound(&self) -> f64 {
        self.tree.bound().max(self.window_bound)
    }

    fn best_plan(&self) -> Option<&Schedule> {
        self.best.as_ref().filter(|best| best.is_feasible())
    }

    fn proof(&self) -> Option<StopReason> {
        let problem = self.context.grid.exact;
        if self.bound() < problem.cost_ceiling {
            self.context.monitor.report_bound(self.bound());
        }
        let is_met = self.best_plan().is_some_and(|best| proves(self.window_bound, best.cost));
        (is_met || self.tree.is_closed()).then_some(StopReason::Proof)
    }

    /// The monitor also hears from islands that have run ahead, so its verdict would not repeat.
    fn goal_met(&self) -> Option<StopReason> {
        self.context.monitor.limits().met_by(self.best_plan()?.cost, Some(self.bound()))
    }

    /// Whether the search has gone without progress for as long as it took to get there, and at least
    /// for its patience, while no proof is in sight.
    fn has_stalled(&self) -> bool {
        let islands = self.moves.len() as Work;
        let patience =
            (PATIENCE_BURSTS * self.context.burst_work).clamp(LEAST_PATIENCE, MOST_PATIENCE);
        let then = self.milestone.island_work + self.milestone.window_work;
        self.island_work + self.window_work - then > then.max(patience * islands)
            && !self.tree.is_promising()
    }

    fn is_settled(&self) -> bool {
        let idle = self.island_work - self.milestone.island_work;
        self.best_plan().is_some()
            && (idle > SETTLED_BURSTS * self.context.burst_work || self.island_work > SETTLED_WORK)
    }

    /// The work of the windows, as a multiple of the islands'.
    fn window_ratio(&self) -> f64 {
        let problem = self.context.grid.exact;
        let is_of_use = self.settings.enabled
            && self.settings.windows
            && problem.periods() > 1
            && problem.routes.len() <= MOST_WINDOW_ROUTES
            && self.best_plan().is_some();
        match (self.is_settled(), self.tree.is_promising()) {
            _ if !is_of_use || self.tree.is_closing() => 0.0,
            _ if !self.settings.tree => LATE_WINDOW_RATIO,
            (false, true) => 0.0,
            (false, false) => EARLY_WINDOW_RATIO,
            (true, true) if problem.periods() < LEAST_PERIODS_BESIDE_TREE => 0.0,
            (true, _) => LATE_WINDOW_RATIO,
        }
    }

    fn restart_tree_if_narrowed(&mut self, windows: &WindowBound) {
        let open_setups = self.context.grid.exact.cells() - windows.fixings.count();
        if (open_setups as f64) < RESTART_SHARE * self.open_setups as f64 && !self.tree.is_closing()
        {
            self.tree.restart(&windows.fixings, windows.bound_on_the_rest, windows.work / 2);
            self.open_setups = open_setups;
        }
    }

    fn lend_windows(&mut self) -> Option<(Box<WindowBound<'a>>, Schedule)> {
        // A step cannot pause, so the first waits until it is paid for. Later ones wait for the debt
        // of the one before.
        let first_step = if self.windows.is_none() {
            WindowBound::first_step_work(self.context.grid.exact.cells())
        } else {
            0
        };
        if self.windows_are_away
            || self.window_allowance < self.window_work + first_step
            || self.window_ratio() == 0.0
        {
            return None;
        }
        let SearchContext { root, sensitivity, unit, monitor, .. } = self.context;
        let best = self.best_plan()?.clone();
        self.windows_are_away = true;
        let new = || Box::new(WindowBound::new(root, sensitivity, *unit, monitor));
        Some((self.windows.take().unwrap_or_else(new), best))
    }
}

impl<'a> Coordinator<FlowIsland<'a>> for FlowCoordinator<'a> {
    type SideTask = ProofTask<'a>;

    const LETS_ISLANDS_RUN_AHEAD: bool = true;

    fn sync_interval(&self) -> u64 {
        let is_mostly_proof =
            self.tree.is_closing() || self.tree.is_promising() && self.is_settled();
        if is_mostly_proof { PROVING_GENERATIONS } else { u64::MAX }
    }

    fn before_epoch(
        &mut self,
        index: usize,
        _: &mut FlowIsland<'a>,
        generations: u64,
    ) -> Option<ProofTask<'a>> {
        let work = self.context.generation_work * generations;
        self.window_allowance += (self.window_ratio() * work as f64) as Work;
        let tree = self.tree.begin_task(index, self.tree.budget(work, self.is_settled()));
        let windows = self.lend_windows();
        // Last, so that the plan is no more settled here than it was for the epoch's length.
        self.island_work += work;
        (tree.is_some() || windows.is_some()).then_some(ProofTask { tree, windows })
    }

    fn after_epoch(
        &mut self,
        index: usize,
        island: &mut FlowIsland<'a>,
        task: Option<ProofTask<'a>>,
    ) {
        let (tree_task, windows) = task.map_or((None, None), |task| (task.tree, task.windows));
        if let Some(found) = tree_task.and_then(|task| self.tree.end_task(index, task)) {
            island.adopt(found);
        }
        if let Some((windows, _)) = windows {
            island.suggest(windows.pattern());
            (self.window_bound, self.window_work) = (windows.bound, windows.work);
            self.restart_tree_if_narrowed(&windows);
            (self.windows, self.windows_are_away) = (Some(windows), false);
        }
        self.moves[index] = island.moves();
        let Some(best) = island.best.as_ref().filter(|best| best.challenge(&mut self.best)) else {
            return;
        };
        if best.is_feasible() {
            self.tree.tighten(best.cost);
        }
        let (overload, cost, last) = (best.overload, best.cost, &self.milestone);
        if overload < last.overload * (1.0 - PROGRESS) || cost < last.cost * (1.0 - PROGRESS) {
            self.milestone = Milestone {
                island_work: self.island_work,
                window_work: self.window_work,
                overload,
                cost,
            };
        }
    }

    fn stop_reason(&mut self) -> Option<StopReason> {
        let stall = || (self.stop_on_stall && self.has_stalled()).then_some(StopReason::Stall);
        self.proof().or_else(|| self.goal_met()).or_else(stall)
    }
}
