//! A discovery: a scene, how many controllers to try in it, and for how long.

use super::behaviour::{Behaviour, BehaviourSpace, trial};
use super::breeding::{POPULATION, next_generation};
use crate::error::{About, Result, ensure, error};
use crate::experiment::candidates::{Candidates, is_own_mirror_image};
use crate::experiment::study::{RunResults, Study};
use crate::files::Limits;
use crate::language::tr;
use crate::model::rules::{Controller, WorldKind};
use crate::scene::{Scene, Setting};
use crate::sim::Trial;

/// Each behaviour is compared with all earlier ones, so the work grows with the square of the runs.
pub const RUNS: Limits = Limits::whole(POPULATION, 100_000);
pub const USUAL_RUNS: usize = 2000;

#[derive(Debug, Clone)]
pub struct Discovery {
    /// Every controller runs from this scene's start. Its seed also decides the breeding.
    pub scene: Scene,
    pub runs: usize,
    pub cutoff: f64,
    /// The number of the first run of the present generation, and that generation's controllers.
    generation: (usize, Vec<Controller>),
}

impl Discovery {
    pub fn new(scene: Scene, runs: usize, cutoff: f64) -> Self {
        Self { scene, runs, cutoff, generation: (0, Vec::new()) }
    }

    pub fn scene_with(&self, controller: Controller) -> Scene {
        let mut scene = self.scene.clone();
        scene.settings.try_controller(controller);
        scene
    }

    pub(super) fn space(&self) -> Result<BehaviourSpace> {
        Ok(BehaviourSpace::of(&self.scene.start_state()?))
    }
}

/// The results of the generations that are complete. A later run may have finished before an earlier one.
pub(super) fn whole_generations(results: &RunResults<Discovery>, runs: usize) -> impl Iterator<Item = &Behaviour> {
    let without_gap = results.keys().zip(0..).take_while(|(run, place)| *run == place).count();
    results.values().take(if without_gap >= runs { runs } else { without_gap - without_gap % POPULATION })
}

impl Study for Discovery {
    type Output = Behaviour;

    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn check(&self) -> Result<()> {
        ensure!(self.scene.world() == WorldKind::Plane, Unsupported: tr!("a discovery does not apply to the lattice, where robots have no wheel speeds"));
        ensure!(self.scene.start.count() >= 2, tr!("a discovery needs 2 robots or more"));
        ensure!(self.cutoff >= 2.0, tr!("each run of a discovery must last 2 s or more"));
        RUNS.check(self.runs as f64).about(tr!("the number of runs"))?;
        self.space().map(drop)
    }

    fn runs(&self) -> usize {
        self.runs
    }

    fn repeats(&self) -> usize {
        1
    }

    fn varied(&self) -> Vec<Setting> {
        vec![Setting::Controller]
    }

    /// A run's controller is not known before its generation is bred, so this is the scene with its own controller.
    fn settings_of(&self, _run: usize) -> Result<Scene> {
        Ok(self.scene.clone())
    }

    fn run_order(&self) -> Vec<usize> {
        (0..self.runs).collect()
    }

    /// Breeds the first generation that is not complete.
    fn next_runs(&mut self, results: &RunResults<Self>) -> Result<Vec<usize>> {
        let archive = Vec::from_iter(whole_generations(results, self.runs));
        let runs = archive.len()..self.runs.min(archive.len() + POPULATION);
        if !runs.is_empty() {
            let candidates =
                Candidates { shape: self.scene.settings.controller, has_mirror: is_own_mirror_image(&self.scene) };
            self.generation = (runs.start, next_generation(&archive, self.space()?, &candidates, self.scene.seed));
        }
        Ok(runs.filter(|run| !results.contains_key(run)).collect())
    }

    fn trial(&self, run: usize) -> Result<impl Trial<Output = Behaviour> + use<>> {
        let (first, controllers) = &self.generation;
        let controller = run.checked_sub(*first).and_then(|index| controllers.get(index));
        let controller = controller.ok_or_else(|| error!(tr!("run {run} is not in the present generation", run)))?;
        trial(run, &self.scene_with(*controller), self.cutoff)
    }
}
