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
pub mod vectors;
pub mod visibility;

pub use contacts::Contacts;
pub use disc_arrays::DiscArrays;
pub use fast_loop::FastLoop;
pub use lanes::{LaneKey, lane_count};
pub use prepared::PreparedRules;
pub use proximity::close_pairs;
pub use sight_index::SightIndex;

use crate::model::rules::{Feature, features};

/// What the shortcuts for one run on the plane support: `FastLoop`, `SightIndex` and `Contacts`.
pub const FEATURES: &[Feature] = features! {
    RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor, MotionNoise, WheelBias,
    Arena, Fixtures, Groups, GroupSensors, Objects, PinnedDiscs, OtherBody, SensorInside, SensorOutside, TurnedSensor,
    Delay,
};
