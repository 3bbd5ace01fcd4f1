//! The pairs of robots that may touch, in each lane.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, u16x32};

use super::lane::{Lane, LaneSet, lanes_of, rounded_of_each};
use super::rounded_positions::{RoundedPositions, smaller};
use crate::model::rules::Wheels;

/// A disc can cover another's sensor from behind only if their centres are this many radii apart: just over √2.
const DEEP_OVERLAP: f64 = 1.42;
const BLOCK: usize = 64;

pub struct NearPairs<S: Simd> {
    simd: S,
    /// Robots that are farther apart than this have no effect on each other's motion.
    reach: S::f32s,
    deep_overlap: S::f32s,
    /// All pairs in order, so that each robot's pushes add up as in the plain tick.
    pairs: Vec<[u16; 2]>,
    /// For each pair, the lanes in which it is near. The list is padded to whole blocks.
    near: Vec<LaneSet>,
}

impl<S: Simd> NearPairs<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Self {
        let mut pairs = Vec::with_capacity(count * count / 2);
        (0..count as u16).for_each(|i| pairs.extend((i + 1..count as u16).map(|j| [i, j])));
        let reach = rounded_of_each(simd, lanes, |rules| match rules.settings.wheels {
            Wheels::Slip => rules.body.diameter(),
            Wheels::Ideal => rules.body.touch_distance(),
        });
        let deep_overlap = rounded_of_each(simd, lanes, |rules| rules.body.radius * DEEP_OVERLAP);
        Self { simd, reach, deep_overlap, near: vec![0; pairs.len().next_multiple_of(BLOCK)], pairs }
    }

    /// Returns the lanes in which two robots may overlap deeply.
    #[inline(always)]
    pub fn find(&mut self, RoundedPositions { places, margin, .. }: &RoundedPositions<S>) -> LaneSet {
        let [reach, deep_overlap] = [self.reach + *margin, self.deep_overlap + *margin];
        let (limit, mut least, mut rest) = (reach * reach, S::f32s::splat(self.simd, f32::MAX), &mut self.near[..]);
        for (i, &[x, y]) in places.iter().enumerate() {
            let later = &places[i + 1..];
            let row;
            (row, rest) = rest.split_at_mut(later.len());
            for (near, &[other_x, other_y]) in row.iter_mut().zip(later) {
                let (across, up) = (other_x - x, other_y - y);
                let squared = across.mul_add(across, up * up);
                *near = squared.simd_lt(limit).to_bitmask() as LaneSet;
                least = smaller::<S>(least, squared);
            }
        }
        least.simd_lt(deep_overlap * deep_overlap).to_bitmask() as LaneSet
    }

    /// Visits each pair with each half in which it is near in one of the lanes `among`.
    #[inline(always)]
    pub fn for_each(&self, count: usize, among: LaneSet, mut visit: impl FnMut([usize; 2], usize)) {
        // With so few robots the same pairs touch for a long time, so one branch for each pair is fastest.
        if count <= 4 {
            let mut number = 0;
            for i in 0..count {
                for j in i + 1..count {
                    for half in 0..2 {
                        if self.near[number] & among & lanes_of::<S>(half) != 0 {
                            visit([i, j], half);
                        }
                    }
                    number += 1;
                }
            }
            return;
        }
        // The processor cannot predict which pairs are near, so they are taken a block at a time.
        for (near, pairs) in self.near.as_chunks::<BLOCK>().0.iter().zip(self.pairs.chunks(BLOCK)) {
            let (low, high) = near.split_at(BLOCK / 2);
            let (low, high) = (u16x32::from_slice(self.simd, low), u16x32::from_slice(self.simd, high));
            for half in 0..2 {
                let lanes = among & lanes_of::<S>(half);
                let mut bits = (low & lanes).simd_ne(0).to_bitmask() | (high & lanes).simd_ne(0).to_bitmask() << 32;
                while bits != 0 {
                    let [i, j] = pairs[bits.trailing_zeros() as usize];
                    visit([i.into(), j.into()], half);
                    bits &= bits - 1;
                }
            }
        }
    }
}
