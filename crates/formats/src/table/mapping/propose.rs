//! Puts the mapping of a whole input together.

use gata_model::Field;
use gata_model::limits::MAX_PERIODS;

use super::across::Names;
use super::block::{Axis, Block, Catalogue, Key, Sign};
use super::evidence::unclear;
use super::items::{self, ItemTable, Items};
use super::keys::MAX_RIVALS;
use super::periods::{self, Periods};
use super::settings::{self, Setting};
use super::sketch::{Sketch, is_for_sheet};
use super::survey::Survey;
use super::{fit, lines, rivals, splits, stated_units};
use crate::error::{Findings, quoted};
use crate::map::{Map, Role, Rule};
use crate::sheet::{CellRef, Row, Sheet, until_stopped};
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::{Overrides, ReadError};

/// Which cells give which figure, and the names that they are read against.
pub(crate) struct Mapping<'s, 't, 'a> {
    /// One for each table.
    pub surveys: Vec<Survey<'s, 't, 'a>>,
    pub blocks: Vec<Block<'t, 'a>>,
    pub settings: Vec<Setting<'a>>,
    pub items: Catalogue,
    /// The cell that first names each item.
    pub item_places: Vec<CellRef<'a>>,
    /// None if the plant has one line without a name.
    pub lines: Catalogue,
    pub periods: Option<Periods>,
}

impl Mapping<'_, '_, '_> {
    pub fn gives(&self, field: Field) -> bool {
        self.blocks.iter().any(|x| x.gives(field)) || self.settings.iter().any(|x| x.field == field)
    }

    pub fn uses(&self, source: usize) -> bool {
        self.surveys[source].lists_items
            || self.periods.as_ref().is_some_and(|periods| periods.source == source)
            || self.blocks.iter().any(|block| block.source == source)
    }
}

/// Whatever is ambiguous goes to the findings, and the mapping is still made, so that it can be shown.
pub(crate) fn propose<'s, 't, 'a>(
    sheets: &'a [Sheet],
    sketches: &'s [Sketch<'t, 'a>],
    map: &Map,
    overrides: &Overrides,
    cells: &mut Cells<'a>,
) -> Result<Mapping<'s, 't, 'a>, ReadError> {
    fit::check(map, sheets, sketches, &mut cells.findings);
    let mentioned = lines::mentioned(sketches);
    let Items { catalogue: items, places: item_places, table: home, outranked } =
        items::find(sketches, &mentioned, cells)?;
    let home_source = home.as_ref().map(|home| home.source);
    let surveys = survey_all(sketches, home, Names { items: &items, lines: &mentioned });

    let mut remarks = vec![Findings::default(); surveys.len()];
    let mut blocks = Vec::new();
    for survey in surveys
        .iter()
        .filter(|x| !x.sketch.is_ignored && !outranked.contains(&x.source) && !is_plan(x.sketch))
    {
        blocks.extend(survey.blocks(&mut remarks[survey.source]));
        report_unclear_title(survey, &mut cells.findings);
    }
    let has_demand =
        blocks.iter().any(|x| x.gives(Field::Demand) && !matches!(x.evidence.sign, Sign::Template));
    blocks.retain(|block| could_have_periods(block, &surveys, has_demand));
    rivals::settle(&mut blocks, sketches, home_source, &items, &mut cells.findings);
    let is_mapped = |name: &str| map.rules.iter().any(|rule| rule.lines.matches(name));
    let is_given_to_each = overrides.get(Field::Capacity).or(map.value(Field::Capacity)).is_some();
    let lines = lines::list(&mut blocks, is_given_to_each, is_mapped, cells);
    let periods = periods::settle(&mut blocks, &surveys, cells)?;
    for block in &mut blocks {
        stated_units::take_from_titles(block);
        splits::check(block, &surveys[block.source], &mut cells.findings);
        if block.evidence.sign == Sign::Unnamed {
            let cause = "this table is taken for the demand, though nothing calls it so";
            let advice = "name its sheet or file \"demand\", or say so in a map";
            cells.findings.warn(&block.evidence.place, format_args!("{cause}; {advice}"));
        }
    }
    let is_copy = |sheet: &Sheet| {
        let mut own = surveys.iter().filter(|x| x.sketch.sheet().file == sheet.file).peekable();
        own.peek().is_some() && own.all(|x| outranked.contains(&x.source))
    };
    let settings = settings::find(
        sheets.iter().filter(|sheet| !is_copy(sheet)),
        sketches,
        &blocks,
        map,
        &mut cells.findings,
    );

    let mut mapping = Mapping { surveys, blocks, settings, items, item_places, lines, periods };
    for (source, remarks) in remarks.iter().enumerate().filter(|x| mapping.uses(x.0)) {
        cells.findings.extend(remarks);
        cells.findings.extend(&mapping.surveys[source].kinds.findings);
    }
    apply_scales(&mut mapping, map, &mut cells.findings);
    stated_units::check_items(
        &mapping.blocks,
        &mapping.surveys,
        &mapping.items,
        &mut cells.findings,
    );
    report_idle_rules(&mapping, map, &mut cells.findings);
    Ok(mapping)
}

fn survey_all<'s, 't, 'a>(
    sketches: &'s [Sketch<'t, 'a>],
    mut home: Option<ItemTable<'a>>,
    names: Names<'_>,
) -> Vec<Survey<'s, 't, 'a>> {
    let years = sketches.iter().filter(|sketch| !sketch.is_ignored).flat_map(|sketch| {
        let columns = sketch.with_meaning(Meaning::Year).take(1).map(|i| sketch.column(i));
        columns.flat_map(|column| {
            until_stopped(&sketch.table.rows).filter_map(|row| column.of(row).cell())
        })
    });
    let mut years = years.map(|cell| cell.text()).filter(|text| text.contains(char::is_numeric));
    let has_years = years.next().is_some_and(|first| years.any(|year| year != first));
    let survey = |(source, sketch)| match home.take_if(|x| x.source == source) {
        Some(home) => {
            let mut survey = Survey::new(sketch, source, (home.keys, home.kinds), names, has_years);
            survey.lists_items = true;
            survey
        }
        None => Survey::of(sketch, source, names, has_years),
    };
    sketches.iter().enumerate().map(survey).collect()
}

/// A plan that was saved beside the instance also has a column of demand.
fn is_plan(sketch: &Sketch<'_, '_>) -> bool {
    sketch.has(Meaning::Lot)
        && sketch.has(Meaning::Period)
        && sketch.has_field(Field::InitialStock)
        && !sketch.has_field(Field::HoldingCost)
        && !sketch.is_mapped()
}

/// Columns with unfamiliar headings are periods only if something else suggests it.
fn could_have_periods(
    block: &Block<'_, '_>,
    surveys: &[Survey<'_, '_, '_>],
    has_demand_elsewhere: bool,
) -> bool {
    let (survey, columns) = (&surveys[block.source], &block.range.columns);
    if block.range.across() != Some(Axis::Period)
        || columns.iter().any(|x| looks_like_period(x.name()))
    {
        return true;
    }
    let is_listed = |text: &str| {
        surveys.iter().any(|other| match &other.down[Axis::Period as usize] {
            Key::Down(key) => key.labels.iter().take(MAX_PERIODS).any(|x| x.text == text),
            _ => {
                other.source != block.source
                    && other
                        .bands
                        .iter()
                        .flat_map(|x| &x.columns)
                        .any(|x| x.text == text && x.place.cell().is_some())
                    && (!other.kinds.measures.is_empty() || other.sketch.subject_field().is_some())
            }
        })
    };
    let is_all_numbers =
        |row: Row<'_>| row.cells().len() > 2 && row.cells().skip(1).all(|x| is_number(x.1));
    let has_hours = survey.kinds.measures.iter().any(|measure| {
        let is_capacity = measure.evidence.heading.field() == Some(Field::Capacity);
        is_capacity
            && (survey.keys.item.or(survey.keys.line).is_some()
                || measure.rows.iter().all(|x| is_all_numbers(x.0)))
    });
    let is_mapped = survey.sketch.rules.iter().any(|rule| !rule.periods.0.is_empty());
    let is_wanted = match block.evidence.sign {
        Sign::Template => {
            !has_demand_elsewhere && surveys.iter().all(|x| x.lists_items || x.keys.item.is_none())
        }
        Sign::Unnamed => false,
        _ => block.gives(Field::Demand) && !survey.sketch.has_field(Field::Demand),
    };
    has_hours
        || is_mapped
        || is_wanted
        || columns.iter().take(MAX_RIVALS).any(|x| is_listed(&x.text))
}

/// A matrix under "Changeover" holds times or costs, and leaving it out would change the plan.
fn report_unclear_title(survey: &Survey<'_, '_, '_>, findings: &mut Findings) {
    let has_matrix =
        survey.bands.iter().any(|band| band.axis != Axis::Period && band.evidence.is_none());
    if let Some(subject) = survey.sketch.subject.as_ref().filter(|_| has_matrix)
        && let Some(choices) = unclear(subject.heading.meaning)
    {
        findings.error(
            &subject.place,
            format_args!("{} is ambiguous; call the table {choices}", quoted(&subject.text)),
        );
    }
}

fn apply_scales(mapping: &mut Mapping<'_, '_, '_>, map: &Map, findings: &mut Findings) {
    let mut applied = Vec::new();
    let mut scale = |role: Role, rules: &[&Rule]| {
        let factor =
            rules.iter().map(|rule| &rule.scale).chain([&map.scale]).find_map(|x| x.get(&role))?;
        applied.push(role);
        Some(factor.0)
    };
    for block in &mut mapping.blocks {
        block.scale = scale(Role(block.role()), &mapping.surveys[block.source].sketch.rules);
    }
    for setting in &mut mapping.settings {
        let role = if setting.evidence.heading.meaning == Meaning::Rate {
            Role::RATE
        } else {
            Role(setting.field.key())
        };
        let rules: Vec<_> =
            map.rules.iter().filter(|x| is_for_sheet(x, setting.value.row.sheet)).collect();
        setting.scale = scale(role, &rules);
    }
    let stated = map.rules.iter().flat_map(|rule| rule.scale.keys()).chain(map.scale.keys());
    for Role(name) in stated.filter(|role| !applied.contains(role)) {
        findings.error(
            &map.file,
            format_args!("the map does not fit: it scales {name}, which no table gives"),
        );
    }
}

/// What the map calls a figure must be read as one, or the user would trust a plan without it.
fn report_idle_rules(mapping: &Mapping<'_, '_, '_>, map: &Map, findings: &mut Findings) {
    for rule in map.rules.iter().filter(|rule| !rule.ignore) {
        for role in rule.figure.iter().chain(rule.columns.values()).chain(rule.rows.values()) {
            let field = if *role == Role::RATE { Some(Field::ProcessTime) } else { role.field() };
            let is_own = |x: &&Block<'_, '_>| mapping.surveys[x.source].sketch.follows(rule);
            let blocks = || mapping.blocks.iter().filter(is_own);
            let is_read = |field| {
                mapping.settings.iter().any(|x| x.field == field)
                    || blocks().any(|x| x.gives(field))
            };
            let is_idle = match field {
                Some(field) => !is_read(field),
                None => *role == Role::DOWNTIME && !blocks().any(Block::is_downtime),
            };
            if is_idle && !findings.has_errors() {
                let sheet = rule
                    .sheet
                    .as_ref()
                    .map_or(String::new(), |x| format!(" from {}", quoted(&x.written)));
                let cause = "the table does not show which item, line or period each number is for";
                let advice = "name those columns under `columns`";
                findings.error(
                    &map.file,
                    format_args!("{} cannot be read{sheet}: {cause}; {advice}", role.0),
                );
            }
        }
    }
}
