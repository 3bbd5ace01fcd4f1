//! The components of a robot. An object is an entity without a sensor, a controller and wheels.
//!
//! Several components wrap the type of the same name in `model::rules`, which does not depend on Bevy.

use std::sync::Arc;

use bevy::ecs::query::QueryData;
use bevy::math::DVec2;
use bevy::prelude::*;

use crate::model::rules::noise::wheel_gains;
use crate::model::rules::reading::ControllerInput;
use crate::model::rules::robot::Robot;
use crate::model::rules::state::State;
use crate::model::rules::{controller, delay, pose, reading, sensor, wheels};

/// The disc's place in the scene's order. Random numbers are drawn in that order, which queries do not keep.
#[derive(Component, Deref)]
pub struct Index(usize);

#[derive(Component, Deref, DerefMut)]
pub struct Pose(pub pose::Pose);

/// The number of the robot's group; 0 is the main swarm.
#[derive(Component, Deref)]
pub struct Group(u8);

#[derive(Component, Deref, DerefMut)]
pub struct Sensor(pub sensor::Sensor);

/// The sensor's last reading.
#[derive(Component)]
pub struct Reading {
    pub truth: reading::Reading,
    /// What the controller gets, after sensor noise.
    pub reported: reading::Reading,
}

/// The robots of a group share one table.
#[derive(Component, Deref)]
pub struct Controller(pub Arc<controller::Controller>);

#[derive(Component)]
pub struct Memory {
    /// The state in which the robot got its last reading. With that reading, it selects the controller's row.
    pub state: u8,
    /// The state in which the robot will get its next reading.
    pub next_state: u8,
}

/// Only a robot whose wheels have a delay has this queue.
#[derive(Component, Deref, DerefMut)]
pub struct DelayQueue(pub delay::DelayQueue);

/// What the controller asks of the wheels in this tick.
#[derive(Component, Deref, DerefMut)]
pub struct WheelSpeeds(pub wheels::WheelSpeeds);

/// The factors by which the left and the right wheel are always too fast or too slow.
#[derive(Component, Deref)]
pub struct WheelBias(pub [f64; 2]);

/// The arc that the wheels drive in this tick.
#[derive(Component, Deref, DerefMut)]
pub struct Motion(pub wheels::Motion);

/// How far motion noise shifts the robot in this tick.
#[derive(Component, Deref, DerefMut)]
pub struct Shove(pub DVec2);

/// A pinned disc never moves. Others still see it and bump into it.
#[derive(Component)]
pub struct Pinned;

#[derive(Component)]
pub struct Object;

/// Spawns an entity for each disc of the state, and returns them in the same order.
pub fn spawn_all(world: &mut World, state: &State) -> Vec<Entity> {
    let settings = &state.settings;
    let of_group = |group| (settings.sensor_of(group), Arc::new(*settings.controller_of(group)));
    let groups = Vec::from_iter(settings.group_numbers().map(of_group));
    let mut delay_queues = state.delay_queue_of_each().into_iter();
    let spawn = |(index, disc): (usize, &Robot)| {
        let body = (Index(index), Pose(pose::Pose::of(disc)), Motion(wheels::Motion::STILL), Shove(DVec2::ZERO));
        let (held, (sensor, controller)) = (disc.held.unwrap_or_default(), &groups[usize::from(disc.group)]);
        let mut entity = match disc.is_object {
            true => world.spawn((body, Object)),
            false => world.spawn((
                body,
                Group(disc.group),
                Sensor(*sensor),
                Reading { truth: held.reading, reported: held.reading },
                Controller(Arc::clone(controller)),
                Memory { state: held.state, next_state: disc.memory },
                WheelSpeeds(wheels::WheelSpeeds::STOPPED),
                WheelBias(wheel_gains(state.seed, index, settings.wheel_bias)),
            )),
        };
        if let Some(queue) = delay_queues.next() {
            entity.insert(DelayQueue(queue));
        }
        if disc.pinned {
            entity.insert(Pinned);
        }
        entity.id()
    };
    state.discs.iter().enumerate().map(spawn).collect()
}

/// The components that a stored state needs, so that a run can continue from it.
#[derive(QueryData)]
pub struct StoredParts {
    pose: &'static Pose,
    pinned: Has<Pinned>,
    is_object: Has<Object>,
    of_robot: Option<(&'static Group, &'static Reading, &'static Memory)>,
}

pub fn stored(parts: StoredPartsItem, has_slow_sensor: bool) -> Robot {
    let StoredPartsItem { pose, pinned, is_object, of_robot } = parts;
    let disc = Robot { pinned, is_object, ..Robot::at(pose.position, pose.theta) };
    let Some((group, reading, memory)) = of_robot else { return disc };
    let held = has_slow_sensor.then_some(ControllerInput { state: memory.state, reading: reading.reported });
    Robot { group: **group, memory: memory.next_state, held, ..disc }
}
