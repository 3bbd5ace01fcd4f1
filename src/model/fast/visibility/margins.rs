//! By how much each robot misses a cone, in single precision and written so that the compiler vectorises it.
//!
//! The margins are those of [`super::blind_intervals`], rounded down. A robot with a margin above 0 is surely not seen.

use glam::Vec2;

use super::blind_intervals::LEVER;
use super::rounded::{LANES, RoundedPositions};
use crate::model::rules::{Cone, Viewpoint};

const PLACE_BITS: u32 = 0xff;
/// The most robots that are compared at a time.
pub const MOST_PLACES: usize = PLACE_BITS as usize + 1;

/// A margin whose lowest bits hold a robot's index, so that one minimum finds both.
#[derive(Clone, Copy)]
pub struct Miss(f32);

impl Miss {
    /// Every margin is below this.
    const NOBODY: Self = Self(2.0);

    #[inline(always)]
    fn new(margin: f32, place: u32, is_viewer: bool) -> Self {
        if is_viewer { Self::NOBODY } else { Self(f32::from_bits(margin.to_bits() & !PLACE_BITS | place)) }
    }

    #[inline(always)]
    pub fn place(self) -> usize {
        (self.0.to_bits() & PLACE_BITS) as usize
    }

    #[inline(always)]
    pub fn margin(self) -> f32 {
        f32::from_bits(self.0.to_bits() & !PLACE_BITS)
    }

    /// An `other` that is NaN is left out.
    #[inline(always)]
    fn or_narrower(self, other: Self) -> Self {
        if other.0 < self.0 { other } else { self }
    }
}

/// A cone in single precision, ready to be tested against the rounded positions.
pub struct MarginCalculator<'a> {
    rounded: &'a RoundedPositions,
    edge: Vec2,
    range: f32,
    radius: f32,
    offset: f64,
    /// The length that turns a distance from the sensor into the divisor of a margin.
    lever: f32,
}

impl<'a> MarginCalculator<'a> {
    #[inline(always)]
    pub fn new(rounded: &'a RoundedPositions, cone: &Cone) -> Self {
        // The slack of the positions covers the rounding of lengths up to a metre, and a body may be larger.
        let slack = rounded.slack() * (cone.disc_radius + cone.offset).max(1.0) as f32;
        let (radius, lever) = (cone.disc_radius as f32 + slack, (cone.offset + LEVER) as f32 + slack);
        Self { rounded, edge: cone.edge.as_vec2(), range: cone.range as f32, radius, offset: cone.offset, lever }
    }

    /// The narrowest miss among `count` robots from rank `first` on. The count is rounded up to whole vectors.
    #[inline(always)]
    pub fn narrowest(&self, viewer: usize, viewpoint: Viewpoint, first: usize, count: usize) -> Miss {
        match self.is_ray() {
            true => self.narrowest_for::<true>(viewer, viewpoint, first, count),
            false => self.narrowest_for::<false>(viewer, viewpoint, first, count),
        }
    }

    #[inline(always)]
    fn narrowest_for<const IS_RAY: bool>(
        &self,
        viewer: usize,
        viewpoint: Viewpoint,
        first: usize,
        count: usize,
    ) -> Miss {
        let (sensor_position, facing) = (self.sensor_position(viewpoint), viewpoint.facing.as_vec2());
        let viewer = viewer.wrapping_sub(first) as u32;
        let mut places: [u32; LANES] = std::array::from_fn(|lane| lane as u32);
        let mut least = [Miss::NOBODY; LANES];
        for (xs, ys) in self.rounded.vectors(first, count.next_multiple_of(LANES)) {
            for lane in 0..LANES {
                let margin = self.margin::<IS_RAY>(Vec2::new(xs[lane], ys[lane]) - sensor_position, facing);
                least[lane] = least[lane].or_narrower(Miss::new(margin, places[lane], places[lane] == viewer));
                places[lane] += LANES as u32;
            }
        }
        // Only integers have a fast minimum across a vector. This maps floats to integers in the same order, and back.
        let ordered = |bits: i32| bits ^ ((bits >> 31) & i32::MAX);
        let narrowest = least.into_iter().map(|miss| ordered(miss.0.to_bits() as i32)).fold(i32::MAX, i32::min);
        Miss(f32::from_bits(ordered(narrowest) as u32))
    }

    /// The two narrowest misses in a small swarm, for as many viewers as fit in one vector.
    #[inline(always)]
    pub fn two_narrowest(&self, viewers: impl ExactSizeIterator<Item = (usize, Viewpoint)>) -> [[Miss; LANES]; 2] {
        let count = viewers.len();
        let (mut indices, mut viewpoints) = ([0; LANES], [[0.0; LANES]; 4]);
        for (lane, (index, viewpoint)) in (0..LANES).zip(viewers) {
            indices[lane] = index as u32;
            (viewpoints[0][lane], viewpoints[1][lane]) = self.sensor_position(viewpoint).into();
            (viewpoints[2][lane], viewpoints[3][lane]) = viewpoint.facing.as_vec2().into();
        }
        // Most processors take a half or a quarter of the lanes at a time, so unused lanes would cost time too.
        match (self.is_ray(), count) {
            (true, ..=4) => self.two_narrowest_for::<true, 4>(&indices, &viewpoints),
            (true, ..=8) => self.two_narrowest_for::<true, 8>(&indices, &viewpoints),
            (true, _) => self.two_narrowest_for::<true, LANES>(&indices, &viewpoints),
            (false, ..=8) => self.two_narrowest_for::<false, 8>(&indices, &viewpoints),
            (false, _) => self.two_narrowest_for::<false, LANES>(&indices, &viewpoints),
        }
    }

    #[inline(always)]
    fn two_narrowest_for<const IS_RAY: bool, const USED: usize>(
        &self,
        viewers: &[u32; LANES],
        [apex_x, apex_y, facing_x, facing_y]: &[[f32; LANES]; 4],
    ) -> [[Miss; LANES]; 2] {
        let ([mut least, mut next], mut places) = ([[Miss::NOBODY; LANES]; 2], [0; LANES]);
        for target in self.rounded.places() {
            for lane in 0..USED {
                let offset = target - Vec2::new(apex_x[lane], apex_y[lane]);
                let margin = self.margin::<IS_RAY>(offset, Vec2::new(facing_x[lane], facing_y[lane]));
                let miss = Miss::new(margin, places[lane], places[lane] == viewers[lane]);
                next[lane] = next[lane].or_narrower(Miss(larger(least[lane].0, miss.0)));
                least[lane] = least[lane].or_narrower(miss);
                places[lane] += 1;
            }
        }
        [least, next]
    }

    #[inline(always)]
    fn sensor_position(&self, viewpoint: Viewpoint) -> Vec2 {
        self.rounded.place_of(viewpoint.position + viewpoint.facing * self.offset)
    }

    /// Whether the cone is the paper's ray, which needs a third less arithmetic.
    #[inline(always)]
    fn is_ray(&self) -> bool {
        self.edge == Vec2::X && self.range == f32::INFINITY
    }

    #[inline(always)]
    fn margin<const IS_RAY: bool>(&self, offset: Vec2, facing: Vec2) -> f32 {
        // The offset in the viewer's frame, mirrored onto its left half.
        let local = Vec2::new(offset.dot(facing), offset.perp_dot(facing).abs());
        // The cone lies inside its edge, ahead of its apex and within its range, so each bounds the distance to it.
        let distance = if IS_RAY {
            larger(local.y, -local.x)
        } else {
            let along = local.dot(self.edge);
            larger(larger(self.edge.perp_dot(local), -along), larger(along, local.x) - self.range)
        };
        (distance - self.radius) / (local.x.abs() + local.y + self.lever)
    }
}

/// Unlike `f32::max`, this ignores NaN's special rule, so it is one instruction.
#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}
