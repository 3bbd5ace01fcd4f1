//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use super::fate::{Fate, Whirl};
use crate::error::Result;
use crate::experiment::study::{RunOutcome, Trial};
use crate::experiment::wait::{Wait, task_wait};
use crate::model::metrics::dispersion;
use crate::model::moment::Moment;
use crate::model::observation::Observation;
use crate::model::robot::positions;
use crate::scene::Scene;
use crate::sim::ENGINE_REVISION;
use crate::sim::run::Run;

/// The last seconds or rounds, over which the swarm's whirl is taken.
const WATCHED: u64 = 10;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MapOutcome {
    pub run: usize,
    /// Until its sensor's task was done, which with one bit is to aggregate.
    pub wait: Wait,
    pub fate: Fate,
    /// The task's metric at the cutoff.
    pub score: f64,
    pub optimum: f64,
    pub engine: u32,
}

impl RunOutcome for MapOutcome {
    fn run(&self) -> usize {
        self.run
    }

    fn engine(&self) -> u32 {
        self.engine
    }
}

pub struct MapTrial {
    index: usize,
    run: Run,
    cutoff: f64,
    /// The moments that are left at which to look at the swarm, the last one first.
    stops: Vec<Moment>,
    whirl: Whirl,
    first_dispersion: f64,
}

impl MapTrial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64) -> Result<Self> {
        let (run, end) = (Run::of(scene)?, Moment::at(cutoff, scene.world()));
        let stops = (0..=WATCHED.min(end.whole)).map(|back| Moment { whole: end.whole - back, ..end }).collect();
        let first_dispersion = dispersion(&positions(&run.robots()));
        Ok(Self { index, run, cutoff, stops, whirl: Whirl::default(), first_dispersion })
    }
}

impl Trial for MapTrial {
    type Outcome = MapOutcome;

    fn advance(&mut self, go_on: impl Fn() -> bool) -> Option<MapOutcome> {
        while let Some(&stop) = self.stops.last() {
            if !self.run.run_until(stop, |_| false, &go_on) {
                return None;
            }
            self.whirl.follow(positions(&self.run.robots()));
            self.stops.pop();
        }
        let (state, optimum, task) = (self.run.state(), self.run.optimum(), self.run.task());
        let (observation, places) = (Observation::of(&state), positions(state.robots()));
        let score = self.run.task_measure();
        Some(MapOutcome {
            run: self.index,
            wait: task_wait(&self.run, &observation, self.cutoff),
            fate: match self.run.task_done_at {
                // A start that has done its task already has done nothing to earn the word, unless it stays so.
                Some(at) if at > 0 || task.stays_done(score, optimum) => Fate::of_success(task),
                _ => Fate::of(&observation, &places, &self.whirl, self.first_dispersion),
            },
            score,
            optimum: optimum[task.metric()],
            engine: ENGINE_REVISION,
        })
    }
}
