//! The conditions that a lesson's tasks and claims can test.

use serde::{Deserialize, Serialize};

use crate::files::ron_text::whole;
use crate::model::measures::metrics::segregation;
use crate::model::measures::{Metric, Metrics};
use crate::model::rules::Moment;
use crate::model::verdicts::{RobotStatus, Verdict};
use crate::session::{SideView, Snapshot};

/// The latest time that a lesson may name.
pub(super) const LATEST: f64 = 100_000.0;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Check {
    Aggregated,
    AggregatedWithin(f64),
    /// This side has aggregated, and the other side has not or did so later.
    AggregatedFirst,
    /// The scene's task is done.
    TaskDone,
    TaskDoneWithin(f64),
    SegregationAtLeast(f64),
    Deadlocked,
    Livelocked,
    /// The swarm is deadlocked, or on the lattice only turns in place.
    Stuck,
    HasNoise,
    /// At least this many robots are not pinned.
    RobotsAtLeast(#[serde(deserialize_with = "whole")] usize),
    SeeingAtLeast(#[serde(deserialize_with = "whole")] usize),
    /// The robot of this number, counted from 1, sees another.
    RobotSees(#[serde(deserialize_with = "whole")] usize),
    /// Dispersion is at least this multiple of its optimum.
    SpreadAtLeast(f64),
    ClusterAtLeast(f64),
    /// The robot of the cone theorem reached the pinned one within this many rotations.
    MetWithin(f64),
    Not(Box<Check>),
    All(Vec<Check>),
    /// The inner check holds on side A of a comparison.
    OnA(Box<Check>),
}

impl Check {
    /// Whether the check holds now. In a comparison, it tests side B.
    pub fn holds(&self, snapshot: &Snapshot) -> bool {
        self.holds_on(&snapshot.sides, snapshot.sides.len() - 1)
    }

    /// The whole second or round at which the event of this check happened, if it has such an event.
    pub fn happened_at(&self, side: &SideView) -> Option<u64> {
        match self {
            Self::Aggregated | Self::AggregatedWithin(_) | Self::AggregatedFirst => side.aggregated_at,
            Self::TaskDone | Self::TaskDoneWithin(_) => side.task_done_at,
            Self::All(checks) => checks.iter().filter_map(|check| check.happened_at(side)).max(),
            _ => None,
        }
    }

    /// The checks that this check combines, or else only this check.
    fn parts(&self) -> Vec<&Self> {
        if let Self::All(checks) = self { checks.iter().flat_map(Self::parts).collect() } else { vec![self] }
    }

    pub fn deadline(&self) -> Option<f64> {
        let of_part = |part: &Self| match *part {
            Self::AggregatedWithin(time) | Self::TaskDoneWithin(time) => Some(time.clamp(0.0, LATEST)),
            _ => None,
        };
        self.parts().into_iter().filter_map(of_part).filter(|time| !time.is_nan()).reduce(f64::min)
    }

    fn is_race(&self) -> bool {
        self.parts().contains(&&Self::AggregatedFirst)
    }

    /// Whether the check waits for something that the robots do, so that the run must be played.
    pub fn needs_motion(&self) -> bool {
        use Check::*;
        let needs_it = |part: &&Self| {
            matches!(part, Aggregated | AggregatedWithin(_) | AggregatedFirst | TaskDone | TaskDoneWithin(_))
                || matches!(part, SegregationAtLeast(_) | SpreadAtLeast(_) | ClusterAtLeast(_) | MetWithin(_))
        };
        self.parts().iter().any(needs_it)
    }

    /// Whether the check has a time limit.
    pub fn is_timed(&self) -> bool {
        self.is_race() || self.deadline().is_some()
    }

    /// For a check that does not hold: the time limit that this run has missed, if it has missed one.
    pub fn missed_at(&self, snapshot: &Snapshot) -> Option<Moment> {
        let deadline = self.deadline().map(|time| Moment::at(time, snapshot.world()));
        let is_race = snapshot.is_comparing() && self.is_race();
        let lost_at = snapshot.sides[0].aggregated_at.filter(|_| is_race).map(Moment::whole);
        deadline.into_iter().chain(lost_at).min().filter(|&at| at <= snapshot.now())
    }

    /// The value of `metric` that the check asks for, if any.
    pub fn level(&self, metric: Metric, optimum: Metrics) -> Option<f64> {
        self.parts()
            .into_iter()
            .find_map(|part| match (part, metric) {
                (Self::SpreadAtLeast(multiple), Metric::Dispersion) => Some(multiple * optimum[metric]),
                (Self::SegregationAtLeast(share), Metric::Segregation)
                | (Self::ClusterAtLeast(share), Metric::Cluster) => Some(*share),
                _ => None,
            })
            .filter(|level| level.is_finite())
    }

    pub(super) fn needs_version_3(&self) -> bool {
        match self {
            Self::Not(check) | Self::OnA(check) => check.needs_version_3(),
            Self::All(checks) => checks.iter().any(Self::needs_version_3),
            check => matches!(check, Self::RobotSees(_)),
        }
    }

    fn holds_on(&self, sides: &[SideView], index: usize) -> bool {
        let (side, state) = (&sides[index], sides[index].present());
        let (analysis, sees) = (&side.measurements.analysis, |status: &RobotStatus| status.reading.is_sighting());
        let metric = |metric: Metric| side.measurements.metrics[metric];
        match self {
            Self::Aggregated => side.aggregated_at.is_some(),
            Self::AggregatedWithin(time) => side.aggregated_at.is_some_and(|at| at as f64 <= *time),
            Self::AggregatedFirst => match (side.aggregated_at, sides.get(1 - index)) {
                (Some(at), Some(other)) => other.aggregated_at.is_none_or(|other| at < other),
                _ => false,
            },
            Self::TaskDone => side.task_done_at.is_some(),
            Self::TaskDoneWithin(time) => side.task_done_at.is_some_and(|at| at as f64 <= *time),
            Self::SegregationAtLeast(share) => segregation(state.robots(), state.body(), 0.0) >= *share,
            Self::Deadlocked => analysis.deadlocked(),
            Self::Livelocked => analysis.livelocked(),
            Self::Stuck => matches!(analysis.verdict, Verdict::Deadlocked | Verdict::Jammed),
            Self::HasNoise => state.settings.has_noise(),
            Self::RobotsAtLeast(count) => state.robots().len() - side.measurements.robot_counts.pinned >= *count,
            Self::SeeingAtLeast(count) => analysis.robots.iter().filter(|status| sees(status)).count() >= *count,
            Self::RobotSees(number) => analysis.robots.get(number.wrapping_sub(1)).is_some_and(sees),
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
