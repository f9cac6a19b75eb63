//! Only a map converts units, so those of the figures that were read have to agree.

use gata_model::Field;

use super::cell_units::CellUnits;
use super::conversions::Conversions;
use super::stated::Stated;
use super::strange_units::doubt;
use crate::error::{Findings, quoted};
use crate::hint::{table_block, toml_string};
use crate::sheet::Sheet;
use crate::table::cell::heading::Heading;
use crate::table::cell::units::{TimeUnit, Unit};
use crate::table::cell::vocabulary::Meaning;
use crate::table::mapping::block::Evidence;

/// The headings of the figures that were read, and the units in their cells.
#[derive(Default)]
pub(super) struct UnitCheck<'a> {
    stated: Vec<Stated<'a>>,
    /// What the map scales is in the unit that the user chose. Each has its factor.
    scaled: Vec<(Stated<'a>, f64)>,
}

const SCALE_ADVICE: &str = "or convert it with `scale` in a map";

/// `unit` as it is meant for `field`.
fn meant_for(field: Field, mut unit: Unit) -> Unit {
    // Units per day and cost per shift are rates in those units of working time.
    if matches!(field, Field::ProcessTime | Field::OvertimeCost) {
        unit.calendar = unit.calendar.or(unit.per.take());
    } else if matches!(field, Field::HoldingCost | Field::BacklogCost) || unit.clock.is_some() {
        // "€/unit-year" and "hours a day".
        unit.per = unit.per.or(unit.calendar.take());
    }
    unit
}

impl<'a> UnitCheck<'a> {
    /// Notes the units of one figure of `sheet`.
    pub fn record(
        &mut self,
        sheet: &'a Sheet,
        evidence: &Evidence,
        scale: Option<f64>,
        in_cells: &CellUnits<'a>,
        findings: &mut Findings,
    ) {
        let Heading { meaning, mut unit, is_mapped, .. } = evidence.heading;
        let Some(field) = evidence.heading.field() else { return };
        let own = || (evidence.place.clone(), evidence.text.clone());
        let (place, text) = evidence.unit_note.clone().unwrap_or_else(own);
        // Once a map has said what "Stock min." is, that word is only a part of its name.
        if is_mapped && field == Field::InitialStock && !text.contains(['(', '[']) {
            unit.clock = None;
        }
        if scale.is_some() {
            in_cells.check_one_scale_fits(unit, findings);
        }
        let role = evidence.heading.role();
        let of_cells = in_cells.unconverted.iter().map(|x| {
            (
                x.place.to_string(),
                x.place.text().into_owned(),
                x.unit,
                format!("units.{}", toml_string(&x.written)),
            )
        });
        for (place, text, unit, key) in
            std::iter::once((place, text, unit, format!("scale.{role}"))).chain(of_cells)
        {
            let stated = Stated {
                sheet,
                place,
                heading: quoted(&text),
                field,
                unit: meant_for(field, unit),
                is_rate: meaning == Meaning::Rate,
                key,
                has_units_in_cells: in_cells.are_complete(),
            };
            match scale {
                None => self.stated.push(stated),
                Some(factor) => self.scaled.push((stated, factor)),
            }
        }
    }

    /// A map outlives the export that it was written for. So a figure that it still converts may by
    /// now be in the unit of the others.
    fn check_conversions(&self, findings: &mut Findings) {
        let mut clocks = self.stated.iter().filter_map(|x| x.unit.clock);
        let clock = clocks.next().unwrap_or(TimeUnit::HOUR);
        // Where the others disagree, that is the fault to report.
        let is_agreed = clocks.all(|other| other == clock);
        let quantity = self.stated.iter().find_map(|x| x.unit.quantity);
        for (Stated { place, heading, field, unit, .. }, factor) in &self.scaled {
            let converts = |ratio: f64| (factor.max(factor.recip()) / ratio - 1.0).abs() < 1e-3;
            let cause = |unit: &str| {
                format!("{heading} is in {unit} like the other figures, yet the map scales {field}")
            };
            if unit.is_scaled {
                continue;
            } else if is_agreed
                && unit.clock == Some(clock)
                && (converts(60.0) || converts(3_600.0))
            {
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
        let conversions = Conversions::new(&self.stated, period_length);
        for stated @ &Stated { ref place, ref heading, field, unit, .. } in &self.stated {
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
                         {SCALE_ADVICE}{}",
                        conversions.to_period(stated)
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
        self.warn_of_plain_units(findings);
        self.check_working_time(&conversions, findings);
        self.check_conversions(findings);
        let remedy = |figure: &Stated<'_>| conversions.to_usual_quantity(figure);
        self.check_alike(|unit| unit.quantity, "quantities in the same unit", remedy, findings);
        self.check_alike(
            |unit| unit.currency,
            "costs in the same currency",
            |_| String::new(),
            findings,
        );
    }

    /// A "unit" beside a demand in pallets may be a pallet, or one of the things on it.
    fn warn_of_plain_units(&self, findings: &mut Findings) {
        let mut demands = self.stated.iter().filter(|x| x.field == Field::Demand);
        let Some((demand, unit)) = demands.find_map(|x| Some((x, x.unit.quantity?))) else {
            return;
        };
        let is_per_unit = |x: &&Stated<'_>| {
            x.is_per_quantity()
                && x.unit.quantity.is_none()
                && (x.unit.counts_units || x.is_rate && x.heading.to_lowercase().contains("unit"))
        };
        if let Some(Stated { place, heading, .. }) = self.stated.iter().find(is_per_unit)
            && unit != "pieces"
        {
            let contrast = format!("{heading} counts units, and {} is in {unit}", demand.heading);
            findings.warn(place, contrast + "; they are taken to be the same unit");
        }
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
                         the lines {} take the numbers as they stand",
                        table_block(stated.sheet, &[format!("{} = 1", stated.key)])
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
        remedy: impl Fn(&Stated<'_>) -> String,
        findings: &mut Findings,
    ) {
        let mut stated = self.stated.iter().filter_map(|x| Some((x, of(x.unit)?)));
        let Some((first, usual)) = stated.next() else { return };
        for (own, unit) in stated.filter(|x| x.1 != usual) {
            let (Stated { place, heading, key, .. }, remedy) = (own, remedy(own));
            let key = key.split('.').next().unwrap_or(key);
            let contrast = format!("{heading} is in {unit}, but {} is in {usual}", first.heading);
            findings.error(
                place,
                format_args!(
                    "{contrast}; give all {rule}, or convert it with `{key}` in a map{remedy}"
                ),
            );
        }
    }

    fn check_working_time(&self, conversions: &Conversions, findings: &mut Findings) {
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
        // Given with the first problem only, since a map must not have it twice.
        let mut conversion = conversions.to_hours(&times.clone().map(|x| x.0).collect::<Vec<_>>());
        let has_one_remedy = conversion.is_some();
        for (Stated { place, heading, has_units_in_cells, .. }, field, unit) in times {
            if has_one_remedy && conversion.is_none() {
                break;
            }
            let other = &first.heading;
            let contrast = format!("but {other} is in {stated}s");
            let mut advice = || {
                format!(
                    "name one unit of time in each heading, or convert in a map{}",
                    conversion.take().unwrap_or_default()
                )
            };
            match unit {
                Some(TimeUnit(unit)) if unit != stated => {
                    findings.error(
                        place,
                        format_args!("{heading} is in {unit}s, {contrast}; {}", advice()),
                    );
                }
                // A time with no unit is most likely in hours.
                None if TimeUnit(stated) != TimeUnit::HOUR && !has_units_in_cells => {
                    if matches!(field, OvertimeCapacity | OvertimeCost) {
                        findings.warn(
                            place,
                            format_args!("{heading} names no unit; taken as {stated}s"),
                        );
                    } else {
                        findings.error(
                            place,
                            format_args!("{heading} names no unit, {contrast}; {}", advice()),
                        );
                    }
                }
                _ => {}
            }
        }
    }
}
