//! A sweep: a scene, the settings to vary, and how often to repeat each combination.

use super::escape::StuckStart;
use super::measure::SweepMeasure;
use super::trial::{SweepResult, trial};
use crate::error::{Error, Loaded, Result, Warning, bail, ensure};
use crate::experiment::axis::Axis;
use crate::experiment::seeds::{MOST_RUNS, Seeds};
use crate::experiment::study::Study;
use crate::language::tr;
use crate::model::measures::Task;
use crate::scene::{Scene, Setting, SettingMap, apply_all};
use crate::sim::Trial;

#[derive(Debug, Clone, PartialEq)]
pub struct Sweep {
    pub scene: Scene,
    /// Settings with one value that must be applied after an axis, and so cannot be part of the scene.
    fixed: SettingMap,
    /// The axes, in the order of [`Setting`]. The last axis varies fastest.
    axes: Vec<Axis>,
    pub seeds: Seeds,
    pub cutoff: f64,
    pub measure: SweepMeasure,
}

impl Sweep {
    pub fn new(scene: Scene) -> Self {
        Self {
            cutoff: scene.world().cutoff(),
            scene,
            fixed: SettingMap::default(),
            axes: Vec::new(),
            seeds: Seeds::Counted(10),
            measure: SweepMeasure::default(),
        }
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// All settings that the sweep applies to its scene, in the form that [`Sweep::vary`] reads.
    pub fn settings(&self) -> SettingMap {
        let varied = self.axes.iter().map(|axis| (axis.setting, axis.to_text()));
        SettingMap(self.fixed.0.clone().into_iter().chain(varied).collect())
    }

    pub fn varies(&self, setting: Setting) -> bool {
        self.axes.iter().any(|axis| axis.setting == setting)
    }

    /// Whether some runs have a task other than to aggregate.
    pub fn times_task(&self) -> bool {
        self.task() != Some(Task::Aggregate)
    }

    /// Whether this setting can differ from its default in any run.
    pub fn uses(&self, setting: Setting) -> bool {
        self.varies(setting) || self.fixed.0.contains_key(&setting) || setting.is_set_in(&self.scene)
    }

    /// The words for what the sweep times, and for a run that has reached that goal.
    pub fn words(&self) -> (String, &'static str) {
        match (self.measure, self.task()) {
            (SweepMeasure::Escape, _) => (tr!("Time to escape").into(), tr!("escaped")),
            (_, None) => (tr!("Time to do the task").into(), tr!("finished")),
            (_, Some(Task::Aggregate)) => (tr!("Time to aggregation").into(), tr!("aggregated")),
            (_, Some(task)) => (task.time_label().into(), task.done()),
        }
    }

    /// Varies each setting that has several values, and fixes the others. An error or a warning names the setting, with
    /// `prefix` before the name.
    pub fn vary(&mut self, settings: &SettingMap, prefix: &str) -> Result<Vec<Warning>> {
        let mut warnings = Vec::new();
        self.axes.retain(|axis| !settings.0.contains_key(&axis.setting));
        for (setting, text) in settings.iter() {
            let named = |error: Error| error.about(format!("{prefix}{}", setting.spec().key));
            let Loaded { content: axis, warnings: doubts } = Axis::parse(setting, text).map_err(named)?;
            warnings.extend(doubts.into_iter().map(named));

            self.fixed.0.remove(&setting);
            match &axis.values[..] {
                [value] => _ = self.fixed.0.insert(setting, value.clone()),
                _ => self.axes.push(axis),
            }
            self.check_size(1)?;
        }
        self.axes.sort_by_key(|axis| axis.setting);
        self.fixed = self.fixed.apply_before(&self.varied(), &mut self.scene, prefix)?;
        // Try each value here, where an error can name its flag.
        for (place, axis) in self.axes.iter().enumerate() {
            let mut coordinates = vec![0; self.axes.len()];
            for index in 0..axis.values.len() {
                coordinates[place] = index;
                self.scene_at(&coordinates, prefix)?;
            }
        }
        Ok(warnings)
    }

    fn check_size(&self, repeats: usize) -> Result<()> {
        let runs = self.axes.iter().fold(repeats, |runs, axis| runs.saturating_mul(axis.values.len()));
        ensure!(runs <= MOST_RUNS, tr!("the sweep has more than the limit of {limit} runs", limit = MOST_RUNS));
        Ok(())
    }

    /// The number of points. A point is one combination of the axes' values.
    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.values.len()).product()
    }

    /// For each axis, the index of the point's value.
    pub fn coordinates(&self, mut point: usize) -> Vec<usize> {
        let mut coordinates = vec![0; self.axes.len()];
        for (coordinate, axis) in coordinates.iter_mut().zip(&self.axes).rev() {
            (*coordinate, point) = (point % axis.values.len(), point / axis.values.len());
        }
        coordinates
    }

    /// The seed of a run. Every point has the same seeds.
    pub fn seed_of(&self, run: usize) -> u64 {
        self.seeds.nth(run % self.repeats(), self.scene.seed)
    }

    /// The scene of one run.
    pub fn scene_of(&self, run: usize) -> Result<Scene> {
        Ok(Scene { seed: self.seed_of(run), ..self.scene_at(&self.coordinates(run / self.repeats()), "")? })
    }

    fn scene_at(&self, coordinates: &[usize], prefix: &str) -> Result<Scene> {
        let mut scene = self.scene.clone();
        let values =
            self.axes.iter().zip(coordinates).map(|(axis, &index)| (axis.setting, axis.values[index].as_str()));
        apply_all(&mut scene, values.chain(self.fixed.iter()), prefix).map(|()| scene)
    }

    /// Whether all repeats of a point are the same run, because it does not depend on the seed.
    pub fn repeats_itself(&self, point: usize) -> bool {
        self.repeats() > 1 && self.scene_of(point * self.repeats()).is_ok_and(|scene| !scene.depends_on_seed())
    }

    /// Whether any of the sweep's first runs starts in a deadlock or a livelock.
    fn has_stuck_start(&self) -> bool {
        /// Each try analyses the whole swarm, so their number is limited.
        const MOST_TRIED: usize = 1000;
        let mut starts = self.run_order().into_iter().take(MOST_TRIED.max(self.points()));
        starts.any(|run| {
            self.scene_of(run).and_then(|scene| scene.start_state()).is_ok_and(|start| StuckStart::of(&start).is_some())
        })
    }
}

impl Study for Sweep {
    type Output = SweepResult;

    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn check(&self) -> Result<()> {
        self.check_size(self.repeats())?;
        (0..self.points()).try_for_each(|point| self.scene_of(point * self.repeats())?.check_layout())?;
        self.measure.of_motion().map_or(Ok(()), |metric| metric.check_exists_in(self.scene.world()))?;
        if self.measure == SweepMeasure::Escape && !self.has_stuck_start() {
            bail!(tr!(
                "there is nothing to escape from: even without noise, the start is neither a deadlock nor a livelock. \
                 Try the scene `deadlock-ring`, or save a stuck moment as a scene"
            ));
        }
        Ok(())
    }

    fn runs(&self) -> usize {
        self.points() * self.repeats()
    }

    fn repeats(&self) -> usize {
        self.seeds.count()
    }

    fn varied(&self) -> Vec<Setting> {
        self.axes.iter().map(|axis| axis.setting).collect()
    }

    fn settings_of(&self, run: usize) -> Result<Scene> {
        self.scene_of(run)
    }

    /// The first repeat of every point, then the second repeat of every point, and so on.
    fn run_order(&self) -> Vec<usize> {
        let (points, repeats) = (self.points(), self.repeats());
        (0..repeats).flat_map(|repeat| (0..points).map(move |point| point * repeats + repeat)).collect()
    }

    fn trial(&self, run: usize) -> Result<impl Trial<Output = SweepResult> + use<>> {
        trial(run, &self.scene_of(run)?, self.cutoff, self.measure, self.times_task())
    }
}
