//! Puts the mapping of a whole input together.

use gata_model::Field;
use gata_model::limits::MAX_PERIODS;

use super::across::KnownNames;
use super::block::{Axis, Block, Key, Label, Repeats, Sign};
use super::evidence::unclear;
use super::items::{self, ItemTable, Items};
use super::keys::MAX_RIVALS;
use super::map_figures::{apply_scales, report_idle_rules};
use super::periods::{self};
use super::profile::Profile;
use super::proposal::Mapping;
use super::schema::Schema;
use super::settings::{self};
use super::{factors, fit, lines, rivals, splits, stated_units, sums};
use crate::error::{Findings, quoted};
use crate::map::Map;
use crate::sheet::{Row, Sheet, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::{Overrides, ReadError};

/// Whatever is ambiguous goes to the findings, and the mapping is still made, so that it can be shown.
pub(crate) fn propose<'s, 't, 'a>(
    sheets: &'a [Sheet],
    schemas: &'s [Schema<'t, 'a>],
    map: &Map,
    overrides: &Overrides,
    cells: &mut Cells<'a>,
) -> Result<Mapping<'s, 't, 'a>, ReadError> {
    fit::check(map, sheets, schemas, &mut cells.findings);
    let mentioned = lines::mentioned(schemas);
    let Items { catalogue: items, places: item_places, table: item_table, outranked } =
        items::find(schemas, &mentioned, cells)?;
    let item_source = item_table.as_ref().map(|item_table| item_table.source);
    let profiles =
        profile_all(schemas, item_table, KnownNames { items: &items, lines: &mentioned });

    let mut remarks = vec![Findings::default(); profiles.len()];
    let mut blocks = Vec::new();
    for profile in profiles
        .iter()
        .filter(|x| !x.schema.is_ignored && !outranked.contains(&x.source) && !is_plan(x.schema))
    {
        blocks.extend(profile.blocks(&mut remarks[profile.source]));
        report_unclear_title(profile, &mut cells.findings);
    }
    let has_demand =
        blocks.iter().any(|x| x.gives(Field::Demand) && !matches!(x.evidence.sign, Sign::Template));
    blocks.retain(|block| could_have_periods(block, &profiles, has_demand));
    rivals::settle(&mut blocks, schemas, item_source, &items, &mut cells.findings);
    let is_mapped = |name: &str| map.rules.iter().any(|rule| rule.lines.matches(name));
    let is_given_to_each = overrides.get(Field::Capacity).or(map.value(Field::Capacity)).is_some();
    let lines = lines::list(&mut blocks, is_given_to_each, is_mapped, cells);
    let periods = periods::settle(&mut blocks, &profiles, cells)?;
    for block in &mut blocks {
        stated_units::take_from_titles(block);
        let (profile, before) = (&profiles[block.source], cells.findings.error_count());
        splits::check(block, profile, &mut cells.findings);
        if cells.findings.error_count() == before
            && sums::check(block, profile, &mut cells.findings)
        {
            // One cause gives one message, and not another for each row that repeats.
            block.repeats = Repeats::AddUp;
        }
        if block.evidence.sign == Sign::Unnamed {
            let cause = "this table is taken for the demand, though nothing calls it so";
            let advice = "name its sheet or file \"demand\", or say so in a map";
            cells.findings.warn(&block.evidence.place, format_args!("{cause}; {advice}"));
        }
    }
    factors::apply(&mut blocks, schemas, map, &mut cells.findings);
    let is_copy = |sheet: &Sheet| {
        let mut own = profiles.iter().filter(|x| x.schema.sheet().file == sheet.file).peekable();
        own.peek().is_some() && own.all(|x| outranked.contains(&x.source))
    };
    let settings = settings::find(
        sheets.iter().filter(|sheet| !is_copy(sheet)),
        schemas,
        &blocks,
        map,
        &mut cells.findings,
    );

    let mut mapping = Mapping { profiles, blocks, settings, items, item_places, lines, periods };
    for (source, remarks) in remarks.iter().enumerate().filter(|x| mapping.uses(x.0)) {
        cells.findings.extend(remarks);
        cells.findings.extend(&mapping.profiles[source].kinds.findings);
    }
    apply_scales(&mut mapping, map, &mut cells.findings);
    stated_units::check_items(
        &mapping.blocks,
        &mapping.profiles,
        &mapping.items,
        &mut cells.findings,
    );
    report_idle_rules(&mapping, map, &mut cells.findings);
    Ok(mapping)
}

fn profile_all<'s, 't, 'a>(
    schemas: &'s [Schema<'t, 'a>],
    mut item_table: Option<ItemTable<'a>>,
    names: KnownNames<'_>,
) -> Vec<Profile<'s, 't, 'a>> {
    let years = schemas.iter().filter(|schema| !schema.is_ignored).flat_map(|schema| {
        let columns = schema.with_meaning(Meaning::Year).take(1).map(|i| schema.column(i));
        columns.flat_map(|column| {
            until_stopped(&schema.table.rows).filter_map(|row| column.of(row).cell())
        })
    });
    let mut years = years.map(|cell| cell.text()).filter(|text| text.contains(char::is_numeric));
    let has_years = years.next().is_some_and(|first| years.any(|year| year != first));
    let profile = |(source, schema)| match item_table.take_if(|x| x.source == source) {
        Some(item_table) => {
            let mut profile =
                Profile::new(schema, source, (item_table.keys, item_table.kinds), names, has_years);
            profile.lists_items = true;
            profile
        }
        None => Profile::of(schema, source, names, has_years),
    };
    schemas.iter().enumerate().map(profile).collect()
}

/// A plan that was saved beside the instance also has a column of demand.
fn is_plan(schema: &Schema<'_, '_>) -> bool {
    schema.has(Meaning::Lot)
        && schema.has(Meaning::Period)
        && schema.has_field(Field::InitialStock)
        && !schema.has_field(Field::HoldingCost)
        && !schema.is_mapped()
}

/// Columns with unfamiliar headings are periods only if something else suggests it.
fn could_have_periods(
    block: &Block<'_, '_>,
    profiles: &[Profile<'_, '_, '_>],
    has_demand_elsewhere: bool,
) -> bool {
    let (profile, columns) = (&profiles[block.source], &block.range.columns);
    // A list of items may have a column "M3" or "2026", and is no rival of the demand for that.
    let is_rival = has_demand_elsewhere && block.evidence.sign == Sign::Template;
    if block.range.across() != Some(Axis::Period)
        || columns.iter().filter(|x| looks_like_period(x.name())).count() > usize::from(is_rival)
    {
        return true;
    }
    let is_listed = |text: &str| {
        profiles.iter().any(|other| match &other.down[Axis::Period as usize] {
            Key::Down(key) => key.labels.iter().take(MAX_PERIODS).any(|x| x.text == text),
            _ => {
                let across = || other.bands.iter().flat_map(|x| &x.columns);
                // Beside months, "Last year" is as much a remark as it is beside the items.
                let is_aside =
                    || !looks_like_period(text) && across().any(|x| looks_like_period(x.name()));
                other.source != block.source
                    && across().any(|x| x.text == text && x.place.cell().is_some())
                    && (!other.kinds.measures.is_empty() || other.schema.subject_field().is_some())
                    && !(is_rival && (other.keys.item.is_some() || is_aside()))
            }
        })
    };
    let is_all_numbers =
        |row: Row<'_>| row.cells().len() > 2 && row.cells().skip(1).all(|x| is_number(x.1));
    let has_hours = profile.kinds.measures.iter().any(|measure| {
        let is_capacity = measure.evidence.heading.field() == Some(Field::Capacity);
        is_capacity
            && (profile.keys.item.or(profile.keys.line).is_some()
                || measure.rows.iter().all(|x| is_all_numbers(x.0)))
    });
    let is_mapped = profile.schema.rules.iter().any(|rule| !rule.periods.0.is_empty());
    let is_wanted = match block.evidence.sign {
        Sign::Template => {
            !has_demand_elsewhere
                && profiles.iter().all(|x| x.lists_items || x.keys.item.is_none())
                && columns.iter().any(|x| Heading::parse(&x.text).meaning != Meaning::Remark)
        }
        Sign::Unnamed => false,
        _ => block.gives(Field::Demand) && !profile.schema.has_field(Field::Demand),
    };
    let has_numbers = |x: &&Label<'_>| {
        block.range.rows.iter().any(|row| row.0.at(x.place.column).cell().is_some_and(is_number))
    };
    has_hours
        || is_mapped
        || is_wanted
        || columns.iter().filter(has_numbers).take(MAX_RIVALS).any(|x| is_listed(&x.text))
}

/// A matrix under "Changeover" holds times or costs, and leaving it out would change the plan.
fn report_unclear_title(profile: &Profile<'_, '_, '_>, findings: &mut Findings) {
    let has_matrix =
        profile.bands.iter().any(|band| band.axis != Axis::Period && band.evidence.is_none());
    let of_table = profile.schema.subject.iter().filter(|_| has_matrix).map(|x| (x, "table"));
    let by_line = profile.bands.iter().filter(|band| band.axis == Axis::Line);
    let of_bands = by_line.filter_map(|band| Some((band.evidence.as_ref()?, "columns")));
    for (title, what) in of_table.chain(of_bands) {
        if let Some(choices) = unclear(title.heading.meaning) {
            let name = quoted(&title.text);
            findings.error(
                &title.place,
                format_args!("{name} is ambiguous; call the {what} {choices}"),
            );
        }
    }
}
