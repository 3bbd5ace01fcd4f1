//! A sweep's outcomes, summed up as a table and as a figure.

use std::collections::BTreeMap;

use super::figure::{Figure, Series};
use super::run_table::{Outcomes, cell, csv_line};
use super::statistics::Summary;
use super::sweep::Sweep;
use super::trial::Outcome;
use crate::error::Result;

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

pub fn summarise(sweep: &Sweep, outcomes: &Outcomes) -> Vec<Point> {
    let outcomes: Vec<Outcome> = outcomes.values().copied().collect();
    let point = |runs: &[Outcome]| Point {
        index: runs[0].run / sweep.repeats(),
        runs: runs.to_vec(),
        time: Summary::of(&runs.iter().map(|outcome| outcome.time).collect::<Vec<_>>()),
        aggregated: runs.iter().filter(|outcome| outcome.aggregated).count(),
    };
    outcomes.chunk_by(|a, b| a.run / sweep.repeats() == b.run / sweep.repeats()).map(point).collect()
}

/// The varied settings' values at a point.
pub fn values_at(sweep: &Sweep, point: usize) -> Result<Vec<String>> {
    let scene = sweep.scene_of(point * sweep.repeats())?;
    Ok(sweep.axes().iter().map(|axis| axis.setting.value(&scene)).collect())
}

pub fn summary_csv(sweep: &Sweep, outcomes: &Outcomes) -> Result<Vec<u8>> {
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
        sweep.axes().iter().map(|axis| axis.setting.column()).chain(figures.map(String::from)).collect();
    let mut table = csv_line(&header)?;
    for point in summarise(sweep, outcomes) {
        let (Summary { mean, sd, median, margin }, runs, aggregated) =
            (point.time, point.runs.len() as f64, point.aggregated as f64);
        let figures = [
            sweep.cutoff,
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
        table.extend(csv_line(&[values_at(sweep, point.index)?, figures.map(cell).into()].concat())?);
    }
    Ok(table)
}

/// Time to aggregation against the axis with the most values, a curve for each combination of
/// the others.
pub fn figure(sweep: &Sweep, outcomes: &Outcomes) -> Figure {
    let axes = sweep.axes();
    let along = (0..axes.len()).max_by_key(|&axis| axes[axis].values.len());
    let numbers = along.and_then(|axis| axes[axis].numbers());
    let mut curves: BTreeMap<Vec<usize>, Series> = BTreeMap::new();
    for point in summarise(sweep, outcomes) {
        let mut coordinates = sweep.coordinates(point.index);
        let place = along.map_or(0, |axis| std::mem::take(&mut coordinates[axis]));
        let x = numbers.as_ref().map_or(place as f64, |numbers| numbers[place]);
        let others = axes.iter().zip(&coordinates).enumerate().filter(|(axis, _)| Some(*axis) != along);
        let names: Vec<String> =
            others.map(|(_, (axis, &value))| format!("{} {}", axis.setting.spec().label, axis.values[value])).collect();
        let series = curves.entry(coordinates).or_insert_with(|| Series::new(names.join(", "), Vec::new()));
        series.line.push([x, point.time.mean]);
        series.intervals.push([x, point.time.mean - point.time.margin, point.time.mean + point.time.margin]);
        series.dots.extend(point.runs.iter().map(|outcome| (x, *outcome)));
    }
    let mut series: Vec<Series> = curves.into_values().collect();
    series.iter_mut().for_each(|series| series.line.sort_by(|a, b| a[0].total_cmp(&b[0])));
    let any_cut_off = outcomes.values().any(|outcome| !outcome.aggregated);
    Figure {
        title: sweep.scene.title.clone(),
        x_label: along.map_or(String::new(), |axis| axes[axis].setting.axis_label()),
        y_label: format!("Time to aggregation ({})", sweep.scene.world().time_unit()),
        categories: if numbers.is_some() {
            Vec::new()
        } else {
            along.map_or(vec![String::new()], |axis| axes[axis].values.clone())
        },
        series,
        guides: Vec::from_iter(any_cut_off.then(|| ("cutoff (×: run cut off)".into(), sweep.cutoff))),
        ..Figure::default()
    }
}
