//! The move of a tick, in each lane.

use std::f64::consts::{PI, TAU};

use fearless_simd::{Select, Simd, SimdBase, SimdMask};

use super::inputs::{Inputs, inputs_in};
use super::lane::{Lane, LaneSet, half_and_place, lanes_with, mask_of};
use super::swarms::{Halves, Swarms, Vectors};
use crate::model::rules::{Motion, wrapped};

/// One `Motion` for each lane of a half.
#[derive(Clone, Copy)]
struct Motions<S: Simd> {
    shift: Vectors<S>,
    rotation: Vectors<S>,
    angle: S::f64s,
}

impl<S: Simd> Motions<S> {
    #[inline(always)]
    fn still(simd: S) -> Self {
        let Motion { shift, angle, rotation } = Motion::STILL;
        let (shift, rotation) = (Vectors::splat(simd, shift), Vectors::splat(simd, rotation));
        Self { shift, rotation, angle: S::f64s::splat(simd, angle) }
    }

    /// These motions, with those of `other` in the lanes of the `mask`.
    #[inline(always)]
    fn replaced(self, mask: S::mask64s, other: Self) -> Self {
        Self {
            shift: self.shift.replaced(mask, other.shift),
            rotation: self.rotation.replaced(mask, other.rotation),
            angle: mask.select(other.angle, self.angle),
        }
    }
}

/// The motions of one state of the memory: for each half, when blind and when seeing.
type StateMotions<S> = [[Motions<S>; 2]; 2];

pub struct Arcs<S: Simd> {
    simd: S,
    states: usize,
    /// The motions of each state, for each robot. If all robots of each swarm are alike, only the first has them.
    tables: Vec<StateMotions<S>>,
    /// The distance from one robot's motions to the next robot's.
    stride: usize,
}

impl<S: Simd> Arcs<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize, states: usize) -> Self {
        let are_alike = lanes_with(lanes, |lane| !lane.rules.has_one_table()) == 0;
        let mut tables = vec![[[Motions::still(simd); 2]; 2]; if are_alike { states } else { count * states }];
        for (index, table) in tables.chunks_mut(states).enumerate() {
            for (memory, halves) in table.iter_mut().enumerate() {
                for (lane, Lane { state, rules }) in lanes.iter().enumerate() {
                    let (half, place) = half_and_place::<S>(lane);
                    for (motions, input) in halves[half].iter_mut().zip(inputs_in(memory)) {
                        let arc = rules.arc(index, &state.discs[index], input);
                        motions.shift.set(place, arc.shift);
                        motions.rotation.set(place, arc.rotation);
                        motions.angle[place] = arc.angle;
                    }
                }
            }
        }
        Self { simd, states, tables, stride: if are_alike { 0 } else { states } }
    }

    /// The motions of robot `index` in one half, as if it faced +x.
    #[inline(always)]
    fn motions(&self, index: usize, half: usize, inputs: Inputs) -> Motions<S> {
        let (table, sees) =
            (&self.tables[index * self.stride..][..self.states], mask_of(self.simd, inputs.sees(), half));
        let mut motions = table[0][half][0].replaced(sees, table[0][half][1]);
        for (state, halves) in table.iter().enumerate().skip(1) {
            let [blind, seeing] = halves[half];
            motions = motions.replaced(mask_of(self.simd, inputs.in_state(state), half), blind.replaced(sees, seeing));
        }
        motions
    }

    /// How each robot's wheels would shift it, if nothing blocked them.
    #[inline(always)]
    pub fn find_shifts(&self, swarms: &Swarms<S>, inputs: &[Inputs], shifts: &mut [Halves<S>]) {
        for (index, ((shifts, facings), &inputs)) in shifts.iter_mut().zip(&swarms.facings).zip(inputs).enumerate() {
            for half in 0..2 {
                shifts[half] = facings[half].rotate(self.motions(index, half, inputs).shift);
            }
        }
    }

    /// Moves all robots, and clears their `pushes`. `blocked` and `shoves` are empty if no lane needs them.
    #[inline(always)]
    pub fn drive(
        &self,
        swarms: &mut Swarms<S>,
        inputs: &[Inputs],
        blocked: &[LaneSet],
        shoves: &[Halves<S>],
        pushes: &mut [Halves<S>],
    ) {
        let (count, still) = (swarms.len(), Motions::still(self.simd));
        let (positions, facings, thetas) =
            (&mut swarms.positions[..], &mut swarms.facings[..count], &mut swarms.thetas[..count]);
        let (inputs, pushes) = (&inputs[..count], &mut pushes[..count]);
        for index in 0..count {
            for half in 0..2 {
                let (facing, mut motions) = (facings[index][half], self.motions(index, half, inputs[index]));
                if let Some(&blocked) = blocked.get(index) {
                    motions = motions.replaced(mask_of(self.simd, blocked, half), still);
                }
                let mut shift = facing.rotate(motions.shift);
                if let Some(shoves) = shoves.get(index) {
                    shift = shift.plus(shoves[half]);
                }
                let push = std::mem::replace(&mut pushes[index][half], still.shift);
                positions[index][half] = positions[index][half].plus(shift).plus(push);
                facings[index][half] = motions.rotation.rotate(facing);
                thetas[index][half] = turned::<S>(thetas[index][half], motions.angle);
            }
        }
    }
}

/// The headings after a turn, as `Motion::turn` gives them.
#[inline(always)]
fn turned<S: Simd>(thetas: S::f64s, angles: S::f64s) -> S::f64s {
    let (thetas, turns) = (thetas + angles, !angles.simd_eq(0.0));
    // Within one turn of the range from 0 to 2π, adding or subtracting 2π gives exactly the remainder.
    if (thetas - PI).abs().simd_gt(2.9 * PI).any_true() {
        return turns.select(wrapped_by_lane::<S>(thetas), thetas);
    }
    let raised = (turns & thetas.simd_lt(0.0)).select(thetas + TAU, thetas);
    (turns & thetas.simd_ge(TAU)).select(thetas - TAU, raised)
}

#[cold]
fn wrapped_by_lane<S: Simd>(mut thetas: S::f64s) -> S::f64s {
    thetas.as_mut_slice().iter_mut().for_each(|theta| *theta = wrapped(*theta));
    thetas
}
