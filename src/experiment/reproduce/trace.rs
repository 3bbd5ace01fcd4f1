//! One run, followed through time.

use super::bench::{Bench, paper_scene};
use crate::error::{Result, error};
use crate::experiment::figure::{Figure, Series, panels_svg};
use crate::files::write_atomically;
use crate::model::measures::metrics::AGGREGATION_FACTOR;
use crate::model::measures::{Metric, Metrics};
use crate::model::rules::{Moment, State, WorldKind};
use crate::scene::{Scene, Setting};
use crate::sim::{Run, Sample, Trial, TrialStep, samples, trial_of, trial_runner};

/// A finished run, sampled at each whole second or round.
pub struct Trace {
    pub name: String,
    samples: Vec<Sample>,
    pub end: State,
    pub aggregated_at: Option<u64>,
    optimum: Metrics,
}

impl Trace {
    /// The trial that follows the scene's run, and gives what `measure` makes of its trace.
    pub fn trial<T, F: Fn(Trace) -> T + Send>(
        name: &str,
        scene: &Scene,
        measure: F,
    ) -> Result<impl Trial<Output = T> + use<T, F>> {
        let (name, end, mut samples) = (name.to_owned(), Moment::whole(scene.world().pick(300, 2500)), Vec::new());
        Ok(trial_of(Run::of(scene)?, move |run| {
            samples.push(Sample::of(&run.state()));
            if run.now() < end {
                return TrialStep::RunTo(end);
            }
            let (name, samples) = (name.clone(), std::mem::take(&mut samples));
            TrialStep::Done(measure(Self {
                name,
                samples,
                end: run.state(),
                aggregated_at: run.aggregated_at,
                optimum: run.optimum(),
            }))
        }))
    }

    /// Runs the first seed, and writes its metrics to the experiment's folder.
    pub fn record(bench: &Bench, name: &str, world: WorldKind, settings: &[(Setting, &str)]) -> Result<Self> {
        let scene = Scene { seed: bench.first_seed, ..paper_scene(world, settings)? };
        let trace = trial_runner::result_of(Self::trial(name, &scene, |trace| trace)?)
            .ok_or_else(|| error!("{name} did not end"))?;
        let path = bench.folder.join(format!("{}.csv", name.replace(' ', "-")));
        write_atomically(&path, samples::to_csv(&trace.samples, &Metric::PAPER)).map(|()| trace)
    }

    pub fn values(&self, metric: Metric) -> Vec<f64> {
        self.samples.iter().map(|sample| sample.metrics[metric]).collect()
    }

    /// Dispersion divided by its optimum, at each sample.
    pub fn spread(&self) -> Vec<f64> {
        self.values(Metric::Dispersion).into_iter().map(|value| value / self.optimum[Metric::Dispersion]).collect()
    }

    /// The largest spread in the last third of the run.
    pub fn late_spread(&self) -> f64 {
        self.spread().into_iter().skip(self.samples.len() * 2 / 3).fold(0.0, f64::max)
    }

    pub fn four_panels(&self, title: &str) -> Result<String> {
        let world = self.end.world();
        panels_svg(
            title,
            &Metric::PAPER.map(|metric| Figure::of_metric(metric, &[("", &self.samples)], self.optimum, world)),
        )
    }
}

pub fn spread_figure<'a>(title: &str, traces: impl IntoIterator<Item = &'a Trace>) -> Result<String> {
    let series = |trace: &Trace| {
        Series::new(&trace.name, trace.spread().into_iter().zip(0..).map(|(y, x)| [f64::from(x), y]).collect())
    };
    let figure = Figure {
        title: title.into(),
        x_label: "Time (s)".into(),
        y_label: "Dispersion over its optimum".into(),
        series: traces.into_iter().map(series).collect(),
        guides: vec![("aggregated".into(), AGGREGATION_FACTOR)],
        ..Figure::default()
    };
    figure.to_svg()
}
