//! The lanes' positions in single precision, of which a vector holds twice as many.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdNarrow, f32x8};

use super::swarms::{Halves, Swarms};

/// Of the swarm's size. It is four times what the rounding in a test on the sketch can add up to.
const RELATIVE_ERROR: f32 = 4e-6;

pub type Points<S> = [f32x8<S>; 2];

pub struct RoundedPositions<S: Simd> {
    /// Where each lane's first robot began the second, so that a swarm far from the origin loses nothing.
    origins: Halves<S>,
    pub places: Vec<Points<S>>,
    /// No length that is worked out from it is wrong by this much.
    pub margin: f32x8<S>,
}

impl<S: Simd> RoundedPositions<S> {
    #[inline(always)]
    pub fn new(swarms: &Swarms<S>) -> Self {
        let zero = f32x8::splat(swarms.simd, 0.0);
        Self { origins: swarms.positions[0], places: vec![[zero; 2]; swarms.len()], margin: zero }
    }

    #[inline(always)]
    pub fn draw(&mut self, swarms: &Swarms<S>) {
        let mut size = f32x8::splat(swarms.simd, 0.2);
        for (place, [low, high]) in self.places.iter_mut().zip(&swarms.positions) {
            *place = rounded([low.minus(self.origins[0]), high.minus(self.origins[1])]);
            size = size.max(place[0].abs() + place[1].abs());
        }
        self.margin = size.mul_add(RELATIVE_ERROR, 0.2 * RELATIVE_ERROR);
    }
}

#[inline(always)]
pub fn rounded<S: Simd>([low, high]: Halves<S>) -> Points<S> {
    [low.x.narrow(high.x), low.y.narrow(high.y)]
}
