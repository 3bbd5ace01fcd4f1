//! One tick of the `paper` physics, written to be read: every robot looks at every other.
//!
//! Huddle does not run this. It runs `model::fast`, and tests hold that to this file, bit for bit.

use glam::DVec2;
use rand::RngExt;

use super::body::Body;
use super::cone::sensor_position;
use super::fixture::stopped_by_walls;
use super::noise::{RandomSource, shove, stream};
use super::reading::{ControllerInput, Reading};
use super::robot::{RADIUS, Robot};
use super::sensor::Seen;
use super::settings::Wheels;
use super::state::State;
use super::touch::{TOUCH_GAP, push_on_later};
use super::wheels::Motion;
use crate::maths;

/// Returns the next state. `facings` are the headings as unit vectors, which a tick turns without trigonometry.
pub fn tick(old: &State, facings: &mut [DVec2]) -> State {
    let (settings, at) = (&*old.settings, old.at);
    let (mut errors, mut shoves) =
        (stream(old.seed, RandomSource::SensorError, at), stream(old.seed, RandomSource::Motion, at));
    let (is_slow, tick) = (settings.has_slow_sensor(), settings.tick);
    let reads = settings.reads_sensors_at(at) || old.robots().iter().any(|robot| robot.held.is_none());

    let mut discs = Vec::new();
    for (me, facing) in facings.iter_mut().enumerate() {
        let mut body = Body { robot: old.discs[me], facing: *facing };
        let mut drive = Motion::STILL;
        if !body.robot.is_object {
            let controller = settings.controller_of(body.robot.group);
            let input = body.robot.held.filter(|_| !reads).unwrap_or_else(|| {
                // 1. Sense, and 2. perhaps err.
                let truth = sense(old, me, &body);
                let reading = settings.error_rates().reported(truth, controller.readings(), errors.random());
                let input = ControllerInput { state: body.robot.memory, reading };
                body.robot.memory = controller.state_after(input);
                input
            });
            body.robot.held = is_slow.then_some(input);
            // 3. Control.
            drive = old.wheels(me, input).arc(settings.tick.seconds()).along(body.facing);
            if settings.wheels == Wheels::Ideal && is_blocked(old, me, &drive) {
                drive = Motion::STILL;
            }
            // 4. Motion noise.
            drive.shift += shove(&mut shoves, settings.largest_shove());
        }
        // 5. Move and collide.
        if !body.robot.pinned {
            let before = body.robot.position;
            let after = settings.arena.confine(before + drive.shift + push(old, me));
            body.robot.position = stopped_by_walls(&settings.fixtures, before, after);
            drive.turn(&mut body);
        }
        *facing = body.facing;
        discs.push(body.robot);
    }

    let new = State { at: at.after_tick(tick), discs: discs.into(), ..old.clone() };
    // Rounding is dropped once a second, so that the poses alone are enough to go on from there.
    if new.at.whole != at.whole {
        facings.iter_mut().zip(&*new.discs).for_each(|(facing, disc)| *facing = disc.facing());
    }
    new
}

/// Every disc but `me`, with its index.
fn others(state: &State, me: usize) -> impl Iterator<Item = (usize, &Robot)> {
    state.discs.iter().enumerate().filter(move |&(index, _)| index != me)
}

/// The nearest thing that has any part in the cone. Of two that are as near, it is the first, and a disc before a fixture.
pub fn nearest_in_cone(state: &State, me: usize, body: &Body) -> Option<Seen> {
    let (cone, pose) = (state.settings.sensor_of(body.robot.group).cone, body.pose());
    let discs = others(state, me)
        .filter(|(_, disc)| cone.sees(pose, disc.position))
        .map(|(index, disc)| (disc.position.distance_squared(sensor_position(pose)), Seen::Disc(index)));
    let fixtures = state.settings.fixtures.iter().enumerate();
    let fixtures = fixtures.map(|(index, fixture)| (fixture.squared_distance_in(&cone, pose), Seen::Fixture(index)));
    let in_cone = discs.chain(fixtures).filter(|(distance, _)| distance.is_finite());
    in_cone.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, seen)| seen)
}

fn sense(state: &State, me: usize, body: &Body) -> Reading {
    let sensor = state.settings.sensor_of(body.robot.group);
    sensor.reading(me, nearest_in_cone(state, me, body), &state.discs, &state.settings.fixtures)
}

/// Whether it drives into a robot, a fixture or the arena's edge that it touches. An object blocks nobody.
fn is_blocked(state: &State, me: usize, drive: &Motion) -> bool {
    let (settings, place) = (&state.settings, state.discs[me].position);
    let touches = |toward: DVec2| toward.length_squared() <= maths::squared(2.0 * RADIUS + TOUCH_GAP);
    let mut robots = others(state, me).filter(|(_, disc)| !disc.is_object).map(|(_, robot)| robot.position - place);
    robots.any(|toward| touches(toward) && drive.goes_into(toward))
        || settings.fixtures.iter().any(|fixture| fixture.opposes(place, drive.shift))
        || settings.arena.opposes(place, drive.shift, TOUCH_GAP)
}

/// Half of each overlap, away from whatever it is with.
fn push(state: &State, me: usize) -> DVec2 {
    let (place, mut push) = (state.discs[me].position, DVec2::ZERO);
    for (other, disc) in others(state, me) {
        push += match other < me {
            true => push_on_later([other, me], place - disc.position),
            false => -push_on_later([me, other], disc.position - place),
        };
    }
    state.settings.fixtures.iter().fold(push, |push, fixture| push + fixture.push(place))
}
