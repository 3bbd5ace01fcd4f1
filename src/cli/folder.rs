//! What the commands for studies share: a folder of runs, which may be one shard of several.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::json::{JsonFlag, rows_of};
use super::terminal::{progress_bar, say};
use crate::error::{About, Result};
use crate::experiment::{Performed, RunResults, Shard, Stored, results_folder};
use crate::files::Content;

#[derive(clap::Args)]
pub struct FolderFlags {
    /// Do only the I-th of N shares, counted from 1; `huddle merge` joins them
    #[arg(long, value_name = "I/N")]
    shard: Option<String>,
    #[command(flatten)]
    output: JsonFlag,
}

impl FolderFlags {
    /// For a study that cannot be split into shards.
    pub fn whole(output: JsonFlag) -> Self {
        Self { shard: None, output }
    }

    fn get(&self) -> Result<Shard> {
        self.shard.as_deref().map_or(Ok(Shard::WHOLE), Shard::parse).about("--shard")
    }

    /// The files in `folder` that the command overwrites.
    pub fn outputs<S: Stored>(&self, folder: &Path) -> Result<Vec<(PathBuf, Content)>> {
        let tables = [self.get()?.file_name().as_str(), S::SUMMARY].map(|name| (folder.join(name), Content::Table));
        Ok(tables.into_iter().chain(S::PICTURES.iter().map(|name| (folder.join(name), Content::Picture))).collect())
    }

    /// Does the runs. If the study is then complete, calls `print` to summarise it.
    pub fn perform<S: Stored>(
        &self,
        study: &S,
        folder: &Path,
        print: fn(&S, &RunResults<S>, &Path) -> Result<()>,
    ) -> Result<()> {
        let shard = self.get()?;
        let Performed { results, reused } = results_folder::perform(study, folder, shard, &progress_bar())?;
        if self.output.json {
            return print_json(study, &results, reused, folder);
        }
        if reused > 0 {
            say(&format!("{reused} of {} runs were reused from the folder.", results.len()))?;
        }
        match shard {
            Shard::WHOLE => print(study, &results, folder),
            _ => say(&format!("{} runs are in {}", results.len(), folder.join(shard.file_name()).display())),
        }
    }
}

pub fn print_json<S: Stored>(study: &S, results: &RunResults<S>, reused: usize, folder: &Path) -> Result<()> {
    let (summary, folder) = (rows_of(&study.summary(results)?)?, folder.to_string_lossy());
    say(&json!({"folder": folder, "runs": results.len(), "reused": reused, "summary": summary}).to_string())
}
