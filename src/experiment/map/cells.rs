//! A map's outcomes, summed up cell by cell.

use std::cmp::Reverse;

use super::definition::Map;
use super::trial::MapOutcome;
use crate::experiment::statistics::mean;
use crate::experiment::study::Outcomes;
use crate::experiment::wait::Waits;
use crate::model::verdicts::behaviour::Behaviour;

#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub waits: Waits,
    /// The mean of the task's metric at the cutoff. None if there is nothing to measure.
    pub score: Option<f64>,
    /// By what factor that is worse than its optimum.
    pub shortfall: Option<f64>,
    /// The first run with the commonest behaviour.
    pub typical: MapOutcome,
}

/// None for a cell without a finished run.
pub fn summarise(map: &Map, outcomes: &Outcomes<Map>) -> Vec<Option<Cell>> {
    let cell = |index: usize| {
        let runs = || outcomes.range(index * map.repeats..(index + 1) * map.repeats).map(|(_, outcome)| outcome);
        let alike = |behaviour| runs().filter(|outcome| outcome.behaviour == behaviour).count();
        let counts = Behaviour::ALL.map(|behaviour| (behaviour, alike(behaviour)));
        let count_of = |outcome: &&MapOutcome| {
            counts.iter().find(|(behaviour, _)| *behaviour == outcome.behaviour).map(|found| found.1)
        };
        let typical = *runs().min_by_key(|outcome| Reverse(count_of(outcome)))?;
        let score = typical.score.map(|_| mean(runs().filter_map(|outcome| outcome.score)));
        Some(Cell {
            waits: Waits::of(runs().map(|outcome| outcome.wait)),
            score,
            shortfall: score.map(|score| map.task_of(typical.run).shortfall(score, typical.optimum)),
            typical,
        })
    };
    (0..map.cells()).map(cell).collect()
}

/// The cell itself once it has a run, and until then the one that covers it in a coarser grid.
pub fn stand_in<'a>(map: &Map, cells: &'a [Option<Cell>], cell: usize) -> Option<&'a Cell> {
    let [column, row] = map.coordinates(cell);
    let coarser = |level: u32| (row >> level << level) * map.columns() + (column >> level << level);
    (0..=(column | row).checked_ilog2().map_or(0, |highest| highest + 1))
        .find_map(|level| cells[coarser(level)].as_ref())
}
