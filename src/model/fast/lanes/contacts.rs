//! The push out of overlaps, and the blocking of ideal wheels, in each lane.

use fearless_simd::{Simd, SimdBase, SimdFloat};

use super::lane::{Lane, LaneSet, lanes_of, lanes_with, members, of_each, set_of};
use super::near_pairs::NearPairs;
use super::swarms::{Halves, Swarms, in_lane, set_in_lane, zeros};
use crate::maths;
use crate::model::rules::touch::COINCIDENT;
use crate::model::rules::{Wheels, push_on_later};

pub struct Contacts<S: Simd> {
    radii: [S::f64s; 2],
    squared_touches: [S::f64s; 2],
    pub with_ideal_wheels: LaneSet,
    /// The push on each robot. The code that reads an entry also clears it, which is faster.
    pub pushes: Vec<Halves<S>>,
    /// For each robot, the lanes in which its ideal wheels are blocked. Empty if no lane has ideal wheels.
    pub blocked: Vec<LaneSet>,
}

impl<S: Simd> Contacts<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Self {
        let with_ideal_wheels = lanes_with(lanes, |lane| lane.rules.settings.wheels == Wheels::Ideal);
        Self {
            radii: of_each(simd, lanes, |lane| lane.rules.body.radius),
            squared_touches: of_each(simd, lanes, |lane| maths::squared(lane.rules.body.touch_distance())),
            with_ideal_wheels,
            pushes: zeros(simd, count),
            blocked: vec![0; if with_ideal_wheels == 0 { 0 } else { count }],
        }
    }

    #[inline(always)]
    pub fn push(&mut self, lanes: &[Lane], swarms: &Swarms<S>, near_pairs: &NearPairs<S>) {
        let (positions, pushes) = (&swarms.positions[..], &mut self.pushes[..swarms.len()]);
        near_pairs.for_each(
            swarms.len(),
            swarms.used,
            #[inline(always)]
            |pair, half| add_push(lanes, positions, pushes, pair, half, self.radii[half], swarms.used),
        );
    }

    /// As [`Contacts::push`], and finds the robots whose wheels would shift them into something that they touch.
    #[inline(always)]
    pub fn push_and_block(
        &mut self,
        lanes: &[Lane],
        swarms: &Swarms<S>,
        near_pairs: &NearPairs<S>,
        shifts: &[Halves<S>],
    ) {
        let (positions, count) = (&swarms.positions[..], swarms.len());
        let (pushes, blocked, shifts) = (&mut self.pushes[..count], &mut self.blocked[..count], &shifts[..count]);
        blocked.fill(0);
        near_pairs.for_each(
            count,
            swarms.used,
            #[inline(always)]
            |[i, j], half| {
                let away = positions[j][half].minus(positions[i][half]);
                let touch = away.dot(away).simd_le(self.squared_touches[half]);
                blocked[i] |= set_of::<S>(touch & shifts[i][half].dot(away).simd_gt(0.0), half);
                blocked[j] |= set_of::<S>(touch & shifts[j][half].dot(away).simd_lt(0.0), half);
                add_push(lanes, positions, pushes, [i, j], half, self.radii[half], swarms.used);
            },
        );
        for lane in members(swarms.with_arena & self.with_ideal_wheels) {
            let rules = lanes[lane].rules;
            for ((blocked, position), shift) in blocked.iter_mut().zip(positions).zip(shifts) {
                let is_opposed =
                    rules.settings.arena.opposes(in_lane(position, lane), in_lane(shift, lane), rules.body);
                *blocked |= LaneSet::from(is_opposed) << lane;
            }
        }
        blocked.iter_mut().for_each(|blocked| *blocked &= self.with_ideal_wheels);
    }
}

/// `push_on_later` for the `used` lanes of one half.
#[inline(always)]
fn add_push<S: Simd>(
    lanes: &[Lane],
    positions: &[Halves<S>],
    pushes: &mut [Halves<S>],
    [i, j]: [usize; 2],
    half: usize,
    radius: S::f64s,
    used: LaneSet,
) {
    let away = positions[j][half].minus(positions[i][half]);
    let distance = away.dot(away).sqrt();
    if set_of::<S>(distance.simd_le(COINCIDENT), half) & used != 0 {
        return add_push_by_lane(lanes, positions, pushes, [i, j], used & lanes_of::<S>(half));
    }
    let push = away.times((radius - distance * 0.5).max(0.0) / distance);
    pushes[i][half] = pushes[i][half].minus(push);
    pushes[j][half] = pushes[j][half].plus(push);
}

/// The slow form of `add_push`, which also works for two robots at the same position.
#[cold]
fn add_push_by_lane<S: Simd>(
    lanes: &[Lane],
    positions: &[Halves<S>],
    pushes: &mut [Halves<S>],
    [i, j]: [usize; 2],
    among: LaneSet,
) {
    for lane in members(among) {
        let away = in_lane(&positions[j], lane) - in_lane(&positions[i], lane);
        let push = push_on_later([i, j], away, lanes[lane].rules.body);
        for (index, push) in [(i, -push), (j, push)] {
            let sum = in_lane(&pushes[index], lane) + push;
            set_in_lane(&mut pushes[index], lane, sum);
        }
    }
}
