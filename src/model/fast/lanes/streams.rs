//! The random streams of the lanes. Each gives the same numbers as its run's `RandomStream`.

use fearless_simd::{Simd, SimdBase};

use super::lane::{Lane, of_each};
use crate::model::rules::RandomSource;
use crate::model::rules::noise::{first_state, hash_of_second};

/// What the streams of one source have in common during one second, for each half.
pub struct StreamSeeds<S: Simd>(S, [S::u64s; 2]);

impl<S: Simd> StreamSeeds<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], source: RandomSource) -> Self {
        Self(simd, of_each(simd, lanes, |lane| hash_of_second(lane.state.seed, source, lane.state.at.whole)))
    }

    /// The streams of one half, for the tick that begins at this `part` of the second.
    #[inline(always)]
    pub fn streams(&self, half: usize, part: u32) -> Streams<S> {
        let (mut high, mut low) = (S::u64s::splat(self.0, 0), S::u64s::splat(self.0, 0));
        for place in 0..S::u64s::LEN {
            [high[place], low[place]] = first_state(self.1[half][place], part);
        }
        // The generator makes its state odd.
        Streams { high, low: low | 1 }
    }
}

/// The generator PCG XSL RR 128/64 (MCG) of O'Neill, in each lane of a half. Its state has 128 bits.
pub struct Streams<S: Simd> {
    high: S::u64s,
    low: S::u64s,
}

impl<S: Simd> Streams<S> {
    #[inline(always)]
    pub fn next_u64(&mut self) -> S::u64s {
        const MULTIPLIER: [u64; 2] = [0x2360_ed05_1fc6_5da4, 0x4385_df64_9fcc_f645];
        const LOW_BITS: u64 = u32::MAX as u64;
        // Vectors have no product of 128 bits, so that of the two low words is made from four products of 64 bits.
        let ([a, b], [c, d]) = ([self.low >> 32, self.low & LOW_BITS], [MULTIPLIER[1] >> 32, MULTIPLIER[1] & LOW_BITS]);
        let lowest = b * d;
        let first = a * d + (lowest >> 32);
        let second = b * c + (first & LOW_BITS);
        let carried = a * c + (first >> 32) + (second >> 32);
        self.high = self.high * MULTIPLIER[1] + (self.low * MULTIPLIER[0] + carried);
        self.low = (second << 32) | (lowest & LOW_BITS);

        let (folded, rotation) = (self.high ^ self.low, self.high >> 58);
        (folded >> rotation) | (folded << 1 << (rotation ^ 63))
    }
}
