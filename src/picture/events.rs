//! Marks for events that are too short to see: sightings, false readings and shoves.

use glam::{DVec2, Vec2};

use super::camera::Projection;
use super::frame::Frame;
use super::overlay::Overlay;
use super::palette::Palette;
use super::shape::{Colour, Picture, Stroke};
use super::trails::DURATION;
use crate::maths;
use crate::model::fast::PreparedRules;
use crate::model::rules::{Reading, Settings, WorldKind};

/// Draws each sighting as a fading halo, a dot on the trail, and an arrow for the jump of the orbit's centre.
pub(super) fn sightings(picture: &mut Picture, frame: &Frame) {
    let Some(recent_readings) = frame.subject.recent_readings.filter(|_| frame.has_few()) else { return };
    let (state, colour) = (frame.state, frame.options.palette.seeing);
    for &index in frame.nearby.iter().filter(|&&index| state.discs[index].can_drive()) {
        let (glow, centre) = (frame.afterglow(index), frame.view.to_screen(state.discs[index].position));
        if glow > 0.0 {
            let colour = frame.options.palette.of_reading(frame.last_sighting(index));
            picture.disc(centre, 1.3 * frame.radius + 6.0, colour.faded(0.45 * glow), Stroke::NONE);
        }
    }
    for sighting in recent_readings.sightings() {
        let is_recent = state.time() - sighting.ended_at < DURATION;
        if is_recent && frame.shows(Overlay::Trails) {
            picture.disc(
                frame.view.to_screen(sighting.after.position),
                3.5 * frame.options.weight,
                colour,
                Stroke::NONE,
            );
        }
        let orbits = [sighting.before, sighting.after].map(|robot| state.orbit(sighting.robot, &robot));
        if let [Some(before), Some(after)] = orbits
            && frame.shows(Overlay::Centres)
            && state.world() == WorldKind::Plane
        {
            let [from, to] = [before, after].map(|orbit| frame.view.to_screen(orbit.centre));
            picture.arrow(from, to, frame.stroke(2.2, colour.faded(if is_recent { 1.0 } else { 0.45 })));
        }
    }
}

pub(super) fn shows_errors(frame: &Frame, settings: &Settings) -> bool {
    Reading::first(2).any(|truth| settings.can_misread(truth))
        && frame.subject.recent_readings.is_some()
        && frame.draws_singly()
}

pub(super) fn shows_shoves(frame: &Frame, settings: &Settings) -> bool {
    settings.motion_noise > 0.0 && frame.draws_singly()
}

/// Draws a cross at the sensor for a false reading, and an arrow for the shove of the next tick. A shove is too short
/// to see, so the strongest shove is drawn one robot width long.
pub(super) fn noise(picture: &mut Picture, frame: &Frame) {
    let (state, palette) = (frame.state, frame.options.palette);
    let free = || frame.nearby.iter().copied().filter(|&index| state.discs[index].can_drive());
    let centre_of = |index: usize| frame.view.to_screen(state.discs[index].position);
    if shows_shoves(frame, &state.settings) {
        let rules = PreparedRules::of(state);
        let mut shoves = vec![DVec2::ZERO; state.discs.len()];
        rules.draw_shoves(state.at, &mut shoves);
        for (index, shove) in free().map(|index| (index, shoves[index])) {
            let push = Projection::direction(shove / rules.largest_shove);
            let tip = centre_of(index) - push.normalize_or_zero() * frame.radius;
            shove_mark(picture, tip - push * 2.0 * frame.radius, tip, frame.radius, palette);
        }
    }
    for index in free().filter(|&index| shows_errors(frame, &state.settings) && frame.has_erred(index)) {
        // The robot may be drawn larger than it is, so the sensor's place is taken as a share of its radius.
        let (settings, theta) = (&state.settings, state.discs[index].theta);
        let to_sensor = maths::direction(theta + settings.sensor_angle) * (settings.sensor_offset() / settings.radius);
        let sensor = centre_of(index) + Projection::direction(to_sensor) * frame.radius;
        error_mark(picture, sensor, (0.45 * frame.radius).clamp(2.5, 10.0), palette);
    }
}

pub(super) fn shove_mark(picture: &mut Picture, from: Vec2, to: Vec2, radius: f32, palette: &Palette) {
    picture.arrow(from, to, Stroke { width: (0.2 * radius).clamp(1.2, 3.5), colour: palette.noise });
}

pub(super) fn error_mark(picture: &mut Picture, centre: Vec2, size: f32, palette: &Palette) {
    let mut cross = |size: f32, width: f32, colour: Colour| {
        for arm in [Vec2::ONE, Vec2::new(1.0, -1.0)].map(|arm| arm * size) {
            picture.line(centre - arm, centre + arm, Stroke { width, colour });
        }
    };
    cross(size + 0.7, 0.55 * size + 2.0, palette.floor);
    cross(size, 0.55 * size, palette.noise);
}
