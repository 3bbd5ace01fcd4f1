//! From wheel speeds to a new pose: the arc, blocked wheels, and the overlap rule of the `paper` physics.
//!
//! The plain tick and the ECS both call these functions. `discs` are always those of the old state.

use glam::DVec2;

use super::fixture::stopped_by_walls;
use super::pose::Pose;
use super::robot::{Robot, others};
use super::settings::Settings;
use super::touch::push_on_later;
use super::wheels::{Motion, WheelSpeeds};
use crate::maths;

/// The motion in one tick of a robot that faces +x, and that nothing blocks.
pub fn drive(settings: &Settings, wheels: WheelSpeeds) -> Motion {
    wheels.arc(settings.body(), settings.tick.seconds())
}

/// Whether robot `me` drives into a robot, a fixture or the arena's edge that it touches. An object blocks no robot.
pub fn is_blocked(settings: &Settings, discs: &[Robot], me: usize, motion: &Motion) -> bool {
    let (place, body) = (discs[me].position, settings.body());
    let touches = |toward: DVec2| toward.length_squared() <= maths::squared(body.touch_distance());
    let mut robots = others(discs, me).filter(|(_, disc)| !disc.is_object).map(|(_, robot)| robot.position - place);
    robots.any(|toward| touches(toward) && motion.goes_into(toward))
        || settings.fixtures.iter().any(|fixture| fixture.opposes(place, motion.shift, body))
        || settings.arena.opposes(place, motion.shift, body)
}

/// How far disc `me` is pushed: by half of each overlap, away from the disc or fixture that it overlaps.
pub fn push(settings: &Settings, discs: &[Robot], me: usize) -> DVec2 {
    let (place, body, mut push) = (discs[me].position, settings.body(), DVec2::ZERO);
    for (other, disc) in others(discs, me) {
        push += match other < me {
            true => push_on_later([other, me], place - disc.position, body),
            false => -push_on_later([me, other], disc.position - place, body),
        };
    }
    settings.fixtures.iter().fold(push, |push, fixture| push + fixture.push(place, body))
}

/// The `paper` physics: new position = arc + shove + push, inside the arena and never through a wall.
#[inline]
pub fn move_by_paper(settings: &Settings, pose: &mut Pose, motion: &Motion, shove: DVec2, push: DVec2) {
    let target = settings.arena.confine(pose.position + (motion.shift + shove) + push, settings.body());
    pose.position = stopped_by_walls(&settings.fixtures, pose.position, target);
    motion.turn(pose);
}
