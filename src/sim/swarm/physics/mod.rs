//! Phase 5: the wheels drive, and one of the two physics moves the discs and resolves their contacts.

mod paper;
mod rigid;
mod wheels;

use bevy::ecs::schedule::ScheduleConfigs;
use bevy::ecs::system::ScheduleSystem;
use bevy::prelude::*;

use super::old_poses::ContactIndex;
use crate::model::fast::Contacts;
use crate::model::rules::{Physics, Settings};

/// Adds the resources of the physics to the `world`, and returns its systems in order.
pub fn install(world: &mut World, settings: &Settings) -> ScheduleConfigs<ScheduleSystem> {
    world.insert_resource(ContactIndex(Contacts::new(settings.body())));
    world.init_resource::<wheels::ArcCache>();
    let move_discs = match settings.physics {
        Physics::Paper => paper::move_discs.into_configs(),
        Physics::Rigid => rigid::install(world, settings),
    };
    (wheels::drive, wheels::block_ideal_wheels, move_discs).chain()
}
