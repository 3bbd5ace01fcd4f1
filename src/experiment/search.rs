//! The search for the best controller. It has four stages: a grid (as in Gauci et al.), finer steps around the best
//! controllers, a ranking on new seeds, and a test on other swarms.

use super::candidates::{Candidates, is_own_mirror_image};
use super::generalisation::Generalisation;
use super::motion_choice::with_measures_of_motion;
use super::progress::Progress;
use super::statistics::Statistics;
use crate::error::Result;
use crate::model::measures::{Metric, measures_of_motion};
use crate::model::rules::{Controller, Moment};
use crate::scene::{Scene, usual_controller};
use crate::sim::{Run, Trial, TrialStep, trial_of, trial_runner};

/// How many controllers go on from one stage to the next.
const SHORTLIST: usize = 40;
const REFINED: usize = 4;
const FINALISTS: usize = 9;

/// How many seeds all stages use together, for each run of the grid.
const SEEDS_PER_RUN: usize = 46;

with_measures_of_motion! {
    /// What a search scores.
    pub enum SearchMeasure {
        /// The metric of the scene's task, over its optimum
        #[default]
        Task,
    }
}

pub struct Search {
    pub scene: Scene,
    /// The grid's spacing in each wheel speed.
    pub step: f64,
    /// Runs for each controller of the grid. Later stages have more.
    pub runs: usize,
    pub seconds: u64,
    pub measure: SearchMeasure,
    /// Whether a higher score is better. That is so only for a measure of motion.
    pub maximises: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Entry {
    pub controller: Controller,
    /// The factor by which the task's metric is worse than its optimum, or else the measure of motion. Later
    /// seconds weigh more.
    pub score: Statistics,
    pub share_done: f64,
}

pub struct Findings {
    /// The grid, best first.
    pub grid: Vec<Entry>,
    /// How many controllers of the grid scored better than the usual controller on the same seeds.
    pub grid_ahead_of_usual: usize,
    /// The finalists and the usual controller on new seeds, best first.
    pub ranking: Vec<Entry>,
    pub final_runs: usize,
    /// The results of the ranked controllers on other swarms, in the order of the ranking. They are times to do the
    /// task, so a search for a measure of motion has none.
    pub generalisation: Option<Generalisation>,
}

impl Search {
    /// The controller to beat: x* or its equivalent for the scene's sensor, or else the scene's controller. All
    /// candidates have its next states.
    pub fn usual(&self) -> Controller {
        let own = self.scene.settings.controller;
        usual_controller(&self.scene.settings)
            .filter(|_| own.states() == 1 && self.measure == SearchMeasure::Task)
            .unwrap_or(own)
    }

    pub fn perform(&self, progress: &dyn Progress) -> Result<Findings> {
        let (usual, steps) = (self.usual(), (2.0 / self.step).round());
        self.scene.check_starts((0..SEEDS_PER_RUN * self.runs).map(|offset| self.seed(offset)))?;
        let is_signed = self.measure.of_motion().is_some_and(Metric::is_signed);
        let candidates = Candidates { shape: usual, has_mirror: !is_signed && is_own_mirror_image(&self.scene) };
        let grid = candidates.grid(steps, self.scene.seed);
        let mut next_seed = 0;
        let mut fresh_seeds = |count: usize| {
            next_seed += count;
            next_seed - count..next_seed
        };
        let grid_seeds = fresh_seeds(self.runs);
        let benchmark = self.rank("The usual controller", vec![usual], grid_seeds.clone(), progress)?[0].score.mean;
        let grid = self.rank("Grid", grid, grid_seeds, progress)?;

        let best = |entries: &[Entry], count: usize| {
            candidates.distinct(entries.iter().take(count).map(|entry| entry.controller.speeds().to_vec()))
        };
        let mut leaders = self.rank("Shortlist", best(&grid, SHORTLIST), fresh_seeds(5 * self.runs), progress)?;
        for step in [1.0 / steps, 0.5 / steps] {
            let neighbours = candidates.neighbours(&best(&leaders, REFINED), step);
            leaders = self.rank("Refining", neighbours, fresh_seeds(5 * self.runs), progress)?;
        }

        let (mut finalists, final_runs) = (best(&leaders, FINALISTS), 25 * self.runs);
        if !finalists.contains(&usual) {
            finalists.push(usual);
        }
        let ranking = self.rank("Ranking", finalists, fresh_seeds(final_runs), progress)?;
        let controllers: Vec<Controller> = ranking.iter().map(|entry| entry.controller).collect();
        let seeds: Vec<u64> = fresh_seeds(5 * self.runs).map(|offset| self.seed(offset)).collect();
        debug_assert_eq!(next_seed, SEEDS_PER_RUN * self.runs);
        let cutoff = 5.0 * self.seconds as f64;
        Ok(Findings {
            generalisation: (self.measure == SearchMeasure::Task)
                .then(|| Generalisation::test(&controllers, &self.scene, &seeds, cutoff, progress))
                .transpose()?,
            grid_ahead_of_usual: grid.iter().filter(|entry| self.cost(entry.score.mean) < self.cost(benchmark)).count(),
            grid,
            ranking,
            final_runs,
        })
    }

    fn rank(
        &self,
        stage: &str,
        controllers: Vec<Controller>,
        seeds: std::ops::Range<usize>,
        progress: &dyn Progress,
    ) -> Result<Vec<Entry>> {
        progress.begin(stage, controllers.len() * seeds.len(), 0);
        let trial = |number: usize| self.trial(controllers[number / seeds.len()], seeds.start + number % seeds.len());
        let results = trial_runner::results(controllers.len() * seeds.len(), trial, || progress.advance(), || true)?;
        let entry = |(&controller, results): (&Controller, &[(f64, bool)])| {
            let (scores, done): (Vec<f64>, Vec<bool>) = results.iter().copied().unzip();
            let share_done = done.iter().filter(|&&done| done).count() as f64 / seeds.len() as f64;
            Entry { controller, score: Statistics::of(&scores), share_done }
        };
        let mut entries = Vec::from_iter(controllers.iter().zip(results.chunks(seeds.len())).map(entry));
        entries.sort_by(|a, b| self.cost(a.score.mean).total_cmp(&self.cost(b.score.mean)));
        Ok(entries)
    }

    /// A score as a number of which less is better.
    fn cost(&self, score: f64) -> f64 {
        if self.maximises { -score } else { score }
    }

    fn seed(&self, offset: usize) -> u64 {
        self.scene.seed.wrapping_add(offset as u64)
    }

    /// A trial that gives the score, and whether the swarm did its task.
    fn trial(&self, controller: Controller, seed_offset: usize) -> Result<impl Trial<Output = (f64, bool)> + use<>> {
        let mut scene = Scene { seed: self.seed(seed_offset), ..self.scene.clone() };
        scene.settings.try_controller(controller);
        let of_motion = self.measure.of_motion();
        // Each second's value is weighted by that second.
        let (seconds, task, mut weighted_sum) = (self.seconds, scene.settings.task, 0.0);
        Ok(trial_of(Run::of(&scene)?, move |run| {
            let value =
                of_motion.map_or_else(|| run.task_measure(), |metric| measures_of_motion(&run.robots())[metric]);
            weighted_sum += run.now().whole as f64 * value;
            if run.now().whole < seconds {
                return TrialStep::RunTo(Moment::whole(seconds));
            }
            let mean = weighted_sum / (seconds * (seconds + 1) / 2) as f64;
            let score = if of_motion.is_some() { mean } else { task.shortfall(mean, run.optimum()[task.metric()]) };
            TrialStep::Done((score, run.task_done_at.is_some()))
        }))
    }
}
