//! A robot's motion while its reading stays the same, and how it looks from another such robot.

use glam::DVec2;

use crate::model::geometry::Disc;
use crate::model::rules::{Body, Robot, WheelSpeeds};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Orbit {
    pub centre: DVec2,
    /// The vector from the centre to the robot. It is zero for a robot that spins or stands.
    pub arm: DVec2,
    pub turn_rate: f64,
    facing: DVec2,
}

/// A ring that holds all the places where one robot can be in another's frame.
pub(super) struct Track {
    pub centre: DVec2,
    inner: f64,
    pub outer: f64,
    /// The vector from the centre to the robot, if the robot goes round the track once in each turn of the viewer.
    pub arm: Option<DVec2>,
}

impl Orbit {
    /// None for a robot that drives straight, or so nearly that rounding would blur its circle.
    pub fn of(robot: &Robot, wheels: WheelSpeeds, body: Body) -> Option<Self> {
        const WIDEST: f64 = 1e4;
        let turn_rate = if robot.can_drive() { wheels.turn_rate(body) } else { 0.0 };
        let stays = !robot.can_drive() || wheels.speed(body) == 0.0;
        let to_left =
            if stays { 0.0 } else { wheels.orbit_radius(body).filter(|radius| radius.abs() < body.scaled(WIDEST))? };
        let centre = robot.beside(to_left);
        Some(Self { centre, arm: robot.position - centre, turn_rate, facing: robot.facing() })
    }

    pub fn standing_at(centre: DVec2) -> Self {
        Self { centre, arm: DVec2::ZERO, turn_rate: 0.0, facing: DVec2::X }
    }

    pub fn circle(&self) -> Disc {
        Disc { centre: self.centre, radius: self.arm.length() }
    }

    pub fn track_of(&self, other: &Self) -> Track {
        let in_frame = |vector: DVec2| DVec2::new(vector.dot(self.facing), self.facing.perp_dot(vector));
        let circle = |centre: DVec2, arm: DVec2, in_step: bool| Track {
            centre: in_frame(centre),
            inner: arm.length(),
            outer: arm.length(),
            arm: in_step.then(|| in_frame(arm)),
        };
        let between_centres = other.centre - self.centre;
        if self.turn_rate == 0.0 {
            circle(between_centres, other.arm, false)
        } else if other.turn_rate == self.turn_rate || other.arm == DVec2::ZERO {
            // Both arms turn with the viewer, so in its frame they stand still and the floor turns.
            circle(other.arm - self.arm, between_centres, true)
        } else {
            // With different turn rates, the two robots may meet at any points of their circles.
            let (apart, radius) = (between_centres.length(), other.arm.length());
            Track { centre: in_frame(-self.arm), inner: (apart - radius).abs(), outer: apart + radius, arm: None }
        }
    }
}

impl Track {
    /// The gap between the track and a shape that is `near` to `far` from the track's centre; negative if they meet.
    pub fn clearance(&self, near: f64, far: f64) -> f64 {
        (near - self.outer).max(self.inner - far)
    }
}
