//! A sweep: a scene, the settings to vary, and how often to repeat each combination.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::axis::Axis;
use crate::error::{Error, Result, bail};
use crate::files::ron_text::{self, Version, blame, limited_fields};
use crate::files::{self, Limits};
use crate::model::metrics::Metrics;
use crate::model::observation::Observation;
use crate::model::settings::World;
use crate::model::state::Moment;
use crate::scene::setting::apply_all;
use crate::scene::setting_map::{SettingMap, referenced_scene};
use crate::scene::{Scene, SceneFile, Start};
use crate::sim::run::Run;

const MOST_RUNS: usize = 1_000_000;
pub const REPEATS: Limits = Limits::whole(1, MOST_RUNS);

/// How long a run may be asked to last.
pub fn durations(world: World) -> Limits {
    world.pick(Limits::real(0.0, 1e9, "s"), Limits::whole(0, 1_000_000_000))
}

#[derive(Debug, Clone, PartialEq)]
pub struct Sweep {
    pub scene: Scene,
    /// In the order of [`crate::scene::setting::Setting`]; the last varies fastest.
    axes: Vec<Axis>,
    pub repeats: usize,
    pub cutoff: f64,
}

/// How one run ended: when it aggregated, or at the cutoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Outcome {
    /// Its place in the sweep, from 0.
    pub run: usize,
    pub aggregated: bool,
    pub time: f64,
    pub deadlocked: bool,
    pub metrics: Metrics,
}

impl Sweep {
    pub fn new(scene: Scene) -> Self {
        Self { cutoff: scene.world().cutoff(), scene, axes: Vec::new(), repeats: 10 }
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Varies each setting that is given several values, and fixes the others. An error names the
    /// setting after `prefix`.
    pub fn vary(&mut self, settings: &SettingMap, prefix: &str) -> Result<()> {
        let mut fixed = Vec::new();
        for (setting, text) in settings.iter() {
            let axis =
                Axis::parse(setting, text).map_err(|error| error.about(format!("{prefix}{}", setting.spec().key)))?;
            let mut trial = self.scene.clone();
            axis.values.iter().try_for_each(|value| apply_all(&mut trial, [(setting, value.as_str())], prefix))?;
            self.axes.retain(|other| other.setting != setting);
            if axis.values.len() > 1 { self.axes.push(axis) } else { fixed.push(axis) }
        }
        self.axes.sort_by_key(|axis| axis.setting);
        apply_all(&mut self.scene, fixed.iter().map(|axis| (axis.setting, axis.values[0].as_str())), prefix)
    }

    /// Refuses now what would otherwise fail in the middle.
    pub fn check(&self) -> Result<()> {
        let runs = self.axes.iter().fold(self.repeats, |runs, axis| runs.saturating_mul(axis.values.len()));
        if runs > MOST_RUNS {
            bail!("the sweep has more than the limit of {MOST_RUNS} runs");
        }
        for point in 0..self.points() {
            let scene = self.scene_of(point * self.repeats)?;
            if let Start::Layout(layout, count) = scene.start {
                layout.check(count, scene.world())?;
            }
        }
        Ok(())
    }

    /// How many combinations of values there are.
    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    pub fn runs(&self) -> usize {
        self.points() * self.repeats
    }

    /// Which of each axis's values a point has.
    pub fn coordinates(&self, mut point: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.axes.len()];
        for (coordinate, axis) in coordinates.iter_mut().zip(&self.axes).rev() {
            (*coordinate, point) = (point % axis.values.len(), point / axis.values.len());
        }
        coordinates
    }

    /// Repeat k has the scene's seed plus k, at every point.
    pub fn seed_of(&self, run: usize) -> u64 {
        self.scene.seed.wrapping_add((run % self.repeats) as u64)
    }

    /// The scene of one run.
    pub fn scene_of(&self, run: usize) -> Result<Scene> {
        let mut scene = Scene { seed: self.seed_of(run), ..self.scene.clone() };
        let values = self.axes.iter().zip(self.coordinates(run / self.repeats));
        apply_all(&mut scene, values.map(|(axis, index)| (axis.setting, axis.values[index].as_str())), "")?;
        Ok(scene)
    }

    /// Does these runs on all cores, and reports each as it ends, until `cancel` is set.
    pub fn perform(
        &self,
        runs: Vec<usize>,
        cancel: &AtomicBool,
        report: impl Fn(Outcome) -> Result<()> + Sync,
    ) -> Result<()> {
        // Runs differ a hundredfold in length, so threads take them one at a time.
        let pending = runs.into_iter().take_while(|_| !cancel.load(Ordering::Relaxed));
        pending.par_bridge().try_for_each(|run| self.outcome_of(run, cancel)?.map_or(Ok(()), &report))
    }

    fn outcome_of(&self, index: usize, cancel: &AtomicBool) -> Result<Option<Outcome>> {
        let (world, mut run) = (self.scene.world(), Run::of(&self.scene_of(index)?)?);
        let cutoff = Moment::at(self.cutoff, world);
        while run.aggregated_at.is_none() && run.now() < cutoff {
            if cancel.load(Ordering::Relaxed) {
                return Ok(None);
            }
            run.advance(cutoff);
        }
        let state = run.state();
        Ok(Some(Outcome {
            run: index,
            aggregated: run.aggregated_at.is_some(),
            time: run.aggregated_at.map_or(self.cutoff, |whole| whole as f64),
            deadlocked: Observation::of(&state).deadlocked(),
            metrics: Metrics::of(&state.robots, world),
        }))
    }
}

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Sweep", default, deny_unknown_fields)]
struct SweepFile {
    version: Version,
    #[serde(skip_serializing_if = "Option::is_none")]
    scene: Option<String>,
    inline: Option<SceneFile>,
    vary: SettingMap,
    #[serde(deserialize_with = "repeats")]
    repeats: Option<usize>,
    cutoff: Option<f64>,
}

limited_fields!(as usize: repeats: REPEATS);

impl Sweep {
    /// Whether RON text is meant as a sweep.
    pub fn is_sweep(text: &str) -> bool {
        ["vary", "repeats", "cutoff"].iter().any(|name| ron_text::has_field(text, name))
    }

    pub fn open(path: &Path) -> Result<Self> {
        let text = files::read_text(path)?.content;
        let read = || {
            let SweepFile { version: _, scene, inline, vary, repeats, cutoff } = ron_text::parse(&text)?;
            let on_field = |name: &'static str| {
                let text = &text;
                move |error: Error| blame(text, name, error.about(format!("`{name}`")))
            };
            let scene = referenced_scene(scene, inline, path.parent().unwrap_or(path)).map_err(on_field("scene"))?;
            let mut sweep = Self::new(scene.unwrap_or_default());
            sweep.repeats = repeats.unwrap_or(sweep.repeats);
            sweep.cutoff =
                durations(sweep.scene.world()).check(cutoff.unwrap_or(sweep.cutoff)).map_err(on_field("cutoff"))?;
            sweep.vary(&vary, "").and_then(|()| sweep.check()).map_err(on_field("vary"))?;
            Ok(sweep)
        };
        read().map_err(|error: Error| error.in_file(path))
    }

    /// A file that stands alone: it holds its scene.
    pub fn to_ron(&self) -> Result<String> {
        // Before its settings are varied, a scene need not be valid: too many robots for its arena, say.
        let scene = if self.scene.start_state().is_ok() { self.scene.clone() } else { self.scene_of(0)? };
        let file = SweepFile {
            inline: Some(SceneFile::from(&scene)),
            vary: SettingMap(self.axes.iter().map(|axis| (axis.setting, axis.to_text())).collect()),
            repeats: Some(self.repeats),
            cutoff: Some(self.cutoff),
            ..SweepFile::default()
        };
        ron_text::write(&file, 3)
    }
}
