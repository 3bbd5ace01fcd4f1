//! The experiments that follow single runs through time.

use super::bench::{Bench, paper_scene};
use super::claim::{Claim, Finding};
use crate::error::Result;
use crate::experiment::figure::{Figure, Series, panels_svg};
use crate::experiment::statistics::correlation;
use crate::files::write_atomically;
use crate::model::geometry::centroid;
use crate::model::metrics::{AGGREGATION_FACTOR, Metric};
use crate::model::moment::Moment;
use crate::model::observation::Observation;
use crate::model::robot::positions;
use crate::model::world::World;
use crate::scene::setting::Setting;
use crate::sim::run::Run;
use crate::sim::samples::{self, Sample};

/// A finished run, sampled at each whole second or round.
struct Trace {
    name: String,
    samples: Vec<Sample>,
    run: Run,
}

impl Trace {
    fn record(bench: &Bench, name: &str, world: World, settings: &[(Setting, &str)]) -> Result<Self> {
        let mut run = Run::of(&paper_scene(world, settings)?)?;
        let sample = |time| {
            run.run_to(Moment::whole(time));
            Sample::of(&run.state())
        };
        let samples: Vec<Sample> = (0..=world.pick(300, 2500)).map(sample).collect();
        write_atomically(
            &bench.folder.join(format!("{}.csv", name.replace(' ', "-"))),
            samples::to_csv(&samples, &Metric::PAPER),
        )?;
        Ok(Self { name: name.into(), samples, run })
    }

    fn values(&self, metric: Metric) -> Vec<f64> {
        self.samples.iter().map(|sample| sample.metrics[metric]).collect()
    }

    /// Dispersion over its optimum.
    fn spread(&self) -> Vec<f64> {
        self.values(Metric::Dispersion)
            .into_iter()
            .map(|value| value / self.run.optimum()[Metric::Dispersion])
            .collect()
    }

    /// The least and the most spread in the last third of the run.
    fn late_spread(&self) -> (f64, f64) {
        let late = self.spread().split_off(self.samples.len() * 2 / 3);
        late.into_iter().fold((f64::INFINITY, 0.0), |(least, most), value| (least.min(value), most.max(value)))
    }

    fn four_panels(&self, title: &str) -> Result<String> {
        let world = self.run.state().world();
        panels_svg(
            title,
            &Metric::PAPER.map(|metric| Figure::of_metric(metric, &[("", &self.samples)], self.run.optimum(), world)),
        )
    }

    fn aggregates(&self) -> (bool, String) {
        let unit = self.run.state().world().time_unit();
        let when =
            self.run.aggregated_at.map_or("never aggregated".into(), |time| format!("aggregated after {time} {unit}"));
        (self.run.aggregated_at.is_some(), format!("{}: {when}", self.name))
    }

    fn unsteady_progress(&self) -> [(bool, String); 2] {
        let rises = self.spread().windows(2).filter(|pair| pair[1] > pair[0]).count();
        [self.aggregates(), (rises > 0, format!("dispersion rose in {rises} of {} steps", self.samples.len() - 1))]
    }
}

fn spread_figure<'a>(title: &str, traces: impl IntoIterator<Item = &'a Trace>) -> Result<String> {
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

pub fn metrics(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Four metrics over time";
    let trace = Trace::record(bench, "100 robots", World::Plane, &[])?;
    let likeness = |metric: Metric| {
        let r = correlation(&trace.values(metric), &trace.values(Metric::Dispersion));
        (r >= 0.9, format!("{}: r = {r:.2}", metric.label()))
    };
    let claims = vec![
        Claim::new(
            "100 robots aggregate steadily, though not monotonically.",
            "The run aggregates, and dispersion sometimes rises.",
            trace.unsteady_progress(),
        ),
        Claim::new(
            "The disc, the hull and dispersion take a similar course.",
            "Each correlates with dispersion by at least 0.9.",
            [Metric::Disc, Metric::Hull].map(likeness),
        ),
    ];
    Ok(Finding {
        title: TITLE,
        method: "One run of 100 robots for 300 s, without noise.".into(),
        svg: trace.four_panels(TITLE)?,
        claims,
    })
}

pub fn lattice_metrics(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Lattice: four metrics over time";
    let trace = Trace::record(bench, "100 robots", World::Lattice, &[(Setting::PerturbAfter, "4")])?;
    let noiseless = Trace::record(bench, "without noise", World::Lattice, &[])?.aggregates();
    let spread = trace.spread();
    let early_share = (spread[0] - spread[250]) / (spread[0] - spread[2500]);
    let claims = vec![
        Claim::new(
            "With d* = 4 the swarm aggregates, with setbacks.",
            "The run aggregates, and dispersion sometimes rises.",
            trace.unsteady_progress(),
        ),
        Claim::new(
            "Progress is rapid at first and slower later.",
            "Over half of the fall in dispersion comes in the first tenth of the run.",
            [(early_share > 0.5, format!("{:.0}%", 100.0 * early_share))],
        ),
        Claim::new(
            "The lattice needs explicit noise.",
            "The same start without noise does not aggregate.",
            [(!noiseless.0, noiseless.1)],
        ),
    ];
    Ok(Finding {
        title: TITLE,
        method: "One run of 100 robots for 2500 rounds, with d* = 4.".into(),
        svg: trace.four_panels(TITLE)?,
        claims,
    })
}

pub fn symmetric_cycle(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Symmetric cycles";
    let record = |robots| {
        Trace::record(
            bench,
            &format!("{robots} robots"),
            World::Plane,
            &[(Setting::Layout, "symmetric-cycle"), (Setting::Robots, robots)],
        )
    };
    let traces = [record("3")?, record("5")?, record("10")?];
    let stays_near = |trace: &Trace| {
        (trace.late_spread().1 <= 1.5, format!("{}: at most {:.2}×", trace.name, trace.late_spread().1))
    };
    let oscillates = |trace: &Trace| {
        let (least, most) = trace.late_spread();
        (most - least >= 0.02, format!("{}: {least:.2}× to {most:.2}×", trace.name))
    };
    let points = positions(&traces[2].run.robots());
    let (middle, distances) = (centroid(&points), points.iter());
    let (nearest, farthest) =
        distances.map(|point| point.distance(middle)).fold((f64::INFINITY, 0.0_f64), |(a, b), d| (a.min(d), b.max(d)));
    let claims = vec![
        Claim::new(
            "Symmetric cycles do not livelock: they aggregate.",
            "Each run aggregates within 300 s.",
            traces.iter().map(Trace::aggregates),
        ),
        Claim::new(
            "They stay near the least dispersion.",
            "In the last 100 s, dispersion is at most 1.5 times the optimum.",
            traces.iter().map(stays_near),
        ),
        Claim::new(
            "Small swarms keep touching and moving apart.",
            "In the last 100 s, dispersion swings by at least 2% of the optimum.",
            traces[..2].iter().map(oscillates),
        ),
        Claim::new(
            "Larger swarms lose their symmetry.",
            "In the end, the distances of 10 robots from their centroid differ by over 1 cm.",
            [(farthest - nearest > 0.01, format!("by {:.1} cm", 100.0 * (farthest - nearest)))],
        ),
    ];
    Ok(Finding {
        title: TITLE,
        method: "One run each for 300 s, without noise.".into(),
        svg: spread_figure(TITLE, &traces)?,
        claims,
    })
}

pub fn deadlock(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Deadlock";
    let record = |wheels: &str| {
        let layouts = [("pairs", "12"), ("pairs-and-triple", "13"), ("ring", "12")].into_iter();
        let trace = |(layout, robots)| {
            let settings = [(Setting::Layout, layout), (Setting::Robots, robots), (Setting::Wheels, wheels)];
            Trace::record(bench, &format!("{layout} {wheels}"), World::Plane, &settings)
        };
        layouts.map(trace).collect::<Result<Vec<_>>>()
    };
    let (ideal, slipping) = (record("ideal")?, record("slip")?);
    let orbit = Trace::record(bench, "shared orbit", World::Plane, &[(Setting::Layout, "shared-orbit")])?;
    let holds = |trace: &Trace| {
        let holds = Observation::of(&trace.run.state()).deadlocked() && trace.run.aggregated_at.is_none();
        (holds, format!("{}: {}", trace.name, if holds { "deadlocked" } else { "not deadlocked" }))
    };
    let claims = vec![
        Claim::new(
            "Theorem 5: from four robots up there are starts that never aggregate.",
            "With ideal wheels each is still deadlocked after 300 s.",
            ideal.iter().map(holds),
        ),
        Claim::new(
            "Slipping frees a deadlock.",
            "With slipping wheels each aggregates within 300 s.",
            slipping.iter().map(Trace::aggregates),
        ),
        Claim::new(
            "Theorem 3, quoted from Gauci et al.: two robots always aggregate.",
            "Two robots on one orbit aggregate within 300 s.",
            [orbit.aggregates()],
        ),
    ];
    let svg = spread_figure(TITLE, ideal.iter().chain(&slipping))?;
    Ok(Finding {
        title: TITLE,
        method: "One run each of 12 or 13 robots for 300 s, without noise.".into(),
        svg,
        claims,
    })
}
