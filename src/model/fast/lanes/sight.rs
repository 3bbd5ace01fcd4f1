//! Which robots see another robot, in each lane.

use fearless_simd::{Simd, SimdBase, SimdFloat, SimdMask, f32x8};
use glam::DVec2;

use super::rounded_positions::{Points, RoundedPositions, rounded};
use super::swarms::{HALF, Halves, Lane, LaneSet, Swarms, lanes_with, members, rounded_of_each};
use crate::model::rules::Pose;

/// The lengths of each lane's body.
#[derive(Clone, Copy)]
struct Lengths<S: Simd> {
    offset: f32x8<S>,
    radius: f32x8<S>,
}

pub struct Sight<S: Simd> {
    lengths: Lengths<S>,
    /// The turn of each lane's sensor; none if all look straight ahead.
    turns: Option<Points<S>>,
    /// The left edge of each lane's cone; none if all are rays.
    edges: Option<Points<S>>,
    sees: Vec<LaneSet>,
}

impl<S: Simd> Sight<S> {
    #[inline(always)]
    pub fn new(simd: S, lanes: &[Lane], count: usize) -> Self {
        let edges = [
            rounded_of_each(simd, lanes, |rules| rules.cone.edge.x),
            rounded_of_each(simd, lanes, |rules| rules.cone.edge.y),
        ];
        let turns = [
            rounded_of_each(simd, lanes, |rules| rules.cone.turn.x),
            rounded_of_each(simd, lanes, |rules| rules.cone.turn.y),
        ];
        let is_turned = lanes_with(lanes, |lane| lane.rules.cone.turn != DVec2::X) != 0;
        let lengths = Lengths {
            offset: rounded_of_each(simd, lanes, |rules| rules.cone.offset),
            radius: rounded_of_each(simd, lanes, |rules| rules.cone.disc_radius),
        };
        let has_cone = lanes_with(lanes, |lane| lane.rules.cone.edge.y != 0.0) != 0;
        Self { lengths, turns: is_turned.then_some(turns), edges: has_cone.then_some(edges), sees: vec![0; count] }
    }

    /// For each robot, the lanes in which it sees another. In a deep overlap the other may be behind the sensor.
    #[inline(always)]
    pub fn read(
        &mut self,
        lanes: &[Lane],
        swarms: &Swarms<S>,
        rounded_positions: &RoundedPositions<S>,
        deep_overlaps: &mut [LaneSet],
    ) -> &[LaneSet] {
        for (me, ((sees, &facings), deep_overlaps)) in
            self.sees.iter_mut().zip(&swarms.facings).zip(deep_overlaps).enumerate()
        {
            let [cos, sin] = rounded(facings);
            let facing = match self.turns {
                None => [cos, sin],
                Some([x, y]) => [x.mul_sub(cos, y * sin), y.mul_add(cos, x * sin)],
            };
            let miss = match self.edges {
                None => least_miss(&rounded_positions.places, me, facing, self.lengths, None),
                Some(edges) => least_miss(&rounded_positions.places, me, facing, self.lengths, Some(edges)),
            } - self.lengths.radius;
            *sees = miss.simd_lt(0.0).to_bitmask() as LaneSet;
            let doubtful = (miss.abs().simd_le(rounded_positions.margin).to_bitmask() as LaneSet
                | std::mem::take(deep_overlaps))
                & swarms.used;
            if doubtful != 0 {
                *sees = *sees & !doubtful | sees_exactly(lanes, &swarms.positions, facings, me, doubtful);
            }
        }
        &self.sees
    }
}

/// `Cone::sees` as one number for all other robots. It is at most the radius if one of them is seen.
#[inline(always)]
fn least_miss<S: Simd>(
    places: &[Points<S>],
    me: usize,
    [cos, sin]: Points<S>,
    Lengths { offset, radius }: Lengths<S>,
    edge: Option<Points<S>>,
) -> f32x8<S> {
    let [x, y] = places[me];
    let (sensor_ahead, sensor_aside) = (x.mul_add(cos, y.mul_add(sin, offset)), y.mul_sub(cos, x * sin));
    let mut least = f32x8::splat(x.simd, f32::MAX);
    for others in [&places[..me], &places[me + 1..]] {
        for &[x, y] in others {
            let aside = x.mul_add(sin, y.mul_add(-cos, sensor_aside)).abs();
            least = least.min(match edge {
                None => aside.max(x.mul_add(-cos, y.mul_add(-sin, sensor_ahead + radius))),
                Some([edge_x, edge_y]) => {
                    let behind = x.mul_add(-cos, y.mul_add(-sin, sensor_ahead));
                    aside.mul_add(edge_x, behind * edge_y).max(behind.mul_add(edge_x, aside.mul_add(-edge_y, radius)))
                }
            });
        }
    }
    least
}

/// Those of the lanes `among` in which robot `me` sees another.
#[cold]
fn sees_exactly<S: Simd>(
    lanes: &[Lane],
    positions: &[Halves<S>],
    facings: Halves<S>,
    me: usize,
    among: LaneSet,
) -> LaneSet {
    let sees_in = |&lane: &usize| {
        let of_lane = |halves: &Halves<S>| halves[lane / HALF].get(lane);
        let cone = lanes[lane].rules.cone;
        let viewer = cone.viewpoint(&Pose { position: of_lane(&positions[me]), facing: of_lane(&facings), theta: 0.0 });
        positions.iter().enumerate().any(|(other, position)| other != me && cone.sees(viewer, of_lane(position)))
    };
    members(among).filter(sees_in).fold(0, |set, lane| set | 1 << lane)
}
