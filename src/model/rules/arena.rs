//! An optional boundary around the floor, centred on the origin. Sensors do not see it.

use glam::DVec2;
use serde::{Deserialize, Serialize};

use super::body::Body;
use super::touch::drives_into_surface;

#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Arena {
    #[default]
    Open,
    /// The width and the height.
    Rectangle(f64, f64),
    /// The diameter.
    Round(f64),
}

impl Arena {
    /// Half the width and height of the floor.
    pub fn half_size(self) -> Option<DVec2> {
        match self {
            Self::Open => None,
            Self::Rectangle(width, height) => Some(DVec2::new(width, height) / 2.0),
            Self::Round(diameter) => Some(DVec2::splat(diameter / 2.0)),
        }
    }

    pub fn area(self) -> f64 {
        match self {
            Self::Open => f64::INFINITY,
            Self::Rectangle(width, height) => width * height,
            Self::Round(diameter) => std::f64::consts::FRAC_PI_4 * diameter * diameter,
        }
    }

    /// The mean squared distance from the centre of points that are spread evenly over the floor.
    pub fn scatter(self) -> f64 {
        match self {
            Self::Open => f64::INFINITY,
            Self::Rectangle(width, height) => (width * width + height * height) / 12.0,
            Self::Round(diameter) => diameter * diameter / 8.0,
        }
    }

    /// The nearest place to `position` where a whole robot is inside.
    #[inline]
    pub fn confine(self, position: DVec2, body: Body) -> DVec2 {
        match self {
            Self::Open => position,
            Self::Rectangle(width, height) => {
                let limit = DVec2::new(width, height) / 2.0 - body.radius;
                position.clamp(-limit, limit)
            }
            Self::Round(diameter) => position.clamp_length_max(diameter / 2.0 - body.radius),
        }
    }

    /// How far a robot at `position` reaches through the arena's edge.
    pub fn overlap(self, position: DVec2, body: Body) -> f64 {
        self.confine(position, body).distance(position)
    }

    /// The gap between the arena's edge and a robot at `position`; negative if the robot reaches through it.
    pub fn gap(self, position: DVec2, body: Body) -> f64 {
        match (self, self.half_size()) {
            (_, None) => f64::INFINITY,
            (Self::Round(..), Some(half_size)) => half_size.x - body.radius - position.length(),
            (_, Some(half_size)) => (half_size - body.radius - position.abs()).min_element(),
        }
    }

    /// The direction from `position` to the nearest part of the arena's edge.
    pub fn toward_wall(self, position: DVec2) -> Option<DVec2> {
        let room = self.half_size()? - position.abs();
        Some(match self {
            Self::Round(..) => position.normalize_or(DVec2::X),
            _ if room.x < room.y => DVec2::X * position.x.signum(),
            _ => DVec2::Y * position.y.signum(),
        })
    }

    /// Whether `shift` has a component into the arena's edge, where the robot touches that edge.
    pub fn opposes(self, position: DVec2, shift: DVec2, body: Body) -> bool {
        let Some(half_size) = self.half_size() else { return false };
        let near = half_size - body.radius - body.touch_gap();
        match self {
            Self::Round(..) => position.length() >= near.x && drives_into_surface(shift, position),
            _ => [DVec2::X, DVec2::Y]
                .into_iter()
                .any(|axis| position.abs().dot(axis) >= near.dot(axis) && drives_into_surface(shift, position * axis)),
        }
    }
}
