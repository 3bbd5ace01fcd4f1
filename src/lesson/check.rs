//! What a lesson can ask of the simulation, in its tasks and its claims.

use serde::{Deserialize, Serialize};

use crate::files::ron_text::whole;
use crate::model::metrics::{Metric, segregation};
use crate::model::observation::Verdict;
use crate::sim::snapshot::{SideView, Snapshot};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Check {
    Aggregated,
    AggregatedWithin(f64),
    /// It has aggregated, and the other side has not or did so later.
    AggregatedFirst,
    /// The task of its sensor is done.
    TaskDone,
    TaskDoneWithin(f64),
    SegregationAtLeast(f64),
    Deadlocked,
    Livelocked,
    /// Deadlocked, or on the lattice only turning in place.
    Stuck,
    HasNoise,
    /// At least this many robots are free to move, that is, not pinned.
    RobotsAtLeast(#[serde(deserialize_with = "whole")] usize),
    SeeingAtLeast(#[serde(deserialize_with = "whole")] usize),
    /// Dispersion is at least this multiple of its optimum.
    SpreadAtLeast(f64),
    ClusterAtLeast(f64),
    /// The robot of the cone theorem reached the pinned one within this many rotations.
    MetWithin(f64),
    Not(Box<Check>),
    All(Vec<Check>),
    /// Holds on side A of a comparison.
    OnA(Box<Check>),
}

impl Check {
    /// In a comparison it is about side B.
    pub fn holds(&self, snapshot: &Snapshot) -> bool {
        self.holds_on(&snapshot.sides, snapshot.sides.len() - 1)
    }

    /// If it asks for something that happens at a whole second or round, when that was.
    pub fn happened_at(&self, side: &SideView) -> Option<u64> {
        match self {
            Self::Aggregated | Self::AggregatedWithin(_) | Self::AggregatedFirst => side.aggregated_at,
            Self::TaskDone | Self::TaskDoneWithin(_) => side.task_done_at,
            Self::All(checks) => checks.iter().filter_map(|check| check.happened_at(side)).max(),
            _ => None,
        }
    }

    fn holds_on(&self, sides: &[SideView], index: usize) -> bool {
        let (side, state) = (&sides[index], sides[index].present());
        let metric = |metric: Metric| side.survey.metrics[metric];
        match self {
            Self::Aggregated => side.aggregated_at.is_some(),
            Self::AggregatedWithin(time) => side.aggregated_at.is_some_and(|at| at as f64 <= *time),
            Self::AggregatedFirst => match (side.aggregated_at, sides.get(1 - index)) {
                (Some(at), Some(other)) => other.aggregated_at.is_none_or(|other| at < other),
                _ => false,
            },
            Self::TaskDone => side.task_done_at.is_some(),
            Self::TaskDoneWithin(time) => side.task_done_at.is_some_and(|at| at as f64 <= *time),
            Self::SegregationAtLeast(share) => segregation(state.robots()) >= *share,
            Self::Deadlocked => side.survey.observation.deadlocked(),
            Self::Livelocked => side.survey.observation.livelocked(),
            Self::Stuck => matches!(side.survey.observation.verdict, Verdict::Deadlocked | Verdict::Jammed),
            Self::HasNoise => state.settings.has_noise(),
            Self::RobotsAtLeast(count) => state.robots().len() - side.survey.tally.pinned >= *count,
            Self::SeeingAtLeast(count) => {
                side.survey.observation.robots.iter().filter(|view| view.sees.is_some()).count() >= *count
            }
            Self::SpreadAtLeast(multiple) => metric(Metric::Dispersion) >= multiple * side.optimum[Metric::Dispersion],
            Self::ClusterAtLeast(share) => metric(Metric::Cluster) >= *share,
            Self::MetWithin(rotations) => {
                side.approach.is_some_and(|approach| approach.met && approach.rotations <= *rotations)
            }
            Self::Not(check) => !check.holds_on(sides, index),
            Self::All(checks) => checks.iter().all(|check| check.holds_on(sides, index)),
            Self::OnA(check) => check.holds_on(sides, 0),
        }
    }
}
