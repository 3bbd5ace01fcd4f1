//! When a swarm that starts stuck has got away.

use std::sync::Arc;

use glam::DVec2;

use crate::model::fast::disc_arrays::DiscArrays;
use crate::model::fast::sight_index::SightIndex;
use crate::model::rules::robot::positions;
use crate::model::rules::{Reading, Robot, Settings, State};
use crate::model::verdicts::{StuckAnalysis, Verdict};

pub enum StuckStart {
    /// It is left once a robot is its own width from where it stood. Noise parts touching robots at once, but they
    /// drive together again, so the verdict would not do.
    Deadlock { places: Vec<DVec2>, width: f64 },
    /// It is left once a true reading changes.
    Livelock { readings: Vec<Reading>, index: Box<SightIndex> },
}

impl StuckStart {
    /// What `start` would be caught in without noise or bias, and for a deadlock with ideal wheels.
    pub fn of(start: &State) -> Option<Self> {
        let observe = |settings: Settings| StuckAnalysis::of(&State { settings: Arc::new(settings), ..start.clone() });
        if matches!(observe(start.settings.idealised()).verdict, Verdict::Deadlocked | Verdict::Jammed) {
            // A step on the lattice is one width, but for rounding.
            return Some(Self::Deadlock {
                places: positions(&start.discs),
                width: 2.0 * start.world().radius() - 1e-9,
            });
        }
        let calm = observe(start.settings.without_noise());
        calm.livelocked().then(|| Self::Livelock {
            readings: calm.robots.iter().map(|view| view.reading).collect(),
            index: Box::new(SightIndex::of(start)),
        })
    }

    /// Whether a swarm that has not left it, and stands like this, never will. In a livelock, a robot's circle
    /// may still take it away from where it was deadlocked.
    pub fn holds_for_ever(&self, now: &StuckAnalysis) -> bool {
        matches!(now.verdict, Verdict::Deadlocked | Verdict::Jammed)
            || (now.livelocked() && matches!(self, Self::Livelock { .. }))
    }

    pub fn is_left_by(&mut self, robots: &[Robot]) -> bool {
        match self {
            Self::Deadlock { places, width } => {
                robots.iter().zip(&*places).any(|(robot, place)| robot.position.distance(*place) >= *width)
            }
            Self::Livelock { readings, index } => {
                let mut now = Vec::new();
                index.read(&DiscArrays::of(robots), &mut now);
                robots.iter().zip(now.iter().zip(&*readings)).any(|(robot, (now, then))| now != then && !robot.pinned)
            }
        }
    }
}
