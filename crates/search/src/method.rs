//! The methods, by name.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A search method. All but the first are those of Özdamar, Birbil and Portmann (2002).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "&str")]
#[non_exhaustive]
pub enum Method {
    /// Islands that search setup patterns and compute lots exactly, with a bound and a proof.
    #[default]
    GataFlow,
    /// GATA-I: one population of lot matrices, best of several runs.
    Gata1,
    /// GATA-II: GATA-I, with some first chromosomes supplied by TSSA*.
    Gata2,
    /// GATA-III: populations of lot matrices with migration.
    Gata3,
    /// Tabu search with annealing, which may cross infeasible ground.
    Tssa,
    /// TSSA*: tabu search with annealing that stays feasible.
    TssaStar,
    /// Plain simulated annealing from IAOP's plan.
    Psa,
    /// Plain simulated annealing from a random plan.
    PsaI,
    /// Rounds of the linear program without setups.
    Iaop,
    /// A genetic algorithm on item priorities.
    Iga,
}

impl Method {
    /// Every method.
    pub const ALL: &'static [Self] = &[
        Self::GataFlow,
        Self::Gata1,
        Self::Gata2,
        Self::Gata3,
        Self::Tssa,
        Self::TssaStar,
        Self::Psa,
        Self::PsaI,
        Self::Iaop,
        Self::Iga,
    ];

    /// The name used in flags, configs and results.
    pub fn name(self) -> &'static str {
        match self {
            Self::GataFlow => "gata-flow",
            Self::Gata1 => "gata-1",
            Self::Gata2 => "gata-2",
            Self::Gata3 => "gata-3",
            Self::Tssa => "tssa",
            Self::TssaStar => "tssa-star",
            Self::Psa => "psa",
            Self::PsaI => "psa-i",
            Self::Iaop => "iaop",
            Self::Iga => "iga",
        }
    }
}

/// A name that is no method's.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0:?} is not a method; the methods are {names}", names = all_names())]
pub struct UnknownMethod(String);

fn all_names() -> String {
    Method::ALL.iter().map(|method| method.name()).collect::<Vec<_>>().join(", ")
}

impl FromStr for Method {
    type Err = UnknownMethod;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|method| method.name() == name);
        found.copied().ok_or_else(|| UnknownMethod(name.to_owned()))
    }
}

impl TryFrom<String> for Method {
    type Error = UnknownMethod;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        name.parse()
    }
}

impl From<Method> for &str {
    fn from(method: Method) -> Self {
        method.name()
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
