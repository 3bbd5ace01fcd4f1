//! A fast first look in single precision, written so that the compiler vectorises it.
//!
//! It tests slightly larger discs than the real ones, so it never misses a robot that is seen.

use std::ops::Range;

use glam::{DVec2, Vec2};

use super::spells::LEVER;
use super::{Sensor, apex};
use crate::model::robot::{Body, RADIUS};

const LANES: usize = 16;
/// After this many robots a look stops to see whether it has found one.
const BATCH: usize = 8 * LANES;
/// Several times the rounding of a dozen `f32` operations, relative to the swarm's size.
const ROUNDING: f64 = 4e-6;

/// The swarm's positions in strip order, padded to whole vectors with NaN, which is never seen.
#[derive(Default)]
pub struct Crowd {
    origin: DVec2,
    xs: Vec<f32>,
    ys: Vec<f32>,
    slack: f32,
}

impl Crowd {
    #[inline(always)]
    pub fn fill(&mut self, positions: &[DVec2]) {
        self.origin = positions.first().copied().unwrap_or_default();
        for coordinates in [&mut self.xs, &mut self.ys] {
            coordinates.resize(positions.len() + LANES, 0.0);
            coordinates[positions.len()..].fill(f32::NAN);
        }
        // The bits of positive floats order as the floats do, and integers compare faster.
        let (origin, mut size_bits) = (self.origin, 0);
        for ((x, y), position) in self.xs.iter_mut().zip(&mut self.ys).zip(positions) {
            (*x, *y) = (position - origin).as_vec2().into();
            size_bits = size_bits.max((x.abs() + y.abs()).to_bits());
        }
        self.slack = (ROUNDING * (f64::from(f32::from_bits(size_bits)) + 1.0)) as f32;
    }
}

/// One robot's view, ready to be held against many positions.
pub struct Screen {
    viewer: usize,
    apex: Vec2,
    facing: Vec2,
    edge: Vec2,
    slack: f32,
    radius: f32,
    reach: f32,
}

impl Screen {
    #[inline(always)]
    pub fn new(crowd: &Crowd, rank: usize, body: &Body, sensor: &Sensor) -> Self {
        let radius = RADIUS as f32 + crowd.slack;
        Self {
            viewer: rank,
            apex: (apex(body) - crowd.origin).as_vec2(),
            facing: body.facing.as_vec2(),
            edge: sensor.edge.as_vec2(),
            slack: crowd.slack,
            radius,
            reach: sensor.range as f32 + radius,
        }
    }

    /// The rank of a robot that may be seen, in `span` or just past it. None if none in it is.
    #[inline(always)]
    pub fn suspect(&self, crowd: &Crowd, span: Range<usize>) -> Option<usize> {
        let mut first = span.start;
        while first < span.end {
            let end = first + (span.end - first).next_multiple_of(LANES).min(BATCH);
            let (xs, ys) = (crowd.xs[first..end].as_chunks::<LANES>().0, crowd.ys[first..end].as_chunks::<LANES>().0);
            // The nearest robot stays in view longest. A key is a distance, with the robot's place in
            // the batch for its last bits, so one minimum finds both.
            let viewer = self.viewer.wrapping_sub(first) as u32;
            let mut places: [u32; LANES] = std::array::from_fn(|lane| lane as u32);
            let mut keys = [u32::MAX; LANES];
            for (xs, ys) in xs.iter().zip(ys) {
                for lane in 0..LANES {
                    let offset = Vec2::new(xs[lane], ys[lane]) - self.apex;
                    let key = offset.length_squared().to_bits() & !(BATCH as u32 - 1) | places[lane];
                    let passes = self.passes(offset) & (places[lane] != viewer);
                    keys[lane] = if passes { keys[lane].min(key) } else { keys[lane] };
                    places[lane] += LANES as u32;
                }
            }
            let nearest = keys.into_iter().fold(u32::MAX, u32::min);
            if nearest != u32::MAX {
                return Some(first + nearest as usize % BATCH);
            }
            first = end;
        }
        None
    }

    /// The m of [`super::spells`], over the whole crowd. Above 0, nobody is seen.
    #[inline(always)]
    pub fn margin(&self, crowd: &Crowd) -> f32 {
        let end = (crowd.xs.len() - LANES).next_multiple_of(LANES);
        let mut ranks: [u32; LANES] = std::array::from_fn(|lane| lane as u32);
        let mut margins = [1.0_f32; LANES];
        for (xs, ys) in crowd.xs[..end].as_chunks::<LANES>().0.iter().zip(crowd.ys[..end].as_chunks::<LANES>().0) {
            for lane in 0..LANES {
                let local = self.local(Vec2::new(xs[lane], ys[lane]) - self.apex);
                // The cone lies inside its edge and ahead of its apex, so each bounds the gap.
                let (outside, behind) = (self.edge.perp_dot(local), -local.dot(self.edge));
                let gap = if outside > behind { outside } else { behind } - self.radius;
                let margin = gap / (local.x.abs() + local.y + (self.radius + LEVER as f32));
                let narrower = (margin < margins[lane]) & (ranks[lane] != self.viewer as u32);
                margins[lane] = if narrower { margin } else { margins[lane] };
                ranks[lane] += LANES as u32;
            }
        }
        // Read as integers, floats keep their sign, and positive ones their order.
        f32::from_bits(margins.into_iter().map(|margin| margin.to_bits() as i32).fold(i32::MAX, i32::min) as u32)
    }

    /// In the viewer's frame, folded onto its left half.
    #[inline(always)]
    fn local(&self, offset: Vec2) -> Vec2 {
        Vec2::new(offset.dot(self.facing), offset.perp_dot(self.facing).abs())
    }

    #[inline(always)]
    fn passes(&self, offset: Vec2) -> bool {
        let local = self.local(offset);
        let distance_squared = offset.length_squared();
        let ahead = (self.edge.perp_dot(local) <= self.radius) & (local.dot(self.edge) >= -self.slack);
        (ahead & (distance_squared <= self.reach * self.reach)) | (distance_squared <= self.radius * self.radius)
    }
}
