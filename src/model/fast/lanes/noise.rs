//! Sensor errors and motion noise. Each lane draws from its own streams, as it would alone.

use fearless_simd::{Bytes, Select, Simd, SimdBase, SimdFloat, SimdMask};

use super::lane::{Lane, LaneSet, lanes_of, lanes_with, of_each, set_of};
use super::streams::StreamSeeds;
use super::swarms::{Halves, Vectors, zeros};
use crate::model::rules::{RandomSource, Reading};

/// A random `f64` from 0 to 1 is this many of a draw's highest bits.
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS;

pub struct SensorErrors<S: Simd> {
    lanes: LaneSet,
    seeds: StreamSeeds<S>,
    /// A reading is flipped if its draw is below this: for a blind and for a seeing robot, and for each half.
    limits: [[S::u64s; 2]; 2],
    reported: Vec<LaneSet>,
}

impl<S: Simd> SensorErrors<S> {
    /// `None` if no lane has sensor errors.
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Option<Self> {
        let limit =
            |lane: &Lane, truth| (lane.rules.flip_chance(truth) * (1_u64 << FRACTION_BITS) as f64).ceil() as u64;
        Some(Self {
            lanes: Some(lanes_with(lanes, |lane| lane.rules.can_misread())).filter(|&lanes| lanes != 0)?,
            seeds: StreamSeeds::new(simd, lanes, RandomSource::SensorError),
            limits: [
                of_each(simd, lanes, |lane| limit(lane, Reading::NOTHING)),
                of_each(simd, lanes, |lane| limit(lane, Reading::SOMETHING)),
            ],
            reported: vec![0; count],
        })
    }

    /// What the sensors report for these true readings, in the tick that begins at this `part` of the second.
    #[inline(always)]
    pub fn reported(&mut self, part: u32, truths: &[LaneSet]) -> &[LaneSet] {
        let mut streams = [self.seeds.streams(0, part), self.seeds.streams(1, part)];
        for (reported, &truth) in self.reported.iter_mut().zip(truths) {
            let mut flips = 0;
            for (half, streams) in streams.iter_mut().enumerate() {
                if self.lanes & lanes_of::<S>(half) != 0 {
                    let draws = streams.next_u64() >> (u64::BITS - FRACTION_BITS);
                    flips |= set_of::<S>(draws.simd_lt(self.limits[0][half]), half) & !truth;
                    flips |= set_of::<S>(draws.simd_lt(self.limits[1][half]), half) & truth;
                }
            }
            *reported = truth ^ flips;
        }
        &self.reported
    }
}

pub struct MotionNoise<S: Simd> {
    simd: S,
    lanes: LaneSet,
    seeds: StreamSeeds<S>,
    largest: [S::f64s; 2],
    /// For each robot, the draws that were accepted. The last entry takes the draws that no robot needs.
    draws: Vec<S::u64s>,
    shoves: Vec<Halves<S>>,
}

impl<S: Simd> MotionNoise<S> {
    /// `None` if no lane has motion noise.
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Option<Self> {
        Some(Self {
            simd,
            lanes: Some(lanes_with(lanes, |lane| lane.rules.largest_shove > 0.0)).filter(|&lanes| lanes != 0)?,
            seeds: StreamSeeds::new(simd, lanes, RandomSource::Motion),
            largest: of_each(simd, lanes, |lane| lane.rules.largest_shove),
            draws: vec![S::u64s::splat(simd, 0); count + 1],
            shoves: zeros(simd, count),
        })
    }

    /// `noise::shove` for each robot, in the tick that begins at this `part` of the second.
    #[inline(always)]
    pub fn shoves(&mut self, part: u32) -> &[Halves<S>] {
        let count = self.shoves.len() as u64;
        for half in (0..2).filter(|&half| self.lanes & lanes_of::<S>(half) != 0) {
            let (mut streams, mut accepted) = (self.seeds.streams(half, part), S::u64s::splat(self.simd, 0));
            // Each lane rejects other draws, so each has its own place in the list.
            while accepted.simd_lt(count).any_true() {
                let (draws, places) = (streams.next_u64(), accepted.min(count));
                for lane in 0..S::u64s::LEN {
                    self.draws[places[lane] as usize][lane] = draws[lane];
                }
                let point = points_of_square::<S>(draws);
                accepted = point.dot(point).simd_le(1.0).select(accepted + 1, accepted);
            }
            for (shoves, &draws) in self.shoves.iter_mut().zip(&self.draws) {
                let point = points_of_square::<S>(draws);
                shoves[half] = point.times(point.dot(point).sqrt() * self.largest[half]);
            }
        }
        &self.shoves
    }
}

/// `noise::point_of_square` for each lane's draw.
#[inline(always)]
fn points_of_square<S: Simd>(draws: S::u64s) -> Vectors<S> {
    Vectors { x: coordinates::<S>(draws & u64::from(u32::MAX)), y: coordinates::<S>(draws >> 32) }
}

/// Maps the signed 32-bit number in each lane to the range from -1 to 1.
#[inline(always)]
fn coordinates<S: Simd>(bits: S::u64s) -> S::f64s {
    // The lowest bits of a double near 2⁵² count whole numbers, so this converts the number without rounding.
    const SHIFT: f64 = ((1_u64 << 52) + (1 << 31)) as f64;
    ((bits ^ SHIFT.to_bits()).bitcast::<S::f64s>() - SHIFT + 0.5) * (1.0 / 2_147_483_648.0)
}
