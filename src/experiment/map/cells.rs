//! The results of a map, summarised for each cell.

use std::cmp::Reverse;

use super::definition::Map;
use super::trial::MapResult;
use crate::experiment::statistics::mean;
use crate::experiment::study::RunResults;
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
}

/// The summary of each cell. It is `None` for a cell without a finished run.
pub fn summarise(map: &Map, results: &RunResults<Map>) -> Vec<Option<Cell>> {
    let cell = |index: usize| {
        let runs = || results.range(index * map.repeats..(index + 1) * map.repeats).map(|(_, result)| result);
        let alike = |outcome| runs().filter(|result| result.outcome == outcome).count();
        let counts = Outcome::ALL.map(|outcome| (outcome, alike(outcome)));
        let count_of =
            |result: &&MapResult| counts.iter().find(|(outcome, _)| *outcome == result.outcome).map(|found| found.1);
        let typical = *runs().min_by_key(|result| Reverse(count_of(result)))?;
        let score = typical.score.map(|_| mean(runs().filter_map(|result| result.score)));
        Some(Cell {
            waits: TimesToGoal::of(runs().map(|result| result.wait)),
            score,
            shortfall: score.map(|score| map.task_of(typical.run).shortfall(score, typical.optimum)),
            typical,
        })
    };
    (0..map.cells()).map(cell).collect()
}
