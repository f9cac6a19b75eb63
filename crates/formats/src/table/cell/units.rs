//! The units that headings state.

use super::unit_words::{
    calendar_unit, currency, frequency, is_counted, is_per, is_plain_word, is_power_of_ten,
    is_scale,
};
use super::words::{self, canonical, clock_unit, quantity_unit};

/// As much of a strange word as is kept.
const WORD_BYTES: usize = 20;

/// A unit of working time or of the calendar.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TimeUnit(pub &'static str);

impl TimeUnit {
    pub const HOUR: Self = Self("hour");
    pub const SHIFT: Self = Self("shift");
    pub const DAY: Self = Self("day");
    pub const WEEK: Self = Self("week");
    pub const MONTH: Self = Self("month");
    pub const QUARTER: Self = Self("quarter");
}

/// An unknown word that stands where a unit would: in brackets, or after "per".
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct StrangeWord {
    /// Held in place, so that a heading stays cheap to copy.
    bytes: [u8; WORD_BYTES],
    /// Whether it follows "per".
    pub is_divisor: bool,
    /// Whether it is the only one. Several are more likely a remark.
    pub is_alone: bool,
}

impl StrangeWord {
    fn new(word: &str, is_divisor: bool, is_alone: bool) -> Self {
        let mut bytes = [0; WORD_BYTES];
        bytes.iter_mut().zip(word.bytes()).for_each(|(slot, byte)| *slot = byte);
        Self { bytes, is_divisor, is_alone }
    }

    pub fn word(&self) -> &str {
        self.bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid().trim_end_matches('\0'))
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
    pub strange: Option<StrangeWord>,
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
        let currency = currency(words, text);
        let mut unit = Self { clock, quantity, currency, ..Self::default() };
        let bracket = text.find(['(', '[', '{']).map(|at| words::words(&text[..at]).len());
        // "C/O" is a changeover.
        let divisor = (1..words.len()).find(|&i| is_per(&words[i]) && words[i - 1] != "c");
        // Whatever the name is, the unit begins no later than here.
        let marked = bracket.into_iter().chain(divisor).min().unwrap_or(words.len());
        for (i, word) in words.iter().enumerate() {
            unit.per = unit.per.or(frequency(word).map(TimeUnit));
            if i >= name_length.min(marked).max(1) {
                unit.take_in(words, i, i >= marked);
            } else {
                unit.is_scaled |= word.len() > 2 && is_scale(word);
            }
        }
        unit
    }

    /// Adds what word `i` says. Unless it `must_be_known`, it may be any word of a title.
    fn take_in(&mut self, words: &[String], i: usize, must_be_known: bool) {
        let (before, word, next) = (&*words[i - 1], &*words[i], words.get(i + 1));
        let is_divisor = is_per(before);
        let is_per_annum =
            matches!(word, "a" | "y") && next.is_none() && (is_divisor || before == "p");
        let calendar = calendar_unit(word).or(is_per_annum.then_some("year")).map(TimeUnit);
        let slot = if is_divisor || is_per_annum { &mut self.per } else { &mut self.calendar };
        *slot = slot.or(calendar);
        self.counts_units |= canonical(word) == "unit";
        self.is_per_lot |= is_divisor && ["lot", "batch"].contains(&word);

        let is_number = word.bytes().all(|byte| byte.is_ascii_digit());
        self.is_scaled |= is_scale(word) || (is_number && is_multiple(words, i, must_be_known));

        let is_known = || {
            is_number
                || calendar.is_some()
                || frequency(word).is_some()
                || is_scale(word)
                || is_plain_word(word)
                || (word == "p" && next.is_some_and(|x| x == "a"))
        };
        if must_be_known && !is_known() {
            let earlier = self.strange.filter(|x| x.is_divisor || !is_divisor);
            self.strange = Some(match earlier {
                Some(earlier) => StrangeWord { is_alone: false, ..earlier },
                None => StrangeWord::new(word, is_divisor, self.strange.is_none()),
            });
        }
    }
}

/// Whether the number at `i` is a multiple, as in "per 50 kg", "x10" and "(1000 pcs)", and not a
/// period or a count, as in "Demand per 3" and "(100 items)".
fn is_multiple(words: &[String], i: usize, is_in_unit: bool) -> bool {
    let (before, number, next) = (&*words[i - 1], &*words[i], words.get(i + 1));
    let is_round = is_power_of_ten(number) && number != "10";
    let has_unit = is_in_unit && next.is_some();
    match before {
        _ if number == "1" => false,
        "x" => true,
        _ if is_per(before) => is_round || has_unit,
        _ => (is_round || (number == "10" && has_unit)) && !next.is_some_and(|x| is_counted(x)),
    }
}
