//! The shortcuts. None of them changes a result: `tests` holds them to `rules::tick`, bit for bit.

pub mod bodies;
pub mod contacts;
pub mod lattice;
pub mod paper_loop;
pub mod prepared;
pub mod proximity;
pub mod readings;
mod shoves;
pub mod sightlines;
mod vectors;
