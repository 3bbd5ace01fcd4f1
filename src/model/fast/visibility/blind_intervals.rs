//! Lets a blind robot skip looking until something could have entered its cone. That time is its *blind interval*.
//!
//! Seen from a robot, another at distance d moves by at most D + d·c. D is how far the two have moved in total, and c
//! is how far the tip of the robot's heading vector has moved. So a gap to the cone of at least m·(LEVER + d) stays
//! open while D < m·LEVER and c < m. That m is the gap's *margin*. D and c are measured, so noise and edits cannot
//! break this.

use glam::DVec2;

use crate::model::fast::disc_arrays::viewpoints;
use crate::model::geometry::longest_step;
use crate::model::rules::{Cone, Viewpoint};

/// Any length is correct. With this one, both limits run out at about the same time under x*.
pub const LEVER: f64 = 0.5;

/// An upper bound on how far any robot has moved: the sum of the longest step of each tick.
#[derive(Default)]
pub struct TravelBound {
    metres: f64,
    last_positions: Vec<DVec2>,
    cone: Option<Cone>,
}

impl TravelBound {
    /// Adds the robots' last step. Returns whether all blind intervals must end, because they no longer apply.
    #[inline(always)]
    pub fn follow(&mut self, positions: &[DVec2], cone: &Cone) -> bool {
        self.metres += longest_step(&self.last_positions, positions);
        // Starting again from 0 also keeps the sum small, so that adding to it stays precise.
        let starts_afresh =
            self.cone != Some(*cone) || self.last_positions.len() != positions.len() || self.metres > 1e3;
        if starts_afresh {
            (self.cone, self.metres) = (Some(*cone), 0.0);
        }
        positions.clone_into(&mut self.last_positions);
        starts_afresh
    }
}

/// The default interval is already over.
#[derive(Clone, Copy, Default)]
pub struct BlindInterval {
    from: Viewpoint,
    /// The square of the margin.
    turn_limit: f64,
    travel_limit: f64,
}

impl BlindInterval {
    /// An interval with a margin of 0 or less is over at once.
    #[inline(always)]
    pub fn begin(from: Viewpoint, margin: f32, travel: &TravelBound) -> Self {
        let margin = 0.999 * f64::from(margin.max(0.0));
        Self { from, turn_limit: margin * margin, travel_limit: travel.metres + margin * LEVER }
    }

    #[inline(always)]
    pub fn is_over(&self, viewpoint: Viewpoint, travel: &TravelBound) -> bool {
        let left_for_own = self.travel_limit - travel.metres;
        let has_moved = self.from.position.distance_squared(viewpoint.position) >= left_for_own * left_for_own.abs();
        has_moved | (self.from.facing.distance_squared(viewpoint.facing) >= self.turn_limit)
    }
}

/// The blind interval of each robot, with one array for each field, so that the checks vectorise.
#[derive(Default)]
pub struct BlindIntervals {
    positions: Vec<DVec2>,
    facings: Vec<DVec2>,
    turn_limits: Vec<f64>,
    travel_limits: Vec<f64>,
}

impl BlindIntervals {
    pub fn over(count: usize) -> Self {
        let (vectors, limits) = (vec![DVec2::ZERO; count], vec![0.0; count]);
        Self { positions: vectors.clone(), facings: vectors, turn_limits: limits.clone(), travel_limits: limits }
    }

    #[inline(always)]
    pub fn set(&mut self, index: usize, interval: BlindInterval) {
        (self.positions[index], self.facings[index]) = (interval.from.position, interval.from.facing);
        (self.turn_limits[index], self.travel_limits[index]) = (interval.turn_limit, interval.travel_limit);
    }

    /// Marks the robots that must look: those that see nothing, and whose blind interval is over.
    #[inline(always)]
    pub fn mark_over(
        &self,
        positions: &[DVec2],
        facings: &[DVec2],
        see: &[bool],
        travel: &TravelBound,
        marks: &mut [bool],
    ) {
        let blind_intervals =
            viewpoints(&self.positions, &self.facings).zip(self.turn_limits.iter().zip(&self.travel_limits));
        let robots = marks.iter_mut().zip(see).zip(viewpoints(positions, facings));
        for (((mark, &sees), viewpoint), (from, (&turn_limit, &travel_limit))) in robots.zip(blind_intervals) {
            *mark = !sees & BlindInterval { from, turn_limit, travel_limit }.is_over(viewpoint, travel);
        }
    }
}
