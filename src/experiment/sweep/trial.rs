//! One run of a sweep.

use super::escape::StuckStart;
use super::measure::SweepMeasure;
use crate::error::Result;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::study::RunResult;
use crate::experiment::time_to_goal::{TimeToGoal, time_to_task};
use crate::model::measures::{Metric, Metrics, Task};
use crate::model::rules::{Micros, Moment};
use crate::model::verdicts::{Outcome, StuckAnalysis};
use crate::scene::Scene;
use crate::sim::{Run, Trial, TrialStep, engine_revision, trial_of};

/// The state of one run when it aggregated, or else at the cutoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SweepResult {
    pub run: usize,
    pub aggregation: TimeToGoal,
    pub deadlocked: bool,
    /// `None` for a row from a release without the livelock verdict.
    pub livelocked: Option<bool>,
    pub metrics: Metrics,
    pub engine: u32,
    /// `None` unless the sweep measures the time to escape.
    pub escape: Option<Escape>,
    /// The time until the sensor's task is done. `None` if all tasks of the sweep are to aggregate.
    pub task: Option<TimeToGoal>,
    /// `None` for a row from a release without the outcome.
    pub outcome: Option<Outcome>,
    pub motion: MotionColumns,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Escape {
    /// The start was neither a deadlock nor a livelock.
    NotStuck,
    Timed(TimeToGoal),
}

impl SweepResult {
    /// The time that the sweep measures. `None` if there was nothing to escape from.
    pub fn wait(&self) -> Option<TimeToGoal> {
        match self.escape {
            Some(Escape::NotStuck) => None,
            Some(Escape::Timed(wait)) => Some(wait),
            None => Some(self.task.unwrap_or(self.aggregation)),
        }
    }
}

impl RunResult for SweepResult {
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
        Metric::PAPER.into_iter().all(|metric| self.metrics[metric] == other.metrics[metric])
    }
}

/// The trial for the run with this `index`. A run that `times_task` or takes a measure of motion always
/// lasts until the cutoff, so that it has a final value.
pub fn trial(
    index: usize,
    scene: &Scene,
    cutoff: f64,
    measure: SweepMeasure,
    times_task: bool,
) -> Result<impl Trial<Output = SweepResult> + use<>> {
    let (run, world, end) = (Run::of(scene)?, scene.world(), Moment::at(cutoff, scene.world()));
    let (times_escape, may_end_early) = (measure == SweepMeasure::Escape, !times_task && measure.of_motion().is_none());
    // The deadlock or livelock from which the swarm has not escaped yet.
    let mut stuck = times_escape.then(|| StuckStart::of(&run.state())).flatten();
    let mut escape = (times_escape && stuck.is_none()).then_some(Escape::NotStuck);
    // The run may go on after it has aggregated, until it escapes.
    let mut at_aggregation = None;
    Ok(trial_of(run, move |run| {
        if run.now() > Moment::START && stuck.as_mut().is_some_and(|stuck| stuck.is_left_by(&run.discs())) {
            (stuck, escape) = (None, Some(Escape::Timed(TimeToGoal::new(Some(run.now().time(world)), cutoff, false))));
        }
        let present_result = || result_of(index, run, cutoff, times_task);
        at_aggregation =
            at_aggregation.or_else(|| run.aggregated_at.filter(|_| may_end_early).map(|_| present_result()));
        match (&stuck, at_aggregation) {
            _ if run.now() >= end => {}
            // Check for an escape after each tick. On the lattice, check only after each round.
            (Some(_), _) => return TrialStep::RunTo(world.pick(run.now().after_tick(Micros(1)), end)),
            (None, None) => return TrialStep::RunTo(end),
            (None, Some(_)) => {}
        }
        let caught = stuck.as_ref().map(|stuck| stuck.holds_for_ever(&StuckAnalysis::of(&run.state())));
        let escape = escape.or(caught.map(|for_ever| Escape::Timed(TimeToGoal::new(None, cutoff, for_ever))));
        TrialStep::Done(SweepResult { escape, ..at_aggregation.unwrap_or_else(present_result) })
    }))
}

fn result_of(index: usize, run: &Run, cutoff: f64, times_task: bool) -> SweepResult {
    let (state, aggregated_at) = (run.state(), run.aggregated_at.map(|whole| whole as f64));
    let (analysis, metrics) = (StuckAnalysis::of(&state), state.metrics());
    let never_aggregates = analysis.rules_out(Task::Aggregate, &state, run.optimum());
    SweepResult {
        run: index,
        aggregation: TimeToGoal::new(aggregated_at, cutoff, never_aggregates),
        deadlocked: analysis.deadlocked(),
        livelocked: Some(analysis.livelocked()),
        metrics,
        engine: engine_revision(&state.settings),
        escape: None,
        outcome: Some(run.outcome(analysis.verdict)),
        motion: MotionColumns::of(&metrics, state.world()),
        task: times_task.then(|| time_to_task(run, &analysis, cutoff)),
    }
}
