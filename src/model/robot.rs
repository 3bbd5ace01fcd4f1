//! The e-puck, and one robot as scenes, edits and history hold it.

use glam::DVec2;

use crate::maths;

pub const RADIUS: f64 = 0.037;
pub const MASS: f64 = 0.152;
/// The distance between the wheels.
pub const AXLE: f64 = 0.051;
/// The speed of a wheel that is set to 1.
pub const TOP_SPEED: f64 = 0.128;

/// A robot in either world. On the lattice its position is a node and its heading is the axis of
/// its wedge, so editing, drawing and measuring need no second code path.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Robot {
    pub position: DVec2,
    pub theta: f64,
    pub pinned: bool,
    /// 0 is the main swarm; `k` is `Settings::groups[k - 1]`.
    pub group: u8,
    /// Lattice only: blocked activations in a row.
    pub blocked_streak: u16,
    /// Lattice only: whether it has been chosen in the present round.
    pub chosen: bool,
}

impl Robot {
    pub fn new(x: f64, y: f64, theta: f64) -> Self {
        Self::at(DVec2::new(x, y), theta)
    }

    pub fn at(position: DVec2, theta: f64) -> Self {
        Self { position, theta, ..Self::default() }
    }

    pub fn facing(&self) -> DVec2 {
        maths::direction(self.theta)
    }

    /// The point that lies `to_left` of it, at a right angle to its heading.
    pub fn beside(&self, to_left: f64) -> DVec2 {
        self.position + self.facing().perp() * to_left
    }
}

pub fn positions(robots: &[Robot]) -> Vec<DVec2> {
    robots.iter().map(|robot| robot.position).collect()
}

/// A robot on the plane while it runs. Its heading is also kept as a unit vector, which a fixed
/// rotor turns, so a tick needs no trigonometry.
#[derive(Debug, Clone, Copy)]
pub struct Body {
    pub robot: Robot,
    pub facing: DVec2,
}

impl From<Robot> for Body {
    fn from(robot: Robot) -> Self {
        Self { robot, facing: robot.facing() }
    }
}

pub fn bodies(robots: &[Robot]) -> Vec<Body> {
    robots.iter().copied().map(Body::from).collect()
}
