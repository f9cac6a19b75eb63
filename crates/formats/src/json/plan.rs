//! Reads a plan from JSON: a result, or any object with `lots` or `line_lots`.

use gata_model::{Instance, LineLots, Plan};

use super::tree::{self, Node};
use crate::error::{Findings, ReadError, counted, quoted};
use crate::file::MAX_FILE_BYTES;
use crate::names::{Names, suggestion};
use crate::stop::Stop;

/// A result has a table of items by periods for each line, and these: lots, stock, backlog, lost.
const OTHER_TABLES: usize = 4;
/// How far a total may be from the sum over the lines, as a share of the item's largest lot.
const TOTAL_TOLERANCE: f64 = 1e-6;

pub(crate) fn read(
    file: &str,
    text: &str,
    instance: &Instance,
    stop: &Stop,
) -> Result<Plan, ReadError> {
    let tables = instance.line_count() + OTHER_TABLES;
    let most_numbers =
        tables.saturating_mul(gata_model::limits::MAX_CELLS).min(MAX_FILE_BYTES as usize);
    let root = tree::parse(file, text, most_numbers, stop)?;
    root.check_format(file)?;
    let lots =
        [Some(&root), root.get("lots")].into_iter().flatten().find(|x| x.entry_count().is_some());
    let line_lots = root.get("line_lots");
    if lots.is_none() && line_lots.is_none() {
        return Err(ReadError::new(file, without_lots(&root)));
    }

    let mut findings = Findings::default();
    let items = instance.items().iter().map(|item| &*item.name);
    let periods = instance.periods().iter().map(|period| &*period.name);
    let items = Axis::new(file, "item", items.collect(), root.get("items"), &mut findings);
    let periods = Axis::new(file, "period", periods.collect(), root.get("periods"), &mut findings);
    let listed_lines = line_lots.and(root.get("lines"));
    let lines =
        Axis::new(file, "line", instance.line_names().collect(), listed_lines, &mut findings);
    findings.checkpoint()?;

    let mut reader = Reader { items, periods, lines, stop, findings };
    let totals = lots.map(|node| reader.table(file, node, "lot"));
    let line_lots = line_lots.map(|node| reader.line_lots(file, node));
    let lost = root.get("lost").map(|node| reader.table(file, node, "lost sale"));
    reader.findings.checkpoint()?;

    let plan = match (line_lots, totals) {
        (Some(line_lots), totals) => {
            let plan = Plan::from_lines(line_lots);
            if let Some(totals) = totals {
                reader.compare_totals(file, &totals, plan.lots());
            }
            plan
        }
        (None, totals) => Plan::new(totals.unwrap_or_default()),
    };
    reader.findings.checkpoint()?;
    Ok(match lost {
        Some(lost) => plan.with_lost(lost),
        None => plan,
    })
}

fn without_lots(root: &Node) -> String {
    match (root.get("lots"), root.get("status")) {
        (None, Some(Node::Text(status))) => {
            format!("the result has no lots; its status is {}", quoted(status))
        }
        _ => "a plan needs \"lots\": a list for each item".to_owned(),
    }
}

/// The instance's items, periods or lines, and the order in which the plan has them.
struct Axis<'a> {
    names: Vec<&'a str>,
    /// The instance's position of each of the plan's entries.
    order: Vec<usize>,
}

impl<'a> Axis<'a> {
    /// A plan that lists no names has the instance's order.
    fn new(
        file: &str,
        kind: &str,
        names: Vec<&'a str>,
        listed: Option<&Node>,
        findings: &mut Findings,
    ) -> Self {
        let Some(listed) = listed.and_then(Node::entries) else {
            return Self { order: (0..names.len()).collect(), names };
        };
        let index = Names::new(names.iter().copied());
        let mut taken = vec![false; names.len()];
        let mut order = Vec::new();
        for node in listed.iter() {
            if findings.is_full() {
                break;
            }
            let name = node.as_name().unwrap_or_else(|| node.to_string());
            match index.find(&name) {
                Some(position) if std::mem::replace(&mut taken[position], true) => {
                    findings.error(file, format_args!("{kind} {} is listed twice", quoted(&name)));
                }
                Some(position) => order.push(position),
                None => {
                    let help = suggestion(&name, names.iter().copied());
                    let cause = format!("the instance has no {kind} {}{help}", quoted(&name));
                    findings.error(file, cause);
                }
            }
        }
        for (name, _) in names.iter().zip(taken).filter(|(_, taken)| !taken) {
            findings.error(file, format_args!("the plan lacks {kind} {name:?}"));
        }
        Self { names, order }
    }
}

struct Reader<'a> {
    items: Axis<'a>,
    periods: Axis<'a>,
    lines: Axis<'a>,
    stop: &'a Stop,
    findings: Findings,
}

impl Reader<'_> {
    fn line_lots(&mut self, file: &str, node: &Node) -> LineLots {
        let line_count = self.lines.names.len();
        let mut lots = LineLots::new(line_count, self.items.names.len(), self.periods.names.len());
        let Some(tables) = node.entries().filter(|tables| tables.len() == line_count) else {
            let wanted = counted(line_count, "line");
            let cause = format!("line_lots must be a list with a table for each of {wanted}");
            self.findings.error(file, cause);
            return lots;
        };
        for (table, line) in tables.iter().zip(self.lines.order.clone()) {
            let place = format!("{file}, line {:?}", self.lines.names[line]);
            self.rows(&place, table, "lot", |item, row| lots.set(line, item, row));
        }
        lots
    }

    /// `values[item][period]`, which is incomplete if a problem has been reported.
    fn table(&mut self, place: &str, node: &Node, noun: &str) -> Vec<Vec<f64>> {
        let mut values = vec![Vec::new(); self.items.names.len()];
        self.rows(place, node, noun, |item, row| values[item] = row);
        values
    }

    /// Gives `take` each item's position and its row, in the instance's order of periods.
    fn rows(
        &mut self,
        place: &str,
        node: &Node,
        noun: &str,
        mut take: impl FnMut(usize, Vec<f64>),
    ) {
        let Self { items, periods, stop, findings, .. } = self;
        let Some(rows) = node.entries() else {
            return findings
                .error(place, format_args!("the {noun}s are {node}, and must be a list"));
        };
        if rows.len() != items.names.len() {
            let (found, wanted) = (counted(rows.len(), "row"), counted(items.names.len(), "item"));
            let cause = format!("the plan has {found} of {noun}s, the instance {wanted}");
            return findings.error(place, cause);
        }
        for (row, &j) in rows.iter().zip(&items.order) {
            if let Err(cause) = stop.check(periods.names.len()) {
                return findings.error(place, cause);
            }
            match row_values(row, periods, noun) {
                Ok(values) => take(j, values),
                Err((None, cause)) => {
                    findings.error(format_args!("{place}, item {:?}", items.names[j]), cause);
                }
                Err((Some(t), cause)) => {
                    let (item, period) = (items.names[j], periods.names[t]);
                    findings
                        .error(format_args!("{place}, item {item:?}, period {period:?}"), cause);
                }
            }
        }
    }

    /// If one of the two tables has been edited, it is unclear which is meant.
    fn compare_totals(&mut self, file: &str, stated: &[Vec<f64>], summed: &[Vec<f64>]) {
        for ((stated, summed), item) in stated.iter().zip(summed).zip(&self.items.names) {
            let slack = TOTAL_TOLERANCE * summed.iter().copied().fold(0.0, f64::max);
            for ((stated, summed), period) in stated.iter().zip(summed).zip(&self.periods.names) {
                if (stated - summed).abs() > slack {
                    self.findings.error(
                        format_args!("{file}, item {item:?}, period {period:?}"),
                        format_args!(
                            "lots has {stated} and line_lots {summed} in all; make them agree, or \
                             remove lots"
                        ),
                    );
                }
            }
        }
    }
}

/// Fails with the cause, and the period if it lies in one.
fn row_values(
    row: &Node,
    periods: &Axis<'_>,
    noun: &str,
) -> Result<Vec<f64>, (Option<usize>, String)> {
    let wanted = periods.names.len();
    match row.entry_count() {
        None => return Err((None, format!("the {noun}s are {row}, and must be a list"))),
        Some(found) if found != wanted => {
            let cause = format!("{} for {}", counted(found, noun), counted(wanted, "period"));
            return Err((None, cause));
        }
        Some(_) => {}
    }
    let mut values = vec![0.0; wanted];
    if let Node::Numbers(numbers) = row {
        numbers.iter().zip(&periods.order).for_each(|(&number, &t)| values[t] = number);
        return Ok(values);
    }
    for (entry, &t) in row.entries().unwrap_or_default().iter().zip(&periods.order) {
        let Node::Number(number) = entry else {
            return Err((Some(t), format!("the {noun} is {entry}, and must be a number")));
        };
        values[t] = *number;
    }
    Ok(values)
}
