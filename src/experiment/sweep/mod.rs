//! Sweeps: a scene run many times while its settings vary.

mod definition;
mod escape;
pub mod file;
pub mod results;
mod table;
pub mod trial;

pub use definition::{Sweep, SweepMeasure};
