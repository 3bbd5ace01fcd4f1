//! Ready-made groups of robots.

use std::f64::consts::TAU;

use crate::maths;
use crate::model::lattice::{Node, Site};
use crate::model::layout::{self, hexagonal_packing};
use crate::model::robot::Robot;
use crate::model::world::World;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stamp {
    Robot,
    Pair,
    Triple,
    Ring,
    Hexagon,
}

impl Stamp {
    /// Its robots, around the origin.
    pub fn robots(self, world: World) -> Vec<Robot> {
        let on = |node: Node, c: u8| Site { node, c: c % 6 }.pose(Robot::default());
        let origin = Node::ORIGIN;
        match (self, world) {
            (Self::Robot, _) => vec![Robot::new(0.0, 0.0, TAU / 4.0)],
            (Self::Hexagon, _) => hexagonal_packing(19, world)
                .into_iter()
                .map(|place| Robot::at(place, maths::angle_of(place).rem_euclid(TAU)))
                .collect(),
            (Self::Pair, World::Plane) => layout::pairs(1),
            (Self::Triple, World::Plane) => layout::triple(-world.radius() / 3_f64.sqrt()),
            (Self::Ring, World::Plane) => layout::ring(10),
            // On the lattice, each robot's next node holds another.
            (Self::Pair, World::Lattice) => vec![on(origin, 5), on(origin.moved(0, 1), 2)],
            (Self::Triple, World::Lattice) => vec![on(origin, 0), on(origin.moved(1, 1), 4), on(origin.moved(0, 1), 2)],
            (Self::Ring, World::Lattice) => (0..6).map(|side| on(origin.moved(side, 1), side + 1)).collect(),
        }
    }
}
