//! What the name of a sheet, a title or a compound heading says that some numbers are.

use gata_model::Field;

use super::heading::INFERRED_RANK;
use super::heading::{Heading, MAX_HEADING_BYTES, phrase, refined};
use super::unit_words::frequency;
use super::units::Unit;
use super::vocabulary::{DOWNTIME_WORDS, Meaning};
use super::words::{canonical, is_among, words};

/// The most words in a phrase of the vocabulary.
const PHRASE_WORDS: usize = 4;

pub(crate) const ITEM_TITLES: &str = "item product sku material family familie article part \
    artikel produkte produit producto articulo prodotti articoli produto producten";
pub(crate) const PERIOD_TITLES: &str = "period capacity capacitie calendar week month line machine \
    perioden periode periodo periodi kalender kapazitat capacite capacidad capacita capaciteit";
pub(crate) const SETTING_TITLES: &str = "setting parameter param assumption input config general \
    capacity overtime cost einstellungen annahmen parametre hypothese parametro parametri";
pub(crate) const ROUTING_TITLES: &str = "routing route assignment arbeitsplan gamme ruta cicli";
const DEMAND_TITLES: &str = "demand forecast order orderline orderbook requirement need fcst \
    auftrage bedarfe bestellungen commande pedido ordini encomenda bestellingen zamowienia";
/// Words that make a title speak of something else than a figure to plan with.
const OTHER_TITLES: &str = "history historic historical actual last previous prior old error \
    accuracy variance price revenue value turnover closing ending projected purchase planned \
    unmet met lost used usage utilisation utilization load remaining result production lot \
    receipt return blocked quarantine damaged expired ist vorjahr umsatz preis prix precio historique historico storico \
    prezzo prezzi preco prijs prijzen cena ceny preise consuntivo venduto realizado vorig eindvoorraad \
    endbestand geplande geplante";
const PLACES: &str = "stream chain site plant factory area hall cell department center centre";
const NEUTRAL_TITLES: &str = "sheet table tab data input export book tabelle blatt daten feuil \
    feuille hoja dato foglio dati blad planilha folha arkusz ark";

/// How well a name claims a subject.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TitleMatch {
    None,
    /// "Demand 2026"
    Mentioned,
    /// "Demand"
    Named,
}

impl TitleMatch {
    /// How well `title` claims the subject for which the words in `list` stand.
    pub fn of(title: &str, list: &str) -> Self {
        let words = words(title);
        if is_among(canonical(&words.concat()), list) {
            Self::Named
        } else if words.iter().any(|word| is_among(canonical(word), list)) {
            Self::Mentioned
        } else {
            Self::None
        }
    }
}

/// What a title says. Its heading gives no figure if it speaks of something else, such as prices.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Subject {
    pub heading: Heading,
    pub title_match: TitleMatch,
}

impl Subject {
    pub fn of(title: &str) -> Option<Self> {
        if title.len() > MAX_HEADING_BYTES || title.starts_with('\'') {
            return None;
        }
        let whole = Heading::parse(title);
        let is_unclear = matches!(whole.meaning, Meaning::Setup | Meaning::Shortage);
        if (whole.gives_figure() && whole.rank < 2) || is_unclear {
            return Some(Self { heading: whole, title_match: TitleMatch::Named });
        }
        let all = words(title);
        let terms: Vec<_> = all.iter().map(|word| canonical(word)).collect();
        let found = longest_phrase(&terms);
        let own = found.as_ref().map_or(0..0, |found| found.1.clone());
        if speaks_of_other(&terms[..own.start]) || speaks_of_other(&terms[own.end..]) {
            let heading = Heading { meaning: Meaning::Remark, ..Heading::default() };
            return Some(Self { heading, title_match: TitleMatch::Mentioned });
        }
        let meaning = refined(found?.0, &terms[own.end..]);
        let mut unit = Unit::parse(&all, own.end, title);
        // "Weekly forecast" and "Annual capacity plan" say how often the table is drawn up.
        let is_edition = match (meaning, all[..own.start].iter().find_map(|word| frequency(word))) {
            (Meaning::Figure(Field::Demand), Some(_)) => true,
            (Meaning::Figure(Field::HoldingCost | Field::BacklogCost), _) => false,
            (_, stated) => stated == Some("year"),
        };
        if is_edition {
            unit.per = Unit::parse(&all[own.start..], own.len(), "").per;
        }
        let title_match = TitleMatch::of(title, DEMAND_TITLES).max(TitleMatch::Mentioned);
        Some(Self { heading: Heading { meaning, unit, ..Heading::default() }, title_match })
    }
}

/// Whether the terms speak of something else than a figure to plan with, such as last year's.
pub(crate) fn speaks_of_other(terms: &[&str]) -> bool {
    (0..terms.len()).any(|i| is_among(terms[i], OTHER_TITLES) && !begins_with_place(&terms[i..]))
}

/// Whether the terms begin as "Value stream 3" and "Production site North" do.
fn begins_with_place(terms: &[&str]) -> bool {
    matches!(terms, ["value" | "production", kind, ..] if is_among(kind, PLACES))
}

/// Whether a title says only where its table holds, and nothing of what the numbers are.
pub(crate) fn names_a_place(title: &str) -> bool {
    let all = words(title);
    let terms: Vec<_> = all.iter().map(|word| canonical(word)).collect();
    terms.len() <= 3
        && (begins_with_place(&terms) || terms.first().is_some_and(|x| is_among(x, PLACES)))
}

/// The figure that the longest run of `terms` names, and where that run is.
fn longest_phrase(terms: &[&str]) -> Option<(Meaning, std::ops::Range<usize>)> {
    let runs = (1..=PHRASE_WORDS.min(terms.len()))
        .rev()
        .flat_map(|length| (0..=terms.len() - length).map(move |start| start..start + length));
    let meaning = |run: &[&str]| match (phrase(run), run) {
        (_, [word]) if is_among(word, DEMAND_TITLES) => Some(Meaning::Figure(Field::Demand)),
        (
            Some(
                (Meaning::Figure(Field::Demand), 3..)
                | (Meaning::Figure(Field::Capacity) | Meaning::Rate, 1..),
            ),
            _,
        ) => None,
        (Some((x @ (Meaning::Figure(_) | Meaning::Rate | Meaning::Allowed), _)), _) => Some(x),
        _ => None,
    };
    // In "Quantity in stock" the general word says least.
    let is_general = |run: &[&str]| matches!(run, ["quantity" | "qty" | "volume" | "sale"]);
    let found = runs.filter_map(|run| Some((meaning(&terms[run.clone()])?, run)));
    found.min_by_key(|(_, run)| is_general(&terms[run.clone()]))
}

/// The ways to cut `Demand_A` or `Oven 2 setup time (h)` into a heading, with the unit, and a name.
pub(crate) fn cuts(text: &str) -> impl Iterator<Item = (String, &str)> {
    let is_gap = |c: char| c.is_whitespace() || "_-:.,/|".contains(c);
    let is_short = text.len() <= MAX_HEADING_BYTES && !text.starts_with('\'');
    let gaps = text.char_indices().filter(move |&(_, c)| is_short && (is_gap(c) || c == '('));
    let parts = gaps.flat_map(|(i, _)| [(&text[..i], &text[i..]), (&text[i..], &text[..i])]);
    parts.filter_map(move |(heading, name)| {
        let (name, unit) = match name.trim_matches(is_gap).split_once(['(', '[']) {
            Some(("", inner)) => (inner.trim_end_matches([')', ']']), ""),
            Some((name, unit)) => (name.trim_matches(is_gap), unit),
            None => (name.trim_matches(is_gap), ""),
        };
        (!name.is_empty()).then(|| (format!("{} ({unit}", heading.trim_matches(is_gap)), name))
    })
}

/// Those of the [`cuts`] whose heading is that of a figure.
pub(crate) fn compounds(text: &str) -> impl Iterator<Item = (Heading, &str)> {
    cuts(text).map(|(heading, name)| (Heading::parse(&heading), name)).filter(|(heading, _)| {
        (heading.gives_figure() || heading.meaning == Meaning::Lot) && heading.rank < INFERRED_RANK
    })
}

/// Whether a name such as "Sheet2" says nothing at all.
pub(crate) fn is_neutral(title: &str) -> bool {
    let says_nothing = |word: &String| {
        word.len() == 1 || word.parse::<u64>().is_ok() || is_among(canonical(word), NEUTRAL_TITLES)
    };
    words(title).iter().all(says_nothing)
}

/// Whether a file of this name is meant as one of an instance's tables.
pub(crate) fn names_a_table(stem: &str) -> bool {
    [ITEM_TITLES, PERIOD_TITLES, DEMAND_TITLES]
        .iter()
        .any(|x| TitleMatch::of(stem, x) != TitleMatch::None)
}

/// What to add where a column, a row or a table that is called `name` is not used.
pub(crate) fn downtime_advice(name: &str) -> &'static str {
    match TitleMatch::of(name, DOWNTIME_WORDS) {
        TitleMatch::None => "",
        _ => "; if these hours are still to come off the capacity, call them \"downtime\" in a map",
    }
}

/// Whether `title` is such as "Page 2 of 5" or "(continued)".
pub(crate) fn is_page_number(title: &str) -> bool {
    const PAGES: &str =
        "page seite pagina strona blad continued cont contd fortsetzung suite vervolg";
    TitleMatch::of(title, PAGES) != TitleMatch::None
}

/// Whether a heading says that its column describes the row in words.
pub(crate) fn is_description(heading: &str) -> bool {
    const STEMS: &str = "description desc descr descripcion descricao descrizione designation designacao \
        libelle denominacion denominazione bezeichnung beschreibung benennung kurztext omschrijving \
        beschrijving opis nazwa maktx";
    let is_stem =
        |word: &String, stem: &str| word == stem || (stem.len() > 6 && word.ends_with(stem));
    heading.len() <= MAX_HEADING_BYTES
        && words(heading).iter().any(|word| STEMS.split(' ').any(|stem| is_stem(word, stem)))
}
