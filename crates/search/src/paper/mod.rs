//! The methods of Özdamar, Birbil and Portmann (2002), which search over lot sizes directly.
//!
//! Each step that the paper specifies is done as it says. `docs/paper-methods.md` lists what it
//! leaves open, and the choices made here.

pub mod bench;
mod chromosome;
mod decoder;
mod gata;
mod iaop;
mod iga;
mod lots;
#[cfg(test)]
mod method_tests;
mod population;
mod presets;
mod problem;
mod restarts;
mod searcher;
mod settings;
mod solo;
mod solve;
#[cfg(test)]
mod tests;
mod tssa;

pub(crate) use presets::preset;
pub use settings::PaperSettings;

pub(crate) use solve::search;
