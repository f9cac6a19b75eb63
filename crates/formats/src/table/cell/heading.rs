//! What a heading means, in whichever case, style and unit it is written.

use std::collections::HashMap;
use std::sync::LazyLock;

use gata_model::Field;

use super::dated::without_date;
use super::period_label::looks_like_period;
use super::rewording::{reworded, translated};
use super::unit_words::{calendar_unit, frequency, is_per, is_power_of_ten, is_scale};
use super::units::Unit;
use super::vocabulary::{Meaning, REMARK_WORDS, UNIT_WORDS, UNSUPPORTED, phrases};
use super::words::{canonical, is_among, words};

/// Longer text is a note, not a heading.
pub(crate) const MAX_HEADING_BYTES: usize = 120;
/// The rank of a heading such as "Promised date", known only by its first or last word.
pub(crate) const INFERRED_RANK: usize = 3;

/// Words with which the label of a subtotal begins or ends.
const TOTAL_WORDS: &str =
    "total subtotal sum summe zwischensumme totale subtotale totaal subtotaal totalt summa razem";

/// The rank of "Stock level" and "Stock 30/11", which yield to any plainer heading of the stock.
pub(crate) const LOOSE_STOCK_RANK: usize = 2;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Heading {
    pub meaning: Meaning,
    /// Of several headings with one meaning, the lowest rank says it most surely.
    pub rank: usize,
    pub unit: Unit,
    /// Such as "Paints total", which may also be the name of an item.
    pub mentions_total: bool,
    /// Whether the meaning is the map's.
    pub is_mapped: bool,
}

static MEANINGS: LazyLock<HashMap<String, (Meaning, usize)>> = LazyLock::new(|| {
    let mut meanings = HashMap::new();
    for &(meaning, groups) in phrases() {
        for (rank, group) in groups.iter().enumerate() {
            for phrase in group.split(", ") {
                meanings.insert(phrase.split(' ').map(canonical).collect(), (meaning, rank));
                meanings.entry(phrase.replace(' ', "")).or_insert((meaning, rank));
            }
        }
    }
    // "Hours" and "Units" are headings, but "S" and "L" are sizes and "min" and "kg" are units.
    meanings.retain(|phrase: &String, _| phrase != "time" && phrase != "unit");
    meanings
});

impl Heading {
    pub fn parse(text: &str) -> Self {
        let text = text.trim();
        if text == "#" {
            return Self { meaning: Meaning::Index, ..Self::default() };
        }
        if text.len() > MAX_HEADING_BYTES
            || text.starts_with('\'')
            || !text.contains(char::is_alphabetic)
        {
            return Self::default();
        }
        let mut all = words(text);
        let name_length =
            text.find(['(', '[', '{']).map_or(all.len(), |at| words(&text[..at]).len());
        if let Some(stock) = without_date(&all, name_length).map(|text| Self::parse(&text))
            && stock.gives(Field::InitialStock)
        {
            return Self { rank: stock.rank.max(LOOSE_STOCK_RANK), ..stock };
        }
        if name_length > 1 && all[0] == "min" && all[1] != "per" {
            "minimum".clone_into(&mut all[0]);
        }
        if name_length == 2 && all[1] == "min" && translated(canonical(&all[0])) == Some("stock") {
            "minimum".clone_into(&mut all[1]);
        }
        let terms: Vec<_> = all.iter().map(|word| canonical(word)).collect();
        let is_total = |term: &&str| is_among(term, TOTAL_WORDS);
        let ends = [terms.first(), terms[..name_length].last()];
        let mentions_total = ends.into_iter().flatten().any(is_total);

        let is_remark = || terms[..name_length].iter().any(|term| is_among(term, REMARK_WORDS));
        let Some((meaning, rank, length)) = look_up(&all[..name_length], &terms) else {
            let meaning = unsupported(&terms).unwrap_or_else(|| match terms[..name_length] {
                [.., "date"] | ["date", ..] => Meaning::Period,
                [.., "qty" | "quantity"] | ["qty" | "quantity", ..] if !looks_like_period(text) => {
                    Meaning::Figure(Field::Demand)
                }
                _ if is_remark() && !looks_like_period(text) => Meaning::Remark,
                _ => Meaning::Unknown,
            });
            // As in "HOLD_YR" and "Cover days", but not in "Stock at start of year".
            let ends_in_unit = matches!(&all[..name_length], [.., before, last]
                if calendar_unit(last).is_some() && last.len() > 1 && translated(before).is_some());
            return Self {
                meaning,
                rank: INFERRED_RANK,
                unit: Unit::parse(&all, (name_length - usize::from(ends_in_unit)).max(1), text),
                is_mapped: false,
                mentions_total,
            };
        };
        // Without a unit of time, "Productivity" may be a percentage.
        let is_vague_rate = meaning == Meaning::Rate && rank > 0 && !terms.contains(&"time");
        let is_capacity = meaning == Meaning::Figure(Field::Capacity);
        let meaning =
            if is_vague_rate { Meaning::Unknown } else { refined(meaning, &terms[length..]) };
        // "Capacity (t/h)" may be what a line is rated at, and yields to a plainer heading.
        let rank = rank.max(usize::from(is_capacity && meaning == Meaning::Rate));
        Self {
            meaning,
            rank,
            unit: Unit::parse(&all, length, text),
            mentions_total,
            is_mapped: false,
        }
    }

    /// Whether a label that is known to name no item or period heads a total.
    pub fn is_total(&self) -> bool {
        self.meaning == Meaning::Total || self.mentions_total
    }

    /// Whether the heading gives a figure, or says which lines can make an item.
    pub fn gives_figure(&self) -> bool {
        self.field().is_some() || self.meaning == Meaning::Allowed
    }

    /// Whether the heading gives `field` itself, and not something to take off it.
    pub fn gives(&self, field: Field) -> bool {
        self.field() == Some(field) && !self.is_downtime()
    }

    pub fn is_downtime(&self) -> bool {
        self.meaning == Meaning::Downtime
    }

    /// What a map calls the figure that the heading gives.
    pub fn role(&self) -> &'static str {
        match self.meaning {
            Meaning::Figure(field) => field.key(),
            Meaning::Rate => "rate",
            Meaning::Downtime => "downtime",
            _ => "allowed",
        }
    }

    /// The figure of an item or a period that the heading gives, in whatever form.
    pub fn field(&self) -> Option<Field> {
        match self.meaning {
            Meaning::Figure(field) => Some(field),
            Meaning::Rate => Some(Field::ProcessTime),
            Meaning::Downtime => Some(Field::Capacity),
            _ => None,
        }
    }
}

/// Whether `text` is a heading that a table is recognised by.
pub(crate) fn is_heading(text: &str) -> bool {
    let heading = Heading::parse(text);
    heading.field().is_some()
        || matches!(heading.meaning, Meaning::Item | Meaning::Period | Meaning::Line)
}

/// The meaning and rank of exactly these terms.
pub(crate) fn phrase(terms: &[&str]) -> Option<(Meaning, usize)> {
    MEANINGS.get(&terms.concat()).copied()
}

/// Whether `text` is nothing but a unit, such as "€/h" or "(pallets)".
pub(crate) fn is_unit(text: &str) -> bool {
    let text = text.trim();
    let is_bracketed = text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    (is_bracketed && !text.contains(|c: char| c.is_ascii_digit()))
        || words(text).iter().all(|word| is_unit_term(canonical(word)))
}

fn is_unit_term(term: &str) -> bool {
    is_among(term, UNIT_WORDS)
}

/// The meaning, rank and length of the longest phrase that only a unit follows.
fn look_up(name: &[String], terms: &[&str]) -> Option<(Meaning, usize, usize)> {
    // "Overtime (cost)" and "Stock (opening)" are phrases only with their brackets.
    let reordered = [&terms[name.len()..], &terms[..name.len()]].concat().concat();
    if let Some(&(meaning, rank)) = MEANINGS.get(&terms.concat()).or(MEANINGS.get(&reordered))
        && matches!(meaning, Meaning::Figure(_))
    {
        return Some((meaning, rank, terms.len()));
    }
    (1..=name.len()).rev().find_map(|length| {
        let exact = MEANINGS.get(&name[..length].concat());
        let listed = exact.or_else(|| MEANINGS.get(&terms[..length].concat())).copied();
        let (meaning, rank) = listed.or_else(|| Some((reworded(&terms[..length])?, 0)))?;
        // "Overalls" and "Means" are not the plurals of totals.
        if meaning == Meaning::Total && exact.is_none() && length == 1 {
            return None;
        }
        let rest = &terms[length..name.len()];
        let is_unit = (length..name.len()).all(|i| {
            let (word, is_divisor) = (&*name[i], is_per(&name[i - 1]));
            is_unit_term(terms[i])
                || is_per(word)
                || frequency(word).is_some()
                || (word.len() > 2 && is_scale(word))
                || (is_divisor
                    && (calendar_unit(word).is_some() || word.len() > 2 && is_power_of_ten(word)))
        });
        let takes_unit = matches!(
            meaning,
            Meaning::Figure(_)
                | Meaning::Rate
                | Meaning::Setup
                | Meaning::Shortage
                | Meaning::Total
        );
        // "Product/SKU" says the same thing twice.
        let is_synonym =
            matches!(rest, ["per", other] if MEANINGS.get(*other).is_some_and(|x| x.0 == meaning));
        (rest.is_empty() || is_synonym || (takes_unit && is_unit))
            .then_some((meaning, rank, length))
    })
}

/// The unit settles what "Setup (h)", "Overtime (€/h)" and "Run rate (h/unit)" hold.
pub(crate) fn refined(meaning: Meaning, unit: &[&str]) -> Meaning {
    let has = |terms: &[&str]| unit.windows(terms.len()).any(|window| window == terms);
    match meaning {
        Meaning::Setup if has(&["money"]) && !has(&["time"]) => Meaning::Figure(Field::SetupCost),
        Meaning::Setup if has(&["time"]) && !has(&["money"]) => Meaning::Figure(Field::SetupTime),
        Meaning::Figure(Field::OvertimeCapacity) if has(&["money"]) => {
            Meaning::Figure(Field::OvertimeCost)
        }
        Meaning::Figure(Field::ProcessTime) if has(&["per", "time"]) => Meaning::Rate,
        Meaning::Figure(Field::Capacity) if has(&["unit", "per", "time"]) => Meaning::Rate,
        Meaning::Rate if has(&["time", "per"]) => Meaning::Figure(Field::ProcessTime),
        Meaning::Rate
        | Meaning::Figure(Field::Demand | Field::InitialStock | Field::SafetyStock)
            if has(&["money"]) =>
        {
            Meaning::Remark
        }
        _ => meaning,
    }
}

fn unsupported(terms: &[&str]) -> Option<Meaning> {
    let tails: Vec<_> = (0..terms.len()).map(|first| terms[first..].concat()).collect();
    let occurs = |stem| tails.iter().any(|tail| tail.starts_with(stem));
    let topic = UNSUPPORTED.iter().find(|(_, stems)| stems.split(' ').any(occurs));
    topic.map(|(topic, _)| Meaning::Unsupported(topic))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_lists_every_phrase() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/headings.md");
        let manual = std::fs::read_to_string(path).unwrap();
        for (_, groups) in phrases() {
            let cell = format!("| {} |", groups.join("; "));
            assert!(manual.contains(&cell), "docs/headings.md lacks {cell}");
        }
    }

    /// "Machine hours" and "machine time" are one phrase, and so cannot have two meanings.
    #[test]
    fn no_phrase_displaces_another() {
        for &(meaning, groups) in phrases() {
            for phrase in groups.iter().flat_map(|group| group.split(", ")) {
                let unit = if meaning == Meaning::Rate { " (kg/h)" } else { "" };
                assert_eq!(Heading::parse(&format!("{phrase}{unit}")).meaning, meaning, "{phrase}");
            }
        }
    }
}
