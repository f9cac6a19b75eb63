//! The units that headings state. Nothing is converted, so they have to agree.

use gata_model::Field;

use super::vocabulary::canonical;
use crate::error::{Findings, quoted};
use crate::sheet::Spot;

/// A unit of working time or of the calendar.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct TimeUnit(&'static str);

impl TimeUnit {
    pub const HOUR: Self = Self("hour");
    pub const DAY: Self = Self("day");
    pub const WEEK: Self = Self("week");
    pub const MONTH: Self = Self("month");
    pub const QUARTER: Self = Self("quarter");

    /// The unit of the clock that `word` names.
    pub fn of(word: &str) -> Option<Self> {
        match word {
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunden" => Some(Self::HOUR),
            "min" | "mins" | "minute" | "minutes" | "minuten" => Some(Self("minute")),
            "s" | "sec" | "secs" | "second" | "seconds" => Some(Self("second")),
            "ms" | "millisecond" | "milliseconds" => Some(Self("millisecond")),
            _ => None,
        }
    }

    fn of_calendar(word: &str) -> Option<Self> {
        let word = match word {
            "d" | "daily" => "day",
            "weekly" => "week",
            "monthly" => "month",
            "pa" | "annual" | "annually" | "yearly" => "year",
            _ => canonical(word),
        };
        ["shift", "day", "week", "month", "quarter", "year"]
            .into_iter()
            .find(|x| *x == word)
            .map(Self)
    }
}

/// What a heading says about its unit.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Unit {
    /// The hour of "h/unit" and of "€/h".
    clock: Option<TimeUnit>,
    /// The day of "Setup time (days)".
    calendar: Option<TimeUnit>,
    /// The week of "h/week".
    per: Option<TimeUnit>,
    /// In thousands, per hundred, in percent and the like.
    is_scaled: bool,
    /// "Capacity (kg)".
    counts_units: bool,
    /// "h/batch".
    is_per_lot: bool,
}

impl Unit {
    /// Reads a heading's words, of which the first `name_length` are its name.
    pub fn parse(words: &[String], name_length: usize) -> Self {
        let clock = words.iter().find_map(|word| TimeUnit::of(word));
        let mut unit = Self { clock, ..Self::default() };
        for i in name_length..words.len() {
            let is_per_annum = words[i] == "a" && i + 1 == words.len();
            unit.per = unit.per.or(is_per_annum.then_some(TimeUnit("year")));
            let slot = if words[i - 1] == "per" || words[i].ends_with("ly") {
                &mut unit.per
            } else {
                &mut unit.calendar
            };
            *slot = slot.or(TimeUnit::of_calendar(&words[i]));
            unit.counts_units |= canonical(&words[i]) == "unit";
            unit.is_per_lot |= words[i - 1] == "per" && ["lot", "batch"].contains(&&*words[i]);
            unit.is_scaled |= matches!(
                canonical(&words[i]),
                "percent"
                    | "pct"
                    | "k"
                    | "keur"
                    | "kusd"
                    | "teur"
                    | "cent"
                    | "ct"
                    | "hundred"
                    | "thousand"
                    | "million"
                    | "dozen"
                    | "000"
                    | "100"
                    | "1000"
            );
        }
        unit
    }
}

/// The headings of the figures that were read.
#[derive(Default)]
pub(super) struct Units<'a>(Vec<(Spot<'a>, Field, Unit)>);

impl<'a> Units<'a> {
    pub fn record(&mut self, heading: Spot<'a>, field: Field, mut unit: Unit) {
        // Units per day and cost per shift are rates in those units of working time.
        if matches!(field, Field::ProcessTime | Field::OvertimeCost) {
            unit.calendar = unit.calendar.or(unit.per.take());
        } else if field == Field::HoldingCost || unit.clock.is_some() {
            // "€/unit-year" and "hours a day".
            unit.per = unit.per.or(unit.calendar.take());
        }
        self.0.push((heading, field, unit));
    }

    /// Reports units that disagree with each other, or with the length of the periods.
    pub fn check(&self, period_length: Option<TimeUnit>, findings: &mut Findings) {
        for &(spot, field, unit) in &self.0 {
            let heading = quoted(&spot.text());
            if unit.is_scaled {
                let cause = "is scaled or relative; give plain units, hours and money";
                findings.error(spot, format_args!("{heading} {cause}"));
            }
            if matches!(field, Field::InitialStock | Field::SafetyStock)
                && let Some(TimeUnit(span)) = unit.calendar
            {
                findings.error(spot, format_args!("{heading} is in {span}s; give it in units"));
            }
            if field == Field::ProcessTime && unit.is_per_lot {
                findings
                    .warn(spot, format_args!("{heading}: demand is taken to be in batches too"));
            }
            if matches!(field, Field::Capacity | Field::OvertimeCapacity) && unit.counts_units {
                let cause = "is taken as working time, which process and setup times use up";
                findings.warn(spot, format_args!("{heading} {cause}"));
            }
            match (unit.per, period_length) {
                (Some(TimeUnit(per)), Some(TimeUnit(length))) if per != length => findings.error(
                    spot,
                    format_args!(
                        "{heading} is per {per}, but a period is a {length}; give it per {length}"
                    ),
                ),
                (Some(TimeUnit(per)), None) => {
                    findings.warn(
                        spot,
                        format_args!("{heading}: each period is taken to be one {per}"),
                    );
                }
                _ => {}
            }
        }
        self.check_working_time(findings);
    }

    fn check_working_time(&self, findings: &mut Findings) {
        use Field::{Capacity, OvertimeCapacity, OvertimeCost, ProcessTime, SetupTime};
        let times = (self.0.iter())
            .filter(|x| {
                matches!(x.1, ProcessTime | SetupTime | Capacity | OvertimeCapacity | OvertimeCost)
            })
            .map(|&(spot, field, unit)| (spot, field, unit.clock.or(unit.calendar)));
        let Some((first, TimeUnit(stated))) = times.clone().find_map(|x| Some((x.0, x.2?))) else {
            return;
        };
        for (spot, field, unit) in times {
            let (heading, other) = (quoted(&spot.text()), quoted(&first.text()));
            let contrast = format!("but {other} is in {stated}s");
            let advice = "give all times in the same unit, and name it in each heading";
            match unit {
                Some(TimeUnit(unit)) if unit != stated => {
                    findings
                        .error(spot, format_args!("{heading} is in {unit}s, {contrast}; {advice}"));
                }
                // A time with no unit is most likely in hours.
                None if TimeUnit(stated) != TimeUnit::HOUR => {
                    if matches!(field, OvertimeCapacity | OvertimeCost) {
                        findings.warn(
                            spot,
                            format_args!("{heading} names no unit; taken as {stated}s"),
                        );
                    } else {
                        findings.error(
                            spot,
                            format_args!("{heading} names no unit, {contrast}; {advice}"),
                        );
                    }
                }
                _ => {}
            }
        }
    }
}
