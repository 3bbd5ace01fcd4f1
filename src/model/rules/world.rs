//! The plane or the lattice, and the units of each.

use serde::{Deserialize, Serialize};

use crate::language::{tr, tr_n};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum WorldKind {
    #[default]
    Plane,
    Lattice,
}

impl WorldKind {
    pub fn name(self) -> &'static str {
        self.pick("plane", "lattice")
    }

    pub fn time_unit(self) -> &'static str {
        self.pick("s", tr!("rounds"))
    }

    /// A time with its unit, such as "12 s" or "1 round".
    pub fn duration(self, time: f64) -> String {
        match self {
            Self::Lattice if time.fract() == 0.0 => tr_n!(time, "{count} round", "{count} rounds"),
            _ => format!("{time} {}", self.time_unit()),
        }
    }

    /// A whole second or round, as "at 12 s" or "in round 3".
    pub fn when(self, time: u64) -> String {
        self.pick(tr!("at {time} s", time), tr!("in round {time}", time))
    }

    pub fn length_unit(self) -> &'static str {
        self.pick("m", tr!("edges"))
    }

    /// The default time at which a run ends, in seconds or rounds.
    pub fn cutoff(self) -> f64 {
        self.pick(300.0, 20_000.0)
    }

    /// The largest coordinate that a scene or an edit may give.
    pub fn extent(self) -> f64 {
        self.pick(100_000.0, 200_000.0)
    }

    pub fn pick<T>(self, on_plane: T, on_lattice: T) -> T {
        match self {
            Self::Plane => on_plane,
            Self::Lattice => on_lattice,
        }
    }
}
