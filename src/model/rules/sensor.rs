//! The three sensors, which differ in what they tell apart.

use serde::{Deserialize, Serialize};

use super::reading::Reading;
use super::robot::Robot;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SensorKind {
    #[default]
    OneBit,
    Objects,
    Kin,
}

impl SensorKind {
    pub const ALL: [Self; 3] = [Self::OneBit, Self::Objects, Self::Kin];

    pub fn readings(self) -> &'static [Reading] {
        &Reading::ALL[..if self == Self::OneBit { 2 } else { 3 }]
    }

    /// What `viewer` reads if `nearest` is the nearest disc in its cone.
    #[inline]
    pub fn reading(self, viewer: &Robot, nearest: Option<&Robot>) -> Reading {
        match (self, nearest) {
            (_, None) => Reading::Nothing,
            (Self::OneBit, _) => Reading::Second,
            (Self::Objects, Some(disc)) if disc.is_object => Reading::Second,
            (Self::Kin, Some(disc)) if !disc.is_object && disc.group == viewer.group => Reading::Second,
            _ => Reading::Third,
        }
    }

    /// A robot's state, in a word or two.
    pub fn state_name(self, reading: Reading) -> &'static str {
        [
            ["blind", "seeing", "seeing"],
            ["blind", "sees an object", "sees a robot"],
            ["blind", "sees kin", "sees another"],
        ][self as usize][reading as usize]
    }
}
