//! Whether a swarm is stuck for ever, and what that rules out.

use super::livelock::Livelock;
use super::prospects::{Prospect, RobotView, on_lattice, on_plane};
use super::standstill;
use crate::model::measures::metrics::Metrics;
use crate::model::measures::task::{Task, Who};
use crate::model::rules::state::State;
use crate::model::rules::world::World;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    NoRobots,
    Deadlocked,
    /// Robots move, but no reading will ever change and no two will touch.
    Livelocked,
    /// It would be a deadlock, but for the settings.
    WouldHold {
        slip: bool,
        noise: bool,
    },
    /// Lattice only: robots turn, but without noise none will ever change its node.
    Jammed,
    CanMove,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Judgement {
    /// One for each disc.
    pub robots: Vec<RobotView>,
    pub verdict: Verdict,
    /// The proof, if that is the verdict.
    pub livelock: Option<Livelock>,
    /// If no robot will ever drive again, how far overlaps can still push a disc.
    drift: Option<f64>,
}

impl Judgement {
    pub fn of(state: &State) -> Self {
        let settings = &state.settings;
        let (mut views, jammed) = match settings.world {
            World::Plane => (on_plane(state), false),
            World::Lattice => on_lattice(&state.discs),
        };
        let is_held = !views.iter().any(|view| view.prospect.is_free());
        let drift = match settings.world {
            World::Plane if is_held => {
                standstill::drift(state, &views).map_err(|index| views[index].prospect = Prospect::Precarious).ok()
            }
            _ => (is_held || jammed).then_some(0.0),
        };
        let slip = views.iter().any(|view| matches!(view.prospect, Prospect::Blocked(_)) && !view.blocked);
        let drivers = || state.discs.iter().zip(&views).filter(|(disc, _)| disc.can_drive());
        let noise = drivers().any(|(_, view)| settings.can_disturb(view.reading));
        // A slow sensor may still hold another cue, on which its robot will act first.
        let is_stale = drivers()
            .any(|(robot, view)| robot.held.is_some_and(|held| view.cues(robot, settings).all(|cue| cue != held)));
        let livelock = (!noise && !is_stale).then(|| Livelock::prove(state, &views)).flatten();
        let verdict = if state.robots().is_empty() {
            Verdict::NoRobots
        } else if livelock.is_some() {
            Verdict::Livelocked
        } else if is_stale || views.iter().any(|view| view.prospect.is_free()) {
            if jammed && !noise { Verdict::Jammed } else { Verdict::CanMove }
        } else if slip || noise {
            Verdict::WouldHold { slip, noise }
        } else {
            Verdict::Deadlocked
        };
        let drift = drift.filter(|_| matches!(verdict, Verdict::Deadlocked | Verdict::Jammed));
        Self { robots: views, verdict, livelock, drift }
    }

    pub fn deadlocked(&self) -> bool {
        self.verdict == Verdict::Deadlocked
    }

    /// Whether it is proved that the `state` which was observed will not have done the `task` at any later time.
    pub fn rules_out(&self, task: Task, state: &State, optimum: Metrics) -> bool {
        if state.score(task).is_none() {
            return self.deadlocked() || self.livelocked();
        }
        let best = match (self.drift, &self.livelock) {
            (Some(drift), _) => state.best_score(task, drift),
            (_, Some(livelock)) if task == Task::Aggregate => Some(livelock.least_dispersion()),
            // Nothing more than grazes in a livelock, so the objects lie still.
            (_, Some(_)) if task.who() == Who::Objects => state.best_score(task, Livelock::LARGEST_NUDGE),
            _ => None,
        };
        best.is_some_and(|best| !task.is_done(best, optimum))
    }

    pub fn livelocked(&self) -> bool {
        self.verdict == Verdict::Livelocked
    }
}
