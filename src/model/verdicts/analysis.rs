//! Whether a swarm is stuck for ever, and what that rules out.

use super::livelock::Livelock;
use super::next_move::{NextMove, RobotStatus, on_lattice, on_plane};
use super::standstill;
use crate::model::fast;
use crate::model::measures::{Metrics, Task, Who};
use crate::model::rules::{DelayQueue, Feature, Features, State, WorldKind, features};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    NoRobots,
    Deadlocked,
    /// Robots move, but no reading will ever change and no two will touch.
    Livelocked,
    /// This would be a deadlock with ideal wheels and no noise.
    AlmostDeadlocked {
        slip: bool,
        noise: bool,
    },
    /// Lattice only: robots turn, but without noise none will ever change its node.
    Jammed,
    CanMove,
    /// The scene has a feature that the analysis does not support.
    Unknown,
}

/// What the proofs of a deadlock and of a jam support. They use the shortcuts, which must support a feature too.
const FEATURES: &[Feature] = features! {
    Lattice, Perturbation, RigidPhysics, IdealWheels, OtherReadings, Memory, Cone, Range, SensorErrors, SlowSensor,
    MotionNoise, WheelBias, Arena, Fixtures, Groups, GroupSensors, Objects, PinnedDiscs, OtherBody, SensorInside,
    SensorOutside, TurnedSensor, Delay,
};

#[derive(Debug, Clone, PartialEq)]
pub struct StuckAnalysis {
    /// The status of each disc.
    pub robots: Vec<RobotStatus>,
    pub verdict: Verdict,
    /// The proof of the livelock, if that is the verdict.
    pub livelock: Option<Livelock>,
    /// If no robot will ever drive again, how far overlaps can still push a disc.
    drift: Option<f64>,
}

impl StuckAnalysis {
    pub fn of(state: &State) -> Self {
        let settings = &state.settings;
        let (mut statuses, jammed) = match settings.world {
            WorldKind::Plane => (on_plane(state), false),
            WorldKind::Lattice => on_lattice(&state.discs),
        };
        let is_held = !statuses.iter().any(|status| status.next_move.is_free());
        let drift = match settings.world {
            WorldKind::Plane if is_held => standstill::drift(state, &statuses)
                .map_err(|index| statuses[index].next_move = NextMove::BarelyBlocked)
                .ok(),
            _ => (is_held || jammed).then_some(0.0),
        };
        let slip = statuses.iter().any(|status| matches!(status.next_move, NextMove::Blocked(_)) && !status.blocked);
        let drivers = || state.discs.iter().zip(&statuses).filter(|(disc, _)| disc.can_drive());
        let noise = drivers().any(|(_, status)| settings.can_disturb(status.reading));
        // A slow sensor or a delay may still hold an older input, which its robot will act on first.
        let is_stale = state.robots().iter().zip(&statuses).enumerate().any(|(index, (robot, status))| {
            let mut older = state.delay_queues.get(index).into_iter().flat_map(DelayQueue::inputs).chain(robot.held);
            robot.can_drive() && older.any(|older| status.inputs(robot, settings).all(|input| input != older))
        });
        let (used, of_shortcuts) = (Features::of(state), settings.world.pick(fast::FEATURES, fast::lattice::FEATURES));
        let is_supported = used.are_in(FEATURES) && used.are_in(of_shortcuts);
        let livelock = (is_supported && !noise && !is_stale).then(|| Livelock::prove(state, &statuses)).flatten();
        let verdict = if state.robots().is_empty() {
            Verdict::NoRobots
        } else if !is_supported {
            Verdict::Unknown
        } else if livelock.is_some() {
            Verdict::Livelocked
        } else if is_stale || statuses.iter().any(|status| status.next_move.is_free()) {
            if jammed && !noise { Verdict::Jammed } else { Verdict::CanMove }
        } else if slip || noise {
            Verdict::AlmostDeadlocked { slip, noise }
        } else {
            Verdict::Deadlocked
        };
        let drift = drift.filter(|_| matches!(verdict, Verdict::Deadlocked | Verdict::Jammed));
        Self { robots: statuses, verdict, livelock, drift }
    }

    pub fn deadlocked(&self) -> bool {
        self.verdict == Verdict::Deadlocked
    }

    /// Whether it is proved that the `task` will not be done at any later time. `state` must be the analysed state.
    pub fn rules_out(&self, task: Task, state: &State, optimum: Metrics) -> bool {
        if state.score(task).is_none() {
            return self.deadlocked() || self.livelocked();
        }
        let best = match (self.drift, &self.livelock) {
            (Some(drift), _) => state.best_score(task, drift),
            (_, Some(livelock)) if task == Task::Aggregate => Some(livelock.least_dispersion(state.body())),
            // In a livelock discs at most graze each other, so the objects stay where they are.
            (_, Some(_)) if task.who() == Who::Objects => {
                state.best_score(task, state.body().scaled(Livelock::LARGEST_NUDGE))
            }
            _ => None,
        };
        best.is_some_and(|best| !task.is_done(best, optimum))
    }

    pub fn livelocked(&self) -> bool {
        self.verdict == Verdict::Livelocked
    }
}
