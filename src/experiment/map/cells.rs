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
    pub aggregation: Waits,
    /// The mean at the cutoff.
    pub dispersion: f64,
    /// The same as a multiple of its optimum.
    pub spread: f64,
    /// The first run with the commonest fate.
    pub typical: MapOutcome,
}

/// None for a cell without a finished run.
pub fn summarise(map: &Map, outcomes: &Outcomes<Map>) -> Vec<Option<Cell>> {
    let cell = |index: usize| {
        let runs = || outcomes.range(index * map.repeats..(index + 1) * map.repeats).map(|(_, outcome)| outcome);
        let counts = Fate::ALL.map(|fate| runs().filter(|outcome| outcome.fate == fate).count());
        let typical = *runs().min_by_key(|outcome| Reverse(counts[outcome.fate as usize]))?;
        let dispersion = mean(runs().map(|outcome| outcome.dispersion));
        Some(Cell {
            aggregation: Waits::of(runs().map(|outcome| outcome.aggregation)),
            dispersion,
            spread: if typical.optimum > 0.0 { dispersion / typical.optimum } else { 1.0 },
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
