//! Headings of a stock that say when it was counted: "Stock au 31/12", "On hand as of 1 Jan 2027".

use super::period_label::PeriodLabel;
use super::rewording::translated;
use super::words::is_among;

const PREPOSITIONS: &str = "at as of on per au al a le am zum vom em en op na dzien dia stand";
const WITHIN_DATE: &str = "per de st nd rd th er r";

/// The heading of `words` without its date, if it speaks of stock. The first `name_length` of them
/// stand before any bracket.
pub(super) fn without_date(words: &[String], name_length: usize) -> Option<String> {
    let is_number = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
    // Every item's name comes by here, so the cheap tests are first.
    let first = words.iter().position(is_number).filter(|_| words.len() > 2)?;
    words[..first].iter().find(|word| speaks_of_stock(word))?;
    let is_month =
        |word: &String| matches!(PeriodLabel::parse_any(word), Some(PeriodLabel::Month(..)));
    let is_part = |word: &String| is_number(word) || is_month(word);
    let before =
        words[1..first].iter().rev().take_while(|x| is_month(x) || is_among(x, PREPOSITIONS));
    let after = words[first..].iter().take_while(|x| is_part(x) || is_among(x, WITHIN_DATE));
    let date = first - before.count()..first + after.count();
    let has_day =
        words[date.clone()].iter().any(|x| x.parse().is_ok_and(|n: u32| (1..=31).contains(&n)));
    if !has_day || words[date.clone()].iter().filter(|x| is_part(x)).count() < 2 {
        return None;
    }
    let kept = |range: std::ops::Range<usize>| {
        range.filter(|i| !date.contains(i)).map(|i| &*words[i]).collect::<Vec<_>>().join(" ")
    };
    Some(format!("{} ({})", kept(0..name_length), kept(name_length..words.len())))
}

fn speaks_of_stock(word: &str) -> bool {
    translated(word.strip_suffix('s').unwrap_or(word)) == Some("stock")
        || matches!(word, "inventory" | "hand" | "onhand" | "soh" | "saldo" | "balance" | "stan")
        || word.ends_with("bestand")
        || word.ends_with("voorraad")
}
