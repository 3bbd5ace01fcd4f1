//! One run of a sweep.

use super::escape::Trap;
use crate::error::Result;
use crate::experiment::study::RunOutcome;
use crate::experiment::wait::{Wait, task_wait};
use crate::model::measures::metrics::{Metric, Metrics};
use crate::model::measures::task::Task;
use crate::model::rules::moment::Moment;
use crate::model::rules::world::WorldKind;
use crate::model::verdicts::analysis::StuckAnalysis;
use crate::scene::Scene;
use crate::sim::ENGINE_REVISION;
use crate::sim::run::Run;
use crate::sim::trial::{Next, Trial};

/// How one run stood when it aggregated, or else at the cutoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Outcome {
    pub run: usize,
    pub aggregation: Wait,
    pub deadlocked: bool,
    /// Unknown for a row from before there was such a verdict.
    pub livelocked: Option<bool>,
    pub metrics: Metrics,
    pub engine: u32,
    /// Only a sweep that times it has one.
    pub escape: Option<Escape>,
    /// The time until the sensor's task is done, in a sweep where that is not always to aggregate.
    pub task: Option<Wait>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Escape {
    /// The start was neither a deadlock nor a livelock.
    NotStuck,
    Timed(Wait),
}

impl Outcome {
    /// The time that its sweep is about, unless there was nothing to escape from.
    pub fn wait(&self) -> Option<Wait> {
        match self.escape {
            Some(Escape::NotStuck) => None,
            Some(Escape::Timed(wait)) => Some(wait),
            None => Some(self.task.unwrap_or(self.aggregation)),
        }
    }
}

impl RunOutcome for Outcome {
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
    /// It is taken on aggregating, though the run may have to go on until it escapes.
    outcome: Option<Outcome>,
    /// What it has yet to escape from.
    trap: Option<Trap>,
    escape: Option<Escape>,
    /// Such a run always lasts until the cutoff, so that its task also has a final score.
    times_task: bool,
}

impl SweepTrial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64, times_escape: bool, times_task: bool) -> Result<Self> {
        let run = Run::of(scene)?;
        let trap = times_escape.then(|| Trap::of(&run.state())).flatten();
        let escape = (times_escape && trap.is_none()).then_some(Escape::NotStuck);
        Ok(Self { index, run, world: scene.world(), cutoff, outcome: None, trap, escape, times_task })
    }

    fn present_outcome(&self) -> Outcome {
        let (state, aggregated_at) = (self.run.state(), self.run.aggregated_at.map(|whole| whole as f64));
        let analysis = StuckAnalysis::of(&state);
        Outcome {
            run: self.index,
            aggregation: Wait::new(
                aggregated_at,
                self.cutoff,
                analysis.rules_out(Task::Aggregate, &state, self.run.optimum()),
            ),
            deadlocked: analysis.deadlocked(),
            livelocked: Some(analysis.livelocked()),
            metrics: state.metrics(),
            engine: ENGINE_REVISION,
            escape: None,
            task: self.times_task.then(|| task_wait(&self.run, &analysis, self.cutoff)),
        }
    }
}

impl Trial for SweepTrial {
    type Outcome = Outcome;

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn look(&mut self) -> Next<Outcome> {
        let (now, end) = (self.run.now(), Moment::at(self.cutoff, self.world));
        if now > Moment::START && self.trap.as_mut().is_some_and(|trap| trap.is_left_by(&self.run.discs())) {
            let wait = Wait::new(Some(now.time(self.world)), self.cutoff, false);
            (self.trap, self.escape) = (None, Some(Escape::Timed(wait)));
        }
        if self.outcome.is_none() && !self.times_task && self.run.aggregated_at.is_some() {
            self.outcome = Some(self.present_outcome());
        }
        match (&self.trap, self.outcome) {
            _ if now >= end => {}
            // A trap is looked at after each tick, but on the lattice only after each round.
            (Some(_), _) => return Next::RunTo(self.world.pick(now.after_tick(1), end)),
            (None, None) => return Next::RunTo(end),
            (None, Some(_)) => {}
        }
        let caught = self.trap.as_ref().map(|trap| trap.holds_for_ever(&StuckAnalysis::of(&self.run.state())));
        let escape = self.escape.or(caught.map(|for_ever| Escape::Timed(Wait::new(None, self.cutoff, for_ever))));
        Next::Done(Outcome { escape, ..self.outcome.unwrap_or_else(|| self.present_outcome()) })
    }
}
