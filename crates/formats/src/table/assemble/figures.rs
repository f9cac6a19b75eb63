//! The numbers of all blocks, by figure and owner.

use std::collections::{HashMap, HashSet};
use std::fmt;

use gata_model::Field;
use gata_model::figure::Measure;
use gata_model::limits::{MAX_CELLS, MAX_ROUTE_PERIODS, MIN_PROCESS_TIME};

use super::cell_units::CellUnits;
use super::eligibility::EligibleLines;
use super::factors;
use super::walk::Unknown;
use super::walk::{Dimensions, Owners, WalkOptions};
use crate::error::{Concern, PLACEHOLDER, listed, quoted};
use crate::hint::{entry, table_block};
use crate::map::Mark;
use crate::names::is_misspelling;
use crate::sheet::CellRef;
use crate::table::cell::label;
use crate::table::cell::mark::{says_no, says_not_available};
use crate::table::cell::number::{hours_of_duration, is_number};
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::table::mapping::block::{Axis, Block, Key, Label, Repeats};
use crate::table::mapping::profile::Profile;

/// Unknown items of a table that are compared with the known ones.
const MAX_SLIPS: usize = 20;
/// What the tables say of one figure of an item, a line, or an item on a line.
pub(super) struct Entry<'a> {
    /// The value for all periods.
    pub same: Option<f64>,
    /// A value for each period, or nothing. NaN stands for none.
    pub each: Vec<f64>,
    /// The first cell that was read for it, which may be blank.
    pub place: CellRef<'a>,
    /// Whether that cell is in a table with items one way and lines the other.
    pub is_in_matrix: bool,
    /// Whether its periods are rows, of which some may simply not be there.
    pub is_listed: bool,
}

impl Entry<'_> {
    pub fn at(&self, period: usize) -> Option<f64> {
        self.each.get(period).copied().filter(|value| !value.is_nan()).or(self.same)
    }

    pub fn is_blank(&self) -> bool {
        self.same.is_none() && self.each.is_empty()
    }
}

#[derive(Default)]
pub(super) struct Figures<'a> {
    entries: HashMap<(Field, Option<usize>, Option<usize>), Entry<'a>>,
    pub eligible_lines: EligibleLines,
    /// The items and lines of cells that the map says mean "cannot".
    pub barred: HashSet<(usize, usize)>,
    /// By axis, the positions for which demand is listed.
    pub have_demand: [Vec<bool>; 3],
    listed_values: usize,
}

/// Puts off the wording of a message until it is needed.
struct Lazy<F>(F);

impl<F: Fn() -> String> fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0())
    }
}

impl<'a> Figures<'a> {
    pub fn new(dimensions: Dimensions<'_>) -> Self {
        Self {
            have_demand: Axis::ALL.map(|axis| vec![false; dimensions.names(axis).len()]),
            ..Self::default()
        }
    }

    pub fn get(
        &self,
        field: Field,
        item: Option<usize>,
        line: Option<usize>,
    ) -> Option<&Entry<'a>> {
        self.entries.get(&(field, item, line))
    }

    /// Whether the tables have more values by period than any instance may.
    pub fn is_too_large(&self) -> bool {
        self.listed_values > Field::ALL.len() * MAX_ROUTE_PERIODS.max(MAX_CELLS) / 2
    }

    /// `has_default` says whether a blank capacity has a value from elsewhere. Gives the units
    /// that the cells state.
    pub fn read(
        &mut self,
        block: &Block<'_, 'a>,
        profile: &Profile<'_, '_, 'a>,
        dimensions: Dimensions<'_>,
        has_default: bool,
        cells: &mut Cells<'a>,
    ) -> CellUnits<'a> {
        let (schema, mut units) = (profile.schema, CellUnits::default());
        let Some(field) = block.field() else {
            self.eligible_lines.read(&block.range, schema, dimensions, cells);
            return units;
        };
        let range = &block.range;
        let allows_blank_line =
            field != Field::Capacity && (profile.lists_items || profile.keys.measure.is_some());
        let options = WalkOptions {
            refuses_repeats: block.repeats == Repeats::Refused,
            may_add_up: block.may_add_up(),
            allows_blank_line,
            noun: "",
        };
        let is_rate = block.evidence.heading.meaning == Meaning::Rate;
        let is_in_matrix = range.has(Axis::Item)
            && range.has(Axis::Line)
            && range.across().is_some_and(|axis| axis != Axis::Period);
        // "1:30" may also be minutes and seconds, so the map has to vouch for it.
        let takes_durations =
            block.scale == Some(1.0) && !is_rate && field.description().measure == Measure::Hours;
        let reads_plainly = !takes_durations && schema.rules.iter().all(|x| x.cells.is_empty());
        let has_factors = !block.factors.is_empty();
        let runs_across = range.across().is_some();
        let mut items_met = vec![false; dimensions.items.names.len()];

        let unknown = dimensions.walk(range, options, cells, |owners, place, cells| {
            let [item, line, _] = owners;
            item.inspect(|&j| items_met[j] = true);
            let figure = if is_rate { "output rate" } else { block.role() };
            let what = Lazy(|| format!("{}: {figure}", dimensions.describe(owners)));

            let duration = || takes_durations.then(|| hours_of_duration(&place.text())).flatten();
            if field == Field::Demand {
                for (met, owner) in self.have_demand.iter_mut().zip(owners) {
                    owner.inspect(|&position| met[position] = true);
                }
            }
            let plain = if reads_plainly { cells.plain(place, &what) } else { None };
            let mut scale = block.scale;

            let value = if let Some(number) = plain {
                units.has_bare_number |= number > 0.0;
                plain
            } else {
                let origin = match field {
                    Field::Demand => place,
                    _ if runs_across => place.or_left(),
                    _ => place.or_above(),
                };
                match (schema.mark(origin), item.zip(line)) {
                    (Some(Mark::Number(number)), _) => Some(number),
                    (Some(Mark::Blank), _) => None,
                    (Some(Mark::Cannot), Some(pair)) => {
                        self.barred.insert(pair);
                        None
                    }
                    (_, Some(_)) if says_no(&place.text()) => {
                        if says_not_available(&place.text()) && field == Field::ProcessTime {
                            let cause = "is taken to mean that the line cannot make the item";
                            cells.findings.warn(
                                range.table.header,
                                format_args!("{} {cause}", quoted(&place.text())),
                            );
                        }
                        (field == Field::ProcessTime).then_some(0.0)
                    }
                    _ if duration().is_some() => duration(),
                    (_, Some(_)) if is_unknown_mark(place) => {
                        report_unknown_mark(place, &what, cells);
                        Some(PLACEHOLDER)
                    }
                    _ => match units.read(
                        origin,
                        &block.evidence.heading,
                        &schema.rules,
                        &what,
                        cells,
                    ) {
                        Some((number, factor)) => {
                            scale = factor.or(scale);
                            Some(number)
                        }
                        None => {
                            let number = cells.figure(place, origin, &what);
                            units.has_bare_number |= number > Some(0.0);
                            number
                        }
                    },
                }
            };
            let value = match value {
                Some(x) if has_factors => {
                    Some(factors::applied(x, &block.factors, place.row, cells))
                }
                _ => value,
            };
            let value = match value.map(|value| value * scale.unwrap_or(1.0)) {
                Some(0.0) if field == Field::ProcessTime && item.and(line).is_some() => Some(0.0),
                Some(value) if field == Field::ProcessTime && value < MIN_PROCESS_TIME => {
                    cells.findings.error(place, format_args!("{what} must be above zero"));
                    Some(PLACEHOLDER)
                }
                None if field == Field::Capacity
                    && !has_default
                    && block.repeats == Repeats::Refused =>
                {
                    cells.findings.error(
                        place,
                        format_args!("{what} is missing; write 0 if there are no hours"),
                    );
                    Some(PLACEHOLDER)
                }
                value => value.map(|value| if is_rate { value.recip() } else { value }),
            };
            if self.is_too_large() {
                return;
            }
            let entry = self.entries.entry((field, item, line)).or_insert_with(|| Entry {
                same: None,
                each: Vec::new(),
                place,
                is_in_matrix,
                is_listed: !runs_across,
            });
            let length = entry.each.len();
            if let Some(earlier) =
                value.and_then(|value| entry.put(value, owners, dimensions, block.repeats))
            {
                let first = entry.place;
                let advice = "make them agree, or ignore one in a map";
                cells.findings.error(
                    place,
                    format_args!(
                        "{what} is given twice, and is {earlier} in or after {first}; {advice}"
                    ),
                );
            }
            self.listed_values += entry.each.len() - length;
        });
        report_unknown(block, unknown, !items_met.contains(&false), dimensions, cells);
        units
    }
}

/// Whether the cell has a word or a sign, and is no faulty number.
fn is_unknown_mark(place: CellRef<'_>) -> bool {
    place.cell().is_some_and(|cell| {
        !is_number(cell)
            && !cell.text().contains(char::is_numeric)
            && label::fault(&cell.text()).is_none()
    })
}

/// An "x" beside an item and a line may mean yes as well as no.
fn report_unknown_mark(place: CellRef<'_>, what: impl fmt::Display, cells: &mut Cells<'_>) {
    let text = place.text();
    let lines = table_block(place.row.sheet, &[entry("cells", &text, "cannot")]);
    let advice = format!("if the line cannot make the item, add to a map the lines {lines}");
    cells
        .findings
        .error(place, format_args!("{what} is {}, not a number; {advice}", quoted(&text)));
}

impl Entry<'_> {
    /// Stores `value`, or gives the earlier one that it contradicts.
    fn put(
        &mut self,
        value: f64,
        [.., period]: Owners,
        dimensions: Dimensions<'_>,
        repeats: Repeats,
    ) -> Option<f64> {
        let mut same = self.same.unwrap_or(f64::NAN);
        if period.is_some() && self.each.is_empty() {
            self.each = vec![f64::NAN; dimensions.calendar.names.len()];
        }
        let slot = period.map_or(&mut same, |t| &mut self.each[t]);
        match repeats {
            _ if slot.is_nan() => *slot = value,
            Repeats::AddUp => *slot += value,
            _ if *slot != value => return Some(*slot),
            _ => {}
        }
        self.same = Some(same).filter(|same| !same.is_nan());
        None
    }
}

/// Names that `block` has numbers for, and the instance lacks, stop the run unless nothing is lost.
fn report_unknown<'a>(
    block: &Block<'_, 'a>,
    mut unknown: Unknown<'_, 'a>,
    has_every_item: bool,
    dimensions: Dimensions<'_>,
    cells: &mut Cells<'a>,
) {
    let (range, figure, is_demand) = (&block.range, block.role(), block.gives(Field::Demand));
    // A list of stocks may cover more products than are planned, as long as it lacks none of them.
    let unknown_items = &mut unknown[Axis::Item as usize];
    // Where an item has several rows, one that is misspelt leaves no item out.
    let has_several_rows = block.repeats == Repeats::AddUp
        || [Axis::Line, Axis::Period].iter().any(|&axis| matches!(range.key(axis), Key::Down(_)));
    let is_nameless = |label: &&Label<'_>| label.text.is_empty();
    let is_slip = |label: &&Label<'_>| is_misspelling(label.name(), &dimensions.items.names);
    let may_be_known = || {
        unknown_items.iter().any(is_nameless)
            || (has_several_rows && unknown_items.iter().take(MAX_SLIPS).any(is_slip))
    };
    if !is_demand
        && has_every_item
        && !may_be_known()
        && let Some(first) = unknown_items.first()
    {
        let names =
            listed("unknown item", &unknown_items.iter().map(|x| x.name()).collect::<Vec<_>>());
        cells.findings.warn_of(
            Concern::Omission,
            first.place,
            format_args!("nothing is planned for {names}"),
        );
        unknown_items.clear();
    }
    // Figures may reach past the horizon. If none falls within it, their periods are misunderstood.
    let has_known_period =
        || unknown[Axis::Period as usize].len() < range.labels(Axis::Period).len();
    if !is_demand
        && let Some(first) = unknown[Axis::Period as usize].first()
        && has_known_period()
        && range.has(Axis::Item)
        && !unknown[Axis::Period as usize].iter().any(is_nameless)
    {
        cells.findings.warn_of(
            Concern::Omission,
            first.place,
            format_args!(
                "{} is not among the periods, and its {figure} is not used",
                quoted(first.name())
            ),
        );
        unknown[Axis::Period as usize].clear();
    }
    dimensions.report(&unknown, &format!("has {figure} but no capacity"), cells);
}
