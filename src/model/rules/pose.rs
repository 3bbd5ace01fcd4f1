//! The position and heading of a disc on the plane.

use glam::DVec2;

use super::robot::Robot;

/// Where a disc is and which way it faces, while a run goes on.
///
/// The heading is kept twice: as an angle, and as a unit vector. A tick turns the vector without trigonometry.
#[derive(Debug, Clone, Copy)]
pub struct Pose {
    pub position: DVec2,
    pub theta: f64,
    pub facing: DVec2,
}

impl Pose {
    pub fn of(robot: &Robot) -> Self {
        Self { position: robot.position, theta: robot.theta, facing: robot.facing() }
    }

    /// Computes the unit vector from the angle again. Every engine does so at each whole second, so that a run can
    /// continue from its stored poses.
    pub fn renew_facing(&mut self) {
        self.facing = crate::maths::direction(self.theta);
    }
}

/// What decides what a robot sees: its centre, and the direction in which its sensor looks.
#[derive(Debug, Clone, Copy, Default)]
pub struct Viewpoint {
    pub position: DVec2,
    pub facing: DVec2,
}
