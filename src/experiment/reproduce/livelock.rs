//! Huddle's own finding: small swarms usually end in a livelock, and sensor errors free them.

use std::ops::RangeInclusive;

use super::bench::{Bench, paper_scene};
use super::claim::{Finding, claims};
use super::estimate::{Estimate, Shown};
use crate::error::Result;
use crate::experiment::figure::{Figure, Series, panels_svg};
use crate::experiment::seeds::Seeds;
use crate::experiment::statistics::share_interval;
use crate::experiment::study::Study;
use crate::experiment::sweep::Sweep;
use crate::experiment::sweep::results::{Point, summarise};
use crate::experiment::time_to_goal::End;
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting, SettingMap};

const TITLE: &str = "Livelock (Huddle's own finding)";
const SIZES: [f64; 7] = [2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0];
const ERROR_PROBS: [f64; 6] = [0.0, 0.01, 0.02, 0.05, 0.1, 0.2];
const CUTOFF: f64 = 1000.0;

fn count(point: &Point, ends: &[End]) -> usize {
    point.runs.iter().filter(|result| ends.contains(&result.aggregation.end)).count()
}

fn curve<'a>(name: String, points: impl Iterator<Item = (f64, &'a Point)>, ends: &[End]) -> Series {
    let mut series = Series::new(name, Vec::new());
    for (x, point) in points {
        let (count, runs) = (count(point, ends), point.runs.len());
        let [low, high] = share_interval(count, runs);
        series.line.push([x, 100.0 * count as f64 / runs as f64]);
        series.intervals.push([x, 100.0 * low, 100.0 * high]);
    }
    series
}

pub fn livelock(bench: &Bench) -> Result<Finding> {
    const PROVED: &[End] = &[End::Never];
    const APART: &[End] = &[End::Never, End::CutOff];
    let list = |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>().join(",");
    let mut sweep = Sweep::new(Scene { title: TITLE.into(), ..paper_scene(WorldKind::Plane, &[])? });
    sweep.vary(&SettingMap([(Setting::Robots, list(&SIZES)), (Setting::ErrorProb, list(&ERROR_PROBS))].into()), "")?;
    (sweep.seeds, sweep.cutoff) = (Seeds::Counted(bench.pick(200, 20)), CUTOFF);
    let results = bench.perform(&mut sweep, "")?;
    let points = summarise(&sweep, &results);
    let by_size: Vec<&[Point]> = points.chunks(ERROR_PROBS.len()).collect();

    let without_noise = SIZES.into_iter().zip(by_size.iter().map(|points| &points[0]));
    let with_errors = |(robots, points): (f64, &&[Point])| {
        curve(format!("{robots} robots"), ERROR_PROBS.into_iter().zip(*points), APART)
    };
    let panels = [
        Figure {
            x_label: "Robots".into(),
            y_label: "Livelocked apart (%)".into(),
            series: vec![Series { colour: Some(4), ..curve("no noise".into(), without_noise, PROVED) }],
            ..Figure::default()
        },
        Figure {
            x_label: Setting::ErrorProb.spec().label.into(),
            y_label: format!("Still apart at {CUTOFF} s (%)"),
            series: SIZES.into_iter().zip(&by_size).take(4).map(with_errors).collect(),
            ..Figure::default()
        },
    ];
    let case = |size: usize, errors: usize, ends, wanted: RangeInclusive<f64>| {
        let (count, runs) = (count(&by_size[size][errors], ends), sweep.repeats());
        Estimate::of_share(count, runs).case(&format!("n = {}, {count} of {runs}", SIZES[size]), Shown::Percent, wanted)
    };
    let claims = claims! {
        "Three robots more often livelock than aggregate.":
            "Without noise, over half of the runs are proved never to meet the paper's threshold at a whole second. A looser idea of aggregation gives a smaller share." =>
            [case(1, 0, PROVED, 0.5..=1.0)];
        "Swarms as large as the paper's hardly ever livelock.":
            "Without noise, at most 2% of the runs of 8 or 10 robots are proved never to aggregate." =>
            [5, 6].map(|size| case(size, 0, PROVED, 0.0..=0.02));
        "Sensor errors cure it.":
            "With p = 0.2, at most 5% of the runs of 2 to 5 robots are still apart at the cutoff." =>
            (0..4).map(|size| case(size, 5, APART, 0.0..=0.05));
    };
    let method = format!(
        "{} runs from random starts, {} seeds each, with Wilson's 95% intervals. Left: runs that are proved to circle for ever \
         without aggregating. Right: with errors no livelock lasts for ever, so these are the runs that had not aggregated by the cutoff.",
        sweep.runs(),
        sweep.repeats()
    );
    Ok(Finding { title: TITLE, method, svg: panels_svg(TITLE, &panels)?, claims })
}
