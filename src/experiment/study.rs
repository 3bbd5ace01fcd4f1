//! What sweeps, maps and discoveries have in common: numbered runs, which are kept in a folder.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;

use super::fingerprint::Fingerprint;
use super::stored_row::Row;
use crate::error::{Error, Result, ensure};
use crate::model::measures::Task;
use crate::scene::{Scene, Setting};
use crate::sim::{Trial, engine_revision, trial_runner};

/// The results so far, by run number.
pub type RunResults<S> = BTreeMap<usize, <S as Study>::Output>;

pub trait Study: Clone + Send + Sync + 'static {
    type Output: RunResult;

    /// The scene before any setting is varied.
    fn scene(&self) -> &Scene;

    /// Refuses values and sizes that cannot work. It places no robots; the module `checks` does that.
    fn check(&self) -> Result<()>;

    fn runs(&self) -> usize;

    /// How many consecutive runs differ only in their seed.
    fn repeats(&self) -> usize;

    fn varied(&self) -> Vec<Setting>;

    /// A run's scene, before a map moves one of its robots.
    fn settings_of(&self, run: usize) -> Result<Scene>;

    /// The order in which the runs are done. Any first part of this order is an even sample of the study.
    fn run_order(&self) -> Vec<usize>;

    /// The missing runs that can be done now, in any order. If later runs depend on these, ask again when they are done.
    fn next_runs(&mut self, results: &RunResults<Self>) -> Result<Vec<usize>> {
        Ok(self.run_order().into_iter().filter(|run| !results.contains_key(run)).collect())
    }

    fn trial(&self, run: usize) -> Result<impl Trial<Output = Self::Output> + 'static + use<Self>>;

    /// The task of all runs, or `None` if it may differ between runs.
    fn task(&self) -> Option<Task> {
        let is_varied = self.varied().iter().any(|setting| matches!(setting, Setting::Sensor | Setting::Task));
        (!is_varied).then_some(self.scene().settings.task)
    }

    fn task_of(&self, run: usize) -> Task {
        self.task().unwrap_or_else(|| self.settings_of(run).map_or(Task::Aggregate, |scene| scene.settings.task))
    }

    /// Whether today's engine would do the same run again.
    fn is_by_present_engine(&self, result: &Self::Output) -> bool {
        self.settings_of(result.run()).is_ok_and(|scene| engine_revision(&scene.settings) == result.engine())
    }

    /// Does the `wanted` runs that `results` lack, on all cores. Reports each run when it ends, one at a time.
    /// Fails once `should_continue` is false.
    fn perform(
        &self,
        mut results: RunResults<Self>,
        wanted: impl Fn(usize) -> bool,
        report: impl Fn(&Self::Output) -> Result<()> + Sync,
        should_continue: impl Fn() -> bool + Sync,
    ) -> Result<RunResults<Self>> {
        let mut study = self.clone();
        loop {
            let runs = Vec::from_iter(study.next_runs(&results)?.into_iter().filter(|&run| wanted(run)));
            if runs.is_empty() {
                return Ok(results);
            }
            ensure!(should_continue(), Stopped: "it was stopped after {} of {} runs", results.len(), self.runs());
            let shared = Mutex::new(&mut results);
            let keep = |result: Self::Output| {
                let mut results = shared.lock().map_err(Error::new)?;
                report(&result).map(|()| _ = results.insert(result.run(), result))
            };
            trial_runner::perform(runs.into_iter(), |run| study.trial(run), keep, &should_continue)?;
        }
    }
}

pub trait RunResult: Copy + PartialEq + Send + Sync + 'static {
    /// The number of the run in its study, from 0.
    fn run(&self) -> usize;
    /// The revision of the engine that did the run.
    fn engine(&self) -> u32;
    /// The same result with another run number.
    fn numbered(self, run: usize) -> Self;
    /// Whether two runs ended in the same state. Their verdicts may differ.
    fn ends_as(&self, other: &Self) -> bool;

    /// Whether the result has the measures of motion. A row from an earlier release lacks them.
    fn has_motion(&self) -> bool;
}

/// How a study is stored in a folder.
pub trait Stored: Study {
    /// The study's name in messages. With `.ron`, it is also the name of the definition file.
    const KIND: &'static str;
    /// The file name of the summary table.
    const SUMMARY: &'static str;
    /// The file names of the pictures.
    const PICTURES: &'static [&'static str];
    /// The columns that a `runs.csv` from an earlier release may lack.
    const LATER_COLUMNS: &'static [&'static str] = &[];

    fn open(path: &Path) -> Result<Self>;

    /// The text of the definition file. It includes the scene, so it needs no other file.
    fn definition(&self) -> Result<String>;

    fn fingerprint(&self, run: usize) -> Result<Fingerprint>;

    fn has_same_runs(&self, other: &Self) -> Result<bool> {
        let is_alike = |run| self.fingerprint(run).is_ok_and(|fingerprint| other.fingerprint(run) == Ok(fingerprint));
        Ok(self.definition()? == other.definition()? || (self.runs() == other.runs() && (0..self.runs()).all(is_alike)))
    }

    /// The columns of `runs.csv`, before the column `inputs`.
    fn header(&self) -> Vec<String>;

    fn row(&self, result: &Self::Output) -> Result<Vec<String>>;

    /// The columns after `inputs`, which came with a later release, and their cells.
    fn last_header(&self) -> Vec<String> {
        Vec::new()
    }

    fn last_cells(&self, _result: &Self::Output) -> Vec<String> {
        Vec::new()
    }

    /// Whether a stored row has all that the study needs, by today's rules. If not, its run is done again.
    fn is_up_to_date(&self, _result: &Self::Output) -> bool {
        true
    }

    fn read_row(&self, row: &Row) -> Option<Self::Output>;

    /// For a row without an `inputs` column: whether today's rules are sure to give the same verdicts.
    fn is_still_valid(&self, _result: &Self::Output) -> bool {
        false
    }

    fn summary(&self, results: &RunResults<Self>) -> Result<Vec<u8>>;

    /// The content of each of [`Stored::PICTURES`].
    fn pictures(&self, results: &RunResults<Self>) -> Result<Vec<Vec<u8>>>;

    /// The name and the content of each scene file that belongs in the folder.
    fn scene_files(&self, _results: &RunResults<Self>) -> Result<Vec<(String, Vec<u8>)>> {
        Ok(Vec::new())
    }
}
