//! Columns that are each one item, line or period.

use gata_model::Field;

use super::block::{Axis, Catalogue, Evidence, Label, Sign, is_hours};
use super::groups::grouped;
use super::key_column::with_year;
use super::keys::Keys;
use super::marks::holds_marks;
use super::row_kinds::names_line;
use super::schema::Schema;
use crate::sheet::CellRef;
use crate::table::cell::heading::Heading;
use crate::table::cell::heading::INFERRED_RANK;
use crate::table::cell::label;
use crate::table::cell::number::magnitude;
use crate::table::cell::period_label::{PeriodLabel, looks_like_period};
use crate::table::cell::title::{Subject, compounds};
use crate::table::cell::vocabulary::Meaning;
use crate::table::layout::rows::TOTAL_ROUNDING;

/// The rows and the most columns on which a total is tried.
const SUMMED_ROWS: usize = 5;
const SUMMED_COLUMNS: usize = 1_000;
/// The columns among which the name of a line is looked for again.
const COMPARED_COLUMNS: usize = 200;

/// Columns along one axis that give the same figure.
pub(crate) struct Band<'a> {
    pub axis: Axis,
    /// What their own headings, or one above them, say that they give.
    pub evidence: Option<Evidence>,
    /// For periods, every column that could be one. They are sifted once the periods are known.
    pub columns: Vec<Label<'a>>,
}

/// The names that headings are compared with.
#[derive(Clone, Copy)]
pub(crate) struct KnownNames<'k> {
    pub items: &'k Catalogue,
    pub lines: &'k Catalogue,
}

struct Header<'h, 't, 'a> {
    schema: &'h Schema<'t, 'a>,
    keys: &'h Keys,
    names: KnownNames<'h>,
    /// The columns that are no keys, and of which the map says nothing.
    open: Vec<usize>,
}

/// `has_rows` says whether any row has data and no figure's label. If none has, the heading of
/// the lines' column is the table's corner, and says what runs across.
pub(crate) fn bands<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    names: KnownNames<'_>,
    has_rows: bool,
) -> Vec<Band<'a>> {
    let is_filled =
        |i: usize| schema.column(i).place.cell().is_some() || schema.column(i).has_quantity;
    let open = (0..schema.headings.len())
        .filter(|&i| !keys.contains(i) && !schema.headings[i].is_mapped && is_filled(i));
    let header = Header { schema, keys, names, open: open.collect() };
    let is_corner = keys.line.is_some() && keys.item.or(keys.measure).is_none() && !has_rows;
    let is_corner = is_corner
        && keys.line.is_some_and(|i| {
            schema
                .table
                .rows
                .iter()
                .all(|&row| Heading::parse(&schema.column(i).of(row).text()).field().is_some())
        });
    header.bands(if is_corner { Some(Axis::Line) } else { header.plain_axis() })
}

impl<'a> Header<'_, '_, 'a> {
    /// Whether `name` is known to lie on `axis`, which the rows then must not.
    fn is_on(&self, axis: Axis, name: &str) -> bool {
        let mut rules = self.schema.rules.iter();
        // gata marks the periods that it writes if their names do not show what they are.
        let is_other = || self.keys.item.or(self.keys.line).is_none();
        match axis {
            Axis::Item => self.keys.item.is_none() && self.names.items.find(name).is_some(),
            Axis::Line => {
                self.keys.line.is_none()
                    && (names_line(name, self.names.lines) || rules.any(|x| x.lines.matches(name)))
            }
            Axis::Period => {
                self.keys.periods.is_empty()
                    && (looks_like_period(name)
                        || (label::is_literal(name) && !is_other())
                        || rules.any(|x| x.periods.matches(name)))
            }
        }
    }

    /// What the headings that are mere names stand for.
    fn plain_axis(&self) -> Option<Axis> {
        let Self { schema, keys, .. } = *self;
        let subject = schema.subject.as_ref().map(|x| &x.heading).filter(|x| x.gives_figure());
        let has_figure_columns = schema.headings.iter().skip(1).any(Heading::gives_figure);
        let may_be = |axis: Axis| has_figure_columns || subject.is_none_or(|x| axis.suits(x));
        let count = |axis| {
            self.open
                .iter()
                .filter(|&&i| may_be(axis) && self.is_on(axis, &schema.column(i).place.text()))
                .count()
        };
        let [items, lines, periods] = Axis::ALL.map(count);
        let is_dated = self.open.iter().any(|&i| {
            schema.column(i).place.text().contains(char::is_alphabetic)
                && self.is_on(Axis::Period, &schema.column(i).place.text())
        });
        let is_matrix = keys.item.is_some()
            && !is_dated
            && subject.is_some_and(|x| Axis::Line.suits(x) && !Axis::Period.suits(x));
        let lists_hours = schema.subject_field().is_some_and(is_hours) && !keys.periods.is_empty();
        let lists_demand = schema.subject_field() == Some(Field::Demand) && keys.item.is_none();
        if items > periods
            || (items > 0 && items == periods && keys.line.is_none() && schema.subject.is_some())
        {
            Some(Axis::Item)
        } else if lines > periods
            || (keys.line.is_none() && !has_figure_columns && (lists_hours || is_matrix))
        {
            Some(Axis::Line)
        } else if keys.periods.is_empty() {
            Some(Axis::Period)
        } else {
            (lists_demand && !has_figure_columns).then_some(Axis::Item)
        }
    }

    fn bands(&self, plain_axis: Option<Axis>) -> Vec<Band<'a>> {
        let schema = self.schema;
        let first_key = (0..schema.headings.len()).find(|&i| self.keys.contains(i)).unwrap_or(0);
        let mut bands = Vec::new();
        let mut rest = Vec::new();
        let is_stored = |i: usize| schema.column(i).is_stored_period;
        let groups = grouped(schema, self.keys, |axis, name| self.is_on(axis, name));
        for &i in
            self.open.iter().filter(|i| groups.binary_search_by_key(*i, |x| x.position).is_err())
        {
            match self.compound(i, plain_axis).filter(|_| !is_stored(i)) {
                Some((axis, evidence, label)) => put(&mut bands, axis, Some(evidence), label),
                None => rest.push(i),
            }
        }
        let compound_bands = bands.len();
        for i in rest {
            let (place, heading) = (schema.column(i).place, &schema.headings[i]);
            let own = place.text();
            if is_stored(i) {
                let text = label::protected(label::name(&own), true).into_owned();
                put(&mut bands, Axis::Period, None, Label { place, text });
                continue;
            }
            if adopt(&mut bands[..compound_bands], place, heading) {
                continue;
            }
            // The date in "On hand 1 Jan" makes no period of it.
            if heading.gives(Field::InitialStock)
                && looks_like_period(&own)
                && schema.with_meaning(heading.meaning).nth(1).is_none()
            {
                continue;
            }
            let (evidence, year) = above(schema, place);
            let names_line = self.keys.item.is_some()
                && !heading.gives_figure()
                && self.is_on(Axis::Line, &own)
                && !self.is_on(Axis::Period, &own);
            let is_under_figure = evidence.as_ref().is_some_and(|x| x.heading.gives_figure());
            if names_line && !is_under_figure && holds_marks(schema, i) {
                let heading = Heading { meaning: Meaning::Allowed, ..Heading::default() };
                let evidence = Evidence::of_cell(heading, Sign::Heading, place);
                put(&mut bands, Axis::Line, Some(evidence), Label::at(place));
                continue;
            }
            let Some(axis) = self.axis_beneath(i, evidence.as_ref(), plain_axis) else { continue };
            let could_be = match heading.meaning {
                Meaning::Unknown => !heading.is_total() || !is_total(schema, i),
                Meaning::Total => heading.rank > 0 && axis == Axis::Item && !is_total(schema, i),
                Meaning::Unsupported(_) | Meaning::Remark => {
                    axis == Axis::Period && !heading.is_total()
                }
                _ => false,
            };
            let is_in_place =
                i > first_key && (axis == Axis::Period || schema.column(i).has_quantity);
            let lists = || {
                schema.rules.iter().filter_map(|rule| match axis {
                    Axis::Item => None,
                    Axis::Line => Some(&rule.lines),
                    Axis::Period => Some(&rule.periods),
                })
            };
            let is_left_out =
                lists().any(|list| !list.0.is_empty()) && !lists().any(|list| list.matches(&own));
            if !is_left_out && (self.is_on(axis, &own) || (could_be && is_in_place)) {
                let text =
                    year.map_or_else(|| own.to_string(), |year| with_year(&own, &year, "", false));
                put(&mut bands, axis, evidence, Label { place, text });
            }
        }
        groups.into_iter().for_each(|x| put(&mut bands, x.axis, Some(x.evidence), x.label));
        bands
    }

    /// What column `i` is, beneath a heading that may name a figure. One header may have speeds by
    /// line beside demand by period.
    fn axis_beneath(
        &self,
        i: usize,
        above: Option<&Evidence>,
        plain: Option<Axis>,
    ) -> Option<Axis> {
        let Some(figure) = above.map(|x| &x.heading).filter(|x| x.gives_figure()) else {
            return plain;
        };
        let name = self.schema.column(i).place.text();
        let mut axes = plain.into_iter().chain([Axis::Period, Axis::Line]);
        axes.find(|&axis| axis.suits(figure) && self.is_on(axis, &name)).or_else(|| {
            let recurs = || {
                self.open
                    .iter()
                    .take(COMPARED_COLUMNS)
                    .filter(|&&x| self.schema.column(x).place.text() == name)
                    .count()
                    > 1
            };
            let is_routing = self.keys.item.is_some() && self.keys.line.is_none();
            let is_line =
                is_routing && Axis::Line.suits(figure) && !looks_like_period(&name) && recurs();
            if is_line { Some(Axis::Line) } else { plain }
        })
    }

    /// Reads a heading such as `Demand_A` or `Rate Oven 2`.
    fn compound(&self, i: usize, plain_axis: Option<Axis>) -> Option<(Axis, Evidence, Label<'a>)> {
        let (place, heading) = (self.schema.column(i).place, &self.schema.headings[i]);
        let own = place.text();
        let is_name = plain_axis.is_some_and(|axis| axis != Axis::Period && self.is_on(axis, &own));
        let is_plain = |name| {
            // Stocks at several dates are balances by period.
            let is_balance = heading.gives(Field::InitialStock)
                && looks_like_period(name)
                && self.schema.with_meaning(heading.meaning).nth(1).is_some();
            heading.gives_figure()
                && heading.rank < INFERRED_RANK
                && !self.is_on(Axis::Item, name)
                && !is_balance
        };
        let (figure, name, axis) =
            compounds(&own).filter(|x| !is_name && !is_plain(x.1)).find_map(|(figure, name)| {
                let fits = |&axis: &Axis| {
                    (axis == Axis::Period || axis.suits(&figure)) && self.is_on(axis, name)
                };
                Some((figure, name, Axis::ALL.into_iter().find(fits)?))
            })?;
        // A period keeps its whole heading for a name if that reads as a period too.
        let is_whole = axis == Axis::Period && PeriodLabel::parse_any(&own).is_some();
        let text = if is_whole { own.to_string() } else { name.to_owned() };
        Some((axis, Evidence::of_cell(figure, Sign::Heading, place), Label { place, text }))
    }
}

fn put<'a>(bands: &mut Vec<Band<'a>>, axis: Axis, evidence: Option<Evidence>, label: Label<'a>) {
    let kind = |x: &Option<Evidence>| {
        x.as_ref().map(|Evidence { heading: Heading { meaning, rank, unit, .. }, .. }| {
            (*meaning, *rank, unit.quantity, unit.clock, unit.is_scaled)
        })
    };
    match bands.iter_mut().find(|x| x.axis == axis && kind(&x.evidence) == kind(&evidence)) {
        Some(band) => band.columns.push(label),
        None => bands.push(Band { axis, evidence, columns: vec![label] }),
    }
}

/// Beside `Demand_A`, a column `Demand_Z` names an item too, and must not be lost if that is unknown.
fn adopt<'a>(bands: &mut [Band<'a>], place: CellRef<'a>, heading: &Heading) -> bool {
    if bands.is_empty() || heading.is_total() || heading.meaning != Meaning::Unknown {
        return false;
    }
    for (figure, name) in compounds(&place.text()) {
        let is_alike = |band: &&mut Band<'a>| {
            band.evidence.as_ref().is_some_and(|x| x.heading.meaning == figure.meaning)
        };
        if let Some(band) = bands.iter_mut().find(is_alike) {
            let position = band.columns.partition_point(|x| x.place.column < place.column);
            band.columns.insert(position, Label { place, text: name.to_owned() });
            return true;
        }
    }
    false
}

/// What the cell that spans `place` from above says: a figure, or a year.
fn above(schema: &Schema<'_, '_>, place: CellRef<'_>) -> (Option<Evidence>, Option<String>) {
    let Some(row) = schema.table.upper_header.filter(|&row| row != place.row) else {
        return (None, None);
    };
    let spanning = row.split_at(place.column + 1)[0].and_then(|left| left.cells().next_back());
    let first = schema.column(0).place.column;
    let Some((column, cell)) = spanning.filter(|cell| cell.0 > first) else { return (None, None) };
    let text = cell.text();
    if text.parse().is_ok_and(|year: u32| (1_900..2_200).contains(&year)) {
        let differs = row.cells().any(|other| other.0 > first && other.1 != cell);
        return (None, differs.then(|| text.into_owned()));
    }
    // A pivot table writes this above its numbers, whatever they are.
    if text.eq_ignore_ascii_case("values") && row.cells().filter(|x| x.0 > first).count() == 1 {
        return (None, None);
    }
    let unit = schema.table.units.and_then(|units| units.at(place.column).cell());
    let whole = unit.map_or_else(|| text.to_string(), |unit| format!("{text} ({})", unit.text()));
    let heading =
        schema.upper_heading(Subject::of(&whole).map(|x| x.heading).unwrap_or_default(), &text);
    let is_stated =
        heading.meaning != Meaning::Unknown && (heading.gives_figure() || row.cells().len() > 1);
    (is_stated.then(|| Evidence::of_cell(heading, Sign::Title, row.at(column))), None)
}

/// Whether column `i` sums its neighbours on either side.
pub(crate) fn is_total(schema: &Schema<'_, '_>, i: usize) -> bool {
    let value = |row, i| schema.column(i).of(row).cell().and_then(magnitude).unwrap_or(0.0);
    schema.table.rows.iter().take(SUMMED_ROWS).all(|&row| {
        let total = value(row, i);
        let reaches = |others: &mut dyn Iterator<Item = usize>| {
            let (mut sum, mut count) = (0.0, 0.0);
            others.take(SUMMED_COLUMNS).any(|other| {
                sum += value(row, other);
                count += 1.0;
                [sum, sum / count].iter().any(|x| (x - total).abs() <= TOTAL_ROUNDING * total)
            })
        };
        total == 0.0 || reaches(&mut (0..i).rev()) || reaches(&mut (i + 1..schema.headings.len()))
    })
}
