//! A pair of wheel speeds for each reading.

use super::reading::Reading;
use super::robot::AXLE;
use super::sensor::SensorKind;
use super::wheels::WheelSpeeds;

/// R, the radius of the circle that a blind robot drives under x*.
pub const ORBIT_RADIUS: f64 = {
    let (left, right) = (Controller::X_STAR.speeds()[0], Controller::X_STAR.speeds()[1]);
    AXLE / 2.0 * (left + right) / (right - left)
};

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

#[cfg(test)]
mod tests {
    use glam::DVec2;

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
}
