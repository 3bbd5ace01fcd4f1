//! The four metrics over time. The paper shows one run of each kind; Huddle tests the typical run of many.

use super::bench::{Bench, paper_scene};
use super::claim::{Case, Finding, claims};
use super::estimate::{Estimate, Shown};
use super::trace::Trace;
use crate::error::Result;
use crate::experiment::statistics::{correlation, mean};
use crate::model::measures::Metric;
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting};
use crate::sim::trial_runner;

const WITH_SETBACKS: &str = "Over half of the runs aggregate, with a dispersion that sometimes rises on the way.";

fn seeds(bench: &Bench) -> usize {
    bench.pick(100, 12)
}

/// The value of `measure` for the run with each seed.
fn pooled<T: Send>(bench: &Bench, scene: Scene, measure: impl Fn(&Trace) -> T + Sync) -> Result<Vec<T>> {
    bench.progress.begin("Runs through time", seeds(bench), 0);
    let trial = |index: usize| {
        let scene = Scene { seed: bench.first_seed.wrapping_add(index as u64), ..scene.clone() };
        Trace::trial("", &scene, |trace| measure(&trace))
    };
    trial_runner::results(seeds(bench), trial, || bench.progress.advance(), || true)
}

fn aggregates_with_setbacks(trace: &Trace) -> bool {
    trace.aggregated_at.is_some_and(|at| trace.spread()[..=at as usize].windows(2).any(|pair| pair[1] > pair[0]))
}

fn most_runs(label: &str, runs: impl ExactSizeIterator<Item = bool>) -> Case {
    let all = runs.len();
    Estimate::of_share(runs.filter(|&holds| holds).count(), all).case(label, Shown::Percent, 0.5..)
}

fn mean_of(values: Vec<f64>) -> Estimate {
    Estimate::over_seeds(values.len(), |seeds| mean(seeds.iter().map(|&seed| values[seed])))
}

pub fn on_plane(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Four metrics over time";
    const COMPARED: [Metric; 2] = [Metric::Disc, Metric::Hull];
    let runs = pooled(bench, paper_scene(WorldKind::Plane, &[])?, |trace| {
        let likeness = COMPARED.map(|metric| correlation(&trace.values(metric), &trace.values(Metric::Dispersion)));
        (aggregates_with_setbacks(trace), likeness)
    })?;
    let likeness = |index: usize| {
        mean_of(runs.iter().map(|run| run.1[index]).collect()).case(COMPARED[index].label(), Shown::Decimals(3), 0.9..)
    };
    let claims = claims! {
        "100 robots aggregate steadily, though not monotonically.":
            WITH_SETBACKS =>
            [most_runs("runs", runs.iter().map(|run| run.0))];
        "The disc, the hull and dispersion take a similar course.":
            "On average, each correlates with dispersion by at least 0.9." =>
            [0, 1].map(likeness);
    };
    let method = format!("{} runs of 100 robots for 300 s, without noise. The figure shows the first.", runs.len());
    Ok(Finding {
        title: TITLE,
        method,
        svg: Trace::record(bench, "100 robots", WorldKind::Plane, &[])?.four_panels(TITLE)?,
        claims,
    })
}

pub fn on_lattice(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Lattice: four metrics over time";
    const PERTURBED: &[(Setting, &str)] = &[(Setting::PerturbAfter, "4")];
    let runs = pooled(bench, paper_scene(WorldKind::Lattice, PERTURBED)?, |trace| {
        let spread = trace.spread();
        (aggregates_with_setbacks(trace), (spread[0] - spread[250]) / (spread[0] - spread[2500]))
    })?;
    let noiseless = pooled(bench, paper_scene(WorldKind::Lattice, &[])?, |trace| trace.aggregated_at.is_none())?;
    Trace::record(bench, "without noise", WorldKind::Lattice, &[])?;
    let claims = claims! {
        "With d* = 4 the swarm aggregates, with setbacks.":
            WITH_SETBACKS =>
            [most_runs("runs", runs.iter().map(|run| run.0))];
        "Progress is rapid at first and slower later.":
            "On average, over half of the fall in dispersion comes in the first tenth of the run." =>
            [mean_of(runs.iter().map(|run| run.1).collect()).case("early", Shown::Percent, 0.5..)];
        "The lattice needs explicit noise.":
            "Without noise, over half of the same starts do not aggregate." =>
            [most_runs("runs", noiseless.into_iter())];
    };
    let method = format!("{} runs of 100 robots for 2500 rounds, with d* = 4. The figure shows the first.", runs.len());
    let svg = Trace::record(bench, "100 robots", WorldKind::Lattice, PERTURBED)?.four_panels(TITLE)?;
    Ok(Finding { title: TITLE, method, svg, claims })
}
