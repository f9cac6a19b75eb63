//! The lower bound, by Lagrangian relaxation of the capacity.
//!
//! The hours of each line in each period get a *price*, which is their Lagrange multiplier.
//! `pricing` turns any prices into a valid bound. `subgradient` finds good prices quickly, and
//! `master` finds the best ones.

mod master;
mod pricing;
mod root;
mod spreading;
mod subgradient;

pub(crate) use master::{Effort, FractionalSetup, Master, Relaxation};
pub(crate) use pricing::{Pricer, Sensitivity};
pub(crate) use root::{Root, SubgradientRoot};
pub(crate) use spreading::lot_for_lot;
