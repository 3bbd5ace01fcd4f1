//! Writes `runs.csv`, which has one row for each run of a study.

use super::fingerprint::Fingerprint;
use super::study::{RunResult, RunResults, Stored};
use crate::error::{Error, Result};

pub fn csv_line(cells: &[String]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(Error::new)
}

/// The table cell for a number. It is empty if the number is undefined.
pub fn cell(value: f64) -> String {
    if value.is_finite() { value.to_string() } else { String::new() }
}

pub fn optional_cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

pub fn header<S: Stored>(study: &S) -> Vec<String> {
    [study.header(), vec![Fingerprint::COLUMN.into()], study.last_header()].concat()
}

pub fn row<S: Stored>(study: &S, result: &S::Output) -> Result<Vec<u8>> {
    csv_line(
        &[study.row(result)?, vec![study.fingerprint(result.run())?.to_string()], study.last_cells(result)].concat(),
    )
}

pub fn write<S: Stored>(study: &S, results: &RunResults<S>) -> Result<Vec<u8>> {
    let mut table = csv_line(&header(study))?;
    for result in results.values() {
        table.extend(row(study, result)?);
    }
    Ok(table)
}
