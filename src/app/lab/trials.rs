//! The sweep that runs or has run.

use std::sync::{Arc, Mutex};

use bevy::prelude::{MessageWriter, On, Res, ResMut, Resource};

use crate::app::commands::{Command, Purpose};
use crate::app::platform::{Files, Job, Jobs, Slice, Turn};
use crate::error::{Error, Loaded, Result, Warning};
use crate::experiment::figure::Figure;
use crate::experiment::results::{self, Point};
use crate::experiment::run_table::Outcomes;
use crate::experiment::sweep::Sweep;
use crate::experiment::trial::{Outcome, Trial};

#[derive(Resource, Default)]
pub struct Lab {
    findings: Option<Findings>,
    jobs: Vec<Job<Result<Outcome>>>,
    error: Option<Error>,
    warnings: Vec<Warning>,
}

pub struct Findings {
    pub sweep: Sweep,
    pub outcomes: Outcomes,
    pub figure: Figure,
    pub points: Vec<Point>,
}

impl Lab {
    pub fn findings(&self) -> Option<&Findings> {
        self.findings.as_ref()
    }

    pub fn is_running(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub(super) fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    pub(super) fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// If the sweep is at fault, the last findings stay.
    pub(super) fn start(&mut self, sweep: Result<Loaded<Sweep>>, jobs: &Jobs) {
        let Loaded { content: sweep, warnings } = match sweep {
            Ok(sweep) => sweep,
            Err(error) => return self.error = Some(error),
        };
        let shared = Arc::new((sweep.clone(), Mutex::new(sweep.runs_in_turn())));
        let spawn = |_| {
            let (shared, mut trial) = (Arc::clone(&shared), None);
            jobs.spawn(move |slice| work(&shared.0, || shared.1.lock().ok()?.next(), &mut trial, slice))
        };
        let (figure, outcomes) = (results::figure(&sweep, &Outcomes::new()), Outcomes::new());
        let findings = Some(Findings { sweep, outcomes, figure, points: Vec::new() });
        *self = Self { findings, jobs: (0..jobs.width()).map(spawn).collect(), error: None, warnings };
    }

    pub(super) fn cancel(&mut self) {
        self.jobs.clear();
    }
}

fn work(
    sweep: &Sweep,
    next_run: impl Fn() -> Option<usize>,
    trial: &mut Option<Trial>,
    slice: &Slice<Result<Outcome>>,
) -> Turn {
    while slice.has_time() {
        match trial {
            Some(running) => {
                let Some(outcome) = running.advance(|| slice.has_time()) else { break };
                slice.report(Ok(outcome));
                *trial = None;
            }
            None => match next_run().map(|run| sweep.trial(run)) {
                Some(Ok(next)) => *trial = Some(next),
                Some(Err(error)) => slice.report(Err(error)),
                None => return Turn::Done,
            },
        }
    }
    Turn::Busy
}

pub(super) fn collect(mut lab: ResMut<Lab>) {
    let Lab { findings: Some(findings), jobs, error, .. } = &mut *lab else { return };
    let before = findings.outcomes.len();
    for report in jobs.iter_mut().flat_map(Job::collect) {
        match report {
            Ok(outcome) => _ = findings.outcomes.insert(outcome.run, outcome),
            Err(failure) => *error = Some(failure),
        }
    }
    jobs.retain(|job| !job.has_ended());
    if findings.outcomes.len() != before {
        findings.figure = results::figure(&findings.sweep, &findings.outcomes);
        findings.points = results::summarise(&findings.sweep, &findings.outcomes);
    }
}

pub(super) fn save(command: On<Command>, lab: Res<Lab>, mut out: MessageWriter<Command>) {
    if let (Command::UseFile(Purpose::LabResults, path), Some(findings)) = (command.event(), &lab.findings) {
        out.write(Command::report_writing(path, &Files::save_sweep(&findings.sweep, &findings.outcomes, path)));
    }
}
