//! Sweeps: a scene run many times while its settings vary.

mod definition;
mod escape;
pub mod file;
mod measure;
pub mod results;
mod table;
pub mod trial;

pub use definition::Sweep;
pub use measure::SweepMeasure;
