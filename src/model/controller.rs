//! A pair of wheel speeds for each reading, and the motion they give.

use std::f64::consts::TAU;

use glam::DVec2;

use super::bodies::Body;
use super::reading::Reading;
use super::robot::{AXLE, TOP_SPEED};
use super::sensor::kind::SensorKind;
use crate::maths;

/// Wheel speeds in [-1, 1]: left and right for each reading in turn.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Controller {
    speeds: [f64; 6],
    count: usize,
}

impl Controller {
    /// The controller that Gauci et al. found.
    pub const X_STAR: Self = Self::of_four([-0.7, -1.0, 1.0, -1.0]);
    const TIDYING: Self = Self { speeds: [0.5, 1.0, 1.0, 0.5, 0.1, 0.5], count: 6 };
    /// From Mitrano, Burklund, Giancola and Pinciroli.
    const SORTING: Self = Self { speeds: [-1.0, 1.0 / 3.0, 1.0 / 3.0, 1.0, -1.0, 1.0], count: 6 };

    pub const fn of_four([a, b, c, d]: [f64; 4]) -> Self {
        Self { speeds: [a, b, c, d, 0.0, 0.0], count: 4 }
    }

    /// None unless there are four or six.
    pub fn new(speeds: &[f64]) -> Option<Self> {
        match *speeds {
            [a, b, c, d] => Some(Self::of_four([a, b, c, d])),
            _ => Some(Self { speeds: speeds.try_into().ok()?, count: 6 }),
        }
    }

    /// One that does the sensor's task.
    pub fn usual(sensor: SensorKind) -> Self {
        [Self::X_STAR, Self::TIDYING, Self::SORTING][sensor as usize]
    }

    pub const fn speeds(&self) -> &[f64] {
        self.speeds.split_at(self.count).0
    }

    pub fn speeds_mut(&mut self) -> &mut [f64] {
        &mut self.speeds[..self.count]
    }

    pub fn suits(self, sensor: SensorKind) -> bool {
        self.count == 2 * sensor.readings().len()
    }

    /// With as many pairs as the sensor has readings. A usual controller makes way for the sensor's own;
    /// any other has its second pair repeated, or its third left out.
    pub fn fitted(self, sensor: SensorKind) -> Self {
        let [a, b, c, d, ..] = self.speeds;
        match sensor {
            _ if self.suits(sensor) => self,
            _ if SensorKind::ALL.map(Self::usual).contains(&self) => Self::usual(sensor),
            SensorKind::OneBit => Self::of_four([a, b, c, d]),
            _ => Self { speeds: [a, b, c, d, c, d], count: 6 },
        }
    }

    /// All that a controller knows is its reading.
    pub fn wheels(self, reading: Reading) -> WheelSpeeds {
        let first = (2 * reading as usize).min(self.count - 2);
        WheelSpeeds { left: self.speeds[first], right: self.speeds[first + 1] }
    }
}

impl std::fmt::Display for Controller {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.speeds().iter().map(f64::to_string).collect::<Vec<_>>().join(","))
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
    #[inline(always)]
    pub fn along(self, facing: DVec2) -> Self {
        Self { shift: facing.rotate(self.shift), ..self }
    }

    /// One of two, chosen number by number, which vector instructions can do.
    #[inline(always)]
    pub fn choose(is_second: bool, [first, second]: [Self; 2]) -> Self {
        let number = |first: f64, second: f64| std::hint::select_unpredictable(is_second, second, first);
        let vector = |first: DVec2, second: DVec2| DVec2::new(number(first.x, second.x), number(first.y, second.y));
        Self {
            shift: vector(first.shift, second.shift),
            angle: number(first.angle, second.angle),
            rotor: vector(first.rotor, second.rotor),
        }
    }

    /// A heading after the turn, as a vector and as an angle that may yet have to be [`wrapped`].
    #[inline(always)]
    pub fn turned(&self, facing: DVec2, theta: f64) -> (DVec2, f64) {
        (self.rotor.rotate(facing), theta + self.angle)
    }

    /// Turns `body`. Its position is left to the physics.
    #[inline(always)]
    pub fn turn(&self, body: &mut Body) {
        let (facing, theta) = self.turned(body.facing, body.robot.theta);
        // A robot that does not turn keeps its heading exactly as it was given.
        (body.facing, body.robot.theta) = (facing, if self.angle == 0.0 { theta } else { wrapped(theta) });
    }
}

#[inline(always)]
pub fn is_wrapped(theta: f64) -> bool {
    (0.0..TAU).contains(&theta)
}

/// The same heading, from 0 to 2π.
#[inline(always)]
pub fn wrapped(theta: f64) -> f64 {
    // Inlined, the slow remainder would be taken of every heading.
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
    fn x_star_backs_around_a_circle_and_spins_in_place() {
        let [blind, seeing] = [Reading::Nothing, Reading::Second].map(|reading| Controller::X_STAR.wheels(reading));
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
