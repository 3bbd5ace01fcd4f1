//! The selection, the tools, and the edits that keys and pointer both make.

use std::f64::consts::{FRAC_PI_3, TAU};

use glam::DVec2;

use super::pointer::Drag;
use super::stage::Follow;
use super::studio::Studio;
use crate::maths;
use crate::model::geometry::centroid;
use crate::model::lattice::{Node, Site};
use crate::model::layout::{self, hexagonal_packing};
use crate::model::robot::{Robot, positions};
use crate::model::world::World;
use crate::sim::edit::Edit;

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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tool {
    Select,
    Pan,
    Stamp(Stamp),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Snap {
    Touch,
    Grid,
    Angle,
}

pub struct Editor {
    pub tool: Tool,
    /// Indices into the active side's robots, ascending.
    pub selection: Vec<usize>,
    pub snaps: [bool; 3],
    pub drag: Option<Drag>,
}

impl Default for Editor {
    fn default() -> Self {
        Self { tool: Tool::Select, selection: Vec::new(), snaps: [true, false, true], drag: None }
    }
}

/// The smallest turn that snapping allows.
pub fn turn_step(world: World) -> f64 {
    world.pick(15_f64.to_radians(), FRAC_PI_3)
}

/// What a group turns about. On the lattice that must be a node.
pub fn pivot(robots: &[(usize, Robot)], world: World) -> DVec2 {
    let centre = centroid(&robots.iter().map(|(_, robot)| robot.position).collect::<Vec<_>>());
    world.pick(centre, Node::nearest(centre).position())
}

pub fn shifted(robots: &[(usize, Robot)], by: DVec2, world: World) -> Vec<(usize, Robot)> {
    let by = world.pick(by, Node::nearest(by).position());
    robots.iter().map(|&(index, robot)| (index, Robot { position: robot.position + by, ..robot })).collect()
}

pub fn turned(robots: &[(usize, Robot)], angle: f64, world: World) -> Vec<(usize, Robot)> {
    let (pivot, rotor) = (pivot(robots, world), maths::direction(angle));
    let turn = |robot: Robot| Robot {
        position: pivot + rotor.rotate(robot.position - pivot),
        theta: (robot.theta + angle).rem_euclid(TAU),
        ..robot
    };
    robots.iter().map(|&(index, robot)| (index, turn(robot))).collect()
}

impl Studio {
    pub fn selected(&self) -> Vec<(usize, Robot)> {
        let robots = &self.session.present().robots;
        self.editor.selection.iter().filter_map(|&index| Some((index, *robots.get(index)?))).collect()
    }

    pub fn select(&mut self, indices: impl IntoIterator<Item = usize>) {
        self.editor.selection = indices.into_iter().collect();
        self.editor.selection.sort_unstable();
        self.editor.selection.dedup();
    }

    pub fn select_neighbour(&mut self, step: isize) {
        let count = self.session.present().robots.len() as isize;
        let from = self.editor.selection.first().map_or(if step > 0 { -1 } else { 0 }, |&index| index as isize);
        self.select((from + step).checked_rem_euclid(count).map(|index| index as usize));
    }

    /// Adds robots and selects them.
    pub fn add_robots(&mut self, robots: Vec<Robot>, magnet: f64) -> bool {
        let (first, count) = (self.session.present().robots.len(), robots.len());
        let added = self.edit(Edit::Add { robots, magnet });
        if added {
            self.select(first..first + count);
            self.hold_camera();
        }
        added
    }

    pub fn stamp_at(&mut self, stamp: Stamp, place: DVec2, magnet: f64) -> bool {
        let world = self.world();
        let robots: Vec<_> = stamp.robots(world).into_iter().enumerate().collect();
        self.add_robots(shifted(&robots, place, world).into_iter().map(|(_, robot)| robot).collect(), magnet)
    }

    pub fn replace_robots(&mut self, robots: Vec<(usize, Robot)>, magnet: f64) {
        self.hold_camera();
        self.edit(Edit::Replace { robots, magnet });
    }

    pub fn change_selection(&mut self, change: impl Fn(Robot) -> Robot) {
        let robots = self.selected().into_iter().map(|(index, robot)| (index, change(robot))).collect();
        self.edit(Edit::Replace { robots, magnet: 0.0 });
    }

    pub fn turn_selection(&mut self, angle: f64) {
        self.replace_robots(turned(&self.selected(), angle, self.world()), 0.0);
    }

    pub fn nudge_selection(&mut self, direction: DVec2, fine: bool) {
        let (world, selected) = (self.world(), self.selected());
        // A lattice has no node straight up, so those steps zigzag.
        let row = selected.first().map_or(0, |(_, robot)| Site::of(robot).node.v);
        let zigzag = DVec2::X * direction.y.abs() * if row % 2 == 0 { 0.5 } else { -0.5 };
        let step = world.pick(direction * if fine { 0.001 } else { 0.01 }, direction + zigzag);
        self.replace_robots(shifted(&selected, step, world), 0.0);
    }

    pub fn duplicate_selection(&mut self) {
        let (world, selected) = (self.world(), self.selected());
        let robots: Vec<Robot> = selected.iter().map(|(_, robot)| *robot).collect();
        let width = crate::model::geometry::bounds(positions(&robots)).map_or(0.0, |(low, high)| high.x - low.x);
        let copies = shifted(&selected, DVec2::X * (width + 4.0 * world.radius()), world);
        self.add_robots(copies.into_iter().map(|(_, robot)| robot).collect(), 0.0);
    }

    pub fn delete_selection(&mut self) {
        let selection = std::mem::take(&mut self.editor.selection);
        self.editor.drag = None;
        self.edit(Edit::Remove(selection));
    }

    /// The floor must not slide away under a hand that is editing it.
    fn hold_camera(&mut self) {
        if self.stage.follow == Follow::Swarm || self.editor.drag.is_some() {
            self.stage.follow = Follow::Nothing;
        }
    }
}
