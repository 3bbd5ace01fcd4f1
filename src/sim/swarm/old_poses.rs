//! A copy of all poses at the start of the tick. Every robot senses and collides with this old state.

use bevy::prelude::*;

use super::robot::{Index, Pose};
use crate::model::fast;
use crate::model::fast::{Contacts, DiscArrays};
use crate::model::rules::{Features, Robot, State};

#[derive(Resource)]
pub struct OldPoses {
    /// The discs in the form that the shortcuts read.
    pub arrays: DiscArrays,
    /// The discs in the form that the plain rules read. `None` if the shortcuts support the scene.
    pub plain: Option<Vec<Robot>>,
}

impl OldPoses {
    pub fn of(state: &State) -> Self {
        let needs_plain_rules = !Features::of(state).are_in(fast::FEATURES);
        Self { arrays: DiscArrays::of(&state.discs), plain: needs_plain_rules.then(Vec::new) }
    }
}

/// The shortcut that finds the discs that touch in the old state, without testing every pair.
#[derive(Resource, Deref, DerefMut)]
pub struct ContactIndex(pub Contacts);

pub fn copy_poses(mut old: ResMut<OldPoses>, discs: Query<(&Index, &Pose)>) {
    let OldPoses { arrays, plain } = &mut *old;
    discs.iter().for_each(|(index, pose)| arrays.set_pose(**index, pose));
    plain.iter_mut().for_each(|plain| *plain = arrays.iter().collect());
}
