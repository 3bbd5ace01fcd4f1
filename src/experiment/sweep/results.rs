//! The results of a sweep, summarised as a table and as a figure.

use std::collections::{BTreeMap, BTreeSet};

use super::definition::Sweep;
use super::measure::SweepMeasure;
use super::trial::SweepResult;
use crate::error::Result;
use crate::experiment::figure::{Dot, Figure, Series};
use crate::experiment::motion_columns::MotionColumns;
use crate::experiment::run_table::{cell, csv_line, optional_cell};
use crate::experiment::statistics::{Statistics, mean};
use crate::experiment::study::{RunResults, Study};
use crate::experiment::time_to_goal::{End, TimeToGoal, TimesToGoal};
use crate::files::Angles;
use crate::language::{Noun, counted, tr, tr_n};
use crate::model::measures::Metric;
use crate::model::verdicts::Outcome;
use crate::scene::study_label;

/// The finished runs of one combination of values.
pub struct Point {
    pub index: usize,
    pub runs: Vec<SweepResult>,
    /// The times that the sweep measures.
    pub waits: TimesToGoal,
}

impl Point {
    /// The statistics of a measure of motion over the runs.
    pub fn statistics_of(&self, metric: Metric) -> Statistics {
        Statistics::of(&Vec::from_iter(self.runs.iter().filter_map(|result| result.motion.get(metric))))
    }

    /// The most frequent outcome, or `None` if an older row does not say.
    pub fn outcome(&self) -> Option<Outcome> {
        Outcome::most_frequent(self.runs.iter().map(|result| result.outcome).collect::<Option<Vec<_>>>()?.into_iter())
    }

    /// How many runs ended in a livelock, or `None` if an older row does not say.
    pub fn livelocked(&self) -> Option<usize> {
        self.runs.iter().map(|result| result.livelocked.map(usize::from)).sum()
    }
}

pub fn summarise(sweep: &Sweep, results: &RunResults<Sweep>) -> Vec<Point> {
    let results: Vec<SweepResult> = results.values().copied().collect();
    let point = |runs: &[SweepResult]| Point {
        index: runs[0].run / sweep.repeats(),
        runs: runs.to_vec(),
        waits: TimesToGoal::of(runs.iter().filter_map(SweepResult::wait)),
    };
    results.chunk_by(|a, b| a.run / sweep.repeats() == b.run / sweep.repeats()).map(point).collect()
}

/// A warning about the runs that did not start stuck, and so have no time to escape.
pub fn not_stuck(sweep: &Sweep, results: &RunResults<Sweep>) -> Option<String> {
    const MOST_NAMED: usize = 20;
    let runs = || results.values().filter(|result| result.wait().is_none());
    let seeds: BTreeSet<u64> = runs().map(|result| sweep.seed_of(result.run)).collect();
    let named: Vec<String> = seeds.iter().take(MOST_NAMED).map(u64::to_string).collect();
    let named = named.join(", ") + if seeds.len() > MOST_NAMED { ", …" } else { "" };
    (!seeds.is_empty()).then(|| {
        tr_n!(
            seeds.len(),
            "Left out because the start was not stuck: {runs}, with the seed {named}.",
            "Left out because the start was not stuck: {runs}, with the seeds {named}.",
            runs = counted(runs().count(), Noun::Run),
            named
        )
    })
}

/// The varied settings' values at a point.
pub fn values_at(sweep: &Sweep, point: usize) -> Result<Vec<String>> {
    let scene = sweep.scene_of(point * sweep.repeats())?;
    Ok(sweep.axes().iter().map(|axis| axis.setting.value(&scene)).collect())
}

pub fn summary_csv(sweep: &Sweep, results: &RunResults<Sweep>) -> Result<Vec<u8>> {
    const TIMES: [&str; 5] = ["mean", "sd", "median", "ci95_low", "ci95_high"];
    let times = |Statistics { mean, sd, median, margin }| [mean, sd, median, mean - margin, mean + margin].map(cell);
    let mut header: Vec<String> = sweep.axes().iter().map(|axis| axis.setting.column()).collect();
    let counts = ["cutoff", "runs", "aggregated", "cut_off", "share_aggregated"];
    header.extend(counts.into_iter().chain(TIMES).chain(["deadlocked", "livelocked"]).map(String::from));
    if sweep.measure == SweepMeasure::Escape {
        header.extend(["escaped".into()].into_iter().chain(TIMES.map(|name| format!("escape_{name}"))));
    }
    if sweep.times_task() {
        let names = ["done"].into_iter().chain(TIMES).chain(["final_score"]);
        header.extend(names.map(|name| format!("task_{name}")));
    }
    header.extend((sweep.measure == SweepMeasure::Escape).then(|| "started_stuck".into()));
    header.extend(["outcome".into()].into_iter().chain(MotionColumns::header()));
    header.extend(sweep.measure.of_motion().into_iter().flat_map(|_| TIMES.map(|name| format!("measure_{name}"))));
    let mut table = csv_line(&header)?;
    for point in summarise(sweep, results) {
        let mut cells = values_at(sweep, point.index)?;
        let aggregation = TimesToGoal::of(point.runs.iter().map(|result| result.aggregation));
        let (runs, aggregated) = (aggregation.runs as f64, aggregation.reached as f64);
        cells.extend([sweep.cutoff, runs, aggregated, runs - aggregated, aggregation.share_reached()].map(cell));
        cells.extend(times(aggregation.time));
        let deadlocked = point.runs.iter().filter(|result| result.deadlocked).count();
        cells.extend([deadlocked.to_string(), optional_cell(point.livelocked())]);
        if sweep.measure == SweepMeasure::Escape {
            cells.extend([point.waits.reached.to_string()].into_iter().chain(times(point.waits.time)));
        }
        if sweep.times_task() {
            let waits = TimesToGoal::of(point.runs.iter().filter_map(|result| result.task));
            cells.extend([waits.reached.to_string()].into_iter().chain(times(waits.time)));
            let scene = sweep.scene_of(point.index * sweep.repeats())?;
            let scores = point.runs.iter().map(|result| result.metrics[scene.settings.task.metric()]);
            cells.push(cell(mean(scores.filter(|_| scene.has_score()))));
        }
        cells.extend((sweep.measure == SweepMeasure::Escape).then(|| point.waits.runs.to_string()));
        cells.push(optional_cell(point.outcome().map(|outcome| outcome.key(sweep.task_of(point.runs[0].run)))));
        cells.extend(MotionColumns::mean(point.runs.iter().map(|result| result.motion)).cells());
        cells.extend(sweep.measure.of_motion().into_iter().flat_map(|metric| times(point.statistics_of(metric))));
        table.extend(csv_line(&cells)?);
    }
    Ok(table)
}

/// Plots the sweep's measure against the axis with the most values, with a curve for each combination of the other axes.
pub fn figure(sweep: &Sweep, results: &RunResults<Sweep>) -> Figure {
    let axes = sweep.axes();
    let along = (0..axes.len()).max_by_key(|&axis| axes[axis].values.len());
    let numbers = along.and_then(|axis| axes[axis].numbers(Angles::Degrees));
    let mut curves: BTreeMap<Vec<usize>, Series> = BTreeMap::new();
    let of_motion = sweep.measure.of_motion();
    // The cutoff matters only to a plot of times.
    let waits = || results.values().filter_map(SweepResult::wait).filter(|_| of_motion.is_none());
    // Draw cut-off runs just above the others. At the true cutoff they would flatten the curves.
    let longest = waits().filter_map(TimeToGoal::reached_at).fold(0.0, f64::max);
    let ceiling = Some(1.25 * longest).filter(|&ceiling| 0.0 < ceiling && ceiling < sweep.cutoff / 2.0);
    let top = ceiling.unwrap_or(sweep.cutoff);
    for point in summarise(sweep, results).into_iter().filter(|point| point.waits.runs > 0) {
        let mut coordinates = sweep.coordinates(point.index);
        let place = along.map_or(0, |axis| std::mem::take(&mut coordinates[axis]));
        let x = numbers.as_ref().map_or(place as f64, |numbers| numbers[place]);
        let others = axes.iter().zip(&coordinates).enumerate().filter(|(axis, _)| Some(*axis) != along);
        let names: Vec<String> =
            others.map(|(_, (axis, &value))| format!("{} {}", axis.setting.label(), axis.shown(value))).collect();
        let series = curves.entry(coordinates).or_insert_with(|| Series::new(names.join(", "), Vec::new()));
        if let Some(metric) = of_motion {
            let Statistics { mean, margin, .. } = point.statistics_of(metric);
            series.line.push([x, mean]);
            series.intervals.push([x, mean - margin, mean + margin]);
            let dot = |result: &SweepResult| {
                Some(Dot { at: [x, result.motion.get(metric)?], run: result.run, end: End::Reached })
            };
            series.dots.extend(point.runs.iter().filter_map(dot));
            continue;
        }
        let Statistics { mean, margin, .. } = point.waits.time;
        series.line.push([x, mean.min(top)]);
        let has_interval = ceiling.is_none() || point.waits.reached == point.waits.runs;
        series.intervals.extend(has_interval.then_some([x, mean - margin, (mean + margin).min(top)]));
        let dot = |result: &SweepResult| {
            result.wait().map(|wait| Dot { at: [x, wait.time.min(top)], run: result.run, end: wait.end })
        };
        series.dots.extend(point.runs.iter().filter_map(dot));
    }
    let mut series: Vec<Series> = curves.into_values().collect();
    series.iter_mut().for_each(|series| series.line.sort_by(|a, b| a[0].total_cmp(&b[0])));
    let any_cut_off = waits().any(|wait| wait.end != End::Reached);
    let guide = match ceiling {
        Some(_) => tr!("×: over {time}, or never; not to scale", time = sweep.scene.world().duration(sweep.cutoff)),
        None => tr!("cutoff (×: a run that reached it)").into(),
    };
    Figure {
        title: study_label(&sweep.scene, &sweep.varied()),
        x_label: along.map_or(String::new(), |axis| axes[axis].setting.axis_label(Angles::Degrees)),
        y_label: of_motion.map_or(format!("{} ({})", sweep.words().0, sweep.scene.world().time_unit()), |metric| {
            metric.axis_label(sweep.scene.world())
        }),
        categories: if numbers.is_some() {
            Vec::new()
        } else {
            along.map_or(vec![String::new()], |axis| {
                (0..axes[axis].values.len()).map(|index| axes[axis].shown(index)).collect()
            })
        },
        series,
        guides: Vec::from_iter(any_cut_off.then_some((guide, top))),
        last_y_tick: ceiling.filter(|_| any_cut_off).map(|_| 1.1 * longest),
        ..Figure::default()
    }
}
