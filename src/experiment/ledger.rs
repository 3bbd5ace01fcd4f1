//! A sweep's folder: rows are added as runs finish, so a sweep can resume, be split and be merged.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::run_table::{self, Outcomes, csv_line};
use super::sweep::Sweep;
use super::{Progress, results, sweep_file};
use crate::error::{Error, Loaded, Result, Warning, bail, counted, quoted};
use crate::files::{Content, Lock, create_folder, write_atomically};
use crate::sim::ENGINE_REVISION;

const DEFINITION: &str = "sweep.ron";
const SUMMARY: &str = "summary.csv";
const FIGURE: &str = "figure.svg";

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

/// The files in `folder` that a sweep writes over.
pub fn outputs(folder: &Path, shard: Shard) -> [(PathBuf, Content); 3] {
    [
        (folder.join(shard.file_name()), Content::Table),
        (folder.join(SUMMARY), Content::Table),
        (folder.join(FIGURE), Content::Picture),
    ]
}

/// Does those of the shard's runs that `folder` does not hold yet. Returns all of the shard's.
pub fn perform(sweep: &Sweep, folder: &Path, shard: Shard, progress: &dyn Progress) -> Result<Outcomes> {
    sweep.check()?;
    let _lock = claim(sweep, folder, shard)?;
    let path = folder.join(shard.file_name());
    let done = read_rows(sweep, &path)?;
    if done.values().any(|outcome| outcome.engine != ENGINE_REVISION) {
        let advice = format!(
            "they are kept, but a seed gives another run in this revision, {ENGINE_REVISION}; for one kind only, use a new folder"
        );
        progress.warn(Warning::new(format!("has {}; {advice}", by_engine(&done))).in_file(&path));
    }
    // Writing it afresh drops a row that was cut short.
    write_atomically(&path, run_table::write(sweep, &done)?)?;
    let io_error = |error: std::io::Error| Error::new(format!("could not be written: {error}")).in_file(&path);
    let file = File::options().append(true).open(&path).map_err(io_error)?;

    let mine = sweep.runs_in_turn().filter(|&run| Shard::of_run(run, shard.count) == shard);
    let pending: Vec<usize> = mine.filter(|run| !done.contains_key(run)).collect();
    progress.begin(&sweep.scene.title, pending.len() + done.len(), done.len());
    let outcomes = Mutex::new(done);
    sweep.perform(pending, |outcome| {
        let row = csv_line(&run_table::row(sweep, &outcome)?)?;
        let mut outcomes = outcomes.lock().map_err(Error::new)?;
        (&file).write_all(&row).map_err(io_error)?;
        outcomes.insert(outcome.run, outcome);
        progress.advance();
        Ok(())
    })?;
    // Windows will not replace a file that is open.
    drop(file);

    let outcomes = outcomes.into_inner().map_err(Error::new)?;
    match shard {
        Shard::WHOLE => write_whole(sweep, &outcomes, folder)?,
        _ => write_atomically(&path, run_table::write(sweep, &outcomes)?)?,
    }
    Ok(outcomes)
}

/// Joins the shards in `folders` into the files that one whole run would have written.
pub fn merge(folders: &[PathBuf], out: &Path) -> Result<Loaded<(Sweep, Outcomes)>> {
    let Some(first) = folders.first() else { bail!("name at least one folder of shards") };
    let sweep = sweep_file::open(&first.join(DEFINITION))?;
    let (mut outcomes, mut shards) = (Outcomes::new(), Vec::new());
    for folder in folders {
        if sweep_file::open(&folder.join(DEFINITION))? != sweep {
            return Err(Error::new(format!("holds a different sweep than {}", first.display())).in_file(folder));
        }
        for entry in fs::read_dir(folder).map_err(|error| Error::new(error).in_file(folder))? {
            let path = entry?.path();
            let Some(shard) = path.file_name().and_then(|name| Shard::of_file(name.to_str()?)) else { continue };
            shards.push(shard);
            add_rows(&sweep, &path, &mut outcomes)?;
        }
    }
    if outcomes.len() < sweep.runs() {
        const MOST_NAMED: usize = 20;
        let count = shards.iter().map(|shard| shard.count).max().unwrap_or(1);
        let missing = (0..sweep.runs()).filter(|run| !outcomes.contains_key(run));
        let lacking: BTreeSet<usize> = missing.map(|run| Shard::of_run(run, count).index).collect();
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
    save(&sweep, &outcomes, out)?;
    let is_mixture = outcomes.values().any(|outcome| outcome.engine != outcomes[&0].engine);
    let mixture = is_mixture.then(|| {
        Warning::new(format!("this is a mixture of {}; the column `engine` tells them apart", by_engine(&outcomes)))
    });
    Ok(Loaded { content: (sweep, outcomes), warnings: Vec::from_iter(mixture) })
}

/// Writes a sweep's folder, and keeps any runs of it that are there already.
pub fn save(sweep: &Sweep, outcomes: &Outcomes, folder: &Path) -> Result<()> {
    let _lock = claim(sweep, folder, Shard::WHOLE)?;
    let mut outcomes = outcomes.clone();
    add_rows(sweep, &folder.join(Shard::WHOLE.file_name()), &mut outcomes)?;
    write_whole(sweep, &outcomes, folder)
}

/// The files of a whole sweep's folder, by name. The first is its definition.
pub fn contents(sweep: &Sweep, outcomes: &Outcomes) -> Result<[(String, Vec<u8>); 4]> {
    Ok([
        (DEFINITION.into(), sweep_file::write(sweep)?.into()),
        (Shard::WHOLE.file_name(), run_table::write(sweep, outcomes)?),
        (SUMMARY.into(), results::summary_csv(sweep, outcomes)?),
        (FIGURE.into(), results::figure(sweep, outcomes).to_svg()?.into()),
    ])
}

/// The definition that is there may be the user's own file, and stays.
fn write_whole(sweep: &Sweep, outcomes: &Outcomes, folder: &Path) -> Result<()> {
    contents(sweep, outcomes)?[1..].iter().try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))
}

/// Makes `folder` this sweep's, unless it is another's, and the shard's table this process's.
fn claim(sweep: &Sweep, folder: &Path, shard: Shard) -> Result<Lock> {
    create_folder(folder)?;
    let (path, definition) = (folder.join(DEFINITION), sweep_file::write(sweep)?);
    if !path.exists() {
        write_atomically(&path, definition)?;
    } else if sweep_file::write(&sweep_file::open(&path)?)? != definition {
        return Err(Error::new("holds a different sweep; choose another folder, or delete this one").in_file(folder));
    }
    let lock = Lock::take(&folder.join(format!(".{}.lock", shard.file_name())))?;
    lock.ok_or_else(|| Error::new("another sweep is writing to this file").in_file(&folder.join(shard.file_name())))
}

fn read_rows(sweep: &Sweep, path: &Path) -> Result<Outcomes> {
    let bytes = if path.exists() { fs::read(path) } else { Ok(Vec::new()) };
    let bytes = bytes.map_err(|error| Error::new(format!("could not be read: {error}")));
    bytes.and_then(|bytes| run_table::read(sweep, &bytes)).map_err(|error| error.in_file(path))
}

/// Refuses to choose between two results of one run.
fn add_rows(sweep: &Sweep, path: &Path, outcomes: &mut Outcomes) -> Result<()> {
    for (run, outcome) in read_rows(sweep, path)? {
        if let Some(other) = outcomes.insert(run, outcome).filter(|other| *other != outcome) {
            let reason = match outcome.engine == other.engine {
                true => String::new(),
                false => {
                    format!(": this one is from engine revision {}, and that one from {}", outcome.engine, other.engine)
                }
            };
            return Err(Error::new(format!("run {run} has another result elsewhere{reason}")).in_file(path));
        }
    }
    Ok(())
}

/// "8 runs from engine revision 1 and 16 runs from engine revision 2".
fn by_engine(outcomes: &Outcomes) -> String {
    let mut counts = BTreeMap::new();
    outcomes.values().for_each(|outcome| *counts.entry(outcome.engine).or_default() += 1);
    let parts =
        counts.into_iter().map(|(engine, runs)| format!("{} from engine revision {engine}", counted(runs, "run")));
    parts.collect::<Vec<_>>().join(" and ")
}
