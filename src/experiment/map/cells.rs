//! The results of a map, summarised for each cell.

use super::definition::Map;
use super::trial::MapResult;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::statistics::mean;
use crate::experiment::study::{RunResults, Study};
use crate::experiment::time_to_goal::TimesToGoal;
use crate::model::verdicts::Outcome;

#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub waits: TimesToGoal,
    /// The mean of the task's metric at the cutoff. None if there is nothing to measure.
    pub score: Option<f64>,
    /// The factor by which the score is worse than its optimum.
    pub shortfall: Option<f64>,
    /// The first run that has the cell's most frequent outcome.
    pub typical: MapResult,
    /// The means of the measures of motion.
    pub motion: MotionColumns,
}

/// The summary of each cell. It is `None` for a cell without a finished run.
pub fn summarise(map: &Map, results: &RunResults<Map>) -> Vec<Option<Cell>> {
    let cell = |index: usize| {
        let runs = || results.range(index * map.repeats..(index + 1) * map.repeats).map(|(_, result)| result);
        let outcome = Outcome::most_frequent(runs().map(|result| result.outcome))?;
        let typical = *runs().find(|result| result.outcome == outcome)?;
        let score = typical.score.map(|_| mean(runs().filter_map(|result| result.score)));
        Some(Cell {
            waits: TimesToGoal::of(runs().map(|result| result.wait)),
            score,
            shortfall: score.map(|score| map.task_of(typical.run).shortfall(score, typical.optimum)),
            typical,
            motion: MotionColumns::mean(runs().map(|result| result.motion)),
        })
    };
    (0..map.cells()).map(cell).collect()
}
