use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::error::Error;
use super::run::Run;
use super::scene::Scene;
use super::summary::Summary;
use crate::error;
use crate::error::About;
use crate::model::rules::{Moment, WorldKind};
use crate::scene::{durations, intervals};
use crate::sim::{self, Trial, TrialStep, trial_runner};

/// Many runs on all cores. Small swarms of one size also share the processor's vector lanes.
///
/// Each run is the very one that [`Run`] would give. The threads are those of rayon's present pool.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Batch {
    seeds: Option<Vec<u64>>,
    duration: Option<f64>,
    interval: Option<f64>,
    /// The time of the first report, if there is an `interval`.
    pub(super) first_look: f64,
    until_aggregated: bool,
    until_done: bool,
    stop: Arc<AtomicBool>,
}

impl Batch {
    /// Runs each scene once, with its own seed, for 300 seconds or 20,000 rounds.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs each scene with each of these seeds, and not with its own seed.
    pub fn seeds(self, seeds: impl IntoIterator<Item = u64>) -> Self {
        Self { seeds: Some(seeds.into_iter().collect()), ..self }
    }

    /// Sets how many seconds or rounds each run lasts.
    pub fn lasting(self, time: f64) -> Self {
        Self { duration: Some(time), ..self }
    }

    /// Ends a run early, once it has aggregated.
    pub fn until_aggregated(self) -> Self {
        Self { until_aggregated: true, ..self }
    }

    /// Ends a run early, once its scene's task is done.
    pub fn until_done(self) -> Self {
        Self { until_done: true, ..self }
    }

    /// Makes [`Batch::watch`] also report each run at its start, and at each multiple of this time.
    pub fn every(self, time: f64) -> Self {
        Self { interval: Some(time), ..self }
    }

    /// Once the `flag` is set, the batch soon ends in an error.
    pub fn stopped_by(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }

    /// Returns how each run ended: the first scene with all seeds, then the second, and so on.
    ///
    /// If a start cannot be placed, the error comes before any run, and names the seed.
    pub fn run(&self, scenes: &[Scene]) -> Result<Vec<Summary>, Error> {
        self.watch(scenes, |_, _| {})
    }

    /// Like [`Batch::run`], and calls `look` at the end of each run, with the run's index in the result.
    ///
    /// The calls for one run come in the order of its time. Different runs come in any order and on any thread.
    pub fn watch(&self, scenes: &[Scene], look: impl Fn(usize, &Run) + Sync) -> Result<Vec<Summary>, Error> {
        self.perform(scenes, &look, |trial| trial, || !self.stop.load(Ordering::Relaxed))
    }

    /// Like [`Batch::watch`], but `wrap` can add to what each run's trial does.
    pub(super) fn perform<'a, T: Trial<Output: Send>>(
        &'a self,
        scenes: &[Scene],
        look: &'a (dyn Fn(usize, &Run) + Sync),
        wrap: impl Fn(Watched<'a>) -> T + Sync,
        should_continue: impl Fn() -> bool + Sync,
    ) -> Result<Vec<T::Output>, Error> {
        scenes.iter().try_for_each(|scene| self.check_times(scene.inner.world())).map_err(Error)?;
        for (index, Scene { inner: scene, .. }) in scenes.iter().enumerate() {
            let seeds = self.seeds.as_deref().unwrap_or(std::slice::from_ref(&scene.seed)).iter().copied();
            let checked = scene.check_starts(seeds.take_while(|_| should_continue()));
            if index == 0 { checked } else { checked.about(format!("scene {}", index + 1)) }.map_err(Error)?;
        }
        let each = self.seeds.as_ref().map_or(1, Vec::len);
        let trial = |number: usize| {
            let mut scene = scenes[number / each].inner.clone();
            scene.seed = self.seeds.as_ref().map_or(scene.seed, |seeds| seeds[number % each]);
            let (run, end) = (Run::of(&scene)?, self.end(scene.world()));
            let next_look = if self.interval.is_some() { Moment::at(self.first_look, scene.world()) } else { end };
            Ok(wrap(Watched { batch: self, look, number, run, next_look, end }))
        };
        trial_runner::results(scenes.len() * each, trial, || {}, &should_continue).map_err(Error)
    }

    /// Whether a run has come to the point at which this batch would end it. Use it to step a [`Run`] yourself.
    pub fn has_ended(&self, run: &Run) -> bool {
        run.inner.now() >= self.end(run.world)
            || (self.until_aggregated && run.aggregated_at().is_some())
            || (self.until_done && run.task_done_at().is_some())
    }

    pub(super) fn end(&self, world: WorldKind) -> Moment {
        Moment::at(self.duration.unwrap_or(world.cutoff()), world)
    }

    pub(super) fn check_times(&self, world: WorldKind) -> error::Result<()> {
        self.interval.map(|time| intervals(world).check(time)).transpose().about("every")?;
        let duration = self.duration.map(|time| durations(world).check(time)).transpose();
        duration.map(drop).map_err(|error| error.about(world.pick("seconds", "rounds")))
    }
}

pub(super) struct Watched<'a> {
    batch: &'a Batch,
    look: &'a (dyn Fn(usize, &Run) + Sync),
    number: usize,
    run: Run,
    next_look: Moment,
    pub end: Moment,
}

impl Trial for Watched<'_> {
    type Output = Summary;

    fn run(&mut self) -> &mut sim::run::Run {
        &mut self.run.inner
    }

    fn inspect(&mut self) -> TrialStep<Summary> {
        let (Self { batch, run, .. }, now) = (&*self, self.run.inner.now());
        let has_ended = batch.has_ended(run);
        if has_ended || now >= self.next_look {
            (self.look)(self.number, run);
            self.next_look = batch.interval.map_or(self.end, |interval| now.next_multiple(interval, run.world));
        }
        if has_ended { TrialStep::Done(self.run.summary()) } else { TrialStep::RunTo(self.next_look.min(self.end)) }
    }
}
