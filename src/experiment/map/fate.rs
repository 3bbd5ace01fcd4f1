//! What became of a swarm, in one word.

use glam::DVec2;

use crate::experiment::statistics::Summary;
use crate::model::geometry::centroid;
use crate::model::metrics::dispersion;
use crate::model::observation::{Observation, Verdict};
use crate::model::task::Task;

/// A run has the first of these that fits it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    Aggregates,
    Tidies,
    Sorts,
    Deadlocks,
    Livelocks,
    Ring,
    Mills,
    Disperses,
    Other,
}

impl Fate {
    pub const ALL: [Self; 9] = [
        Self::Aggregates,
        Self::Tidies,
        Self::Sorts,
        Self::Deadlocks,
        Self::Livelocks,
        Self::Ring,
        Self::Mills,
        Self::Disperses,
        Self::Other,
    ];

    pub fn of_success(task: Task) -> Self {
        Self::ALL[task as usize]
    }

    pub fn is_success(self) -> bool {
        self <= Self::Sorts
    }

    /// For a swarm that has not done its task. `places` are those at the end.
    pub fn of(observation: &Observation, places: &[DVec2], whirl: &Whirl, first_dispersion: f64) -> Self {
        const LEAST_WHIRL: f64 = 0.7;
        /// The most that distances from a ring's middle vary, as a share of their mean.
        const THICKEST_RING: f64 = 0.1;
        const LEAST_GROWTH: f64 = 1.5;
        let middle = centroid(places);
        let radii = || Summary::of(&places.iter().map(|place| place.distance(middle)).collect::<Vec<_>>());
        let goes_round = places.len() >= 3 && whirl.share() >= LEAST_WHIRL;
        match observation.verdict {
            Verdict::Deadlocked => Self::Deadlocks,
            Verdict::Livelocked => Self::Livelocks,
            _ if goes_round && radii().sd <= THICKEST_RING * radii().mean => Self::Ring,
            _ if goes_round => Self::Mills,
            _ if !places.is_empty() && dispersion(places) >= LEAST_GROWTH * first_dispersion => Self::Disperses,
            _ => Self::Other,
        }
    }

    /// Its word in a table.
    pub fn key(self) -> &'static str {
        ["aggregates", "tidies", "sorts", "deadlocks", "livelocks", "ring", "mills", "disperses", "other"]
            [self as usize]
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Ring => "forms a ring",
            Self::Other => "none of these",
            _ => self.key(),
        }
    }
}

/// How much of a swarm's motion goes one way round its middle.
#[derive(Default)]
pub struct Whirl {
    last: Vec<DVec2>,
    around: f64,
    in_all: f64,
}

impl Whirl {
    pub fn follow(&mut self, places: Vec<DVec2>) {
        let middle = centroid(&self.last);
        for (from, to) in self.last.iter().zip(&places) {
            self.around += (from.midpoint(*to) - middle).normalize_or_zero().perp_dot(to - from);
            self.in_all += from.distance(*to);
        }
        self.last = places;
    }

    /// From 0 to 1. Robots that have hardly moved do not whirl.
    fn share(&self) -> f64 {
        const LEAST_PATH: f64 = 0.02;
        self.around.abs() / self.in_all.max(LEAST_PATH * self.last.len() as f64)
    }
}
