//! A sweep's folder, and the columns of its `runs.csv`.

use std::path::Path;

use super::definition::{Sweep, Timed};
use super::trial::Outcome;
use super::{file, results};
use crate::error::Result;
use crate::experiment::run_table::{cell, optional_cell};
use crate::experiment::study::{Outcomes, Stored};
use crate::experiment::wait::{End, Wait};
use crate::model::metrics::{Metric, Metrics};
use crate::model::task::Task;
use crate::scene::setting::Setting;

const TASK_METRICS: [Metric; 2] = [Metric::ObjectDispersion, Metric::Segregation];

fn settings(sweep: &Sweep) -> impl Iterator<Item = Setting> {
    let single_wheels = Setting::WHEELS.into_iter().filter(|&wheel| sweep.varies(wheel));
    Setting::describing(sweep.scene.world())
        .filter(|setting| !Setting::BEYOND_THE_PAPER.contains(setting))
        .chain(single_wheels)
}

/// These have their columns at the end, and only in a sweep that uses any of them.
fn later_settings(sweep: &Sweep) -> impl Iterator<Item = Setting> {
    let is_used = |setting: Setting| sweep.varies(setting) || setting.is_set_in(&sweep.scene);
    Setting::BEYOND_THE_PAPER.into_iter().any(is_used).then_some(Setting::BEYOND_THE_PAPER).into_iter().flatten()
}

impl Stored for Sweep {
    const KIND: &'static str = "sweep";

    fn open(path: &Path) -> Result<Self> {
        file::open(path)
    }

    fn definition(&self) -> Result<String> {
        file::write(self)
    }

    fn header(&self) -> Vec<String> {
        let start = ["run", "seed", "world"].map(String::from);
        let end = ["cutoff", "aggregated", "aggregated_at", "time", "deadlocked"]
            .into_iter()
            .chain(Metric::PAPER.map(Metric::key))
            .chain(["engine", "livelocked", "never_aggregates"])
            .chain((self.timed == Timed::Escape).then_some("escaped_at"));
        let of_task = ["task_done_at", "task_never_done"].into_iter().chain(TASK_METRICS.map(Metric::key));
        let later =
            later_settings(self).map(Setting::column).chain(of_task.filter(|_| self.times_task()).map(String::from));
        start.into_iter().chain(settings(self).map(Setting::column)).chain(end.map(String::from)).chain(later).collect()
    }

    fn cells_for_older_tables(&self) -> &'static [&'static str] {
        if self.timed == Timed::Escape || later_settings(self).next().is_some() { &[] } else { &["1", "", ""] }
    }

    fn row(&self, outcome: &Outcome) -> Result<Vec<String>> {
        let Outcome { run, aggregation, deadlocked, livelocked, metrics, engine, escape, task } = *outcome;
        let (scene, aggregated_at) = (self.scene_of(run)?, aggregation.reached_at());
        let mut cells = vec![run.to_string(), scene.seed.to_string(), scene.world().name().into()];
        cells.extend(settings(self).map(|setting| setting.value(&scene)));
        cells.extend([cell(self.cutoff), aggregated_at.is_some().to_string(), optional_cell(aggregated_at)]);
        cells.extend([cell(aggregation.time), deadlocked.to_string()]);
        cells.extend(Metric::PAPER.map(|metric| cell(metrics[metric])));
        let never = livelocked.map(|_| aggregation.end == End::Never);
        cells.extend([engine.to_string(), optional_cell(livelocked), optional_cell(never)]);
        cells.extend(escape.map(|escape| optional_cell(escape.reached_at())));
        cells.extend(later_settings(self).map(|setting| setting.value(&scene)));
        if let Some(task) = task {
            cells.extend([optional_cell(task.reached_at()), (task.end == End::Never).to_string()]);
            let is_measured = |metric: Metric| Task::of(&scene.settings).metric() == metric;
            cells.extend(TASK_METRICS.map(|metric| optional_cell(is_measured(metric).then_some(metrics[metric]))));
        }
        Ok(cells)
    }

    fn read_row<'a>(&self, cell: impl Fn(&str) -> Option<&'a str>) -> Option<Outcome> {
        let number = |name: &str| cell(name)?.parse::<f64>().ok();
        let flag = |name: &str| cell(name)?.parse::<bool>().ok();
        let deadlocked = flag("deadlocked")?;
        let outcome = Outcome {
            run: cell("run")?.parse().ok()?,
            aggregation: Wait::new(
                number("aggregated_at"),
                self.cutoff,
                flag("never_aggregates").unwrap_or(deadlocked),
            ),
            deadlocked,
            livelocked: flag("livelocked"),
            metrics: Metrics(Metric::EVERY.map(|metric| number(metric.key()).unwrap_or(0.0))),
            engine: cell("engine")?.parse().ok()?,
            escape: None,
            task: flag("task_never_done").map(|never| Wait::new(number("task_done_at"), self.cutoff, never)),
        };
        Some(if self.timed == Timed::Escape { outcome.with_escape(number("escaped_at"), self.cutoff) } else { outcome })
    }

    fn reports(&self, outcomes: &Outcomes<Self>) -> Result<Vec<(&'static str, Vec<u8>)>> {
        Ok(vec![
            ("summary.csv", results::summary_csv(self, outcomes)?),
            ("figure.svg", results::figure(self, outcomes).to_svg()?.into()),
        ])
    }
}
