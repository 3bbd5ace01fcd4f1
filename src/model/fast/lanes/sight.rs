//! Which robots see another robot, in each lane.
//!
//! For each robot, one number says by how much its sensor misses the other robots. It is negative if one is seen.

use fearless_simd::{Bytes, ExtractToken, Select, Simd, SimdBase, SimdFloat, SimdMask};
use glam::DVec2;

use super::lane::{Lane, LaneSet, lanes_with, members, rounded_of_each};
use super::rounded_positions::{Points, RoundedPositions, larger, rounded, smaller};
use super::swarms::{Halves, Swarms, in_lane};
use crate::model::rules::Pose;

/// The fields of each lane's `Cone`.
#[derive(Clone, Copy)]
struct Cones<S: Simd> {
    edge: Points<S>,
    range: S::f32s,
    offset: S::f32s,
    turn: Points<S>,
    radius: S::f32s,
}

pub struct Sight<S: Simd> {
    cones: Cones<S>,
    /// Whether any lane's sensor is turned, and whether any is wider than a ray.
    is_turned: bool,
    is_wide: bool,
    /// The lanes in which the sensor has a range, or is beyond the rim.
    need_distances: LaneSet,
    sees: Vec<LaneSet>,
}

impl<S: Simd> Sight<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Self {
        /// Farther than any swarm is wide, and small enough for arithmetic.
        const UNLIMITED: f64 = 1e15;
        let cones = Cones {
            edge: [
                rounded_of_each(simd, lanes, |rules| rules.cone.edge.x),
                rounded_of_each(simd, lanes, |rules| rules.cone.edge.y),
            ],
            range: rounded_of_each(simd, lanes, |rules| rules.cone.range.min(UNLIMITED)),
            offset: rounded_of_each(simd, lanes, |rules| rules.cone.offset),
            turn: [
                rounded_of_each(simd, lanes, |rules| rules.cone.turn.x),
                rounded_of_each(simd, lanes, |rules| rules.cone.turn.y),
            ],
            radius: rounded_of_each(simd, lanes, |rules| rules.cone.disc_radius),
        };
        Self {
            cones,
            is_turned: lanes_with(lanes, |lane| lane.rules.cone.turn != DVec2::X) != 0,
            is_wide: lanes_with(lanes, |lane| lane.rules.cone.edge.y != 0.0) != 0,
            need_distances: lanes_with(lanes, |Lane { rules, .. }| {
                rules.cone.range.is_finite() || rules.cone.offset > rules.body.radius
            }),
            sees: vec![0; count],
        }
    }

    /// For each robot, the lanes in which it sees another.
    #[inline(always)]
    pub fn read(
        &mut self,
        lanes: &[Lane],
        swarms: &Swarms<S>,
        RoundedPositions { places, margin, .. }: &RoundedPositions<S>,
        deep_overlaps: LaneSet,
    ) -> &[LaneSet] {
        let needs_distances = (self.need_distances | deep_overlaps) & swarms.used != 0;
        for (me, (sees, &facings)) in self.sees.iter_mut().zip(&swarms.facings).enumerate() {
            let ([cos, sin], [x, y]) = (rounded(facings), self.cones.turn);
            let facing = if self.is_turned { [x.mul_sub(cos, y * sin), y.mul_add(cos, x * sin)] } else { [cos, sin] };
            let miss = match (needs_distances, self.is_wide) {
                (false, false) => miss_ahead::<S, false>(places, me, facing, &self.cones),
                (false, true) => miss_ahead::<S, true>(places, me, facing, &self.cones),
                (true, false) => miss_by_distance::<S, false>(places, me, facing, &self.cones),
                (true, true) => miss_by_distance::<S, true>(places, me, facing, &self.cones),
            };
            *sees = miss.simd_lt(0.0).to_bitmask() as LaneSet;
            let doubtful = miss.abs().simd_le(*margin).to_bitmask() as LaneSet & swarms.used;
            if doubtful != 0 {
                *sees = *sees & !doubtful | sees_exactly(lanes, &swarms.positions, me, facings, doubtful);
            }
        }
        &self.sees
    }
}

/// The miss of a sensor without a range. It overlooks a robot that covers the sensor from behind.
#[inline(always)]
fn miss_ahead<S: Simd, const IS_WIDE: bool>(
    places: &[Points<S>],
    me: usize,
    [cos, sin]: Points<S>,
    &Cones { edge: [edge_x, edge_y], offset, radius, .. }: &Cones<S>,
) -> S::f32s {
    // A robot is seen if its centre is at most a radius outside the cone's edge, and at most `radius * edge_y` behind
    // the sensor. Both lengths are shifted here so that they have the same limit.
    let limit = if IS_WIDE { radius.mul_add(edge_y, radius) } else { radius };
    let [side_cos, side_sin] = if IS_WIDE { [cos * edge_x, sin * edge_x] } else { [cos, sin] };
    let [x, y] = places[me];
    let (own_ahead, own_aside) = (x.mul_add(cos, y.mul_add(sin, offset)), y.mul_sub(side_cos, x * side_sin));
    let mut least = S::f32s::splat(x.token(), f32::MAX);
    for others in [&places[..me], &places[me + 1..]] {
        for &[x, y] in others {
            let aside = x.mul_add(side_sin, y.mul_add(-side_cos, own_aside));
            least = if IS_WIDE {
                let behind = x.mul_add(-cos, y.mul_add(-sin, own_ahead + radius));
                smaller::<S>(least, larger::<S>(behind.mul_add(edge_y, aside.abs()), behind))
            } else {
                // As an unsigned integer, a negative number is larger than all positive ones.
                let signed = aside.copysign(x.mul_add(cos, y.mul_add(sin, -own_ahead)));
                least.bitcast::<S::u32s>().min(signed.bitcast::<S::u32s>()).bitcast()
            };
        }
    }
    if IS_WIDE { least.max(0.0) - limit } else { least - limit }
}

/// The miss of any sensor: the least distance from its cone to another robot's rim.
#[inline(always)]
fn miss_by_distance<S: Simd, const IS_WIDE: bool>(
    places: &[Points<S>],
    me: usize,
    [cos, sin]: Points<S>,
    &Cones { edge: [edge_x, edge_y], range, offset, radius, .. }: &Cones<S>,
) -> S::f32s {
    let [x, y] = places[me];
    let (own_ahead, own_aside) = (-x.mul_add(cos, y.mul_add(sin, offset)), y.mul_sub(cos, x * sin));
    let (zero, far) = (S::f32s::splat(x.token(), 0.0), S::f32s::splat(x.token(), f32::MAX));
    // The least squared distances: from the cone's edge, and from the sensor to a centre between the edges.
    let (mut from_edge, mut from_sensor) = (far, far);
    for others in [&places[..me], &places[me + 1..]] {
        for &[x, y] in others {
            let (ahead, aside) =
                (x.mul_add(cos, y.mul_add(sin, own_ahead)), x.mul_add(sin, y.mul_add(-cos, own_aside)));
            let (along, outside) = match IS_WIDE {
                true => (aside.abs().mul_add(edge_y, ahead * edge_x), aside.abs().mul_sub(edge_x, ahead * edge_y)),
                false => (ahead, aside),
            };
            let (past_edge, squared) = (along - smaller::<S>(larger::<S>(along, zero), range), outside * outside);
            from_edge = smaller::<S>(from_edge, past_edge.mul_add(past_edge, squared));
            if IS_WIDE {
                let nearer = smaller::<S>(from_sensor, along.mul_add(along, squared));
                from_sensor = outside.simd_lt(zero).select(nearer, from_sensor);
            }
        }
    }
    if IS_WIDE {
        from_edge.sqrt().min((from_sensor.sqrt() - range).max(0.0)) - radius
    } else {
        from_edge.sqrt() - radius
    }
}

/// Those of the lanes `among` in which robot `me` sees another.
#[cold]
fn sees_exactly<S: Simd>(
    lanes: &[Lane],
    positions: &[Halves<S>],
    me: usize,
    facings: Halves<S>,
    among: LaneSet,
) -> LaneSet {
    let sees_in = |&lane: &usize| {
        let (cone, position, facing) = (lanes[lane].rules.cone, in_lane(&positions[me], lane), in_lane(&facings, lane));
        let viewer = cone.viewpoint(&Pose { position, facing, theta: 0.0 });
        positions.iter().enumerate().any(|(other, position)| other != me && cone.sees(viewer, in_lane(position, lane)))
    };
    members(among).filter(sees_in).fold(0, |set, lane| set | 1 << lane)
}
