//! The poses of all lanes. Each coordinate of a robot is stored beside the same coordinate in the other lanes.

use fearless_simd::{Select, Simd, SimdBase};
use glam::DVec2;

use super::lane::{Lane, LaneSet, half_and_place, lanes_with, members};
use crate::model::rules::Arena;

/// A point or a direction in each lane of a half.
#[derive(Clone, Copy)]
pub struct Vectors<S: Simd> {
    pub x: S::f64s,
    pub y: S::f64s,
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    pub fn splat(simd: S, vector: DVec2) -> Self {
        Self { x: S::f64s::splat(simd, vector.x), y: S::f64s::splat(simd, vector.y) }
    }

    #[inline(always)]
    pub fn get(&self, place: usize) -> DVec2 {
        DVec2::new(self.x[place], self.y[place])
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, vector: DVec2) {
        (self.x[place], self.y[place]) = vector.into();
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }

    #[inline(always)]
    pub fn times(self, factor: S::f64s) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> S::f64s {
        self.x * other.x + self.y * other.y
    }

    /// As `DVec2::rotate`.
    #[inline(always)]
    pub fn rotate(self, other: Self) -> Self {
        Self { x: self.x * other.x - self.y * other.y, y: self.y * other.x + self.x * other.y }
    }

    /// These vectors, with those of `other` in the lanes of the `mask`.
    #[inline(always)]
    pub fn replaced(self, mask: S::mask64s, other: Self) -> Self {
        Self { x: mask.select(other.x, self.x), y: mask.select(other.y, self.y) }
    }
}

pub type Halves<S> = [Vectors<S>; 2];

#[inline(always)]
pub fn zeros<S: Simd>(simd: S, count: usize) -> Vec<Halves<S>> {
    vec![[Vectors::splat(simd, DVec2::ZERO); 2]; count]
}

#[inline(always)]
pub fn in_lane<S: Simd>(halves: &Halves<S>, lane: usize) -> DVec2 {
    let (half, place) = half_and_place::<S>(lane);
    halves[half].get(place)
}

#[inline(always)]
pub fn set_in_lane<S: Simd>(halves: &mut Halves<S>, lane: usize, vector: DVec2) {
    let (half, place) = half_and_place::<S>(lane);
    halves[half].set(place, vector);
}

/// Each list has an entry for each robot.
pub struct Swarms<S: Simd> {
    pub simd: S,
    /// The lanes that hold a run. The numbers in the other lanes mean nothing.
    pub used: LaneSet,
    pub with_arena: LaneSet,
    pub positions: Vec<Halves<S>>,
    pub facings: Vec<Halves<S>>,
    pub thetas: Vec<[S::f64s; 2]>,
}

impl<S: Simd> Swarms<S> {
    #[inline(always)]
    pub fn of(simd: S, lanes: &[Lane], count: usize) -> Self {
        let (mut positions, mut facings) = (zeros(simd, count), zeros(simd, count));
        let mut thetas = vec![[S::f64s::splat(simd, 0.0); 2]; count];
        for (lane, Lane { state, .. }) in lanes.iter().enumerate() {
            let (half, place) = half_and_place::<S>(lane);
            for (index, robot) in state.discs.iter().enumerate() {
                positions[index][half].set(place, robot.position);
                facings[index][half].set(place, robot.facing());
                thetas[index][half][place] = robot.theta;
            }
        }
        let (used, with_arena) =
            (lanes_with(lanes, |_| true), lanes_with(lanes, |lane| lane.rules.settings.arena != Arena::Open));
        Self { simd, used, with_arena, positions, facings, thetas }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline(always)]
    pub fn theta(&self, index: usize, lane: usize) -> f64 {
        let (half, place) = half_and_place::<S>(lane);
        self.thetas[index][half][place]
    }

    /// Keeps each swarm inside its arena.
    #[inline(always)]
    pub fn confine(&mut self, lanes: &[Lane]) {
        for lane in members(self.with_arena) {
            let rules = lanes[lane].rules;
            for position in &mut self.positions {
                let (old, arena) = (in_lane(position, lane), rules.settings.arena);
                let new = arena.confine(old, rules.body);
                // Writing one lane of a vector delays the next read of that vector.
                if new != old {
                    set_in_lane(position, lane, new);
                }
            }
        }
    }
}
