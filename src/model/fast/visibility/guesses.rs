//! Guesses which robot a viewer sees, from the few robots near one point ahead of it.

use glam::DVec2;

use super::each::each_sees;
use super::rounded::PADDING;
use super::sorted::SortedSwarm;
use crate::model::fast::disc_arrays::viewpoints;
use crate::model::rules::Viewpoint;

/// How many robots each guess chooses from.
const CANDIDATES: usize = PADDING;

/// The guesses of many viewers. Each step has its own loop, so the processor can overlap the work on many viewers.
#[derive(Default)]
pub struct Guesses {
    viewers: Vec<usize>,
    positions: Vec<DVec2>,
    facings: Vec<DVec2>,
    guessed: Vec<u32>,
    targets: Vec<DVec2>,
    are_right: Vec<bool>,
}

impl Guesses {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.viewers.clear();
        self.positions.clear();
        self.facings.clear();
    }

    #[inline(always)]
    pub fn add(&mut self, viewer: usize, viewpoint: Viewpoint) {
        self.viewers.push(viewer);
        self.positions.push(viewpoint.position);
        self.facings.push(viewpoint.facing);
    }

    /// Returns each viewer, the rank of a robot about `ahead` metres in front of it, and whether it sees that robot.
    #[inline(always)]
    pub fn make(&mut self, sorted: &SortedSwarm, ahead: f64) -> impl Iterator<Item = (usize, u32, bool)> {
        let Self { viewers, positions, facings, guessed, targets, are_right } = self;
        guessed.resize(viewers.len(), 0);
        are_right.resize(viewers.len(), false);
        let viewpoints = viewpoints(positions, facings);
        for (cell, viewpoint) in guessed.iter_mut().zip(viewpoints.clone()) {
            *cell = sorted.strips.cell_of(viewpoint.position + viewpoint.facing * ahead);
        }
        for first in guessed.iter_mut() {
            *first = sorted.strips.first_rank_in(*first).saturating_sub(CANDIDATES as u32 / 2);
        }
        for ((rank, viewpoint), &viewer) in guessed.iter_mut().zip(viewpoints).zip(&*viewers) {
            // The candidates always include another robot, so the narrowest miss is neither the viewer nor the padding.
            *rank += sorted.margins.narrowest(viewer, viewpoint, *rank as usize, CANDIDATES).place() as u32;
        }
        targets.clear();
        targets.extend(guessed.iter().map(|&rank| sorted.positions[rank as usize]));
        each_sees(sorted.cone, positions, facings, targets, are_right);
        viewers.iter().zip(&*guessed).zip(&*are_right).map(|((&viewer, &rank), &is_right)| (viewer, rank, is_right))
    }
}
