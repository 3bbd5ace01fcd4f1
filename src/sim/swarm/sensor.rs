//! Phase 1: each sensor reads what is in its cone.

use bevy::prelude::*;

use super::clock::RunSettings;
use super::old_poses::OldPoses;
use super::robot::{Index, Pose, Reading, Sensor};
use crate::model::fast::SightIndex;
use crate::model::rules::reading;

pub fn sense(
    (settings, old, sight): (Res<RunSettings>, Res<OldPoses>, Res<Sight>),
    mut robots: Query<(&Index, &Pose, &Sensor, &mut Reading)>,
) {
    robots.iter_mut().for_each(|(index, pose, sensor, mut reading)| {
        let truth = match &old.plain {
            Some(discs) => sensor.read(**index, pose, discs, &settings.fixtures),
            None => sight.readings[**index],
        };
        *reading = Reading { truth, reported: truth };
    });
}

/// The shortcut that finds all readings at once, without testing every pair of discs.
#[derive(Resource, Default)]
pub struct Sight {
    index: Option<SightIndex>,
    /// The result for this tick, in the scene's order.
    readings: Vec<reading::Reading>,
}

/// Runs the shortcut. Its index is built again whenever a system has changed a sensor.
pub fn update_sight(
    (settings, old): (Res<RunSettings>, Res<OldPoses>),
    mut sight: ResMut<Sight>,
    sensors: Query<(&Index, &Sensor)>,
    changed: Query<(), Changed<Sensor>>,
) {
    let Sight { index, readings } = &mut *sight;
    if old.plain.is_none() && !changed.is_empty() {
        let in_order = sensors.iter().sort_by_key::<&Index, _>(|index| ***index).map(|(_, sensor)| **sensor);
        *index = Some(SightIndex::new(&old.arrays.identities, in_order, &settings.fixtures));
    }
    index.iter_mut().for_each(|index| index.read(&old.arrays, readings));
}
