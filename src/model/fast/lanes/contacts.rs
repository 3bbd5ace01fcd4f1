//! The push out of overlaps, in each lane.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, f32x8, f64x4, u8x64};

use super::rounded_positions::{Points, RoundedPositions};
use super::swarms::{HALF, Halves, Lane, LaneSet, Swarms, Vectors, lanes_of, members, rounded_of_each};
use crate::model::rules::{Body, push_on_later};

/// A disc can cover another's sensor from behind only if their centres are this many radii apart: just over √2.
const DEEP_OVERLAP: f64 = 1.42;
/// With up to this many robots the same pairs touch for a long time, so one branch for each pair is fastest.
const FEW_ROBOTS: usize = 4;
const BLOCK: usize = 64;

pub struct Contacts<S: Simd> {
    bodies: Vec<Body>,
    radii: [f64x4<S>; 2],
    diameters: f32x8<S>,
    /// All pairs in order, so that each robot's pushes add up as in the plain tick.
    pairs: Vec<[u16; 2]>,
    /// For each pair, the lanes in which it may overlap. The list is padded to whole blocks.
    near: Vec<LaneSet>,
    /// The push on each robot. The code that reads an entry of this or the next list also clears it, which is faster.
    pub pushes: Vec<Halves<S>>,
    /// For each robot, the lanes in which it overlaps another robot deeply.
    pub deep_overlaps: Vec<LaneSet>,
}

impl<S: Simd> Contacts<S> {
    #[inline(always)]
    pub fn new(swarms: &Swarms<S>, lanes: &[Lane]) -> Self {
        let count = swarms.len();
        let pairs = Vec::from_iter((0..count as u16).flat_map(|i| (i + 1..count as u16).map(move |j| [i, j])));
        let (near, pushes) =
            (vec![0; pairs.len().next_multiple_of(BLOCK)], vec![[Vectors::zero(swarms.simd); 2]; count]);
        let bodies = Vec::from_iter(lanes.iter().map(|lane| lane.rules.body));
        let mut radii = [f64x4::splat(swarms.simd, 0.0); 2];
        bodies.iter().enumerate().for_each(|(lane, body)| radii[lane / HALF][lane % HALF] = body.radius);
        let diameters = rounded_of_each(swarms.simd, lanes, |rules| rules.body.diameter());
        Self { bodies, radii, diameters, pairs, near, pushes, deep_overlaps: vec![0; count] }
    }

    #[inline(always)]
    pub fn find(&mut self, swarms: &Swarms<S>, rounded_positions: &RoundedPositions<S>) {
        let reach = rounded_positions.margin + self.diameters;
        let (count, limit) = (swarms.len(), reach * reach);
        if count <= FEW_ROBOTS {
            for i in 0..count {
                for j in i + 1..count {
                    let near =
                        lanes_within(rounded_positions.places[i], rounded_positions.places[j], limit) & swarms.used;
                    for half in 0..2 {
                        if near & lanes_of(half) != 0 {
                            self.add_push(swarms, [i, j], half);
                        }
                    }
                }
            }
            return;
        }
        let mut rest = &mut self.near[..];
        for (i, &place) in rounded_positions.places.iter().enumerate() {
            let later = &rounded_positions.places[i + 1..];
            let row;
            (row, rest) = rest.split_at_mut(later.len());
            for (near, &other) in row.iter_mut().zip(later) {
                *near = lanes_within(place, other, limit);
            }
        }
        // The processor cannot predict which pairs are near, so they are taken a block at a time.
        for first in (0..self.near.len()).step_by(BLOCK) {
            let near = u8x64::from_slice(swarms.simd, &self.near[first..first + BLOCK]) & swarms.used;
            for half in 0..2 {
                let mut bits = (near & lanes_of(half)).simd_ne(0).to_bitmask();
                while bits != 0 {
                    self.add_push(swarms, self.pairs[first + bits.trailing_zeros() as usize].map(usize::from), half);
                    bits &= bits - 1;
                }
            }
        }
    }

    #[inline(always)]
    fn add_push(&mut self, swarms: &Swarms<S>, [i, j]: [usize; 2], half: usize) {
        let away = swarms.positions[j][half].minus(swarms.positions[i][half]);
        let distance = (away.x * away.x + away.y * away.y).sqrt();
        let deep_overlaps =
            distance.simd_lt(self.radii[half] * DEEP_OVERLAP).to_bitmask() as LaneSet & swarms.used >> (HALF * half);
        if deep_overlaps != 0 {
            self.deep_overlaps[i] |= deep_overlaps << (HALF * half);
            self.deep_overlaps[j] |= deep_overlaps << (HALF * half);
            return add_push_by_lane(
                &swarms.positions,
                &mut self.pushes,
                [i, j],
                swarms.used & lanes_of(half),
                &self.bodies,
            );
        }
        let share = (self.radii[half] - distance * 0.5).max(0.0) / distance;
        let push = Vectors { x: away.x * share, y: away.y * share };
        self.pushes[i][half] = self.pushes[i][half].minus(push);
        self.pushes[j][half] = self.pushes[j][half].plus(push);
    }
}

/// The lanes in which the squared distance between two places is under the `limit`.
#[inline(always)]
fn lanes_within<S: Simd>([x, y]: Points<S>, [other_x, other_y]: Points<S>, limit: f32x8<S>) -> LaneSet {
    let (across, up) = (other_x - x, other_y - y);
    across.mul_add(across, up.mul_sub(up, limit)).simd_lt(0.0).to_bitmask() as LaneSet
}

/// The slow form of `add_push`, which also works for two robots at the same position.
#[cold]
fn add_push_by_lane<S: Simd>(
    positions: &[Halves<S>],
    pushes: &mut [Halves<S>],
    [i, j]: [usize; 2],
    lanes: LaneSet,
    bodies: &[Body],
) {
    for (lane, half) in members(lanes).map(|lane| (lane, lane / HALF)) {
        let push = push_on_later([i, j], positions[j][half].get(lane) - positions[i][half].get(lane), bodies[lane]);
        for (index, push) in [(i, -push), (j, push)] {
            let sum = pushes[index][half].get(lane) + push;
            pushes[index][half].set(lane, sum);
        }
    }
}
