//! An instance as a mixed-integer program, for other solvers.
//!
//! Variables and rows are named by position (`lot_3_12`), which is legal whatever the items are
//! called. The constant cost is the price of a variable fixed at 1, because solvers disagree on
//! the sign of an objective constant in MPS, and some refuse one in LP.

pub(crate) mod formulate;
pub(crate) mod write;

use std::fmt;

/// The name of a variable or a row: a word, then up to three positions counted from 1.
#[derive(Clone, Copy)]
struct Name {
    word: &'static str,
    positions: [u32; 3],
}

impl Name {
    fn new<const N: usize>(word: &'static str, indices: [usize; N]) -> Self {
        let positions =
            std::array::from_fn(|i| indices.get(i).map_or(0, |&index| index as u32 + 1));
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
enum Domain {
    NotNegative,
    UpTo(f64),
    Binary,
    One,
}

struct Variable {
    name: Name,
    cost: f64,
    domain: Domain,
}

#[derive(Clone, Copy)]
enum Limit {
    Exactly(f64),
    AtMost(f64),
}

struct Constraint {
    name: Name,
    /// Positions of variables, and their coefficients.
    terms: Vec<(usize, f64)>,
    limit: Limit,
}

/// A cost to minimise.
#[derive(Default)]
pub(crate) struct Program {
    variables: Vec<Variable>,
    constraints: Vec<Constraint>,
}

impl Program {
    fn variable(&mut self, name: Name, cost: f64, domain: Domain) -> usize {
        self.variables.push(Variable { name, cost, domain });
        self.variables.len() - 1
    }

    fn constrain(&mut self, name: Name, mut terms: Vec<(usize, f64)>, limit: Limit) {
        terms.retain(|term| term.1 != 0.0);
        self.constraints.push(Constraint { name, terms, limit });
    }
}
