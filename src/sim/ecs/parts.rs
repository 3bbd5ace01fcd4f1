//! The components, resources and phases of a swarm's world.

use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings, SingleThreadedExecutor};
use bevy::prelude::*;

use crate::model::controller::Drive;
use crate::model::moment::Moment;
use crate::model::plane::Rules;
use crate::model::robot::Body;

/// A robot's pose and identity.
#[derive(Component, Deref, DerefMut)]
pub struct Epuck(pub Body);

/// The one bit.
#[derive(Component)]
pub struct Reading(pub bool);

/// What the wheels, and then the noise, ask of the physics in this tick.
#[derive(Component, Deref, DerefMut)]
pub struct Motion(pub Drive);

/// The last tick's readings in the scene's order, before and after sensor errors.
#[derive(Resource, Default)]
pub struct Senses {
    pub truths: Vec<bool>,
    pub told: Vec<bool>,
}

#[derive(Resource, Deref)]
pub struct TickRules(pub Rules);

#[derive(Resource, Deref)]
pub struct Clock(pub Moment);

/// The robots in the scene's order, which entity order does not promise.
#[derive(Resource, Default)]
pub struct Roster {
    pub entities: Vec<Entity>,
    /// The old state that all robots read during a tick.
    pub bodies: Vec<Body>,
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
