//! One moment of one run, out of a table that follows robots through time.

use std::collections::HashMap;

use super::legend::{Legend, Pick, Role};
use super::records::{Record, any_decimal};
use super::table::Table;
use crate::error::{Loaded, Result, Warning, bail, error, quoted, warning};
use crate::files::{Content, readable};
use crate::language::{Noun, counted};

/// Keeps the rows of the legend's moment, or else of the earliest. Returns what the whole table was.
pub fn keep_one(table: &mut Table, legend: &Legend) -> Result<Loaded<Content>> {
    let (all, mut warnings) = (table.rows.len(), Vec::new());
    let each_once = table.columns.robot.is_some() && repeated_robot(table).is_none();
    if let Some(column) = table.columns.run.filter(|&column| !each_once && varies(table, column)) {
        warnings.push(keep_first(table, column, "run"));
    }
    let mut times = table.columns.times.clone();
    // A requested moment uses the clock column. To find the first moment, any counter but the last choice will do.
    times.sort_by_key(|&(column, rank)| (!varies(table, column), if legend.at.is_some() { rank } else { rank / 2 }));
    let (mut times, name) =
        (times.into_iter().map(|(column, _)| column), |table: &Table, column| table.columns.name(column));
    match (times.next(), legend.at) {
        (None, Some(_)) => return Err(legend.lacks_time()),
        (Some(column), None) if each_once && varies(table, column) => {
            let cause = format!("{} varies, but each robot has one row, so all rows were used", name(table, column));
            warnings.push(Warning::new(cause));
        }
        (Some(column), at) if at.is_some() || varies(table, column) => {
            if let Some((at, other)) = at.zip(times.clone().find(|&other| varies(table, other))) {
                let (used, other, hint) =
                    (name(table, column), name(table, other), legend.hint("columns", "time=NAME", "chooses"));
                warnings.push(warning!("the moment {at} was looked for in {used}, not in {other}{hint}"));
            }
            warnings.extend(leave_out_undated(table, column)?);
            warnings.extend(keep_moment(table, column, legend)?);
        }
        _ => {}
    }
    for column in times {
        if repeated_robot(table).is_some() && varies(table, column) {
            warnings.push(keep_first(table, column, "value"));
        }
    }
    let hint = legend.hint("columns", "time=NAME", "names the column of moments, if the table has several");
    let is_vouched_for = [Role::Time, Role::Robot].iter().all(|role| legend.columns.get(role) == Some(&Pick::None));
    let repeats = repeated_robot(table).or_else(|| repeating_column(table).filter(|_| !is_vouched_for));
    warnings.extend(repeats.map(|warning| warning.followed_by(&hint)));
    Ok(Loaded { content: if table.rows.len() < all { Content::Trajectory } else { Content::Poses }, warnings })
}

fn varies(table: &Table, column: usize) -> bool {
    table.rows.iter().any(|row| Value::of(row, column) != Value::of(&table.rows[0], column))
}

fn keep_first(table: &mut Table, column: usize, noun: &str) -> Warning {
    let (first, all) = (Value::of(&table.rows[0], column), table.rows.len());
    table.rows.retain(|row| Value::of(row, column) == first);
    let (name, value, kept) =
        (table.columns.name(column), quoted(table.rows[0].cell(column)), counted(table.rows.len(), Noun::Row));
    warning!("{name} varies, so only the {noun} {value} was taken: {kept} of {all}")
}

/// Removes the rows whose time is not a number, because they belong to no moment.
fn leave_out_undated(table: &mut Table, column: usize) -> Result<Option<Warning>> {
    let (name, is_dated) = (table.columns.name(column), |row: &Record| Value::of(row, column).number().is_some());
    if let Some(row) = table.rows.iter().find(|row| row.cell(column).is_empty()) {
        return Err(error!("{name} is missing").at_line(row.line));
    }
    let undated = Vec::from_iter(table.rows.iter().filter(|row| !is_dated(row)));
    let Some(first) = undated.first().filter(|_| undated.len() < table.rows.len()) else { return Ok(None) };
    let (cell, count) = (quoted(first.cell(column)), undated.len());
    let count = format!("{count} such row{}", if count == 1 { "" } else { "s" });
    let warning = warning!("{name} is {cell}, which is not a number; left out: {count}").at_line(first.line);
    table.rows.retain(is_dated);
    Ok(Some(warning))
}

fn keep_moment(table: &mut Table, column: usize, legend: &Legend) -> Result<Option<Warning>> {
    let (name, all, unit) = (table.columns.name(column), table.rows.len(), legend.duration.unwrap_or(1.0));
    let numbers = || table.rows.iter().filter_map(|row| Value::of(row, column).number());
    let (Some(earliest), Some(latest)) = (numbers().reduce(f64::min), numbers().reduce(f64::max)) else {
        return match legend.at {
            Some(_) => bail!("{} needs numbers in the column {name}", legend.name("at")),
            None => Ok(Some(keep_first(table, column, "moment"))),
        };
    };
    let wanted = legend.at.map_or(earliest, |at| at / unit);
    let distance = |time: f64| (time - wanted).abs();
    let nearest = numbers().min_by(|a, b| distance(*a).total_cmp(&distance(*b))).unwrap_or(earliest);
    let missed = |at: f64| error!("no row has {name} = {at}; the nearest is {}", readable_time(nearest, unit));
    let others = legend.hint("at", "T", &format!("takes another moment, up to {}", readable_time(latest, unit)));

    if let Some(OwnClocks { tracks, step }) = OwnClocks::of(table, column) {
        let closest =
            |track: &Vec<(f64, usize)>| track.iter().copied().min_by(|a, b| distance(a.0).total_cmp(&distance(b.0)));
        let mut lines: Vec<usize> = tracks
            .iter()
            .filter_map(closest)
            .filter(|&(time, _)| distance(time) < step)
            .map(|(_, line)| line)
            .collect();
        if lines.is_empty() {
            return Err(missed(legend.at.unwrap_or(wanted)));
        }
        lines.sort_unstable();
        table.rows.retain(|row| lines.binary_search(&row.line).is_ok());
        let absent = match tracks.len() - lines.len() {
            0 => String::new(),
            count => format!(", and none for {} not tracked then", counted(count, Noun::Robot)),
        };
        return Ok(Some(warning!(
            "each robot has its own {name}, so its row that is nearest to {} was taken: {} of {all}{absent}{others}",
            readable_time(wanted, unit),
            counted(lines.len(), Noun::Row)
        )));
    }
    if let Some(at) = legend.at.filter(|_| distance(nearest) > 1e-9 * wanted.abs()) {
        return Err(missed(at));
    }
    table.rows.retain(|row| Value::of(row, column) == Value::Number(nearest));
    let (moment, kept) = (quoted(table.rows[0].cell(column)), counted(table.rows.len(), Noun::Row));
    let cause = format!("{name} varies, so only the moment {moment} was taken: {kept} of {all}{others}");
    Ok(legend.at.is_none().then(|| Warning::new(cause)))
}

/// The time as `--at` takes it. Multiplying by the unit would show rounding errors.
fn readable_time(time: f64, unit: f64) -> f64 {
    if unit == 1.0 { time } else { readable(time * unit) }
}

/// The times of a table in which each robot has its own time stamps.
struct OwnClocks {
    /// For each robot, its times with their lines.
    tracks: Vec<Vec<(f64, usize)>>,
    /// The usual time from one of a robot's rows to its next.
    step: f64,
}

impl OwnClocks {
    /// None if most rows share their time with another.
    fn of(table: &Table, column: usize) -> Option<Self> {
        let (robot, mut by_name) = (table.columns.robot?, HashMap::<&str, Vec<(f64, usize)>>::new());
        for row in &table.rows {
            by_name.entry(row.cell(robot)).or_default().push((Value::of(row, column).number()?, row.line));
        }
        let mut tracks: Vec<_> = by_name.into_values().collect();
        tracks.iter_mut().for_each(|track| track.sort_by(|a, b| a.0.total_cmp(&b.0)));
        let mut times: Vec<f64> = tracks.iter().flatten().map(|(time, _)| *time).collect();
        times.sort_by(f64::total_cmp);
        let alone = times.chunk_by(|a, b| a == b).filter(|same| same.len() == 1).count();
        let mut steps: Vec<f64> =
            tracks.iter().flat_map(|track| track.windows(2).map(|pair| pair[1].0 - pair[0].0)).collect();
        steps.sort_by(f64::total_cmp);
        // The step is reduced a little, so that rounding does not include a robot that begins one step later.
        let step = 0.99 * *steps.get(steps.len() / 2)?;
        (tracks.len() > 1 && 2 * alone > times.len() && step > 0.0).then_some(Self { tracks, step })
    }
}

#[derive(PartialEq)]
enum Value {
    Number(f64),
    /// A time that is not a number, such as a time of day.
    Text(String),
}

impl Value {
    fn of(row: &Record, column: usize) -> Self {
        let number = any_decimal(row.cell(column)).filter(|number| number.is_finite());
        number.map_or_else(|| Self::Text(row.cell(column).into()), Self::Number)
    }

    fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }
}

/// A robot with two rows hints at moments or runs that no known column tells apart.
fn repeated_robot(table: &Table) -> Option<Warning> {
    let (column, mut first_lines) = (table.columns.robot?, HashMap::new());
    let mut named = table.rows.iter().filter(|row| !row.cell(column).is_empty());
    named.find_map(|row| {
        let earlier = first_lines.insert(row.cell(column), row.line)?;
        let cause =
            format!("the robot {} is also on line {earlier}; each row became a robot", quoted(row.cell(column)));
        Some(Warning::new(cause).at_line(row.line))
    })
}

/// Warns of a column that may mean that a robot has several rows, if no column is known to name the robots. Values that
/// come in blocks may be times, and values that are all equally common may be the robots' numbers.
fn repeating_column(table: &Table) -> Option<Warning> {
    let Table { columns, rows } = table;
    let repeats = |&column: &usize| {
        let mut counts = HashMap::<&str, usize>::new();
        rows.iter().for_each(|row| *counts.entry(row.cell(column)).or_default() += 1);
        let blocks = rows.chunk_by(|a, b| a.cell(column) == b.cell(column)).count();
        let is_even = counts.values().min().map(|fewest| 2 * fewest) > counts.values().max().copied();
        counts.len() > 1 && counts.len() < rows.len() && !counts.contains_key("") && (blocks == counts.len() || is_even)
    };
    let width = rows.first().filter(|_| columns.robot.is_none())?.len();
    let name = columns.name((0..width).filter(|&column| !columns.describes_robots(column)).find(repeats)?);
    let cause = format!(
        "{name} repeats as a time or a robot's number would, but each of the {} rows became a robot",
        rows.len()
    );
    Some(Warning::new(cause))
}
