//! Text as a list of words, each in one spelling.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Words and numbers in lower case without accents; `/`, `%` and currency signs become words.
pub(crate) fn words(text: &str) -> Vec<String> {
    let characters: Vec<_> = text.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let mut spaced = String::new();
    for (i, &c) in characters.iter().enumerate() {
        let before = if i == 0 { ' ' } else { characters[i - 1] };
        let after = characters.get(i + 1).copied().unwrap_or('a');
        let is_hump = before.is_lowercase() && c.is_uppercase() && !after.is_uppercase();
        if is_hump || before.is_ascii_digit() != c.is_ascii_digit() {
            spaced.push(' ');
        }
        match c {
            _ if marks_dollar(&characters, i) => {}
            '/' => spaced.push_str(" per "),
            '%' => spaced.push_str(" percent "),
            '#' => spaced.push_str(" number "),
            _ if super::number::CURRENCY_SIGNS.contains(&c) => spaced.push_str(" money "),
            'ß' => spaced.push_str("ss"),
            'ł' | 'Ł' => spaced.push('l'),
            _ if c.is_alphanumeric() => spaced.extend(c.to_lowercase()),
            _ => spaced.push(' '),
        }
    }
    let mut words: Vec<_> = spaced.split_whitespace().map(str::to_owned).collect();
    if let Some(i) = words.iter().position(|word| word == "sek")
        && means_kronor(&words, i, text)
    {
        "kronor".clone_into(&mut words[i]);
    }
    words
}

/// Whether the "sek" at `i` is Sweden's currency, and not seconds in German or Swedish.
fn means_kronor(words: &[String], i: usize, text: &str) -> bool {
    let says = |parts: &str| words.iter().any(|x| parts.split(' ').any(|part| x.contains(part)));
    let is_hourly =
        matches!(&words[i + 1..], [per, unit, ..] if per == "per" && clock_unit(unit).is_some());
    let has_own_capitals = text.contains("SEK")
        && (text.contains(char::is_lowercase)
            || words[..i].iter().all(|x| x.parse::<u64>().is_ok()));
    says("cost kost pric pris penalt")
        || is_hourly
        || has_own_capitals && !says("time zeit tid dauer")
}

/// Whether character `i` is among the capitals of "R$" or "US$".
fn marks_dollar(characters: &[char], i: usize) -> bool {
    const KINDS: [&str; 9] = ["R", "US", "C", "CA", "A", "AU", "NZ", "MX", "HK"];
    let Some(end) = (i + 1..=i + 2).find(|&k| characters.get(k) == Some(&'$')) else {
        return false;
    };
    let start = characters[..end].iter().rposition(|c| !c.is_alphabetic()).map_or(0, |k| k + 1);
    start <= i && KINDS.iter().any(|kind| kind.chars().eq(characters[start..end].iter().copied()))
}

/// The one spelling of `word` under which phrases are looked up.
pub(crate) fn canonical(word: &str) -> &str {
    match word {
        _ if quantity_unit(word).is_some()
            || matches!(word, "u" | "un" | "und" | "unid" | "ud" | "uds" | "unidades") =>
        {
            "unit"
        }
        "eur" | "euro" | "euros" | "usd" | "gbp" | "chf" | "dollar" | "dollars" | "zl" | "pln"
        | "kr" | "dkk" | "nok" | "czk" | "huf" | "rs" | "inr" | "rupees" | "brl" | "reais"
        | "mxn" | "pesos" | "cad" | "aud" | "nzd" | "jpy" | "cny" | "rmb" | "zar" | "ron"
        | "zloty" | "kc" | "kronor" => "money",
        "no" | "nr" | "num" => "number",
        "avail" => "available",
        "inv" => "inventory",
        "ot" => "overtime",
        "yr" | "annum" => "year",
        "mo" | "mth" => "month",
        "wk" => "week",
        _ if clock_unit(word).is_some() => "time",
        _ if word.ends_with("ss") => word,
        _ => word.strip_suffix('s').unwrap_or(word),
    }
}

/// The unit of the clock that `word` names.
pub(crate) fn clock_unit(word: &str) -> Option<&'static str> {
    Some(match word {
        "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunde" | "stunden" | "heure"
        | "heures" | "hora" | "horas" | "ora" | "ore" | "uur" | "uren" | "godz" | "godzin"
        | "godzina" | "godziny" | "tim" | "timmar" => "hour",
        "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" | "minuti" | "mn"
        | "minuto" | "minuut" | "minut" | "minuty" | "minuter" => "minute",
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" | "sekunde" | "seg"
        | "segs" | "segundo" | "segundos" | "secondo" | "secondi" | "seconde" | "secondes"
        | "seconden" | "sekund" | "sekundy" | "sekunder" => "second",
        "ms" | "millisecond" | "milliseconds" => "millisecond",
        _ => return None,
    })
}

/// The unit of quantity that `word` names, in the plural. "Unit" itself may stand for any.
pub(crate) fn quantity_unit(word: &str) -> Option<&'static str> {
    Some(match word {
        "pc" | "pcs" | "piece" | "pieces" | "ea" | "each" | "stk" | "stuck" | "stuks" | "pz"
        | "pezzi" | "piezas" | "szt" | "stuk" | "pezzo" | "pieza" | "pza" | "pzas" | "pce"
        | "peca" | "pecas" | "sztuk" | "stck" => "pieces",
        "case" | "cases" | "cs" | "box" | "boxes" | "carton" | "cartons" | "cajas" | "caixas"
        | "caisses" | "kartons" | "cartoni" => "cases",
        "pallet" | "pallets" | "paletten" | "palettes" | "palets" | "paletes" | "bancali"
        | "palety" => "pallets",
        "cans" | "latas" | "lattine" | "blikken" => "cans",
        "bottle" | "bottles" | "flaschen" | "bouteilles" | "botellas" | "garrafas"
        | "bottiglie" | "flessen" => "bottles",
        "bag" | "bags" => "bags",
        "drum" | "drums" => "drums",
        "kg" | "kgs" | "kilo" | "kilos" | "kilogram" | "kilograms" => "kilograms",
        "g" | "gram" | "grams" => "grams",
        "t" | "mt" | "ton" | "tons" | "tonne" | "tonnes" | "tonnen" | "toneladas" | "tonelada"
        | "tonnellate" => "tonnes",
        "lb" | "lbs" => "pounds",
        "l" | "ltr" | "litre" | "litres" | "liter" | "liters" | "litros" => "litres",
        "ml" => "millilitres",
        "hl" => "hectolitres",
        "gal" | "gallon" | "gallons" => "gallons",
        _ => return None,
    })
}

/// Whether `word` is among the words of `list`, which spaces separate.
pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
