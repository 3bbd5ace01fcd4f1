//! What docs/model.md says, and no more. `tick` puts it all together.

pub mod arena;
pub mod cone;
pub mod controller;
pub mod features;
pub mod fixture;
pub mod group;
pub mod lattice;
pub mod moment;
pub mod noise;
pub mod physics;
pub mod pose;
pub mod reading;
pub mod robot;
pub mod sensor;
pub mod settings;
pub mod state;
pub mod tick;
pub mod touch;
pub mod wheels;
pub mod world;
