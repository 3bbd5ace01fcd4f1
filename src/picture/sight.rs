//! Rays, cones, wedges and centres of rotation.
//!
//! Whole rays would bury a large swarm. There each robot shows the start of its view, and a seeing
//! robot a thin line to the one it sees.

use std::f64::consts::FRAC_PI_6;

use glam::{DVec2, Vec2};

use super::camera::Projection;
use super::frame::{Detail, FEW, Frame};
use super::overlay::Overlay;
use super::shape::{Colour, Picture, Stroke};
use crate::maths;
use crate::model::geometry::Disc;
use crate::model::rules::robot::{RADIUS, Robot};
use crate::model::rules::world::World;

/// Each robot to draw for `overlay`, and whether in full detail.
fn detailed(frame: &Frame, overlay: Overlay) -> Vec<(usize, bool)> {
    /// Beyond this many robots in view, their lines are only haze.
    const MOST_IN_VIEW: usize = 3000;
    let (robots, is_shown) = (&frame.state.discs, frame.shows(overlay));
    let is_free = |index: &usize| robots[*index].can_drive();
    if is_shown && frame.has_few() {
        return (0..robots.len()).filter(is_free).map(|index| (index, true)).collect();
    }
    let picked = if frame.subject.highlighted.len() <= FEW { frame.subject.highlighted } else { &[] };
    let has_room = is_shown && frame.detail == Detail::Glyphs && frame.nearby.len() <= MOST_IN_VIEW;
    let others = if has_room { &frame.nearby[..] } else { &[] }.iter().filter(|index| !picked.contains(index));
    let shown = others.map(|&index| (index, false)).chain(picked.iter().map(|&index| (index, true)));
    shown.filter(|(index, _)| is_free(index)).collect()
}

pub(super) fn sight(picture: &mut Picture, frame: &Frame) {
    let (state, palette, shown) = (frame.state, frame.look.palette, detailed(frame, Overlay::Sight));
    let faintness = (60.0 / shown.len() as f32).sqrt().clamp(0.4, 1.0);
    for (index, full) in shown {
        let robot = &state.discs[index];
        let seen = frame.subject.survey.judgement.robots[index].sees.map(|other| state.discs[other].position);
        let colour = frame.lit(index).colour(palette).faded(if full { 0.9 } else { 0.6 * faintness });
        match state.world() {
            World::Plane => cone(picture, frame, robot, seen, full, colour),
            World::Lattice => wedge(picture, frame, robot, full, colour),
        }
    }
}

fn cone(picture: &mut Picture, frame: &Frame, robot: &Robot, seen: Option<DVec2>, full: bool, colour: Colour) {
    let (settings, facing) = (&frame.state.settings, robot.facing());
    let apex = robot.position + facing * RADIUS;
    let from = frame.view.to_screen(apex);
    let range = frame.view.length(settings.range.unwrap_or(f64::INFINITY));
    let length = range.min(if full { beyond_view(picture, from) } else { frame.view.length(4.0 * RADIUS).max(8.0) });
    let stroke = frame.stroke(if full { 1.5 } else { 1.0 }, colour);
    if settings.cone == 0.0 {
        let length = seen.map_or(length, |target| frame.view.length((target - apex).dot(facing).max(0.0)));
        return picture.line(from, from + Projection::direction(facing) * length, stroke);
    }
    let edges =
        sector(picture, from, robot.theta, settings.cone / 2.0, length, colour.faded(if full { 0.1 } else { 0.28 }));
    if full {
        edges.into_iter().for_each(|edge| picture.line(from, edge, frame.stroke(1.0, colour.faded(0.6))));
    }
    if let Some(target) = seen {
        picture.line(from, frame.view.to_screen(target), stroke);
    }
}

/// The included edge is solid and the excluded one dashed.
fn wedge(picture: &mut Picture, frame: &Frame, robot: &Robot, full: bool, colour: Colour) {
    let from = frame.view.to_screen(robot.position);
    let length = if full { beyond_view(picture, from) } else { frame.view.length(2.0).max(9.0) };
    let [excluded, included] =
        sector(picture, from, robot.theta, FRAC_PI_6, length, colour.faded(if full { 0.1 } else { 0.25 }));
    let stroke = frame.stroke(if full { 2.0 } else { 1.2 }, colour);
    picture.line(from, included, stroke);
    picture.dashes(from, excluded, stroke);
}

/// Returns the ends of its clockwise and counter-clockwise edges.
fn sector(picture: &mut Picture, apex: Vec2, heading: f64, half_angle: f64, length: f32, fill: Colour) -> [Vec2; 2] {
    let steps = (half_angle * f64::from(length).sqrt()).clamp(1.0, 32.0).ceil();
    let rim = |share: f64| {
        apex + Projection::direction(maths::direction(heading + half_angle * (2.0 * share - 1.0))) * length
    };
    // The outline of a sliver is drawn with spikes, so a narrow cone is a line instead.
    if half_angle < 0.03 {
        picture.line(apex, rim(0.5), Stroke { width: 1.0, colour: fill });
    } else {
        let arc = (0..=steps as u32).map(|step| rim(f64::from(step) / steps));
        picture.polygon(std::iter::once(apex).chain(arc).collect(), fill, Stroke::NONE);
    }
    [rim(0.0), rim(1.0)]
}

fn beyond_view(picture: &Picture, from: Vec2) -> f32 {
    from.distance(picture.size / 2.0) + picture.size.length() * 0.55
}

pub(super) fn orbits(picture: &mut Picture, frame: &Frame) {
    let (state, ink) = (frame.state, frame.look.palette.ink);
    for (index, full) in detailed(frame, Overlay::Centres) {
        let robot = &state.discs[index];
        let orbit = state.orbit(index, robot).filter(|orbit| orbit.radius < 100.0);
        let Some(Disc { centre, radius }) = orbit else { continue };
        let (spot, faint) = (frame.view.to_screen(centre), frame.stroke(1.0, ink.faded(0.28)));
        if full {
            frame.circle(picture, centre, radius, faint);
        }
        picture.line(frame.view.to_screen(robot.position), spot, faint);
        let size = (frame.radius * 0.25).clamp(1.2, 3.5 * frame.look.weight);
        picture.disc(spot, size, ink.faded(0.8), Stroke::NONE);
    }
}
