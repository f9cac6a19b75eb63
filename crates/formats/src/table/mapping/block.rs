//! The terms in which a mapping is stated: ranges of cells, and the figure that each gives.

use std::fmt::Display;
use std::rc::Rc;

use gata_model::Field;
use gata_model::figure::{Owner, Shape};

use crate::error::quoted;
use crate::names::{Index, Names, folded};
use crate::sheet::{CellRef, Row};
use crate::table::cell::heading::Heading;
use crate::table::cell::label;
use crate::table::cell::title::TitleMatch;
use crate::table::layout::table::Table;

/// What a number can belong to. The values are positions in [`Range::keys`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Axis {
    Item,
    Line,
    Period,
}

impl Axis {
    pub const ALL: [Self; 3] = [Self::Item, Self::Line, Self::Period];

    pub fn noun(self) -> &'static str {
        ["item", "line", "period"][self as usize]
    }

    /// Whether the figure that `heading` gives may differ along this axis.
    pub fn suits(self, heading: &Heading) -> bool {
        let Some(figure) = heading.field().map(Field::description) else {
            return self != Self::Period;
        };
        match self {
            Self::Item => figure.owner != Owner::Line,
            Self::Line => figure.owner != Owner::Item,
            Self::Period => figure.shape != Shape::Single,
        }
    }
}

/// Whether `field` is a figure of a line or a period, and not of an item.
pub(crate) fn is_hours(field: Field) -> bool {
    field.description().owner == Owner::Line
}

/// Whether the figure is the sum of its parts, as a time or a cost per unit is not.
pub(super) fn is_amount(field: Field) -> bool {
    use Field::{Capacity, Demand, InitialStock, OvertimeCapacity, SafetyStock};
    matches!(field, Demand | InitialStock | SafetyStock | Capacity | OvertimeCapacity)
}

/// The name of an item, a line or a period, and the first cell that has it.
#[derive(Clone)]
pub(crate) struct Label<'a> {
    pub place: CellRef<'a>,
    pub text: String,
}

impl<'a> Label<'a> {
    pub fn at(place: CellRef<'a>) -> Self {
        Self { place, text: place.text().into_owned() }
    }

    pub fn name(&self) -> &str {
        label::name(&self.text)
    }
}

/// The different labels in a column, and which of them each row has.
pub(crate) struct KeyColumn<'a> {
    pub column: u32,
    pub labels: Vec<Label<'a>>,
    pub of_row: Vec<u32>,
}

impl<'a> KeyColumn<'a> {
    pub fn label(&self, record: Record<'a>) -> &Label<'a> {
        &self.labels[self.of_row[record.1] as usize]
    }
}

/// Where a range says which item, line or period a cell belongs to.
#[derive(Clone, Default)]
pub(crate) enum Key<'a> {
    #[default]
    None,
    Down(Rc<KeyColumn<'a>>),
    Across,
    Named(Label<'a>),
}

/// A row, and its position in the [`KeyColumn`]s of its table.
pub(crate) type Record<'a> = (Row<'a>, usize);

/// Some rows and columns of a table.
#[derive(Clone)]
pub(crate) struct Range<'t, 'a> {
    pub table: &'t Table<'a>,
    pub rows: Rc<[Record<'a>]>,
    pub columns: Vec<Label<'a>>,
    pub keys: [Key<'a>; 3],
}

impl<'a> Range<'_, 'a> {
    pub fn key(&self, axis: Axis) -> &Key<'a> {
        &self.keys[axis as usize]
    }

    pub fn has(&self, axis: Axis) -> bool {
        !matches!(self.key(axis), Key::None)
    }

    pub fn across(&self) -> Option<Axis> {
        Axis::ALL.into_iter().find(|&axis| matches!(self.key(axis), Key::Across))
    }

    /// The labels along `axis` that the range uses, each with its number, as they first appear.
    pub fn labels(&self, axis: Axis) -> Vec<(usize, &Label<'a>)> {
        match self.key(axis) {
            Key::None => Vec::new(),
            Key::Across => self.columns.iter().enumerate().collect(),
            Key::Named(label) => vec![(0, label)],
            Key::Down(key) => {
                let mut is_met = vec![false; key.labels.len()];
                let numbers = self.rows.iter().map(|record| key.of_row[record.1] as usize);
                let firsts = numbers.filter(|&n| !std::mem::replace(&mut is_met[n], true));
                firsts.map(|n| (n, &key.labels[n])).collect()
            }
        }
    }

    /// The number of the label along `axis` of one cell.
    pub fn label_of(&self, axis: Axis, record: Record<'a>, column: usize) -> Option<usize> {
        match self.key(axis) {
            Key::None => None,
            Key::Across => Some(column),
            Key::Named(_) => Some(0),
            Key::Down(key) => Some(key.of_row[record.1] as usize),
        }
    }
}

/// What shows that a range gives its figure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Sign {
    Heading,
    RowLabel,
    Title,
    SheetName,
    Map,
    /// Periods beside the items' own figures or above the capacity, as in the template.
    Template,
    /// Items by periods under a name such as "Sheet2", which the first release took for demand.
    Unnamed,
}

#[derive(Clone)]
pub(crate) struct Evidence {
    pub heading: Heading,
    pub sign: Sign,
    pub title_match: TitleMatch,
    pub text: String,
    pub place: String,
    /// The place and the text of a note that states the unit, if the heading does not.
    pub unit_note: Option<(String, String)>,
}

impl Evidence {
    pub fn new(
        heading: Heading,
        sign: Sign,
        title_match: TitleMatch,
        text: &str,
        place: impl Display,
    ) -> Self {
        Self {
            heading,
            sign,
            title_match,
            text: text.to_owned(),
            place: place.to_string(),
            unit_note: None,
        }
    }

    pub fn of_cell(heading: Heading, sign: Sign, place: CellRef<'_>) -> Self {
        Self::new(heading, sign, TitleMatch::Named, &place.text(), place)
    }

    pub fn reason(&self) -> String {
        let text = quoted(&self.text);
        match if self.heading.is_mapped { Sign::Map } else { self.sign } {
            Sign::Map => "the map says so".to_owned(),
            Sign::Heading => format!("the heading is {text}"),
            Sign::RowLabel => format!("the row is labelled {text}"),
            Sign::Title => format!("the title is {text}"),
            Sign::SheetName => format!("the sheet or file is called {text}"),
            Sign::Template => {
                "the periods stand with the items' figures or the capacity".to_owned()
            }
            Sign::Unnamed => "it has items by periods, and no name says otherwise".to_owned(),
        }
    }
}

/// A range and the figure that it gives. Without columns, it pairs items with their lines.
#[derive(Clone)]
pub(crate) struct Block<'t, 'a> {
    pub range: Range<'t, 'a>,
    pub evidence: Evidence,
    /// The position of its table among all.
    pub source: usize,
    pub repeats: Repeats,
    pub scale: Option<f64>,
    pub factors: Vec<Factor<'a>>,
}

/// A column by which the map multiplies or divides the figure of each row.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    pub heading: CellRef<'a>,
    pub divides: bool,
}

/// What a second row for the same item, line and period means.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    Refused,
    /// The rows differ in something that the figure does not depend on.
    MustAgree,
    AddUp,
}

impl Block<'_, '_> {
    pub fn field(&self) -> Option<Field> {
        self.evidence.heading.field()
    }

    pub fn gives(&self, field: Field) -> bool {
        self.evidence.heading.gives(field)
    }

    pub fn is_downtime(&self) -> bool {
        self.evidence.heading.is_downtime()
    }

    /// Whether `add` in a map would make several rows add up.
    pub fn may_add_up(&self) -> bool {
        self.field().is_some_and(is_amount)
    }

    /// What a map calls the figure.
    pub fn role(&self) -> &'static str {
        self.evidence.heading.role()
    }
}

/// The names of the items or of the lines, to look up what tables call them.
pub(crate) struct Catalogue {
    pub names: Vec<String>,
    by_name: Names,
    by_alias: Index<String>,
}

impl Catalogue {
    pub fn new(names: Vec<String>, aliases: Vec<(String, usize)>) -> Self {
        let by_name = Names::new(names.iter().map(String::as_str));
        Self { names, by_name, by_alias: Index::new(aliases) }
    }

    pub fn of(names: Vec<String>) -> Self {
        Self::new(names, Vec::new())
    }

    /// The position of what a cell's text names.
    pub fn find(&self, text: &str) -> Option<usize> {
        let name = label::name(text);
        self.by_name.find(name).or_else(|| self.by_alias.get(&folded(name)))
    }
}
