//! The positions of all lanes in single precision. A vector holds twice as many of those as of doubles.

use fearless_simd::{Bytes, Simd, SimdBase, SimdNarrow};

use super::lane::{Lane, rounded_of_each};
use super::swarms::{Halves, Swarms};

/// The error bound as a share of the swarm's size. It is four times the largest rounding error of one test.
const RELATIVE_ERROR: f32 = 4e-6;

pub type Points<S> = [<S as Simd>::f32s; 2];

pub struct RoundedPositions<S: Simd> {
    /// Where the first robot of each lane began the second. Positions are relative to it, which keeps them precise.
    origins: Halves<S>,
    pub places: Vec<Points<S>>,
    /// Every length that is computed from these positions is wrong by less than this.
    pub margin: S::f32s,
    /// The size of a swarm counts as at least this, which covers the rounding of the lengths of its body.
    least_size: S::f32s,
}

impl<S: Simd> RoundedPositions<S> {
    #[inline(always)]
    pub fn new(swarms: &Swarms<S>, lanes: &[Lane]) -> Self {
        let least_size = rounded_of_each(swarms.simd, lanes, |rules| rules.body.scaled(0.2) + rules.cone.offset);
        let zero = S::f32s::splat(swarms.simd, 0.0);
        Self { origins: swarms.positions[0], places: vec![[zero; 2]; swarms.len()], margin: zero, least_size }
    }

    #[inline(always)]
    pub fn update(&mut self, swarms: &Swarms<S>) {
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

/// The smaller number in each lane. If both are negative, it is either of them.
///
/// It compares the bits as integers, which leaves the processor's floating-point units free.
#[inline(always)]
pub fn smaller<S: Simd>(a: S::f32s, b: S::f32s) -> S::f32s {
    a.bitcast::<S::i32s>().min(b.bitcast::<S::i32s>()).bitcast()
}

/// The opposite of [`smaller`].
#[inline(always)]
pub fn larger<S: Simd>(a: S::f32s, b: S::f32s) -> S::f32s {
    a.bitcast::<S::i32s>().max(b.bitcast::<S::i32s>()).bitcast()
}
