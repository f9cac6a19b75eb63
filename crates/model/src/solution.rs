//! The answer to a solve. Its fields are the fields of the result JSON.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::evaluation::{CostByKind, Evaluation, PeriodLoad};
use crate::instance::Instance;
use crate::line_lots::LineLots;
use crate::plan::Plan;

/// What is known about an instance after a solve.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// No plan is cheaper than this one by more than a millionth.
    Optimal,
    /// The plan passed the checker; a cheaper one may exist.
    Feasible,
    /// It is proved that no plan exists.
    Infeasible,
    /// No plan was found, and none was ruled out.
    #[default]
    Unknown,
}

/// Why a solve ended.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    /// Optimality or infeasibility was proved.
    Proof,
    /// The method's own rule: improvement had dried up, or its runs were done.
    #[default]
    Stall,
    /// The time limit.
    TimeLimit,
    /// The generation limit.
    Generations,
    /// A plan reached the target cost.
    Target,
    /// A plan came within the wanted gap of the bound.
    Gap,
    /// The solve was cancelled.
    Interrupt,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for StopReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// The result of a solve. What is not known is `None`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Solution {
    /// The instance's name.
    pub instance: String,
    /// The method's name, such as `gata-flow`.
    pub method: String,
    /// What is known.
    pub status: Status,
    /// Why the solve ended.
    pub stopped_by: StopReason,
    /// The plan's cost, by the checker.
    pub cost: Option<f64>,
    /// No plan costs less than this.
    pub lower_bound: Option<f64>,
    /// `100 * (cost - lower_bound) / cost`: the most that a better plan could save.
    pub gap_percent: Option<f64>,
    /// The items' names.
    pub items: Vec<String>,
    /// The periods' names.
    pub periods: Vec<String>,
    /// With several lines: their names.
    pub lines: Option<Vec<String>>,
    /// A feasible plan, as `lots[item][period]`, summed over the lines.
    pub lots: Option<Vec<Vec<f64>>>,
    /// With several lines: the lots of each.
    pub line_lots: Option<LineLots>,
    /// The parts of `cost`.
    pub cost_by_kind: Option<CostByKind>,
    /// `stock[item][period]` at the end of the period.
    pub stock: Option<Vec<Vec<f64>>>,
    /// If any item may be late: `backlog[item][period]`, the units owed at the end of the period.
    pub backlog: Option<Vec<Vec<f64>>>,
    /// If any item's sales may be lost: `lost[item][period]`, the units that are never made.
    pub lost: Option<Vec<Vec<f64>>>,
    /// Hours used in each period, summed over the lines.
    pub load: Option<Vec<PeriodLoad>>,
    /// With several lines: `line_load[line][period]`, the hours used.
    pub line_load: Option<Vec<Vec<PeriodLoad>>>,
    /// Hours of overtime in each period, summed over the lines.
    pub overtime: Option<Vec<f64>>,
    /// With status `Unknown`: hours past capacity in each period, in the least overloaded plan found.
    pub excess: Option<Vec<f64>>,
    /// With several lines: `excess` as `line_excess[line][period]`.
    pub line_excess: Option<Vec<Vec<f64>>>,
    /// With status `Infeasible`: why, in a planner's words.
    pub reason: Option<String>,
    /// With status `Infeasible`: the figures behind `reason`.
    pub infeasibility: Option<Infeasibility>,
    /// What reading the instance warned of. Whoever read it fills this in.
    pub warnings: Vec<String>,
    /// Whether lots had to be whole numbers.
    pub whole_units: bool,
    /// Wall time.
    pub seconds: f64,
    /// Seconds until the plan was found.
    pub best_found_at: Option<f64>,
    /// The random seed.
    pub seed: u64,
    /// The number of islands.
    pub islands: usize,
    /// The number of threads.
    pub threads: usize,
    /// How much searching was done.
    pub work: Work,
    /// How plan and bound improved.
    pub convergence: Convergence,
    /// Where the threads' time went. It is not part of the JSON.
    #[serde(skip)]
    #[doc(hidden)]
    pub timing: Timing,
}

impl Solution {
    /// A result for `instance` that knows nothing yet.
    #[doc(hidden)]
    pub fn unknown(instance: &Instance) -> Self {
        Self {
            instance: instance.name().to_owned(),
            items: instance.items().iter().map(|item| item.name.clone()).collect(),
            periods: instance.periods().iter().map(|period| period.name.clone()).collect(),
            lines: (instance.line_count() > 1)
                .then(|| instance.line_names().map(str::to_owned).collect()),
            ..Self::default()
        }
    }

    /// Records a plan that the checker has passed, with all that follows from it.
    #[doc(hidden)]
    pub fn set_plan(&mut self, plan: Plan, evaluation: Evaluation) {
        assert!(evaluation.is_feasible(), "a solution holds only feasible plans");
        self.status = Status::Feasible;
        self.cost = Some(evaluation.cost.total());
        self.cost_by_kind = Some(evaluation.cost);
        self.lots = Some(plan.into_lots());
        self.line_lots = evaluation.line_lots;
        self.line_load = Some(evaluation.line_load).filter(|lines| lines.len() > 1);
        self.backlog = evaluation.backlog;
        self.lost = evaluation.lost;
        self.stock = Some(evaluation.stock);
        self.overtime = Some(evaluation.load.iter().map(|load| load.overtime).collect());
        self.load = Some(evaluation.load);
    }

    /// Records the hours past capacity in a plan that the checker has failed.
    #[doc(hidden)]
    pub fn set_excess(&mut self, evaluation: &Evaluation) {
        let excess = |loads: &Vec<PeriodLoad>| loads.iter().map(|load| load.excess).collect();
        let lines = &evaluation.line_load;
        self.excess = Some(excess(&evaluation.load));
        self.line_excess = (lines.len() > 1).then(|| lines.iter().map(excess).collect());
    }

    /// A copy of the plan, to check or to start another solve from.
    pub fn plan(&self) -> Option<Plan> {
        let plan = match &self.line_lots {
            Some(line_lots) => Plan::from_lines(line_lots.clone()),
            None => Plan::new(self.lots.clone()?),
        };
        Some(match &self.lost {
            Some(lost) => plan.with_lost(lost.clone()),
            None => plan,
        })
    }
}

/// Counters of effort, summed over the islands unless said otherwise.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Work {
    /// Generations on the island that ran most.
    pub generations: u64,
    /// Times that the islands met, to trade migrants or subtrees of the proof.
    pub epochs: u64,
    /// Moves tried in bursts.
    pub moves: u64,
    /// Nodes of the proof tree.
    pub nodes: u64,
}

/// A cost at a time.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CostPoint {
    /// Seconds since the start.
    pub seconds: f64,
    /// The cost.
    pub cost: f64,
}

impl CostPoint {
    /// `cost` at `seconds`.
    pub fn new(seconds: f64, cost: f64) -> Self {
        Self { seconds, cost }
    }
}

/// Step curves of a solve, each in time order. Long curves are thinned.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Convergence {
    /// The best feasible cost.
    pub best: Vec<CostPoint>,
    /// The lower bound.
    pub bound: Vec<CostPoint>,
    /// Each island's best feasible cost.
    pub islands: Vec<Vec<CostPoint>>,
}

/// Task times, for scaling studies.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// Wall seconds from the start of the first epoch to the end of the last.
    pub island_seconds: f64,
    /// Seconds spent inside island tasks, summed over the threads.
    pub busy_seconds: f64,
    /// The epochs, up to a million task times in all.
    pub epochs: Vec<EpochTimes>,
}

/// The task times of one epoch.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct EpochTimes {
    /// Seconds that each island's task took.
    pub islands: Vec<f64>,
}

/// Why no plan exists.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Infeasibility {
    /// The first period by which demand is proved impossible to meet.
    pub period: String,
    /// The least hours that the demand up to that period takes, with one setup an item.
    pub hours_needed: f64,
    /// Regular and overtime hours up to that period. If they cover `hours_needed`, the cause is
    /// that lots do not fit into single periods without further setups.
    pub hours_available: f64,
    /// The items with the largest part of `hours_needed`, largest first.
    pub heaviest_items: Vec<ItemHours>,
    /// Hours to add to each period's capacity, with which a plan was found and checked.
    pub extra_capacity: Option<Vec<f64>>,
    /// With several lines: the names of those that are short. The hours above are theirs.
    pub lines: Vec<String>,
    /// With several lines: `extra_capacity` as `line_extra_capacity[line][period]`.
    pub line_extra_capacity: Option<Vec<Vec<f64>>>,
    /// The least hours found that make a plan possible if they are added to every period alike, on
    /// each line that is short.
    pub equal_extra_capacity: Option<f64>,
}

/// An item's part in a number of hours.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ItemHours {
    /// The item's name.
    pub item: String,
    /// Its run and setup hours.
    pub hours: f64,
}
