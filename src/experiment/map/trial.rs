//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use super::fate::{Fate, Whirl};
use crate::error::Result;
use crate::experiment::study::{RunOutcome, Trial};
use crate::experiment::wait::Wait;
use crate::model::metrics::{LOOSEST_CLUSTER, Metric, dispersion};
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
    pub aggregation: Wait,
    pub fate: Fate,
    pub dispersion: f64,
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
            if !self.run.run_while(|run| run.now() < stop, &go_on) {
                return None;
            }
            self.whirl.follow(positions(&self.run.robots()));
            self.stops.pop();
        }
        let (state, optimum, aggregated_at) = (self.run.state(), self.run.optimum(), self.run.aggregated_at);
        let (observation, places) = (Observation::of(&state), positions(&state.robots));
        let is_stuck = observation.stays_above(optimum.threshold());
        Some(MapOutcome {
            run: self.index,
            aggregation: Wait::new(aggregated_at.map(|whole| whole as f64), self.cutoff, is_stuck),
            fate: match aggregated_at {
                // A start that is aggregated already has done nothing to earn the word, unless it stays so.
                Some(at) if at > 0 || dispersion(&places) <= LOOSEST_CLUSTER * optimum.threshold() => Fate::Aggregates,
                _ => Fate::of(&observation, &places, &self.whirl, self.first_dispersion),
            },
            dispersion: dispersion(&places),
            optimum: optimum[Metric::Dispersion],
            engine: ENGINE_REVISION,
        })
    }
}
