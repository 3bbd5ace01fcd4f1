//! The Lab's present sweep or map, while it runs and after it has finished.

use std::sync::{Arc, Mutex};

use bevy::prelude::{App, IntoScheduleConfigs, On, Res, ResMut, Resource};

use crate::app::commands::{Command, LabCommand, Outbox};
use crate::app::frame::{EachFrame, Phase};
use crate::app::platform::{Files, Job, Jobs, Turn};
use crate::error::{Error, Loaded, Result, Warning, bail};
use crate::experiment::study::RunResult;
use crate::experiment::{RunResults, Stored};
use crate::sim::trial_runner::TrialRunner;

/// More runs cannot be told apart on the plot. The command line has no such limit.
const MOST_RUNS: usize = 20_000;

/// A study as the Lab shows it.
pub trait LabStudy: Stored {
    /// The data that is too slow to compute in each frame.
    type Summary: Send + Sync;

    fn summarise(&self, results: &RunResults<Self>) -> Self::Summary;
}

#[derive(Resource)]
pub struct Batch<S: LabStudy> {
    pub(super) lab_results: Option<LabResults<S>>,
    jobs: Vec<Job<Result<S::Output>>>,
    pub(super) error: Option<Error>,
    pub(super) warnings: Vec<Warning>,
}

/// The Lab's results. They keep their own study, even if another scene is opened later.
pub struct LabResults<S: LabStudy> {
    pub study: S,
    pub results: RunResults<S>,
    pub summary: S::Summary,
}

pub fn plugin<S: LabStudy>(app: &mut App) {
    app.insert_resource(Batch::<S> { lab_results: None, jobs: Vec::new(), error: None, warnings: Vec::new() })
        .add_observer(save::<S>)
        .add_systems(EachFrame, collect::<S>.in_set(Phase::Collect));
}

/// Checks a study as the command line does, and also refuses one that is too large for the Lab.
pub fn check_runs<S: Stored>(study: &S) -> Result<Vec<Warning>> {
    study.check()?;
    if study.runs() > MOST_RUNS {
        bail!("that is {} runs, and the Lab's limit is {MOST_RUNS}; `huddle {}` can do more", study.runs(), S::KIND);
    }
    crate::experiment::checks::check_runs(study)
}

impl<S: LabStudy> Batch<S> {
    pub fn lab_results(&self) -> Option<&LabResults<S>> {
        self.lab_results.as_ref()
    }

    pub fn is_running(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// Starts a study. If it is invalid, the last results stay.
    pub(super) fn start(&mut self, study: Result<Loaded<S>>, jobs: &Jobs) {
        let Loaded { content: study, warnings } = match study {
            Ok(study) => study,
            Err(error) => return self.error = Some(error),
        };
        let shared = Arc::new((study.clone(), Mutex::new(study.run_order().into_iter())));
        let spawn = |_| {
            let (shared, mut runner) = (Arc::clone(&shared), TrialRunner::sharing(shared.0.runs(), jobs.width()));
            jobs.spawn(move |slice| {
                let (study, waiting) = &*shared;
                let next_run = || waiting.lock().ok()?.next();
                let next = || next_run().map(|run| study.trial(run));
                if runner.work(next, |result| slice.report(result), || slice.has_time()) {
                    Turn::Done
                } else {
                    Turn::Busy
                }
            })
        };
        let results = RunResults::<S>::new();
        let lab_results = Some(LabResults { summary: study.summarise(&results), study, results });
        *self = Self { lab_results, jobs: (0..jobs.width()).map(spawn).collect(), error: None, warnings };
    }

    pub(super) fn cancel(&mut self) {
        self.jobs.clear();
    }
}

fn collect<S: LabStudy>(mut batch: ResMut<Batch<S>>) {
    let Batch { lab_results: Some(lab_results), jobs, error, .. } = &mut *batch else { return };
    let before = lab_results.results.len();
    for report in jobs.iter_mut().flat_map(Job::collect) {
        match report {
            Ok(result) => _ = lab_results.results.insert(result.run(), result),
            Err(failure) => *error = Some(failure),
        }
    }
    jobs.retain(|job| !job.has_ended());
    if lab_results.results.len() != before {
        lab_results.summary = lab_results.study.summarise(&lab_results.results);
    }
}

fn save<S: LabStudy>(command: On<LabCommand>, batch: Res<Batch<S>>, mut out: Outbox) {
    if let (LabCommand::Write(kind, path), Some(lab_results)) = (command.event(), &batch.lab_results)
        && *kind == S::KIND
    {
        let saved = Files::save_study(&lab_results.study, &lab_results.results, path);
        out.send_all(saved.iter().flatten().map(Command::warn));
        out.send(Command::report_writing(path, &saved.map(drop)));
    }
}
