//! One robot, as scenes, edits and history hold it.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::moment::Micros;
use super::reading::ControllerInput;
use crate::maths;

/// A robot or an object, in either world. One type serves all, so editing, drawing and measuring are written once. On
/// the lattice, the position is a node and the heading is the axis of the wedge. A list that holds both robots and
/// objects is called `discs`, and has its robots first.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
pub struct Robot {
    pub position: DVec2,
    pub theta: f64,
    /// The displacement in the last tick, divided by the tick's length. Only the measures of motion read it.
    pub velocity: DVec2,
    pub pinned: bool,
    /// 0 is the main swarm; `k` is `Settings::groups[k - 1]`.
    pub group: u8,
    pub is_object: bool,
    /// The state in which the robot will get its next reading.
    pub memory: u8,
    /// The input that the robot drives by until its slow sensor is read again.
    pub held: Option<ControllerInput>,
    /// Lattice only: blocked activations in a row.
    pub blocked_streak: u16,
    /// Lattice only: whether the robot has been activated in the present round.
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

    #[inline]
    pub fn can_drive(&self) -> bool {
        !(self.pinned | self.is_object)
    }

    /// The disc as a scene stores it: without the data of a run, and for an object without a heading or a group.
    pub fn at_rest(self) -> Self {
        match self.is_object {
            true => Self { pinned: self.pinned, ..Self::object(self.position) },
            false => Self { chosen: false, held: None, velocity: DVec2::ZERO, ..self },
        }
    }

    /// The disc after a tick of this length, in which it moved from `before` to its position.
    #[inline]
    pub fn coming_from(self, before: DVec2, tick: Micros) -> Self {
        Self { velocity: (self.position - before) / tick.seconds(), ..self }
    }

    pub fn facing(&self) -> DVec2 {
        maths::direction(self.theta)
    }

    /// The point that is `to_left` metres to the robot's left.
    pub fn beside(&self, to_left: f64) -> DVec2 {
        self.position + self.facing().perp() * to_left
    }
}

/// Splits discs into the robots and the objects.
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
