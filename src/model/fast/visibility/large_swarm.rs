//! Which robots of a large swarm see another disc.
//!
//! Any one disc in the cone decides this, so a right guess is as good as a search. A robot tests the disc that it saw
//! last, then a few points along its heading, and only then its whole cone. Every guess is tested with the exact rule,
//! so neither the guesses nor the number of threads can change a reading.

use std::sync::Mutex;

use glam::DVec2;

use super::blind_intervals::{BlindInterval, TravelBound};
use super::each::each_sees;
use super::guesses::Guesses;
use super::margins::MarginCalculator;
use super::rounded::RoundedPositions;
use super::sorted::{Found, SortedSwarm};
use super::strips::Strips;
use crate::model::fast::disc_arrays::DiscArrays;
use crate::model::fast::vectors::{for_each_set, vectorised};
use crate::model::rules::{Cone, Viewpoint};
use crate::threads;

/// The robots that one thread takes at a time. They are neighbours, and fit its cache.
const CHUNK: usize = 1024;
/// Below this many robots, waking other threads costs more than it saves.
const LEAST_FOR_THREADS: usize = 8 * CHUNK;
/// The most guesses for one robot. In a random start, few rays go farther than these reach.
const GUESSES: u8 = 6;

#[derive(Default)]
pub struct LargeSwarm {
    strips: Strips,
    rounded: RoundedPositions,
    travel: TravelBound,
    /// This list and the next three are in the order of the ranks.
    positions: Vec<DVec2>,
    sees: Vec<bool>,
    /// The rank of the disc that each robot last saw or guessed. It is never the robot's own rank.
    seen: Vec<u32>,
    blind_intervals: Vec<BlindInterval>,
    /// This list is in the scene's order.
    readings: Vec<bool>,
}

impl LargeSwarm {
    pub fn read(&mut self, discs: &DiscArrays, cone: &Cone) -> &[bool] {
        let Self { strips, rounded, travel, positions, sees, seen, blind_intervals, readings } = self;
        vectorised!({
            if strips.follow(&discs.positions, cone.disc_radius) {
                // Most robots of a large swarm see another.
                *sees = vec![true; discs.len()];
                *seen = (0..discs.len()).map(|rank| u32::from(rank == 0)).collect();
                blind_intervals.clear();
            }
            positions.clear();
            positions.extend(strips.order().iter().map(|&index| discs.positions[index as usize]));
            rounded.fill(positions);
            if travel.follow(positions, cone) {
                blind_intervals.clear();
            }
            blind_intervals.resize(discs.len(), BlindInterval::default());
        });
        let sorted = SortedSwarm { strips, margins: MarginCalculator::new(rounded, cone), positions, cone: *cone };
        let chunks =
            sees.chunks_mut(CHUNK).zip(seen.chunks_mut(CHUNK)).zip(blind_intervals.chunks_mut(CHUNK)).enumerate();
        let chunks = chunks.map(|(number, ((sees, seen), blind_intervals))| Chunk {
            first: number * CHUNK,
            sees,
            seen,
            blind_intervals,
        });
        let chunks = Mutex::new(chunks);
        let next_chunk = || chunks.lock().ok()?.next();
        threads::on_several(if discs.len() >= LEAST_FOR_THREADS { threads::available() } else { 1 }, || {
            let mut guesses = Guesses::default();
            while let Some(chunk) = next_chunk() {
                vectorised!(chunk.look(&sorted, &discs.facings, travel, &mut guesses));
            }
        });
        readings.clear();
        readings.extend(strips.ranks().iter().map(|&rank| sees[rank as usize]));
        readings
    }

    pub fn strips(&self) -> &Strips {
        &self.strips
    }

    /// One of the discs that robot `index` saw at the last reading.
    pub fn seen_by(&self, index: usize) -> Option<usize> {
        let rank = self.strips.ranks()[index] as usize;
        self.sees[rank].then(|| self.strips.order()[self.seen[rank] as usize] as usize)
    }
}

/// The stored data of the robots from rank `first` on.
struct Chunk<'a> {
    first: usize,
    sees: &'a mut [bool],
    seen: &'a mut [u32],
    blind_intervals: &'a mut [BlindInterval],
}

impl Chunk<'_> {
    /// Each pass leaves fewer robots for the next, slower pass. `facings` are in the scene's order.
    #[inline(always)]
    fn look(self, sorted: &SortedSwarm, facings: &[DVec2], travel: &TravelBound, guesses: &mut Guesses) {
        let (Self { first, sees, seen, blind_intervals }, SortedSwarm { strips, cone, .. }) = (self, sorted);
        let (indices, positions) = (&strips.order()[first..][..sees.len()], &sorted.positions[first..]);
        let facings = Vec::from_iter(indices.iter().map(|&index| facings[index as usize]));
        let viewpoint = |place: usize| Viewpoint { position: positions[place], facing: facings[place] };

        // A robot that was blind is probably still blind, so it makes no guesses.
        let mut are_unsure = sees.to_vec();
        let targets = Vec::from_iter(seen.iter().map(|&rank| sorted.positions[rank as usize]));
        each_sees(*cone, positions, &facings, &targets, sees);
        are_unsure.iter_mut().zip(&*sees).for_each(|(saw, &sees)| *saw &= !sees);

        for strides in (0..GUESSES).map(f64::from).take_while(|strides| strides * strips.height() < cone.range) {
            guesses.clear();
            for_each_set(
                &are_unsure,
                #[inline(always)]
                |place| guesses.add(first + place, viewpoint(place)),
            );
            for (viewer, guessed, is_right) in guesses.make(sorted, (strides + 0.4) * strips.height()) {
                let place = viewer - first;
                (seen[place], sees[place], are_unsure[place]) = (guessed, is_right, !is_right);
            }
        }

        are_unsure.iter_mut().zip(&*sees).for_each(|(is_unsure, &sees)| *is_unsure = !sees);
        for_each_set(
            &are_unsure,
            #[inline(always)]
            |place| {
                if blind_intervals[place].is_over(viewpoint(place), travel) {
                    match sorted.search(first + place, viewpoint(place)) {
                        Found::Robot(rank) => (seen[place], sees[place]) = (rank, true),
                        Found::Nobody { margin } => {
                            blind_intervals[place] = BlindInterval::begin(viewpoint(place), margin, travel)
                        }
                    }
                }
            },
        );
    }
}
