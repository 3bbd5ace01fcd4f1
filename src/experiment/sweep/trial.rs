//! One run of a sweep.

use super::escape::Trap;
use crate::error::Result;
use crate::experiment::study::{RunOutcome, Trial};
use crate::experiment::wait::{Wait, task_wait};
use crate::model::metrics::Metrics;
use crate::model::moment::Moment;
use crate::model::observation::Observation;
use crate::model::world::World;
use crate::scene::Scene;
use crate::sim::ENGINE_REVISION;
use crate::sim::run::Run;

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
    pub escape: Option<Wait>,
    /// The time until the sensor's task is done, in a sweep where that is not always to aggregate.
    pub task: Option<Wait>,
}

impl Outcome {
    /// The time that its sweep is about.
    pub fn wait(&self) -> Wait {
        self.escape.or(self.task).unwrap_or(self.aggregation)
    }

    pub fn with_escape(self, escaped_at: Option<f64>, cutoff: f64) -> Self {
        Self { escape: Some(Wait::new(escaped_at, cutoff, self.deadlocked || self.livelocked == Some(true))), ..self }
    }
}

impl RunOutcome for Outcome {
    fn run(&self) -> usize {
        self.run
    }

    fn engine(&self) -> u32 {
        self.engine
    }
}

pub struct SweepTrial {
    index: usize,
    run: Run,
    world: World,
    cutoff: f64,
    /// It is taken on aggregating, though the run may have to go on until it escapes.
    outcome: Option<Outcome>,
    escape: Option<Escape>,
    /// Such a run always lasts until the cutoff, so that its task also has a final score.
    times_task: bool,
}

enum Escape {
    Pending(Trap),
    At(f64),
}

impl SweepTrial {
    /// A start that is not stuck has escaped at time 0.
    pub fn new(index: usize, scene: &Scene, cutoff: f64, times_escape: bool, times_task: bool) -> Result<Self> {
        let run = Run::of(scene)?;
        let escape = times_escape.then(|| Trap::of(&run.state()).map_or(Escape::At(0.0), Escape::Pending));
        Ok(Self { index, run, world: scene.world(), cutoff, outcome: None, escape, times_task })
    }

    fn present_outcome(&self) -> Outcome {
        let (state, aggregated_at) = (self.run.state(), self.run.aggregated_at.map(|whole| whole as f64));
        let observation = Observation::of(&state);
        Outcome {
            run: self.index,
            aggregation: Wait::new(aggregated_at, self.cutoff, observation.stays_above(self.run.optimum().threshold())),
            deadlocked: observation.deadlocked(),
            livelocked: Some(observation.livelocked()),
            metrics: Metrics::of(&state),
            engine: ENGINE_REVISION,
            escape: None,
            task: self.times_task.then(|| task_wait(&self.run, &observation, self.cutoff)),
        }
    }
}

impl Trial for SweepTrial {
    type Outcome = Outcome;

    fn advance(&mut self, go_on: impl Fn() -> bool) -> Option<Outcome> {
        let end = Moment::at(self.cutoff, self.world);
        while self.run.now() < end {
            if self.outcome.is_none() && !self.times_task && self.run.aggregated_at.is_some() {
                self.outcome = Some(self.present_outcome());
            }
            let Some(Escape::Pending(trap)) = &mut self.escape else { break };
            // The lattice is only looked at after each round.
            let is_due = self.run.step() || self.world == World::Plane;
            if is_due && trap.is_left_by(&self.run.discs()) {
                self.escape = Some(Escape::At(self.run.now().time(self.world)));
            }
            if is_due && !go_on() {
                return None;
            }
        }
        if !self.run.run_until(end, |run| !self.times_task && run.aggregated_at.is_some(), go_on) {
            return None;
        }
        let outcome = self.outcome.unwrap_or_else(|| self.present_outcome());
        Some(match self.escape {
            None => outcome,
            Some(Escape::Pending(_)) => outcome.with_escape(None, self.cutoff),
            Some(Escape::At(time)) => outcome.with_escape(Some(time), self.cutoff),
        })
    }
}
