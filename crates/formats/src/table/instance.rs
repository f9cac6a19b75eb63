//! Takes sheets through the stages to an instance.

use gata_model::figure::IfAbsent;
use gata_model::{Field, Instance};

pub(crate) use super::assemble::instance::Request;
use super::assemble::instance::assemble;
use super::cell::heading::Heading;
use super::cell::values::with_cells;
use super::layout::discover::{self, states_wider_format};
use super::mapping::proposal::Mapping;
use super::mapping::propose::propose;
use super::mapping::schema::{Schema, is_for_sheet, mapped};
use super::{near_miss, obstacles, unexplained, usage};
use crate::ReadError;
use crate::error::{Findings, quoted};
use crate::inspection::SheetUse;
use crate::sheet::Sheet;

/// Tables, and headings of each, that a refusal lists.
const TABLES_SHOWN: usize = 12;
const HEADINGS_SHOWN: usize = 8;

/// `uses` gets what each sheet was taken for, also if there is no instance.
pub(crate) fn read(
    request: Request<'_>,
    sheets: &[Sheet],
    uses: &mut Vec<SheetUse>,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let map = request.map;
    let glossary = |sheet: &Sheet, text: &str| {
        let rules = map.rules.iter().filter(|rule| is_for_sheet(rule, sheet));
        mapped(Heading::parse(text), text, rules.flat_map(|rule| &rule.columns))
    };
    let is_picked = |sheet: &Sheet, title: &str| {
        let mut rules = map.rules.iter().filter(|rule| is_for_sheet(rule, sheet));
        rules.any(|rule| rule.with.as_ref().is_some_and(|name| name.matches(title)))
    };
    let tables = discover::tables(sheets, &glossary, &is_picked)?;
    let schemas: Vec<_> = tables.iter().map(|table| Schema::new(table, map)).collect();
    with_cells(findings, |cells| {
        let mapping = propose(sheets, &schemas, map, request.overrides, cells)?;
        *uses = usage::describe(sheets, &mapping, map, &mut cells.findings);
        let lacking = lacking(request, &mapping);
        match &mapping.periods {
            Some(periods) if lacking.is_empty() => {
                check_optional_figures(request, &mapping, &mut cells.findings);
                unexplained::check(&mapping, &mut cells.findings);
                warn_of_idle_values(request, &mapping, &mut cells.findings);
                assemble(
                    request,
                    &mapping,
                    &periods.calendar,
                    sheets.iter().any(states_wider_format),
                    cells,
                )
            }
            // What is lacking then most likely follows from what is reported already.
            _ if cells.findings.has_errors() => Err(cells.findings.failure()),
            _ => Err(refusal(request, &mapping, &lacking, uses, &mut cells.findings)),
        }
    })
}

/// What to say of each required figure that nothing gives.
fn lacking(request: Request<'_>, mapping: &Mapping<'_, '_, '_>) -> Vec<String> {
    if mapping.items.names.is_empty() {
        return vec!["no table of items was found: it needs a row per item, beneath a header with \"item\", \
        \"process time\" (or \"units per hour\") and \"holding cost\". For separate files of items, \
        periods and demand, name their folder".to_owned()];
    }
    let advice = |&field: &Field| match field {
        Field::Capacity => request.overrides.lacking(field),
        Field::Demand => {
            "no demand was found: it needs a sheet, a file, a title or a heading that says \
            \"demand\", \"forecast\" or \"orders\", and a period for each number"
                .to_owned()
        }
        Field::ProcessTime => {
            format!("{field} is missing; add a column \"process time\" or \"units per hour\"")
        }
        _ => format!("{field} is missing; add a column {:?}", field.key().replace('_', " ")),
    };
    lacking_fields(request, mapping).iter().map(advice).collect()
}

fn lacking_fields(request: Request<'_>, mapping: &Mapping<'_, '_, '_>) -> Vec<Field> {
    let is_lacking = |&field: &Field| {
        field.description().if_absent == IfAbsent::Error
            && !mapping.gives(field)
            && request.overrides.get(field).or(request.map.value(field)).is_none()
    };
    Field::ALL.iter().copied().filter(is_lacking).collect()
}

/// Says what is lacking, what was seen, and what to do.
fn refusal(
    request: Request<'_>,
    mapping: &Mapping<'_, '_, '_>,
    lacking: &[String],
    uses: &[SheetUse],
    findings: &mut Findings,
) -> ReadError {
    let file = request.file;
    lacking.iter().for_each(|cause| findings.error(file, cause));
    obstacles::report(mapping, &lacking_fields(request, mapping), findings);
    if lacking.is_empty() {
        findings
            .error(file, "no periods were found; name them in a header or in a column \"period\"");
    }
    let tables = uses.iter().flat_map(|sheet| sheet.tables.iter().map(move |table| (sheet, table)));
    for (sheet, table) in tables.take(TABLES_SHOWN) {
        let mut headings: Vec<_> =
            table.columns.iter().take(HEADINGS_SHOWN).map(|x| quoted(&x.heading)).collect();
        headings.extend((table.columns.len() > HEADINGS_SHOWN).then(|| "...".to_owned()));
        let figures: Vec<_> = table.figures.iter().map(|x| &*x.figure).collect();
        let verdict = match (table.used, figures.is_empty()) {
            (false, _) => format!("not used: {}", table.reason),
            (true, true) => "it gives only names".to_owned(),
            (true, false) => format!("it gives {}", figures.join(", ")),
        };
        findings.error(
            sheet.place(),
            format_args!("seen in {}: {}; {verdict}", table.cells, headings.join(", ")),
        );
    }
    findings.fail(
        file,
        "if the file has these figures under other names, say so in a map; \
        `gata inspect --out map.toml` drafts one",
    )
}

fn check_optional_figures(
    request: Request<'_>,
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    let is_given = |field| {
        mapping.gives(field) || request.overrides.get(field).or(request.map.value(field)).is_some()
    };
    near_miss::check(mapping, &is_given, findings);
    if mapping.gives(Field::OvertimeCost) && !is_given(Field::OvertimeCapacity) {
        let cause = "there is an overtime cost but no overtime capacity, so no overtime is planned";
        findings.warn(request.file, cause);
    }
}

fn warn_of_idle_values(
    request: Request<'_>,
    mapping: &Mapping<'_, '_, '_>,
    findings: &mut Findings,
) {
    for field in Field::ALL.iter().filter(|&&x| request.map.value(x).is_some() && mapping.gives(x))
    {
        findings.warn(
            &request.map.file,
            format_args!("the input has {field} too; the map's value only fills its blanks"),
        );
    }
}
