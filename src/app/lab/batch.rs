//! The Lab's present study of one kind, while it runs and after it has finished.

use std::sync::{Arc, Mutex};

use bevy::prelude::{App, IntoScheduleConfigs, Local, On, Res, ResMut, Resource};

use crate::app::commands::{Command, Destination, DocumentCommand, LabCommand, LabMode, Outbox, StudyCopy};
use crate::app::frame::{EachFrame, Phase};
use crate::app::platform::{Delivery, Files, Job, Jobs, Turn, delivery};
use crate::error::{About, Error, Loaded, Result, Warning, bail};
use crate::experiment::study::RunResult;
use crate::experiment::{RunResults, Stored, stored_row};
use crate::language::{Language, tr};
use crate::link;
use crate::sim::trial_runner::TrialRunner;

/// More runs cannot be told apart on the plot. The command line has no such limit.
pub(super) const MOST_RUNS: usize = 20_000;

/// A study as the Lab shows it.
pub trait LabStudy: Stored {
    /// The data that is too slow to compute in each frame.
    type Summary: Send + Sync;

    const MODE: LabMode;

    /// Reads what [`Stored::definition`] has written.
    fn of_definition(text: &str) -> Result<Self>;

    fn summarise(&self, results: &RunResults<Self>) -> Self::Summary;
}

#[derive(Resource)]
pub struct Batch<S: LabStudy> {
    pub(super) lab_results: Option<LabResults<S>>,
    /// The study that starts when the user has agreed to drop the unsaved results.
    next: Option<Loaded<S>>,
    jobs: Vec<Job<Result<S::Output>>>,
    pub(super) error: Option<Error>,
    pub(super) warnings: Vec<Warning>,
}

/// The Lab's results. They keep their own study, even if another scene is opened later.
pub struct LabResults<S: LabStudy> {
    pub study: S,
    pub results: RunResults<S>,
    pub summary: S::Summary,
    /// How many runs the last saved folder has. Runs are only added, so all is saved if there are no more.
    written: usize,
    /// Counts the studies, so that two studies with equally many runs differ.
    pub(super) number: u64,
}

impl<S: LabStudy> LabResults<S> {
    pub fn is_unsaved(&self) -> bool {
        self.results.len() > self.written
    }
}

pub fn plugin<S: LabStudy>(app: &mut App) {
    app.insert_resource(Batch::<S> {
        lab_results: None,
        next: None,
        jobs: Vec::new(),
        error: None,
        warnings: Vec::new(),
    })
    .add_observer(respond::<S>)
    .add_systems(EachFrame, collect::<S>.in_set(Phase::Collect));
}

/// Checks a study as the command line does, and also refuses one that is too large for the Lab.
pub fn check_runs<S: Stored>(study: &S) -> Result<Vec<Warning>> {
    study.check()?;
    if study.runs() > MOST_RUNS {
        bail!(tr!(
            "that is {runs} runs, and the Lab's limit is {limit}; `huddle {command}` can do more",
            runs = study.runs(),
            limit = MOST_RUNS,
            command = S::KIND
        ));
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

    /// Whether a study was cancelled before its last run.
    pub(super) fn can_continue(&self) -> bool {
        !self.is_running() && self.lab_results().is_some_and(|found| found.results.len() < found.study.runs())
    }

    /// Asks to start a study. If it is invalid, the last results stay.
    pub(super) fn propose(&mut self, study: Result<Loaded<S>>, out: &mut Outbox) {
        (self.error, self.next) = (study.as_ref().err().cloned(), study.ok());
        out.send_all(self.next.as_ref().map(|_| Destination::ForStudy(S::MODE)));
    }

    fn replace_results(&mut self, study: S, results: RunResults<S>) {
        let number = self.lab_results().map_or(0, |old| old.number + 1);
        self.lab_results = Some(LabResults { summary: study.summarise(&results), study, results, written: 0, number });
    }

    fn recover(&mut self, copy: &StudyCopy) -> Result<()> {
        let study = S::of_definition(&copy.definition)?;
        let table = if copy.runs.is_empty() { String::new() } else { link::unpack_text(&copy.runs)? };
        let rows = stored_row::read(table.as_bytes());
        let results = rows.iter().filter_map(|row| study.read_row(row)).filter(|result| result.run() < study.runs());
        let results = results.map(|result| (result.run(), result)).collect();
        self.replace_results(study, results);
        Ok(())
    }

    /// Starts the missing runs that can be done now.
    pub(super) fn run_missing(&mut self, jobs: &Jobs) {
        let Some(LabResults { study, results, .. }) = &mut self.lab_results else { return };
        let missing = match study.next_runs(results) {
            Ok(missing) => missing,
            Err(error) => return self.error = Some(error),
        };
        let (count, shared) = (missing.len(), Arc::new((study.clone(), Mutex::new(missing.into_iter()))));
        let spawn = |_| {
            let (shared, mut runner) = (Arc::clone(&shared), TrialRunner::sharing(count, jobs.width()));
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
        (self.jobs, self.error) = ((0..jobs.width()).map(spawn).collect(), None);
    }

    pub(super) fn cancel(&mut self) {
        self.jobs.clear();
    }
}

fn collect<S: LabStudy>(all_jobs: Res<Jobs>, mut language: Local<Language>, mut batch: ResMut<Batch<S>>) {
    let was_running = batch.is_running();
    let Batch { lab_results: Some(lab_results), jobs, error, .. } = &mut *batch else { return };
    let before = lab_results.results.len();
    for report in jobs.iter_mut().flat_map(Job::collect) {
        match report {
            Ok(result) => _ = lab_results.results.insert(result.run(), result),
            Err(failure) => *error = Some(failure),
        }
    }
    jobs.retain(|job| !job.has_ended());
    // A summary has texts.
    let has_new_language = std::mem::replace(&mut *language, Language::current()) != *language;
    if lab_results.results.len() != before || has_new_language {
        lab_results.summary = lab_results.study.summarise(&lab_results.results);
    }
    // A discovery goes on with its next generation.
    if was_running && batch.error.is_none() && batch.can_continue() {
        batch.run_missing(&all_jobs);
    }
}

fn respond<S: LabStudy>(command: On<LabCommand>, jobs: Res<Jobs>, mut batch: ResMut<Batch<S>>, mut out: Outbox) {
    let batch = &mut *batch;
    match (command.event(), &mut batch.lab_results) {
        (LabCommand::Start(mode), _) if *mode == S::MODE => {
            let Some(Loaded { content: study, warnings }) = batch.next.take() else { return };
            batch.warnings = warnings;
            batch.replace_results(study, RunResults::<S>::new());
            batch.run_missing(&jobs);
        }
        (LabCommand::Write(mode, path), Some(found)) if *mode == S::MODE => {
            let saved = Files::save_study(&found.study, &found.results, path);
            out.send_all(saved.iter().flatten().map(Command::warn));
            let is_stored = saved.is_ok() && delivery() != Delivery::Doubtful;
            found.written = if is_stored { found.results.len() } else { found.written };
            out.send(Command::report_writing(path, &saved.map(drop)));
            out.send(if is_stored { DocumentCommand::GoOn } else { DocumentCommand::Stay });
        }
        (LabCommand::Discard, _) => (batch.lab_results, batch.jobs) = (None, Vec::new()),
        (LabCommand::Recover(copy), _) if copy.mode == S::MODE => {
            out.report(batch.recover(copy).about(tr!("The Lab's results could not be restored")));
        }
        _ => {}
    }
}
