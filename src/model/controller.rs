//! Four wheel speeds, and the motion they give.

use std::f64::consts::TAU;

use glam::DVec2;

use super::robot::{AXLE, Body, TOP_SPEED};
use crate::maths;

/// Wheel speeds in [-1, 1]: left and right when blind, then left and right when seeing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Controller(pub [f64; 4]);

impl Controller {
    /// The controller that Gauci et al. found.
    pub const X_STAR: Self = Self([-0.7, -1.0, 1.0, -1.0]);

    /// All that a controller knows is its reading.
    pub fn wheels(self, seeing: bool) -> WheelSpeeds {
        let first = 2 * usize::from(seeing);
        WheelSpeeds { left: self.0[first], right: self.0[first + 1] }
    }
}

impl std::fmt::Display for Controller {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [a, b, c, d] = self.0;
        write!(f, "{a},{b},{c},{d}")
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WheelSpeeds {
    pub left: f64,
    pub right: f64,
}

impl WheelSpeeds {
    /// Forward speed in m/s.
    pub fn speed(self) -> f64 {
        TOP_SPEED * (self.left + self.right) / 2.0
    }

    /// Counter-clockwise turn rate in rad/s.
    pub fn turn_rate(self) -> f64 {
        TOP_SPEED * (self.right - self.left) / AXLE
    }

    /// How far to the robot's left its centre of rotation lies; none on a straight line.
    pub fn orbit_radius(self) -> Option<f64> {
        Some(self.speed() / self.turn_rate()).filter(|radius| radius.is_finite())
    }

    /// The exact arc that these speeds drive in `seconds`, from the origin with heading +x.
    pub fn arc(self, seconds: f64) -> Drive {
        let angle = self.turn_rate() * seconds;
        let half = angle / 2.0;
        // The chord form stays accurate as the arc straightens.
        let chord_share = if half == 0.0 { 1.0 } else { maths::sin(half) / half };
        Drive {
            shift: maths::direction(half) * (self.speed() * seconds * chord_share),
            angle,
            rotor: maths::direction(angle),
        }
    }
}

/// What the wheels do in one tick.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Drive {
    pub shift: DVec2,
    pub angle: f64,
    rotor: DVec2,
}

impl Drive {
    pub const STILL: Self = Self { shift: DVec2::ZERO, angle: 0.0, rotor: DVec2::X };

    /// Whether it takes a robot into a touching one that lies in this direction.
    #[inline]
    pub fn goes_into(&self, toward: DVec2) -> bool {
        self.shift.dot(toward) > 0.0
    }

    /// The same arc for a robot with this heading.
    #[inline]
    pub fn along(self, facing: DVec2) -> Self {
        Self { shift: facing.rotate(self.shift), ..self }
    }

    /// Turns `body`. Its position is left to the physics.
    #[inline]
    pub fn turn(&self, body: &mut Body) {
        body.facing = self.rotor.rotate(body.facing);
        let theta = body.robot.theta + self.angle;
        // A robot that does not turn keeps its heading exactly as it was given.
        let in_range = (0.0..TAU).contains(&theta) || self.angle == 0.0;
        body.robot.theta = if in_range { theta } else { theta.rem_euclid(TAU) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn x_star_backs_around_a_circle_and_spins_in_place() {
        let [blind, seeing] = [false, true].map(|reading| Controller::X_STAR.wheels(reading));
        assert!(blind.speed() < 0.0);
        assert!((blind.orbit_radius().unwrap() - 0.1445).abs() < 1e-12);
        assert!((blind.turn_rate() + 0.75294).abs() < 1e-5);
        assert!((seeing.turn_rate() + 5.01961).abs() < 1e-5);
        assert_eq!(seeing.arc(0.005).shift, DVec2::ZERO);
        let half_turn = blind.arc(std::f64::consts::PI / -blind.turn_rate());
        assert!(half_turn.shift.distance(DVec2::new(0.0, 0.289)) < 1e-12);
    }

    #[test]
    fn equal_wheels_drive_straight() {
        let wheels = WheelSpeeds { left: 0.5, right: 0.5 };
        assert_eq!(wheels.orbit_radius(), None);
        assert_eq!(wheels.arc(2.0).shift, DVec2::new(TOP_SPEED, 0.0));
    }
}
