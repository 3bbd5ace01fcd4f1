//! The three sweeps on the plane.

use super::bench::{Bench, Curve, Means, paper_scene};
use super::claim::{Finding, claims};
use super::estimate::{Estimate, Shown};
use crate::error::Result;
use crate::experiment::statistics::rank_correlation;
use crate::model::rules::WorldKind;
use crate::scene::Setting;

pub fn motion_noise(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Motion noise";
    // The authors' experiment script sets this mass. Their forces have the same effect only with it.
    let scene = paper_scene(WorldKind::Plane, &[(Setting::Mass, "0.125")])?;
    let measured = bench.sweep(TITLE, scene, Setting::MotionNoise, bench.pick("0:40:1.25", "0:40:5"))?;
    let curves = || measured.curves.iter();
    let claims = claims! {
        "Up to 5 N, the time to aggregation hardly changes.":
            "The mean over 0 < m* ≤ 5 is within 15% of the mean without noise." =>
            curves().map(|curve| curve.ratio(|time| time.over(0.1, 5.0) / time.at(0.0), 0.85..=1.15));
        "From 5 to 20 N it grows only a little.":
            "The mean at 20 N is at most 1.5 times the mean over m* ≤ 5." =>
            curves().map(|curve| curve.ratio(|time| time.at(20.0) / time.over(0.0, 5.0), ..=1.5));
        "Above 20 N it grows sharply, and many runs reach the cutoff.":
            "At least a quarter of the runs with m* > 20 are cut off." =>
            curves().map(|curve| curve.cut_off(20.1, 40.0, 0.25..));
    };
    measured.finding(TITLE, claims)
}

pub fn error_prob(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Error probability";
    let measured = bench.sweep(
        TITLE,
        paper_scene(WorldKind::Plane, &[])?,
        Setting::ErrorProb,
        bench.pick("0:0.5:0.0125", "0,0.05,0.1:0.5:0.1"),
    )?;
    let curves = || measured.curves.iter();
    let trend = |curve: &Curve| {
        // Leave out the points with cut-off runs, because their mean cannot rise above the cutoff.
        let uncut = curve.points.iter().take_while(|(_, point)| point.waits.reached > 0).count();
        let rank = |Means(means)| {
            let (ps, times): (Vec<f64>, Vec<f64>) = Vec::into_iter(means).take(uncut).unzip();
            rank_correlation(&ps, &times)
        };
        curve.estimate(rank).case(&curve.label(), Shown::Decimals(3), 0.9..)
    };
    let claims = claims! {
        "The swarm is robust to error probabilities up to 0.05.":
            "The mean over 0 < p ≤ 0.05 is at most 1.25 times the mean without errors." =>
            curves().map(|curve| curve.ratio(|time| time.over(0.001, 0.05) / time.at(0.0), ..=1.25));
        "The time rises steadily with p.":
            "Until all runs are cut off, the rank correlation of the mean time with p is at least 0.9." =>
            curves().map(trend);
        "In the end nearly all runs reach the cutoff.":
            "At least 90% of the runs with p ≥ 0.45 are cut off." =>
            curves().map(|curve| curve.cut_off(0.45, 0.5, 0.9..));
    };
    measured.finding(TITLE, claims)
}

pub fn cone(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Cone of sight";
    let values = bench.pick("0:3.1:0.1", "0,0.2,0.4,1,1.5,2,2.5,3.1");
    let measured = bench.sweep(TITLE, paper_scene(WorldKind::Plane, &[])?, Setting::Cone, values)?;
    let curves = &measured.curves;
    let speedup = |time: Means| time.at(0.0) / time.best().1;
    let claims = claims! {
        "Swarms of every size aggregate clearly sooner with a small cone.":
            "The mean over 0 < β < 0.5 rad (29°) is at most 0.85 times the ray's." =>
            curves.iter().map(|curve| curve.ratio(|time| time.over(0.01, 0.49) / time.at(0.0), ..=0.85));
        "The speed-up shrinks as the swarm grows.":
            "The best cone's speed-up over the ray is less than 1 times that at the size before." =>
            curves.windows(2).map(|pair| {
                let change = |seeds: &[usize]| speedup(pair[1].means(seeds)) / speedup(pair[0].means(seeds));
                Estimate::over_seeds(measured.seeds, change).case(&pair[1].label(), Shown::Ratio, ..1.0)
            });
        "In larger swarms a large cone can do harm.":
            "For 50 and 100 robots, the mean over β ≥ 2.5 rad (143°) is above the ray's." =>
            curves[2..].iter().map(|curve| curve.ratio(|time| time.over(2.5, 3.2) / time.at(0.0), 1.0..));
    };
    measured.finding(TITLE, claims)
}
