//! The words of which units are made, in the main European languages.

use super::words::{canonical, is_among};

/// Words before a divisor.
pub(super) fn is_per(word: &str) -> bool {
    matches!(word, "per" | "pro" | "par" | "por" | "je" | "na")
}

/// The stretch of the calendar that `word` names.
pub(super) fn calendar_unit(word: &str) -> Option<&'static str> {
    Some(match word {
        "shift" | "shifts" | "schicht" | "schichten" | "equipe" | "equipes" | "turno"
        | "turnos" | "turni" | "ploeg" | "zmiana" | "zmiane" => "shift",
        "d" | "day" | "days" | "tag" | "tage" | "tagen" | "jour" | "jours" | "dia" | "dias"
        | "giorno" | "giorni" | "gg" | "dag" | "dagen" | "dzien" | "dni" => "day",
        "wk" | "wks" | "week" | "weeks" | "woche" | "wochen" | "semaine" | "semaines"
        | "semana" | "semanas" | "sem" | "settimana" | "settimane" | "sett" | "weken"
        | "tydzien" | "tydz" | "vecka" | "uge" | "uke" => "week",
        "mo" | "mth" | "month" | "months" | "monat" | "monate" | "mois" | "mes" | "meses"
        | "mese" | "mesi" | "maand" | "mnd" | "miesiac" | "mies" | "manad" | "maned" => "month",
        "qtr" | "quarter" | "quarters" | "quartal" | "trimestre" | "kwartaal" | "kwartal" => {
            "quarter"
        }
        "yr" | "yrs" | "year" | "years" | "annum" | "jahr" | "an" | "annee" | "ano" | "anno"
        | "jaar" | "rok" | "ar" => "year",
        _ => return None,
    })
}

/// The stretch of the calendar in a word such as "yearly".
pub(super) fn frequency(word: &str) -> Option<&'static str> {
    const STEMS: [(&str, &[&str]); 5] = [
        ("day", &["daily", "taglich", "journali", "diari", "giornalier", "dagelijks", "dzienn"]),
        (
            "week",
            &["weekly", "wochentl", "hebdo", "semanal", "settimanal", "wekelijks", "tygodniow"],
        ),
        (
            "month",
            &["monthly", "monatl", "monats", "mensu", "mensal", "mensil", "maandel", "miesieczn"],
        ),
        ("quarter", &["quarterly", "trimestri", "trimestral", "kwartaln"]),
        (
            "year",
            &[
                "yearly", "annua", "annue", "annuo", "anual", "jahrl", "jahres", "jaarl", "roczn",
                "arlig",
            ],
        ),
    ];
    // Every item's name comes by here, and most of its words are shorter than any stem.
    if word.len() < "daily".len() {
        return (word == "pa").then_some("year");
    }
    let found = STEMS.iter().find(|(_, stems)| stems.iter().any(|stem| word.starts_with(stem)));
    found.map(|x| x.0)
}

/// The code of the currency in `text`, whose words are `words`. All dollars pass for one.
pub(super) fn currency(words: &[String], text: &str) -> Option<&'static str> {
    const SIGNS: [(char, &str); 4] = [('€', "eur"), ('$', "usd"), ('£', "gbp"), ('₣', "chf")];
    const CODES: &str = "eur usd gbp chf pln dkk nok czk huf inr jpy cny zar ron";
    let named = |word: &String| match &**word {
        "kronor" => Some("sek"),
        "zl" | "zloty" => Some("pln"),
        _ => CODES.split(' ').find(|code| code == word),
    };
    let signed = SIGNS.into_iter().find(|x| text.contains(x.0)).map(|x| x.1);
    signed.or_else(|| words.iter().filter(|word| canonical(word) == "money").find_map(named))
}

/// Whether `word` makes a number a multiple or a share.
pub(super) fn is_scale(word: &str) -> bool {
    matches!(
        word.strip_suffix('s').unwrap_or(word),
        "percent"
            | "pct"
            | "prozent"
            | "procent"
            | "keur"
            | "kusd"
            | "teur"
            | "meur"
            | "cent"
            | "ct"
            | "pence"
            | "hundred"
            | "thousand"
            | "million"
            | "dozen"
            | "000"
            | "tsd"
            | "tausend"
            | "mio"
            | "mln"
            | "millier"
            | "mille"
            | "mil"
            | "millare"
            | "millar"
            | "millone"
            | "migliaia"
            | "milioni"
            | "milhare"
            | "duizend"
            | "lakh"
            | "kpc"
            | "kunit"
    ) || matches!(word, "k" | "miles" | "tys")
}

/// Whether `word` is 10, 100, 1000 and so on.
pub(super) fn is_power_of_ten(word: &str) -> bool {
    word.strip_prefix("10").is_some_and(|rest| rest.bytes().all(|digit| digit == b'0'))
}

/// Whether `word` names what a title may count, as in "100 items".
pub(super) fn is_counted(word: &str) -> bool {
    const COUNTED: &str = "item product sku article part familie family material line machine \
        customer order row period artikel produkte produit producto articulo prodotti articoli";
    is_among(canonical(word), COUNTED) || calendar_unit(word).is_some()
}

/// Whether `word` is known to leave the size of a number as it is.
pub(super) fn is_plain_word(word: &str) -> bool {
    const PLAIN: &str = "unit time money in en a the of at on for and or de di x lot batch run \
        setup changeover periode periodo okre bucket unite unidad unidade unita einheit eenheid \
        net gross total max maximum minimum regular normal standard available average avg approx \
        est estimated plan planned forecast demand opening initial start end optional required \
        cost fixed variable qty quantity held stock overtime all base \
        lata caja caixa caisse karton strip pack st incl commencing";
    is_per(word) || is_counted(word) || is_among(canonical(word), PLAIN)
}
