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
use super::mapping::schema::{Schema, heading_text};
use crate::error::{Findings, listed, quoted};
use crate::hint::{entry, table_block};
use crate::sheet::CellRef;

const OVERTIME: &str = "overtime overwerk overuren nadgodzin uberstund ueberstund mehrarbeit overtid timesup timeextra extratime";
const SETUP: &str = "setup changeover rustz rustk rustd rusta ruest umrust omstel przezbroj lancement \
    changement cambio troca stalltid stallkost omstall omstill opstil washout washdown cleanout cleandown makeready diechange \
    toolchange moldchange mouldchange formatchange werkzeugwechsel formatwechsel";
const SHORTAGE: &str = "backlog backorder shortage stockout lostsale lateness ruckstand fehlmenge \
    verzug rupture retard retraso ritardo atraso achterstand nalever zaleglo";
const LATENESS: &str = "backlog backorder lateness ruckstand verzug retard retraso ritardo atraso \
    achterstand nalever zaleglo";
const SAFETY: &str = "safety sicherheit mindestbest veiligheid sakerhet sikkerhe";
const STOCK: &str = "stock inventory onhand lagerbest anfangsbest startbest beginvoorr magazyn lagersaldo \
    beholdning bestande bestandslist bestandsubers";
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
        let unread = unread_columns(profile, mapping);
        // A heading over several unread columns speaks for them all.
        let groups: Vec<_> =
            unread.iter().filter(|x| x.above.is_none()).filter_map(|x| x.group).collect();
        let groups = groups.chunk_by(|a, b| a.column == b.column).filter(|x| x.len() > 1);
        let groups = groups
            .map(|x| (x[0], x[0].text().into_owned()))
            .filter(|x| !schema.upper_heading(Heading::default(), &x.1).is_mapped);
        let columns = unread
            .iter()
            .map(|x| (x.place, heading_text(x)))
            .chain(groups)
            .map(|x| ("column", x.0, x.1));
        let rows =
            unread_rows(profile, mapping).into_iter().map(|x| ("row", x, x.text().into_owned()));
        let before = findings.error_count();
        for (kind, place, text) in columns.chain(rows) {
            let lacking = lacking_figures(&text, is_given);
            let Some(first) = lacking.first().map(|field| field.key()) else { continue };
            let name = quoted(&text);
            if lacking[0] == Field::BacklogCost && is_overdue(&text, profile, mapping) {
                let block = schema.hint(&[entry(&format!("{kind}s"), &text, "ignore")]);
                let cause =
                    "could be overdue demand, which is not read; put it into the first period";
                findings.error(
                    place,
                    format_args!(
                        "ambiguous: {kind} {name} {cause}, or add to a map the lines {block}"
                    ),
                );
                continue;
            }
            let keys: Vec<_> = lacking.iter().map(|field| field.key()).collect();
            let cause = format!(
                "{kind} {name} could give the {}, which nothing else gives, or have no bearing on \
                 the plan",
                keys.join(" or the ")
            );
            let block = table_block(schema.sheet(), &[entry(&format!("{kind}s"), &text, first)]);
            findings.error(place, format_args!("ambiguous: {cause}; add to a map the lines {block}, or the same with \"ignore\""));
        }
        if findings.error_count() == before {
            check_named_table(profile, mapping, is_given, findings);
        }
    }
}

/// Whether `text` names no cost, and stands in a table of demand that has no costs.
fn is_overdue(text: &str, profile: &Profile<'_, '_, '_>, mapping: &Mapping<'_, '_, '_>) -> bool {
    let terms = words(text);
    let mut terms = terms.iter().filter_map(|word| translated(canonical(word)));
    !terms.any(|term| term.ends_with("kosten") || COST.split(' ').any(|x| term.starts_with(x)))
        && !profile.schema.has_field(Field::HoldingCost)
        && mapping.blocks.iter().any(|x| x.source == profile.source && x.gives(Field::Demand))
}

/// The lacking figure that a table's title or its sheet's name speaks of, and that text.
fn named_figure(
    schema: &Schema<'_, '_>,
    is_given: &dyn Fn(Field) -> bool,
) -> Option<(String, Field)> {
    if let Some(subject) = &schema.subject {
        match subject.heading.field() {
            Some(field) if !is_given(field) => return Some((subject.text.clone(), field)),
            None => return None,
            Some(_) => {}
        }
    }
    let mut texts = schema.table.titles().map(CellRef::text).chain([schema.sheet().title()]);
    texts.find_map(|text| Some((text.to_string(), *lacking_figures(&text, is_given).first()?)))
}

/// Stops at a table that is named for a lacking figure, and has numbers that are not read.
fn check_named_table(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
    is_given: &dyn Fn(Field) -> bool,
    findings: &mut Findings,
) {
    let (schema, keys) = (profile.schema, &profile.keys);
    let Some((name, field)) = named_figure(schema, is_given) else { return };
    let is_used = mapping.uses(profile.source);
    let has_periods_across = schema.table.has_periods_across();
    let is_about_plant = if field.description().owner == Owner::Line {
        // A log of who worked overtime has further columns of names.
        let is_plain = |i| keys.contains(i) || schema.column(i).has_quantity;
        keys.item.is_none()
            && (keys.line.is_some() || !keys.periods.is_empty())
            && (0..schema.headings.len()).all(is_plain)
    } else {
        // Stocks by period are the outcome of some plan.
        let is_by_period = has_periods_across
            || !keys.periods.is_empty() && schema.table.rows.len() > mapping.items.names.len();
        !(is_by_period && field == Field::InitialStock) && profile.names_any(&mapping.items)
    };
    let is_unread = mapping.is_unread(profile);
    let could_give = |&i: &usize| {
        let (heading, column) = (&schema.headings[i], schema.column(i));
        let is_vague = heading.gives_figure() || heading.is_total();
        column.has_quantity
            && !heading.is_mapped
            && is_unread(i)
            && (heading.meaning == Meaning::Unknown && !heading.is_total() || is_vague && !is_used)
    };
    let columns: Vec<_> = (0..schema.headings.len())
        .filter(could_give)
        .map(|i| heading_text(schema.column(i)))
        .collect();
    let Some(first) = columns.first().filter(|_| is_about_plant) else { return };
    let names = listed("column", &columns.iter().map(String::as_str).collect::<Vec<_>>());
    let block = match looks_like_period(first) {
        true => schema.hint(&[format!("figure = {:?}", field.key())]),
        false => schema.hint(&[entry("columns", first, field.key())]),
    };
    let other = if is_used { "the same with \"ignore\"" } else { "ignore the table there" };
    findings.error(
        schema.table.header,
        format_args!(
            "ambiguous: {} speaks of the {field}, which nothing else gives, but {names} cannot be \
             told to hold it; add to a map lines such as {block}, or {other}",
            quoted(&name)
        ),
    );
}

fn is_unfamiliar(heading: &Heading) -> bool {
    matches!(heading.meaning, Meaning::Unknown | Meaning::Remark | Meaning::Unsupported(_))
        && !heading.is_total()
}

/// Unlike plain "Stock", such a heading is no balance of some plan.
fn is_sure_stock(heading: &Heading) -> bool {
    heading.rank == 0 && (heading.gives(Field::InitialStock) || heading.gives(Field::SafetyStock))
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
    let is_unread = mapping.is_unread(profile);
    let may_matter = |&i: &usize| {
        is_about_plant
            && schema.column(i).has_quantity
            && (is_unfamiliar(&schema.headings[i]) || is_sure_stock(&schema.headings[i]))
            && is_unread(i)
    };
    (0..schema.headings.len()).filter(may_matter).map(|i| schema.column(i)).collect()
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

pub(super) fn speaks_of_setup(text: &str) -> bool {
    !lacking_figures(text, &|field| !matches!(field, Field::SetupTime | Field::SetupCost))
        .is_empty()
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
    let is_cost = says(COST)
        || terms.iter().any(|term| ["kosten", "kostnad"].iter().any(|x| term.ends_with(x)));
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
