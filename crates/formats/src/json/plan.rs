//! Reads a plan from JSON: a result, or any object with `lots`.

use gata_model::{Instance, Plan};

use super::tree::{self, INSTANCE_VALUES, Node};
use crate::ReadError;
use crate::error::{Findings, counted, quoted};
use crate::names::{Names, suggestion};
use crate::stop::Stop;

/// A result holds lots and stock for every item and period.
const RESULT_VALUES: usize = 2 * INSTANCE_VALUES;

pub(crate) fn read(
    file: &str,
    text: &str,
    instance: &Instance,
    stop: &Stop,
) -> Result<Plan, ReadError> {
    let root = tree::parse(file, text, RESULT_VALUES, stop)?;
    root.check_format(file)?;
    let rows = match (&root, root.get("lots"), root.get("status")) {
        (Node::List(rows), ..) | (_, Some(Node::List(rows)), _) => rows,
        (_, None, Some(Node::Text(status))) => {
            let cause = format!("the result has no lots; its status is {}", quoted(status));
            return Err(ReadError::new(file, cause));
        }
        _ => return Err(ReadError::new(file, "a plan needs \"lots\": a list for each item")),
    };

    let mut findings = Findings::default();
    let items: Vec<_> = instance.items().iter().map(|item| &*item.name).collect();
    let periods: Vec<_> = instance.periods().iter().map(|period| &*period.name).collect();
    let item_order = order(file, root.get("items"), "item", &items, &mut findings);
    let period_order = order(file, root.get("periods"), "period", &periods, &mut findings);
    if rows.len() != items.len() {
        let (found, wanted) = (counted(rows.len(), "row"), counted(items.len(), "item"));
        findings.error(file, format_args!("the plan has {found} of lots, the instance {wanted}"));
    }
    findings.checkpoint()?;

    let mut lots = vec![vec![0.0; periods.len()]; items.len()];
    for (row, j) in rows.iter().zip(item_order) {
        let place = format_args!("{file}, item {:?}", items[j]);
        match row {
            Node::List(row) if row.len() == periods.len() => {
                for (lot, &t) in row.iter().zip(&period_order) {
                    match lot {
                        Node::Number(lot) => lots[j][t] = *lot,
                        _ => findings.error(
                            format_args!("{place}, period {:?}", periods[t]),
                            format_args!("the lot is {lot}, and must be a number"),
                        ),
                    }
                }
            }
            Node::List(row) => {
                let (found, wanted) = (counted(row.len(), "lot"), counted(periods.len(), "period"));
                findings.error(place, format_args!("{found} for {wanted}"));
            }
            _ => findings.error(place, format_args!("the lots are {row}, and must be a list")),
        }
    }
    findings.checkpoint()?;
    Ok(Plan::new(lots))
}

/// The instance's position of each name that the plan lists; the same order if it lists none.
fn order(
    file: &str,
    listed: Option<&Node>,
    kind: &str,
    known: &[&str],
    findings: &mut Findings,
) -> Vec<usize> {
    let Some(Node::List(listed)) = listed else { return (0..known.len()).collect() };
    let names = Names::new(known.iter().copied());
    let mut taken = vec![false; known.len()];
    let mut order = Vec::new();
    for node in listed {
        if findings.is_full() {
            break;
        }
        let name = node.as_name().unwrap_or_else(|| node.to_string());
        match names.find(&name) {
            Some(position) if std::mem::replace(&mut taken[position], true) => {
                findings.error(file, format_args!("{kind} {} is listed twice", quoted(&name)));
            }
            Some(position) => order.push(position),
            None => {
                let help = suggestion(&name, known.iter().copied());
                findings.error(file, format!("the instance has no {kind} {}{help}", quoted(&name)));
            }
        }
    }
    for (name, _) in known.iter().zip(taken).filter(|(_, taken)| !taken) {
        findings.error(file, format_args!("the plan lacks {kind} {name:?}"));
    }
    order
}
