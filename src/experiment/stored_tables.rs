//! Finds the rows in a folder that a study can reuse, even if another study wrote them.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::fingerprint::Fingerprint;
use super::shard::Shard;
use super::stored_row::{self, Row};
use super::study::{RunResult, RunResults, Stored};
use crate::error::{Error, Result};
use crate::sim::result_of;

/// One table of runs, compared with a study.
pub struct Table<S: Stored> {
    pub path: PathBuf,
    pub shard: Shard,
    pub columns: Vec<String>,
    /// How many rows the table has, and how many of them match a run of the study.
    pub rows: usize,
    pub matches: usize,
    /// The matching rows whose verdicts are still valid, by the study's own run numbers.
    pub results: RunResults<S>,
}

pub fn definition_in<S: Stored>(folder: &Path) -> PathBuf {
    folder.join(format!("{}.ron", S::KIND))
}

/// Compares the tables of any number of folders with one study.
pub struct TableReader<'a, S> {
    study: &'a S,
    /// Empty until a table has rows, because a large study takes long to fingerprint.
    runs_by_fingerprint: HashMap<Fingerprint, Vec<usize>>,
    keeps_outdated_rows: bool,
}

impl<'a, S: Stored> TableReader<'a, S> {
    pub fn new(study: &'a S) -> Self {
        Self { study, runs_by_fingerprint: HashMap::new(), keeps_outdated_rows: true }
    }

    /// For a caller that can do the runs of outdated rows again.
    pub fn without_outdated_rows(self) -> Self {
        Self { keeps_outdated_rows: false, ..self }
    }

    /// The folder's tables, in the order of their names.
    pub fn tables(&mut self, folder: &Path) -> Result<Vec<Table<S>>> {
        let Self { study, runs_by_fingerprint, keeps_outdated_rows } = self;
        let mut found = Vec::new();
        for entry in fs::read_dir(folder).map_err(|error| Error::from(error).in_file(folder))? {
            let path = entry?.path();
            let Some(shard) = path.file_name().and_then(|name| Shard::of_file(name.to_str()?)) else { continue };
            let bytes = fs::read(&path).map_err(|error| Error::io("could not be read", error).in_file(&path))?;
            found.push((path, shard, stored_row::read(&bytes)));
        }
        found.sort_by(|a, b| a.0.cmp(&b.0));
        let rows = || found.iter().flat_map(|(.., rows)| rows);

        for run in 0..if rows().next().is_some() && runs_by_fingerprint.is_empty() { study.runs() } else { 0 } {
            runs_by_fingerprint.entry(study.fingerprint(run)?).or_default().push(run);
        }
        let author =
            author_of_older_rows(*study, folder, rows().filter(|row| !row.has_column(Fingerprint::COLUMN)).collect())?;
        let identify = |row: &Row| match row.cell(Fingerprint::COLUMN) {
            Some(fingerprint) => Some((Fingerprint::parse(fingerprint)?, Some(study.read_row(row)?))),
            None => {
                let (author, result) = author.as_ref().and_then(|author| Some((author, older_result(author, row)?)))?;
                Some((author.fingerprint(result.run()).ok()?, author.is_still_valid(&result).then_some(result)))
            }
        };
        let table = |(path, shard, rows): &(PathBuf, Shard, Vec<Row>)| {
            let columns = rows.first().map_or(Vec::new(), |row| row.columns().map(String::from).collect());
            let mut table = Table {
                path: path.clone(),
                shard: *shard,
                columns,
                rows: rows.len(),
                matches: 0,
                results: RunResults::<S>::new(),
            };
            for (fingerprint, result) in rows.iter().filter_map(identify) {
                let Some(runs) = runs_by_fingerprint.get(&fingerprint) else { continue };
                table.matches += 1;
                let result = result.filter(|result| *keeps_outdated_rows || study.is_up_to_date(result));
                table.results.extend(runs.iter().filter_map(|&run| Some((run, result?.numbered(run)))));
            }
            table
        };
        Ok(found.iter().map(table).collect())
    }
}

/// The study that wrote the rows without an `inputs` column. The folder's definition says so, unless it was edited
/// since. So a few rows are run again, and the definition is trusted only if they give the same result.
fn author_of_older_rows<S: Stored>(study: &S, folder: &Path, rows: Vec<&Row>) -> Result<Option<S>> {
    let definition = definition_in::<S>(folder);
    let author = if definition.exists() && !rows.is_empty() { S::open(&definition)? } else { study.clone() };
    let results = rows.into_iter().filter_map(|row| older_result(&author, row));
    let results: Vec<S::Output> = results.filter(|result| author.is_by_present_engine(result)).collect();
    let mut samples = vec![0, results.len() / 2, results.len().saturating_sub(1)];
    samples.dedup();
    let differs = |stored: &S::Output| {
        // A build without Rapier can merge rows of rigid bodies, but it cannot run them again.
        let again = author.trial(stored.run()).ok().and_then(result_of);
        again.is_some_and(|again| !again.ends_as(stored))
    };
    let was_edited = samples.into_iter().filter_map(|index| results.get(index)).any(differs);
    Ok((!was_edited).then_some(author))
}

/// The result in an older row, if `author` would write the same row except for the newer columns.
fn older_result<S: Stored>(author: &S, row: &Row) -> Option<S::Output> {
    let result = author.read_row(row).filter(|result| result.run() < author.runs())?;
    let agrees = |(column, cell): (&String, String)| {
        row.cell(column).map_or(S::LATER_COLUMNS.contains(&column.as_str()), |stored| stored == cell)
    };
    author.header().iter().zip(author.row(&result).ok()?).all(agrees).then_some(result)
}
