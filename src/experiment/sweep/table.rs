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
use crate::scene::setting::Setting;

fn settings(sweep: &Sweep) -> impl Iterator<Item = Setting> {
    let single_wheels =
        sweep.axes().iter().map(|axis| axis.setting).filter(|setting| Setting::WHEELS.contains(setting));
    Setting::describing(sweep.scene.world()).chain(single_wheels)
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
            .chain(Metric::ALL.map(Metric::key))
            .chain(["engine", "livelocked", "never_aggregates"])
            .chain((self.timed == Timed::Escape).then_some("escaped_at"));
        start.into_iter().chain(settings(self).map(Setting::column)).chain(end.map(String::from)).collect()
    }

    fn cells_for_older_tables(&self) -> &'static [&'static str] {
        if self.timed == Timed::Escape { &[] } else { &["1", "", ""] }
    }

    fn row(&self, outcome: &Outcome) -> Result<Vec<String>> {
        let Outcome { run, aggregation, deadlocked, livelocked, metrics, engine, escape } = *outcome;
        let (scene, aggregated_at) = (self.scene_of(run)?, aggregation.reached_at());
        let mut cells = vec![run.to_string(), scene.seed.to_string(), scene.world().name().into()];
        cells.extend(settings(self).map(|setting| setting.value(&scene)));
        cells.extend([cell(self.cutoff), aggregated_at.is_some().to_string(), optional_cell(aggregated_at)]);
        cells.extend([cell(aggregation.time), deadlocked.to_string()]);
        cells.extend(metrics.0.map(cell));
        let never = livelocked.map(|_| aggregation.end == End::Never);
        cells.extend([engine.to_string(), optional_cell(livelocked), optional_cell(never)]);
        cells.extend(escape.map(|escape| optional_cell(escape.reached_at())));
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
            metrics: Metrics(Metric::ALL.map(|metric| number(metric.key()).unwrap_or(f64::NAN))),
            engine: cell("engine")?.parse().ok()?,
            escape: None,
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
