//! Everything besides the robots and the seed that decides a run.

use serde::{Deserialize, Serialize};

use super::arena::Arena;
use super::cone::Cone;
use super::controller::Controller;
use super::fixture::Fixture;
use super::group::Group;
use super::moment::{Micros, Moment};
use super::noise::ErrorRates;
use super::reading::Reading;
use super::robot::MASS;
use super::sensor::{Sees, Sensor};
use super::world::WorldKind;
use crate::maths;
use crate::model::measures::task::Task;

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

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub world: WorldKind,
    pub physics: Physics,
    pub wheels: Wheels,
    pub sees: Sees,
    /// It has as many readings as the sensor, as every group's has.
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
    pub sensor_period: Micros,
    /// The largest noise force m*.
    pub motion_noise: f64,
    /// The largest share by which a wheel is always too fast or too slow.
    pub wheel_bias: f64,
    /// The share of its square that a random start's discs fill.
    pub density: f64,
    pub mass: f64,
    pub tick: Micros,
    pub arena: Arena,
    pub fixtures: Vec<Fixture>,
    /// What the swarm is scored by. The robots know nothing of it.
    pub task: Task,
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
            world: WorldKind::default(),
            physics: Physics::default(),
            wheels: Wheels::default(),
            sees: Sees::ONE_BIT,
            controller: Controller::X_STAR,
            cone: 0.0,
            range: None,
            error_prob: 0.0,
            false_sighting: 0.0,
            missed_sighting: 0.0,
            sensor_period: Micros(0),
            motion_noise: 0.0,
            wheel_bias: 0.0,
            density: 0.02,
            mass: MASS,
            tick: Micros(5000),
            arena: Arena::Open,
            fixtures: Vec::new(),
            task: Task::Aggregate,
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
    pub fn moved_to(&self, world: WorldKind) -> Self {
        if world == self.world {
            return self.clone();
        }
        Self { world, error_prob: self.error_prob, ..Self::default() }
    }

    /// Whether a sensor is read less often than once in a tick.
    #[inline]
    pub fn has_slow_sensor(&self) -> bool {
        self.sensor_period > self.tick
    }

    /// A slow sensor is read in the first tick at or after each multiple of its period.
    #[inline]
    pub fn reads_sensors_at(&self, at: Moment) -> bool {
        !self.has_slow_sensor() || at.micros() % u64::from(self.sensor_period.0) < u64::from(self.tick.0)
    }

    /// How far the largest noise force moves a robot in one tick: F dt² / mass.
    pub fn largest_shove(&self) -> f64 {
        self.motion_noise * maths::squared(self.tick.seconds()) / self.mass
    }

    pub fn group(&self, group: u8) -> Option<&Group> {
        self.groups.get(usize::from(group).checked_sub(1)?)
    }

    /// 0 for the main swarm, and then each group's.
    pub fn group_numbers(&self) -> impl Iterator<Item = u8> + Clone + use<> {
        0..=self.groups.len() as u8
    }

    pub fn controller_of(&self, group: u8) -> &Controller {
        self.group(group).and_then(|group| group.controller.as_ref()).unwrap_or(&self.controller)
    }

    pub fn sees_of(&self, group: u8) -> Sees {
        self.group(group).and_then(|group| group.sees).unwrap_or(self.sees)
    }

    /// The full angle of a group's cone, and its range.
    pub fn view_of(&self, group: u8) -> (f64, Option<f64>) {
        let own = |part: fn(&Group) -> Option<f64>| self.group(group).and_then(part);
        (own(|group| group.cone).unwrap_or(self.cone), own(|group| group.range).or(self.range))
    }

    pub fn sensor_of(&self, group: u8) -> Sensor {
        let (angle, range) = self.view_of(group);
        Sensor { cone: Cone::new(angle, range), sees: self.sees_of(group) }
    }

    /// Gives every controller as many rows as its sensor needs.
    pub fn fit_controllers(&mut self) {
        self.controller = self.controller.fitted(self.sees.readings());
        for group in &mut self.groups {
            let (table, readings) =
                (group.controller.unwrap_or(self.controller), group.sees.unwrap_or(self.sees).readings());
            if table.readings() != readings {
                group.controller = Some(table.fitted(readings));
            }
        }
    }

    /// Sets the main controller. Sorting is a task for all groups together, so there they get it too.
    pub fn try_controller(&mut self, controller: Controller) {
        self.controller = controller;
        for group in self.groups.iter_mut().filter(|group| self.task == Task::Sort && group.sees.is_none()) {
            group.controller = group.controller.and(Some(controller));
        }
    }

    pub fn has_memory(&self) -> bool {
        self.group_numbers().any(|group| self.controller_of(group).states() > 1)
    }

    /// Whether all robots have one and the same one-bit sensor, and there is no memory and no fixture.
    pub fn is_as_simple_as_the_paper(&self) -> bool {
        !self.has_other_sensor() && !self.has_memory() && self.fixtures.is_empty()
    }

    /// Whether there is another sensor or task than the paper's, or a beacon.
    #[cfg(feature = "window")]
    pub fn looks_beyond_robots(&self) -> bool {
        self.has_other_sensor() || self.task != Task::Aggregate || !self.fixtures.iter().all(Fixture::is_wall)
    }

    fn has_other_sensor(&self) -> bool {
        self.sees != Sees::ONE_BIT || self.groups.iter().any(Group::has_own_sensor)
    }

    /// How many kinds there are; 1 if the groups are not kinds.
    pub fn kinds(&self) -> usize {
        1 + if self.has_kinds { self.groups.len() } else { 0 }
    }

    /// Names and colours that groups already have are kept.
    pub fn set_kinds(&mut self, kinds: usize) {
        let kind = |number: usize| {
            let fresh = Group { name: format!("Kind {}", number + 1), ..Group::numbered(number) };
            let Group { name, colour, .. } = self.groups.get(number - 1).unwrap_or(&fresh).clone();
            Group { name, colour, ..fresh }
        };
        (self.groups, self.has_kinds) = ((1..kinds).map(kind).collect(), kinds > 1);
    }

    pub fn error_rates(&self) -> ErrorRates {
        ErrorRates { any: self.error_prob, false_sighting: self.false_sighting, missed_sighting: self.missed_sighting }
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
        self.can_disturb(Reading::NOTHING) || self.can_disturb(Reading::SOMETHING)
    }

    /// Whether any noise can act on a robot that has this reading.
    pub fn can_disturb(&self, truth: Reading) -> bool {
        self.can_misread(truth) || self.motion_noise > 0.0 || self.perturb_after > 0
    }
}
