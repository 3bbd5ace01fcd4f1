//! A map's outcomes, summed up cell by cell.

use std::cmp::Reverse;

use super::definition::Map;
use super::fate::Fate;
use super::trial::MapOutcome;
use crate::experiment::statistics::mean;
use crate::experiment::study::Outcomes;
use crate::experiment::wait::Waits;

#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub waits: Waits,
    /// The mean of the task's metric at the cutoff.
    pub score: f64,
    /// By what factor that is worse than its optimum.
    pub shortfall: f64,
    /// The first run with the commonest fate.
    pub typical: MapOutcome,
}

/// None for a cell without a finished run.
pub fn summarise(map: &Map, outcomes: &Outcomes<Map>) -> Vec<Option<Cell>> {
    let cell = |index: usize| {
        let runs = || outcomes.range(index * map.repeats..(index + 1) * map.repeats).map(|(_, outcome)| outcome);
        let counts = Fate::ALL.map(|fate| runs().filter(|outcome| outcome.fate == fate).count());
        let typical = *runs().min_by_key(|outcome| Reverse(counts[outcome.fate as usize]))?;
        let score = mean(runs().map(|outcome| outcome.score));
        Some(Cell {
            waits: Waits::of(runs().map(|outcome| outcome.wait)),
            score,
            shortfall: map.task_of(typical.run).shortfall(score, typical.optimum),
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
