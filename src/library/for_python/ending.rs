//! The end of a run, kept so that it can be drawn without doing the run again.
//!
//! A trail has far more points than a batch could keep for each run. So a batch keeps one state from a little before
//! the end, and the trails are made from that when they are needed.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::{self, error};
use crate::library::batch::Watched;
use crate::library::run::svg_of;
use crate::library::{Error, Scene, Summary};
use crate::model::rules::{DelayQueue, Moment, Robot, State};
use crate::picture::{Thumbnail, ThumbnailRun, trails};
use crate::sim::{Run, Trial, TrialStep};

/// With more discs, trails would hide the swarm, and making them would be slow.
const MOST_WITH_TRAILS: usize = 200;

/// The parts of a `State` that its scene does not give, and the time at which the run ended.
#[derive(Serialize, Deserialize)]
pub struct Ending {
    at: Moment,
    discs: Arc<Vec<Robot>>,
    delay_queues: Arc<Vec<DelayQueue>>,
    end: Moment,
}

impl Ending {
    /// A picture of the end. `scene` must be the run's own, with its seed.
    pub fn to_svg(
        &self,
        Scene { inner: scene, .. }: &Scene,
        should_continue: impl Fn() -> bool + Sync,
    ) -> Result<String, Error> {
        let start = State::at_start(scene.seed, scene.settings.clone(), Arc::clone(&self.discs));
        let state = State { at: self.at, delay_queues: Arc::clone(&self.delay_queues), ..start };
        let thumbnail = match self.at < self.end {
            true => {
                ThumbnailRun::continuing(Run::continuing(&state), self.end.time(state.world())).advance(should_continue)
            }
            false => Some(Thumbnail::of(&state)),
        };
        thumbnail.as_ref().map(svg_of).ok_or_else(|| Error(error!(Stopped: "the drawing was stopped")))
    }

    /// For Python's `pickle`.
    pub fn to_bytes(endings: &[Self]) -> Result<Vec<u8>, Error> {
        serde_json::to_vec(endings).map_err(|error| Error(error::Error::new(error)))
    }

    /// The opposite of [`Ending::to_bytes`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Vec<Self>, Error> {
        serde_json::from_slice(bytes).map_err(|error| Error(error::Error::new(error)))
    }
}

/// A trial that also keeps the run's state once in each trail's duration.
pub struct KeepingStates<'a> {
    trial: Watched<'a>,
    /// The older and the newer state. There are none for a swarm without trails.
    kept: Option<[State; 2]>,
}

impl<'a> KeepingStates<'a> {
    pub(in crate::library) fn new(mut trial: Watched<'a>) -> Self {
        let start = Some(trial.run().state()).filter(|start| start.discs.len() <= MOST_WITH_TRAILS);
        Self { trial, kept: start.map(|start| [start.clone(), start]) }
    }
}

impl Trial for KeepingStates<'_> {
    type Output = (Summary, Ending);

    fn run(&mut self) -> &mut Run {
        self.trial.run()
    }

    fn inspect(&mut self) -> TrialStep<Self::Output> {
        let now = self.trial.run().now();
        // Counting back from the latest end gives most runs a state from exactly one trail before their end.
        let is_due = self.trial.end.whole.abs_diff(now.whole).is_multiple_of(trails::DURATION as u64);
        if let Some([older, newer]) = self.kept.as_mut().filter(|[_, newer]| is_due && newer.at.whole < now.whole) {
            *older = std::mem::replace(newer, self.trial.run().state());
        }
        match self.trial.inspect() {
            TrialStep::RunTo(moment) => TrialStep::RunTo(moment),
            TrialStep::Done(summary) => {
                let kept = self.kept.take().map(|[older, _]| older);
                let State { at, discs, delay_queues, .. } = kept.unwrap_or_else(|| self.trial.run().state());
                TrialStep::Done((summary, Ending { at, discs, delay_queues, end: now }))
            }
        }
    }
}
