//! The folder of a study. Rows are added as runs finish, so a study can be resumed, extended, split into
//! shards and merged.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::progress::Progress;
use super::run_table;
use super::shard::Shard;
use super::stored_tables::{Table, TableReader};
use super::study::{RunResult, RunResults, Stored};
use crate::error::{Error, Loaded, Result, Warning, bail, error, quoted, warning};
use crate::files::{Lock, create_folder, write_atomically};
use crate::language::{Noun, counted};
use crate::sim::engine_revision;

pub use super::stored_tables::definition_in;

/// The subfolder that keeps copies of tables and definitions before they are replaced.
const EARLIER: &str = "earlier";

pub struct Performed<S: Stored> {
    /// The results of all runs of the shard.
    pub results: RunResults<S>,
    /// How many of the results were in the folder already.
    pub reused: usize,
}

/// Does the runs of the shard that are not in `folder` yet.
pub fn perform<S: Stored>(study: &S, folder: &Path, shard: Shard, progress: &dyn Progress) -> Result<Performed<S>> {
    study.check()?;
    let mut reader = TableReader::new(study).without_outdated_rows();
    let Loaded { content: (_lock, tables), warnings } = claim(study, &mut reader, folder, shard)?;
    warnings.into_iter().for_each(|warning| progress.warn(warning));
    let mine: Vec<usize> = study.run_order().into_iter().filter(|&run| shard.has(run)).collect();
    let (mut done, path) = (RunResults::<S>::new(), folder.join(shard.file_name()));
    let (own, others): (Vec<_>, Vec<_>) = tables.into_iter().partition(|table| table.shard == shard);
    fill(&mut done, own.into_iter().chain(others), shard);
    fill_from_earlier(&mut reader, folder, &mut done, shard, mine.len())?;
    if done.len() < mine.len() {
        remove_reports::<S>(folder)?;
    }
    if let Some(old) = done.values().find(|result| !study.is_by_present_engine(result)) {
        let revision = engine_revision(&study.settings_of(old.run())?.settings);
        let advice = format!(
            "these rows are kept, but revision {revision} gives other runs for the same seeds; to avoid a mixture, use a new folder"
        );
        progress.warn(warning!("has {}; {advice}", by_engine::<S>(&done)).in_file(&path));
    }
    // Writing the table again removes a last row that was written only in part.
    write_atomically(&path, run_table::write(study, &done)?)?;
    let io_error = |error: std::io::Error| Error::io("could not be written", error).in_file(&path);
    let file = File::options().append(true).open(&path).map_err(io_error)?;

    let reused = done.len();
    progress.begin(&study.scene().title, mine.len(), reused);
    let results = study.perform(
        done,
        |run| shard.has(run),
        |result| {
            progress.advance();
            (&file).write_all(&run_table::row(study, result)?).map_err(io_error)
        },
        || true,
    )?;
    // Windows will not replace a file that is open.
    #[cfg(not(target_arch = "wasm32"))]
    drop(file);

    match shard {
        Shard::WHOLE => write_whole(study, &results, folder)?,
        _ => write_atomically(&path, run_table::write(study, &results)?)?,
    }
    Ok(Performed { results, reused })
}

/// Joins the shards in `folders` into the files that one whole run would have written.
pub fn merge<S: Stored>(folders: &[PathBuf], out: &Path) -> Result<Loaded<(S, RunResults<S>)>> {
    let study = common_study::<S>(folders, out)?;
    let (mut results, mut shards, mut reader) = (RunResults::<S>::new(), Vec::new(), TableReader::new(&study));
    for folder in folders {
        for table in reader.tables(folder)? {
            shards.push(table.shard);
            add_rows(table, &mut results)?;
        }
    }
    folders
        .iter()
        .try_for_each(|folder| fill_from_earlier(&mut reader, folder, &mut results, Shard::WHOLE, study.runs()))?;
    if results.len() < study.runs() {
        let lacking = Shard::lacking(&shards, (0..study.runs()).filter(|run| !results.contains_key(run)));
        bail!("only {} of {} runs are there: {lacking}", results.len(), study.runs());
    }
    let mut warnings = save(&study, &results, out)?;
    let outdated = results.values().filter(|result| !study.is_up_to_date(result)).count();
    if outdated > 0 {
        let (rows, kind) = (counted(outdated, Noun::Row), S::KIND);
        warnings.push(warning!(
            "an earlier release wrote {rows}, with an older rule for the outcome; run the {kind} again to renew them"
        ));
    }
    let is_mixed = results.values().any(|result| result.engine() != results[&0].engine());
    if is_mixed && !results.values().all(|result| study.is_by_present_engine(result)) {
        let engines = by_engine::<S>(&results);
        warnings.push(warning!("this is a mixture of {engines}; the column `engine` tells them apart"));
    }
    Ok(Loaded { content: (study, results), warnings })
}

/// The study of all `folders`. Their definitions may differ in title or measure; the newest one is used.
fn common_study<S: Stored>(folders: &[PathBuf], out: &Path) -> Result<S> {
    let Some(first) = folders.first() else { bail!("name at least one folder of shards") };
    let written = |folder: &Path| fs::metadata(definition_in::<S>(folder)).and_then(|file| file.modified()).ok();
    let (mut study, mut newest) = (S::open(&definition_in::<S>(first))?, written(first));
    for folder in folders[1..].iter().map(PathBuf::as_path).chain(written(out).map(|_| out)) {
        // Opening a large study is slow, and the shards of one study all have the same text.
        if fs::read_to_string(definition_in::<S>(folder)).is_ok_and(|text| study.definition() == Ok(text)) {
            newest = newest.max(written(folder));
            continue;
        }
        let other = S::open(&definition_in::<S>(folder))?;
        match other.has_same_runs(&study)? {
            true if written(folder) > newest => (study, newest) = (other, written(folder)),
            false if folders.iter().any(|named| named == folder) => {
                return Err(error!("holds a different {} than {}", S::KIND, first.display()).in_file(folder));
            }
            _ => {}
        }
    }
    Ok(study)
}

/// Writes a study's folder, and keeps the study's runs that are in it already.
pub fn save<S: Stored>(study: &S, results: &RunResults<S>, folder: &Path) -> Result<Vec<Warning>> {
    let Loaded { content: (_lock, tables), warnings } =
        claim(study, &mut TableReader::new(study), folder, Shard::WHOLE)?;
    let mut results = results.clone();
    tables.into_iter().filter(|table| table.shard == Shard::WHOLE).try_for_each(|own| add_rows(own, &mut results))?;
    write_whole(study, &results, folder).map(|()| warnings)
}

/// The name and content of each file of a complete folder, except the definition.
pub fn tables_and_pictures<S: Stored>(study: &S, results: &RunResults<S>) -> Result<Vec<(String, Vec<u8>)>> {
    let tables = [
        (Shard::WHOLE.file_name(), run_table::write(study, results)?),
        (S::SUMMARY.to_owned(), study.summary(results)?),
    ];
    let pictures = S::PICTURES.iter().copied().map(String::from).zip(study.pictures(results)?);
    Ok(tables.into_iter().chain(pictures).chain(study.scene_files(results)?).collect())
}

/// Removes the summary and the pictures, so that they do not stand beside rows that they do not describe.
fn remove_reports<S: Stored>(folder: &Path) -> Result<()> {
    for path in S::PICTURES.iter().chain([&S::SUMMARY]).map(|name| folder.join(name)) {
        match fs::remove_file(&path) {
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
                return Err(Error::io("is out of date, and could not be removed", error).in_file(&path));
            }
            _ => {}
        }
    }
    Ok(())
}

fn write_whole<S: Stored>(study: &S, results: &RunResults<S>, folder: &Path) -> Result<()> {
    tables_and_pictures(study, results)?
        .iter()
        .try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))
}

/// Writes the study's definition into `folder`, and locks the shard's table. Fails if the folder belongs to a study
/// that has no run in common with this one.
fn claim<S: Stored>(
    study: &S,
    reader: &mut TableReader<S>,
    folder: &Path,
    shard: Shard,
) -> Result<Loaded<(Lock, Vec<Table<S>>)>> {
    create_folder(folder)?;
    let path = definition_in::<S>(folder);
    let refusal = |kind| error!("holds a different {kind}; choose another folder, or delete this one");
    // Every kind of study has a `runs.csv`.
    let has_other_kind = ["sweep.ron", "map.ron", "discovery.ron"].iter().any(|name| folder.join(name).exists());
    if !path.exists() && has_other_kind && folder.join(Shard::WHOLE.file_name()).exists() {
        return Err(refusal("kind of results").in_file(folder));
    }
    let lock = Lock::take(&folder.join(format!(".{}.lock", shard.file_name())))?.ok_or_else(|| {
        error!("another {} is writing to this file", S::KIND).in_file(&folder.join(shard.file_name()))
    })?;
    let (tables, definition) = (reader.tables(folder)?, study.definition()?);
    let kept = path.exists().then(|| S::open(&path)).transpose()?;
    let replaced = kept.filter(|kept| kept.definition().ok().as_ref() != Some(&definition));
    if let Some(other) = &replaced
        && tables.iter().all(|table| table.matches == 0)
        && !other.has_same_runs(study)?
    {
        return Err(refusal(S::KIND).in_file(folder));
    }

    let own = tables.iter().find(|table| table.shard == shard);
    let dropped =
        own.map_or(0, |own| own.rows.saturating_sub(own.results.keys().filter(|&&run| shard.has(run)).count()));
    // Keep the old definition if other tables need it, or if a user typed it and it may have comments.
    let is_needed = |other: &S| {
        tables.iter().any(|table| table.shard != shard) || fs::read_to_string(&path).ok() != other.definition().ok()
    };
    let known = [run_table::header(study), replaced.as_ref().map(S::header).unwrap_or_default()].concat();
    let added = own.and_then(|own| own.columns.iter().find(|column| !known.contains(column)));
    let mut warnings = Vec::new();
    if dropped > 0 || added.is_some() || replaced.as_ref().is_some_and(is_needed) {
        let copy = set_aside(folder, tables.iter().map(|table| &table.path).chain(path.exists().then_some(&path)))?;
        let why = match (dropped, added) {
            (0, Some(column)) => format!("the table is written again without the added column {}", quoted(column)),
            (0, None) => format!("{}.ron now holds this {}", S::KIND, S::KIND),
            _ => format!(
                "{} had other inputs, or verdicts by an older rule, and will not be used",
                counted(dropped, Noun::Row)
            ),
        };
        warnings.push(warning!("{why}; what was there is kept in {}", copy.display()).in_file(folder));
    }
    if replaced.is_some() || !path.exists() {
        replaced.map_or(Ok(()), |_| remove_reports::<S>(folder))?;
        write_atomically(&path, definition)?;
    }
    Ok(Loaded { content: (lock, tables), warnings })
}

/// Copies `files` into a new numbered folder under `earlier`, and returns that folder.
fn set_aside<'a>(folder: &Path, files: impl Iterator<Item = &'a PathBuf>) -> Result<PathBuf> {
    create_folder(&folder.join(EARLIER))?;
    let failure = |error| Error::io("could not keep a copy of the earlier results", error).in_file(folder);
    let mut copy = PathBuf::new();
    // Several shards may start at once. Creating the folder is what reserves its number.
    for number in 1_u32.. {
        copy = folder.join(EARLIER).join(number.to_string());
        match fs::create_dir(&copy) {
            Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => {}
            made => {
                made.map_err(failure)?;
                break;
            }
        }
    }
    for file in files {
        fs::copy(file, copy.join(file.file_name().unwrap_or_default())).map_err(failure)?;
    }
    Ok(copy)
}

/// Adds to `results` the missing runs of the shard that the `tables` have.
fn fill<S: Stored>(results: &mut RunResults<S>, tables: impl IntoIterator<Item = Table<S>>, shard: Shard) {
    for (run, result) in tables.into_iter().flat_map(|table| table.results).filter(|(run, _)| shard.has(*run)) {
        results.entry(run).or_insert(result);
    }
}

/// Like [`fill`], from the tables under `earlier`. Stops when there are as many results as `wanted`.
fn fill_from_earlier<S: Stored>(
    reader: &mut TableReader<S>,
    folder: &Path,
    results: &mut RunResults<S>,
    shard: Shard,
    wanted: usize,
) -> Result<()> {
    let mut copies = (1_u32..).map(|number| folder.join(EARLIER).join(number.to_string()));
    while let Some(copy) = copies.next().filter(|copy| results.len() < wanted && copy.is_dir()) {
        fill(results, reader.tables(&copy)?, shard);
    }
    Ok(())
}

/// Adds a table's rows to `results`. Fails if one run has two different results.
fn add_rows<S: Stored>(table: Table<S>, results: &mut RunResults<S>) -> Result<()> {
    for (run, result) in table.results {
        // A row from an earlier release has fewer columns, so only its end can be compared.
        let disagrees = |other: &S::Output| match other.has_motion() == result.has_motion() {
            true => *other != result,
            false => !other.ends_as(&result),
        };
        let known = results.get(&run).copied();
        if known.is_none_or(|known| !known.has_motion()) {
            results.insert(run, result);
        }
        if let Some(other) = known.filter(disagrees) {
            let reason = match (result.engine(), other.engine()) {
                (this, that) if this == that => String::new(),
                (this, that) => format!(": this one is from engine revision {this}, and that one from {that}"),
            };
            return Err(error!("run {run} has another result elsewhere{reason}").in_file(&table.path));
        }
    }
    Ok(())
}

/// A text such as "8 runs from engine revision 1 and 16 runs from engine revision 2".
fn by_engine<S: Stored>(results: &RunResults<S>) -> String {
    let mut counts = BTreeMap::new();
    results.values().for_each(|result| *counts.entry(result.engine()).or_default() += 1);
    let parts =
        counts.into_iter().map(|(engine, runs)| format!("{} from engine revision {engine}", counted(runs, Noun::Run)));
    parts.collect::<Vec<_>>().join(" and ")
}
