//! `runs.csv`: a row for each run of a study.

use super::study::{Outcomes, RunOutcome, Stored};
use crate::error::{Error, Result};

pub fn csv_line(cells: &[String]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(Error::new)
}

/// A number's cell, empty if it is undefined.
pub fn cell(value: f64) -> String {
    if value.is_finite() { value.to_string() } else { String::new() }
}

pub fn optional_cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn write<S: Stored>(study: &S, outcomes: &Outcomes<S>) -> Result<Vec<u8>> {
    let mut table = csv_line(&study.header())?;
    for outcome in outcomes.values() {
        table.extend(csv_line(&study.row(outcome)?)?);
    }
    Ok(table)
}

/// A last row that was cut short is left out, so that its run is done again.
pub fn read<S: Stored>(study: &S, bytes: &[u8]) -> Result<Outcomes<S>> {
    let whole_lines = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)];
    let (header, fillers, mut lacking) = (study.header(), study.cells_for_older_tables(), 0);
    let mut outcomes = Outcomes::<S>::new();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(whole_lines);
    for (record, line) in reader.records().zip(1..) {
        let foreign = || {
            Error::new(format!("this row is not as this {} wrote it; restore the file, or delete the row", S::KIND))
                .at_line(line)
        };
        let record = record.map_err(|_| foreign())?;
        let mut cells: Vec<&str> = record.iter().collect();
        if let Some(count) = (0..=fillers.len()).find(|count| cells == header[..header.len() - count]) {
            lacking = count;
            continue;
        }
        cells.extend(&fillers[fillers.len() - lacking..]);
        let outcome = study.read_row(|name| cells.get(header.iter().position(|column| column == name)?).copied());
        let is_ours =
            |outcome: &S::Outcome| outcome.run() < study.runs() && study.row(outcome).is_ok_and(|row| row == cells);
        let outcome = outcome.filter(is_ours).ok_or_else(foreign)?;
        outcomes.insert(outcome.run(), outcome);
    }
    Ok(outcomes)
}
