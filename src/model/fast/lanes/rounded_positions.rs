//! The positions of all lanes in single precision. A vector holds twice as many of those as of doubles.

use fearless_simd::{Simd, SimdBase, SimdNarrow, f32x8};

use super::swarms::{Halves, Lane, Swarms, rounded_of_each};

/// The error bound as a share of the swarm's size. It is four times the largest rounding error of one test.
const RELATIVE_ERROR: f32 = 4e-6;

pub type Points<S> = [f32x8<S>; 2];

pub struct RoundedPositions<S: Simd> {
    /// Where the first robot of each lane began the second. Positions are relative to it, which keeps them precise.
    origins: Halves<S>,
    pub places: Vec<Points<S>>,
    /// Every length that is computed from these positions is wrong by less than this.
    pub margin: f32x8<S>,
    /// The size of a swarm counts as at least this, which covers the rounding of the lengths of its body.
    least_size: f32x8<S>,
}

impl<S: Simd> RoundedPositions<S> {
    #[inline(always)]
    pub fn new(swarms: &Swarms<S>, lanes: &[Lane]) -> Self {
        let least_size = rounded_of_each(swarms.simd, lanes, |rules| rules.body.scaled(0.2));
        let zero = f32x8::splat(swarms.simd, 0.0);
        Self { origins: swarms.positions[0], places: vec![[zero; 2]; swarms.len()], margin: zero, least_size }
    }

    #[inline(always)]
    pub fn draw(&mut self, swarms: &Swarms<S>) {
        let mut size = self.least_size;
        for (place, [low, high]) in self.places.iter_mut().zip(&swarms.positions) {
            *place = rounded([low.minus(self.origins[0]), high.minus(self.origins[1])]);
            size = size.max(place[0].abs() + place[1].abs());
        }
        self.margin = (size + self.least_size) * RELATIVE_ERROR;
    }
}

#[inline(always)]
pub fn rounded<S: Simd>([low, high]: Halves<S>) -> Points<S> {
    [low.x.narrow(high.x), low.y.narrow(high.y)]
}
