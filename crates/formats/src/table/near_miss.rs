//! Unread numbers whose heading has a word of a figure that the instance lacks.

use gata_model::Field;

use super::cell::heading::{Heading, MAX_HEADING_BYTES};
use super::cell::number::is_quantity;
use super::cell::rewording::translated;
use super::cell::title::speaks_of_other;
use super::cell::vocabulary::Meaning;
use super::cell::words::{canonical, is_among, words};
use super::loose_rows::loose_rows;
use super::mapping::keys::SAMPLED_ROWS;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use crate::error::{Findings, quoted};
use crate::sheet::CellRef;

const OVERTIME: &str =
    "overtime uberstund ueberstund mehrarbeit overtid timesup timeextra extratime";
const SETUP: &str = "setup changeover rustz rustk rustd rusta ruest umrust omstel przezbroj lancement \
    changement cambio troca stalltid";
const SHORTAGE: &str = "backlog backorder shortage stockout lostsale lateness ruckstand fehlmenge \
    verzug rupture retard retraso ritardo atraso achterstand nalever zaleglo";
const SAFETY: &str = "safety sicherheit mindestbest veiligheid sakerhet";
const STOCK: &str = "stock inventory onhand lagerbest anfangsbest startbest beginvoorr magazyn";
const COST: &str = "cost money penalt penalit penale price premium rate wage tarif zuschlag";
/// Words that make a heading speak of something else than the size of a figure.
const OTHER: &str =
    "group family class code id number count type sequence location date cover turn";

/// Stops at each of them: a plan without the figure could be as wrong as one with it.
pub(super) fn check(
    mapping: &Mapping<'_, '_, '_>,
    is_given: &dyn Fn(Field) -> bool,
    findings: &mut Findings,
) {
    for profile in &mapping.profiles {
        let schema = profile.schema;
        if schema.is_ignored || (schema.sheet().hidden && !mapping.uses(profile.source)) {
            continue;
        }
        let columns = unread_columns(profile, mapping).into_iter().map(|x| ("column", x));
        let rows = unread_rows(profile, mapping).into_iter().map(|x| ("row", x));
        for (kind, place) in columns.chain(rows) {
            let lacking = lacking_figures(&place.text(), is_given);
            let Some(first) = lacking.first().map(|field| field.key()) else { continue };
            let name = quoted(&place.text());
            let keys: Vec<_> = lacking.iter().map(|field| field.key()).collect();
            let cause = format!(
                "{kind} {name} could give the {}, which nothing else gives, or have no bearing on \
                 the plan",
                keys.join(" or the ")
            );
            let advice =
                format!("in a map, say `{kind}s = {{ {name} = \"{first}\" }}` or \"ignore\"");
            findings.error(place, format_args!("ambiguous: {cause}; {advice}"));
        }
    }
}

fn is_unfamiliar(heading: &Heading) -> bool {
    matches!(heading.meaning, Meaning::Unknown | Meaning::Remark | Meaning::Unsupported(_))
        && !heading.is_total()
}

fn unread_columns<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
) -> Vec<CellRef<'a>> {
    let schema = profile.schema;
    let mut rows = schema.table.rows.iter().take(SAMPLED_ROWS);
    let is_about_plant = mapping.uses(profile.source)
        || (!schema.has(Meaning::Lot)
            && !schema.has_field(Field::HoldingCost)
            && rows.any(|&row| profile.keys.names_item(schema, row, &mapping.items)));
    let blocks = mapping.blocks.iter().filter(|x| x.source == profile.source);
    let mut read: Vec<_> = blocks.flat_map(|x| &x.range.columns).map(|x| x.place.column).collect();
    read.sort_unstable();
    let is_unread = |&i: &usize| {
        is_about_plant
            && schema.column(i).has_quantity
            && is_unfamiliar(&schema.headings[i])
            && !profile.keys.contains(i)
            && !schema.is_filtered(i)
            && read.binary_search(&schema.column(i).place.column).is_err()
    };
    (0..schema.headings.len()).filter(is_unread).map(|i| schema.column(i).place).collect()
}

fn unread_rows<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
) -> Vec<CellRef<'a>> {
    let mut labels = loose_rows(profile, mapping);
    if mapping.uses(profile.source) {
        labels.extend(&profile.kinds.notes);
        labels.extend(mapping.unread_data(profile).filter_map(|row| row.first()));
        let measures = profile.kinds.measures.iter().filter(|x| !x.rows.is_empty());
        labels.extend(measures.filter(|x| is_unfamiliar(&x.evidence.heading)).map(|x| x.label));
    }
    labels.retain(|label| {
        let text = label.text();
        label.row.cells().any(|x| is_quantity(x.1))
            && is_unfamiliar(&profile.schema.row_heading(Heading::parse(&text), &text))
    });
    labels
}

/// The figures of which `text` has a word, and that are not given.
fn lacking_figures(text: &str, is_given: &dyn Fn(Field) -> bool) -> Vec<Field> {
    use Field::{BacklogCost, InitialStock, LostSaleCost, OvertimeCapacity, OvertimeCost};
    use Field::{SafetyStock, SetupCost, SetupTime};
    if text.len() > MAX_HEADING_BYTES {
        return Vec::new();
    }
    let all = words(text);
    let terms: Vec<_> = all.iter().map(|word| canonical(word)).filter_map(translated).collect();
    let tails: Vec<_> = (0..terms.len()).map(|first| terms[first..].concat()).collect();
    let says = |stems: &str| stems.split(' ').any(|stem| tails.iter().any(|x| x.starts_with(stem)));
    let is_cost = says(COST) || terms.iter().any(|term| term.ends_with("kosten"));
    let is_other = terms.iter().any(|term| is_among(term, OTHER))
        || (speaks_of_other(&terms) && !says("lostsale price"));
    let figures: &[Field] = match () {
        () if is_other => &[],
        () if says(OVERTIME) && is_cost => &[OvertimeCost],
        () if says(OVERTIME) => &[OvertimeCapacity],
        () if says(SETUP) && is_cost => &[SetupCost],
        () if says(SETUP) && says("time") => &[SetupTime],
        () if says(SETUP) => &[SetupTime, SetupCost],
        () if says(SHORTAGE) && (is_given(BacklogCost) || is_given(LostSaleCost)) && !is_cost => {
            &[]
        }
        () if says("lostsale") => &[LostSaleCost],
        () if says("backlog backorder") => &[BacklogCost],
        () if says(SHORTAGE) => &[BacklogCost, LostSaleCost],
        () if is_cost || says("max capacity") => &[],
        () if says(SAFETY) || (says(STOCK) && says("minimum time buffer target")) => &[SafetyStock],
        () if says(STOCK) => &[InitialStock],
        () => &[],
    };
    figures.iter().copied().filter(|&field| !is_given(field)).collect()
}
