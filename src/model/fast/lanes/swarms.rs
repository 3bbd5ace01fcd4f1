//! The poses of all lanes. Each coordinate of a robot is stored beside the same coordinate in the other lanes.

use fearless_simd::{Simd, SimdBase, f32x8, f64x4};
use glam::DVec2;

use crate::model::fast::prepared::PreparedRules;
use crate::model::rules::{Arena, State};

pub const LANES: usize = 8;
/// Doubles are processed in two halves of four lanes, so a half without contacts needs no square roots.
pub const HALF: usize = LANES / 2;

/// A bit for each lane.
pub type LaneSet = u8;

#[inline(always)]
pub fn lanes_of(half: usize) -> LaneSet {
    ((1 << HALF) - 1) << (HALF * half)
}

/// The numbers of the lanes in a set.
pub fn members(set: LaneSet) -> impl Iterator<Item = usize> {
    (0..LANES).filter(move |lane| set >> lane & 1 == 1)
}

/// One run in a lane, at a whole second.
pub struct Lane<'a> {
    pub state: &'a mut State,
    pub rules: &'a PreparedRules,
}

/// The set of lanes for which `has` is true.
pub fn lanes_with(lanes: &[Lane], has: impl Fn(&Lane) -> bool) -> LaneSet {
    lanes.iter().rfold(0, |set, lane| set << 1 | u8::from(has(lane)))
}

/// One number of each lane, in single precision.
#[inline(always)]
pub fn rounded_of_each<S: Simd>(simd: S, lanes: &[Lane], number: impl Fn(&PreparedRules) -> f64) -> f32x8<S> {
    let mut numbers = f32x8::splat(simd, 0.0);
    lanes.iter().enumerate().for_each(|(lane, Lane { rules, .. })| numbers[lane] = number(rules) as f32);
    numbers
}

/// A point or a direction in each lane of a half.
#[derive(Clone, Copy)]
pub struct Vectors<S: Simd> {
    pub x: f64x4<S>,
    pub y: f64x4<S>,
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self { x: f64x4::splat(simd, 0.0), y: f64x4::splat(simd, 0.0) }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> DVec2 {
        DVec2::new(self.x[lane % HALF], self.y[lane % HALF])
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, vector: DVec2) {
        (self.x[lane % HALF], self.y[lane % HALF]) = vector.into();
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }

    /// As `DVec2::rotate`.
    #[inline(always)]
    pub fn rotate(self, other: Self) -> Self {
        Self { x: self.x * other.x - self.y * other.y, y: self.y * other.x + self.x * other.y }
    }
}

pub type Halves<S> = [Vectors<S>; 2];

/// Each list has an entry for each robot.
pub struct Swarms<S: Simd> {
    pub simd: S,
    /// The lanes that hold a run. The numbers in the other lanes mean nothing.
    pub used: LaneSet,
    pub positions: Vec<Halves<S>>,
    pub facings: Vec<Halves<S>>,
    pub thetas: Vec<[f64x4<S>; 2]>,
    with_arena: LaneSet,
}

impl<S: Simd> Swarms<S> {
    #[inline(always)]
    pub fn of(simd: S, lanes: &[Lane], count: usize) -> Self {
        let zero = Vectors::zero(simd);
        let (mut positions, mut facings) = (vec![[zero; 2]; count], vec![[zero; 2]; count]);
        let mut thetas = vec![[zero.x; 2]; count];
        for (lane, Lane { state, .. }) in lanes.iter().enumerate() {
            for (index, robot) in state.discs.iter().enumerate() {
                positions[index][lane / HALF].set(lane, robot.position);
                facings[index][lane / HALF].set(lane, robot.facing());
                thetas[index][lane / HALF][lane % HALF] = robot.theta;
            }
        }
        let (used, with_arena) =
            (lanes_with(lanes, |_| true), lanes_with(lanes, |lane| lane.rules.settings.arena != Arena::Open));
        Self { simd, used, positions, facings, thetas, with_arena }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    #[inline(always)]
    pub fn position(&self, index: usize, lane: usize) -> DVec2 {
        self.positions[index][lane / HALF].get(lane)
    }

    #[inline(always)]
    pub fn theta(&self, index: usize, lane: usize) -> f64 {
        self.thetas[index][lane / HALF][lane % HALF]
    }

    /// Keeps each swarm inside its arena.
    #[inline(always)]
    pub fn confine(&mut self, lanes: &[Lane]) {
        if self.with_arena != 0 {
            for lane in members(self.with_arena) {
                for places in self.positions.iter_mut().map(|halves| &mut halves[lane / HALF]) {
                    places
                        .set(lane, lanes[lane].rules.settings.arena.confine(places.get(lane), lanes[lane].rules.body));
                }
            }
        }
    }
}
