//! The shortcuts. None of them changes a result: `tests` holds them to `rules::tick`, bit for bit.

pub mod bodies;
pub mod contacts;
pub mod lanes;
pub mod lattice;
mod lookers;
pub mod paper_loop;
pub mod prepared;
pub mod proximity;
pub mod readings;
mod shoves;
pub mod sightings;
pub mod sightlines;
#[cfg(test)]
pub mod tests;
mod vectors;
