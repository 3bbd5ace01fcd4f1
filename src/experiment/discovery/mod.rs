//! Discovery: a novelty search for all that a robot can do.
//!
//! Controllers are tried in generations. The parents of a generation are the controllers of the last one whose
//! behaviours are least like any seen so far.

mod behaviour;
mod breeding;
mod definition;
pub mod file;
mod novelty;
pub mod selection;
pub mod sheet;
mod table;
#[cfg(test)]
mod tests;

pub use behaviour::Behaviour;
pub use definition::{Discovery, RUNS, USUAL_RUNS};
