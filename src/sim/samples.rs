//! The metrics over time, and their CSV.

use crate::model::measures::{Metric, Metrics};
use crate::model::rules::State;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sample {
    /// The time in seconds or rounds.
    pub time: f64,
    pub metrics: Metrics,
}

impl Sample {
    pub fn of(state: &State) -> Self {
        Self { time: state.time(), metrics: state.metrics() }
    }

    pub fn csv_header(metrics: &[Metric]) -> String {
        format!("time,{}\n", metrics.iter().map(|metric| metric.key()).collect::<Vec<_>>().join(","))
    }

    pub fn csv_row(&self, metrics: &[Metric]) -> String {
        let cells: Vec<String> = metrics.iter().map(|&metric| self.metrics[metric].to_string()).collect();
        format!("{},{}\n", self.time, cells.join(","))
    }
}

pub fn to_csv(samples: &[Sample], metrics: &[Metric]) -> String {
    std::iter::once(Sample::csv_header(metrics)).chain(samples.iter().map(|sample| sample.csv_row(metrics))).collect()
}

pub fn curve(samples: &[Sample], metric: Metric) -> Vec<[f64; 2]> {
    samples.iter().map(|sample| [sample.time, sample.metrics[metric]]).collect()
}
