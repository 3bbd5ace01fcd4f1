//! What docs/model.md says, and no more.

pub mod arena;
pub mod body;
pub mod cone;
pub mod controller;
pub mod lattice;
pub mod moment;
pub mod noise;
pub mod reading;
pub mod robot;
pub mod sensor;
pub mod settings;
pub mod state;
pub mod touch;
pub mod wheels;
pub mod world;
