//! The lines of a map that refusals suggest, to bring a figure to the unit of the others.

use gata_model::Field;

use super::stated::Stated;
use crate::hint::table_block;
use crate::sheet::Sheet;
use crate::table::cell::units::TimeUnit;

/// The units to convert to.
pub(super) struct Conversions {
    period_length: Option<TimeUnit>,
    /// The first that is stated.
    quantity: Option<&'static str>,
    has_demand_a_quantity: bool,
}

impl Conversions {
    pub fn new(all: &[Stated<'_>], period_length: Option<TimeUnit>) -> Self {
        let mut quantities = all.iter().filter_map(|x| Some((x.field, x.unit.quantity?)));
        Self {
            period_length,
            quantity: quantities.clone().next().map(|x| x.1),
            has_demand_a_quantity: quantities.any(|x| x.0 == Field::Demand),
        }
    }

    /// For those of `times` that are in minutes or seconds, if that mends them all.
    pub fn to_hours(&self, times: &[&Stated<'_>]) -> Option<String> {
        let is_off = |x: &&&Stated<'_>| {
            x.unit.clock.or(x.unit.calendar).is_some_and(|x| x != TimeUnit::HOUR)
        };
        let mut sheets: Vec<(&Sheet, Vec<String>)> = Vec::new();
        for time in times.iter().filter(is_off) {
            let is_alike =
                |x: &&&Stated<'_>| std::ptr::eq(x.sheet, time.sheet) && x.key == time.key;
            if times.iter().filter(is_alike).any(|x| x.unit.clock != time.unit.clock) {
                return None;
            }
            let line = self.line(time, clock_factor(time)?)?;
            match sheets.iter_mut().find(|x| std::ptr::eq(x.0, time.sheet)) {
                Some((_, lines)) if lines.contains(&line) => {}
                Some((_, lines)) => lines.push(line),
                None => sheets.push((time.sheet, vec![line])),
            }
        }
        let blocks: Vec<_> =
            sheets.iter().map(|(sheet, lines)| table_block(sheet, lines)).collect();
        Some(format!("; the lines {} convert to hours", blocks.join(" ")))
    }

    /// For a figure that is per some other stretch than a period. Empty if there are none.
    pub fn to_period(&self, figure: &Stated<'_>) -> String {
        let stretches = figure.unit.per.zip(self.period_length);
        let factor = stretches.and_then(|(from, to)| Some((in_a_year(from)?, in_a_year(to)?)));
        let is_flow = matches!(figure.field, Field::HoldingCost | Field::BacklogCost);
        self.block(figure, factor.filter(|_| is_flow))
    }

    /// For a figure in another metric unit. Empty if there are none.
    pub fn to_usual_quantity(&self, figure: &Stated<'_>) -> String {
        // A demand that states no unit could be in either.
        let to = self.quantity.filter(|_| self.has_demand_a_quantity);
        self.block(figure, to.and_then(|to| quantity_factor(figure, to)))
    }

    fn block(&self, figure: &Stated<'_>, factor: Option<Fraction>) -> String {
        let line = factor.and_then(|factor| self.line(figure, factor));
        line.map(|x| format!(", by the lines {}", table_block(figure.sheet, &[x])))
            .unwrap_or_default()
    }

    /// A scale ends all checks of a figure's unit. So none is offered for "min per 1000", where it
    /// would mend one fault and hide the other.
    fn line(&self, figure: &Stated<'_>, (numerator, denominator): Fraction) -> Option<String> {
        let unit = figure.unit;
        let faults = [
            unit.is_scaled,
            unit.clock.is_some_and(|x| x != TimeUnit::HOUR),
            unit.per.zip(self.period_length).is_some_and(|x| x.0 != x.1),
            unit.quantity.is_some_and(|x| Some(x) != self.quantity),
        ];
        let factor = if numerator.is_multiple_of(denominator) {
            (numerator / denominator).to_string()
        } else if denominator.is_multiple_of(numerator) {
            format!("\"1/{}\"", denominator / numerator)
        } else {
            format!("\"{numerator}/{denominator}\"")
        };
        (faults.into_iter().filter(|&x| x).count() == 1)
            .then(|| format!("{} = {factor}", figure.key))
    }
}

/// A numerator and a denominator.
type Fraction = (u32, u32);

fn clock_factor(time: &Stated<'_>) -> Option<Fraction> {
    let count = match time.unit.clock? {
        TimeUnit("minute") => 60,
        TimeUnit("second") => 3_600,
        TimeUnit(_) => return None,
    };
    let is_per_time = time.is_rate || time.field == Field::OvertimeCost;
    Some(if is_per_time { (count, 1) } else { (1, count) })
}

/// None for days and shifts, since only the plant knows how many it works.
fn in_a_year(stretch: TimeUnit) -> Option<u32> {
    match stretch {
        TimeUnit("year") => Some(1),
        TimeUnit::QUARTER => Some(4),
        TimeUnit::MONTH => Some(12),
        TimeUnit::WEEK => Some(52),
        TimeUnit(_) => None,
    }
}

fn quantity_factor(figure: &Stated<'_>, to: &str) -> Option<Fraction> {
    const KINDS: [[(&str, u32); 3]; 2] = [
        [("grams", 1), ("kilograms", 1_000), ("tonnes", 1_000_000)],
        [("millilitres", 1), ("litres", 1_000), ("hectolitres", 100_000)],
    ];
    let from = figure.unit.quantity?;
    let (from, to) = KINDS.iter().find_map(|kind| {
        let size = |unit| kind.iter().find(|x| x.0 == unit).map(|x| x.1);
        size(from).zip(size(to))
    })?;
    match figure.field {
        Field::Demand | Field::InitialStock | Field::SafetyStock => Some((from, to)),
        _ if figure.is_rate => Some((from, to)),
        _ => figure.is_per_quantity().then_some((to, from)),
    }
}
