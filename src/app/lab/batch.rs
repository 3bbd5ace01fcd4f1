//! The sweep or the map that runs or has run.

use std::sync::{Arc, Mutex};

use bevy::prelude::{App, IntoScheduleConfigs, MessageWriter, On, Res, ResMut, Resource};

use crate::app::commands::{Command, Purpose};
use crate::app::frame::{EachFrame, Phase};
use crate::app::platform::{Files, Job, Jobs, Turn};
use crate::error::{Error, Loaded, Result, Warning, bail};
use crate::experiment::study::{Outcomes, RunOutcome, Stored};
use crate::sim::convoy::Convoy;

/// More would be a smear on the plot; the command line has no such limit.
const MOST_RUNS: usize = 20_000;

/// A study as the Lab shows it.
pub trait Shown: Stored {
    /// All that is too dear to work out in each frame.
    type Digest: Send + Sync;

    fn digest(&self, outcomes: &Outcomes<Self>) -> Self::Digest;
}

#[derive(Resource)]
pub struct Batch<S: Shown> {
    pub(super) findings: Option<Findings<S>>,
    jobs: Vec<Job<Result<S::Outcome>>>,
    pub(super) error: Option<Error>,
    pub(super) warnings: Vec<Warning>,
}

/// They keep the study that made them, whatever scene is opened later.
pub struct Findings<S: Shown> {
    pub study: S,
    pub outcomes: Outcomes<S>,
    pub digest: S::Digest,
}

pub(super) fn plugin<S: Shown>(app: &mut App) {
    app.insert_resource(Batch::<S> { findings: None, jobs: Vec::new(), error: None, warnings: Vec::new() })
        .add_observer(save::<S>)
        .add_systems(EachFrame, collect::<S>.in_set(Phase::Collect));
}

/// Refuses or warns as the command does, and also refuses a study that is too large for the Lab.
pub(super) fn vet<S: Stored>(study: &S) -> Result<Vec<Warning>> {
    study.check()?;
    if study.runs() > MOST_RUNS {
        bail!("that is {} runs, and the Lab's limit is {MOST_RUNS}; `huddle {}` can do more", study.runs(), S::KIND);
    }
    crate::experiment::vetting::vet(study)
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
        let shared = Arc::new((study.clone(), Mutex::new(study.runs_in_turn().into_iter())));
        let spawn = |_| {
            let (shared, mut convoy) = (Arc::clone(&shared), Convoy::sharing(shared.0.runs(), jobs.width()));
            jobs.spawn(move |slice| {
                let (study, waiting) = &*shared;
                let next_run = || waiting.lock().ok()?.next();
                let next = || next_run().map(|run| study.trial(run));
                if convoy.work(next, |outcome| slice.report(outcome), || slice.has_time()) {
                    Turn::Done
                } else {
                    Turn::Busy
                }
            })
        };
        let outcomes = Outcomes::<S>::new();
        let findings = Some(Findings { digest: study.digest(&outcomes), study, outcomes });
        *self = Self { findings, jobs: (0..jobs.width()).map(spawn).collect(), error: None, warnings };
    }

    pub(super) fn cancel(&mut self) {
        self.jobs.clear();
    }
}

fn collect<S: Shown>(mut batch: ResMut<Batch<S>>) {
    let Batch { findings: Some(findings), jobs, error, .. } = &mut *batch else { return };
    let before = findings.outcomes.len();
    for report in jobs.iter_mut().flat_map(Job::collect) {
        match report {
            Ok(outcome) => _ = findings.outcomes.insert(outcome.run(), outcome),
            Err(failure) => *error = Some(failure),
        }
    }
    jobs.retain(|job| !job.has_ended());
    if findings.outcomes.len() != before {
        findings.digest = findings.study.digest(&findings.outcomes);
    }
}

fn save<S: Shown>(command: On<Command>, batch: Res<Batch<S>>, mut out: MessageWriter<Command>) {
    if let (Command::UseFile(Purpose::LabResults(kind), path), Some(findings)) = (command.event(), &batch.findings)
        && *kind == S::KIND
    {
        let saved = Files::save_study(&findings.study, &findings.outcomes, path);
        out.write_batch(saved.iter().flatten().map(Command::warn));
        out.write(Command::report_writing(path, &saved.map(drop)));
    }
}
