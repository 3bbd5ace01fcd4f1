//! `huddle merge`: joins the shards of a sweep or a map.

use std::path::{Path, PathBuf};

use super::folder::print_json;
use super::json::JsonFlag;
use super::terminal::warn;
use super::{map, sweep};
use crate::error::Result;
use crate::experiment::map::Map;
use crate::experiment::sweep::Sweep;
use crate::experiment::{RunResults, Stored, results_folder};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  huddle merge from-alpha from-beta --out whole")]
pub struct MergeArgs {
    /// The folders that the shards were written to
    #[arg(value_name = "DIR", required = true)]
    folders: Vec<PathBuf>,
    /// Where to write the whole sweep or map [default: the first folder]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    output: JsonFlag,
}

impl MergeArgs {
    pub fn perform(self) -> Result<()> {
        let first = &self.folders[0];
        let is_map = results_folder::definition_in::<Map>(first).exists()
            && !results_folder::definition_in::<Sweep>(first).exists();
        if is_map { self.merge(map::print_summary) } else { self.merge(sweep::print_summary) }
    }

    fn merge<S: Stored>(&self, print: fn(&S, &RunResults<S>, &Path) -> Result<()>) -> Result<()> {
        let out = self.out.as_ref().unwrap_or(&self.folders[0]);
        let merged = results_folder::merge(&self.folders, out)?;
        warn(&merged.warnings);
        let (study, results) = merged.content;
        if self.output.json { print_json(&study, &results, results.len(), out) } else { print(&study, &results, out) }
    }
}
