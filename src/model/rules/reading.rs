//! What a sensor can report. The one-bit sensor has the first two readings, and the others all three.

/// It chooses the controller's pair of wheel speeds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Reading {
    #[default]
    Nothing,
    Second,
    Third,
}

impl Reading {
    pub const ALL: [Self; 3] = [Self::Nothing, Self::Second, Self::Third];

    #[inline]
    pub fn of_bit(sees: bool) -> Self {
        if sees { Self::Second } else { Self::Nothing }
    }

    #[inline]
    pub fn is_sighting(self) -> bool {
        self != Self::Nothing
    }
}

/// One robot's reading in one tick or activation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sensed {
    pub robot: usize,
    pub truth: Reading,
    /// What the controller was told, after sensor errors.
    pub told: Reading,
}
