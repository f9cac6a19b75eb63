//! The methods of Özdamar, Birbil and Portmann (2002), which search over lot sizes directly.
//!
//! The presets depart from the paper in places, and settings undo each departure.
//! `docs/paper-methods.md` lists them, and the choices made where the paper is silent.

mod annealing_runs;
pub mod bench;
mod chromosome;
mod context;
mod decoder;
mod gata;
mod iaop;
mod iga;
mod isolated;
mod lots;
#[cfg(test)]
mod method_tests;
mod migration;
mod population;
mod presets;
mod problem;
mod settings;
mod solve;
mod stopping;
#[cfg(test)]
mod tests;
mod tssa;

pub(crate) use presets::preset;
pub use settings::PaperSettings;

pub(crate) use solve::search;
