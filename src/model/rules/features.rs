//! What a scene uses beyond the paper's plainest swarm.
//!
//! Each shortcut and each verdict has a list of the features that it supports, and is not used for a scene that has
//! any other. So a new feature cannot make an old shortcut or an old proof wrong.

use super::arena::Arena;
use super::body::Body;
use super::group::Group;
use super::sensor::Sees;
use super::settings::{Physics, Settings, Wheels};
use super::state::State;
use super::world::WorldKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Feature {
    Lattice,
    Perturbation,
    RigidPhysics,
    IdealWheels,
    /// The main sensor is not the paper's one-bit sensor.
    OtherReadings,
    Memory,
    Cone,
    Range,
    SensorErrors,
    SlowSensor,
    MotionNoise,
    WheelBias,
    Arena,
    Fixtures,
    Groups,
    /// A group has its own readings, cone or range.
    GroupSensors,
    Objects,
    PinnedDiscs,
    /// The radius, the axle or the top speed is not the e-puck's.
    OtherBody,
    /// The sensor is between the centre and the rim.
    SensorInside,
    /// The sensor is beyond the rim.
    SensorOutside,
    TurnedSensor,
    Delay,
}

/// Collects the features from one line for each field of `Settings`.
macro_rules! features_by_field {
    ($settings:ident; $($field:ident => [$($feature:ident if $is_used:expr),*],)*) => {{
        // A "missing field" here means that `Features::of_settings` needs a line for that field.
        let _ = |all: Settings| Settings { $($field: all.$field),* };
        let Settings { $($field,)* .. } = $settings;
        let mut used = Vec::new();
        $(
            let _ = $field;
            $(used.extend($is_used.then_some(Feature::$feature));)*
        )*
        used
    }};
}

/// The features that one scene uses.
#[derive(Debug, Clone)]
pub struct Features(Vec<Feature>);

impl Features {
    /// A field with `[]` switches nothing on: every shortcut and verdict must then be right for all its values.
    pub fn of_settings(settings: &Settings) -> Self {
        Self(features_by_field! { settings;
            world => [Lattice if *world == WorldKind::Lattice],
            fixtures => [Fixtures if !fixtures.is_empty()],
            groups => [Groups if !groups.is_empty(), GroupSensors if groups.iter().any(Group::has_own_sensor)],
            density => [],
            physics => [RigidPhysics if *physics == Physics::Rigid && *world == WorldKind::Plane],
            wheels => [IdealWheels if *wheels == Wheels::Ideal],
            sees => [OtherReadings if *sees != Sees::ONE_BIT],
            controller => [Memory if settings.has_memory()],
            cone => [Cone if *cone > 0.0],
            range => [Range if range.is_some()],
            error_prob => [SensorErrors if *error_prob > 0.0],
            false_sighting => [SensorErrors if *false_sighting > 0.0],
            missed_sighting => [SensorErrors if *missed_sighting > 0.0],
            sensor_period => [SlowSensor if settings.has_slow_sensor()],
            motion_noise => [MotionNoise if *motion_noise > 0.0],
            wheel_bias => [WheelBias if *wheel_bias > 0.0],
            mass => [],
            tick => [],
            arena => [Arena if *arena != Arena::Open],
            task => [],
            perturb_after => [Perturbation if *perturb_after > 0],
            radius => [OtherBody if *radius != Body::E_PUCK.radius],
            axle => [OtherBody if *axle != Body::E_PUCK.axle],
            top_speed => [OtherBody if *top_speed != Body::E_PUCK.top_speed],
            sensor_at => [SensorInside if settings.sensor_offset() < *radius, SensorOutside if settings.sensor_offset() > *radius],
            sensor_angle => [TurnedSensor if *sensor_angle != 0.0],
            delay => [Delay if settings.delay_ticks() > 0],
        })
    }

    /// The features of the settings, and those of the discs.
    pub fn of(state: &State) -> Self {
        let Self(mut used) = Self::of_settings(&state.settings);
        used.extend((!state.objects().is_empty()).then_some(Feature::Objects));
        used.extend(state.discs.iter().any(|disc| disc.pinned).then_some(Feature::PinnedDiscs));
        Self(used)
    }

    pub fn not_in(&self, supported: &[Feature]) -> impl Iterator<Item = Feature> {
        self.0.iter().copied().filter(|feature| !supported.contains(feature))
    }

    pub fn are_in(&self, supported: &[Feature]) -> bool {
        self.not_in(supported).next().is_none()
    }
}

/// A list of supported features, written without `Feature::` before each.
macro_rules! features {
    [$($feature:ident),* $(,)?] => {
        &[$($crate::model::rules::features::Feature::$feature),*]
    };
}
pub(crate) use features;
