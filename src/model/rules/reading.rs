//! What a sensor reports, and what a controller gets as its input.

use serde::{Deserialize, Serialize};

/// A reading is a number from 0 to 5. An empty cone reads 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Serialize, Deserialize)]
pub struct Reading(pub u8);

impl Reading {
    pub const NOTHING: Self = Self(0);
    /// What the one-bit sensor reads when it sees something.
    pub const SOMETHING: Self = Self(1);
    /// How many readings a sensor can have.
    pub const MOST: usize = 6;

    /// All readings of a sensor that has `count` readings.
    pub fn first(count: usize) -> impl Iterator<Item = Self> + Clone {
        (0..count as u8).map(Self)
    }

    #[inline]
    pub fn of_bit(sees: bool) -> Self {
        Self(sees.into())
    }

    #[inline]
    pub fn is_sighting(self) -> bool {
        self != Self::NOTHING
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// All that a controller knows: the state of its memory, and the reported reading.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
pub struct ControllerInput {
    pub state: u8,
    pub reading: Reading,
}

impl From<Reading> for ControllerInput {
    /// The input in state 0, in which every robot starts.
    fn from(reading: Reading) -> Self {
        Self { state: 0, reading }
    }
}

/// One robot's reading in one tick or activation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SensorRecord {
    pub robot: usize,
    pub truth: Reading,
    /// What the controller got, after sensor errors.
    pub reported: Reading,
}
