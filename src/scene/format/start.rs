//! The `layout` or the `robots` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::*;
use crate::error::{Result, bail};
use crate::maths;
use crate::model::rules::{Node, Robot, Settings, Site, WorldKind};
use crate::model::starts::layout::Layout;
use crate::scene::definition::Start;

/// Declares `LayoutFile` from the layouts that have a number of robots.
macro_rules! layout_file {
    ($($name:ident)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum LayoutFile { $($name(#[serde(deserialize_with = "count")] Whole),)* SharedOrbit }

        pub fn write_layout(layout: Layout, count: Whole) -> LayoutFile {
            match layout { $(Layout::$name => LayoutFile::$name(count),)* Layout::SharedOrbit => LayoutFile::SharedOrbit }
        }

        pub fn read_layout(file: LayoutFile) -> Start {
            match file {
                $(LayoutFile::$name(count) => Start::Layout(Layout::$name, count as usize),)*
                LayoutFile::SharedOrbit => Start::Layout(Layout::SharedOrbit, 2),
            }
        }
    };
}
layout_file!(Random Pairs PairsAndTriple Ring SymmetricCycle Hexagonal);

optional_fields!(RobotFile {
    x: f64 = "x",
    y: f64 = "y",
    theta: f64 = "theta",
    theta_deg: f64 = "theta_deg",
    u: Whole = "u",
    v: Whole = "v",
    c: Whole = "c",
    blocked: Whole = "blocked",
    pinned: bool = "Option::deserialize",
    group: Whole = "group",
    memory: Whole = "memory",
});

impl RobotFile {
    pub fn new(robot: &Robot, settings: &Settings) -> Self {
        let has_state = usize::from(robot.memory) < settings.controller_of(robot.group).states();
        let common = Self {
            pinned: changed(robot.pinned, false),
            group: changed(robot.group.into(), 0),
            memory: changed(robot.memory.into(), 0).filter(|_| has_state),
            ..Self::default()
        };
        match settings.world {
            WorldKind::Plane => {
                Self { x: Some(robot.position.x), y: Some(robot.position.y), theta: Some(robot.theta), ..common }
            }
            WorldKind::Lattice => {
                let Site { node, c } = Site::of(robot);
                Self {
                    u: Some(node.u),
                    v: Some(node.v),
                    c: Some(c.into()),
                    blocked: changed(robot.blocked_streak.into(), 0),
                    ..common
                }
            }
        }
    }

    /// Gives the heading in degrees, if that is shorter and reads back exactly.
    pub fn shorten(&mut self) {
        let degrees = self.theta.map(|theta| maths::rounded(theta.to_degrees(), 2));
        if degrees.map(f64::to_radians) == self.theta {
            (self.theta, self.theta_deg) = (None, degrees);
        }
    }

    pub fn needs_version_3(&self) -> bool {
        self.memory.is_some()
    }

    pub fn into_robot(self, world: WorldKind) -> Result<Robot> {
        let Self { x, y, theta, theta_deg, u, v, c, blocked, pinned, group, memory } = self;
        let robot = Robot {
            pinned: pinned.unwrap_or_default(),
            group: group.unwrap_or_default() as u8,
            memory: memory.unwrap_or_default() as u8,
            blocked_streak: blocked.unwrap_or_default() as u16,
            ..Robot::new(x.unwrap_or_default(), y.unwrap_or_default(), angle("theta", theta, theta_deg)?)
        };
        match world {
            WorldKind::Plane if u.or(v).or(c).or(blocked).is_some() => {
                bail!("`u`, `v`, `c` and `blocked` need `world: lattice`")
            }
            WorldKind::Lattice if x.or(y).or(theta).or(theta_deg).is_some() => {
                bail!("on the lattice give `u`, `v` and `c`, not `x`, `y` and `theta`")
            }
            WorldKind::Plane => Ok(robot),
            WorldKind::Lattice => {
                let node = Node { u: u.unwrap_or_default(), v: v.unwrap_or_default() };
                Ok(Site { node, c: c.unwrap_or_default() as u8 }.pose(robot))
            }
        }
    }
}
