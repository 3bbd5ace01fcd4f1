//! Which robots of a small swarm see another disc.
//!
//! Each robot watches the disc that was deepest in its cone, or nearest to it, at its last look. It looks at all discs
//! again only if it does not see that disc, and its blind interval is over.

use glam::DVec2;

use super::blind_intervals::{BlindInterval, BlindIntervals, TravelBound};
use super::each::{each_sees, sees_any};
use super::margins::{MOST_PLACES, MarginCalculator};
use super::rounded::{LANES, RoundedPositions};
use crate::model::fast::disc_arrays::DiscArrays;
use crate::model::fast::vectors::{for_each_set, vectorised};
use crate::model::rules::{Cone, Viewpoint};

/// Beyond this many discs, sorting them is quicker than looking at them all.
pub const MOST: usize = MOST_PLACES;

#[derive(Default)]
pub struct SmallSwarm {
    rounded: RoundedPositions,
    travel: TravelBound,
    blind_intervals: BlindIntervals,
    /// The disc that each robot watches, which is never the robot itself.
    watched: Vec<u32>,
    watched_positions: Vec<DVec2>,
    readings: Vec<bool>,
    must_look: Vec<bool>,
    lookers: Vec<usize>,
}

impl SmallSwarm {
    pub fn read(&mut self, discs: &DiscArrays, cone: &Cone) -> &[bool] {
        let count = discs.len();
        if self.readings.len() != count {
            *self = Self {
                watched: (1..=count).map(|next| (next % count) as u32).collect(),
                watched_positions: vec![DVec2::ZERO; count],
                readings: vec![false; count],
                must_look: vec![false; count],
                ..Self::default()
            };
        }
        if count > 1 {
            vectorised!(self.read_all(&discs.positions, &discs.facings, *cone));
        }
        &self.readings
    }

    #[inline]
    pub fn sees_any(&self, viewer: usize) -> bool {
        self.readings[viewer]
    }

    #[inline]
    pub fn watched_by(&self, viewer: usize) -> usize {
        self.watched[viewer] as usize
    }

    #[inline(always)]
    fn read_all(&mut self, positions: &[DVec2], facings: &[DVec2], cone: Cone) {
        let Self { rounded, travel, blind_intervals, watched, watched_positions, readings, must_look, lookers } = self;
        for (position, &watched) in watched_positions.iter_mut().zip(&*watched) {
            *position = positions[watched as usize];
        }
        each_sees(cone, positions, facings, watched_positions, readings);
        if travel.follow(positions, &cone) {
            *blind_intervals = BlindIntervals::over(positions.len());
        }
        let viewpoint = |viewer: usize| Viewpoint { position: positions[viewer], facing: facings[viewer] };
        blind_intervals.mark_over(positions, facings, readings, travel, must_look);
        lookers.clear();
        for_each_set(must_look, |viewer| lookers.push(viewer));
        if lookers.is_empty() {
            return;
        }

        rounded.fill(positions);
        for lookers in lookers.chunks(LANES) {
            let viewers = lookers.iter().map(|&viewer| (viewer, viewpoint(viewer)));
            let [narrowest, next] = MarginCalculator::new(rounded, &cone).two_narrowest(viewers);
            for (&viewer, (narrowest, next)) in lookers.iter().zip(narrowest.iter().zip(&next)) {
                watched[viewer] = narrowest.place() as u32;
                blind_intervals.set(viewer, BlindInterval::begin(viewpoint(viewer), next.margin(), travel));
                readings[viewer] = cone.sees(viewpoint(viewer), positions[narrowest.place()]);
                if next.margin() <= 0.0 && !readings[viewer] {
                    readings[viewer] = sees_any(cone, viewpoint(viewer), positions, viewer);
                }
            }
        }
    }
}
