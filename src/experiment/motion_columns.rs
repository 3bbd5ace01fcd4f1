//! The measures of motion at the end of a run, as columns of a table.

use super::run_table::optional_cell;
use super::statistics::mean;
use super::stored_row::Row;
use crate::model::measures::{Metric, Metrics};
use crate::model::rules::WorldKind;

/// A measure is `None` if the world lacks it, or if a row from an earlier release does.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct MotionColumns(pub [Option<f64>; Metric::MOTION.len()]);

impl MotionColumns {
    pub fn of(metrics: &Metrics, world: WorldKind) -> Self {
        Self(Metric::MOTION.map(|metric| metrics.get(metric, world)))
    }

    pub fn read(row: &Row) -> Self {
        Self(Metric::MOTION.map(|metric| row.cell(metric.key())?.parse().ok().filter(|value: &f64| value.is_finite())))
    }

    /// The mean of each measure that all `runs` have.
    pub fn mean(runs: impl Iterator<Item = Self> + Clone) -> Self {
        let of_all = |metric| runs.clone().map(|run| run.get(metric)).collect::<Option<Vec<f64>>>();
        Self(Metric::MOTION.map(|metric| of_all(metric).map(mean)))
    }

    pub fn get(&self, metric: Metric) -> Option<f64> {
        self.0[Metric::MOTION.iter().position(|&other| other == metric)?]
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn header() -> [String; Metric::MOTION.len()] {
        Metric::MOTION.map(|metric| metric.key().into())
    }

    pub fn cells(&self) -> [String; Metric::MOTION.len()] {
        self.0.map(optional_cell)
    }
}
