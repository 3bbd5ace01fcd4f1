//! The science. Each rule of the model is written here once, with no Bevy and no files.
//!
//! Units are metres, seconds, radians and newtons. Headings run counter-clockwise from +x.

pub mod approach;
pub mod arena;
pub mod behaviour;
pub mod bodies;
pub mod contacts;
pub mod controller;
pub mod deadlock;
pub mod geometry;
pub mod lattice;
pub mod layout;
pub mod livelock;
pub mod metrics;
pub mod moment;
pub mod noise;
pub mod observation;
#[cfg(feature = "window")]
pub mod placement;
pub mod plane;
mod prospects;
pub mod proximity;
pub mod reading;
pub mod robot;
pub mod rules;
pub mod senses;
pub mod sensor;
pub mod settings;
mod standstill;
pub mod state;
pub mod survey;
pub mod task;
#[cfg(test)]
mod tests;
mod vectors;
pub mod world;
