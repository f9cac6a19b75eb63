//! Which of an input's tables gives the items, the periods, the demand or the lots.

use gata_model::Field;

use super::columns::Table;
use super::discover::has_number;
use super::heading::words;
use super::vocabulary::canonical;
use crate::ReadError;
use crate::error::Findings;
use crate::sheet::{Sheet, Spot};

/// What a table is needed for.
#[derive(Clone, Copy)]
pub(super) struct Role {
    name: &'static str,
    /// Words in the name of a sheet or a file that claim the role.
    titles: &'static str,
}

pub(super) const ITEMS: Role =
    Role { name: "items", titles: "item product sku material family familie article part" };
pub(super) const PERIODS: Role =
    Role { name: "periods", titles: "period capacity capacitie calendar week month" };
pub(super) const DEMAND: Role =
    Role { name: "demand", titles: "demand forecast order orderline requirement" };
pub(super) const SETTINGS: Role = Role {
    name: "settings",
    titles: "setting parameter param assumption input config general capacity overtime",
};
pub(super) const LOTS: Role = Role { name: "lots", titles: "lot plan production" };
pub(super) const STOCK: Role = Role { name: "stock", titles: "stock inventory" };

/// How well the name of a sheet claims a role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    None,
    /// "Demand 2026"
    Mentioned,
    /// "Demand"
    Named,
}

impl Role {
    pub fn claim(self, title: &str) -> Claim {
        let words = words(title);
        let is_title = |word: &str| self.titles.split(' ').any(|title| title == canonical(word));
        if is_title(&words.concat()) {
            Claim::Named
        } else if words.iter().any(|word| is_title(word)) {
            Claim::Mentioned
        } else {
            Claim::None
        }
    }

    /// The only candidate that is visible and has the best claim by name.
    ///
    /// `home` is a table that counts as named for the role, because it has the items in it.
    pub fn choose<'t, 'a: 't, T>(
        self,
        mut candidates: Vec<(&'t Table<'a>, T)>,
        home: Option<&Table<'a>>,
        findings: &mut Findings,
    ) -> Result<Option<(&'t Table<'a>, T)>, ReadError> {
        let standing = |table: &Table<'a>| {
            let sheet = table.header.sheet;
            let is_home = home.is_some_and(|home| std::ptr::eq(home, table));
            (!sheet.hidden, if is_home { Claim::Named } else { self.claim(&sheet.title()) })
        };
        let best = candidates.iter().map(|x| standing(x.0)).max();
        candidates.retain(|x| Some(standing(x.0)) == best);
        if let [(first, _), (second, _), ..] = candidates[..] {
            let (role, other) = (self.name, first.header);
            let advice = format!("remove one, or give only the right one the name {role:?}");
            let cause =
                format!("ambiguous: this table could give the {role}, and so could {other}");
            return Err(findings.fail(second.header, format_args!("{cause}; {advice}")));
        }
        Ok(candidates.pop())
    }
}

/// Whether a file of this name is meant as one of an instance's tables.
pub(crate) fn names_a_table(stem: &str) -> bool {
    [ITEMS, PERIODS, DEMAND].iter().any(|role| role.claim(stem) != Claim::None)
}

/// Warns of every sheet, table and column that had no part in the instance.
pub(super) fn warn_of_unused(
    sheets: &[Sheet],
    tables: &[Table<'_>],
    settings: &[Spot<'_>],
    findings: &mut Findings,
) {
    for sheet in sheets.iter().filter(|sheet| sheet.rows().len() > 0) {
        let own = || tables.iter().filter(|table| std::ptr::eq(table.header.sheet, sheet));
        if !own().any(Table::is_used) {
            let kind = if sheet.name.is_some() { "sheet" } else { "file" };
            let gave = settings.iter().filter(|value| std::ptr::eq(value.row.sheet, sheet)).count();
            if gave == 0 {
                findings.warn(sheet, format_args!("this {kind} is not used{}", advice(own())));
            } else if gave < sheet.rows().filter(|&row| has_number(row)).count() {
                findings.warn(sheet, format_args!("the rest of this {kind} is not used"));
            }
            continue;
        }
        for table in own() {
            if table.is_used() {
                table.warn_of_unused_columns(findings);
            } else if table.columns.iter().any(|column| column.has_quantity) {
                let advice = advice([table]);
                findings.warn(
                    table.header,
                    format_args!("the table that begins here is not used{advice}"),
                );
            }
        }
    }
}

/// What to say of unused tables that hold a figure which would otherwise be taken as zero.
fn advice<'t, 'a: 't>(unused: impl IntoIterator<Item = &'t Table<'a>>) -> String {
    const HOMES: [(Field, Field); 5] = [
        (Field::InitialStock, Field::ProcessTime),
        (Field::SafetyStock, Field::ProcessTime),
        (Field::SetupTime, Field::ProcessTime),
        (Field::SetupCost, Field::ProcessTime),
        (Field::OvertimeCapacity, Field::Capacity),
    ];
    let misplaced = |table: &Table<'a>| {
        HOMES.into_iter().find(|&(field, home)| table.has_field(field) && !table.has_field(home))
    };
    let found = unused.into_iter().find_map(misplaced);
    found
        .map(|(field, home)| format!("; {field} counts only in the table that has the {home}"))
        .unwrap_or_default()
}
