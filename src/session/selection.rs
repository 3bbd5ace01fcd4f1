//! The selected robots, and the geometry of moving them as one.

use std::f64::consts::{FRAC_PI_3, TAU};

use glam::DVec2;

use crate::maths;
use crate::model::geometry::{bounds, centroid, convex_hull};
use crate::model::rules::{Body, Node, Robot, Settings, Site, WorldKind};
use crate::picture::camera::round_up;

/// Robots, each with its index in the swarm.
pub type Picked = [(usize, Robot)];

/// What the window needs to know of a selection, so that it never has to go through a large one.
#[derive(Debug, Clone)]
pub struct Selection {
    /// The indices of the selected discs: ascending, and never empty.
    pub indices: Vec<usize>,
    pub first: Robot,
    pub pivot: DVec2,
    /// How far the robots reach from the pivot, along the first one's heading.
    pub reach: f64,
    pub hull: Vec<DVec2>,
    pub all_pinned: bool,
    /// The group of the selected robots; `None` if they are in several groups.
    pub group: Option<u8>,
}

impl Selection {
    pub fn of(robots: &Picked, world: WorldKind) -> Option<Self> {
        let (first, pivot) = (robots.first()?.1, pivot(robots, world));
        let (places, facing) = (places(robots), first.facing());
        Some(Self {
            indices: robots.iter().map(|(index, _)| *index).collect(),
            first,
            pivot,
            reach: places.iter().map(|place| (place - pivot).dot(facing)).fold(0.0, f64::max),
            hull: convex_hull(&places),
            all_pinned: robots.iter().all(|(_, robot)| robot.pinned),
            group: robots.iter().all(|(_, robot)| robot.group == first.group).then_some(first.group),
        })
    }

    /// A single object cannot be turned, because it has no heading.
    pub fn can_turn(&self) -> bool {
        self.indices.len() > 1 || !self.first.is_object
    }

    pub fn has(&self, index: usize) -> bool {
        self.indices.binary_search(&index).is_ok()
    }
}

fn places(robots: &Picked) -> Vec<DVec2> {
    robots.iter().map(|(_, robot)| robot.position).collect()
}

/// The smallest turn that snapping allows.
pub fn turn_step(world: WorldKind) -> f64 {
    world.pick(15_f64.to_radians(), FRAC_PI_3)
}

/// The point that a selection turns around. On the lattice it must be a node.
pub fn pivot(robots: &Picked, world: WorldKind) -> DVec2 {
    let centre = centroid(&places(robots));
    world.pick(centre, Node::nearest(centre).position())
}

pub fn shifted(robots: &Picked, by: DVec2, world: WorldKind) -> Vec<(usize, Robot)> {
    let by = world.pick(by, Node::nearest(by).position());
    robots
        .iter()
        .map(|&(index, robot)| {
            (index, without_rounding_errors(Robot { position: robot.position + by, ..robot }, world))
        })
        .collect()
}

pub fn turned(robots: &Picked, angle: f64, world: WorldKind) -> Vec<(usize, Robot)> {
    let (pivot, rotation) = (pivot(robots, world), maths::direction(angle));
    let turn = |robot: Robot| Robot {
        position: pivot + rotation.rotate(robot.position - pivot),
        theta: (robot.theta + angle).rem_euclid(TAU),
        ..robot
    };
    robots.iter().map(|&(index, robot)| (index, without_rounding_errors(turn(robot), world))).collect()
}

/// The nearest point of a grid with this step, if there is one.
pub fn on_grid(place: DVec2, step: Option<f64>) -> DVec2 {
    step.map_or(place, |step| (place / step).round() * step)
}

/// One step of an arrow key on the plane: a round length of about a quarter of the radius, which is 1 cm for an e-puck.
pub fn nudge(direction: DVec2, fine: bool, body: Body) -> DVec2 {
    direction * round_up(body.radius / 5.0) / if fine { 10.0 } else { 1.0 }
}

pub fn nudged(robots: &Picked, direction: DVec2, fine: bool, settings: &Settings) -> Vec<(usize, Robot)> {
    let world = settings.world;
    // A lattice has no node straight up, so those steps zigzag.
    let row = robots.first().map_or(0, |(_, robot)| Site::of(robot).node.v);
    let zigzag = DVec2::X * direction.y.abs() * if row % 2 == 0 { 0.5 } else { -0.5 };
    shifted(robots, world.pick(nudge(direction, fine, settings.body()), direction + zigzag), world)
}

/// The robots, turned so that the first one faces along the line from the pivot to `target`.
pub fn aimed(robots: &Picked, target: DVec2, snap: bool, world: WorldKind) -> Vec<(usize, Robot)> {
    let (bearing, step) = (maths::angle_of(target - pivot(robots, world)), turn_step(world));
    let heading = robots.first().map_or(0.0, |(_, robot)| robot.theta);
    let angle = match world {
        WorldKind::Lattice => ((bearing - heading) / step).round() * step,
        WorldKind::Plane if snap => (bearing / step).round() * step - heading,
        WorldKind::Plane => maths::rounded(bearing.to_degrees(), 1).to_radians() - heading,
    };
    turned(robots, angle, world)
}

/// The robots, shifted to where their copies go: just to the right.
pub fn set_aside(robots: &Picked, settings: &Settings) -> Vec<(usize, Robot)> {
    let width = bounds(places(robots)).map_or(0.0, |(low, high)| high.x - low.x);
    shifted(robots, DVec2::X * (width + 4.0 * settings.body().radius), settings.world)
}

/// A place or a shift that the user gave with the pointer, to 0.1 mm. More digits would only make a link longer.
pub fn by_hand(place: DVec2) -> DVec2 {
    place.map(|length| maths::rounded(length, 4))
}

/// Makes 0.1 + 0.2 exactly 0.3, so that a pose with few digits still has few after it is moved or turned.
fn without_rounding_errors(robot: Robot, world: WorldKind) -> Robot {
    let or_same = |number: f64, short: f64| if (short - number).abs() < 1e-12 { short } else { number };
    let position = robot.position.map(|length| or_same(length, maths::rounded(length, 5)));
    let theta = or_same(robot.theta, maths::rounded(robot.theta.to_degrees(), 2).to_radians());
    world.pick(Robot { position, theta, ..robot }, robot)
}
