//! A sweep's folder, and the columns of its `runs.csv`.

use std::ops::RangeInclusive;
use std::path::Path;

use super::definition::Sweep;
use super::measure::SweepMeasure;
use super::trial::{Escape, SweepResult};
use super::{file, results};
use crate::error::Result;
use crate::experiment::fingerprint::Fingerprint;
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::run_table::{cell, optional_cell};
use crate::experiment::stored_row::Row;
use crate::experiment::study::{RunResults, Stored, Study};
use crate::experiment::time_to_goal::{End, TimeToGoal};
use crate::files::Input;
use crate::model::measures::{Metric, Metrics};
use crate::model::verdicts::Outcome;
use crate::scene::{NEWEST_SETTING_VERSION, Setting};

const TASK_METRICS: [Metric; 2] = [Metric::ObjectDispersion, Metric::Segregation];
const ESCAPE_COLUMNS: [&str; 2] = ["started_stuck", "never_escapes"];

/// The settings of this version of the scene file, in the order of their columns.
fn of_version(sweep: &Sweep, version: u32) -> Vec<Setting> {
    use Setting::*;
    // Released tables have these columns in another order than the table of settings.
    const OF_VERSION_2: [Setting; 8] =
        [Sensor, Objects, Kinds, FalseSighting, MissedSighting, SensorPeriod, WheelBias, Density];
    let mut settings = Vec::from_iter(Setting::describing(sweep.scene.world()));
    settings.retain(|setting| setting.spec().version == version);
    settings.sort_by_key(|setting| OF_VERSION_2.iter().position(|other| other == setting));
    settings
}

/// The settings whose columns come first: those of version 1, and the parts of the controller that vary.
fn settings(sweep: &Sweep) -> impl Iterator<Item = Setting> {
    let parts = Setting::speeds().chain([Setting::Next, Setting::SpeedsInUnits]).filter(|&part| sweep.varies(part));
    of_version(sweep, 1).into_iter().chain(parts)
}

/// The settings of a later version get columns near the end, and only in a sweep that uses any of them.
fn later_settings(sweep: &Sweep, versions: RangeInclusive<u32>) -> impl Iterator<Item = Setting> {
    let is_used = |settings: &Vec<Setting>| settings.iter().any(|&setting| sweep.uses(setting));
    versions.map(|version| of_version(sweep, version)).filter(is_used).flatten()
}

/// The versions whose settings have the last columns.
const AFTER_VERSION_3: RangeInclusive<u32> = RangeInclusive::new(4, NEWEST_SETTING_VERSION);

fn place_metrics(sweep: &Sweep) -> &'static [Metric] {
    if sweep.uses(Setting::Task) && sweep.times_task() { &[Metric::Near, Metric::Cover] } else { &[] }
}

impl Stored for Sweep {
    const KIND: &'static str = "sweep";
    const SUMMARY: &'static str = "summary.csv";
    const PICTURES: &'static [&'static str] = &["figure.svg"];
    const LATER_COLUMNS: &'static [&'static str] =
        &["engine", "livelocked", "never_aggregates", ESCAPE_COLUMNS[0], ESCAPE_COLUMNS[1]];

    fn open(path: &Path) -> Result<Self> {
        file::read(&Input::read(path)?).map(|loaded| loaded.content)
    }

    fn definition(&self) -> Result<String> {
        file::write(self)
    }

    fn fingerprint(&self, run: usize) -> Result<Fingerprint> {
        let measured = format!("sweep, escape {}, task {}", self.measure == SweepMeasure::Escape, self.times_task());
        // Every run measures all motion, but only a sweep of a measure of motion lasts until the cutoff.
        let measured = measured + if self.measure.of_motion().is_some() { ", to the cutoff" } else { "" };
        Ok(Fingerprint::of(&self.scene_of(run)?, self.cutoff, &measured))
    }

    fn header(&self) -> Vec<String> {
        let start = ["run", "seed", "world"].map(String::from);
        let end = ["cutoff", "aggregated", "aggregated_at", "time", "deadlocked"]
            .into_iter()
            .chain(Metric::PAPER.map(Metric::key))
            .chain(["engine", "livelocked", "never_aggregates"])
            .chain((self.measure == SweepMeasure::Escape).then_some("escaped_at"));
        let of_task = ["task_done_at", "task_never_done"].into_iter().chain(TASK_METRICS.map(Metric::key));
        let of_escape = ESCAPE_COLUMNS.into_iter().filter(|_| self.measure == SweepMeasure::Escape);
        let last = of_task.filter(|_| self.times_task()).chain(of_escape);
        let columns = |versions| later_settings(self, versions).map(Setting::column);
        let later = columns(2..=2).chain(last.map(String::from)).chain(columns(3..=3));
        let later =
            later.chain(place_metrics(self).iter().map(|metric| metric.key().into())).chain(columns(AFTER_VERSION_3));
        start.into_iter().chain(settings(self).map(Setting::column)).chain(end.map(String::from)).chain(later).collect()
    }

    fn row(&self, result: &SweepResult) -> Result<Vec<String>> {
        let SweepResult {
            run,
            aggregation,
            deadlocked,
            livelocked,
            metrics,
            engine,
            escape,
            task,
            outcome: _,
            motion: _,
        } = *result;
        let (scene, aggregated_at) = (self.scene_of(run)?, aggregation.reached_at());
        let mut cells = vec![run.to_string(), scene.seed.to_string(), scene.world().name().into()];
        cells.extend(settings(self).map(|setting| setting.value(&scene)));
        cells.extend([cell(self.cutoff), aggregated_at.is_some().to_string(), optional_cell(aggregated_at)]);
        cells.extend([cell(aggregation.time), deadlocked.to_string()]);
        cells.extend(Metric::PAPER.map(|metric| cell(metrics[metric])));
        let never = livelocked.map(|_| aggregation.end == End::Never);
        cells.extend([engine.to_string(), optional_cell(livelocked), optional_cell(never)]);
        cells.extend(escape.map(|_| optional_cell(result.wait().and_then(TimeToGoal::reached_at))));
        let values = |versions| later_settings(self, versions).map(|setting| setting.value(&scene));
        cells.extend(values(2..=2));
        let score = |metric: Metric| {
            optional_cell((scene.settings.task.metric() == metric && scene.has_score()).then_some(metrics[metric]))
        };
        if let Some(task) = task {
            cells.extend([optional_cell(task.reached_at()), (task.end == End::Never).to_string()]);
            cells.extend(TASK_METRICS.map(score));
        }
        if escape.is_some() {
            let (is_stuck, end) = (result.wait().is_some(), result.wait().map(|wait| wait.end));
            cells.extend([is_stuck, end == Some(End::Never)].map(|flag| flag.to_string()));
        }
        cells
            .extend(values(3..=3).chain(place_metrics(self).iter().copied().map(score)).chain(values(AFTER_VERSION_3)));
        Ok(cells)
    }

    fn last_header(&self) -> Vec<String> {
        ["outcome".into()].into_iter().chain(MotionColumns::header()).collect()
    }

    fn last_cells(&self, result: &SweepResult) -> Vec<String> {
        let outcome = optional_cell(result.outcome.map(|outcome| outcome.key(self.task_of(result.run))));
        [outcome].into_iter().chain(result.motion.cells()).collect()
    }

    fn read_row(&self, row: &Row) -> Option<SweepResult> {
        let number = |name: &str| row.cell(name)?.parse::<f64>().ok();
        let flag = |name: &str| row.cell(name)?.parse::<bool>().ok();
        let wait = |time: &str, never: bool| TimeToGoal::new(number(time), self.cutoff, never);
        let (deadlocked, [started_stuck, never_escapes]) = (flag("deadlocked")?, ESCAPE_COLUMNS.map(flag));
        let escape = match started_stuck {
            Some(false) => Escape::NotStuck,
            _ => Escape::Timed(wait("escaped_at", never_escapes.unwrap_or(false))),
        };
        Metric::PAPER.into_iter().try_for_each(|metric| number(metric.key()).map(drop))?;
        Some(SweepResult {
            run: row.cell("run")?.parse().ok()?,
            aggregation: wait("aggregated_at", flag("never_aggregates").unwrap_or(deadlocked)),
            deadlocked,
            livelocked: flag("livelocked"),
            metrics: Metrics(Metric::EVERY.map(|metric| number(metric.key()).unwrap_or(0.0))),
            engine: row.cell("engine").unwrap_or("1").parse().ok()?,
            escape: row.has_column("escaped_at").then_some(escape),
            outcome: row.cell("outcome").and_then(Outcome::of_key),
            motion: MotionColumns::read(row),
            task: flag("task_never_done").map(|never| wait("task_done_at", never)),
        })
    }

    /// Earlier releases said "deadlocked" and "never" too easily, and gave 0 for a start that was not stuck.
    fn is_still_valid(&self, result: &SweepResult) -> bool {
        let is_never = |wait: TimeToGoal| wait.end == End::Never;
        let has_escaped = || result.wait().and_then(TimeToGoal::reached_at).is_some_and(|time| time > 0.0);
        !result.deadlocked
            && (!is_never(result.aggregation) || result.livelocked == Some(true))
            && !result.task.is_some_and(is_never)
            && (result.escape.is_none() || has_escaped())
    }

    fn summary(&self, results: &RunResults<Self>) -> Result<Vec<u8>> {
        results::summary_csv(self, results)
    }

    fn pictures(&self, results: &RunResults<Self>) -> Result<Vec<Vec<u8>>> {
        Ok(vec![results::figure(self, results).to_svg()?.into()])
    }
}
