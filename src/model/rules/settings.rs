//! Everything besides the robots and the seed that decides a run.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::controller::Controller;
use super::reading::Reading;
use super::robot::MASS;
use super::sensor::SensorKind;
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
    pub sensor: SensorKind,
    /// It suits the sensor, as every group's does.
    pub controller: Controller,
    /// The sensor's full angle β; 0 is a ray.
    pub cone: f64,
    /// Measured from the sensor; none is unlimited.
    pub range: Option<f64>,
    pub error_prob: f64,
    /// The chance that nothing is read as a sighting, and that a sighting is read as nothing.
    pub false_sighting: f64,
    pub missed_sighting: f64,
    /// The time between two readings; 0 is every tick.
    pub sensor_period_micros: u32,
    /// The largest noise force m*.
    pub motion_noise: f64,
    /// The largest share by which a wheel is always too fast or too slow.
    pub wheel_bias: f64,
    /// The share of its square that a random start's discs fill.
    pub density: f64,
    pub mass: f64,
    pub tick_micros: u32,
    pub arena: Arena,
    pub groups: Vec<Group>,
    /// Whether the groups are kinds: they follow the main controller, and share a layout's robots equally with
    /// the main swarm.
    pub has_kinds: bool,
    /// The lattice's d*; 0 is off.
    pub perturb_after: u16,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            world: World::default(),
            physics: Physics::default(),
            wheels: Wheels::default(),
            sensor: SensorKind::default(),
            controller: Controller::X_STAR,
            cone: 0.0,
            range: None,
            error_prob: 0.0,
            false_sighting: 0.0,
            missed_sighting: 0.0,
            sensor_period_micros: 0,
            motion_noise: 0.0,
            wheel_bias: 0.0,
            density: 0.02,
            mass: MASS,
            tick_micros: 5000,
            arena: Arena::Open,
            groups: Vec::new(),
            has_kinds: false,
            perturb_after: 0,
        }
    }
}

impl Settings {
    /// In seconds.
    pub const LONGEST_TICK: f64 = 0.02;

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
        self.group(group).filter(|_| !self.has_kinds).map_or(self.controller, |group| group.controller)
    }

    /// Gives every controller as many pairs as the sensor has readings.
    pub fn set_sensor(&mut self, sensor: SensorKind) {
        (self.sensor, self.controller) = (sensor, self.controller.fitted(sensor));
        self.groups.iter_mut().for_each(|group| group.controller = group.controller.fitted(sensor));
        if self.has_kinds {
            self.set_kinds(self.kinds());
        }
    }

    /// Sets the main controller. Sorting is a task for all groups together, so there they get it too.
    pub fn try_controller(&mut self, controller: Controller) {
        self.controller = controller;
        if self.sensor == SensorKind::Kin && !self.has_kinds {
            self.groups.iter_mut().for_each(|group| group.controller = controller);
        }
    }

    /// How many kinds there are; 1 if the groups are not kinds.
    pub fn kinds(&self) -> usize {
        1 + if self.has_kinds { self.groups.len() } else { 0 }
    }

    /// Names and colours that groups already have are kept.
    pub fn set_kinds(&mut self, kinds: usize) {
        let kind = |number: usize| {
            let fresh = Group { name: format!("Kind {}", number + 1), ..Group::numbered(number) };
            let Group { name, colour, .. } = self.groups.get(number - 1).cloned().unwrap_or(fresh);
            Group { name, colour, controller: Controller::X_STAR.fitted(self.sensor), robots: 0 }
        };
        (self.groups, self.has_kinds) = ((1..kinds).map(kind).collect(), kinds > 1);
    }

    /// Whether a sensor error can strike a robot that has this reading.
    pub fn can_misread(&self, truth: Reading) -> bool {
        self.error_prob > 0.0 || 0.0 < if truth.is_sighting() { self.missed_sighting } else { self.false_sighting }
    }

    /// With faultless sensors and wheels.
    pub fn without_noise(&self) -> Self {
        Self {
            error_prob: 0.0,
            false_sighting: 0.0,
            missed_sighting: 0.0,
            motion_noise: 0.0,
            wheel_bias: 0.0,
            perturb_after: 0,
            ..self.clone()
        }
    }

    /// As the deadlock theorem has them: without noise, and with ideal wheels.
    pub fn idealised(&self) -> Self {
        Self { wheels: self.world.pick(Wheels::Ideal, self.wheels), ..self.without_noise() }
    }

    pub fn has_noise(&self) -> bool {
        self.can_disturb(Reading::Nothing) || self.can_disturb(Reading::Second)
    }

    /// Whether any noise can act on a robot that has this reading.
    pub fn can_disturb(&self, truth: Reading) -> bool {
        self.can_misread(truth) || self.motion_noise > 0.0 || self.perturb_after > 0
    }
}
