//! The sweep or the map that runs or has run.

use std::sync::{Arc, Mutex};

use bevy::prelude::{App, IntoScheduleConfigs, MessageWriter, On, Res, ResMut, Resource};

use crate::app::commands::{Command, Purpose};
use crate::app::frame::{EachFrame, Phase};
use crate::app::platform::{Files, Job, Jobs, Turn};
use crate::error::{Error, Loaded, Result, Warning, bail};
use crate::experiment::study::{RunResult, RunResults, Stored};
use crate::sim::trial_runner::TrialRunner;

/// More would be a smear on the plot; the command line has no such limit.
const MOST_RUNS: usize = 20_000;

/// A study as the Lab shows it.
pub trait Shown: Stored {
    /// All that is too dear to work out in each frame.
    type Digest: Send + Sync;

    fn digest(&self, results: &RunResults<Self>) -> Self::Digest;
}

#[derive(Resource)]
pub struct Batch<S: Shown> {
    pub(super) findings: Option<Findings<S>>,
    jobs: Vec<Job<Result<S::Output>>>,
    pub(super) error: Option<Error>,
    pub(super) warnings: Vec<Warning>,
}

/// They keep the study that made them, whatever scene is opened later.
pub struct Findings<S: Shown> {
    pub study: S,
    pub results: RunResults<S>,
    pub digest: S::Digest,
}

pub(super) fn plugin<S: Shown>(app: &mut App) {
    app.insert_resource(Batch::<S> { findings: None, jobs: Vec::new(), error: None, warnings: Vec::new() })
        .add_observer(save::<S>)
        .add_systems(EachFrame, collect::<S>.in_set(Phase::Collect));
}

/// Refuses or warns as the command does, and also refuses a study that is too large for the Lab.
pub(super) fn check_runs<S: Stored>(study: &S) -> Result<Vec<Warning>> {
    study.check()?;
    if study.runs() > MOST_RUNS {
        bail!("that is {} runs, and the Lab's limit is {MOST_RUNS}; `huddle {}` can do more", study.runs(), S::KIND);
    }
    crate::experiment::checks::check_runs(study)
}

impl<S: Shown> Batch<S> {
    pub fn findings(&self) -> Option<&Findings<S>> {
        self.findings.as_ref()
    }

    pub fn is_running(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// If the study is at fault, the last findings stay.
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
        let findings = Some(Findings { digest: study.digest(&results), study, results });
        *self = Self { findings, jobs: (0..jobs.width()).map(spawn).collect(), error: None, warnings };
    }

    pub(super) fn cancel(&mut self) {
        self.jobs.clear();
    }
}

fn collect<S: Shown>(mut batch: ResMut<Batch<S>>) {
    let Batch { findings: Some(findings), jobs, error, .. } = &mut *batch else { return };
    let before = findings.results.len();
    for report in jobs.iter_mut().flat_map(Job::collect) {
        match report {
            Ok(result) => _ = findings.results.insert(result.run(), result),
            Err(failure) => *error = Some(failure),
        }
    }
    jobs.retain(|job| !job.has_ended());
    if findings.results.len() != before {
        findings.digest = findings.study.digest(&findings.results);
    }
}

fn save<S: Shown>(command: On<Command>, batch: Res<Batch<S>>, mut out: MessageWriter<Command>) {
    if let (Command::UseFile(Purpose::LabResults(kind), path), Some(findings)) = (command.event(), &batch.findings)
        && *kind == S::KIND
    {
        let saved = Files::save_study(&findings.study, &findings.results, path);
        out.write_batch(saved.iter().flatten().map(Command::warn));
        out.write(Command::report_writing(path, &saved.map(drop)));
    }
}
