//! One run of a map. It always lasts until the cutoff, so that all measures come from the same runs.

use glam::DVec2;

use crate::error::Result;
use crate::experiment::study::RunOutcome;
use crate::experiment::wait::{Wait, task_wait};
use crate::model::rules::moment::Moment;
use crate::model::rules::robot::positions;
use crate::model::rules::world::World;
use crate::model::verdicts::behaviour::{Behaviour, Glance, Trend};
use crate::model::verdicts::judgement::Judgement;
use crate::scene::Scene;
use crate::sim::ENGINE_REVISION;
use crate::sim::run::Run;
use crate::sim::trial::{Next, Trial};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MapOutcome {
    pub run: usize,
    /// Until its sensor's task was done, which with one bit is to aggregate.
    pub wait: Wait,
    /// A run that has done its task counts as that, whatever it does afterwards.
    pub behaviour: Behaviour,
    /// The task's metric at the cutoff. None if there is nothing to measure.
    pub score: Option<f64>,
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
    world: World,
    /// As the window has them, but only the first and those that the trend is taken from.
    glances: Vec<Glance>,
    /// Where the robots were at the last of them.
    places: Vec<DVec2>,
}

impl MapTrial {
    pub fn new(index: usize, scene: &Scene, cutoff: f64) -> Result<Self> {
        let run = Run::of(scene)?;
        let places = positions(&run.robots());
        let glances = vec![Glance::of(0.0, &places, &places)];
        Ok(Self { index, run, cutoff, world: scene.world(), glances, places })
    }
}

impl Trial for MapTrial {
    type Outcome = MapOutcome;

    fn run(&mut self) -> &mut Run {
        &mut self.run
    }

    fn look(&mut self) -> Next<MapOutcome> {
        let (now, end) = (self.run.now(), Moment::at(self.cutoff, self.world));
        let first_needed = end.whole.saturating_sub(Trend::reach(self.world) as u64);
        let next = (self.glances[self.glances.len() - 1].time as u64 + 1).max(first_needed);
        if now.whole == next && next <= end.whole {
            let before = std::mem::replace(&mut self.places, positions(self.run.state().robots()));
            self.glances.push(Glance::of(next as f64, &self.places, &before));
        }
        if now < end {
            return Next::RunTo(end);
        }
        let (state, optimum, task) = (self.run.state(), self.run.optimum(), self.run.task());
        let (judgement, score) = (Judgement::of(&state), state.score(task));
        // A start that has done its task already has done nothing to earn the word, unless it stays so.
        let has_earned = |at: u64| at > 0 || score.is_some_and(|score| task.stays_done(score, optimum));
        Next::Done(MapOutcome {
            run: self.index,
            wait: task_wait(&self.run, &judgement, self.cutoff),
            behaviour: match self.run.task_done_at.is_some_and(has_earned) {
                true => Behaviour::Done,
                false => Behaviour::of(judgement.verdict, task, false, Trend::of(&self.glances, self.world)),
            },
            score,
            optimum: optimum[task.metric()],
            engine: ENGINE_REVISION,
        })
    }
}
