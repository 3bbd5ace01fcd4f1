//! The four metrics over time, and their CSV.

use crate::model::metrics::{Metric, Metrics};
use crate::model::state::State;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sample {
    /// Seconds or rounds.
    pub time: f64,
    pub metrics: Metrics,
}

impl Sample {
    pub fn of(state: &State) -> Self {
        Self { time: state.time(), metrics: Metrics::of(&state.robots, state.world()) }
    }

    pub fn csv_header() -> String {
        format!("time,{}\n", Metric::ALL.map(Metric::key).join(","))
    }

    pub fn csv_row(&self) -> String {
        format!("{},{}\n", self.time, self.metrics.0.map(|value| value.to_string()).join(","))
    }
}

pub fn to_csv(samples: &[Sample]) -> String {
    std::iter::once(Sample::csv_header()).chain(samples.iter().map(Sample::csv_row)).collect()
}

pub fn curve(samples: &[Sample], metric: Metric) -> Vec<[f64; 2]> {
    samples.iter().map(|sample| [sample.time, sample.metrics[metric]]).collect()
}
