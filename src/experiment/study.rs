//! What sweeps and maps have in common: numbered runs, which can be done in any order and kept in a folder.

use std::collections::BTreeMap;
use std::path::Path;

use super::fingerprint::Fingerprint;
use super::stored_row::Row;
use crate::error::Result;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::sim::trial::Trial;
use crate::sim::trial_runner;

/// The outcomes so far, by run.
pub type RunResults<S> = BTreeMap<usize, <S as Study>::Output>;

pub trait Study: Clone + Send + Sync + 'static {
    type Output: RunResult;
    type Trial: Trial<Output = Self::Output> + 'static;

    fn title(&self) -> &str;

    /// Refuses values and sizes that cannot work. It places no robot; `checks` goes on from here.
    fn check(&self) -> Result<()>;

    fn runs(&self) -> usize;

    /// So many runs in a row differ only in their seed.
    fn repeats(&self) -> usize;

    fn varied(&self) -> Vec<Setting>;

    /// A run's scene, though a map may yet move one of its robots.
    fn settings_of(&self, run: usize) -> Result<Scene>;

    /// The runs in the order in which they are done, which makes any first part an even sample.
    fn run_order(&self) -> Vec<usize>;

    fn trial(&self, run: usize) -> Result<Self::Trial>;

    /// Does these runs on all cores, and reports each as it ends.
    fn perform(&self, runs: Vec<usize>, report: impl Fn(Self::Output) -> Result<()> + Sync) -> Result<()> {
        trial_runner::perform(runs.into_iter(), |run| self.trial(run), report, || true)
    }
}

pub trait RunResult: Copy + PartialEq + Send + Sync + 'static {
    /// Its place in the study, from 0.
    fn run(&self) -> usize;

    /// The revision of the engine that made it.
    fn engine(&self) -> u32;

    /// The same in another place.
    fn numbered(self, run: usize) -> Self;

    /// Whether the swarms ended alike, whatever was said of them.
    fn ends_as(&self, other: &Self) -> bool;
}

/// A study's files.
pub trait Stored: Study {
    /// What it is called in messages, and with `.ron` the name of its definition.
    const KIND: &'static str;
    /// The name of the table that sums it up.
    const SUMMARY: &'static str;
    /// Those that a released `runs.csv` may lack.
    const LATER_COLUMNS: &'static [&'static str] = &[];

    fn open(path: &Path) -> Result<Self>;

    /// A file that stands alone: it holds its scene.
    fn definition(&self) -> Result<String>;

    fn fingerprint(&self, run: usize) -> Result<Fingerprint>;

    fn has_same_runs(&self, other: &Self) -> Result<bool> {
        let is_alike = |run| self.fingerprint(run).is_ok_and(|fingerprint| other.fingerprint(run) == Ok(fingerprint));
        Ok(self.definition()? == other.definition()? || (self.runs() == other.runs() && (0..self.runs()).all(is_alike)))
    }

    /// Of `runs.csv`, up to its last column, which has the inputs.
    fn header(&self) -> Vec<String>;

    fn row(&self, result: &Self::Output) -> Result<Vec<String>>;

    fn read_row(&self, row: &Row) -> Option<Self::Output>;

    /// For a row from before the column `fingerprint`: whether today's rules are sure to say the same of its run.
    fn is_still_valid(&self, result: &Self::Output) -> bool;

    fn summary(&self, results: &RunResults<Self>) -> Result<Vec<u8>>;

    /// By file name.
    fn pictures(&self, results: &RunResults<Self>) -> Result<Vec<(&'static str, Vec<u8>)>>;
}
