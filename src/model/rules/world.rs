//! The plane or the lattice, and the units of each.

use serde::{Deserialize, Serialize};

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
        self.pick("s", "rounds")
    }

    pub fn length_unit(self) -> &'static str {
        self.pick("m", "edges")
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
