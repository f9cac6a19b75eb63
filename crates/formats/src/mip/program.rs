//! Variables, rows and their names.

use std::fmt;

/// The name of a variable or a row: a word, then up to four positions counted from 1.
#[derive(Clone, Copy)]
pub(super) struct Name {
    word: &'static str,
    positions: [u32; 4],
}

impl Name {
    pub fn new(word: &'static str, indices: impl IntoIterator<Item = usize>) -> Self {
        let mut indices = indices.into_iter();
        let positions = std::array::from_fn(|_| indices.next().map_or(0, |index| index as u32 + 1));
        Self { word, positions }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word)?;
        self.positions.iter().take_while(|&&x| x > 0).try_for_each(|x| write!(f, "_{x}"))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Domain {
    NotNegative,
    UpTo(f64),
    Binary,
    One,
}

pub(super) struct Variable {
    pub name: Name,
    pub cost: f64,
    pub domain: Domain,
}

#[derive(Clone, Copy)]
pub(super) enum Limit {
    Exactly(f64),
    AtMost(f64),
}

pub(super) struct Constraint {
    pub name: Name,
    /// Positions of variables, and their coefficients.
    pub terms: Vec<(usize, f64)>,
    pub limit: Limit,
}

/// A cost to minimise.
#[derive(Default)]
pub(crate) struct Program {
    pub(super) variables: Vec<Variable>,
    pub(super) constraints: Vec<Constraint>,
}

impl Program {
    pub(super) fn variable(&mut self, name: Name, cost: f64, domain: Domain) -> usize {
        self.variables.push(Variable { name, cost, domain });
        self.variables.len() - 1
    }

    pub(super) fn constrain(&mut self, name: Name, mut terms: Vec<(usize, f64)>, limit: Limit) {
        terms.retain(|term| term.1 != 0.0);
        self.constraints.push(Constraint { name, terms, limit });
    }
}
