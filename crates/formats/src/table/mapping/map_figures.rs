//! Applies the scales of a map, and checks that each figure that it names is read.

use super::block::Block;
use super::proposal::Mapping;
use super::schema::is_for_sheet;
use crate::error::{Findings, quoted};
use crate::map::{Map, Role, Rule};
use gata_model::Field;

pub(super) fn apply_scales(mapping: &mut Mapping<'_, '_, '_>, map: &Map, findings: &mut Findings) {
    let mut applied = Vec::new();
    let mut scale = |role: Role, rules: &[&Rule]| {
        let factor =
            rules.iter().map(|rule| &rule.scale).chain([&map.scale]).find_map(|x| x.get(&role))?;
        applied.push(role);
        Some(factor.0)
    };
    for block in &mut mapping.blocks {
        block.scale = scale(Role(block.role()), &mapping.profiles[block.source].schema.rules);
    }
    for setting in &mut mapping.settings {
        let role = Role(setting.evidence.heading.role());
        let rules: Vec<_> =
            map.rules.iter().filter(|x| is_for_sheet(x, setting.value.row.sheet)).collect();
        setting.scale = scale(role, &rules);
    }
    let stated = map.rules.iter().flat_map(|rule| rule.scale.keys()).chain(map.scale.keys());
    let has_other_cause = findings.has_errors();
    for Role(name) in stated.filter(|role| !applied.contains(role) && !has_other_cause) {
        findings.error(
            &map.file,
            format_args!("the map does not fit: it scales {name}, which no table gives"),
        );
    }
}

/// What the map calls a figure must be read as one, or the user would trust a plan without it.
pub(super) fn report_idle_rules(mapping: &Mapping<'_, '_, '_>, map: &Map, findings: &mut Findings) {
    for rule in map.rules.iter().filter(|rule| !rule.ignore) {
        for role in rule.figure.iter().chain(rule.columns.values()).chain(rule.rows.values()) {
            let field = if *role == Role::RATE { Some(Field::ProcessTime) } else { role.field() };
            let is_own = |x: &&Block<'_, '_>| mapping.profiles[x.source].schema.follows(rule);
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
