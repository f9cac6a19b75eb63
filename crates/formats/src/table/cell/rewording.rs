//! Headings that are a known phrase in other words: "Costo setup", "Heures sup. max".

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use gata_model::Field;

use super::vocabulary::{Meaning, phrases};
use super::words::canonical;

struct Rewordings {
    terms: HashSet<&'static str>,
    /// By sorted terms. None where two figures have the same.
    meanings: HashMap<Vec<&'static str>, Option<Meaning>>,
}

static REWORDINGS: LazyLock<Rewordings> = LazyLock::new(|| {
    let mut all = Rewordings { terms: HashSet::new(), meanings: HashMap::new() };
    let is_figure = |x: Meaning| matches!(x, Meaning::Figure(field) if field != Field::Demand);
    for &(meaning, groups) in phrases().filter(|x| is_figure(x.0)) {
        for phrase in groups[0].split(", ") {
            let mut key: Vec<_> = phrase.split(' ').map(canonical).filter_map(translated).collect();
            // Order tells "hours per unit" from "units per hour", and "unit time" from "time unit".
            if key.iter().any(|term| ["per", "pro", "par", "por", "unit", "in"].contains(term)) {
                continue;
            }
            key.sort_unstable();
            all.terms.extend(&key);
            let known = all.meanings.entry(key).or_insert(Some(meaning));
            *known = known.filter(|&known| known == meaning);
        }
    }
    all
});

/// The English term for a canonical one, and nothing for a preposition or an article.
pub(crate) fn translated(term: &str) -> Option<&str> {
    Some(match term {
        "of" | "the" | "de" | "del" | "della" | "di" | "du" | "da" | "do" | "la" | "van"
        | "der" | "d" | "dell" => {
            return None;
        }
        "kosten" | "cout" | "coste" | "costo" | "costi" | "custo" | "koszt" | "koszty" => "cost",
        "zeit" | "temp" | "tiempo" | "tempo" | "tijd" | "cza" | "duree" | "duracion" | "durata" => {
            "time"
        }
        "maximum" | "maxi" | "maximal" | "maximaal" | "maksymalne" | "maximale" | "maximo"
        | "maxima" | "massimo" | "massima" | "mak" | "limit" | "limite" => "max",
        "mini" | "minimo" | "minima" | "minimal" | "minimalny" => "minimum",
        "disponible" | "disponibili" | "disponibile" | "disponivei" | "dispo" | "disp"
        | "verfugbare" | "verfugbar" | "beschikbare" | "beschikbaar" | "dostepne" | "dostepny" => {
            "available"
        }
        "initiale" | "inicial" | "iniciale" | "iniziale" | "init" | "poczatkowy" => "initial",
        "existencia" | "inventario" | "giacenza" | "scorta" | "estoque" | "voorraad" | "zapa"
        | "bestand" => "stock",
        "securite" | "secu" | "seguridad" | "sicurezza" | "seguranca" | "bezpieczenstwa" => {
            "safety"
        }
        "supp" | "suppl" | "supplementaire" => "sup",
        "straordinario" | "straordinari" | "straordinarie" | "straord" | "uberstunden"
        | "ueberstunden" | "overuren" | "overwerk" | "nadgodziny" | "nadgodzin" => "overtime",
        "reglage" | "preparacion" | "preparacao" | "attrezzaggio" | "rusten" | "przezbrojenia"
        | "przezbrojenie" => "setup",
        _ => term,
    })
}

/// The figure that several terms name in any order and language, with or without prepositions.
pub(super) fn reworded(terms: &[&str]) -> Option<Meaning> {
    let is_number = |term: &&str| term.starts_with(|c: char| c.is_ascii_digit());
    if terms.len() < 2 || terms.iter().any(is_number) {
        return None;
    }
    let all = &*REWORDINGS;
    let known = terms.iter().filter_map(|term| translated(term)).map(|x| all.terms.get(x).copied());
    let mut key: Vec<_> = known.collect::<Option<_>>().filter(|key: &Vec<_>| key.len() > 1)?;
    key.sort_unstable();
    let find = |key: &Vec<&'static str>| all.meanings.get(key).copied().flatten();
    find(&key).or_else(|| {
        // Hours of overtime are a limit, whether or not the heading says so.
        key.retain(|&term| term != "max");
        find(&key).filter(|&meaning| meaning == Meaning::Figure(Field::OvertimeCapacity))
    })
}
