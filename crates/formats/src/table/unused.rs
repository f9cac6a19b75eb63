//! Why a column or a table had no part in the instance.

use gata_model::Field;

use super::cell::heading::Heading;
use super::cell::title::{TitleMatch, downtime_advice};
use super::cell::vocabulary::{DOWNTIME_WORDS, Meaning, phrases};
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use crate::error::{Concern, quoted};
use crate::names::suggestion;

pub(super) fn why_passed_over(
    name: &str,
    heading: &Heading,
    has_numbers: bool,
    may_suggest: bool,
) -> String {
    let figures = phrases().filter(|(meaning, _)| matches!(meaning, Meaning::Figure(_)));
    let usual = figures.filter_map(|(_, groups)| groups[0].split(',').next());
    match heading.meaning {
        Meaning::Unsupported(topic) => format!("the plan ignores {topic}"),
        Meaning::Ignored => "the map says to ignore it".to_owned(),
        Meaning::Line => "no capacity is by line, so the plan ignores separate machines".to_owned(),
        Meaning::Index => "it numbers the rows".to_owned(),
        _ if heading.is_total() => "it is a total".to_owned(),
        _ if heading.gives_figure() => {
            "that figure is taken from elsewhere, or does not fit here".to_owned()
        }
        _ if has_numbers && !downtime_advice(name).is_empty() => {
            format!("the capacity is read as it stands{}", downtime_advice(name))
        }
        Meaning::Unknown if has_numbers => {
            let help = if may_suggest { suggestion(name, usual) } else { String::new() };
            format!(
                "the heading is unfamiliar, and the plan is wrong if these numbers bear on it; \
                 in a map, name their figure or say \"ignore\"{help}"
            )
        }
        Meaning::Unknown => {
            "the heading is unfamiliar, so each row counts whatever it says here; if it names the \
             row's \"item\", \"line\" or \"period\", say so in a map"
                .to_owned()
        }
        Meaning::Item => "another column names the items".to_owned(),
        Meaning::Period | Meaning::PeriodEnd | Meaning::Year => {
            "the periods are taken from elsewhere".to_owned()
        }
        Meaning::Share => "each row counts, whichever customer or order it is for".to_owned(),
        Meaning::Scenario => "no rows are mixed that differ in it".to_owned(),
        Meaning::Status => "each row counts whatever its status, unless a map drops it".to_owned(),
        Meaning::Setup => "it could be a setup time or a setup cost".to_owned(),
        Meaning::Shortage => "it could be a backlog cost or a lost sale cost".to_owned(),
        Meaning::Lot => "it holds the lots of a plan".to_owned(),
        _ => "the heading names no figure to plan with".to_owned(),
    }
}

pub(super) fn why_unused(profile: &Profile<'_, '_, '_>, mapping: &Mapping<'_, '_, '_>) -> String {
    let schema = profile.schema;
    let offered: Vec<_> =
        (schema.headings.iter().filter_map(Heading::field)).chain(schema.subject_field()).collect();
    let is_given = |field: &&Field| mapping.gives(**field);
    match (&schema.subject, offered.iter().find(is_given), offered.first()) {
        _ if schema.is_ignored => "the map says to ignore it".to_owned(),
        _ if schema.sheet().hidden => "its sheet is hidden".to_owned(),
        _ if schema.title_match(DOWNTIME_WORDS) == TitleMatch::Named => {
            format!("the capacity is read as it stands{}", downtime_advice("downtime"))
        }
        (_, Some(field), _) => format!("the {field} is taken from elsewhere"),
        (.., Some(field)) => format!(
            "it speaks of {field}, but not in a form that fits the items, lines and periods"
        ),
        (Some(subject), ..) => format!("{} names no figure to plan with", quoted(&subject.text)),
        _ => "no heading, title or name says which figure it gives".to_owned(),
    }
}

/// How much it may matter that a column is not used.
pub(super) fn concern_of_column(heading: &Heading, has_numbers: bool) -> Concern {
    match heading.meaning {
        Meaning::Item | Meaning::Share | Meaning::Scenario | Meaning::Remark | Meaning::Lot => {
            Concern::Harmless
        }
        Meaning::Period | Meaning::PeriodEnd | Meaning::Year | Meaning::Line | Meaning::Status => {
            Concern::Assumption
        }
        _ if has_numbers && !heading.is_total() => Concern::Omission,
        _ => Concern::Harmless,
    }
}

/// The same for a table. One that has numbers for the items most likely gives a figure.
pub(super) fn concern_of_table(
    profile: &Profile<'_, '_, '_>,
    mapping: &Mapping<'_, '_, '_>,
) -> Concern {
    let schema = profile.schema;
    if schema.is_ignored || !schema.table.columns.iter().any(|x| x.has_quantity) {
        Concern::Harmless
    } else if profile.names_any(&mapping.items) || schema.subject_field().is_some() {
        Concern::Omission
    } else {
        Concern::Assumption
    }
}
