//! The resources that all robots share: the settings, the seed and the time.

use std::sync::Arc;

use bevy::prelude::*;

use super::robot::Pose;
use crate::model::rules::{Moment, Settings, State};

/// The settings never change in a swarm. An edit makes a new swarm.
#[derive(Resource, Deref)]
pub struct RunSettings(pub Arc<Settings>);

#[derive(Resource, Deref)]
pub struct Seed(pub u64);

#[derive(Resource)]
pub struct Clock {
    /// The time at which this tick begins.
    pub now: Moment,
    /// A slow sensor is not read in every tick.
    pub sensors_are_due: bool,
    /// Whether this is the first tick of a second, or of the swarm. A run can be rebuilt from its poses at such a tick.
    pub starts_second: bool,
}

impl Clock {
    pub fn starting_at(state: &State) -> Self {
        Self { now: state.at, sensors_are_due: state.sensors_are_due(), starts_second: true }
    }
}

pub fn sensors_are_due(clock: Res<Clock>) -> bool {
    clock.sensors_are_due
}

pub fn advance(settings: Res<RunSettings>, mut clock: ResMut<Clock>, mut poses: Query<&mut Pose>) {
    let now = clock.now.after_tick(settings.tick);
    *clock =
        Clock { now, sensors_are_due: settings.reads_sensors_at(now), starts_second: now.whole != clock.now.whole };
    if clock.starts_second {
        poses.iter_mut().for_each(|mut pose| pose.renew_facing());
    }
}
