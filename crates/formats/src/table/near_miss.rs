//! Unread numbers whose heading has a word of a figure that the instance lacks.

use gata_model::Field;
use gata_model::figure::Owner;

use super::cell::heading::{Heading, MAX_HEADING_BYTES};
use super::cell::number::is_quantity;
use super::cell::period_label::looks_like_period;
use super::cell::rewording::translated;
use super::cell::title::speaks_of_other;
use super::cell::vocabulary::Meaning;
use super::cell::words::{canonical, is_among, words};
use super::layout::table::Column;
use super::loose_rows::loose_rows;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use super::mapping::schema::heading_text;
use crate::error::{Findings, listed, quoted};
use crate::hint::{entry, table_block};
use crate::sheet::CellRef;

const OVERTIME: &str =
    "overtime uberstund ueberstund mehrarbeit overtid timesup timeextra extratime";
const SETUP: &str = "setup changeover rustz rustk rustd rusta ruest umrust omstel przezbroj lancement \
    changement cambio troca stalltid";
const SHORTAGE: &str = "backlog backorder shortage stockout lostsale lateness ruckstand fehlmenge \
    verzug rupture retard retraso ritardo atraso achterstand nalever zaleglo";
const LATENESS: &str = "backlog backorder lateness ruckstand verzug retard retraso ritardo atraso \
    achterstand nalever zaleglo";
const SAFETY: &str = "safety sicherheit mindestbest veiligheid sakerhet";
const STOCK: &str = "stock inventory onhand lagerbest anfangsbest startbest beginvoorr magazyn \
    bestande bestandslist bestandsubers";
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
        let columns = unread_columns(profile, mapping)
            .into_iter()
            .map(|x| ("column", x.place, heading_text(x)));
        let rows =
            unread_rows(profile, mapping).into_iter().map(|x| ("row", x, x.text().into_owned()));
        let before = findings.error_count();
        for (kind, place, text) in columns.chain(rows) {
            let lacking = lacking_figures(&text, is_given);
            let Some(first) = lacking.first().map(|field| field.key()) else { continue };
            let name = quoted(&text);
            let keys: Vec<_> = lacking.iter().map(|field| field.key()).collect();
            let cause = format!(
                "{kind} {name} could give the {}, which nothing else gives, or have no bearing on \
                 the plan",
                keys.join(" or the ")
            );
            let block = table_block(schema.sheet(), &[entry(&format!("{kind}s"), &text, first)]);
            findings.error(place, format_args!("ambiguous: {cause}; add to a map the lines {block}, or the same with \"ignore\""));
        }
        if findings.error_count() == before && !mapping.uses(profile.source) {
            check_unused_table(profile, mapping, is_given, findings);
        }
    }
}

/// Stops at a list of the items that is named for a lacking figure, and whose headings are unfamiliar.
fn check_unused_table(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
    is_given: &dyn Fn(Field) -> bool,
    findings: &mut Findings,
) {
    let schema = profile.schema;
    let (name, field) = match &schema.subject {
        Some(subject) => (subject.text.clone(), subject.heading.field().filter(|&x| !is_given(x))),
        None => {
            let title = schema.sheet().title().into_owned();
            let field = lacking_figures(&title, is_given).first().copied();
            (title, field)
        }
    };
    // Stocks by period are the outcome of some plan.
    let is_by_period = !profile.keys.periods.is_empty()
        && schema.table.rows.len() > mapping.items.names.len()
        || schema.table.columns.iter().any(|x| looks_like_period(&x.place.text()));
    let could_give = |&i: &usize| {
        let heading = &schema.headings[i];
        schema.column(i).has_quantity
            && !profile.keys.contains(i)
            && !heading.is_mapped
            && (heading.meaning == Meaning::Unknown || heading.gives_figure() || heading.is_total())
    };
    let columns: Vec<_> = (0..schema.headings.len())
        .filter(could_give)
        .map(|i| heading_text(schema.column(i)))
        .collect();
    if let (Some(field), Some(first)) = (field, columns.first())
        && field.description().owner != Owner::Line
        && !is_by_period
        && profile.names_any(&mapping.items)
    {
        let names = listed("column", &columns.iter().map(String::as_str).collect::<Vec<_>>());
        let block = table_block(schema.sheet(), &[entry("columns", first, field.key())]);
        findings.error(
            schema.table.header,
            format_args!(
                "ambiguous: {} speaks of the {field}, which nothing else gives, but {names} cannot \
                 be told to hold it; add to a map lines such as {block}, or ignore the table there",
                quoted(&name)
            ),
        );
    }
}

fn is_unfamiliar(heading: &Heading) -> bool {
    matches!(heading.meaning, Meaning::Unknown | Meaning::Remark | Meaning::Unsupported(_))
        && !heading.is_total()
}

fn unread_columns<'t, 'a>(
    profile: &Profile<'_, 't, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
) -> Vec<&'t Column<'a>> {
    let schema = profile.schema;

    let is_about_plant = mapping.uses(profile.source)
        || (!schema.has(Meaning::Lot)
            && !schema.has_field(Field::HoldingCost)
            && profile.names_any(&mapping.items));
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
    (0..schema.headings.len()).filter(is_unread).map(|i| schema.column(i)).collect()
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
        () if says(LATENESS) => &[BacklogCost],
        () if says(SHORTAGE) => &[BacklogCost, LostSaleCost],
        () if is_cost || says("max capacity") => &[],
        () if says(SAFETY) || (says(STOCK) && says("minimum time buffer target")) => &[SafetyStock],
        () if says(STOCK) => &[InitialStock],
        () => &[],
    };
    figures.iter().copied().filter(|&field| !is_given(field)).collect()
}
