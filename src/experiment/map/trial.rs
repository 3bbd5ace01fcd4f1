//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use crate::error::Result;
use crate::experiment::study::RunResult;
use crate::experiment::time_to_goal::{TimeToGoal, time_to_task};
use crate::model::rules::{Moment, positions};
use crate::model::verdicts::{Outcome, StuckAnalysis, Trend, TrendSample};
use crate::scene::Scene;
use crate::sim::{Run, Trial, TrialStep, engine_revision, trial_of};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MapResult {
    pub run: usize,
    /// The time until the sensor's task was done. With a one-bit sensor, the task is to aggregate.
    pub wait: TimeToGoal,
    /// A run that has done its task keeps that outcome, whatever happens afterwards.
    pub outcome: Outcome,
    /// The task's metric at the cutoff. None if there is nothing to measure.
    pub score: Option<f64>,
    pub optimum: f64,
    pub engine: u32,
}

impl RunResult for MapResult {
    fn run(&self) -> usize {
        self.run
    }

    fn engine(&self) -> u32 {
        self.engine
    }

    fn numbered(self, run: usize) -> Self {
        Self { run, ..self }
    }

    fn ends_as(&self, other: &Self) -> bool {
        self.score.unwrap_or(0.0) == other.score.unwrap_or(0.0) && self.wait.time == other.wait.time
    }
}

/// The trial for the run with this `index`.
pub fn trial(index: usize, scene: &Scene, cutoff: f64) -> Result<impl Trial<Output = MapResult> + use<>> {
    let (run, world, end) = (Run::of(scene)?, scene.world(), Moment::at(cutoff, scene.world()));
    // The trend needs the first sample and the recent ones. `places` are the robots' positions at the last sample.
    let mut places = positions(&run.robots());
    let mut samples = vec![TrendSample::of(0.0, &places, &places)];
    let first_needed = end.whole.saturating_sub(Trend::reach(world) as u64);
    Ok(trial_of(run, move |run| {
        let next = (samples[samples.len() - 1].time as u64 + 1).max(first_needed);
        if run.now().whole == next && next <= end.whole {
            let before = std::mem::replace(&mut places, positions(run.state().robots()));
            samples.push(TrendSample::of(next as f64, &places, &before));
        }
        if run.now() < end {
            return TrialStep::RunTo(end);
        }
        let (state, optimum, task) = (run.state(), run.optimum(), run.task());
        let (analysis, score) = (StuckAnalysis::of(&state), state.score(task));
        // If the task is done at the start, it counts only if it is still done at the end.
        let has_earned = |at: u64| at > 0 || score.is_some_and(|score| task.stays_done(score, optimum));
        let outcome = match run.task_done_at.is_some_and(has_earned) {
            true => Outcome::Done,
            false => Outcome::of(analysis.verdict, task, false, Trend::of(&samples, world)),
        };
        let (wait, optimum) = (time_to_task(run, &analysis, cutoff), optimum[task.metric()]);
        TrialStep::Done(MapResult {
            run: index,
            wait,
            outcome,
            score,
            optimum,
            engine: engine_revision(&state.settings),
        })
    }))
}
