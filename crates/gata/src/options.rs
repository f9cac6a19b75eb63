//! What a caller may choose about a solve.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use gata_islands::{Limits, Listener};

use crate::{CancelToken, Config, Method, Migration, Plan, Progress, Topology};

/// The choices for a solve. What is set here overrides the [`Config`], which overrides the
/// method's preset.
///
/// With neither a time limit nor a generation limit, `gata-flow` ends at a proof, when improvement
/// has dried up, or after 30 seconds, and the other methods end by their own rules. Either limit
/// replaces those rules.
///
/// ```
/// use gata::{Generator, Options};
///
/// let instance = Generator::new(6, 8).generate()?;
/// let options = Options::new().seed(7).islands(3).generations(5);
///
/// // A seed, an island count and a generation limit fix the plan, whatever the threads.
/// let alone = gata::solve(&instance, &options.clone().threads(1))?;
/// let together = gata::solve(&instance, &options.threads(2))?;
/// assert_eq!(alone.lots, together.lots);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) method: Option<Method>,
    pub(crate) config: Config,
    pub(crate) seed: Option<u64>,
    pub(crate) threads: Option<usize>,
    pub(crate) islands: Option<usize>,
    pub(crate) topology: Option<Topology>,
    pub(crate) migration: Option<Migration>,
    pub(crate) limits: Limits,
    pub(crate) proof: Option<bool>,
    pub(crate) start: Option<Plan>,
    pub(crate) whole_units: Option<bool>,
    pub(crate) listener: OptionalListener,
    pub(crate) cancel: CancelToken,
    pub(crate) clock_start: Option<Instant>,
    pub(crate) time_reserve: Duration,
    pub(crate) adopts_this_thread: bool,
}

/// A closure has no `Debug`, which `Options` needs.
#[derive(Clone, Default)]
pub(crate) struct OptionalListener(pub(crate) Option<Listener>);

impl fmt::Debug for OptionalListener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

impl Options {
    /// `gata-flow` with seed 1, on every core.
    pub fn new() -> Self {
        Self::default()
    }

    /// The search method.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// Parameters to lay over the method's preset.
    pub fn config(self, config: Config) -> Self {
        Self { config, ..self }
    }

    /// The random seed.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The number of threads, from 1 to 1,024.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The number of islands, from 1 to 1,024. Unless the preset names one, each thread gets one.
    pub fn islands(self, islands: usize) -> Self {
        Self { islands: Some(islands), ..self }
    }

    /// Who sends migrants to whom.
    pub fn topology(self, topology: Topology) -> Self {
        Self { topology: Some(topology), ..self }
    }

    /// Whether islands wait for each other.
    pub fn migration(self, migration: Migration) -> Self {
        Self { migration: Some(migration), ..self }
    }

    /// The wall time after which [`solve`](crate::solve) returns.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.limits.time_limit = Some(limit.as_secs_f64());
        self
    }

    /// The most generations for each island; at least one.
    pub fn generations(mut self, generations: u64) -> Self {
        self.limits.generations = Some(generations);
        self
    }

    /// Stops at a plan that costs this or less.
    pub fn target(mut self, cost: f64) -> Self {
        self.limits.target = Some(cost);
        self
    }

    /// Stops once no plan can be cheaper than the best by more than this percentage of its cost.
    pub fn gap_percent(mut self, percent: f64) -> Self {
        self.limits.gap = Some(percent);
        self
    }

    /// Whether `gata-flow` runs its proof tree. It gives a lower bound either way.
    pub fn proof(self, enabled: bool) -> Self {
        Self { proof: Some(enabled), ..self }
    }

    /// A plan to begin from. If it is feasible, the result costs no more; if not, it is repaired.
    pub fn start(self, plan: Plan) -> Self {
        Self { start: Some(plan), ..self }
    }

    /// Whether every lot must be a whole number.
    pub fn whole_units(self, whole_units: bool) -> Self {
        Self { whole_units: Some(whole_units), ..self }
    }

    /// Calls `listener` when the cost or the bound improves, and after each epoch. It runs on the
    /// search's threads, one call at a time, so it should be quick. With whole units it hears the
    /// costs of plans before their lots are rounded.
    ///
    /// ```
    /// use std::sync::mpsc;
    ///
    /// let instance = gata::Generator::new(4, 6).generate()?;
    /// let (sender, receiver) = mpsc::channel();
    /// let options = gata::Options::new().on_progress(move |progress| {
    ///     let _ = sender.send(progress.cost);
    /// });
    /// gata::solve(&instance, &options)?;
    /// assert!(receiver.try_iter().any(|cost| cost.is_some()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { listener: OptionalListener(Some(Arc::new(listener))), ..self }
    }

    /// Lets another thread end the solve, which then returns the best plan so far.
    ///
    /// ```
    /// use std::time::Duration;
    /// use gata::{CancelToken, Generator, Options, StopReason};
    ///
    /// let instance = Generator::new(40, 24).generate()?;
    /// let token = CancelToken::new();
    /// let options = Options::new().time_limit(Duration::from_secs(60)).cancel_token(token.clone());
    /// let solving = std::thread::spawn(move || gata::solve(&instance, &options));
    /// token.cancel();
    /// assert_eq!(solving.join().unwrap()?.stopped_by, StopReason::Interrupt);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cancel_token(self, cancel: CancelToken) -> Self {
        Self { cancel, ..self }
    }

    /// Counts the time limit and all reported times from `instant`, such as the start of the
    /// process, and not from the call to [`solve`](crate::solve).
    pub fn clock_start(self, instant: Instant) -> Self {
        Self { clock_start: Some(instant), ..self }
    }

    /// Keeps this much of the time limit, and at most half, for what the caller does afterwards.
    /// [`Format::writing_time`](crate::Format::writing_time) estimates what a result file takes.
    pub fn time_reserve(self, time_reserve: Duration) -> Self {
        Self { time_reserve, ..self }
    }

    /// Makes the calling thread one of the pool's, which saves a short solve a tenth of its time.
    /// Rayon never releases that thread, so this is only for a process that solves once.
    #[doc(hidden)]
    pub fn adopt_this_thread(self) -> Self {
        Self { adopts_this_thread: true, ..self }
    }
}
