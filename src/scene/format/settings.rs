//! The `settings` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::*;
use super::tables::{NextStates, SeesFile, Speeds, read_table, write_table};
use crate::error::{Error, Result, counted};
use crate::files::ron_text::blame;
use crate::model::rules::arena::Arena;
use crate::model::rules::moment::Micros;
use crate::model::rules::sensor::Sees;
use crate::model::rules::settings::{Physics, Settings, Wheels};
use crate::model::rules::world::WorldKind;
use crate::scene::named_sensors::{NamedSensor, implied_task};
use crate::scene::setting::Setting;
use crate::scene::setting_text::ARENA_SIZES;

optional_fields!(SettingsFile {
    physics: Physics = "Option::deserialize",
    wheels: Wheels = "Option::deserialize",
    sensor: NamedSensor = "Option::deserialize",
    sees: SeesFile = "Option::deserialize",
    kinds: Whole = "kinds",
    controller: Speeds = "Option::deserialize",
    next: NextStates = "Option::deserialize",
    cone: f64 = "cone",
    cone_deg: f64 = "cone_deg",
    range: f64 = "range",
    error_prob: f64 = "error_prob",
    false_sighting: f64 = "false_sighting",
    missed_sighting: f64 = "missed_sighting",
    sensor_period: f64 = "sensor_period",
    motion_noise: f64 = "motion_noise",
    wheel_bias: f64 = "wheel_bias",
    density: f64 = "density",
    mass: f64 = "mass",
    tick: f64 = "tick",
    arena: ArenaFile = "Option::deserialize",
    perturb_after: Whole = "perturb_after",
});

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum ArenaFile {
    Open,
    Rectangle(f64, f64),
    Round(f64),
}

impl SettingsFile {
    /// The settings that it gives and that only one world has.
    fn given(&self) -> impl Iterator<Item = Setting> + use<> {
        let given = [
            (Setting::Physics, self.physics.is_some()),
            (Setting::Wheels, self.wheels.is_some()),
            (Setting::Sensor, self.sensor.is_some()),
            (Setting::Sees, self.sees.is_some()),
            (Setting::Next, self.next.is_some()),
            (Setting::Kinds, self.kinds.is_some()),
            (Setting::Controller, self.controller.is_some()),
            (Setting::Cone, self.cone.or(self.cone_deg).is_some()),
            (Setting::Range, self.range.is_some()),
            (Setting::FalseSighting, self.false_sighting.is_some()),
            (Setting::MissedSighting, self.missed_sighting.is_some()),
            (Setting::SensorPeriod, self.sensor_period.is_some()),
            (Setting::MotionNoise, self.motion_noise.is_some()),
            (Setting::WheelBias, self.wheel_bias.is_some()),
            (Setting::Density, self.density.is_some()),
            (Setting::Mass, self.mass.is_some()),
            (Setting::Tick, self.tick.is_some()),
            (Setting::Arena, self.arena.is_some()),
            (Setting::PerturbAfter, self.perturb_after.is_some()),
        ];
        given.into_iter().filter_map(|(setting, is_given)| is_given.then_some(setting))
    }

    pub fn into_settings(self, world: WorldKind, text: &str) -> Result<Settings> {
        let on_field = |name: &str, error: Error| blame(text, &format!("settings.{name}"), error);
        for setting in self.given() {
            let name = setting.column();
            setting.check_applies(world).map_err(|error| on_field(&name, Error::new(format!("`{name}` {error}"))))?;
        }
        let default = Settings::default();
        let sees = match (self.sensor, self.sees) {
            (Some(_), Some(_)) => return Err(on_field("sees", Error::new("give either `sensor` or `sees`, not both"))),
            (named, own) => named.map(NamedSensor::sees).or(own.map(Sees::from)).unwrap_or(default.sees),
        };
        let at_fault = if self.controller.is_some() { "controller" } else { "next" };
        let controller = read_table(self.controller, self.next, sees).map_err(|error| on_field(at_fault, error))?;
        let usual =
            NamedSensor::of(sees).map(NamedSensor::controller).or((sees.readings() == 2).then_some(default.controller));
        let controller = controller.or(usual).ok_or_else(|| {
            on_field(
                "sees",
                Error::new(format!("this `sees` needs a `controller` with {}", counted(sees.readings(), "row"))),
            )
        })?;
        let mut settings = Settings {
            world,
            physics: self.physics.unwrap_or_default(),
            wheels: self.wheels.unwrap_or_default(),
            sees,
            controller,
            task: implied_task(sees),
            fixtures: Vec::new(),
            cone: angle("cone", self.cone, self.cone_deg).map_err(|error| on_field("cone", error))?,
            range: self.range,
            error_prob: self.error_prob.unwrap_or_default(),
            false_sighting: self.false_sighting.unwrap_or_default(),
            missed_sighting: self.missed_sighting.unwrap_or_default(),
            sensor_period: self.sensor_period.map_or(Micros(0), Micros::from_seconds),
            motion_noise: self.motion_noise.unwrap_or_default(),
            wheel_bias: self.wheel_bias.unwrap_or_default(),
            density: self.density.unwrap_or(default.density),
            mass: self.mass.unwrap_or(default.mass),
            tick: self.tick.map_or(default.tick, Micros::from_seconds),
            arena: self
                .arena
                .map_or(Ok(Arena::Open), ArenaFile::into_arena)
                .map_err(|error| on_field("arena", error))?,
            groups: Vec::new(),
            has_kinds: false,
            perturb_after: self.perturb_after.unwrap_or_default() as u16,
        };
        settings.set_kinds(self.kinds.unwrap_or(1) as usize);
        Ok(settings)
    }
}

impl From<&Settings> for SettingsFile {
    fn from(settings: &Settings) -> Self {
        // Naming every field makes a forgotten one a compile error.
        let Settings {
            world: _,
            groups: _,
            has_kinds: _,
            fixtures: _,
            task: _,
            physics,
            wheels,
            sees,
            controller,
            cone,
            range,
            error_prob,
            false_sighting,
            missed_sighting,
            sensor_period,
            motion_noise,
            wheel_bias,
            density,
            mass,
            tick,
            arena,
            perturb_after,
        } = *settings;
        let default = Settings::default();
        let (named, (speeds, next)) =
            (NamedSensor::of(sees), changed(&controller, &default.controller).map(write_table).unzip());

        Self {
            physics: changed(physics, default.physics),
            wheels: changed(wheels, default.wheels),
            sensor: named.filter(|_| sees != default.sees),
            sees: named.is_none().then(|| sees.into()),
            kinds: changed(settings.kinds() as Whole, 1),
            controller: speeds,
            next: next.flatten(),
            cone: changed(cone, default.cone),
            cone_deg: None,
            range,
            error_prob: changed(error_prob, default.error_prob),
            false_sighting: changed(false_sighting, default.false_sighting),
            missed_sighting: changed(missed_sighting, default.missed_sighting),
            sensor_period: changed(sensor_period, default.sensor_period).map(Micros::seconds),
            motion_noise: changed(motion_noise, default.motion_noise),
            wheel_bias: changed(wheel_bias, default.wheel_bias),
            density: changed(density, default.density),
            mass: changed(mass, default.mass),
            tick: changed(tick, default.tick).map(Micros::seconds),
            arena: match arena {
                Arena::Open => None,
                Arena::Rectangle { width, height } => Some(ArenaFile::Rectangle(width, height)),
                Arena::Round { diameter } => Some(ArenaFile::Round(diameter)),
            },
            perturb_after: changed(perturb_after, default.perturb_after).map(Whole::from),
        }
    }
}

impl ArenaFile {
    fn into_arena(self) -> Result<Arena> {
        let size = |size| ARENA_SIZES.check(size).map_err(|error| Error::new(format!("each size in `arena` {error}")));
        Ok(match self {
            Self::Open => Arena::Open,
            Self::Rectangle(width, height) => Arena::Rectangle { width: size(width)?, height: size(height)? },
            Self::Round(diameter) => Arena::Round { diameter: size(diameter)? },
        })
    }
}
