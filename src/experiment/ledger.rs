//! A sweep's or a map's folder: rows are added as runs finish, so it can resume, be split and be merged.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::Progress;
use super::run_table::{self, csv_line};
use super::study::{Outcomes, RunOutcome, Stored};
use crate::error::{Error, Loaded, Result, Warning, bail, counted, quoted};
use crate::files::{Lock, create_folder, write_atomically};
use crate::sim::ENGINE_REVISION;

/// The `index`-th of `count` equal shares of a sweep, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    pub fn parse(text: &str) -> Result<Self> {
        let shard = text.split_once('/').and_then(|(index, count)| Self::new(index, count));
        shard.ok_or_else(|| Error::new(format!("must be I/N, with I from 1 to N, not {}", quoted(text))))
    }

    fn new(index: &str, count: &str) -> Option<Self> {
        let (index, count) = (index.trim().parse().ok()?, count.trim().parse().ok()?);
        (1..=count).contains(&index).then_some(Self { index, count })
    }

    /// Runs are dealt out in turn, which gives every shard its share of the long ones.
    fn of_run(run: usize, count: usize) -> Self {
        Self { index: run % count + 1, count }
    }

    pub fn file_name(self) -> String {
        if self == Self::WHOLE { "runs.csv".into() } else { format!("runs-{}-of-{}.csv", self.index, self.count) }
    }

    fn of_file(name: &str) -> Option<Self> {
        if name == Self::WHOLE.file_name() {
            return Some(Self::WHOLE);
        }
        let (index, count) = name.strip_prefix("runs-")?.strip_suffix(".csv")?.split_once("-of-")?;
        Self::new(index, count)
    }
}

pub fn definition_in<S: Stored>(folder: &Path) -> PathBuf {
    folder.join(format!("{}.ron", S::KIND))
}

/// Does those of the shard's runs that `folder` does not hold yet. Returns all of the shard's.
pub fn perform<S: Stored>(study: &S, folder: &Path, shard: Shard, progress: &dyn Progress) -> Result<Outcomes<S>> {
    study.check()?;
    let _lock = claim(study, folder, shard)?;
    let path = folder.join(shard.file_name());
    let done = read_rows(study, &path)?;
    if done.values().any(|outcome| outcome.engine() != ENGINE_REVISION) {
        let advice = format!(
            "they are kept, but a seed gives another run in this revision, {ENGINE_REVISION}; for one kind only, use a new folder"
        );
        progress.warn(Warning::new(format!("has {}; {advice}", by_engine::<S>(&done))).in_file(&path));
    }
    // Writing it afresh drops a row that was cut short.
    write_atomically(&path, run_table::write(study, &done)?)?;
    let io_error = |error: std::io::Error| Error::new(format!("could not be written: {error}")).in_file(&path);
    let file = File::options().append(true).open(&path).map_err(io_error)?;

    let mine = study.runs_in_turn().into_iter().filter(|&run| Shard::of_run(run, shard.count) == shard);
    let pending: Vec<usize> = mine.filter(|run| !done.contains_key(run)).collect();
    progress.begin(study.title(), pending.len() + done.len(), done.len());
    let outcomes = Mutex::new(done);
    study.perform(pending, |outcome| {
        let row = csv_line(&study.row(&outcome)?)?;
        let mut outcomes = outcomes.lock().map_err(Error::new)?;
        (&file).write_all(&row).map_err(io_error)?;
        outcomes.insert(outcome.run(), outcome);
        progress.advance();
        Ok(())
    })?;
    // Windows will not replace a file that is open.
    drop(file);

    let outcomes = outcomes.into_inner().map_err(Error::new)?;
    match shard {
        Shard::WHOLE => write_whole(study, &outcomes, folder)?,
        _ => write_atomically(&path, run_table::write(study, &outcomes)?)?,
    }
    Ok(outcomes)
}

/// Joins the shards in `folders` into the files that one whole run would have written.
pub fn merge<S: Stored>(folders: &[PathBuf], out: &Path) -> Result<Loaded<(S, Outcomes<S>)>> {
    let Some(first) = folders.first() else { bail!("name at least one folder of shards") };
    let study = S::open(&definition_in::<S>(first))?;
    let (mut outcomes, mut shards) = (Outcomes::<S>::new(), Vec::new());
    for folder in folders {
        if !S::open(&definition_in::<S>(folder))?.has_same_runs(&study)? {
            return Err(Error::new(format!("holds a different {} than {}", S::KIND, first.display())).in_file(folder));
        }
        for entry in fs::read_dir(folder).map_err(|error| Error::new(error).in_file(folder))? {
            let path = entry?.path();
            let Some(shard) = path.file_name().and_then(|name| Shard::of_file(name.to_str()?)) else { continue };
            shards.push(shard);
            add_rows(&study, &path, &mut outcomes)?;
        }
    }
    if outcomes.len() < study.runs() {
        const MOST_NAMED: usize = 20;
        let count = shards.iter().map(|shard| shard.count).max().unwrap_or(1);
        let missing = (0..study.runs()).filter(|run| !outcomes.contains_key(run));
        let lacking: BTreeSet<usize> = missing.map(|run| Shard::of_run(run, count).index).collect();
        let describe = |&index: &usize| {
            format!(
                "shard {index}/{count} is {}",
                if shards.contains(&Shard { index, count }) { "unfinished" } else { "missing" }
            )
        };
        let named: Vec<String> = lacking.iter().take(MOST_NAMED).map(describe).collect();
        let more = if lacking.len() > MOST_NAMED { ", and more" } else { "" };
        bail!("only {} of {} runs are there: {}{more}", outcomes.len(), study.runs(), named.join(", "));
    }
    save(&study, &outcomes, out)?;
    let is_mixture = outcomes.values().any(|outcome| outcome.engine() != outcomes[&0].engine());
    let mixture = is_mixture.then(|| {
        Warning::new(format!(
            "this is a mixture of {}; the column `engine` tells them apart",
            by_engine::<S>(&outcomes)
        ))
    });
    Ok(Loaded { content: (study, outcomes), warnings: Vec::from_iter(mixture) })
}

/// Writes a study's folder, and keeps any runs of it that are there already.
pub fn save<S: Stored>(study: &S, outcomes: &Outcomes<S>, folder: &Path) -> Result<()> {
    let _lock = claim(study, folder, Shard::WHOLE)?;
    let mut outcomes = outcomes.clone();
    add_rows(study, &folder.join(Shard::WHOLE.file_name()), &mut outcomes)?;
    write_whole(study, &outcomes, folder)
}

/// The files of a whole folder but for the definition, by name.
pub fn tables_and_pictures<S: Stored>(study: &S, outcomes: &Outcomes<S>) -> Result<Vec<(String, Vec<u8>)>> {
    let reports = study.reports(outcomes)?.into_iter().map(|(name, bytes)| (name.to_owned(), bytes));
    Ok([(Shard::WHOLE.file_name(), run_table::write(study, outcomes)?)].into_iter().chain(reports).collect())
}

/// The definition that is there may be the user's own file, and stays.
fn write_whole<S: Stored>(study: &S, outcomes: &Outcomes<S>, folder: &Path) -> Result<()> {
    tables_and_pictures(study, outcomes)?
        .iter()
        .try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))
}

/// Makes `folder` this study's, unless it is another's, and the shard's table this process's.
fn claim<S: Stored>(study: &S, folder: &Path, shard: Shard) -> Result<Lock> {
    create_folder(folder)?;
    let path = definition_in::<S>(folder);
    // Sweeps and maps both have a `runs.csv`.
    let is_others = match path.exists() {
        true => !S::open(&path)?.has_same_runs(study)?,
        false => {
            ["sweep.ron", "map.ron"].iter().any(|name| folder.join(name).exists()) && folder.join("runs.csv").exists()
        }
    };
    if is_others {
        let kind = if path.exists() { S::KIND } else { "kind of results" };
        return Err(
            Error::new(format!("holds a different {kind}; choose another folder, or delete this one")).in_file(folder)
        );
    }
    if !path.exists() {
        write_atomically(&path, study.definition()?)?;
    }
    let lock = Lock::take(&folder.join(format!(".{}.lock", shard.file_name())))?;
    lock.ok_or_else(|| {
        Error::new(format!("another {} is writing to this file", S::KIND)).in_file(&folder.join(shard.file_name()))
    })
}

fn read_rows<S: Stored>(study: &S, path: &Path) -> Result<Outcomes<S>> {
    let bytes = if path.exists() { fs::read(path) } else { Ok(Vec::new()) };
    let bytes = bytes.map_err(|error| Error::new(format!("could not be read: {error}")));
    bytes.and_then(|bytes| run_table::read(study, &bytes)).map_err(|error| error.in_file(path))
}

/// Refuses to choose between two results of one run.
fn add_rows<S: Stored>(study: &S, path: &Path, outcomes: &mut Outcomes<S>) -> Result<()> {
    for (run, outcome) in read_rows(study, path)? {
        if let Some(other) = outcomes.insert(run, outcome).filter(|other| *other != outcome) {
            let reason = match outcome.engine() == other.engine() {
                true => String::new(),
                false => {
                    format!(
                        ": this one is from engine revision {}, and that one from {}",
                        outcome.engine(),
                        other.engine()
                    )
                }
            };
            return Err(Error::new(format!("run {run} has another result elsewhere{reason}")).in_file(path));
        }
    }
    Ok(())
}

/// "8 runs from engine revision 1 and 16 runs from engine revision 2".
fn by_engine<S: Stored>(outcomes: &Outcomes<S>) -> String {
    let mut counts = BTreeMap::new();
    outcomes.values().for_each(|outcome| *counts.entry(outcome.engine()).or_default() += 1);
    let parts =
        counts.into_iter().map(|(engine, runs)| format!("{} from engine revision {engine}", counted(runs, "run")));
    parts.collect::<Vec<_>>().join(" and ")
}
