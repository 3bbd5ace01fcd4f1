//! The `settings` of a scene file.

use serde::{Deserialize, Serialize};

use super::fields::*;
use crate::error::{Error, Result};
use crate::files::ron_text::blame;
use crate::model::arena::Arena;
use crate::model::controller::Controller;
use crate::model::settings::{Physics, Settings, Wheels};
use crate::model::world::World;
use crate::scene::setting::{ARENA_SIZES, Setting};

optional_fields!(SettingsFile {
    physics: Physics = "Option::deserialize",
    wheels: Wheels = "Option::deserialize",
    controller: [f64; 4] = "controller",
    cone: f64 = "cone",
    cone_deg: f64 = "cone_deg",
    range: f64 = "range",
    error_prob: f64 = "error_prob",
    motion_noise: f64 = "motion_noise",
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
    pub fn into_settings(self, world: World, text: &str) -> Result<Settings> {
        let Self {
            physics,
            wheels,
            controller,
            cone,
            cone_deg,
            range,
            error_prob,
            motion_noise,
            mass,
            tick,
            arena,
            perturb_after,
        } = self;
        for (setting, given) in [
            (Setting::Physics, physics.is_some()),
            (Setting::Wheels, wheels.is_some()),
            (Setting::Controller, controller.is_some()),
            (Setting::Cone, cone.or(cone_deg).is_some()),
            (Setting::Range, range.is_some()),
            (Setting::MotionNoise, motion_noise.is_some()),
            (Setting::Mass, mass.is_some()),
            (Setting::Tick, tick.is_some()),
            (Setting::Arena, arena.is_some()),
            (Setting::PerturbAfter, perturb_after.is_some()),
        ] {
            if let (true, Err(error)) = (given, setting.check_applies(world)) {
                let name = setting.column();
                return Err(blame(text, &format!("settings.{name}"), Error::new(format!("`{name}` {error}"))));
            }
        }
        let default = Settings::default();
        Ok(Settings {
            world,
            physics: physics.unwrap_or_default(),
            wheels: wheels.unwrap_or_default(),
            controller: controller.map_or(default.controller, Controller),
            cone: angle("cone", cone, cone_deg).map_err(|error| blame(text, "settings.cone", error))?,
            range,
            error_prob: error_prob.unwrap_or_default(),
            motion_noise: motion_noise.unwrap_or_default(),
            mass: mass.unwrap_or(default.mass),
            tick_micros: tick.map_or(default.tick_micros, Settings::micros),
            arena: arena
                .map_or(Ok(Arena::Open), ArenaFile::into_arena)
                .map_err(|error| blame(text, "settings.arena", error))?,
            groups: Vec::new(),
            perturb_after: perturb_after.unwrap_or_default() as u16,
        })
    }
}

impl From<&Settings> for SettingsFile {
    fn from(settings: &Settings) -> Self {
        // Naming every field makes a forgotten one a compile error.
        let Settings {
            world: _,
            groups: _,
            physics,
            wheels,
            controller,
            cone,
            range,
            error_prob,
            motion_noise,
            mass,
            tick_micros,
            arena,
            perturb_after,
        } = *settings;
        let default = Settings::default();
        Self {
            physics: changed(physics, default.physics),
            wheels: changed(wheels, default.wheels),
            controller: changed(controller.0, default.controller.0),
            cone: changed(cone, default.cone),
            cone_deg: None,
            range,
            error_prob: changed(error_prob, default.error_prob),
            motion_noise: changed(motion_noise, default.motion_noise),
            mass: changed(mass, default.mass),
            tick: changed(tick_micros, default.tick_micros).map(|_| settings.tick_seconds()),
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
