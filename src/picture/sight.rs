//! Rays, cones, wedges and centres of rotation.
//!
//! Whole rays would hide a large swarm. There, each robot shows only the start of its ray, and a thin line to the robot
//! that it sees.

use std::f64::consts::FRAC_PI_6;

use glam::{DVec2, Vec2};

use super::camera::Projection;
use super::frame::{Detail, FEW, Frame};
use super::overlay::Overlay;
use super::shape::{Colour, Picture, Shape, Stroke};
use crate::maths;
use crate::model::geometry::Disc;
use crate::model::rules::{Cone, Fixture, Pose, Robot, Seen, Viewpoint, WorldKind};
use crate::model::verdicts::RobotStatus;

/// Each robot to draw for `overlay`, and whether in full detail.
fn detailed(frame: &Frame, overlay: Overlay) -> Vec<(usize, bool)> {
    /// With more robots than this in view, single lines cannot be seen.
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
    let (state, palette, shown) = (frame.state, frame.options.palette, detailed(frame, Overlay::Sight));
    let faintness = (60.0 / shown.len() as f32).sqrt().clamp(0.4, 1.0);
    for (index, full) in shown {
        let robot = &state.discs[index];
        let view = frame.subject.measurements.analysis.robots[index];
        let colour = palette.of_reading(frame.lit(index)).faded(if full { 0.9 } else { 0.6 * faintness });
        match state.world() {
            WorldKind::Plane => cone(picture, frame, robot, view, full, colour),
            WorldKind::Lattice => wedge(picture, frame, robot, full, colour),
        }
    }
}

fn cone(picture: &mut Picture, frame: &Frame, robot: &Robot, view: RobotStatus, full: bool, colour: Colour) {
    let (settings, body) = (&frame.state.settings, frame.state.body());
    let cone = settings.sensor_of(robot.group).cone;
    let pose = cone.viewpoint(&Pose::of(robot));
    let ((angle, range), sensor) = (settings.view_of(robot.group), cone.sensor_position(pose));
    let from = frame.view.to_screen(sensor);
    let range = frame.view.length(range.unwrap_or(f64::INFINITY));
    let length =
        range.min(if full { beyond_view(picture, from) } else { frame.view.length(4.0 * body.radius).max(8.0) });
    let stroke = frame.stroke(if full { 1.5 } else { 1.0 }, colour);
    let target = view.nearest.map(|seen| match seen {
        Seen::Disc(index) => frame.state.discs[index].position,
        Seen::Fixture(index) => place_seen(&settings.fixtures[index], &cone, pose),
    });
    if angle == 0.0 {
        let to_target = target.map(|target| frame.view.length((target - sensor).dot(pose.facing).max(0.0)));
        // A target that reads 0 only ends the ray, and gets no line of its own.
        let length = to_target.map_or(length, |end| if view.reading.is_sighting() { end } else { end.min(length) });
        return picture.line(from, from + Projection::direction(pose.facing) * length, stroke);
    }
    // A sensor that is pressed through a wall sees nothing beyond that wall.
    if settings.fixtures.iter().any(|wall| wall.is_crossed_by(pose.position, sensor)) {
        return;
    }
    let reach = f64::from(length) / frame.view.scale;
    let walls = Vec::from_iter(
        settings.fixtures.iter().filter(|fixture| fixture.is_wall() && fixture.gap(sensor, body) < reach),
    );
    let length_along = |facing: DVec2| {
        let (ray, pose) = (
            Cone { edge: DVec2::X, range: f64::INFINITY, offset: 0.0, ..cone },
            Viewpoint { position: sensor, facing },
        );
        let distances = walls.iter().map(|wall| ray.squared_distance_to_line(pose, wall.ends()).sqrt());
        distances.map(|distance| frame.view.length(distance)).fold(length, f32::min)
    };
    let fill = colour.faded(if full { 0.1 } else { 0.28 });
    let edges = sector(picture, from, robot.theta + settings.sensor_angle, angle / 2.0, length, length_along, fill);
    if full {
        edges.into_iter().for_each(|edge| picture.line(from, edge, frame.stroke(1.0, colour.faded(0.6))));
    }
    if let Some(target) = target.filter(|_| view.reading.is_sighting()) {
        picture.line(from, frame.view.to_screen(target), stroke);
    }
}

/// A beacon's centre, or the nearest point of a wall that is in the cone.
fn place_seen(fixture: &Fixture, cone: &Cone, viewer: Viewpoint) -> DVec2 {
    let Fixture::Wall([from, to]) = *fixture else { return fixture.ends()[0] };
    // Two points of the wall's line are at that distance. Take the one that is more nearly ahead.
    let (along, sensor) = ((to - from).normalize(), cone.sensor_position(viewer));
    let foot = from + along * (sensor - from).dot(along);
    let aside = (fixture.squared_distance_in(cone, viewer) - foot.distance_squared(sensor)).max(0.0).sqrt();
    let [ahead, other] = [1.0, -1.0].map(|way| foot + along * (way * aside).copysign(way * along.dot(viewer.facing)));
    if fixture.nearest_centre_point(ahead).distance(ahead) < 1e-6 { ahead } else { other }
}

/// The included edge is solid and the excluded one dashed.
fn wedge(picture: &mut Picture, frame: &Frame, robot: &Robot, full: bool, colour: Colour) {
    let from = frame.view.to_screen(robot.position);
    let length = if full { beyond_view(picture, from) } else { frame.view.length(2.0).max(9.0) };
    let [excluded, included] =
        sector(picture, from, robot.theta, FRAC_PI_6, length, |_| length, colour.faded(if full { 0.1 } else { 0.25 }));
    let stroke = frame.stroke(if full { 2.0 } else { 1.2 }, colour);
    picture.line(from, included, stroke);
    picture.dashes(from, excluded, stroke);
}

/// Draws a sector, which walls may shorten. Returns the ends of its clockwise and counter-clockwise edges.
fn sector(
    picture: &mut Picture,
    sensor_position: Vec2,
    heading: f64,
    half_angle: f64,
    length: f32,
    length_along: impl Fn(DVec2) -> f32,
    fill: Colour,
) -> [Vec2; 2] {
    let steps = (half_angle * f64::from(length).sqrt()).clamp(1.0, 32.0).ceil();
    let way = |share: f64| maths::direction(heading + half_angle * (2.0 * share - 1.0));
    let rim = |share: f64| sensor_position + Projection::direction(way(share)) * length_along(way(share));
    let shares = |steps: f64| (0..=steps as u32).map(move |step| f64::from(step) / steps);
    // The outline of a very thin shape gets spikes, so a narrow cone is drawn as a line.
    if half_angle < 0.03 {
        picture.line(sensor_position, rim(0.5), Stroke { width: 1.0, colour: fill });
    } else if shares(steps).all(|share| length_along(way(share)) == length) {
        picture.polygon(std::iter::once(sensor_position).chain(shares(steps).map(rim)).collect(), fill, Stroke::NONE);
    } else {
        picture.shapes.push(Shape::Fan { sensor_position, rim: shares(4.0 * steps).map(rim).collect(), fill });
    }
    [rim(0.0), rim(1.0)]
}

fn beyond_view(picture: &Picture, from: Vec2) -> f32 {
    from.distance(picture.size / 2.0) + picture.size.length() * 0.55
}

pub(super) fn orbits(picture: &mut Picture, frame: &Frame) {
    let (state, ink) = (frame.state, frame.options.palette.ink);
    for (index, full) in detailed(frame, Overlay::Centres) {
        let robot = &state.discs[index];
        let orbit = state.orbit(index, robot).filter(|orbit| orbit.radius < state.body().scaled(100.0));
        let Some(Disc { centre, radius }) = orbit else { continue };
        let (spot, faint) = (frame.view.to_screen(centre), frame.stroke(1.0, ink.faded(0.28)));
        if full {
            frame.circle(picture, centre, radius, faint);
        }
        picture.line(frame.view.to_screen(robot.position), spot, faint);
        let size = (frame.radius * 0.25).clamp(1.2, 3.5 * frame.options.weight);
        picture.disc(spot, size, ink.faded(0.8), Stroke::NONE);
    }
}
