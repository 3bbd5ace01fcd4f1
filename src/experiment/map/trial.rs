//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use crate::error::Result;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::study::RunResult;
use crate::experiment::time_to_goal::{TimeToGoal, time_to_task};
use crate::model::measures::measures_of_motion;
use crate::model::rules::Moment;
use crate::model::verdicts::{Outcome, StuckAnalysis};
use crate::scene::Scene;
use crate::sim::{Run, Trial, TrialStep, engine_revision, trial_of};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MapResult {
    pub run: usize,
    /// The time until the sensor's task was done. With a one-bit sensor, the task is to aggregate.
    pub wait: TimeToGoal,

    pub outcome: Outcome,
    /// The task's metric at the cutoff. None if there is nothing to measure.
    pub score: Option<f64>,
    pub optimum: f64,
    pub engine: u32,
    pub motion: MotionColumns,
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

    fn has_motion(&self) -> bool {
        !self.motion.is_empty()
    }

    fn ends_as(&self, other: &Self) -> bool {
        self.score.unwrap_or(0.0) == other.score.unwrap_or(0.0) && self.wait.time == other.wait.time
    }
}

/// The trial for the run with this `index`.
pub fn trial(index: usize, scene: &Scene, cutoff: f64) -> Result<impl Trial<Output = MapResult> + use<>> {
    let end = Moment::at(cutoff, scene.world());
    Ok(trial_of(Run::of(scene)?, move |run| {
        if run.now() < end {
            return TrialStep::RunTo(end);
        }
        let (state, optimum, task) = (run.state(), run.optimum(), run.task());
        let (analysis, score) = (StuckAnalysis::of(&state), state.score(task));
        let (wait, optimum) = (time_to_task(run, &analysis, cutoff), optimum[task.metric()]);
        TrialStep::Done(MapResult {
            run: index,
            wait,
            outcome: run.outcome(analysis.verdict),
            motion: MotionColumns::of(&measures_of_motion(state.robots()), state.world()),
            score,
            optimum,
            engine: engine_revision(&state.settings),
        })
    }))
}
