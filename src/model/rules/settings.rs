//! Everything that decides a run, except for the start and the seed.

use super::arena::Arena;
use super::body::Body;
use super::cone::Cone;
use super::controller::Controller;
use super::fixture::Fixture;
use super::group::Group;
use super::moment::{Micros, Moment};
use super::noise::ErrorRates;
use super::reading::Reading;
use super::sensor::{Sees, Sensor};
use super::world::WorldKind;
use crate::language::translatable;
use crate::maths;
use crate::model::measures::task::Task;
use crate::settings_table::with_settings_table;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Physics {
    /// Rapier rigid bodies.
    Rigid,
    /// The authors' rule: each robot backs out of half of each overlap.
    Paper,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wheels {
    /// A robot that drives into another keeps turning and slides along it.
    Slip,
    /// A robot that drives into another neither moves nor turns, as the deadlock theorem assumes.
    Ideal,
}

/// The type of a setting that is chosen by name.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every value, in the order of the names in the setting's row.
    const ALL: &[Self];
}

impl Choice for Physics {
    const ALL: &[Self] = &[Self::Rigid, Self::Paper];
}

impl Choice for Wheels {
    const ALL: &[Self] = &[Self::Slip, Self::Ideal];
}

/// Declares `Settings`, with a field for each row of the table that has one.
macro_rules! declare_settings {
    ($(
        $name:ident $(($index:ty))? { $($field:ident: $type:ty = $default:expr)? } { help: $help:expr, $($rest:tt)* }
    )*) => {
        /// See `src/settings_table.rs` for the unit, range and default of each field.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Settings {
            pub world: WorldKind,
            pub fixtures: Vec<Fixture>,
            pub groups: Vec<Group>,
            $($(#[doc = $help] pub $field: $type,)?)*
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { world: WorldKind::Plane, fixtures: Vec::new(), groups: Vec::new(), $($($field: $default,)?)* }
            }
        }
    };
}
with_settings_table!(declare_settings);

impl Settings {
    /// The longest tick that is allowed, in seconds.
    pub const LONGEST_TICK: f64 = 0.2;

    #[inline]
    pub fn body(&self) -> Body {
        self.world.pick(Body::new(self.radius, self.axle, self.top_speed), Body::ON_LATTICE)
    }

    /// How far the sensor is from the robot's centre.
    pub fn sensor_offset(&self) -> f64 {
        self.sensor_at.unwrap_or(self.radius)
    }

    /// The delay of the wheels, rounded to whole ticks.
    #[inline]
    pub fn delay_ticks(&self) -> usize {
        ((self.delay.0 + self.tick.0 / 2) / self.tick.0) as usize
    }

    /// The highest speed at which the wheels can drive a robot.
    pub fn fastest_speed(&self) -> f64 {
        self.top_speed * (1.0 + self.wheel_bias)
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

    /// The numbers of all groups, beginning with 0 for the main swarm.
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
        let cone = Cone {
            edge: maths::direction(angle / 2.0),
            range: range.unwrap_or(f64::INFINITY),
            offset: self.sensor_offset(),
            turn: maths::direction(self.sensor_angle),
            disc_radius: self.radius,
        };
        Sensor { cone, sees: self.sees_of(group) }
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

    /// Sets the main controller. In the task `sort` all groups work together, so they get the controller too.
    pub fn try_controller(&mut self, controller: Controller) {
        self.controller = controller;
        for group in self.groups.iter_mut().filter(|group| self.task == Task::Sort && group.sees.is_none()) {
            group.controller = group.controller.and(Some(controller));
        }
    }

    pub fn has_memory(&self) -> bool {
        self.group_numbers().any(|group| self.controller_of(group).states() > 1)
    }

    /// Whether the scene has another sensor or task than the paper's, or a beacon.
    pub fn looks_beyond_robots(&self) -> bool {
        let has_other_sensor = self.sees != Sees::ONE_BIT || self.groups.iter().any(Group::has_own_sensor);
        has_other_sensor || self.task != Task::Aggregate || !self.fixtures.iter().all(Fixture::is_wall)
    }

    pub fn error_rates(&self) -> ErrorRates {
        ErrorRates { any: self.error_prob, false_sighting: self.false_sighting, missed_sighting: self.missed_sighting }
    }

    /// Whether a sensor error can happen to a robot that has this true reading.
    pub fn can_misread(&self, truth: Reading) -> bool {
        self.error_prob > 0.0 || 0.0 < if truth.is_sighting() { self.missed_sighting } else { self.false_sighting }
    }

    /// The same settings without sensor errors, motion noise, wheel bias and perturbation.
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

    /// The same settings as the deadlock theorem assumes them: without noise, and with ideal wheels.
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
