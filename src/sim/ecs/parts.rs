//! The components, resources and phases of a swarm's world.

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings, SingleThreadedExecutor};
use bevy::prelude::*;

use crate::model::fast::bodies::Bodies;
use crate::model::fast::prepared::PreparedRules;
use crate::model::fast::readings::Readings;
use crate::model::rules::moment::Moment;
use crate::model::rules::pose::Body;
use crate::model::rules::reading::ControllerInput;
use crate::model::rules::wheels::Motion;

/// The pose and identity of a robot or an object.
#[derive(Component, Deref, DerefMut)]
pub struct Epuck(pub Body);

/// All that its controller knows.
#[derive(Component)]
pub struct Told(pub ControllerInput);

/// What the wheels, and then the noise, ask of the physics in this tick.
#[derive(Component, Deref, DerefMut)]
pub struct Step(pub Motion);

#[derive(Resource, Deref, DerefMut)]
pub struct Sensors(pub Readings);

#[derive(Resource, Deref)]
pub struct TickRules(pub PreparedRules);

#[derive(Resource, Deref)]
pub struct Clock(pub Moment);

/// The robots in the scene's order, which entity order does not promise.
#[derive(Resource, Default)]
pub struct Roster {
    pub entities: Vec<Entity>,
    /// The old state that all robots read during a tick.
    pub bodies: Bodies,
}

/// A robot's place in the scene's order.
#[derive(Component)]
pub struct Place(pub usize);

#[derive(SystemSet, Debug, Clone, PartialEq, Eq, Hash)]
pub enum Phase {
    Sense,
    SensorNoise,
    Control,
    MotionNoise,
    Physics,
}

pub fn single_threaded_schedule() -> Schedule {
    let mut schedule = Schedule::default();
    schedule.set_executor(SingleThreadedExecutor::new());
    schedule.set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() });
    schedule
}
