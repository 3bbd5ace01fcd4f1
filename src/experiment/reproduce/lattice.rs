//! The two sweeps on the lattice.

use std::ops::RangeInclusive;

use super::bench::{Bench, Curve, paper_scene};
use super::claim::{Finding, claims};
use super::estimate::{Estimate, Shown};
use crate::error::Result;
use crate::experiment::seeds::Seeds;
use crate::experiment::statistics::mean;
use crate::experiment::sweep::Sweep;
use crate::model::rules::WorldKind;
use crate::scene::{Scene, Setting};

pub fn error_prob(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Lattice: error probability";
    let values = bench.pick("0.02,0.035,0.05:0.2:0.025,0.22,0.235,0.25,0.27,0.285,0.3", "0.05,0.1,0.15,0.22,0.27,0.3");
    let measured = bench.sweep(TITLE, paper_scene(WorldKind::Lattice, &[])?, Setting::ErrorProb, values)?;
    let against_best = |from: f64, to: f64, wanted: RangeInclusive<f64>| {
        measured.curves.iter().map(move |curve| curve.ratio(|time| time.over(from, to) / time.best().1, wanted.clone()))
    };
    let claims = claims! {
        "Very weak noise is slow.":
            "The mean over p ≤ 0.05 is at least 1.5 times the best mean." =>
            against_best(0.0, 0.05, 1.5..=f64::INFINITY);
        "Very strong noise is slow.":
            "The mean over p ≥ 0.27 is at least 1.5 times the best mean." =>
            against_best(0.27, 1.0, 1.5..=f64::INFINITY);
        "From p = 0.1 to 0.25 aggregation is fast and stable.":
            "The mean over that range is at most 1.3 times the best mean." =>
            against_best(0.1, 0.25, 0.0..=1.3);
        "p = 0.22 is close to the best at every size.":
            "Its mean is within 15% of the best mean." =>
            against_best(0.22, 0.22, 0.0..=1.15);
    };
    measured.finding(TITLE, claims)
}

pub fn perturbation(bench: &Bench) -> Result<Finding> {
    const TITLE: &str = "Lattice: deadlock perturbation";
    let values = bench.pick("1,2,3,4,6,8,10,12,16,24,32", "1,4,8,16,32");
    let measured = bench.sweep(TITLE, paper_scene(WorldKind::Lattice, &[])?, Setting::PerturbAfter, values)?;

    let rival = paper_scene(WorldKind::Lattice, &[(Setting::Robots, "200"), (Setting::ErrorProb, "0.22")])?;
    let mut rival = Sweep::new(Scene { title: "Lattice: p = 0.22".into(), ..rival });
    rival.seeds = Seeds::Counted(measured.seeds);
    let rival = bench.perform(&mut rival, "error-prob-0.22")?;

    let largest = &measured.curves[measured.curves.len() - 1];
    let goldilocks = |curve: &Curve| curve.ratio(|time| time.at(1.0).min(time.at(32.0)) / time.best().1, 1.2..);
    let against_rival =
        |seeds: &[usize]| largest.means(seeds).best().1 / mean(seeds.iter().map(|seed| rival[seed].aggregation.time));
    let claims = claims! {
        "Both very small and very large d* are slow.":
            "The lesser of the means at d* = 1 and at 32 is at least 1.2 times the best mean." =>
            measured.curves.iter().map(goldilocks);
        "For 200 robots the best d* is about 8.":
            "The fastest d* is from 6 to 12." =>
            [largest.estimate(|time| time.best().0).case("d*", Shown::Decimals(0), 6.0..=12.0)];
        "For 200 robots the best d* is over three times slower than p = 0.22.":
            "The ratio of the two means is above 3." =>
            [Estimate::over_seeds(measured.seeds, against_rival).case(&largest.label(), Shown::Ratio, 3.0..)];
    };
    measured.finding(TITLE, claims)
}
