//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use glam::DVec2;

use crate::error::Result;
use crate::experiment::study::RunResult;
use crate::experiment::time_to_goal::{TimeToGoal, time_to_task};
use crate::model::rules::{Moment, WorldKind, positions};
use crate::model::verdicts::{Outcome, StuckAnalysis, Trend, TrendSample};
use crate::scene::Scene;
use crate::sim::{ENGINE_REVISION, Run, Trial, TrialStep};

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

pub struct MapTrial {
    index: usize,
    run: Run,
    cutoff: f64,
    world: WorldKind,
    /// The samples that the trend needs: the first one, and the recent ones.
    trend_samples: Vec<TrendSample>,
    /// The robots' positions at the last of the `trend_samples`.
    places: Vec<DVec2>,
}

impl MapTrial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64) -> Result<Self> {
        let run = Run::of(scene)?;
        let places = positions(&run.robots());
        let trend_samples = vec![TrendSample::of(0.0, &places, &places)];
        Ok(Self { index, run, cutoff, world: scene.world(), trend_samples, places })
    }
}

impl Trial for MapTrial {
    type Output = MapResult;

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn inspect(&mut self) -> TrialStep<MapResult> {
        let (now, end) = (self.run.now(), Moment::at(self.cutoff, self.world));
        let first_needed = end.whole.saturating_sub(Trend::reach(self.world) as u64);
        let next = (self.trend_samples[self.trend_samples.len() - 1].time as u64 + 1).max(first_needed);
        if now.whole == next && next <= end.whole {
            let before = std::mem::replace(&mut self.places, positions(self.run.state().robots()));
            self.trend_samples.push(TrendSample::of(next as f64, &self.places, &before));
        }
        if now < end {
            return TrialStep::RunTo(end);
        }
        let (state, optimum, task) = (self.run.state(), self.run.optimum(), self.run.task());
        let (analysis, score) = (StuckAnalysis::of(&state), state.score(task));
        // If the task is done at the start, it counts only if it is still done at the end.
        let has_earned = |at: u64| at > 0 || score.is_some_and(|score| task.stays_done(score, optimum));
        TrialStep::Done(MapResult {
            run: self.index,
            wait: time_to_task(&self.run, &analysis, self.cutoff),
            outcome: match self.run.task_done_at.is_some_and(has_earned) {
                true => Outcome::Done,
                false => Outcome::of(analysis.verdict, task, false, Trend::of(&self.trend_samples, self.world)),
            },
            score,
            optimum: optimum[task.metric()],
            engine: ENGINE_REVISION,
        })
    }
}
