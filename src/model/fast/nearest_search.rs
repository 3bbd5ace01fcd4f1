//! Finds the nearest thing in the cones of several robots by brute force, with one robot in each vector lane.

use glam::DVec2;

use super::disc_arrays::DiscArrays;
use super::vectors::vectorised;
use crate::model::rules::{Cone, Fixture, Seen, Viewpoint};

const LANES: usize = 8;
/// A lane's result is a 64-bit number, like its distance: the index of a disc, or one of these two codes.
const NOTHING: u64 = u64::MAX;
const FIRST_FIXTURE: u64 = 1 << 32;

#[derive(Clone, Copy, Default)]
struct Block {
    viewers: [u64; LANES],
    /// Four arrays: the x and y of the positions, and the x and y of the facings.
    viewpoints: [[f64; LANES]; 4],
    found: [u64; LANES],
    squared_distances: [f64; LANES],
}

impl Block {
    #[inline(always)]
    fn viewpoint(&self, lane: usize) -> Viewpoint {
        let [x, y, facing_x, facing_y] = &self.viewpoints;
        Viewpoint { position: DVec2::new(x[lane], y[lane]), facing: DVec2::new(facing_x[lane], facing_y[lane]) }
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, viewer: usize, viewpoint: Viewpoint, found: u64, squared_distance: f64) {
        let [x, y, facing_x, facing_y] = &mut self.viewpoints;
        ((x[lane], y[lane]), (facing_x[lane], facing_y[lane])) = (viewpoint.position.into(), viewpoint.facing.into());
        (self.viewers[lane], self.found[lane], self.squared_distances[lane]) = (viewer as u64, found, squared_distance);
    }

    #[inline(always)]
    fn seen(&self, lane: usize) -> Option<Seen> {
        match self.found[lane] {
            NOTHING => None,
            found @ FIRST_FIXTURE.. => Some(Seen::Fixture((found - FIRST_FIXTURE) as usize)),
            found => Some(Seen::Disc(found as usize)),
        }
    }

    /// `offer` says whether a lane takes the thing that is `found`, and how far that is.
    #[inline(always)]
    fn consider(&mut self, found: u64, offer: impl Fn(&Self, usize) -> (bool, f64)) {
        for lane in 0..LANES {
            let (takes, squared_distance) = offer(self, lane);
            self.found[lane] = std::hint::select_unpredictable(takes, found, self.found[lane]);
            self.squared_distances[lane] =
                std::hint::select_unpredictable(takes, squared_distance, self.squared_distances[lane]);
        }
    }
}

#[derive(Default)]
pub struct NearestSearch {
    blocks: Vec<Block>,
    count: usize,
}

impl NearestSearch {
    /// Starts a new search for these robots.
    #[inline]
    pub fn gather(&mut self, viewers: impl Iterator<Item = usize>, discs: &DiscArrays) {
        self.blocks.resize(discs.len().div_ceil(LANES), Block::default());
        self.count = 0;
        for viewer in viewers {
            self.blocks[self.count / LANES].set(
                self.count % LANES,
                viewer,
                discs.viewpoint(viewer),
                NOTHING,
                f64::INFINITY,
            );
            self.count += 1;
        }
    }

    /// Each robot, what it has found, and the squared distance to that.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, Option<Seen>, f64)> {
        (0..self.count).map(|place| {
            let (block, lane) = (&self.blocks[place / LANES], place % LANES);
            (block.viewers[lane] as usize, block.seen(lane), block.squared_distances[lane])
        })
    }

    /// Keeps only the robots for which `look_on` is true. Its arguments are the items of [`NearestSearch::iter`].
    #[inline]
    pub fn retain(&mut self, mut look_on: impl FnMut(usize, Option<Seen>, f64) -> bool) {
        for place in 0..std::mem::take(&mut self.count) {
            let (block, lane) = (&self.blocks[place / LANES], place % LANES);
            let (viewer, found, squared_distance) =
                (block.viewers[lane] as usize, block.found[lane], block.squared_distances[lane]);
            if look_on(viewer, block.seen(lane), squared_distance) {
                let viewpoint = block.viewpoint(lane);
                self.blocks[self.count / LANES].set(self.count % LANES, viewer, viewpoint, found, squared_distance);
                self.count += 1;
            }
        }
    }

    pub fn look_at_fixtures(&mut self, fixtures: &[Fixture], cone: &Cone) {
        self.each_block(
            #[inline(always)]
            |block| {
                for (fixture, found) in fixtures.iter().zip(FIRST_FIXTURE..) {
                    block.consider(
                        found,
                        #[inline(always)]
                        |block, lane| {
                            let squared_distance = fixture.squared_distance_in(cone, block.viewpoint(lane));
                            (squared_distance < block.squared_distances[lane], squared_distance)
                        },
                    );
                }
            },
        );
    }

    /// Goes from the last disc to the first and accepts ties, so the first disc wins a tie, also against a fixture.
    pub fn look_at_discs(&mut self, positions: &[DVec2], cone: &Cone) {
        self.each_block(
            #[inline(always)]
            |block| {
                for (index, &target) in positions.iter().enumerate().rev() {
                    block.consider(
                        index as u64,
                        #[inline(always)]
                        |block, lane| {
                            let (viewpoint, is_other) = (block.viewpoint(lane), block.viewers[lane] != index as u64);
                            let squared_distance = target.distance_squared(cone.sensor_position(viewpoint));
                            let is_nearest = squared_distance <= block.squared_distances[lane];
                            (cone.sees(viewpoint, target) & is_other & is_nearest, squared_distance)
                        },
                    );
                }
            },
        );
    }

    #[inline(always)]
    fn each_block(&mut self, work: impl Fn(&mut Block)) {
        let blocks = &mut self.blocks[..self.count.div_ceil(LANES)];
        vectorised!({
            for stored in blocks {
                // A local copy can stay in the processor's registers.
                let mut block = *stored;
                work(&mut block);
                *stored = block;
            }
        });
    }
}
