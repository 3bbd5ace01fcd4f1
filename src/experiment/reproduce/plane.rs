//! The three sweeps on the plane.

use super::bench::{Bench, Curve, paper_scene};
use super::claim::{Claim, Finding};
use crate::error::Result;
use crate::experiment::statistics::correlation;
use crate::model::world::World;
use crate::scene::setting::Setting;

fn cut_off(curve: &Curve, from: f64, to: f64, least: f64) -> (bool, String) {
    let share = curve.share_cut_off(from, to);
    curve.case(share >= least, format!("{:.0}%", 100.0 * share))
}

pub fn motion_noise(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Motion noise";
    // The authors' experiment script sets this mass, and their newtons only mean the same with it.
    let scene = paper_scene(World::Plane, &[(Setting::Mass, "0.125")])?;
    let measured = bench.sweep(TITLE, scene, Setting::MotionNoise, bench.pick("0:40:1.25", "0:40:5"))?;
    let curves = || measured.curves.iter();
    let claims = vec![
        Claim::new(
            "Up to 5 N, the time to aggregation hardly changes.",
            "The mean over 0 < m* ≤ 5 is within 15% of the mean without noise.",
            curves()
                .map(|curve| curve.ratio(curve.mean(0.1, 5.0) / curve.at(0.0), |ratio| (ratio - 1.0).abs() <= 0.15)),
        ),
        Claim::new(
            "From 5 to 20 N it grows only a little.",
            "The mean at 20 N is at most 1.5 times the mean over m* ≤ 5.",
            curves().map(|curve| curve.ratio(curve.at(20.0) / curve.mean(0.0, 5.0), |ratio| ratio <= 1.5)),
        ),
        Claim::new(
            "Above 20 N it grows sharply, and many runs reach the cutoff.",
            "At least a quarter of the runs with m* > 20 are cut off.",
            curves().map(|curve| cut_off(curve, 20.1, 40.0, 0.25)),
        ),
    ];
    measured.finding(TITLE, claims)
}

pub fn error_prob(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Error probability";
    let measured = bench.sweep(
        TITLE,
        paper_scene(World::Plane, &[])?,
        Setting::ErrorProb,
        bench.pick("0:0.5:0.0125", "0,0.05,0.1:0.5:0.1"),
    )?;
    let curves = || measured.curves.iter();
    let trend = |curve: &Curve| {
        // Once runs are cut off, the mean can rise no further.
        let uncut = curve.points.iter().take_while(|(_, point)| point.waits.share_reached() > 0.0);
        let (ps, times): (Vec<f64>, Vec<f64>) = uncut.map(|(p, point)| (*p, point.waits.time.mean)).unzip();
        let r = correlation(&ps, &times);
        curve.case(r >= 0.9, format!("r = {r:.2}"))
    };
    let claims = vec![
        Claim::new(
            "The swarm is robust to error probabilities up to 0.05.",
            "The mean over 0 < p ≤ 0.05 is at most 1.25 times the mean without errors.",
            curves().map(|curve| curve.ratio(curve.mean(0.001, 0.05) / curve.at(0.0), |ratio| ratio <= 1.25)),
        ),
        Claim::new(
            "The time rises steadily with p.",
            "Until all runs are cut off, the mean time correlates with p by at least 0.9.",
            curves().map(trend),
        ),
        Claim::new(
            "In the end nearly all runs reach the cutoff.",
            "At least 90% of the runs with p ≥ 0.45 are cut off.",
            curves().map(|curve| cut_off(curve, 0.45, 0.5, 0.9)),
        ),
    ];
    measured.finding(TITLE, claims)
}

pub fn cone(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Cone of sight";
    let values = bench.pick("0:3.1:0.1", "0,0.2,0.4,1,1.5,2,2.5,3.1");
    let measured = bench.sweep(TITLE, paper_scene(World::Plane, &[])?, Setting::Cone, values)?;
    let curves = &measured.curves;
    let speedup = |curve: &Curve| curve.at(0.0) / curve.best().1;
    let claims = vec![
        Claim::new(
            "Swarms of every size aggregate clearly sooner with a small cone.",
            "The mean over 0 < β < 0.5 is at most 0.85 times the ray's.",
            curves.iter().map(|curve| curve.ratio(curve.mean(0.01, 0.49) / curve.at(0.0), |ratio| ratio <= 0.85)),
        ),
        Claim::new(
            "The speed-up shrinks as the swarm grows.",
            "The best cone's speed-up over the ray is smaller than at the size before.",
            curves.windows(2).map(|pair| {
                let (before, now) = (speedup(&pair[0]), speedup(&pair[1]));
                pair[1].case(now < before, format!("{now:.2}× after {before:.2}×"))
            }),
        ),
        Claim::new(
            "In larger swarms a large cone can do harm.",
            "For 50 and 100 robots, the mean over β ≥ 2.5 is above the ray's.",
            curves[2..].iter().map(|curve| curve.ratio(curve.mean(2.5, 3.2) / curve.at(0.0), |ratio| ratio > 1.0)),
        ),
    ];
    measured.finding(TITLE, claims)
}
