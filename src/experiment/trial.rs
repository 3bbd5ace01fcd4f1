//! One run of a sweep, which can be done a little at a time.

use crate::error::Result;
use crate::model::metrics::Metrics;
use crate::model::moment::Moment;
use crate::model::observation::Observation;
use crate::scene::Scene;
use crate::sim::ENGINE_REVISION;
use crate::sim::run::Run;

/// How one run ended: when it aggregated, or at the cutoff.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Outcome {
    /// Its place in the sweep, from 0.
    pub run: usize,
    pub aggregated: bool,
    pub time: f64,
    pub deadlocked: bool,
    pub metrics: Metrics,
    /// The revision of the engine that made it.
    pub engine: u32,
}

pub struct Trial {
    index: usize,
    run: Run,
    cutoff: f64,
    end: Moment,
}

impl Trial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64) -> Result<Self> {
        Ok(Self { index, run: Run::of(scene)?, cutoff, end: Moment::at(cutoff, scene.world()) })
    }

    /// Runs for as long as `go_on` says, which is asked every so often. Returns the outcome once there is one.
    pub fn advance(&mut self, go_on: impl Fn() -> bool) -> Option<Outcome> {
        let Self { index, run, cutoff, end } = self;
        if !run.run_while(|run| run.aggregated_at.is_none() && run.now() < *end, go_on) {
            return None;
        }
        let state = run.state();
        Some(Outcome {
            run: *index,
            aggregated: run.aggregated_at.is_some(),
            time: run.aggregated_at.map_or(*cutoff, |whole| whole as f64),
            deadlocked: Observation::of(&state).deadlocked(),
            metrics: Metrics::of(&state.robots, state.world()),
            engine: ENGINE_REVISION,
        })
    }
}
