//! A sweep: a scene, the settings to vary, and how often to repeat each combination.

use std::collections::HashSet;

use rayon::prelude::*;

use super::axis::Axis;
use super::seeds::{MOST_RUNS, Seeds};
use super::trial::{Outcome, Trial};
use crate::error::{Error, Loaded, Result, Warning, bail};
use crate::files::Limits;
use crate::model::layout::Layout;
use crate::model::world::World;
use crate::scene::setting::{Setting, apply_all};
use crate::scene::setting_map::SettingMap;
use crate::scene::{Scene, Start};

/// How long a run may be asked to last.
pub fn durations(world: World) -> Limits {
    world.pick(Limits::real(0.0, 1e9, "s"), Limits::whole(0, 1_000_000_000))
}

#[derive(Debug, Clone, PartialEq)]
pub struct Sweep {
    pub scene: Scene,
    /// In the order of [`Setting`]; the last varies fastest.
    axes: Vec<Axis>,
    pub seeds: Seeds,
    pub cutoff: f64,
}

impl Sweep {
    pub fn new(scene: Scene) -> Self {
        Self { cutoff: scene.world().cutoff(), scene, axes: Vec::new(), seeds: Seeds::Counted(10) }
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Varies each setting that is given several values, and fixes the others. An error or a
    /// warning names the setting after `prefix`.
    pub fn vary(&mut self, settings: &SettingMap, prefix: &str) -> Result<Vec<Warning>> {
        let (mut fixed, mut warnings) = (Vec::new(), Vec::new());
        for (setting, text) in settings.iter() {
            let named = |error: Error| error.about(format!("{prefix}{}", setting.spec().key));
            let Loaded { content: axis, warnings: doubts } = Axis::parse(setting, text).map_err(named)?;
            warnings.extend(doubts.into_iter().map(named));
            let mut trial = self.scene.clone();
            axis.values.iter().try_for_each(|value| apply_all(&mut trial, [(setting, value.as_str())], prefix))?;
            self.axes.retain(|other| other.setting != setting);
            if axis.values.len() > 1 { self.axes.push(axis) } else { fixed.push(axis) }
        }
        self.axes.sort_by_key(|axis| axis.setting);
        apply_all(&mut self.scene, fixed.iter().map(|axis| (axis.setting, axis.values[0].as_str())), prefix)?;
        Ok(warnings)
    }

    /// Refuses now what would otherwise fail in the middle.
    pub fn check(&self) -> Result<()> {
        let runs = self.axes.iter().fold(self.repeats(), |runs, axis| runs.saturating_mul(axis.values.len()));
        if runs > MOST_RUNS {
            bail!("the sweep has more than the limit of {MOST_RUNS} runs");
        }
        for point in 0..self.points() {
            let scene = self.scene_of(point * self.repeats())?;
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

    pub fn repeats(&self) -> usize {
        self.seeds.count()
    }

    pub fn runs(&self) -> usize {
        self.points() * self.repeats()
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

    /// The runs in the order in which they are done: one repeat of every combination, then the next.
    /// So a sweep that is stopped early is still an even sample.
    pub fn runs_in_turn(&self) -> impl Iterator<Item = usize> + use<> {
        let (points, repeats) = (self.points(), self.repeats());
        (0..repeats).flat_map(move |repeat| (0..points).map(move |point| point * repeats + repeat))
    }

    pub fn trial(&self, run: usize) -> Result<Trial> {
        Trial::new(run, &self.scene_of(run)?, self.cutoff)
    }

    /// Does these runs on all cores, and reports each as it ends.
    pub fn perform(&self, runs: Vec<usize>, report: impl Fn(Outcome) -> Result<()> + Sync) -> Result<()> {
        // Runs differ a hundredfold in length, so threads take them one at a time.
        runs.into_iter().par_bridge().try_for_each(|run| self.trial(run)?.advance(|| true).map_or(Ok(()), &report))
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
            let start = [Setting::Layout, Setting::Robots, Setting::Arena, Setting::Physics]
                .map(|setting| setting.value(&scene));
            if scene.start.layout() != Some(Layout::Random) && starts.len() < MOST_STARTS && starts.insert(start) {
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
            warnings.push(Warning::new(format!(
                "the {} repeats are identical{share}: fixed poses and no noise leave the seed nothing to do",
                self.repeats()
            )));
        }
        Ok(warnings)
    }
}
