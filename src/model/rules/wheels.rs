//! A pair of wheel speeds, and the motion that it gives.

use std::f64::consts::TAU;

use glam::DVec2;

use super::body::Body;
use super::pose::Pose;
use crate::maths;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct WheelSpeeds {
    pub left: f64,
    pub right: f64,
}

impl WheelSpeeds {
    pub const STOPPED: Self = Self { left: 0.0, right: 0.0 };

    /// The speeds that biased wheels really have. `gains` are the factors of the left and the right wheel.
    #[inline]
    pub fn biased(self, [left, right]: [f64; 2]) -> Self {
        Self { left: self.left * left, right: self.right * right }
    }

    /// The wheel speeds that give this forward speed in m/s and this turn rate in rad/s. They may be beyond ±1.
    pub fn for_motion(speed: f64, turn_rate: f64, body: Body) -> Self {
        let difference = turn_rate * body.axle / 2.0;
        Self { left: (speed - difference) / body.top_speed, right: (speed + difference) / body.top_speed }
    }

    /// Forward speed in m/s.
    pub fn speed(self, body: Body) -> f64 {
        body.top_speed * (self.left + self.right) / 2.0
    }

    /// Counter-clockwise turn rate in rad/s.
    pub fn turn_rate(self, body: Body) -> f64 {
        body.top_speed * (self.right - self.left) / body.axle
    }

    /// How far to the robot's left its centre of rotation lies; `None` if it drives straight.
    pub fn orbit_radius(self, body: Body) -> Option<f64> {
        Some(self.speed(body) / self.turn_rate(body)).filter(|radius| radius.is_finite())
    }

    /// The exact arc that these speeds drive in `seconds`, from the origin with heading +x.
    pub fn arc(self, body: Body, seconds: f64) -> Motion {
        let angle = self.turn_rate(body) * seconds;
        let half = angle / 2.0;
        // The chord form stays accurate as the arc straightens.
        let chord_share = if half == 0.0 { 1.0 } else { maths::sin(half) / half };
        Motion {
            shift: maths::direction(half) * (self.speed(body) * seconds * chord_share),
            angle,
            rotation: maths::direction(angle),
        }
    }
}

/// What the wheels do in one tick.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Motion {
    pub shift: DVec2,
    pub angle: f64,
    /// The angle as a unit vector.
    pub rotation: DVec2,
}

impl Motion {
    pub const STILL: Self = Self { shift: DVec2::ZERO, angle: 0.0, rotation: DVec2::X };

    /// Whether this motion drives into a touching robot that lies in the direction `toward`.
    #[inline]
    pub fn goes_into(&self, toward: DVec2) -> bool {
        self.shift.dot(toward) > 0.0
    }

    /// The same arc for a robot with this heading.
    #[inline(always)]
    pub fn along(self, facing: DVec2) -> Self {
        Self { shift: facing.rotate(self.shift), ..self }
    }

    /// Chooses one of two motions without a branch, so that vector instructions can do it.
    #[inline(always)]
    pub fn choose(is_second: bool, [first, second]: [Self; 2]) -> Self {
        let number = |first: f64, second: f64| std::hint::select_unpredictable(is_second, second, first);
        let vector = |first: DVec2, second: DVec2| DVec2::new(number(first.x, second.x), number(first.y, second.y));
        Self {
            shift: vector(first.shift, second.shift),
            angle: number(first.angle, second.angle),
            rotation: vector(first.rotation, second.rotation),
        }
    }

    /// A heading after the turn, as a vector and as an angle. The angle is not [`wrapped`] yet.
    #[inline(always)]
    pub fn turned(&self, facing: DVec2, theta: f64) -> (DVec2, f64) {
        (self.rotation.rotate(facing), theta + self.angle)
    }

    /// Turns a pose. The physics changes its position.
    #[inline(always)]
    pub fn turn(&self, pose: &mut Pose) {
        let (facing, theta) = self.turned(pose.facing, pose.theta);
        // A robot that does not turn keeps its heading exactly as it was given.
        (pose.facing, pose.theta) = (facing, if self.angle == 0.0 { theta } else { wrapped(theta) });
    }
}

#[inline(always)]
pub fn is_wrapped(theta: f64) -> bool {
    (0.0..TAU).contains(&theta)
}

/// The same heading, from 0 to 2π.
#[inline(always)]
pub fn wrapped(theta: f64) -> f64 {
    // If this were inlined, the slow remainder would be computed for every heading.
    #[inline(never)]
    #[cold]
    fn remainder(theta: f64) -> f64 {
        theta.rem_euclid(TAU)
    }
    if is_wrapped(theta) { theta } else { remainder(theta) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_wheels_drive_straight() {
        let wheels = WheelSpeeds { left: 0.5, right: 0.5 };
        assert_eq!(wheels.orbit_radius(Body::E_PUCK), None);
        assert_eq!(wheels.arc(Body::E_PUCK, 2.0).shift, DVec2::new(0.128, 0.0));
    }
}
