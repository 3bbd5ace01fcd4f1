//! A sweep: a scene, the settings to vary, and how often to repeat each combination.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::escape::Trap;
use super::trial::{Outcome, SweepTrial};
use crate::error::{Error, Loaded, Result, Warning, bail};
use crate::experiment::axis::Axis;
use crate::experiment::seeds::{MOST_RUNS, Seeds, identical_repeats};
use crate::experiment::study::Study;
use crate::model::layout::Layout;
use crate::model::task::Task;
use crate::scene::Scene;
use crate::scene::setting::{Setting, apply_all};
use crate::scene::setting_map::SettingMap;

/// What a sweep's plot and summary are about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Timed {
    /// The time until the swarm has aggregated, or with another sensor has done its task
    #[default]
    Aggregation,
    /// The time until the deadlock or livelock of the start is left
    Escape,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Sweep {
    pub scene: Scene,
    /// In the order of [`Setting`]; the last varies fastest.
    axes: Vec<Axis>,
    pub seeds: Seeds,
    pub cutoff: f64,
    pub timed: Timed,
}

impl Sweep {
    pub fn new(scene: Scene) -> Self {
        Self {
            cutoff: scene.world().cutoff(),
            scene,
            axes: Vec::new(),
            seeds: Seeds::Counted(10),
            timed: Timed::default(),
        }
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    pub fn varies(&self, setting: Setting) -> bool {
        self.axes.iter().any(|axis| axis.setting == setting)
    }

    /// Whether some of its runs have another task than to aggregate.
    pub fn times_task(&self) -> bool {
        self.varies(Setting::Sensor) || Task::of(&self.scene.settings) != Task::Aggregate
    }

    /// What it times, and what a run has done once that time is up.
    pub fn words(&self) -> (String, &'static str) {
        match (self.timed, Task::of(&self.scene.settings)) {
            (Timed::Escape, _) => ("Time to escape".into(), "escaped"),
            _ if self.varies(Setting::Sensor) => ("Time to do the sensor's task".into(), "finished"),
            (_, Task::Aggregate) => ("Time to aggregation".into(), "aggregated"),
            (_, task) => (format!("Time to {}", task.verb()), task.done()),
        }
    }

    /// Varies each setting that is given several values, and fixes the others. An error or a
    /// warning names the setting after `prefix`.
    pub fn vary(&mut self, settings: &SettingMap, prefix: &str) -> Result<Vec<Warning>> {
        let mut warnings = Vec::new();
        for (setting, text) in settings.iter() {
            let named = |error: Error| error.about(format!("{prefix}{}", setting.spec().key));
            let Loaded { content: axis, warnings: doubts } = Axis::parse(setting, text).map_err(named)?;
            warnings.extend(doubts.into_iter().map(named));
            let mut trial = self.scene.clone();
            axis.values.iter().try_for_each(|value| apply_all(&mut trial, [(setting, value.as_str())], prefix))?;
            self.axes.retain(|other| other.setting != setting);
            // Settings come in their order, as what a controller may be depends on the sensor.
            let is_needed = setting == Setting::Sensor
                && settings.iter().any(|(later, _)| (Setting::Controller..=Setting::ThirdRight).contains(&later));
            if axis.values.len() == 1 || is_needed {
                apply_all(&mut self.scene, [(setting, axis.values[0].as_str())], prefix)?;
            }
            self.axes.extend(Some(axis).filter(|axis| axis.values.len() > 1));
        }
        self.axes.sort_by_key(|axis| axis.setting);
        Ok(warnings)
    }

    /// How many combinations of values there are.
    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    pub fn repeats(&self) -> usize {
        self.seeds.count()
    }

    /// Which of each axis's values a point has.
    pub fn coordinates(&self, mut point: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.axes.len()];
        for (coordinate, axis) in coordinates.iter_mut().zip(&self.axes).rev() {
            (*coordinate, point) = (point % axis.values.len(), point / axis.values.len());
        }
        coordinates
    }

    /// Every point has the same seeds.
    pub fn seed_of(&self, run: usize) -> u64 {
        self.seeds.nth(run % self.repeats(), self.scene.seed)
    }

    /// The scene of one run.
    pub fn scene_of(&self, run: usize) -> Result<Scene> {
        let mut scene = Scene { seed: self.seed_of(run), ..self.scene.clone() };
        let values = self.axes.iter().zip(self.coordinates(run / self.repeats()));
        apply_all(&mut scene, values.map(|(axis, index)| (axis.setting, axis.values[index].as_str())), "")?;
        Ok(scene)
    }

    /// Whether all repeats at a point are one and the same run.
    pub fn repeats_itself(&self, point: usize) -> bool {
        self.repeats() > 1 && self.scene_of(point * self.repeats()).is_ok_and(|scene| !scene.depends_on_seed())
    }

    /// What `huddle run` would say of its starts, and whether its repeats are in vain.
    pub fn warnings(&self) -> Result<Vec<Warning>> {
        /// Placing a large swarm takes a while, and more starts would only repeat the warnings.
        const MOST_STARTS: usize = 50;
        let (mut warnings, mut starts) = (Vec::new(), HashSet::new());
        for point in 0..self.points() {
            let scene = self.scene_of(point * self.repeats())?;
            let start = [Setting::Layout, Setting::Robots, Setting::Arena, Setting::Physics, Setting::Sensor]
                .map(|setting| setting.value(&scene));
            if (scene.start.layout() != Some(Layout::Random) || self.times_task())
                && starts.len() < MOST_STARTS
                && starts.insert(start)
            {
                let fresh: Vec<Warning> =
                    scene.warnings()?.into_iter().filter(|warning| !warnings.contains(warning)).collect();
                warnings.extend(fresh);
            }
        }
        let identical = (0..self.points()).filter(|&point| self.repeats_itself(point)).count();
        if identical > 0 {
            let share = if identical < self.points() {
                format!(" in {identical} of {} combinations", self.points())
            } else {
                String::new()
            };
            warnings.push(identical_repeats(self.repeats(), &share));
        }
        let free = if self.timed == Timed::Escape { self.stuck_starts().filter(|stuck| !stuck).count() } else { 0 };
        if free > 0 {
            warnings.push(Warning::new(format!(
                "in {free} of {} combinations the start is not stuck, so it counts as left at time 0",
                self.points()
            )));
        }
        Ok(warnings)
    }

    /// For each point, whether its first run starts in a deadlock or a livelock.
    fn stuck_starts(&self) -> impl Iterator<Item = bool> {
        let start = |point: usize| self.scene_of(point * self.repeats())?.start_state();
        (0..self.points()).map(move |point| start(point).is_ok_and(|start| Trap::of(&start).is_some()))
    }
}

impl Study for Sweep {
    type Outcome = Outcome;
    type Trial = SweepTrial;

    fn title(&self) -> &str {
        &self.scene.title
    }

    fn check(&self) -> Result<()> {
        let runs = self.axes.iter().fold(self.repeats(), |runs, axis| runs.saturating_mul(axis.values.len()));
        if runs > MOST_RUNS {
            bail!("the sweep has more than the limit of {MOST_RUNS} runs");
        }
        (0..self.points()).try_for_each(|point| self.scene_of(point * self.repeats())?.check_layout())?;
        if self.timed == Timed::Escape && !self.stuck_starts().any(|stuck| stuck) {
            bail!(
                "there is nothing to escape from: even without noise, the start is neither a deadlock nor a livelock. \
                 Try the scene `deadlock-ring`, or save a stuck moment as a scene"
            );
        }
        Ok(())
    }

    fn runs(&self) -> usize {
        self.points() * self.repeats()
    }

    /// One repeat of every combination, then the next.
    fn runs_in_turn(&self) -> Vec<usize> {
        let (points, repeats) = (self.points(), self.repeats());
        (0..repeats).flat_map(|repeat| (0..points).map(move |point| point * repeats + repeat)).collect()
    }

    fn trial(&self, run: usize) -> Result<SweepTrial> {
        SweepTrial::new(run, &self.scene_of(run)?, self.cutoff, self.timed == Timed::Escape, self.times_task())
    }
}
