//! A table whose keys, rows and bands of columns are known.

use std::rc::Rc;

use super::across::{Band, KnownNames, bands};
use super::block::{Axis, Catalogue, Key, Label, Range, Record};
use super::key_column::key_column;
use super::keys::{Keys, SAMPLED_ROWS};
use super::outline::Outline;
use super::row_kinds::{RowKinds, RowNames};
use super::schema::Schema;

pub(crate) struct Profile<'s, 't, 'a> {
    pub schema: &'s Schema<'t, 'a>,
    /// The table's position among all.
    pub source: usize,
    pub keys: Keys,
    pub kinds: RowKinds<'a>,
    pub bands: Vec<Band<'a>>,
    pub down: [Key<'a>; 3],
    pub lists_items: bool,
    /// The column of years, if the input has more than one year.
    years: Option<usize>,
}

impl<'s, 't, 'a> Profile<'s, 't, 'a> {
    /// Profiles a table against names that are known.
    pub fn of(
        schema: &'s Schema<'t, 'a>,
        source: usize,
        names: KnownNames<'_>,
        has_years: bool,
    ) -> Self {
        let keys = Keys::of(schema, None, names.items, names.lines);
        let is_item = |row| keys.names_item(schema, row, names.items);
        let kinds = RowKinds::of(
            schema,
            &keys,
            &RowNames {
                is_item: &is_item,
                is_name: &|_| false,
                items: names.items,
                lines: names.lines,
                lists_items: false,
            },
        );
        Self::new(schema, source, (keys, kinds), names, has_years)
    }

    pub fn new(
        schema: &'s Schema<'t, 'a>,
        source: usize,
        (keys, kinds): (Keys, RowKinds<'a>),
        names: KnownNames<'_>,
        has_years: bool,
    ) -> Self {
        let bands = bands(schema, &keys, names, !kinds.data.is_empty());
        let years = keys.year.filter(|_| has_years);
        let columns = [keys.item, keys.line, keys.periods.first().copied()];
        let mut profile = Self {
            schema,
            source,
            keys,
            kinds,
            bands,
            down: Default::default(),
            lists_items: false,
            years,
        };
        profile.down = Axis::ALL
            .map(|axis| columns[axis as usize].map_or(Key::None, |i| profile.key(axis, i)));
        profile
    }

    /// The labels in column `i`.
    pub fn key(&self, axis: Axis, i: usize) -> Key<'a> {
        let is_outermost = axis == Axis::Item || (axis == Axis::Line && self.keys.item.is_none());
        let carries = self.keys.measure.is_some() && is_outermost;
        let years =
            self.years.filter(|_| axis == Axis::Period).map(|i| self.schema.column(i).place);
        let (heading, outline) =
            (self.schema.column(i).place, Outline::of(self.schema, &self.keys, i));
        Key::Down(Rc::new(key_column(&self.kinds.all, heading, &outline, carries, years)))
    }

    /// Whether one of the first rows names one of `items`.
    pub fn names_any(&self, items: &Catalogue) -> bool {
        let mut rows = self.schema.table.rows.iter().take(SAMPLED_ROWS);
        rows.any(|&row| self.keys.names_item(self.schema, row, items))
    }

    pub fn range(
        &self,
        rows: &Rc<[Record<'a>]>,
        columns: Vec<Label<'a>>,
        across: Option<Axis>,
    ) -> Range<'t, 'a> {
        let mut keys = self.down.clone();
        if let Some(axis) = across {
            keys[axis as usize] = Key::Across;
        }
        Range { table: self.schema.table, rows: Rc::clone(rows), columns, keys }
    }

    /// The heading of column `i`, as the columns of a range.
    pub fn single(&self, i: usize) -> Vec<Label<'a>> {
        vec![Label::at(self.schema.column(i).place)]
    }
}
