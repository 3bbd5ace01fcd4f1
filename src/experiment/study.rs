//! What sweeps and maps have in common: numbered runs, which can be done in any order and kept in a folder.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;

use crate::error::Result;

/// The outcomes so far, by run.
pub type Outcomes<S> = BTreeMap<usize, <S as Study>::Outcome>;

pub trait Study: Clone + Send + Sync + 'static {
    type Outcome: RunOutcome;
    type Trial: Trial<Outcome = Self::Outcome>;

    fn title(&self) -> &str;

    /// Refuses now what would otherwise fail in the middle.
    fn check(&self) -> Result<()>;

    fn runs(&self) -> usize;

    /// The runs in the order in which they are done, which makes any first part an even sample.
    fn runs_in_turn(&self) -> Vec<usize>;

    fn trial(&self, run: usize) -> Result<Self::Trial>;

    /// Does these runs on all cores, and reports each as it ends.
    fn perform(&self, runs: Vec<usize>, report: impl Fn(Self::Outcome) -> Result<()> + Sync) -> Result<()> {
        // Runs differ a hundredfold in length, so threads take them one at a time.
        runs.into_iter().par_bridge().try_for_each(|run| self.trial(run)?.advance(|| true).map_or(Ok(()), &report))
    }
}

/// One run, which can be done a little at a time.
pub trait Trial: Send + 'static {
    type Outcome;

    /// Runs for as long as `go_on` says, which is asked every so often. Returns the outcome once there is one.
    fn advance(&mut self, go_on: impl Fn() -> bool) -> Option<Self::Outcome>;
}

pub trait RunOutcome: Copy + PartialEq + Send + Sync + 'static {
    /// Its place in the study, from 0.
    fn run(&self) -> usize;

    /// The revision of the engine that made it.
    fn engine(&self) -> u32;
}

/// A study's files.
pub trait Stored: Study {
    /// What it is called in messages, and with `.ron` the name of its definition.
    const KIND: &'static str;

    fn open(path: &Path) -> Result<Self>;

    /// A file that stands alone: it holds its scene.
    fn definition(&self) -> Result<String>;

    fn has_same_runs(&self, other: &Self) -> Result<bool> {
        Ok(self.definition()? == other.definition()?)
    }

    /// Of `runs.csv`.
    fn header(&self) -> Vec<String>;

    /// The cells that stand for the last columns in a table that was written before those existed.
    fn cells_for_older_tables(&self) -> &'static [&'static str] {
        &[]
    }

    fn row(&self, outcome: &Self::Outcome) -> Result<Vec<String>>;

    /// `cell` gives the row's cell in a named column. The row need not be checked: it is written again and compared.
    fn read_row<'a>(&self, cell: impl Fn(&str) -> Option<&'a str>) -> Option<Self::Outcome>;

    /// The tables and pictures that sum it up, by file name.
    fn reports(&self, outcomes: &Outcomes<Self>) -> Result<Vec<(&'static str, Vec<u8>)>>;
}
