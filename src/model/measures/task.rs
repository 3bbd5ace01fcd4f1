//! What each sensor's swarm is meant to do, and when it has.

use super::metrics::{AGGREGATION_FACTOR, LOOSEST_CLUSTER, Metric, Metrics, dispersion, segregation};
use crate::model::rules::robot::{Robot, positions, split};
use crate::model::rules::sensor::SensorKind;
use crate::model::rules::settings::Settings;

/// A few robots are often walled in by another kind, so a swarm counts as sorted a little short of 1. The
/// rest is for rounding.
const SORTED: f64 = 0.9 - 1e-9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Aggregate,
    Tidy,
    Sort,
}

impl Task {
    pub const ALL: [Self; 3] = [Self::Aggregate, Self::Tidy, Self::Sort];

    pub fn of(settings: &Settings) -> Self {
        match settings.sensor {
            SensorKind::OneBit => Self::Aggregate,
            SensorKind::Objects => Self::Tidy,
            SensorKind::Kin => Self::Sort,
        }
    }

    pub fn metric(self) -> Metric {
        [Metric::Dispersion, Metric::ObjectDispersion, Metric::Segregation][self as usize]
    }

    pub fn measured_by(metric: Metric) -> Option<Self> {
        Self::ALL.into_iter().find(|task| task.metric() == metric)
    }

    /// The paper's four, and after them the task's own if it is another.
    pub fn metrics(self) -> Vec<Metric> {
        Metric::PAPER.into_iter().chain((self != Self::Aggregate).then(|| self.metric())).collect()
    }

    /// Its metric alone. None if there is nothing to measure.
    pub fn measure(self, discs: &[Robot]) -> Option<f64> {
        let (robots, objects) = split(discs);
        let measured = if self == Self::Tidy { objects } else { robots };
        (!measured.is_empty())
            .then(|| if self == Self::Sort { segregation(robots) } else { dispersion(&positions(measured)) })
    }

    /// The value of its metric at which it is done.
    pub fn goal(self, optimum: Metrics) -> f64 {
        optimum[self.metric()] * if self == Self::Sort { SORTED } else { AGGREGATION_FACTOR }
    }

    pub fn is_done(self, value: f64, optimum: Metrics) -> bool {
        if self == Self::Sort { value >= self.goal(optimum) } else { value <= self.goal(optimum) }
    }

    /// For one that was done before. A cluster breathes, but segregation does not.
    pub fn stays_done(self, value: f64, optimum: Metrics) -> bool {
        self.is_done(value / if self == Self::Sort { 1.0 } else { LOOSEST_CLUSTER }, optimum)
    }

    /// By what factor a value is worse than the `best`. 1 is perfect.
    pub fn shortfall(self, value: f64, best: f64) -> f64 {
        let factor = if self == Self::Sort { best / value } else { value / best };
        if factor.is_finite() { factor } else { 1.0 }
    }

    /// As in "time to …".
    pub fn verb(self) -> &'static str {
        ["aggregate", "cluster the objects", "sort"][self as usize]
    }

    /// As in "it has …".
    pub fn done(self) -> &'static str {
        ["aggregated", "clustered", "sorted"][self as usize]
    }
}
