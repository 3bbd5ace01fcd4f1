//! The `paper` physics: each disc drives its arc, and is pushed out of half of each overlap of the old state.

use bevy::prelude::*;

use crate::model::rules::physics::{move_by_paper, push};
use crate::sim::swarm::clock::RunSettings;
use crate::sim::swarm::old_poses::{ContactIndex, OldPoses};
use crate::sim::swarm::robot::{Index, Motion, Pinned, Pose, Shove};

pub fn move_discs(
    (settings, old): (Res<RunSettings>, Res<OldPoses>),
    mut contacts: ResMut<ContactIndex>,
    mut discs: Query<(&Index, &Motion, &Shove, &mut Pose), Without<Pinned>>,
) {
    contacts.update(&old.arrays.positions, &settings.fixtures);
    let pushes = contacts.pushes(&old.arrays.positions);
    discs.iter_mut().for_each(|(index, motion, shove, mut pose)| {
        let push = old.plain.as_ref().map_or(pushes[**index], |discs| push(&settings, discs, **index));
        move_by_paper(&settings, &mut pose, motion, **shove, push);
    });
}
