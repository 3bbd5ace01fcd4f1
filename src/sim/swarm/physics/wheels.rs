//! From wheel speeds to the motion of one tick. Both physics begin with these two systems.

use bevy::prelude::*;

use crate::model::rules::{Settings, Wheels, physics, wheels};
use crate::sim::swarm::clock::RunSettings;
use crate::sim::swarm::old_poses::{ContactIndex, OldPoses};
use crate::sim::swarm::robot::{Index, Motion, Object, Pinned, Pose, WheelBias, WheelSpeeds};

pub fn drive(
    settings: Res<RunSettings>,
    mut arcs: ResMut<ArcCache>,
    mut robots: Query<(&Pose, &WheelSpeeds, &WheelBias, &mut Motion), Without<Pinned>>,
) {
    let arcs = &mut *arcs;
    robots.iter_mut().for_each(|(pose, wheels, bias, mut motion)| {
        **motion = arcs.drive(&settings, wheels.biased(**bias)).along(pose.facing);
    });
}

/// With ideal wheels, a robot that drives into something that it touches neither moves nor turns.
pub fn block_ideal_wheels(
    (settings, old): (Res<RunSettings>, Res<OldPoses>),
    mut contacts: ResMut<ContactIndex>,
    mut robots: Query<(&Index, &mut Motion), Without<Object>>,
) {
    if settings.wheels == Wheels::Slip {
        return;
    }
    let (positions, mut motions) = (&old.arrays.positions, vec![wheels::Motion::STILL; old.arrays.len()]);
    robots.iter().for_each(|(index, motion)| motions[**index] = **motion);
    contacts.update(positions, &settings.fixtures);
    let obstacles = contacts.obstacles(positions, &motions, settings.arena, robots.count());
    for (index, mut motion) in &mut robots {
        let by_plain_rule = old.plain.as_ref().map(|discs| physics::is_blocked(&settings, discs, **index, &motion));
        if by_plain_rule.unwrap_or(obstacles[**index].is_some()) {
            **motion = wheels::Motion::STILL;
        }
    }
}

/// Recent results of [`physics::drive`]. That function takes sines, and robots use the same few speeds again and again.
#[derive(Resource)]
pub struct ArcCache(Vec<Option<([u64; 2], wheels::Motion)>>);

impl ArcCache {
    const SLOT_BITS: u32 = 10;

    #[inline]
    fn drive(&mut self, settings: &Settings, wheels: wheels::WheelSpeeds) -> wheels::Motion {
        let key = [wheels.left, wheels.right].map(f64::to_bits);
        // Fibonacci hashing picks the one slot that can hold these speeds.
        let hash = (key[0] ^ key[1].rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        match &mut self.0[(hash >> (u64::BITS - Self::SLOT_BITS)) as usize] {
            Some((known, motion)) if *known == key => *motion,
            slot => slot.insert((key, physics::drive(settings, wheels))).1,
        }
    }
}

impl Default for ArcCache {
    fn default() -> Self {
        Self(vec![None; 1 << Self::SLOT_BITS])
    }
}
