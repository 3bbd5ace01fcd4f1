//! Which of a table's discs are pinned, which are objects, and which group each robot is in.

use super::records::{Record, any_decimal};
use super::table::Table;
use crate::error::{Warning, quoted, warning};
use crate::model::rules::{Group, Robot};

/// `discs` has one disc for each row, and is sorted so that objects come last. A column with other values gets a
/// warning and is ignored.
pub fn assign(Table { columns, rows }: &Table, discs: &mut [Robot]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    let mut flags = |column: Option<usize>| match column.map(|column| (column, flags(rows, column))) {
        Some((_, Ok(flags))) => flags,
        Some((column, Err(row))) => {
            let (name, cell) = (columns.name(column), quoted(row.cell(column)));
            warnings.push(warning!("{name} was not used, as {cell} is neither true nor false").at_line(row.line));
            Vec::new()
        }
        None => Vec::new(),
    };
    discs.iter_mut().zip(flags(columns.pinned)).for_each(|(disc, pinned)| disc.pinned = pinned);
    // Trackers number their animals in a column named `object`. In such a table every row is still a robot.
    let objects = Some(flags(columns.object)).filter(|objects| objects.contains(&false)).unwrap_or_default();
    discs.iter_mut().zip(objects).for_each(|(disc, is_object)| disc.is_object = is_object);
    match columns.group.map(|column| groups(rows, column).ok_or(column)) {
        Some(Ok(groups)) => discs.iter_mut().zip(groups).for_each(|(disc, group)| disc.group = group),
        Some(Err(column)) => warnings.push(warning!(
            "{} was not used, as it has more than the limit of {} values",
            columns.name(column),
            Group::MOST + 1
        )),
        None => {}
    }
    discs.sort_by_key(|disc| disc.is_object);
    warnings
}

/// Reads a column of true and false. The error is the first row with any other value.
fn flags(rows: &[Record], column: usize) -> Result<Vec<bool>, &Record> {
    let flag = |row| match Record::cell(row, column).to_lowercase().as_str() {
        "true" | "yes" | "1" | "1.0" => Ok(true),
        "false" | "no" | "0" | "0.0" | "" => Ok(false),
        _ => Err(row),
    };
    rows.iter().map(flag).collect()
}

/// Small whole numbers are kept, and any other values are numbered as they first appear.
fn groups(rows: &[Record], column: usize) -> Option<Vec<u8>> {
    let number = |row: &Record| {
        any_decimal(row.cell(column)).filter(|n| n.fract() == 0.0 && (0.0..=Group::MOST as f64).contains(n))
    };
    let mut names: Vec<&str> = Vec::new();
    let place = |row| {
        let name = Record::cell(row, column);
        names.extend((!names.contains(&name)).then_some(name));
        names.iter().position(|known| *known == name).filter(|&place| place <= Group::MOST).map(|place| place as u8)
    };
    let numbered: Option<Vec<u8>> = rows.iter().map(|row| number(row).map(|number| number as u8)).collect();
    numbered.or_else(|| rows.iter().map(place).collect())
}
