//! What sweeps and maps have in common: numbered runs, which can be done in any order and kept in a folder.

use std::collections::BTreeMap;
use std::path::Path;

use super::inputs::Inputs;
use super::stored_row::Row;
use crate::error::Result;
use crate::scene::Scene;
use crate::scene::setting::Setting;
use crate::sim::convoy;
use crate::sim::trial::Trial;

/// The outcomes so far, by run.
pub type Outcomes<S> = BTreeMap<usize, <S as Study>::Outcome>;

pub trait Study: Clone + Send + Sync + 'static {
    type Outcome: RunOutcome;
    type Trial: Trial<Outcome = Self::Outcome> + 'static;

    fn title(&self) -> &str;

    /// Refuses values and sizes that cannot work. It places no robot; `vetting` goes on from here.
    fn check(&self) -> Result<()>;

    fn runs(&self) -> usize;

    /// So many runs in a row differ only in their seed.
    fn repeats(&self) -> usize;

    fn varied(&self) -> Vec<Setting>;

    /// A run's scene, though a map may yet move one of its robots.
    fn settings_of(&self, run: usize) -> Result<Scene>;

    /// The runs in the order in which they are done, which makes any first part an even sample.
    fn runs_in_turn(&self) -> Vec<usize>;

    fn trial(&self, run: usize) -> Result<Self::Trial>;

    /// Does these runs on all cores, and reports each as it ends.
    fn perform(&self, runs: Vec<usize>, report: impl Fn(Self::Outcome) -> Result<()> + Sync) -> Result<()> {
        convoy::perform(runs.into_iter(), |run| self.trial(run), report, || true)
    }
}

pub trait RunOutcome: Copy + PartialEq + Send + Sync + 'static {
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

    fn inputs(&self, run: usize) -> Result<Inputs>;

    fn has_same_runs(&self, other: &Self) -> Result<bool> {
        let is_alike = |run| self.inputs(run).is_ok_and(|inputs| other.inputs(run) == Ok(inputs));
        Ok(self.definition()? == other.definition()? || (self.runs() == other.runs() && (0..self.runs()).all(is_alike)))
    }

    /// Of `runs.csv`, up to its last column, which has the inputs.
    fn header(&self) -> Vec<String>;

    fn row(&self, outcome: &Self::Outcome) -> Result<Vec<String>>;

    fn read_row(&self, row: &Row) -> Option<Self::Outcome>;

    /// For a row from before the column `inputs`: whether today's rules are sure to say the same of its run.
    fn still_stands(&self, outcome: &Self::Outcome) -> bool;

    fn summary(&self, outcomes: &Outcomes<Self>) -> Result<Vec<u8>>;

    /// By file name.
    fn pictures(&self, outcomes: &Outcomes<Self>) -> Result<Vec<(&'static str, Vec<u8>)>>;
}
