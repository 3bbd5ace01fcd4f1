//! Everything besides the robots and the seed that decides a run.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::controller::Controller;
use super::geometry::Disc;
use super::lattice::Site;
use super::robot::{MASS, Robot};
use super::world::World;
use crate::maths;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Physics {
    /// Rapier rigid bodies.
    #[default]
    Rigid,
    /// The authors' rule: each robot backs out of half of each overlap.
    Paper,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Wheels {
    /// A robot that drives into another keeps turning and slides along it.
    #[default]
    Slip,
    /// It neither moves nor turns, as the deadlock theorem assumes.
    Ideal,
}

/// Robots with their own controller and colour.
#[derive(Debug, Clone, PartialEq)]
pub struct Group {
    pub name: String,
    pub controller: Controller,
    pub colour: [u8; 3],
    /// How many of a layout's robots join. Listed robots name their group themselves.
    pub robots: usize,
}

impl Group {
    pub const MOST: usize = 16;

    /// A new group, the `number`-th, coloured from Okabe and Ito's colour-blind-safe set.
    pub fn numbered(number: usize) -> Self {
        const COLOURS: [[u8; 3]; 4] = [[0, 158, 115], [213, 94, 0], [0, 114, 178], [200, 185, 30]];
        let colour = COLOURS[(number - 1) % COLOURS.len()];
        Self { name: format!("Group {number}"), controller: Controller::X_STAR, colour, robots: 0 }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub world: World,
    pub physics: Physics,
    pub wheels: Wheels,
    pub controller: Controller,
    /// The sensor's full angle β; 0 is a ray.
    pub cone: f64,
    /// Measured from the sensor; none is unlimited.
    pub range: Option<f64>,
    pub error_prob: f64,
    /// The largest noise force m*.
    pub motion_noise: f64,
    pub mass: f64,
    pub tick_micros: u32,
    pub arena: Arena,
    pub groups: Vec<Group>,
    /// The lattice's d*; 0 is off.
    pub perturb_after: u16,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            world: World::default(),
            physics: Physics::default(),
            wheels: Wheels::default(),
            controller: Controller::X_STAR,
            cone: 0.0,
            range: None,
            error_prob: 0.0,
            motion_noise: 0.0,
            mass: MASS,
            tick_micros: 5000,
            arena: Arena::Open,
            groups: Vec::new(),
            perturb_after: 0,
        }
    }
}

impl Settings {
    /// These settings in `world`, without those that do not apply there.
    pub fn moved_to(&self, world: World) -> Self {
        if world == self.world {
            return self.clone();
        }
        Self { world, error_prob: self.error_prob, ..Self::default() }
    }

    /// Ticks are whole microseconds, so time adds up without rounding.
    pub fn micros(seconds: f64) -> u32 {
        (seconds * 1e6).round() as u32
    }

    pub fn tick_seconds(&self) -> f64 {
        f64::from(self.tick_micros) / 1e6
    }

    /// How far the largest noise force moves a robot in one tick: F dt² / mass.
    pub fn largest_shove(&self) -> f64 {
        self.motion_noise * maths::squared(self.tick_seconds()) / self.mass
    }

    pub fn group(&self, group: u8) -> Option<&Group> {
        self.groups.get(usize::from(group).checked_sub(1)?)
    }

    pub fn controller_of(&self, group: u8) -> Controller {
        self.group(group).map_or(self.controller, |group| group.controller)
    }

    /// The circle that `robot` drives while it is blind; none if it drives straight.
    pub fn orbit_of(&self, robot: &Robot) -> Option<Disc> {
        match self.world {
            World::Plane => {
                let to_left = self.controller_of(robot.group).wheels(false).orbit_radius()?;
                Some(Disc { centre: robot.beside(to_left), radius: to_left.abs() })
            }
            World::Lattice => Some(Disc { centre: Site::of(robot).centre().position(), radius: 1.0 }),
        }
    }

    pub fn without_noise(&self) -> Self {
        Self { error_prob: 0.0, motion_noise: 0.0, perturb_after: 0, ..self.clone() }
    }

    /// As the deadlock theorem has them: without noise, and with ideal wheels.
    pub fn idealised(&self) -> Self {
        Self { wheels: self.world.pick(Wheels::Ideal, self.wheels), ..self.without_noise() }
    }

    pub fn has_noise(&self) -> bool {
        self.error_prob > 0.0 || self.motion_noise > 0.0 || self.perturb_after > 0
    }
}
