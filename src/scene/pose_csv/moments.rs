//! One moment out of a table that follows robots through time.

use std::collections::HashMap;

use super::records::{Record, any_decimal};
use super::table::Table;
use crate::error::{Error, Loaded, Result, Warning, bail, counted, quoted};
use crate::files::Content;

/// Keeps the rows of one moment: `at`, or else the earliest. Returns what the whole table was.
pub fn keep_one(table: &mut Table, at: Option<f64>) -> Result<Loaded<Content>> {
    let varies =
        |&column: &usize| table.rows.iter().any(|row| Time::of(row, column) != Time::of(&table.rows[0], column));
    let varying = table.columns.times.iter().copied().find(varies);
    let Some(column) = varying.or(table.columns.times.first().copied().filter(|_| at.is_some())) else {
        if at.is_some() {
            bail!("--at needs a table with a column for time, frame or step");
        }
        return Ok(Loaded { content: Content::Poses, warnings: Vec::from_iter(repeated_robot(table)) });
    };
    let name = quoted(&table.columns.names[column]);
    if at.is_none() && table.columns.robot.is_some() && repeated_robot(table).is_none() {
        let cause = format!("{name} varies, but each robot has one row, so all rows were used");
        return Ok(Loaded { content: Content::Poses, warnings: vec![Warning::new(cause)] });
    }
    if let Some(row) = table.rows.iter().find(|row| row.cell(column).is_empty()) {
        return Err(Error::new(format!("{name} is missing")).at_line(row.line));
    }

    let numbers = || table.rows.iter().filter_map(|row| any_decimal(row.cell(column)));
    let distance = |time: &f64| (time - at.unwrap_or(0.0)).abs();
    let chosen = match (at, numbers().min_by(|a, b| distance(a).total_cmp(&distance(b)))) {
        (Some(at), Some(nearest)) if distance(&nearest) <= 1e-9 * at.abs() => Time::Number(nearest),
        (Some(at), Some(nearest)) => bail!("no row has {name} = {at}; the nearest is {nearest}"),
        (Some(_), None) => bail!("--at needs numbers in the column {name}"),
        (None, _) => numbers().reduce(f64::min).map_or_else(|| Time::of(&table.rows[0], column), Time::Number),
    };
    let (latest, all) = (numbers().reduce(f64::max), table.rows.len());
    table.rows.retain(|row| Time::of(row, column) == chosen);

    let mut warnings = Vec::from_iter(repeated_robot(table));
    if let (None, Some(first)) = (at, table.rows.first()) {
        let others = latest.map_or(String::new(), |latest| format!("; --at T takes another moment, up to {latest}"));
        warnings.push(Warning::new(format!(
            "{name} varies, so only the moment {} was taken: {} of {all}{others}",
            quoted(first.cell(column)),
            counted(table.rows.len(), "row")
        )));
    }
    Ok(Loaded { content: if table.rows.len() < all { Content::Trajectory } else { Content::Poses }, warnings })
}

#[derive(PartialEq)]
enum Time {
    Number(f64),
    /// Such as a time of day.
    Text(String),
}

impl Time {
    fn of(row: &Record, column: usize) -> Self {
        let number = any_decimal(row.cell(column)).filter(|number| number.is_finite());
        number.map_or_else(|| Self::Text(row.cell(column).into()), Self::Number)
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
