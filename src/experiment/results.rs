//! A sweep's outcomes as tables and as a figure.

use std::collections::BTreeMap;

use super::figure::{Figure, Series};
use super::statistics::Summary;
use super::sweep::{Outcome, Sweep};
use crate::error::{Error, Result};
use crate::model::metrics::{Metric, Metrics};
use crate::scene::setting::Setting;

/// The outcomes so far, by run.
pub type Outcomes = BTreeMap<usize, Outcome>;

/// The finished runs of one combination of values. A run that was cut off counts as the cutoff.
pub struct Point {
    pub index: usize,
    pub runs: Vec<Outcome>,
    pub time: Summary,
    pub aggregated: usize,
}

impl Point {
    pub fn share_aggregated(&self) -> f64 {
        self.aggregated as f64 / self.runs.len() as f64
    }
}

/// The columns of a run's row that follow from how it went.
const OUTCOME_COLUMNS: usize = 4 + Metric::ALL.len();

pub fn csv_line(cells: &[String]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(Error::new)
}

/// A number's cell, empty if it is undefined.
pub fn cell(value: f64) -> String {
    if value.is_finite() { value.to_string() } else { String::new() }
}

impl Sweep {
    fn columns(&self) -> impl Iterator<Item = Setting> {
        let single_wheels =
            self.axes().iter().map(|axis| axis.setting).filter(|setting| Setting::WHEELS.contains(setting));
        Setting::describing(self.scene.world()).chain(single_wheels)
    }

    pub fn run_header(&self) -> Vec<String> {
        let start = ["run", "seed", "world"].map(String::from);
        let end = ["cutoff", "aggregated", "aggregated_at", "time", "deadlocked"]
            .into_iter()
            .chain(Metric::ALL.map(Metric::key));
        start.into_iter().chain(self.columns().map(Setting::column)).chain(end.map(String::from)).collect()
    }

    pub fn run_row(&self, outcome: &Outcome) -> Result<Vec<String>> {
        let Outcome { run, aggregated, time, deadlocked, metrics } = *outcome;
        let scene = self.scene_of(run)?;
        let start = [run.to_string(), scene.seed.to_string(), scene.world().name().into()];
        let aggregated_at = if aggregated { cell(time) } else { String::new() };
        let end = [cell(self.cutoff), aggregated.to_string(), aggregated_at, cell(time), deadlocked.to_string()];
        Ok(start
            .into_iter()
            .chain(self.columns().map(|setting| setting.value(&scene)))
            .chain(end)
            .chain(metrics.0.map(cell))
            .collect())
    }

    /// None unless this is exactly a row that this sweep writes.
    pub fn read_run_row(&self, cells: &[&str]) -> Option<Outcome> {
        let [aggregated, _, time, deadlocked, metrics @ ..] = cells.last_chunk::<OUTCOME_COLUMNS>()?;
        let outcome = Outcome {
            run: cells[0].parse().ok().filter(|&run| run < self.runs())?,
            aggregated: aggregated.parse().ok()?,
            time: time.parse().ok()?,
            deadlocked: deadlocked.parse().ok()?,
            metrics: Metrics(metrics.map(|cell| cell.parse().unwrap_or(f64::NAN))),
        };
        (self.run_row(&outcome).ok()? == cells).then_some(outcome)
    }

    pub fn runs_csv(&self, outcomes: &Outcomes) -> Result<Vec<u8>> {
        let mut table = csv_line(&self.run_header())?;
        for outcome in outcomes.values() {
            table.extend(csv_line(&self.run_row(outcome)?)?);
        }
        Ok(table)
    }

    pub fn summarise(&self, outcomes: &Outcomes) -> Vec<Point> {
        let outcomes: Vec<Outcome> = outcomes.values().copied().collect();
        let point = |runs: &[Outcome]| Point {
            index: runs[0].run / self.repeats,
            runs: runs.to_vec(),
            time: Summary::of(&runs.iter().map(|outcome| outcome.time).collect::<Vec<_>>()),
            aggregated: runs.iter().filter(|outcome| outcome.aggregated).count(),
        };
        outcomes.chunk_by(|a, b| a.run / self.repeats == b.run / self.repeats).map(point).collect()
    }

    /// The varied settings' values at a point.
    pub fn values_at(&self, point: usize) -> Result<Vec<String>> {
        let scene = self.scene_of(point * self.repeats)?;
        Ok(self.axes().iter().map(|axis| axis.setting.value(&scene)).collect())
    }

    pub fn summary_csv(&self, outcomes: &Outcomes) -> Result<Vec<u8>> {
        let figures = [
            "cutoff",
            "runs",
            "aggregated",
            "cut_off",
            "share_aggregated",
            "mean",
            "sd",
            "median",
            "ci95_low",
            "ci95_high",
        ];
        let header: Vec<String> =
            self.axes().iter().map(|axis| axis.setting.column()).chain(figures.map(String::from)).collect();
        let mut table = csv_line(&header)?;
        for point in self.summarise(outcomes) {
            let (Summary { mean, sd, median, margin }, runs, aggregated) =
                (point.time, point.runs.len() as f64, point.aggregated as f64);
            let figures = [
                self.cutoff,
                runs,
                aggregated,
                runs - aggregated,
                point.share_aggregated(),
                mean,
                sd,
                median,
                mean - margin,
                mean + margin,
            ];
            table.extend(csv_line(&[self.values_at(point.index)?, figures.map(cell).into()].concat())?);
        }
        Ok(table)
    }

    /// Time to aggregation against the axis with the most values, a curve for each combination of
    /// the others.
    pub fn figure(&self, outcomes: &Outcomes) -> Figure {
        let axes = self.axes();
        let along = (0..axes.len()).max_by_key(|&axis| axes[axis].values.len());
        let numbers = along.and_then(|axis| axes[axis].numbers());
        let mut curves: BTreeMap<Vec<usize>, Series> = BTreeMap::new();
        for point in self.summarise(outcomes) {
            let mut coordinates = self.coordinates(point.index);
            let place = along.map_or(0, |axis| std::mem::take(&mut coordinates[axis]));
            let x = numbers.as_ref().map_or(place as f64, |numbers| numbers[place]);
            let others = axes.iter().zip(&coordinates).enumerate().filter(|(axis, _)| Some(*axis) != along);
            let names: Vec<String> = others
                .map(|(_, (axis, &value))| format!("{} {}", axis.setting.spec().label, axis.values[value]))
                .collect();
            let series = curves.entry(coordinates).or_insert_with(|| Series::new(names.join(", "), Vec::new()));
            series.line.push([x, point.time.mean]);
            series.intervals.push([x, point.time.mean - point.time.margin, point.time.mean + point.time.margin]);
            series.dots.extend(point.runs.iter().map(|outcome| (x, *outcome)));
        }
        let mut series: Vec<Series> = curves.into_values().collect();
        series.iter_mut().for_each(|series| series.line.sort_by(|a, b| a[0].total_cmp(&b[0])));
        let any_cut_off = outcomes.values().any(|outcome| !outcome.aggregated);
        Figure {
            title: self.scene.title.clone(),
            x_label: along.map_or(String::new(), |axis| axes[axis].setting.axis_label()),
            y_label: format!("Time to aggregation ({})", self.scene.world().time_unit()),
            categories: if numbers.is_some() {
                Vec::new()
            } else {
                along.map_or(vec![String::new()], |axis| axes[axis].values.clone())
            },
            series,
            guides: Vec::from_iter(any_cut_off.then(|| ("cutoff (×: run cut off)".into(), self.cutoff))),
            ..Figure::default()
        }
    }
}
