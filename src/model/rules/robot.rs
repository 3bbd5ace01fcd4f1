//! The e-puck, and one robot as scenes, edits and history hold it.

use glam::DVec2;

use super::reading::ControllerInput;
use crate::maths;

pub const RADIUS: f64 = 0.037;
pub const MASS: f64 = 0.152;
/// The distance between the wheels.
pub const AXLE: f64 = 0.051;
/// The speed of a wheel that is set to 1.
pub const TOP_SPEED: f64 = 0.128;

/// A robot in either world. On the lattice its position is a node and its heading is the axis of
/// its wedge, so editing, drawing and measuring need no second code path. For the same reason an object
/// is one too, without wheels and sensor. A list of both, called discs, has its robots first.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Robot {
    pub position: DVec2,
    pub theta: f64,
    pub pinned: bool,
    /// 0 is the main swarm; `k` is `Settings::groups[k - 1]`.
    pub group: u8,
    pub is_object: bool,
    /// The state in which its next reading finds it.
    pub memory: u8,
    /// What it drives by until a slow sensor is next read.
    pub held: Option<ControllerInput>,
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

    pub fn object(position: DVec2) -> Self {
        Self { position, is_object: true, ..Self::default() }
    }

    /// Whether it has wheels that can move it.
    #[inline]
    pub fn can_drive(&self) -> bool {
        !(self.pinned | self.is_object)
    }

    /// As a scene holds it: without what belongs to a run, and an object without a heading or a group.
    pub fn at_rest(self) -> Self {
        match self.is_object {
            true => Self { pinned: self.pinned, ..Self::object(self.position) },
            false => Self { chosen: false, held: None, ..self },
        }
    }

    pub fn facing(&self) -> DVec2 {
        maths::direction(self.theta)
    }

    /// The point that lies `to_left` of it, at a right angle to its heading.
    pub fn beside(&self, to_left: f64) -> DVec2 {
        self.position + self.facing().perp() * to_left
    }
}

/// The robots, and the objects.
pub fn split(discs: &[Robot]) -> (&[Robot], &[Robot]) {
    discs.split_at(discs.partition_point(|disc| !disc.is_object))
}

pub fn positions(robots: &[Robot]) -> Vec<DVec2> {
    robots.iter().map(|robot| robot.position).collect()
}

/// Every disc except `me`, with its index.
pub fn others(discs: &[Robot], me: usize) -> impl Iterator<Item = (usize, &Robot)> {
    discs.iter().enumerate().filter(move |&(index, _)| index != me)
}
