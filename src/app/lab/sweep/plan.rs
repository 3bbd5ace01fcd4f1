//! What the Lab is asked to sweep.

use bevy::prelude::Resource;

use crate::app::lab::batch::check_runs;
use crate::app::lab::fields::{Runs, for_flags};
use crate::error::{Loaded, Result, bail};
use crate::experiment::Seeds;
use crate::experiment::sweep::{Sweep, SweepMeasure};
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting, SettingMap};

#[derive(Resource)]
pub struct Plan {
    pub(super) world: WorldKind,
    pub(super) timed: SweepMeasure,
    pub(super) varied: (Setting, String),
    pub(super) also_varied: Option<(Setting, String)>,
    pub(super) runs: Runs,
}

impl Default for Plan {
    fn default() -> Self {
        Self::new(WorldKind::Plane)
    }
}

impl Plan {
    pub(super) fn new(world: WorldKind) -> Self {
        let setting = world.pick(Setting::Cone, Setting::ErrorProb);
        let varied = (setting, setting.spec().sweep_example.to_owned());
        Self { world, timed: SweepMeasure::default(), varied, also_varied: None, runs: Runs::new(10, world) }
    }

    /// Chooses what to time. Noise frees a stuck swarm, so for an escape it replaces an unchanged axis.
    pub(super) fn time(&mut self, timed: SweepMeasure) {
        if timed == SweepMeasure::Escape && self.varied == Self::new(self.world).varied && self.also_varied.is_none() {
            self.varied = (Setting::ErrorProb, "0:0.3:0.05".into());
        }
        self.timed = timed;
    }

    pub(super) fn sweep(&self, scene: Scene) -> Result<Loaded<Sweep>> {
        let mut sweep = Sweep::new(self.runs.scene(scene));
        (sweep.seeds, sweep.cutoff, sweep.timed) = (Seeds::Counted(self.runs.repeats), self.runs.cutoff, self.timed);
        if self.also_varied.as_ref().is_some_and(|also| also.0 == self.varied.0) {
            bail!("choose two different settings to vary");
        }
        let (mut warnings, mut axes) = (Vec::new(), SettingMap::default());
        for (setting, text) in [&self.varied].into_iter().chain(&self.also_varied) {
            axes.0.insert(*setting, for_flags(setting.limits(), setting.spec().key, text)?.unload(&mut warnings));
        }
        warnings.extend(sweep.vary(&axes, "")?);
        warnings.extend(check_runs(&sweep)?);
        Ok(Loaded { content: sweep, warnings })
    }
}
