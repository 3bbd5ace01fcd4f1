//! Decides when a swarm has escaped from the deadlock or livelock in which it started.

use std::sync::Arc;

use glam::DVec2;

use crate::model::fast::{DiscArrays, SightIndex};
use crate::model::rules::{Reading, Robot, Settings, State, positions};
use crate::model::verdicts::{StuckAnalysis, Verdict};

pub enum StuckStart {
    /// The swarm escapes when a robot is one robot width from its start. The deadlock verdict cannot be used: noise
    /// separates touching robots at once, but they drive together again.
    Deadlock { places: Vec<DVec2>, width: f64 },
    /// The swarm escapes when a true reading changes.
    Livelock { readings: Vec<Reading>, index: Box<SightIndex> },
}

impl StuckStart {
    /// How `start` would be stuck without noise or wheel bias. A deadlock is tested with ideal wheels.
    pub fn of(start: &State) -> Option<Self> {
        let observe = |settings: Settings| StuckAnalysis::of(&State { settings: Arc::new(settings), ..start.clone() });
        if matches!(observe(start.settings.idealised()).verdict, Verdict::Deadlocked | Verdict::Jammed) {
            // A step on the lattice is one robot width, except for rounding errors.
            return Some(Self::Deadlock { places: positions(&start.discs), width: start.body().diameter() - 1e-9 });
        }
        let without_noise = observe(start.settings.without_noise());
        without_noise.livelocked().then(|| Self::Livelock {
            readings: without_noise.robots.iter().map(|view| view.reading).collect(),
            index: Box::new(SightIndex::of(start)),
        })
    }

    /// Whether a swarm that has not escaped, and is now in this state, can never escape. In a livelock, a robot's
    /// circle may still take it away from the place of its deadlock.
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
