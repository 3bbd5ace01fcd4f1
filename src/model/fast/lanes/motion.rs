//! The move of a tick, in each lane.

use std::f64::consts::TAU;

use fearless_simd::{Select, Simd, SimdBase, SimdMask, f64x4, mask64x4};

use super::swarms::{HALF, Halves, Lane, LaneSet, Swarms, Vectors, lanes_with};
use crate::model::rules::{Reading, wrapped};

/// One `Motion` for each of the four lanes of a half.
#[derive(Clone, Copy)]
struct Drives<S: Simd> {
    shift: Vectors<S>,
    rotation: Vectors<S>,
    angle: f64x4<S>,
}

/// The motions of a half, for each set of lanes in which the robot sees. A look-up is faster than blending two.
type Table<S> = [Drives<S>; 1 << HALF];

/// The tables of both halves for each robot. If all robots of each swarm are alike, only the first has tables.
pub struct Arcs<S: Simd>(Vec<Table<S>>);

impl<S: Simd> Arcs<S> {
    #[inline(always)]
    pub fn of(simd: S, lanes: &[Lane], count: usize) -> Self {
        let are_alike = lanes_with(lanes, |lane| !lane.rules.has_one_table()) == 0;
        let (zero, mut tables) = (Vectors::zero(simd), Vec::with_capacity(2));
        for index in 0..if are_alike { 1 } else { count } {
            let mut halves = [[Drives { shift: zero, rotation: zero, angle: zero.x }; 2]; 2];
            for (lane, Lane { state, rules }) in lanes.iter().enumerate() {
                for (drives, reading) in halves[lane / HALF].iter_mut().zip(Reading::first(2)) {
                    let arc = rules.arc(index, &state.discs[index], reading.into());
                    drives.shift.set(lane, arc.shift);
                    drives.rotation.set(lane, arc.rotation);
                    drives.angle[lane % HALF] = arc.angle;
                }
            }
            for [blind, seeing] in halves {
                let mut table = [blind; 1 << HALF];
                for (set, drives) in (0..).zip(&mut table) {
                    let sees = mask64x4::from_bitmask(simd, set);
                    drives.shift = choose(sees, seeing.shift, blind.shift);
                    drives.rotation = choose(sees, seeing.rotation, blind.rotation);
                    drives.angle = sees.select(seeing.angle, blind.angle);
                }
                tables.push(table);
            }
        }
        Self(tables)
    }

    /// `reported` has, for each robot, the lanes in which its sensor reports a robot. `shoves` is empty without noise.
    #[inline(always)]
    pub fn drive(&self, swarms: &mut Swarms<S>, reported: &[LaneSet], shoves: &[Halves<S>], pushes: &mut [Halves<S>]) {
        let (Swarms { simd, positions, facings, thetas, .. }, count) = (swarms, reported.len());
        let (positions, facings, thetas) = (&mut positions[..count], &mut facings[..count], &mut thetas[..count]);
        let (pushes, (tables, _)) = (&mut pushes[..count], self.0.as_chunks::<2>());
        for index in 0..count {
            let (tables, sees) = (tables.get(index).unwrap_or(&tables[0]), usize::from(reported[index]));
            let drives = [&tables[0][sees % (1 << HALF)], &tables[1][sees >> HALF]];
            for half in 0..2 {
                let (facing, drive) = (facings[index][half], drives[half]);
                let mut shift = facing.rotate(drive.shift);
                if let Some(shoves) = shoves.get(index) {
                    shift = shift.plus(shoves[half]);
                }
                let push = std::mem::replace(&mut pushes[index][half], Vectors::zero(*simd));
                positions[index][half] = positions[index][half].plus(shift).plus(push);
                facings[index][half] = drive.rotation.rotate(facing);
                thetas[index][half] += drive.angle;
            }
            let [low, high] = thetas[index];
            if (low.min(high).simd_lt(0.0) | low.max(high).simd_ge(TAU)).any_true() {
                wrap(&mut thetas[index], drives);
            }
        }
    }
}

#[inline(always)]
fn choose<S: Simd>(is_first: mask64x4<S>, first: Vectors<S>, second: Vectors<S>) -> Vectors<S> {
    Vectors { x: is_first.select(first.x, second.x), y: is_first.select(first.y, second.y) }
}

/// Wraps the headings that have turned into 0 to 2π, as `Motion::turn` does.
#[cold]
fn wrap<S: Simd>(thetas: &mut [f64x4<S>; 2], drives: [&Drives<S>; 2]) {
    for (thetas, drives) in thetas.iter_mut().zip(drives) {
        (0..HALF).filter(|&lane| drives.angle[lane] != 0.0).for_each(|lane| thetas[lane] = wrapped(thetas[lane]));
    }
}
