//! The words that planners put at the head of a column or a row.

use super::figure_phrases::FIGURE_PHRASES;
use super::label_phrases::LABEL_PHRASES;
pub(crate) use super::meaning::Meaning;
use super::meaning::Phrases;

/// Phrases by meaning. Where a table has several columns of one meaning, an earlier group wins.
///
/// Case, spacing, accents and a plural `s` do not matter, and `hour` stands for any unit of time.
pub(crate) fn phrases() -> impl Iterator<Item = &'static Phrases> {
    LABEL_PHRASES.iter().chain(FIGURE_PHRASES)
}

/// What the model has no place for, by the word stems that give it away.
pub(crate) const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "it; only a backlog cost or a lost sale cost allows a shortage",
        "backlog backorder shortage stockout lostsale late penalty",
    ),
    (
        "limits on lot size",
        "moq minimumlot minimumbatch minimumorder minimumrun minimumq maxlot maximumlot maxbatch maximumbatch lotsize lotmultiple batch multiple",
    ),
    (
        "limits on stock",
        "maxstock maximumstock maxinventory maximuminventory storagecapacity storagelimit warehousecap warehouselimit warehousespace",
    ),
    ("lead times", "leadtime"),
    ("shelf life", "shelflife expir"),
    ("yield and efficiency", "yield scrap efficiency oee"),
    ("the sequence of lots and their priority", "sequence priority"),
    ("components", "bom component"),
];

/// Words that make an unfamiliar heading a remark: it is no period, no item and no line.
pub(crate) const REMARK_WORDS: &str = "price cost margin revenue profit weight size value percent \
    money note comment description group category class average avg growth share rank shift load \
    utilisation utilization used crew preis prix precio prezzo preco prijs cena gewicht poid peso";

/// Words for hours in which a line stands still.
pub(crate) const DOWNTIME_WORDS: &str = "downtime maintenance shutdown stoppage outage stillstand \
    wartung ausfallzeit arret mantenimiento parada manutenzione fermo manutencao onderhoud";

/// Words of a unit that say nothing that we need.
pub(crate) const UNIT_WORDS: &str = "per in a unit time money item period day week month quarter year shift setup changeover lot \
    pro par por je monat woche moi semaine me semana mese unite unidad unidade einheit st";
