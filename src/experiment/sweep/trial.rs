//! One run of a sweep.

use super::escape::StuckStart;
use crate::error::Result;
use crate::experiment::study::RunResult;
use crate::experiment::time_to_goal::{TimeToGoal, time_to_task};
use crate::model::measures::{Metric, Metrics, Task};
use crate::model::rules::{Micros, Moment, WorldKind};
use crate::model::verdicts::StuckAnalysis;
use crate::scene::Scene;
use crate::sim::{ENGINE_REVISION, Run, Trial, TrialStep};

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

    fn ends_as(&self, other: &Self) -> bool {
        Metric::PAPER.into_iter().all(|metric| self.metrics[metric] == other.metrics[metric])
    }
}

pub struct SweepTrial {
    index: usize,
    run: Run,
    world: WorldKind,
    cutoff: f64,
    /// The result at the time of aggregation. The run may go on after that, until it escapes.
    result: Option<SweepResult>,
    /// The deadlock or livelock from which the swarm has not escaped yet.
    stuck_start: Option<StuckStart>,
    escape: Option<Escape>,
    /// A run that times a task always lasts until the cutoff, so that the task has a final score.
    times_task: bool,
}

impl SweepTrial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64, times_escape: bool, times_task: bool) -> Result<Self> {
        let run = Run::of(scene)?;
        let stuck_start = times_escape.then(|| StuckStart::of(&run.state())).flatten();
        let escape = (times_escape && stuck_start.is_none()).then_some(Escape::NotStuck);
        Ok(Self { index, run, world: scene.world(), cutoff, result: None, stuck_start, escape, times_task })
    }

    fn present_result(&self) -> SweepResult {
        let (state, aggregated_at) = (self.run.state(), self.run.aggregated_at.map(|whole| whole as f64));
        let analysis = StuckAnalysis::of(&state);
        SweepResult {
            run: self.index,
            aggregation: TimeToGoal::new(
                aggregated_at,
                self.cutoff,
                analysis.rules_out(Task::Aggregate, &state, self.run.optimum()),
            ),
            deadlocked: analysis.deadlocked(),
            livelocked: Some(analysis.livelocked()),
            metrics: state.metrics(),
            engine: ENGINE_REVISION,
            escape: None,
            task: self.times_task.then(|| time_to_task(&self.run, &analysis, self.cutoff)),
        }
    }
}

impl Trial for SweepTrial {
    type Output = SweepResult;

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn inspect(&mut self) -> TrialStep<SweepResult> {
        let (now, end) = (self.run.now(), Moment::at(self.cutoff, self.world));
        if now > Moment::START
            && self.stuck_start.as_mut().is_some_and(|stuck_start| stuck_start.is_left_by(&self.run.discs()))
        {
            let wait = TimeToGoal::new(Some(now.time(self.world)), self.cutoff, false);
            (self.stuck_start, self.escape) = (None, Some(Escape::Timed(wait)));
        }
        if self.result.is_none() && !self.times_task && self.run.aggregated_at.is_some() {
            self.result = Some(self.present_result());
        }
        match (&self.stuck_start, self.result) {
            _ if now >= end => {}
            // Check for an escape after each tick. On the lattice, check only after each round.
            (Some(_), _) => return TrialStep::RunTo(self.world.pick(now.after_tick(Micros(1)), end)),
            (None, None) => return TrialStep::RunTo(end),
            (None, Some(_)) => {}
        }
        let caught = self
            .stuck_start
            .as_ref()
            .map(|stuck_start| stuck_start.holds_for_ever(&StuckAnalysis::of(&self.run.state())));
        let escape = self.escape.or(caught.map(|for_ever| Escape::Timed(TimeToGoal::new(None, self.cutoff, for_ever))));
        TrialStep::Done(SweepResult { escape, ..self.result.unwrap_or_else(|| self.present_result()) })
    }
}
