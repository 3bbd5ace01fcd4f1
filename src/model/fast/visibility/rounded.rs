//! The positions of a swarm in single precision. A vector holds twice as many of those as of doubles.

use glam::{DVec2, Vec2};

pub const LANES: usize = 16;
/// This many entries after the last robot hold NaN, which no sensor sees.
pub const PADDING: usize = 2 * LANES;
/// Several times the rounding of a dozen `f32` operations, relative to the swarm's size.
const ROUNDING: f64 = 4e-6;

#[derive(Default)]
pub struct RoundedPositions {
    origin: DVec2,
    xs: Vec<f32>,
    ys: Vec<f32>,
    slack: f32,
}

impl RoundedPositions {
    #[inline(always)]
    pub fn fill(&mut self, positions: &[DVec2]) {
        self.origin = positions.first().copied().unwrap_or_default();
        if self.xs.len() != positions.len() + PADDING {
            self.xs = vec![f32::NAN; positions.len() + PADDING];
            self.ys = self.xs.clone();
        }
        // The bits of positive floats have the same order as the floats, and integers compare faster.
        let (origin, mut size_bits) = (self.origin, 0);
        for ((x, y), position) in self.xs.iter_mut().zip(&mut self.ys).zip(positions) {
            (*x, *y) = (position - origin).as_vec2().into();
            size_bits = size_bits.max((x.abs() + y.abs()).to_bits());
        }
        self.slack = (ROUNDING * (f64::from(f32::from_bits(size_bits)) + 1.0)) as f32;
    }

    /// A distance that is worked out from these positions is wrong by less than this.
    #[inline(always)]
    pub fn slack(&self) -> f32 {
        self.slack
    }

    /// A point of the floor, in the coordinates of these positions.
    #[inline(always)]
    pub fn place_of(&self, point: DVec2) -> Vec2 {
        (point - self.origin).as_vec2()
    }

    #[inline(always)]
    pub fn places(&self) -> impl Iterator<Item = Vec2> {
        self.xs[..self.xs.len() - PADDING].iter().zip(&self.ys).map(|(&x, &y)| Vec2::new(x, y))
    }

    /// The x and y of `count` places from `first` on, in whole vectors.
    #[inline(always)]
    pub fn vectors(&self, first: usize, count: usize) -> impl Iterator<Item = (&[f32; LANES], &[f32; LANES])> {
        self.xs[first..][..count].as_chunks().0.iter().zip(self.ys[first..][..count].as_chunks().0)
    }
}
