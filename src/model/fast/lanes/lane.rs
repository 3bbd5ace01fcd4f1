//! One lane, and sets of lanes.

use fearless_simd::{Level, Simd, SimdBase, SimdMask, dispatch};

use crate::model::fast::prepared::PreparedRules;
use crate::model::rules::State;

/// One run in a lane, at a whole second.
pub struct Lane<'a> {
    pub state: &'a mut State,
    pub rules: &'a PreparedRules,
}

/// A bit for each lane.
pub type LaneSet = u16;

/// How many lanes this processor has: one for each single-precision number in a vector. That is 4, 8 or 16.
pub fn lane_count() -> usize {
    dispatch!(Level::new(), simd => count_of(simd))
}

#[inline(always)]
pub fn count_of<S: Simd>(_: S) -> usize {
    S::f32s::LEN
}

/// A vector of doubles holds only half of the lanes. Returns a lane's half, and its place in that half.
#[inline(always)]
pub fn half_and_place<S: Simd>(lane: usize) -> (usize, usize) {
    (lane / S::f64s::LEN, lane % S::f64s::LEN)
}

/// The lanes of one `half` in which the `mask` is true.
#[inline(always)]
pub fn set_of<S: Simd>(mask: S::mask64s, half: usize) -> LaneSet {
    (mask.to_bitmask() as LaneSet) << (S::f64s::LEN * half)
}

/// The opposite of [`set_of`].
#[inline(always)]
pub fn mask_of<S: Simd>(simd: S, set: LaneSet, half: usize) -> S::mask64s {
    S::mask64s::from_bitmask(simd, u64::from(set >> (S::f64s::LEN * half)))
}

#[inline(always)]
pub fn lanes_of<S: Simd>(half: usize) -> LaneSet {
    ((1 << S::f64s::LEN) - 1) << (S::f64s::LEN * half)
}

/// The numbers of the lanes in a set.
pub fn members(set: LaneSet) -> impl Iterator<Item = usize> {
    let without_lowest = |&rest: &LaneSet| Some(rest & rest.wrapping_sub(1));
    let sets = std::iter::successors(Some(set), without_lowest);
    sets.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The set of lanes for which `has` is true.
pub fn lanes_with(lanes: &[Lane], has: impl Fn(&Lane) -> bool) -> LaneSet {
    lanes.iter().rfold(0, |set, lane| set << 1 | LaneSet::from(has(lane)))
}

/// One number of each lane, in single precision.
#[inline(always)]
pub fn rounded_of_each<S: Simd>(simd: S, lanes: &[Lane], number: impl Fn(&PreparedRules) -> f64) -> S::f32s {
    let mut numbers = S::f32s::splat(simd, 0.0);
    lanes.iter().enumerate().for_each(|(lane, Lane { rules, .. })| numbers[lane] = number(rules) as f32);
    numbers
}

/// One 64-bit number of each lane, in two halves.
#[inline(always)]
pub fn of_each<S: Simd, V: SimdBase<S, Element: Default>>(
    simd: S,
    lanes: &[Lane],
    number: impl Fn(&Lane) -> V::Element,
) -> [V; 2] {
    let mut halves = [V::splat(simd, V::Element::default()); 2];
    lanes.iter().enumerate().for_each(|(index, lane)| halves[index / V::LEN][index % V::LEN] = number(lane));
    halves
}
