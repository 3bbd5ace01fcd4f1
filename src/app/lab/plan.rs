//! What the Lab is asked to sweep.

use bevy::prelude::Resource;

use crate::error::{Loaded, Result, bail};
use crate::experiment::seeds::Seeds;
use crate::experiment::sweep::Sweep;
use crate::model::settings::Physics;
use crate::model::world::World;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::scene::setting_map::SettingMap;

/// More would be a smear on the plot; `huddle sweep` has no such limit.
const MOST_RUNS: usize = 20_000;

/// What the user has asked for.
#[derive(Resource)]
pub(super) struct Plan {
    pub world: World,
    pub varied: (Setting, String),
    pub also_varied: Option<(Setting, String)>,
    pub repeats: usize,
    pub cutoff: f64,
    pub paper_physics: bool,
}

impl Default for Plan {
    fn default() -> Self {
        Self::new(World::Plane)
    }
}

impl Plan {
    pub fn new(world: World) -> Self {
        let setting = world.pick(Setting::Cone, Setting::ErrorProb);
        Self {
            world,
            varied: (setting, suggested_values(setting)),
            also_varied: None,
            repeats: 10,
            cutoff: world.pick(300.0, 5000.0),
            paper_physics: true,
        }
    }

    pub fn sweep(&self, mut scene: Scene) -> Result<Loaded<Sweep>> {
        if self.paper_physics && scene.world() == World::Plane {
            scene.settings.physics = Physics::Paper;
        }
        let mut sweep = Sweep::new(scene);
        (sweep.seeds, sweep.cutoff) = (Seeds::Counted(self.repeats), self.cutoff);
        if self.also_varied.as_ref().is_some_and(|also| also.0 == self.varied.0) {
            bail!("choose two different settings to vary");
        }
        let mut warnings =
            sweep.vary(&SettingMap([self.varied.clone()].into_iter().chain(self.also_varied.clone()).collect()), "")?;
        if sweep.runs() > MOST_RUNS {
            bail!("that is {} runs, and the lab's limit is {MOST_RUNS}; `huddle sweep` can do more", sweep.runs());
        }
        sweep.check()?;
        warnings.extend(sweep.warnings()?);
        Ok(Loaded { content: sweep, warnings })
    }
}

pub fn suggested_values(setting: Setting) -> String {
    match setting {
        Setting::Layout => "random, hexagonal",
        Setting::Robots => "10, 25, 50",
        Setting::Physics | Setting::Wheels => return setting.choices().join(", "),
        Setting::Controller => "-0.7,-1,1,-1; -0.5,-1,1,-1",
        Setting::BlindLeft | Setting::BlindRight | Setting::SeeingLeft | Setting::SeeingRight => "-1:1:0.25",
        Setting::Cone => "0:3:0.5",
        Setting::Range => "0.5, 1, 2, 4",
        Setting::ErrorProb => "0.05:0.3:0.05",
        Setting::MotionNoise => "0:40:10",
        Setting::Mass => "0.125, 0.152",
        Setting::Tick => "0.0025, 0.005, 0.01",
        Setting::Arena => "open, 6",
        Setting::PerturbAfter => "2, 4, 8, 16",
    }
    .into()
}
