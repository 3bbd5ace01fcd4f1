//! `runs.csv`: a row for each run of a sweep.

use std::collections::BTreeMap;

use super::sweep::Sweep;
use super::trial::Outcome;
use crate::error::{Error, Result};
use crate::model::metrics::{Metric, Metrics};
use crate::scene::setting::Setting;

/// The outcomes so far, by run.
pub type Outcomes = BTreeMap<usize, Outcome>;

/// The columns of a run's row that follow from how it went.
const OUTCOME_COLUMNS: usize = 5 + Metric::ALL.len();
/// The engine that wrote tables without the column `engine`.
const FIRST_ENGINE: &str = "1";

pub fn csv_line(cells: &[String]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(Error::new)
}

/// A number's cell, empty if it is undefined.
pub fn cell(value: f64) -> String {
    if value.is_finite() { value.to_string() } else { String::new() }
}

fn settings(sweep: &Sweep) -> impl Iterator<Item = Setting> {
    let single_wheels =
        sweep.axes().iter().map(|axis| axis.setting).filter(|setting| Setting::WHEELS.contains(setting));
    Setting::describing(sweep.scene.world()).chain(single_wheels)
}

fn header(sweep: &Sweep) -> Vec<String> {
    let start = ["run", "seed", "world"].map(String::from);
    let end = ["cutoff", "aggregated", "aggregated_at", "time", "deadlocked"]
        .into_iter()
        .chain(Metric::ALL.map(Metric::key))
        .chain(["engine"]);
    start.into_iter().chain(settings(sweep).map(Setting::column)).chain(end.map(String::from)).collect()
}

pub fn row(sweep: &Sweep, outcome: &Outcome) -> Result<Vec<String>> {
    let Outcome { run, aggregated, time, deadlocked, metrics, engine } = *outcome;
    let scene = sweep.scene_of(run)?;
    let start = [run.to_string(), scene.seed.to_string(), scene.world().name().into()];
    let aggregated_at = if aggregated { cell(time) } else { String::new() };
    let end = [cell(sweep.cutoff), aggregated.to_string(), aggregated_at, cell(time), deadlocked.to_string()];
    let cells = start.into_iter().chain(settings(sweep).map(|setting| setting.value(&scene))).chain(end);
    Ok(cells.chain(metrics.0.map(cell)).chain([engine.to_string()]).collect())
}

pub fn write(sweep: &Sweep, outcomes: &Outcomes) -> Result<Vec<u8>> {
    let mut table = csv_line(&header(sweep))?;
    for outcome in outcomes.values() {
        table.extend(csv_line(&row(sweep, outcome)?)?);
    }
    Ok(table)
}

/// A last row that was cut short is left out, so that its run is done again.
pub fn read(sweep: &Sweep, bytes: &[u8]) -> Result<Outcomes> {
    let whole_lines = &bytes[..bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1)];
    let (header, mut outcomes, mut lacks_engine) = (header(sweep), Outcomes::new(), false);
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(whole_lines);
    for (record, line) in reader.records().zip(1..) {
        let foreign =
            || Error::new("this row is not as this sweep wrote it; restore the file, or delete the row").at_line(line);
        let record = record.map_err(|_| foreign())?;
        let mut cells: Vec<&str> = record.iter().collect();
        if cells == header || cells == header[..header.len() - 1] {
            lacks_engine = cells != header;
        } else {
            cells.extend(lacks_engine.then_some(FIRST_ENGINE));
            let outcome = read_row(sweep, &cells).ok_or_else(foreign)?;
            outcomes.insert(outcome.run, outcome);
        }
    }
    Ok(outcomes)
}

/// None unless this is exactly a row that this sweep writes.
fn read_row(sweep: &Sweep, cells: &[&str]) -> Option<Outcome> {
    let [aggregated, _, time, deadlocked, metrics @ .., engine] = cells.last_chunk::<OUTCOME_COLUMNS>()?;
    let outcome = Outcome {
        run: cells[0].parse().ok().filter(|&run| run < sweep.runs())?,
        aggregated: aggregated.parse().ok()?,
        time: time.parse().ok()?,
        deadlocked: deadlocked.parse().ok()?,
        metrics: Metrics(metrics.map(|cell| cell.parse().unwrap_or(f64::NAN))),
        engine: engine.parse().ok()?,
    };
    (row(sweep, &outcome).ok()? == cells).then_some(outcome)
}
