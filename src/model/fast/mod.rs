//! The shortcuts. None of them changes a result: the tests compare them with `rules::tick`, bit for bit.

pub mod contacts;
pub mod disc_arrays;
pub mod fast_loop;
pub mod lanes;
pub mod lattice;
mod nearest_search;
pub mod prepared;
pub mod proximity;
mod readings;
mod shoves;
pub mod sight_index;
#[cfg(test)]
pub mod tests;
mod vectors;
pub mod visibility;

use crate::model::rules::features::{Feature, features};

/// What the shortcuts for one run on the plane support: `FastLoop`, `SightIndex` and `Contacts`.
pub const FEATURES: &[Feature] = features! {
    RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias,
    Arena, Fixtures, Groups, GroupSensors, Objects, PinnedDiscs,
};
