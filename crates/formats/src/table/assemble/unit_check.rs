//! Only a map converts units, so those of the figures that were read have to agree.

use gata_model::Field;

use super::strange_units::doubt;
use crate::error::{Findings, quoted};
use crate::table::cell::heading::Heading;
use crate::table::cell::units::{TimeUnit, Unit};
use crate::table::cell::vocabulary::Meaning;

/// The headings of the figures that were read.
#[derive(Default)]
pub(crate) struct UnitCheck {
    stated: Vec<Stated>,
    /// Those that the map scales, each with its factor.
    scaled: Vec<(Stated, f64)>,
}

struct Stated {
    place: String,
    /// In quotes.
    heading: String,
    field: Field,
    unit: Unit,
    is_rate: bool,
}

const SCALE_ADVICE: &str = "or convert it with `scale` in a map";

impl Stated {
    /// What a map calls the figure.
    fn role(&self) -> &'static str {
        if self.is_rate { "rate" } else { self.field.key() }
    }

    /// The line of a map that converts this figure, if it is in minutes or seconds.
    fn conversion_to_hours(&self) -> Option<String> {
        let (unit, count) = match self.unit.clock? {
            TimeUnit(unit @ "minute") => (unit, 60),
            TimeUnit(unit @ "second") => (unit, 3_600),
            TimeUnit(_) => return None,
        };
        let is_per_time = self.is_rate || self.field == Field::OvertimeCost;
        let factor = if is_per_time { count.to_string() } else { format!("\"1/{count}\"") };
        Some(format!(", such as `{} = {factor}` for {unit}s", self.role()))
    }
}

impl UnitCheck {
    pub fn record(&mut self, place: String, text: &str, field: Field, heading: Heading) {
        let (mut unit, is_rate) = (heading.unit, heading.meaning == Meaning::Rate);
        // Units per day and cost per shift are rates in those units of working time.
        if matches!(field, Field::ProcessTime | Field::OvertimeCost) {
            unit.calendar = unit.calendar.or(unit.per.take());
        } else if matches!(field, Field::HoldingCost | Field::BacklogCost) || unit.clock.is_some() {
            // "€/unit-year" and "hours a day".
            unit.per = unit.per.or(unit.calendar.take());
        }
        self.stated.push(Stated { place, heading: quoted(text), field, unit, is_rate });
    }

    /// What the map scales is in the unit that the user chose, whatever its heading says.
    pub fn record_scaled(
        &mut self,
        place: String,
        heading: &str,
        field: Field,
        unit: Unit,
        factor: f64,
    ) {
        self.scaled.push((
            Stated { place, heading: quoted(heading), field, unit, is_rate: false },
            factor,
        ));
    }

    /// A map outlives the export that it was written for. So a figure that it still converts may by
    /// now be in the unit of the others.
    fn check_conversions(&self, findings: &mut Findings) {
        let clock = self.stated.iter().find_map(|x| x.unit.clock).unwrap_or(TimeUnit::HOUR);
        let quantity = self.stated.iter().find_map(|x| x.unit.quantity);
        for (Stated { place, heading, field, unit, .. }, factor) in &self.scaled {
            let converts = |ratio: f64| (factor.max(factor.recip()) / ratio - 1.0).abs() < 1e-3;
            let cause = |unit: &str| {
                format!("{heading} is in {unit} like the other figures, yet the map scales {field}")
            };
            if unit.is_scaled {
                continue;
            } else if unit.clock == Some(clock) && (converts(60.0) || converts(3_600.0)) {
                let cause = cause(&format!("{}s", clock.0));
                findings.error(place, format_args!("the map does not fit: {cause}"));
            } else if let Some(quantity) = quantity.filter(|&x| unit.quantity == Some(x))
                && converts(1_000.0)
            {
                findings.warn(place, cause(quantity));
            }
        }
    }

    /// Reports units that disagree with each other, or with the length of the periods.
    pub fn check(&self, period_length: Option<TimeUnit>, findings: &mut Findings) {
        for &Stated { ref place, ref heading, field, unit, .. } in &self.stated {
            if field == Field::OvertimeCost && unit.counts_units && unit.clock.is_none() {
                let cause = "is a cost per unit made, but overtime is paid by the hour";
                findings.error(place, format_args!("{heading} {cause}; give the cost of an hour"));
            }
            if unit.is_scaled {
                let cause = "is scaled or relative; give plain units, hours and money";
                findings.error(place, format_args!("{heading} {cause}, {SCALE_ADVICE}"));
            }
            if matches!(field, Field::InitialStock | Field::SafetyStock)
                && let Some(TimeUnit(span)) = unit.calendar
            {
                findings.error(place, format_args!("{heading} is in {span}s; give it in units"));
            }
            if matches!(field, Field::Demand | Field::InitialStock)
                && unit.clock == Some(TimeUnit("minute"))
            {
                let cause = "could be in minutes, in millions or a minimum; give it in units";
                findings.error(place, format_args!("{heading} {cause}, {SCALE_ADVICE}"));
            }
            if field == Field::ProcessTime && unit.is_per_lot {
                findings
                    .warn(place, format_args!("{heading}: demand is taken to be in batches too"));
            }
            if matches!(field, Field::Capacity | Field::OvertimeCapacity) && unit.counts_units {
                let cause = "is taken as working time, which process and setup times use up";
                findings.warn(place, format_args!("{heading} {cause}"));
            }
            match (unit.per, period_length) {
                (Some(TimeUnit(per)), Some(TimeUnit(length))) if per != length => findings.error(
                    place,
                    format_args!(
                        "{heading} is per {per}, but a period is a {length}; give it per {length}, \
                         {SCALE_ADVICE}"
                    ),
                ),
                (Some(TimeUnit(per)), None) => {
                    findings.warn(
                        place,
                        format_args!("{heading}: each period is taken to be one {per}"),
                    );
                }
                _ => {}
            }
        }
        self.check_strange_words(findings);
        self.check_working_time(findings);
        self.check_conversions(findings);
        self.check_alike(|unit| unit.quantity, "quantities in the same unit", findings);
        self.check_alike(|unit| unit.currency, "costs in the same currency", findings);
    }

    fn check_strange_words(&self, findings: &mut Findings) {
        let scaled = self.scaled.iter().map(|x| &x.0);
        let all: Vec<_> = self.stated.iter().chain(scaled).map(|x| (x.field, x.unit)).collect();
        for stated @ Stated { place, heading, field, unit, .. } in &self.stated {
            let Some(word) = unit.strange.map(|x| quoted(x.word())) else { continue };
            let cause = format!("{heading} has {word}, which gata does not know");
            match doubt(*field, *unit, &all) {
                Some(kind) => findings.error(
                    place,
                    format_args!(
                        "{cause} and which could be {kind}; write a known unit, {SCALE_ADVICE}: \
                         `{} = 1` takes the numbers as they stand",
                        stated.role()
                    ),
                ),
                None => findings.warn(place, cause + "; the numbers are taken as they stand"),
            }
        }
    }

    fn check_alike(
        &self,
        of: fn(Unit) -> Option<&'static str>,
        rule: &str,
        findings: &mut Findings,
    ) {
        let mut stated = self.stated.iter().filter_map(|x| Some((x, of(x.unit)?)));
        let Some((first, usual)) = stated.next() else { return };
        for (Stated { place, heading, .. }, unit) in stated.filter(|x| x.1 != usual) {
            let contrast = format!("{heading} is in {unit}, but {} is in {usual}", first.heading);
            findings.error(place, format_args!("{contrast}; give all {rule}, {SCALE_ADVICE}"));
        }
    }

    fn check_working_time(&self, findings: &mut Findings) {
        use Field::{Capacity, OvertimeCapacity, OvertimeCost, ProcessTime, SetupTime};
        let times = (self.stated.iter())
            .filter(|x| {
                matches!(
                    x.field,
                    ProcessTime | SetupTime | Capacity | OvertimeCapacity | OvertimeCost
                )
            })
            .map(|x| (x, x.field, x.unit.clock.or(x.unit.calendar)));
        let Some((first, TimeUnit(stated))) = times.clone().find_map(|x| Some((x.0, x.2?))) else {
            return;
        };
        let example = times.clone().find_map(|x| x.0.conversion_to_hours()).unwrap_or_default();
        for (Stated { place, heading, .. }, field, unit) in times {
            let other = &first.heading;
            let contrast = format!("but {other} is in {stated}s");
            let advice = format!("name one unit of time in each heading, {SCALE_ADVICE}{example}");
            match unit {
                Some(TimeUnit(unit)) if unit != stated => {
                    findings.error(
                        place,
                        format_args!("{heading} is in {unit}s, {contrast}; {advice}"),
                    );
                }
                // A time with no unit is most likely in hours.
                None if TimeUnit(stated) != TimeUnit::HOUR => {
                    if matches!(field, OvertimeCapacity | OvertimeCost) {
                        findings.warn(
                            place,
                            format_args!("{heading} names no unit; taken as {stated}s"),
                        );
                    } else {
                        findings.error(
                            place,
                            format_args!("{heading} names no unit, {contrast}; {advice}"),
                        );
                    }
                }
                _ => {}
            }
        }
    }
}
