//! Time in a run, as whole numbers.

use serde::{Deserialize, Serialize};

use super::world::WorldKind;

const MICROS_PER_SECOND: u32 = 1_000_000;

/// A short duration in whole microseconds, so that time adds up without rounding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Micros(pub u32);

impl Micros {
    pub fn from_seconds(seconds: f64) -> Self {
        Self((seconds * 1e6).round() as u32)
    }

    pub fn seconds(self) -> f64 {
        f64::from(self.0) / 1e6
    }
}

/// Whole seconds and microseconds on the plane; whole rounds and activations on the lattice.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Serialize, Deserialize)]
pub struct Moment {
    pub whole: u64,
    pub part: u32,
}

impl Moment {
    pub const START: Self = Self::whole(0);

    pub const fn whole(whole: u64) -> Self {
        Self { whole, part: 0 }
    }

    /// The moment at `time` seconds or rounds.
    pub fn at(time: f64, world: WorldKind) -> Self {
        match world {
            WorldKind::Plane => Self::from_micros((time * 1e6).round() as u64),
            WorldKind::Lattice => Self::whole(time as u64),
        }
    }

    /// Seconds, or completed rounds.
    pub fn time(self, world: WorldKind) -> f64 {
        world.pick(self.micros() as f64 / 1e6, self.whole as f64)
    }

    pub fn after_tick(self, tick: Micros) -> Self {
        Self::from_micros(self.micros() + u64::from(tick.0))
    }

    /// The first multiple of `interval` that is later than this moment.
    pub fn next_multiple(self, interval: f64, world: WorldKind) -> Self {
        // A multiple is rounded to a moment, so the division alone cannot tell whether it is later.
        let count = (self.time(world) / interval).floor();
        let multiples = [0.0, 1.0, 2.0].map(|more| Self::at((count + more) * interval, world));
        multiples.into_iter().find(|multiple| *multiple > self).unwrap_or(Self { part: self.part + 1, ..self })
    }

    pub fn micros(self) -> u64 {
        self.whole * u64::from(MICROS_PER_SECOND) + u64::from(self.part)
    }

    fn from_micros(micros: u64) -> Self {
        let per_second = u64::from(MICROS_PER_SECOND);
        Self { whole: micros / per_second, part: (micros % per_second) as u32 }
    }
}
