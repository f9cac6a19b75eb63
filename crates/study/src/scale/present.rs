//! The tables and plots of a scaling study.

use gata::internal::keyword;
use gata_report::Table;
use gata_report::chart::{Axis, LineChart, Series, colour};
use gata_report::text::{count, duration, fixed, money};
use maud::{Render, html};

use super::design::{Design, Study};
use super::measure::Row;
use super::projection::{CORES, Profile};
use super::request::Scale;
use super::target::{self, TargetRuns};
use super::trial::Measurements;
use crate::machine::{Machine, VERSION};
use crate::summary::{Part, Summary, figure, or_dash};

const NOTABLE_SLOWDOWN: f64 = 1.2;

pub(super) fn summary(
    scale: &Scale,
    design: &Design,
    machine: &Machine,
    all: &[Measurements],
    measured: &[Vec<Row>],
    target_runs: &[Option<TargetRuns>],
) -> Summary {
    let mut cautions = Vec::new();
    if design.most_threads() > design.cores {
        let cores = count(design.cores, "core");
        cautions.push(format!("Thread counts marked * are above this machine's {cores}."));
    }
    let mut parts = Vec::new();
    for ((measurements, rows), to_target) in all.iter().zip(measured).zip(target_runs) {
        let to_target = to_target
            .as_ref()
            .map(|to_target| (to_target, target::rows(&measurements.instance, to_target)));
        let of = |study| rows.iter().filter(|row| row.study == study).collect::<Vec<_>>();
        let sections = [
            fixed_work(Study::Strong, measurements, design, &of(Study::Strong)),
            fixed_work(Study::Weak, measurements, design, &of(Study::Weak)),
            equal_time(measurements, design, &of(Study::EqualTime)),
            to_target.as_ref().and_then(|(to_target, rows)| target::part(to_target, rows)),
            projection(measurements, design),
        ];
        let titled = |part: Part| Part {
            title: format!("{}: {}", measurements.instance, part.title),
            ..part
        };
        parts.extend(sections.into_iter().flatten().map(titled));
        let of_target = to_target
            .iter()
            .flat_map(|(to_target, rows)| target::cautions(to_target, rows, &measurements.method));
        let warnings = warnings(measurements, rows).map(str::to_owned).chain(of_target);
        cautions.extend(warnings.map(|warning| format!("{}: {warning}", measurements.instance)));
    }
    let setup = [
        ("Machine", machine.to_string()),
        ("Version", format!("gata {VERSION}")),
        ("Method", format!("{}, proof tree off", all[0].method)),
        ("Seed", scale.seed.to_string()),
    ];
    let repeats = count(scale.repeats as usize, "interleaved run");
    Summary {
        kind: "Scaling study",
        title: all[0].method.clone(),
        subtitle: format!(
            "{} on {}; medians of {repeats}",
            count(all.len(), "instance"),
            count(design.cores, "core")
        ),
        cautions,
        parts,
        setup: setup.map(|(name, value)| (name.to_owned(), value)).into(),
    }
}

fn warnings(measurements: &Measurements, rows: &[Row]) -> impl Iterator<Item = &'static str> {
    let fixed_work = || measurements.trials.iter().filter(|trial| trial.layout.fixed_work);
    let warnings = [
        (
            rows.iter().any(|row| row.same_plan == Some(false)),
            "runs that must give the same plan did not. That is a fault in gata.",
        ),
        (
            fixed_work().any(|trial| trial.ended_early()),
            "runs ended before their generations did, as when the bound meets the cost. Speed-up \
             is given only where the work was still equal; a harder instance measures better.",
        ),
        (
            rows.iter().any(|row| !row.above_cores && row.task_slowdown > Some(NOTABLE_SLOWDOWN)),
            "the same tasks ran markedly slower on more threads. Other programs, cores that share \
             hardware, or memory limit the speed-up here, and the projection leaves that out.",
        ),
        (
            fixed_work().all(|trial| trial.solution.work.epochs < 2),
            "the runs ended before a first migration; raise --seconds or --generations.",
        ),
    ];
    warnings.into_iter().filter_map(|(holds, warning)| holds.then_some(warning))
}

fn leading_cells(row: &Row) -> [String; 3] {
    let mark = if row.above_cores { "*" } else { "" };
    [keyword(row.migration), format!("{mark}{}", row.threads), row.islands.to_string()]
}

fn range(low: Option<f64>, high: Option<f64>) -> String {
    let high = high.map_or("no plan".to_owned(), |high| fixed(high, 3));
    or_dash(low, |low| format!("{}–{high}", fixed(low, 3)))
}

fn percent(share: Option<f64>) -> String {
    or_dash(share, |share| format!("{}%", fixed(100.0 * share, 1)))
}

fn fixed_work(
    study: Study,
    measurements: &Measurements,
    design: &Design,
    rows: &[&Row],
) -> Option<Part> {
    let columns = [
        "Threads",
        "Islands",
        "Seconds",
        "Range",
        "Speed-up",
        "Efficiency",
        "Serial",
        "Waiting",
        "Same plan",
    ];
    let shown = columns.len() - usize::from(study == Study::Weak);
    let mut table = Table::new(&["Migration"], &columns[..shown]);
    for row in rows {
        let figures = [
            fixed(row.seconds, 3),
            range(Some(row.seconds_low), Some(row.seconds_high)),
            figure(row.speedup, 2),
            percent(row.efficiency),
            percent(row.serial_fraction),
            percent(row.waiting_share),
            row.same_plan.map_or("–", |same| if same { "yes" } else { "NO" }).to_owned(),
        ];
        table.push(leading_cells(row).into_iter().chain(figures).take(shown + 1));
    }
    let generations = count(measurements.budget.generations as usize, "generation");
    let (title, note) = match study {
        Study::Strong => (
            "strong scaling",
            "The same islands on more threads. Serial is the Karp-Flatt fraction.",
        ),
        _ => (
            "weak scaling",
            "Islands grow with the threads, and speed-up is in generations a second. Serial is Gustafson's fraction.",
        ),
    };
    let note = format!(
        "{note} Each island runs {generations}. Waiting is the share of the threads' time that \
         they stood idle, at migrations or at the end, while islands ran."
    );

    let most = design.most_threads() as f64;
    let speedups = lines(rows, |row| {
        let at = |seconds: f64| Some(row.speedup? * row.seconds / seconds);
        Some([at(row.seconds_high)?, row.speedup?, at(row.seconds_low)?])
    });
    let limit = design.threads.iter().map(|&t| (t as f64, t.min(design.cores) as f64));
    let ideal = Series::new("ideal on these cores", "grey", limit.collect()).dashed();
    let top =
        rows.iter().filter_map(|row| row.speedup).fold(most.min(design.cores as f64), f64::max);
    let speedups = std::iter::once(ideal).chain(speedups).collect();
    let waits = lines(rows, |row| Some([100.0 * row.waiting_share?; 3]));
    let longest = rows.iter().filter_map(|row| row.waiting_share).fold(0.1, f64::max);
    let chart =
        |axis, lines| LineChart::new(Axis::doubling("threads", most), axis, lines).half_width();
    let plots = html! {
        .pair {
            (chart(Axis::linear("speed-up", 0.0, top), speedups))
            (chart(Axis::linear("% waiting", 0.0, 100.0 * longest), waits))
        }
    };
    (!rows.is_empty()).then(|| Part { plots, ..Part::table(title, note, table) })
}

/// A line over the threads for each kind of migration, from each row's low, median and high.
fn lines(rows: &[&Row], value: impl Fn(&Row) -> Option<[f64; 3]>) -> Vec<Series> {
    let line = |(index, rows): (usize, &[&Row])| {
        let known = rows.iter().filter_map(|row| Some((row.threads as f64, value(row)?)));
        let (points, spreads) = known.map(|(x, [low, y, high])| ((x, y), (low, high))).unzip();
        Series::new(&keyword(rows[0].migration), colour(index), points).with_spreads(spreads)
    };
    rows.chunk_by(|a, b| a.migration == b.migration).enumerate().map(line).collect()
}

fn equal_time(measurements: &Measurements, design: &Design, rows: &[&Row]) -> Option<Part> {
    let best = measurements.best_cost();
    let above = |cost: Option<f64>| {
        let (cost, best) = (cost?, best?);
        Some(if cost > best { 100.0 * (cost - best) / best } else { 0.0 }).filter(|p| p.is_finite())
    };
    let columns = ["Threads", "Islands", "Cost", "% above best", "Range", "No plan", "Waiting"];
    let mut table = Table::new(&["Migration"], &columns);
    for row in rows {
        let figures = [
            or_dash(row.cost, money),
            figure(above(row.cost), 3),
            range(above(row.cost_low), above(row.cost_high)),
            row.no_plan.to_string(),
            percent(row.waiting_share),
        ];
        table.push(leading_cells(row).into_iter().chain(figures));
    }
    let highest = |row: &Row| above(row.cost_high.or(row.cost));
    let gaps = lines(rows, |row| Some([above(row.cost_low)?, above(row.cost)?, highest(row)?]));
    let worst = rows.iter().filter_map(|row| highest(row)).fold(0.0, f64::max);
    let threads = Axis::doubling("threads", design.most_threads() as f64);
    let plots = LineChart::new(threads, Axis::linear("% above best", 0.0, worst), gaps).render();
    let note = format!(
        "One island a thread for {}, with another seed in each repeat, against the best plan of \
         this and the two studies above.",
        duration(measurements.budget.seconds)
    );
    (!rows.is_empty()).then(|| Part { plots, ..Part::table("quality in equal time", note, table) })
}

fn projection(measurements: &Measurements, design: &Design) -> Option<Part> {
    let columns = CORES.map(|cores| count(cores, "core"));
    let mut table =
        Table::new(&["Migration", "Islands"], &columns.each_ref().map(String::as_str)[1..]);
    let diagonal = CORES.map(|cores| (cores as f64, cores as f64));
    let mut lines = vec![Series::new("ideal", "grey thin", diagonal.into())];
    for &migration in &design.migrations {
        let Some(profile) = Profile::new(measurements, design, migration) else { continue };
        for (islands, speedups) in [
            (format!("the same {}", design.islands), CORES.map(|c| Some(profile.same_islands(c)))),
            ("one a core".to_owned(), CORES.map(|cores| profile.island_per_core(cores))),
        ] {
            let label = format!("{}, islands: {islands}", keyword(migration));
            let points = CORES.iter().zip(speedups).filter_map(|(&c, s)| Some((c as f64, s?)));
            lines.push(Series::new(&label, colour(lines.len() - 1), points.collect()).dashed());
            let figures = speedups[1..].iter().map(|&speedup| figure(speedup, 1));
            table.push([keyword(migration), islands].into_iter().chain(figures));
        }
    }
    let most = CORES[CORES.len() - 1] as f64;
    let axes = (Axis::doubling("cores", most), Axis::doubling("projected speed-up", most));
    let plots = LineChart::new(axes.0, axes.1, lines).render();
    let note = "A projection from the task times of a run on one thread. It knows nothing of memory \
                bandwidth, shared caches or clock rates, so expect less.";
    let title = "projected speed-up (not measured)";
    (!table.is_empty()).then(|| Part { plots, ..Part::table(title, note, table) })
}
