//! Maps: what happens to a scene when two quantities vary.

pub mod axis;
pub mod cells;
pub mod chart;
mod definition;
pub mod file;
mod table;
#[cfg(test)]
mod tests;
pub mod trial;

pub use definition::{CELLS, Map, Measure, USUAL_CELLS};
pub use file::bundled;
