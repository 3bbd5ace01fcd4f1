//! Stamps: ready-made groups of robots that one click places.

use std::f64::consts::TAU;

use glam::DVec2;

use crate::maths;
use crate::model::rules::{Body, Node, Robot, Settings, Site, WorldKind, hexagonal_packing};
use crate::model::starts::layout;

/// The heading of a robot that was placed and not aimed.
const UNAIMED: f64 = TAU / 4.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stamp {
    Robot,
    Object,
    Pair,
    Triple,
    Ring,
    Hexagon,
}

impl Stamp {
    /// The stamp's robots, around the origin.
    pub fn robots(self, settings: &Settings) -> Vec<Robot> {
        let (world, body) = (settings.world, settings.body());
        let on = |node: Node, c: u8| Site { node, c: c % 6 }.pose(Robot::default());
        let origin = Node::ORIGIN;
        match (self, world) {
            (Self::Robot, _) => vec![Robot::new(0.0, 0.0, UNAIMED)],
            (Self::Object, _) => vec![Robot::object(DVec2::ZERO)],
            (Self::Hexagon, _) => hexagonal_packing(19, body)
                .into_iter()
                .map(|place| Robot::at(place, maths::angle_of(place).rem_euclid(TAU)))
                .collect(),
            (Self::Pair, WorldKind::Plane) => layout::pairs(1, body),
            (Self::Triple, WorldKind::Plane) => layout::triple(-body.radius / 3_f64.sqrt(), body),
            (Self::Ring, WorldKind::Plane) => layout::ring(10, body),
            // On the lattice, each robot's next node holds another.
            (Self::Pair, WorldKind::Lattice) => vec![on(origin, 5), on(origin.moved(0, 1), 2)],
            (Self::Triple, WorldKind::Lattice) => {
                vec![on(origin, 0), on(origin.moved(1, 1), 4), on(origin.moved(0, 1), 2)]
            }
            (Self::Ring, WorldKind::Lattice) => (0..6).map(|side| on(origin.moved(side, 1), side + 1)).collect(),
        }
    }
}

/// Turns the last robot away from the robots that it touches, as a deadlock needs. With `also_partner`, a neighbour
/// that was never aimed and touches no other robot turns away too.
pub fn back_to_back(robots: &[Robot], body: Body, also_partner: bool) -> Vec<(usize, Robot)> {
    let touching = |index: usize| -> Vec<usize> {
        let touches = |other: &usize| robots[*other].position.distance(robots[index].position) < body.touch_distance();
        (0..robots.len()).filter(|&other| other != index).filter(touches).collect()
    };
    let turned_away = |index: usize| {
        let away: DVec2 = touching(index).iter().map(|&other| robots[index].position - robots[other].position).sum();
        let theta = maths::rounded(maths::angle_of(away.try_normalize()?).rem_euclid(TAU).to_degrees(), 2).to_radians();
        Some((index, Robot { theta, ..robots[index] }))
    };
    let Some(last) = robots.len().checked_sub(1) else { return Vec::new() };
    let is_unaimed =
        |&index: &usize| robots[index].theta == UNAIMED && !robots[index].pinned && touching(index).len() == 1;
    let partners = touching(last).into_iter().filter(|index| also_partner && is_unaimed(index));
    partners.chain([last]).filter_map(turned_away).collect()
}
