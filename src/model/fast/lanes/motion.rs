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

/// The motions of one half, in one state of the memory.
#[derive(Clone, Copy)]
struct Choices<S: Simd> {
    blind: Motions<S>,
    seeing: Motions<S>,
}

impl<S: Simd> Choices<S> {
    /// A half of up to 4 lanes has so few combinations of readings that a table of all their motions is faster.
    const TABLE_ROWS: usize = if S::f64s::LEN <= 4 { 1 << S::f64s::LEN } else { 0 };

    /// `sees` has the half's first lane in its lowest bit.
    #[inline(always)]
    fn chosen(&self, simd: S, sees: LaneSet) -> Motions<S> {
        self.blind.replaced(mask_of(simd, sees, 0), self.seeing)
    }
}

pub struct Arcs<S: Simd> {
    simd: S,
    states: usize,
    /// For each robot, state and half. If all robots of each swarm are alike, only the first robot has them.
    choices: Vec<Choices<S>>,
    /// The `TABLE_ROWS` of each of the `choices`.
    tables: Vec<Motions<S>>,
    /// The distance from one robot's choices to the next robot's.
    stride: usize,
}

impl<S: Simd> Arcs<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize, states: usize) -> Self {
        let are_alike = lanes_with(lanes, |lane| !lane.rules.has_one_table()) == 0;
        let still = Choices { blind: Motions::still(simd), seeing: Motions::still(simd) };
        let mut choices = vec![still; 2 * if are_alike { states } else { count * states }];
        for (index, of_robot) in choices.chunks_mut(2 * states).enumerate() {
            for (memory, halves) in of_robot.chunks_mut(2).enumerate() {
                for (lane, Lane { state, rules }) in lanes.iter().enumerate() {
                    let (half, place) = half_and_place::<S>(lane);
                    let Choices { blind, seeing } = &mut halves[half];
                    for (motions, input) in [blind, seeing].into_iter().zip(inputs_in(memory)) {
                        let arc = rules.arc(index, &state.discs[index], input);
                        motions.shift.set(place, arc.shift);
                        motions.rotation.set(place, arc.rotation);
                        motions.angle[place] = arc.angle;
                    }
                }
            }
        }
        let mut tables = Vec::with_capacity(choices.len() * Choices::<S>::TABLE_ROWS);
        for choices in &choices {
            for sees in 0..Choices::<S>::TABLE_ROWS {
                tables.push(choices.chosen(simd, sees as LaneSet));
            }
        }
        Self { simd, states, choices, tables, stride: if are_alike { 0 } else { 2 * states } }
    }

    #[inline(always)]
    fn motions_in_state(&self, index: usize, state: usize, half: usize, inputs: Inputs) -> Motions<S> {
        let (number, sees) = (index * self.stride + 2 * state + half, inputs.sees() >> (S::f64s::LEN * half));
        match Choices::<S>::TABLE_ROWS {
            0 => self.choices[number].chosen(self.simd, sees),
            rows => self.tables[number * rows + usize::from(sees) % rows],
        }
    }

    /// The motions of robot `index` in one half, as if it faced +x.
    #[inline(always)]
    fn motions(&self, index: usize, half: usize, inputs: Inputs) -> Motions<S> {
        let mut motions = self.motions_in_state(index, 0, half, inputs);
        for state in 1..self.states {
            let is_in_state = mask_of(self.simd, inputs.in_state(state), half);
            motions = motions.replaced(is_in_state, self.motions_in_state(index, state, half, inputs));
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
            let angles = of_both_halves(
                #[inline(always)]
                |half| {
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
                    motions.angle
                },
            );
            thetas[index] = turned::<S>(thetas[index], angles);
        }
    }
}

/// The compiler does not unroll a loop over the halves if its body is long.
#[inline(always)]
fn of_both_halves<T>(mut of_half: impl FnMut(usize) -> T) -> [T; 2] {
    [of_half(0), of_half(1)]
}

/// The headings after a turn, as `Motion::turn` gives them.
#[inline(always)]
fn turned<S: Simd>(thetas: [S::f64s; 2], angles: [S::f64s; 2]) -> [S::f64s; 2] {
    let [low, high] = [thetas[0] + angles[0], thetas[1] + angles[1]];
    if (low.min(high).simd_lt(0.0) | low.max(high).simd_ge(TAU)).any_true() {
        return [wrapped_where_turned::<S>(low, angles[0]), wrapped_where_turned::<S>(high, angles[1])];
    }
    [low, high]
}

#[inline(always)]
fn wrapped_where_turned<S: Simd>(thetas: S::f64s, angles: S::f64s) -> S::f64s {
    let turns = !angles.simd_eq(0.0);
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
