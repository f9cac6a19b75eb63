//! The units that headings state.

use super::words::{canonical, clock_unit, quantity_unit};

/// A unit of working time or of the calendar.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TimeUnit(pub &'static str);

impl TimeUnit {
    pub const HOUR: Self = Self("hour");
    pub const DAY: Self = Self("day");
    pub const WEEK: Self = Self("week");
    pub const MONTH: Self = Self("month");
    pub const QUARTER: Self = Self("quarter");

    fn of_calendar(word: &str) -> Option<Self> {
        let word = match word {
            "d" | "daily" | "tag" | "tage" | "jour" | "jours" | "dia" | "dias" => "day",
            "weekly" | "woche" | "semaine" | "semana" => "week",
            "monthly" | "monat" | "mois" | "mes" | "mese" => "month",
            "pa" | "annual" | "annually" | "yearly" | "jahr" | "an" | "ano" | "anno" | "jaar" => {
                "year"
            }
            _ => canonical(word),
        };
        ["shift", "day", "week", "month", "quarter", "year"]
            .into_iter()
            .find(|x| *x == word)
            .map(Self)
    }
}

/// What a heading says about its unit.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Unit {
    /// The hour of "h/unit" and of "€/h".
    pub clock: Option<TimeUnit>,
    /// The day of "Setup time (days)".
    pub calendar: Option<TimeUnit>,
    /// The week of "h/week".
    pub per: Option<TimeUnit>,
    /// In thousands, per hundred, in percent and the like.
    pub is_scaled: bool,
    /// "Capacity (kg)".
    pub counts_units: bool,
    /// "h/batch".
    pub is_per_lot: bool,
    /// The tonnes of "€/t".
    pub quantity: Option<&'static str>,
    pub currency: Option<&'static str>,
}

impl Unit {
    /// Takes the unit of quantity and its multiple from `other`, unless this states its own.
    pub fn adopt_quantity(&mut self, other: Self) {
        if self.quantity.is_none() {
            self.quantity = other.quantity;
            self.is_scaled |= other.is_scaled;
        } else if other.quantity.is_none() && other.currency.is_none() {
            // "In thousands" holds for "Quantity (pcs)" too.
            self.is_scaled |= other.is_scaled;
        }
    }

    pub fn adopt_clock(&mut self, other: Self) {
        self.clock = self.clock.or(other.clock);
    }

    /// Reads a heading's words, of which the first `name_length` are its name.
    pub fn parse(words: &[String], name_length: usize, text: &str) -> Self {
        let clock = words.iter().find_map(|word| clock_unit(word)).map(TimeUnit);
        let quantity = words.iter().find_map(|word| quantity_unit(word));
        let currency = [('€', "eur"), ('$', "usd"), ('£', "gbp"), ('₣', "chf")]
            .into_iter()
            .find(|&(sign, code)| text.contains(sign) || words.iter().any(|word| word == code))
            .map(|(_, code)| code);
        let mut unit = Self { clock, quantity, currency, ..Self::default() };
        for i in name_length..words.len() {
            let is_per_annum = words[i] == "a" && i + 1 == words.len();
            unit.per = unit.per.or(is_per_annum.then_some(TimeUnit("year")));
            let slot = if ["per", "pro", "par", "por"].contains(&&*words[i - 1])
                || words[i].ends_with("ly")
            {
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
