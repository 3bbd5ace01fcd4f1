//! A sweep's folder: rows are added as runs finish, so a sweep can resume, be split and be merged.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use super::Progress;
use super::results::{Outcomes, csv_line};
use super::sweep::Sweep;
use crate::error::{Error, Result, bail, quoted};
use crate::files::{create_folder, write_atomically};

const DEFINITION: &str = "sweep.ron";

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

/// Does those of the shard's runs that `folder` does not hold yet. Returns all of the shard's.
pub fn perform(sweep: &Sweep, folder: &Path, shard: Shard, progress: &dyn Progress) -> Result<Outcomes> {
    sweep.check()?;
    claim(sweep, folder)?;
    let path = folder.join(shard.file_name());
    let done = if path.exists() { read_rows(sweep, &path)? } else { Outcomes::new() };
    let io_error = |error: std::io::Error| Error::new(format!("could not be written: {error}")).in_file(&path);
    let lock_holder = File::options().create(true).append(true).open(&path).map_err(io_error)?;
    // Some network file systems have no locks; only a lock that is really held is a reason to stop.
    if let Err(TryLockError::WouldBlock) = lock_holder.try_lock() {
        return Err(Error::new("another sweep is writing to this file").in_file(&path));
    }
    // Writing it afresh drops a row that was cut short.
    write_atomically(&path, sweep.runs_csv(&done)?)?;
    let file = File::options().append(true).open(&path).map_err(io_error)?;
    let _ = file.try_lock();

    let mine = (0..sweep.runs()).filter(|&run| Shard::of_run(run, shard.count) == shard);
    let pending: Vec<usize> = mine.filter(|run| !done.contains_key(run)).collect();
    progress.begin(&sweep.scene.title, pending.len() + done.len(), done.len());
    let outcomes = Mutex::new(done);
    sweep.perform(pending, &AtomicBool::new(false), |outcome| {
        let row = csv_line(&sweep.run_row(&outcome)?)?;
        let mut outcomes = outcomes.lock().map_err(Error::new)?;
        (&file).write_all(&row).map_err(io_error)?;
        outcomes.insert(outcome.run, outcome);
        progress.advance();
        Ok(())
    })?;

    let outcomes = outcomes.into_inner().map_err(Error::new)?;
    match shard {
        Shard::WHOLE => write_results(sweep, &outcomes, folder)?,
        _ => write_atomically(&path, sweep.runs_csv(&outcomes)?)?,
    }
    Ok(outcomes)
}

/// Joins the shards in `folders` into the files that one whole run would have written.
pub fn merge(folders: &[PathBuf], out: &Path) -> Result<(Sweep, Outcomes)> {
    let Some(first) = folders.first() else { bail!("name at least one folder of shards") };
    let sweep = Sweep::open(&first.join(DEFINITION))?;
    let (mut outcomes, mut shards) = (Outcomes::new(), Vec::new());
    for folder in folders {
        if Sweep::open(&folder.join(DEFINITION))? != sweep {
            return Err(Error::new(format!("holds a different sweep than {}", first.display())).in_file(folder));
        }
        for entry in fs::read_dir(folder).map_err(|error| Error::new(error).in_file(folder))? {
            let path = entry?.path();
            let Some(shard) = path.file_name().and_then(|name| Shard::of_file(name.to_str()?)) else { continue };
            shards.push(shard);
            for (run, outcome) in read_rows(&sweep, &path)? {
                if outcomes.insert(run, outcome).is_some_and(|other| other != outcome) {
                    return Err(Error::new(format!("run {run} has another result in another file")).in_file(&path));
                }
            }
        }
    }
    if outcomes.len() < sweep.runs() {
        const MOST_NAMED: usize = 20;
        let count = shards.iter().map(|shard| shard.count).max().unwrap_or(1);
        let missing = (0..sweep.runs()).filter(|run| !outcomes.contains_key(run));
        let lacking: std::collections::BTreeSet<usize> = missing.map(|run| Shard::of_run(run, count).index).collect();
        let describe = |&index: &usize| {
            format!(
                "shard {index}/{count} is {}",
                if shards.contains(&Shard { index, count }) { "unfinished" } else { "missing" }
            )
        };
        let named: Vec<String> = lacking.iter().take(MOST_NAMED).map(describe).collect();
        let more = if lacking.len() > MOST_NAMED { ", and more" } else { "" };
        bail!("only {} of {} runs are there: {}{more}", outcomes.len(), sweep.runs(), named.join(", "));
    }
    write_results(&sweep, &outcomes, out)?;
    Ok((sweep, outcomes))
}

pub fn write_results(sweep: &Sweep, outcomes: &Outcomes, folder: &Path) -> Result<()> {
    claim(sweep, folder)?;
    write_atomically(&folder.join(Shard::WHOLE.file_name()), sweep.runs_csv(outcomes)?)?;
    write_atomically(&folder.join("summary.csv"), sweep.summary_csv(outcomes)?)?;
    write_atomically(&folder.join("figure.svg"), sweep.figure(outcomes).to_svg()?)
}

/// Makes `folder` this sweep's, unless it is another's.
fn claim(sweep: &Sweep, folder: &Path) -> Result<()> {
    create_folder(folder)?;
    let (path, definition) = (folder.join(DEFINITION), sweep.to_ron()?);
    if !path.exists() {
        return write_atomically(&path, definition);
    }
    if Sweep::open(&path)?.to_ron()? != definition {
        return Err(Error::new("holds a different sweep; choose another folder, or delete this one").in_file(folder));
    }
    Ok(())
}

fn read_rows(sweep: &Sweep, path: &Path) -> Result<Outcomes> {
    let bytes = fs::read(path).map_err(|error| Error::new(format!("could not be read: {error}")).in_file(path))?;
    let whole_lines = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)];
    let mut outcomes = Outcomes::new();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(whole_lines);
    for (record, line) in reader.records().zip(1..) {
        let foreign = || {
            Error::new("this row is not as this sweep wrote it; restore the file, or delete the row")
                .in_file(path)
                .at_line(line)
        };
        let record = record.map_err(|_| foreign())?;
        let cells: Vec<&str> = record.iter().collect();
        if cells != sweep.run_header() {
            let outcome = sweep.read_run_row(&cells).ok_or_else(foreign)?;
            outcomes.insert(outcome.run, outcome);
        }
    }
    Ok(outcomes)
}
